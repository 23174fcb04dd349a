//! The paper's evaluation contexts, one layer at a time: the places in code where a value is awaited.

use crate::span::Span;
use crate::syntax::ast::{Arm, Block, Expr, ExprKind, For, Foreign, RustForm};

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
    /// Of the first of these arms, which are the last ones of this `match`.
    Guard(&'p Expr, &'p [Arm]),
    LoopBody(&'p Expr),
    /// The body of a `for`, after this many earlier rounds.
    Round(&'p Expr, &'p For, i64),
    /// A side of a `par`, with the number of accesses before the `par` and, for the later side, before that.
    Side(&'p Expr, usize, Option<usize>),
    /// The branch of an `if` without `else`, whose value is `()` whatever the branch gives.
    Discard(Span),
    /// With the number of operands that belong to the frames outside it.
    Reset(Span, usize),
}

impl Hole<'_> {
    pub fn is_loop(self) -> bool {
        matches!(self, Hole::LoopBody(_) | Hole::Round(..) | Hole::Condition(Expr { kind: ExprKind::While(..), .. }))
    }

    /// How many evaluated operands wait with it.
    pub fn operands(self) -> usize {
        match self {
            Hole::Operand(_, count) | Hole::Instance(_, count) => count,
            Hole::Round(_, each, _) => 1 + usize::from(each.end.is_some()),
            Hole::Guard(..) | Hole::Side(..) => 1,
            _ => 0,
        }
    }
}

/// Whether it may be for Rust to reduce, once its operands are values. The function of a call is not one of those, and an
/// assignment to a field starts with what has the field.
pub(super) fn is_rust_operation(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Call(callee, _) => match &callee.kind {
            ExprKind::Rust(block) => block.form == RustForm::Splice,
            other => matches!(other, ExprKind::Foreign(Foreign::Path(..) | Foreign::Variant(_), _)),
        },
        ExprKind::Assign(target, _) => owner_of_field(target).is_some(),
        other => matches!(other, ExprKind::Foreign(..)),
    }
}

fn owner_of_field(place: &Expr) -> Option<&Expr> {
    if let ExprKind::Foreign(Foreign::Field(_), operands) = &place.kind { operands.first() } else { None }
}

/// The operands of an expression that evaluates them all, from left to right.
pub(super) fn operand(expr: &Expr, index: usize) -> Option<&Expr> {
    match &expr.kind {
        ExprKind::Tuple(operands)
        | ExprKind::Builtin(_, operands)
        | ExprKind::Foreign(_, operands)
        | ExprKind::Construct(_, operands) => operands.get(index),
        ExprKind::Call(_, args) if is_rust_operation(expr) => args.get(index),
        ExprKind::Assign(target, _) if index == 0 && is_rust_operation(expr) => owner_of_field(target),
        ExprKind::For(each) => [&each.source].into_iter().chain(&each.end).nth(index),
        ExprKind::Call(callee, args) => index.checked_sub(1).map_or(Some(callee), |index| args.get(index)),
        ExprKind::Binary(_, _, left, right) | ExprKind::Assign(left, right) | ExprKind::InArena(left, right) => {
            [&**left, right].get(index).copied()
        }
        ExprKind::Field(only, _)
        | ExprKind::Unary(_, only)
        | ExprKind::Instantiate(only, _)
        | ExprKind::NewRef(_, only)
        | ExprKind::Deref(only)
        | ExprKind::Match(only, _)
        | ExprKind::Return(Some(only))
        | ExprKind::Move(only) => (index == 0).then_some(only),
        _ => None,
    }
}
