//! What the place of a `shift` says about the type of its value, as far as syntax shows.

use crate::span::Span;
use crate::syntax::ast::{BinaryOp, Content, Expected, Expr, ExprKind, Literal, Name, QType, QualItem, Type, UnaryOp};

pub fn written(ty: Type, span: Span) -> Expected {
    Expected::Written(QType { ty, qual: None, span })
}

/// What an expression asks of its operands.
pub enum Demand {
    Each(Expected),
    Arguments,
    Content,
}

impl Demand {
    pub fn of(expr: &Expr) -> Demand {
        let ty = match &expr.kind {
            ExprKind::Call(..) => return Demand::Arguments,
            ExprKind::Assign(..) => return Demand::Content,
            ExprKind::NewRef(Some(content), _) => match &**content {
                Content::Invariant(ty) | Content::Split { read: ty, .. } if is_portable(ty) => {
                    return Demand::Each(Expected::Written(ty.clone()));
                }
                _ => None,
            },
            ExprKind::Binary(BinaryOp::Add | BinaryOp::Eq | BinaryOp::Ne, _, left, right) => either(left, right),
            ExprKind::Binary(BinaryOp::And | BinaryOp::Or, ..) | ExprKind::If(..) => Some(Type::Bool),
            ExprKind::Binary(..) => Some(Type::Int),
            ExprKind::Unary(..) => evident(expr),
            _ => None,
        };
        Demand::Each(ty.map_or(Expected::Unknown, |ty| written(ty, expr.span)))
    }

    /// `first` is the first operand, once it has been lowered to a name.
    pub fn on(&self, index: usize, first: Option<&Name>) -> Expected {
        match (self, first) {
            (Demand::Each(expected), _) => expected.clone(),
            (Demand::Arguments, Some(callee)) => Expected::ParameterOf(callee.clone(), index - 1),
            (Demand::Content, Some(cell)) => Expected::ContentOf(cell.clone()),
            (_, None) => Expected::Unknown,
        }
    }
}

/// For the branches that meet in `join`, whose own parameter is `expected`.
pub fn of_branch(expected: &Expected, join: &Name) -> Expected {
    match expected {
        Expected::Written(ty) if !is_portable(ty) => Expected::ParameterOf(join.clone(), 0),
        other => other.clone(),
    }
}

fn either(left: &Expr, right: &Expr) -> Option<Type> {
    evident(right).or_else(|| evident(left))
}

fn evident(expr: &Expr) -> Option<Type> {
    use BinaryOp::{Add, Div, Mul, Rem, Sub};
    Some(match &expr.kind {
        ExprKind::Literal(Literal::Unit) => Type::Unit,
        ExprKind::Literal(Literal::Str(_)) => Type::Str,
        ExprKind::Binary(Add, _, left, right) => return either(left, right),
        ExprKind::Literal(Literal::Int(_)) | ExprKind::Unary(UnaryOp::Negate, _) => Type::Int,
        ExprKind::Binary(Sub | Mul | Div | Rem, ..) => Type::Int,
        ExprKind::Literal(Literal::Bool(_)) | ExprKind::Unary(UnaryOp::Not, _) | ExprKind::Binary(..) => Type::Bool,
        _ => return None,
    })
}

/// Whether a copy of the type would declare no name a second time, and has no `self` that a move could change.
fn is_portable(qtype: &QType) -> bool {
    let has_self = qtype.qual.iter().flat_map(|qual| &qual.items).any(|item| matches!(item, QualItem::SelfRef(_)));
    !has_self
        && match &qtype.ty {
            Type::Function(_) | Type::Ref(Some(_), _) | Type::Tuple(Some(_), _) => false,
            Type::Named(_, parts) | Type::Prelude(_, parts) | Type::Tuple(None, parts) => parts.iter().all(is_portable),
            Type::Ref(None, content) => match &**content {
                Content::Invariant(ty) | Content::Own(ty) => is_portable(ty),
                Content::Split { write, read } => is_portable(write) && is_portable(read),
            },
            Type::Unit
            | Type::Int
            | Type::Bool
            | Type::Str
            | Type::Top
            | Type::Nothing
            | Type::Rust(_)
            | Type::Arena => true,
        }
}
