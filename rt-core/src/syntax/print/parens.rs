//! Where printed code needs parentheses to parse back as it was.

use crate::syntax::ast::{BinaryOp, Constructor, Expr, ExprKind, Foreign, Literal};

// How tightly an expression binds, around the precedences of the binary operators.
pub const LOOSEST: u8 = 0;
pub const OPERAND: u8 = 1;
pub const PREFIX: u8 = 6;
pub const POSTFIX: u8 = 7;
pub const ENCLOSED: u8 = 8;

pub fn tightness(expr: &Expr) -> u8 {
    use ExprKind::{Assign, Binary, Deref, If, Lambda, Move, TypeLambda, Unary, While};
    match &expr.kind {
        Lambda(..) | TypeLambda(..) | If(..) | While(..) | Assign(..) => LOOSEST,
        ExprKind::For(_) | ExprKind::Match(..) | ExprKind::Return(_) => LOOSEST,
        ExprKind::Foreign(Foreign::Borrow { .. } | Foreign::Deref, _) => PREFIX,
        Binary(op, ..) => op.precedence(),
        ExprKind::InArena(..) => PREFIX,
        Unary(..) | Deref(_) | Move(_) | ExprKind::Literal(Literal::Int(..0)) => PREFIX,
        _ => POSTFIX,
    }
}

/// Whether a call or a subtraction may come right after a `}` that is outside all other brackets.
pub fn goes_on_after_brace(expr: &Expr) -> bool {
    use ExprKind::*;
    match &expr.kind {
        Call(left, _) | Binary(BinaryOp::Sub, _, left, _) if ends_in_brace(left) => true,
        Binary(_, _, left, right) | Assign(left, right) | If(_, left, Some(right)) => {
            goes_on_after_brace(left) || goes_on_after_brace(right)
        }
        Call(inner, _)
        | Field(inner, _)
        | Instantiate(inner, _)
        | Unary(_, inner)
        | Deref(inner)
        | Move(inner)
        | Lambda(_, inner)
        | TypeLambda(_, inner)
        | If(_, inner, None)
        | Return(Some(inner))
        | While(_, inner) => goes_on_after_brace(inner),
        For(each) => goes_on_after_brace(&each.body),
        Foreign(_, operands) => operands.first().is_some_and(goes_on_after_brace),
        _ => false,
    }
}

fn ends_in_brace(expr: &Expr) -> bool {
    use ExprKind::*;
    match &expr.kind {
        Binary(_, _, _, last) | Unary(_, last) | Deref(last) | Move(last) => ends_in_brace(last),
        Construct(constructor, _) => matches!(constructor, Constructor::Struct { .. }),
        other => matches!(other, Block(_) | Reset(_) | Shift(..) | Continuation(_) | Rust(_)),
    }
}

/// A number must not merge with a `-` before it or a `.` after it.
pub fn beside_number(expr: &Expr, otherwise: u8) -> u8 {
    match &expr.kind {
        ExprKind::Call(first, _) | ExprKind::Instantiate(first, _) => beside_number(first, otherwise),
        ExprKind::Literal(Literal::Int(_)) => ENCLOSED,
        _ => otherwise,
    }
}
