//! `def`s: alone, recursive, and in runs where one mentions a later one.

use super::annotate::{Clues, Place};
use super::consume::Intent;
use super::scope::{Entry, Kind};
use super::shape::{Shape, Var};
use super::{Generator, Shaped, choose};
use rt_core::syntax::ast::{BinaryOp, Def, Expr, ExprKind, Param, Stmt, StmtKind, TypeParam};
use std::rc::Rc;

/// A `def` up to its result.
struct Head {
    text: Rc<str>,
    type_params: Vec<TypeParam>,
    vars: Vec<Rc<Var>>,
    lists: Vec<Vec<Shape>>,
    param_lists: Vec<Vec<Param>>,
}

impl Head {
    fn shape(&self, result: &Shape) -> Shape {
        let curry = |result, list: &Vec<Shape>| Shape::Function(list[..].into(), Rc::new(result));
        let function = self.lists.iter().rev().fold(result.clone(), curry);
        if self.vars.is_empty() { function } else { Shape::Generic(self.vars[..].into(), Rc::new(function)) }
    }
}

/// A `def` that a body may call in its next round, and the shape of that.
type Callee = (Rc<str>, Shape);

impl Generator {
    pub(super) fn def(&mut self) -> Option<Stmt> {
        let text = self.new_text('f');
        let (def, shape) = self.inside_function(|this| {
            let recursive = this.chance(this.style.recursion);
            let head = this.head(text.clone(), recursive);
            let clues = this.clues_in_signature();
            let (body, result) = if recursive {
                let result = this.recursive_result();
                let itself = (text.clone(), head.shape(&result));
                (this.recursive_body(&head, itself, &result)?, result)
            } else {
                this.any_body()?
            };
            let shape = head.shape(&result);
            Some((this.finish_def(head, (body, result), recursive, clues), shape))
        })?;
        self.declare(&text, Kind::Value, shape);
        Some(def)
    }

    /// Two or three `def`s that call each other, mostly in a ring. Only one is left for later code to call.
    pub(super) fn group(&mut self) -> Option<Vec<Stmt>> {
        let (count, usual, outer) = (2 + self.weighted(&[3, 1]), self.recursive_result(), self.scope.len());
        let mut member = || -> (Head, Vec<Entry>, Shape) {
            let (text, result) =
                (self.new_text('f'), if self.chance(85) { usual.clone() } else { self.recursive_result() });
            self.inside_function(|this| (this.head(text, true), this.scope.split_off(outer), result))
        };
        let members: Vec<_> = (0..count).map(|_| member()).collect();
        let callees: Vec<Callee> =
            members.iter().map(|(head, _, result)| (head.text.clone(), head.shape(result))).collect();
        let mut defs = Vec::new();
        for (index, (head, params, result)) in members.into_iter().enumerate() {
            self.budget = self.budget.max(0);
            let callee = if self.chance(80) { (index + 1) % count } else { self.rng.usize(..count) };
            defs.push(self.inside_function(|this| {
                this.scope.extend(params);
                let clues = this.clues_in_signature();
                let body = this.recursive_body(&head, callees[callee].clone(), &result)?;
                Some(this.finish_def(head, (body, result), true, clues))
            })?);
        }
        let (text, shape) = self.rng.choice(callees)?;
        self.declare(&text, Kind::Value, shape);
        Some(defs)
    }

    /// Two `def`s in the wrong order, of which neither need state its result.
    pub(super) fn reversed_defs(&mut self) -> Option<Vec<Stmt>> {
        let later = self.def()?;
        self.later_defs.push(later.def()?.name.text.clone());
        let earlier = self.def();
        self.later_defs.pop();
        Some(earlier.into_iter().chain([later]).collect())
    }

    fn head(&mut self, text: Rc<str>, recursive: bool) -> Head {
        let (type_params, vars) =
            if self.chance(self.style.generics) { self.type_params() } else { Default::default() };
        let mut lists = vec![self.some_params(&[3, 10, 7, 1])];
        if self.chance(15) {
            lists.push(self.some_params(&[3, 10, 2]));
        }
        if let Some(last) = lists.last_mut().filter(|_| recursive) {
            last.push(Shape::Countdown);
        }
        let param_lists = lists.iter().map(|shapes| self.params(shapes, true)).collect();
        Head { text, type_params, vars, lists, param_lists }
    }

    fn recursive_result(&mut self) -> Shape {
        choose!(self, { 1 => Shape::Unit, 1 => Shape::Int, 2 => self.some_shape(1) })
    }

    fn finish_def(&mut self, head: Head, (body, result): Shaped, is_typed: bool, clues: Clues) -> Stmt {
        let is_typed = is_typed || self.chance(self.style.annotations);
        let result = is_typed.then(|| self.written(&result, Place::Value, clues));
        let effects = self.guess((self.style.annotations + self.style.reads) / 2).then(|| self.effects(clues));
        let (name, Head { type_params, param_lists, .. }) = (self.name(&head.text), head);
        let def = Def { name, type_params, param_lists, result, effects, body, recursive: false, siblings: Vec::new() };
        self.stmt(StmtKind::Def(Box::new(def)))
    }

    /// `if (countdown <= 0) base else step`, where `step` calls `callee`. Either may be a `return`.
    fn recursive_body(&mut self, head: &Head, callee: Callee, result: &Shape) -> Option<Expr> {
        let countdown = &head.param_lists.last()?.last()?.name.text;
        let base = self.body(result)?;
        let step = self.scoped(|this| {
            (this.countdown, this.targets.result) = (Some(countdown.clone()), Some(result.clone()));
            this.step(callee, result)
        })?;
        let current = self.variable(countdown);
        if !self.sometimes(self.style.jumps) {
            let done = self.with_int(current, BinaryOp::Le, 0);
            return Some(self.if_else(done, base, step));
        }
        let (op, early, late) = if self.rng.bool() { (BinaryOp::Le, base, step) } else { (BinaryOp::Gt, step, base) };
        let (condition, early) = (self.with_int(current, op, 0), self.node(ExprKind::Return(Some(Box::new(early)))));
        let exit = self.only_if(condition, early);
        let stmts = vec![self.stmt(StmtKind::Expr(exit))];
        let block = self.block_of(stmts, Some(late));
        Some(self.braces(block))
    }

    fn step(&mut self, (callee, shape): Callee, result: &Shape) -> Option<Expr> {
        let gives_result = shape.leads_to(result);
        self.declare(&callee, Kind::Value, shape);
        let index = self.scope.len() - 1;
        let (actions, in_tail) = (self.weighted(&[3, 5, 2]), self.chance(55));
        let (step, _) = self.block(actions, |this| {
            if this.sometimes(2 * this.style.pars) {
                let both = this.forked_step(index)?;
                return this.bind_then(both, result);
            }
            let function = this.mention(index);
            let function = if this.chance(10) { this.ascribed(|_| Some(function))? } else { function };
            let call = this.exhaust(function, if gives_result { Intent::Obtain(result) } else { Intent::Use })?;
            if in_tail && gives_result { Some(call) } else { this.bind_then(call, result) }
        })?;
        Some(self.braces(step))
    }

    /// A `par` of which one side, or each, calls the function at this index of the scope.
    fn forked_step(&mut self, index: usize) -> Option<Shaped> {
        let recur = |this: &mut Self| {
            this.side_with(|this| {
                let function = this.mention(index);
                this.exhaust(function, Intent::Use)
            })
        };
        let one = recur(self)?;
        let other = if self.rng.bool() { recur(self) } else { self.any_side() }?;
        Some(self.par(one, other))
    }
}
