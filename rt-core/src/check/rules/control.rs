//! Branches and loops.

use super::checker::Checker;
use super::errors::Branch;
use super::expr::tail_span;
use super::failure::{Failure, Site};
use super::value::{Hint, Value};
use crate::check::types::{Event, LogPosition, QType, Qual, Type, VarId, VarSet};
use crate::span::Span;
use crate::syntax::ast::{Block, Expr, ExprKind};
use crate::typed;

impl Checker {
    pub(super) fn t_if(
        &mut self,
        test: &Expr,
        then: &Expr,
        otherwise: Option<&Expr>,
        hint: &Hint,
        span: Span,
    ) -> Value {
        let test = self.expect(test, &Type::Bool.untracked(), Site::Condition);
        let kills = self.env.log.kills.len();
        let (then, otherwise) = match otherwise {
            None => (self.lone_branch(then, hint), Value::unit(span)),
            // A branch that is all Rust takes its type from the other.
            Some(otherwise) if is_all_rust(then) && !is_all_rust(otherwise) => {
                let (otherwise, then) = self.branches(otherwise, then, hint);
                (then, otherwise)
            }
            Some(otherwise) => self.branches(then, otherwise, hint),
        };
        self.env.log.may_skip(kills);
        let kind = typed::ExprKind::If(Box::new(test.expr), Box::new(then.expr), Box::new(otherwise.expr));
        Value::new(kind, then.ty, span)
    }

    /// Where `Unit` is expected, as of a statement, the branch's value is dropped.
    fn lone_branch(&mut self, branch: &Expr, hint: &Hint) -> Value {
        let unit = Type::Unit.untracked();
        let value = self.expr(branch, &Hint::of(&unit.ty));
        if matches!(value.ty.ty, Type::Unit) || !matches!(hint.ty(), Some(Type::Unit)) {
            return self.t_sub(value, &unit, Site::LoneBranch, tail_span(branch));
        }
        let (stmts, tail) = (vec![typed::Stmt::Expr(value.expr)], Box::new(Value::unit(branch.span).expr));
        Value::new(typed::ExprKind::Block(typed::Block { stmts, tail, releases: Vec::new() }), unit, branch.span)
    }

    /// Neither branch follows the other, and what comes next follows both. Gives both at one type.
    fn branches(&mut self, first: &Expr, second: &Expr, hint: &Hint) -> (Value, Value) {
        let (before, kills) = (self.env.liveness.checkpoint(&self.env.cx), self.env.log.kills.len());
        let one = self.expr(first, hint);
        let first_kills = self.env.log.kills.split_off(kills);
        self.env.liveness.roll_back(before);
        let like_first = Hint::of(&one.ty.ty);
        let guided = hint.ty().is_some() || matches!(one.ty.ty, Type::Nothing);
        let other = self.expr(second, if guided { hint } else { &like_first });
        first_kills.into_iter().for_each(|event| self.env.kill(event));
        let ty = self.common_type(&one.ty, &other.ty, hint).unwrap_or_else(|| {
            self.fail(match hint.ty().is_some_and(|expected| other.ty.ty.same_shape(expected)) {
                true => Failure::Branches { found: &one.ty, other: &other.ty, span: tail_span(first) },
                false => Failure::Branches { found: &other.ty, other: &one.ty, span: tail_span(second) },
            });
            Type::Error.untracked()
        });
        for (branch, value) in
            [(first, &one), (second, &other)].into_iter().filter(|(_, value)| !value.ty.qual.is_empty())
        {
            self.errors.branches.push(Branch {
                whole: self.env.at,
                span: tail_span(branch),
                qual: value.ty.qual.clone(),
            });
        }
        (one.coerce(ty.clone()), other.coerce(ty))
    }

    fn common_type(&mut self, one: &QType, other: &QType, hint: &Hint) -> Option<QType> {
        let joined = self.env.join(one, other);
        if let Some(joined) =
            joined.filter(|ty| self.env.subsume(one, ty).is_ok() && self.env.subsume(other, ty).is_ok())
        {
            return Some(joined);
        }
        let expected = hint.ty().filter(|ty| !ty.has_unknown())?.clone().at(Qual::any());
        let (one, other) = (self.env.subsume(one, &expected).ok()?, self.env.subsume(other, &expected).ok()?);
        self.env
            .join(&one, &other)
            .filter(|ty| self.env.subsume(&one, ty).is_ok() && self.env.subsume(&other, ty).is_ok())
    }

    pub(super) fn t_while(&mut self, test: &Expr, body: &Expr, span: Span) -> Value {
        let (mark, start) = (self.env.cx.mark(), self.env.log.position());
        let test = self.expect(test, &Type::Bool.untracked(), Site::Condition);
        let body = self.expr(body, &Hint::Type(Type::Unit));
        self.check_next_round(start, mark);
        self.env.log.may_skip(start.kills);
        Value::new(typed::ExprKind::While(Box::new(test.expr), Box::new(body.expr)), Type::Unit.untracked(), span)
    }

    /// A loop's effect must compose with itself. Each round has its own locals, so only outer names count.
    fn check_next_round(&mut self, start: LogPosition, mark: VarId) {
        if self.env.log.kills.len() == start.kills || self.has_enough_errors() {
            return;
        }
        let used = self.env.effect_since(start, mark).uses;
        let mut any_dead = |vars: &VarSet| vars.iter().any(|var| self.env.liveness.is_dead(&self.env.cx, var));
        if !any_dead(&used) {
            return;
        }
        let is_dead = |event: &&Event| any_dead(&self.env.cx.outside(VarSet::of(event.var), mark));
        let dead: Vec<Event> = self.env.log.uses[start.uses..].iter().filter(is_dead).cloned().collect();
        dead.iter().for_each(|event| self.fail(Failure::UseAfterKill { used: event, loop_mark: Some(mark) }));
    }
}

pub fn is_all_rust(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Rust(_) => true,
        ExprKind::Block(Block { tail: Some(tail), .. }) => is_all_rust(tail),
        ExprKind::If(_, then, Some(otherwise)) => is_all_rust(then) && is_all_rust(otherwise),
        _ => false,
    }
}
