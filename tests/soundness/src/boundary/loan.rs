//! A cell that Rust holds.

use rt_core::interpret::Location;
use rt_core::syntax::ast::{Expr, ExprKind, Foreign};

#[derive(Clone, Copy)]
pub struct Loan {
    pub location: Location,
    /// As `&T`, and not as `&mut T`.
    pub is_shared: bool,
}

impl Loan {
    pub fn forbids(self, location: Location, only_reads: bool) -> bool {
        self.location == location && !(self.is_shared && only_reads)
    }
}

/// For each operand of a Rust operation, whether it has a `&`.
pub fn shared_operands(operation: &Expr) -> Vec<bool> {
    let operands = match &operation.kind {
        ExprKind::Foreign(_, operands) | ExprKind::Call(_, operands) => operands,
        ExprKind::For(each) => std::slice::from_ref(&each.source),
        _ => &[],
    };
    let is_shared =
        |operand: &Expr| matches!(operand.kind, ExprKind::Foreign(Foreign::Borrow { is_mutable: false }, _));
    operands.iter().map(is_shared).collect()
}
