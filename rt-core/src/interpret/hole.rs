//! The paper's evaluation contexts, one layer at a time: the places in code where a value is awaited.

use crate::span::Span;
use crate::syntax::ast::{Block, Expr, ExprKind};

#[derive(Clone, Copy)]
pub(super) enum Hole<'p> {
    /// The operand with this index of a strict expression.
    Operand(&'p Expr, usize),
    /// The callee of a call, with the number of omitted type applications that it has had.
    Callee(&'p Expr, usize),
    /// A generic callee that stood for a plain function. This many arguments wait for it.
    Instance(Span, usize),
    Statement(&'p Block, usize),
    /// Of an `if`, `while`, `&&` or `||`.
    Condition(&'p Expr),
    LoopBody(&'p Expr),
    /// The branch of an `if` without `else`, whose value is `()` whatever the branch gives.
    Discard(Span),
    /// With the number of operands that belong to the frames outside it.
    Reset(Span, usize),
}

/// The operands of an expression that evaluates them all, from left to right.
pub(super) fn operand(expr: &Expr, index: usize) -> Option<&Expr> {
    match &expr.kind {
        ExprKind::Tuple(operands) | ExprKind::Builtin(_, operands) => operands.get(index),
        ExprKind::Call(callee, args) => index.checked_sub(1).map_or(Some(callee), |index| args.get(index)),
        ExprKind::Binary(_, _, left, right) | ExprKind::Assign(left, right) => [&**left, right].get(index).copied(),
        ExprKind::Field(only, _)
        | ExprKind::Unary(_, only)
        | ExprKind::Instantiate(only, _)
        | ExprKind::NewRef(_, only)
        | ExprKind::Deref(only)
        | ExprKind::Move(only) => (index == 0).then_some(only),
        _ => None,
    }
}
