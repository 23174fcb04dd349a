//! A Rust expression that is given to a function of the snippet's, for a parameter that borrows.

use super::checker::Checker;
use super::conversion::{from_rust, node};
use super::failure::Failure;
use super::foreign::is_splice;
use super::loans::{Mode, Part};
use super::value::{Hint, Value};
use crate::check::types::{Footprint, Type};
use crate::syntax::ast::{Constructor, Expr, ExprKind, Name};
use crate::typed::{self, Form};

/// Its call has not been made yet.
pub struct Borrowing {
    part: Part,
    ty: Type,
    /// The cell, if the argument is a reference to its content.
    cell: Option<Name>,
}

/// Whether an argument may have loans that its call should see.
pub fn may_borrow(argument: &Expr, param: &Type) -> bool {
    let is_operation = match &argument.kind {
        ExprKind::Foreign(_, operands) | ExprKind::Construct(Constructor::Builtin(..), operands) => {
            !operands.is_empty()
        }
        ExprKind::Call(callee, _) => is_splice(callee) || matches!(callee.kind, ExprKind::Foreign(..)),
        _ => false,
    };
    is_operation && matches!(param, Type::Rust(ty) if ty.shows_a_borrow())
}

impl Checker {
    /// If the argument has to wait for the call, the value only stands in for it.
    pub(super) fn borrowing_argument(&mut self, argument: &Expr, param: &Type) -> (Value, Option<Borrowing>) {
        let hint = Hint::Type(self.env.inferred.of(argument.span));
        let value = self.expr(argument, &hint);
        if value.open.is_none() {
            return (self.convert(value, param), None);
        }
        let part = self.part(value, argument, Mode::Value);
        let cell = part.loans.pending.as_ref().map(|pending| pending.name.clone());
        let borrowing = Borrowing { part: self.lent_at_once(part), ty: param.clone(), cell };
        (Value { ty: param.clone().untracked(), ..Value::unit(argument.span) }, Some(borrowing))
    }

    /// Its loans last through the call, unless that needs their cells.
    pub(super) fn after_call(&mut self, Borrowing { mut part, ty, cell }: Borrowing) -> typed::Expr {
        let span = part.expr.span;
        // In `&cell.len().to_string()` the loan can end before the temporary does.
        if cell.is_none() && part.expr.form().is_some_and(Form::is_projection) {
            self.end_if_needed(&mut part, &Footprint::default());
        }
        if !self.is_needed(&part, &Footprint::default()) {
            return typed::Expr { shape: ty.shape(), ..node(Form::Argument, vec![part.expr], span) };
        }
        cell.inspect(|cell| self.fail(Failure::LentThroughCall(cell)));
        from_rust(part.expr, ty).expr
    }
}
