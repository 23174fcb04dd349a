//! Operators, and `print`. On plain data they are the snippet's, and on a Rust value they are Rust's.

use super::checker::Checker;
use super::failure::{Failure, Site};
use super::foreign::{is_rust, is_rust_place, is_splice};
use super::loans::Mode;
use super::looks::tail_span;
use super::value::{Hint, Value};
use crate::check::types::Type;
use crate::check::written::Meaning;
use crate::span::Span;
use crate::syntax::ast::{BinaryOp, Expr, ExprKind, Foreign, Literal, UnaryOp};
use crate::typed::{self, Form};

struct Binary<'a> {
    op: BinaryOp,
    at: Span,
    left: &'a Expr,
    right: &'a Expr,
    span: Span,
}

impl Checker {
    pub(super) fn t_unary(&mut self, op: UnaryOp, operand: &Expr, hint: &Hint, span: Span) -> Value {
        let (ty, symbol, hint) = match op {
            UnaryOp::Negate if is_loose(operand) && hint.ty().is_some_and(Type::is_rust) => {
                (Type::Int, "-", hint.clone())
            }
            UnaryOp::Negate => (Type::Int, "-", Hint::Operand(Type::Int)),
            UnaryOp::Not => (Type::Bool, "not", Hint::Type(Type::Bool)),
        };
        let value = self.expr(operand, &hint);
        if op == UnaryOp::Negate && is_rust(&value) {
            let (ty, part) = (value.ty.ty.clone(), self.part(value, operand, Mode::Value));
            let negated = self.operation(Form::Negate, vec![part], span);
            return self.like_operand(negated, &ty);
        }
        let value = self.t_sub(value, &ty.clone().untracked(), Site::Operand(symbol), tail_span(operand));
        Value::new(typed::ExprKind::Unary(op, Box::new(value.expr)), ty.untracked(), span)
    }

    /// The right side of `&&` and `||` may be skipped, which only leaves out effects.
    pub(super) fn t_binary(&mut self, op: BinaryOp, at: Span, left: &Expr, right: &Expr, hint: &Hint) -> Value {
        let (binary, is_logical) =
            (Binary { op, at, left, right, span: self.env.at }, matches!(op, BinaryOp::And | BinaryOp::Or));
        let guess = match op {
            BinaryOp::And | BinaryOp::Or => Type::Bool,
            BinaryOp::Eq | BinaryOp::Ne => self.evident_type(right).unwrap_or(Type::Int),
            BinaryOp::Add => self.evident_type(right).or(hint.ty().cloned()).unwrap_or(Type::Int),
            _ => Type::Int,
        };
        let guess = if takes(op, &guess) { guess } else { Type::Int };
        // Nothing is made of a Rust value here but a truth or a text.
        let converts = |ty: &Type| is_logical || op == BinaryOp::Add && matches!(ty, Type::Str);
        let hint_for = |ty: &Type| if converts(ty) { Hint::of(ty) } else { Hint::Operand(ty.clone()) };
        let is_wanted =
            is_arithmetic(op) && is_loose(left) && !converts(&guess) && hint.ty().is_some_and(Type::is_rust);
        let first = self.expr(left, &if is_wanted && is_loose(right) { hint.clone() } else { hint_for(&guess) });
        let is_equality = matches!(op, BinaryOp::Eq | BinaryOp::Ne);
        if is_equality && matches!(self.env.cx.promote(&first.ty.ty), Type::Cell(_)) {
            return self.t_compare_cells(&binary, first);
        }
        if is_rust(&first) && !converts(&guess) || is_equality && first.ty.ty.is_data() && first.ty.ty.data().is_some()
        {
            let takes_type = is_loose(left) && !is_loose(right) && !is_splice(left);
            let second = takes_type.then(|| self.expr(right, &Hint::Operand(first.ty.ty.clone())));
            return self.t_rust_binary(&binary, first, second);
        }
        let own = self.env.cx.promote(&first.ty.ty).clone();
        let known = takes(op, &own) || !matches!(op, BinaryOp::Eq | BinaryOp::Ne | BinaryOp::Add);
        let ty = if takes(op, &own) { own } else { guess }.untracked();
        let errors = self.errors.count;
        let unsure = first.ty.ty.has_error();
        let first = self.t_sub(first, &ty, Site::Operand(op.symbol()), left.span);
        // After a mistake on the left, nothing says what the right side should be.
        let ty = if !known && (unsure || self.errors.count > errors) { Type::Error.untracked() } else { ty };
        let kills = self.env.log.kills.len();
        let mut second = match is_logical {
            true => self.optionally(|this| this.expr(right, &hint_for(&ty.ty))),
            false => self.expr(right, &if ty.ty.has_error() { Hint::of(&ty.ty) } else { hint_for(&ty.ty) }),
        };
        if is_arithmetic(op) && !is_loose(left) && second.open.is_some() {
            second = self.convert(second, &ty.ty);
        }
        if is_rust(&second) && !converts(&ty.ty) && !ty.ty.has_error() && !unsure {
            return self.t_rust_binary(&binary, first, Some(second));
        }
        let second = self.t_sub(second, &ty, Site::Operand(op.symbol()), tail_span(right));
        if is_logical {
            self.env.log.may_skip(kills);
        }
        let result = if is_arithmetic(op) { ty } else { Type::Bool.untracked() };
        Value::new(typed::ExprKind::Binary(op, at, Box::new(first.expr), Box::new(second.expr)), result, binary.span)
    }

    /// Beside anything but a cell, the first has probably lost its `!`.
    fn t_compare_cells(&mut self, &Binary { op, left, right, span, .. }: &Binary, first: Value) -> Value {
        let (first, second) = (self.expose(first), self.operand(right, &Hint::None));
        if matches!(second.ty.ty, Type::Cell(_)) {
            return self.t_same(op, [(first, left), (second, right)], span);
        }
        let wanted =
            if takes(op, &second.ty.ty) || second.ty.ty.has_error() { second.ty } else { Type::Int.untracked() };
        self.t_sub(first, &wanted, Site::Operand(op.symbol()), left.span);
        Value { ty: Type::Bool.untracked(), ..Value::unit(span) }
    }

    /// An operator with a Rust value on either side is Rust's. If the right side has been checked, the left has no loans.
    fn t_rust_binary(&mut self, binary: &Binary, first: Value, second: Option<Value>) -> Value {
        let Binary { op, at, left, right, span } = *binary;
        let mode = if is_arithmetic(op) { Mode::Value } else { Mode::Looked };
        let ty = second.as_ref().filter(|_| is_loose(left)).unwrap_or(&first).ty.ty.clone();
        let parts = match second {
            Some(second) => vec![self.part(first, left, mode), self.part(second, right, mode)],
            None if mode == Mode::Looked && is_rust_place(&first) && !is_place(right) => {
                self.compared_parts(first, left, right)
            }
            None => vec![self.part(first, left, mode), self.rust_part(right, mode)],
        };
        let value = self.operation(Form::Binary(op, at), parts, span);
        if is_arithmetic(op) { self.like_operand(value, &ty) } else { self.convert(value, &Type::Bool) }
    }

    /// Arithmetic on a number gives a number of the same type.
    fn like_operand(&mut self, result: Value, operand: &Type) -> Value {
        match operand {
            Type::Int => self.convert(result, operand),
            Type::Rust(rust) if rust.is_integer() || rust.is_float() => self.convert(result, operand),
            _ => result,
        }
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
            Type::Rust(_) => {
                let part = self.part(value, operand, Mode::Looked);
                let printed = self.operation(Form::Print, vec![part], span);
                return self.convert(printed, &Type::Unit);
            }
            other => self.fail(Failure::Unprintable { operand, ty: other }),
        }
        Value::new(typed::ExprKind::Print(Box::new(value.expr)), Type::Unit.untracked(), span)
    }
}

fn is_arithmetic(op: BinaryOp) -> bool {
    matches!(op, BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul | BinaryOp::Div | BinaryOp::Rem)
}

/// Whether it only says where a value is.
fn is_place(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Name(_) => true,
        ExprKind::Field(base, _) => is_place(base),
        ExprKind::Foreign(Foreign::Field(_) | Foreign::Deref | Foreign::Borrow { .. }, base) => is_place(&base[0]),
        _ => false,
    }
}

/// Whether it has whatever type is asked of it.
fn is_loose(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Literal(Literal::Int(_)) | ExprKind::Foreign(Foreign::Literal(..), _) => true,
        ExprKind::Unary(UnaryOp::Negate, operand) => is_loose(operand),
        ExprKind::Binary(op, _, left, right) => is_arithmetic(*op) && is_loose(right) && is_loose(left),
        _ => is_splice(expr),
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
