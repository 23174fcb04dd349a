//! Questions about a whole subtree.

use crate::syntax::ast::{Expr, ExprKind};

pub fn shifts(expr: &Expr) -> bool {
    contains(expr, |kind| matches!(kind, ExprKind::Shift(..)))
}

pub fn has_control(expr: &Expr) -> bool {
    contains(expr, |kind| matches!(kind, ExprKind::Reset(_) | ExprKind::Shift(..)))
}

fn contains(expr: &Expr, is_sought: fn(&ExprKind) -> bool) -> bool {
    let mut found = is_sought(&expr.kind);
    expr.for_each_child(&mut |child| found = found || contains(child, is_sought));
    found
}

pub fn height(expr: &Expr) -> usize {
    let mut below = 0;
    expr.for_each_child(&mut |child| below = below.max(height(child) + 1));
    below
}
