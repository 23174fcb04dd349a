//! Functions in cells, where the expansion knows least: generic ones, and ones that reach their own cell.

use super::consume::Intent;
use super::shape::{Shape, Var};
use super::{Generator, Shaped, choose};
use crate::boundary::code::Resource;
use rt_core::syntax::ast::{Content, Expr, ExprKind, Literal, QualItem, StmtKind};
use std::mem;
use std::rc::Rc;

impl Generator {
    /// `{ val g = [T] => ...; val c = new Ref(g); (!c)(argument) }`, where only the run can refuse a copy of a `T`.
    pub(super) fn unknown_call(&mut self) -> Option<Shaped> {
        self.scoped(|this| {
            let var = Rc::new(Var { name: this.new_text('T'), bound: Shape::Top });
            let open = Shape::Var(var.clone());
            let param = if this.chance(70) { open.clone() } else { Shape::cell(open.clone()) };
            let result = choose!(this, {
                2 => open,
                1 => Shape::Tuple([open, this.data_shape(0)].into()),
                2 => Shape::Tuple([open.clone(), open].into()),
            });
            let (vars, argument) = ([var], [this.data_shape(1)]);
            let signature = Shape::Function([param.clone()].into(), Rc::new(result.clone()));

            // Without the care for tokens, it copies as freely as any other code.
            let tokens = mem::take(&mut this.style.tokens);
            let generic = this.type_lambda(&vars, &signature);
            this.style.tokens = tokens;

            let (function, cell) = (this.new_text('g'), this.new_text('c'));
            let content = Box::new(this.variable(&function));
            let holder = this.node(ExprKind::NewRef(None, content));
            let stmts = vec![this.plain_val(&function, generic?), this.plain_val(&cell, holder)];
            let callee = this.read(&cell);
            let call = this.call(callee, &[param.substitute(&vars, &argument)], false)?;
            let block = this.block_of(stmts, Some(call));
            Some((this.braces(block), result.substitute(&vars, &argument)))
        })
    }

    /// A cell whose function holds that cell and a Rust value, which counting alone would never drop.
    pub(super) fn knot(&mut self) -> Option<Shaped> {
        self.scoped(|this| {
            let ticket = Shape::Rust(Resource::Ticket);
            let function = Shape::Function([].into(), Rc::new(ticket.clone()));
            let (held, cell) = (this.new_text('h'), this.new_text('c'));
            let value = this.of_shape(&ticket)?;

            let ty = this.unqualified(&function, this.clues()).ty;
            let content = Box::new(Content::Invariant(this.only(ty, QualItem::SelfRef)));
            let first = this.inside_function(|this| this.rust_value(&ticket));
            let first = Box::new(this.thunk(first));
            let holder = this.node(ExprKind::NewRef(Some(content), first));

            let (never, callee) = (this.node(ExprKind::Literal(Literal::Bool(false))), this.read(&cell));
            let (again, result) = (this.call(callee, &[], true)?, this.variable(&held));
            let body = this.if_else(never, again, result);
            let second = this.thunk(body);
            let tie = this.write(&cell, second);

            let stmts =
                vec![this.plain_val(&held, value), this.plain_val(&cell, holder), this.stmt(StmtKind::Expr(tie))];
            let whole = (this.variable(&cell), Shape::cell(function));
            let (tail, shape) = if this.chance(65) { whole } else { this.exhaust(whole, Intent::Use)? };
            let block = this.block_of(stmts, Some(tail));
            Some((this.braces(block), shape))
        })
    }

    fn thunk(&mut self, body: Expr) -> Expr {
        self.node(ExprKind::Lambda(Vec::new(), Box::new(body)))
    }
}
