//! Lambdas, type lambdas, `def`s and continuations.

use super::annotate::Place;
use super::consume::Intent;
use super::rust::Standing;
use super::scope::Kind;
use super::shape::{Shape, Var};
use super::{Generator, Shaped, choose};
use rt_core::syntax::ast::{BinaryOp, Def, Expr, ExprKind, Param, Stmt, StmtKind, TypeParam};
use std::mem;
use std::rc::Rc;

impl Generator {
    /// The scope of a function, which no `shift` can leave, and whose kills happen only when it is called.
    pub(super) fn inside_function<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let killed: Vec<_> = self.scope.iter_mut().map(|entry| mem::take(&mut entry.killed)).collect();
        let result = self.scoped(|this| {
            (this.answer, this.standing, this.outer) = (None, Standing::InFunction, this.scope.len());
            inside(this)
        });
        self.scope.iter_mut().zip(killed).for_each(|(entry, killed)| entry.killed = killed);
        result
    }

    fn some_params(&mut self, weights: &[u32]) -> Vec<Shape> {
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

    fn type_params(&mut self) -> (Vec<TypeParam>, Vec<Rc<Var>>) {
        let count = 1 + self.weighted(&[4, 1]);
        let declare = |_| {
            let var = self.new_var();
            (self.type_param(&var), var)
        };
        (0..count).map(declare).unzip()
    }

    /// A body that does something, with a result of any shape.
    fn any_body(&mut self) -> Option<Shaped> {
        let actions = self.weighted(&[4, 4, 2]);
        self.body_with(actions, |this| if this.chance(45) { this.action() } else { this.any() })
    }

    fn body(&mut self, result: &Shape) -> Option<Expr> {
        // A curried function does its work at the end.
        if let Shape::Function(params, result) = result
            && self.chance(60)
        {
            return self.lambda(params, result, true);
        }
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

    pub(super) fn def(&mut self) -> Option<Stmt> {
        let text = self.new_text('f');
        let (def, shape) = self.inside_function(|this| this.def_parts(&text))?;
        self.declare(&text, Kind::Value, shape);
        Some(self.stmt(StmtKind::Def(Box::new(def))))
    }

    fn def_parts(&mut self, text: &Rc<str>) -> Option<(Def, Shape)> {
        let recursive = self.chance(self.style.recursion);
        let (type_params, vars) =
            if self.chance(self.style.generics) { self.type_params() } else { Default::default() };
        let mut lists = vec![self.some_params(&[3, 10, 7, 1])];
        if self.chance(15) {
            lists.push(self.some_params(&[3, 10, 2]));
        }
        if recursive {
            lists.last_mut()?.push(Shape::Countdown);
        }
        let param_lists: Vec<_> = lists.iter().map(|shapes| self.params(shapes, true)).collect();
        let shape_for = |result: &Shape| {
            let curry = |result, list: &Vec<Shape>| Shape::Function(list[..].into(), Rc::new(result));
            let function = lists.iter().rev().fold(result.clone(), curry);
            if vars.is_empty() { function } else { Shape::Generic(vars[..].into(), Rc::new(function)) }
        };
        let clues = self.clues_in_signature();
        let (body, shape) = if recursive {
            let result = choose!(self, { 1 => Shape::Unit, 1 => Shape::Int, 2 => self.some_shape(1) });
            let countdown = &param_lists.last()?.last()?.name.text;
            (self.scoped(|this| this.recursive_body(text, shape_for(&result), countdown, &result))?, result)
        } else {
            self.any_body()?
        };
        let typed = recursive || self.chance(self.style.annotations);
        let result = typed.then(|| self.written(&shape, Place::Value, clues));
        let effects = self.guess(self.style.annotations / 2).then(|| self.effects(clues));
        let def = Def { name: self.name(text), type_params, param_lists, result, effects, body, recursive: false };
        Some((def, shape_for(&shape)))
    }

    /// `if (countdown <= 0) base else step`, where `step` calls the function.
    fn recursive_body(&mut self, name: &Rc<str>, shape: Shape, countdown: &Rc<str>, result: &Shape) -> Option<Expr> {
        let current = self.variable(countdown);
        let done = self.with_int(current, BinaryOp::Le, 0);
        let base = self.body(result)?;
        self.declare(name, Kind::Value, shape);
        self.countdown = Some(countdown.clone());
        let index = self.scope.len() - 1;
        let (actions, in_tail) = (self.weighted(&[3, 5, 2]), self.chance(55));
        let (step, _) = self.block(actions, |this| {
            let function = this.mention(index);
            let function = if this.chance(10) { this.ascribed(|_| Some(function))? } else { function };
            let call = this.exhaust(function, Intent::Obtain(result))?;
            if in_tail { Some(call) } else { this.bind_then(call, result) }
        })?;
        let step = self.braces(step);
        Some(self.if_else(done, base, step))
    }

    /// `{ val name = first; ... }`, with a value of shape `result`.
    fn bind_then(&mut self, first: Shaped, result: &Shape) -> Option<Shaped> {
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
        if self.standing == Standing::Outside {
            self.standing = Standing::InReset;
        }
    }

    pub(super) fn shift(&mut self, hole: &Shape) -> Option<Expr> {
        let (answer, standing) = (self.answer.clone()?, self.standing);
        // What follows is inside the continuation.
        self.outer = self.scope.len();
        self.inside_function(|this| {
            this.standing = standing;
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
