//! Type lambdas that do something when they are applied, which shows when an omitted application happens.

use super::annotate::Place;
use super::scope::Kind;
use super::shape::{Shape, Var};
use super::{Generator, Shaped, choose};
use rt_core::syntax::ast::{Expr, ExprKind, Stmt, StmtKind};
use std::rc::Rc;

impl Generator {
    /// The body of a type lambda, now and then after a print, an allocation and a use or write.
    pub(super) fn staged(&mut self, body: impl FnOnce(&mut Self) -> Option<Shaped>) -> Option<Shaped> {
        if !self.sometimes(self.style.staging) {
            return body(self);
        }
        let mut stmts = vec![self.marker()];
        if self.chance(60) {
            stmts.push(self.named_cell());
        }
        if self.rng.bool() {
            stmts.extend(self.action().map(|action| self.effect(action)));
        }
        let (tail, shape) = body(self)?;
        let block = self.block_of(stmts, Some(tail));
        Some((self.braces(block), shape))
    }

    /// Prints a number that no other marker does.
    fn marker(&mut self) -> Stmt {
        let number = self.int(1000 + i64::from(self.tokens));
        let print = self.builtin("print", vec![number]);
        self.stmt(StmtKind::Expr(print))
    }

    /// `{ val g = [T] => ...; g(argument) }`, perhaps through a plain function type, or with a `shift` as the argument.
    pub(super) fn staged_call(&mut self) -> Option<Shaped> {
        self.scoped(|this| {
            let var = Rc::new(Var { name: this.new_text('T'), bound: Shape::Top });
            let (open, argument) = (Shape::Var(var.clone()), this.data_shape(1));
            let result = if this.rng.bool() { open.clone() } else { this.data_shape(0) };
            let (vars, function) = ([var], Shape::Function([open].into(), Rc::new(result.clone())));
            let instance = |shape: &Shape| shape.substitute(&vars, std::slice::from_ref(&argument));

            let (mut callee, generic) = (this.new_text('g'), this.type_lambda(&vars, &function)?);
            let mut stmts = vec![this.plain_val(&callee, generic)];
            this.declare(&callee, Kind::Value, Shape::Generic(vars.clone().into(), Rc::new(function.clone())));
            if this.chance(45) {
                let ty = Box::new(this.written(&instance(&function), Place::Value, this.clues()));
                let generic = Box::new(this.variable(&callee));
                let plain = this.node(ExprKind::Ascribe(generic, ty));
                callee = this.new_text('g');
                stmts.extend([this.plain_val(&callee, plain), this.marker()]);
                this.declare(&callee, Kind::Value, instance(&function));
            }
            let result = instance(&result);
            let call = choose!(this, {
                1 => this.marked_call(&callee, &argument, Self::of_shape)?,
                1 => {
                    this.enter_reset(&result);
                    let call = this.marked_call(&callee, &argument, Self::shift)?;
                    let block = this.block_of(Vec::new(), Some(call));
                    this.node(ExprKind::Reset(block))
                },
            });
            let block = this.block_of(stmts, Some(call));
            Some((this.braces(block), result))
        })
    }

    fn marked_call(
        &mut self,
        callee: &Rc<str>,
        shape: &Shape,
        make: fn(&mut Self, &Shape) -> Option<Expr>,
    ) -> Option<Expr> {
        let stmts = if self.chance(70) { vec![self.marker()] } else { Vec::new() };
        let argument = make(self, shape)?;
        let block = self.block_of(stmts, Some(argument));
        let (callee, argument) = (self.variable(callee), self.braces(block));
        Some(self.node(ExprKind::Call(Box::new(callee), vec![argument])))
    }
}
