//! Operators on plain data, and `print`.

use super::checker::Checker;
use super::failure::{Failure, Site};
use super::value::{Hint, Value};
use crate::check::types::Type;
use crate::check::written::Meaning;
use crate::span::Span;
use crate::syntax::ast::{BinaryOp, Expr, ExprKind, Literal, UnaryOp};
use crate::typed;

impl Checker {
    pub(super) fn t_unary(&mut self, op: UnaryOp, operand: &Expr, span: Span) -> Value {
        let (ty, symbol) = match op {
            UnaryOp::Negate => (Type::Int.untracked(), "-"),
            UnaryOp::Not => (Type::Bool.untracked(), "not"),
        };
        let operand = self.expect(operand, &ty, Site::Operand(symbol));
        Value::new(typed::ExprKind::Unary(op, Box::new(operand.expr)), ty, span)
    }

    /// The right side of `&&` and `||` may be skipped, which only leaves out effects.
    pub(super) fn t_binary(&mut self, op: BinaryOp, at: Span, left: &Expr, right: &Expr, hint: &Hint) -> Value {
        let span = self.env.at;
        let guess = match op {
            BinaryOp::And | BinaryOp::Or => Type::Bool,
            BinaryOp::Eq | BinaryOp::Ne => self.evident_type(right).unwrap_or(Type::Int),
            BinaryOp::Add => self.evident_type(right).or(hint.ty().cloned()).unwrap_or(Type::Int),
            _ => Type::Int,
        };
        let guess = if takes(op, &guess) { guess } else { Type::Int };
        let first = self.expr(left, &Hint::of(&guess));
        let own = self.env.cx.promote(&first.ty.ty).clone();
        let known = takes(op, &own) || !matches!(op, BinaryOp::Eq | BinaryOp::Ne | BinaryOp::Add);
        let ty = if takes(op, &own) { own } else { guess }.untracked();
        let errors = self.errors.count;
        let unsure = first.ty.ty.has_error();
        let first = self.t_sub(first, &ty, Site::Operand(op.symbol()), left.span);
        // After a mistake on the left, nothing says what the right side should be.
        let ty = if !known && (unsure || self.errors.count > errors) { Type::Error.untracked() } else { ty };
        let kills = self.env.log.kills.len();
        let second = self.expect(right, &ty, Site::Operand(op.symbol()));
        if matches!(op, BinaryOp::And | BinaryOp::Or) {
            self.env.log.may_skip(kills);
        }
        let result = match op {
            BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul | BinaryOp::Div | BinaryOp::Rem => ty,
            _ => Type::Bool.untracked(),
        };
        Value::new(typed::ExprKind::Binary(op, at, Box::new(first.expr), Box::new(second.expr)), result, span)
    }

    /// The type of a literal or a name, so that `#name == "a"` knows what to ask of Rust.
    fn evident_type(&mut self, expr: &Expr) -> Option<Type> {
        match &expr.kind {
            ExprKind::Literal(Literal::Str(_)) => Some(Type::Str),
            ExprKind::Literal(Literal::Bool(_)) => Some(Type::Bool),
            ExprKind::Literal(Literal::Int(_)) => Some(Type::Int),
            ExprKind::Name(name) => match self.names.meaning(name) {
                Meaning::Value(value) => Some(value.ty),
                _ => None,
            },
            _ => None,
        }
    }

    pub(super) fn t_print(&mut self, operand: &Expr, span: Span) -> Value {
        let value = self.operand(operand, &Hint::None);
        match &value.ty.ty {
            Type::Nothing => return Value::unreachable(vec![value.expr], span),
            Type::Unit | Type::Int | Type::Bool | Type::Str => {}
            other => self.fail(Failure::Unprintable { operand, ty: other }),
        }
        Value::new(typed::ExprKind::Print(Box::new(value.expr)), Type::Unit.untracked(), span)
    }
}

fn takes(op: BinaryOp, ty: &Type) -> bool {
    match op {
        BinaryOp::And | BinaryOp::Or => matches!(ty, Type::Bool),
        BinaryOp::Eq | BinaryOp::Ne => matches!(ty, Type::Unit | Type::Int | Type::Bool | Type::Str),
        BinaryOp::Add => matches!(ty, Type::Int | Type::Str),
        _ => matches!(ty, Type::Int),
    }
}
