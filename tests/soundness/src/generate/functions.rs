//! Lambdas, type lambdas and continuations.

use super::annotate::Place;
use super::consume::Intent;
use super::control::Targets;
use super::rust::Standing;
use super::scope::Kind;
use super::shape::{Shape, Var};
use super::{Generator, Shaped};
use rt_core::syntax::ast::{Expr, ExprKind, Param, TypeParam};
use std::mem;
use std::rc::Rc;

impl Generator {
    /// The scope of a function, which no `shift` can leave, and whose kills happen only when it is called.
    pub(super) fn inside_function<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let killed: Vec<_> = self.scope.iter_mut().map(|entry| mem::take(&mut entry.killed)).collect();
        let result = self.scoped(|this| {
            (this.answer, this.standing, this.outer) = (None, Standing::InFunction, this.scope.len());
            this.targets = Targets::default();
            inside(this)
        });
        self.scope.iter_mut().zip(killed).for_each(|(entry, killed)| entry.killed = killed);
        result
    }

    pub(super) fn is_in_function(&self) -> bool {
        self.standing == Standing::InFunction
    }

    pub(super) fn some_params(&mut self, weights: &[u32]) -> Vec<Shape> {
        (0..self.weighted(weights)).map(|_| self.some_shape(1 + u32::from(self.budget > 12))).collect()
    }

    pub(super) fn params(&mut self, shapes: &[Shape], typed: bool) -> Vec<Param> {
        // The earlier lists of a curried function are outside the function that takes this one.
        self.outer = self.scope.len();
        let param = |shape: &Shape| {
            let clues = self.clues_in_signature();
            let ty = typed.then(|| self.written(shape, Place::Parameter, clues));
            let text = self.new_text('x');
            self.declare(&text, Kind::Value, shape.clone());
            Param { name: self.name(&text), ty }
        };
        shapes.iter().map(param).collect()
    }

    pub(super) fn type_params(&mut self) -> (Vec<TypeParam>, Vec<Rc<Var>>) {
        let count = 1 + self.weighted(&[4, 1]);
        let declare = |_| {
            let var = self.new_var();
            (self.type_param(&var), var)
        };
        (0..count).map(declare).unzip()
    }

    /// A body that does something, with a result of any shape.
    pub(super) fn any_body(&mut self) -> Option<Shaped> {
        let actions = self.weighted(&[4, 4, 2]);
        let body = self.body_with(actions, |this| if this.chance(45) { this.action() } else { this.any() })?;
        Some(self.with_early_return(body))
    }

    pub(super) fn body(&mut self, result: &Shape) -> Option<Expr> {
        // A curried function does its work at the end.
        if let Shape::Function(params, result) = result
            && self.chance(60)
        {
            return self.lambda(params, result, true);
        }
        self.targets.result = Some(result.clone());
        let actions = self.weighted(if result.is_plain() { &[2, 6, 2] } else { &[6, 3, 1] });
        Some(self.body_with(actions, |this| this.shaped(result.clone(), Self::of_shape))?.0)
    }

    fn body_with(&mut self, actions: usize, tail: impl FnOnce(&mut Self) -> Option<Shaped>) -> Option<Shaped> {
        let intents: &[_] = if self.chance(self.style.clashes) { &[Intent::Kill, Intent::Use] } else { &[] };
        if !intents.is_empty() {
            self.style.clashes /= 16;
        }
        let touches = intents.iter().filter_map(|intent| self.touch(*intent).map(|touch| self.effect(touch)));
        let clash: Vec<_> = touches.collect();
        let (mut block, shape) = self.block(if clash.is_empty() && self.budget > -5 { actions } else { 0 }, tail)?;
        block.stmts.splice(..0, clash);
        if self.sometimes(self.style.natives) {
            block.stmts.insert(0, self.harmless_operation());
        }
        Some((self.braces(block), shape))
    }

    pub(super) fn any_lambda(&mut self) -> Option<Shaped> {
        self.inside_function(|this| {
            let shapes = this.some_params(&[12, 7, 2]);
            let params = this.params(&shapes, true);
            let (body, result) = this.any_body()?;
            Some((this.node(ExprKind::Lambda(params, Box::new(body))), Shape::Function(shapes.into(), Rc::new(result))))
        })
    }

    pub(super) fn lambda(&mut self, shapes: &[Shape], result: &Shape, typed: bool) -> Option<Expr> {
        self.inside_function(|this| {
            let params = this.params(shapes, typed);
            let body = this.body(result)?;
            Some(this.node(ExprKind::Lambda(params, Box::new(body))))
        })
    }

    pub(super) fn any_type_lambda(&mut self) -> Option<Shaped> {
        self.inside_function(|this| {
            let (params, vars) = this.type_params();
            let (body, result) =
                this.staged(|this| if this.chance(65) { this.any_lambda() } else { this.any_body() })?;
            let shape = Shape::Generic(vars.into(), Rc::new(result));
            Some((this.node(ExprKind::TypeLambda(params, Box::new(body))), shape))
        })
    }

    pub(super) fn type_lambda(&mut self, vars: &[Rc<Var>], result: &Shape) -> Option<Expr> {
        self.inside_function(|this| {
            // New names, since the old ones may be in scope.
            let (mut params, mut args) = (Vec::new(), Vec::new());
            for var in vars {
                let renamed = Rc::new(Var { name: this.new_text('T'), bound: var.bound.substitute(vars, &args) });
                params.push(this.type_param(&renamed));
                args.push(Shape::Var(renamed));
            }
            let (body, _) = this.staged(|this| this.shaped(result.substitute(vars, &args), Self::body))?;
            Some(this.node(ExprKind::TypeLambda(params, Box::new(body))))
        })
    }

    /// `{ val name = first; ... }`, with a value of shape `result`.
    pub(super) fn bind_then(&mut self, first: Shaped, result: &Shape) -> Option<Shaped> {
        self.scoped(|this| {
            let val = this.val(|_| Some(first))?;
            let actions = this.weighted(&[2, 5, 2]);
            let (mut rest, shape) = this.block(actions, |this| this.shaped(result.clone(), Self::of_shape))?;
            rest.stmts.insert(0, val);
            Some((this.braces(rest), shape))
        })
    }

    pub(super) fn reset(&mut self) -> Option<Shaped> {
        self.scoped(|this| {
            let answer = if this.rng.bool() { Shape::Int } else { this.some_shape(1) };
            this.enter_reset(&answer);
            let actions = this.weighted(&[3, 2]);
            let (block, _) = this.block(actions, |this| {
                let hole = this.some_shape(1);
                this.budget += 2;
                let first = if this.rng.bool() { this.shaped(hole, Self::shift) } else { this.any() }?;
                this.bind_then(first, &answer)
            })?;
            Some((this.node(ExprKind::Reset(block)), answer))
        })
    }

    pub(super) fn enter_reset(&mut self, answer: &Shape) {
        self.answer = Some(answer.clone());
        // A jump may not leave what follows a `shift`.
        if !self.sometimes(self.style.jumps / 4) {
            self.targets = Targets::default();
        }
        if self.standing == Standing::Outside {
            self.standing = Standing::Enclosed;
        }
    }

    pub(super) fn shift(&mut self, hole: &Shape) -> Option<Expr> {
        let (answer, standing, targets) = (self.answer.clone()?, self.standing, mem::take(&mut self.targets));
        // What follows is inside the continuation.
        self.outer = self.scope.len();
        self.inside_function(|this| {
            (this.standing, this.targets) = (standing, targets);
            let text = this.new_text('k');
            this.declare(&text, Kind::Value, Shape::Function([hole.clone()].into(), Rc::new(answer.clone())));
            let index = this.scope.len() - 1;
            let actions = this.weighted(&[4, 4, 1]);
            let (block, _) = this.block(actions, |this| {
                let continuation = this.mention(index).0;
                let resumed = (this.call(continuation, std::slice::from_ref(hole), false)?, answer.clone());
                if this.chance(65) { Some(resumed) } else { this.bind_then(resumed, &answer) }
            })?;
            let name = this.name(&text);
            Some(this.node(ExprKind::Shift(name, block)))
        })
    }
}
