//! Branches.

use super::checker::Checker;
use super::errors::Branch;
use super::failure::{Failure, Site};
use super::looks::{is_all_rust, tail, tail_span};
use super::value::{Hint, Value};
use crate::check::types::{QType, Qual, Type};
use crate::span::Span;
use crate::syntax::ast::{Expr, ExprKind, Literal};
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
            None => (self.optionally(|this| this.lone_branch(then, hint)), Value::unit(span)),
            Some(otherwise) if takes_type_from(then, otherwise) => {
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
        let (one, first_leaves) = self.path(|this| this.expr(first, hint));
        let first_kills = self.env.log.kills.split_off(kills);
        self.env.liveness.roll_back(before);
        let like_first = Hint::of(&one.ty.ty);
        let is_rust_operand = matches!(hint, Hint::Operand(_)) && one.ty.ty.is_rust();
        let guided = hint.ty().is_some() && !is_rust_operand || matches!(one.ty.ty, Type::Nothing);
        let (other, second_leaves) = self.path(|this| this.expr(second, if guided { hint } else { &like_first }));
        self.flow.has_left |= first_leaves && second_leaves;
        first_kills.into_iter().for_each(|event| self.env.kill(event));
        let ty = self.common_type(&one.ty, &other.ty, hint).unwrap_or_else(|| {
            self.fail(match hint.ty().is_some_and(|expected| other.ty.ty.same_shape(expected)) {
                true => Failure::Branches { found: &one.ty, other: &other.ty, span: tail_span(first) },
                false => Failure::Branches { found: &other.ty, other: &one.ty, span: tail_span(second) },
            });
            Type::Error.untracked()
        });
        self.note_branch(tail_span(first), &one.ty);
        self.note_branch(tail_span(second), &other.ty);
        (one.coerce(ty.clone()), other.coerce(ty))
    }

    /// A message can then point at the branch through which a cell is reached.
    pub(super) fn note_branch(&mut self, span: Span, value: &QType) {
        if !value.qual.is_empty() {
            self.errors.branches.push(Branch { whole: self.env.at, span, qual: value.qual.clone() });
        }
    }

    pub(super) fn common_type(&mut self, one: &QType, other: &QType, hint: &Hint) -> Option<QType> {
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
}

/// A branch that is all Rust takes its type from the other, and so does a number beside a Rust value.
fn takes_type_from(branch: &Expr, other: &Expr) -> bool {
    let is_number = matches!(tail(branch).kind, ExprKind::Literal(Literal::Int(_)));
    is_all_rust(branch) && !is_all_rust(other) || is_number && matches!(tail(other).kind, ExprKind::Foreign(..))
}
