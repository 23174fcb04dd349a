//! Which `return`s are tail calls.

use crate::syntax::ast::{BinaryOp, Expr, ExprKind};

/// Whether `return value` should leave first, so that the call adds no frame.
pub(super) fn is_tail_call(value: &Expr) -> bool {
    ends_in_call(value) && !needs_its_context(value)
}

fn ends_in_call(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Call(..) | ExprKind::Instantiate(..) => true,
        ExprKind::Block(block) => block.tail.as_deref().is_some_and(ends_in_call),
        ExprKind::If(_, then, Some(otherwise)) => ends_in_call(then) || ends_in_call(otherwise),
        ExprKind::Match(_, arms) => arms.iter().any(|arm| ends_in_call(&arm.body)),
        ExprKind::Ascribe(last, _) => ends_in_call(last),
        ExprKind::Binary(op, _, _, last) => matches!(op, BinaryOp::And | BinaryOp::Or) && ends_in_call(last),
        _ => false,
    }
}

fn needs_its_context(expr: &Expr) -> bool {
    let mut found = matches!(expr.kind, ExprKind::Break | ExprKind::Continue | ExprKind::Shift(..));
    expr.for_each_child(&mut |child| found = found || needs_its_context(child));
    found
}
