//! What the text of an expression shows.

use crate::span::Span;
use crate::syntax::ast::{Block, Expr, ExprKind};

/// The part of an expression that gives its value.
pub fn tail(mut expr: &Expr) -> &Expr {
    while let ExprKind::Block(Block { tail: Some(tail), .. }) = &expr.kind {
        expr = tail;
    }
    expr
}

pub fn tail_span(expr: &Expr) -> Span {
    tail(expr).span
}

pub fn is_all_rust(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Rust(_) => true,
        ExprKind::Block(Block { tail: Some(tail), .. }) => is_all_rust(tail),
        ExprKind::If(_, then, Some(otherwise)) => is_all_rust(then) && is_all_rust(otherwise),
        ExprKind::Match(_, arms) => arms.iter().all(|arm| is_all_rust(&arm.body)),
        _ => false,
    }
}

/// Whether its value is that of an expression inside it, which is not always Rust code.
pub fn is_own_choice(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::If(..) | ExprKind::Match(..) | ExprKind::Block(_)) && !is_all_rust(expr)
}
