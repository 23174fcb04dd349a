//! What a rule is given, and what it gives.

use crate::check::types::{Footprint, QType, Type};
use crate::span::Span;
use crate::syntax::ast::{Literal, Name};
use crate::typed;

/// A checked expression.
pub struct Value {
    pub expr: typed::Expr,
    pub ty: QType,
    /// Set if it is a Rust expression that no type was asked of, so that a larger one can take it in, loans and all.
    pub open: Option<Box<Loans>>,
}

/// What a Rust expression may have lent to it while its value lasts.
#[derive(Default)]
pub struct Loans {
    /// The cells whose contents it may borrow.
    pub cells: Footprint,
    /// The cells that its functions use when Rust calls them.
    pub called: Footprint,
    /// What the operation that it is an operand of will lend, once all the operands have been evaluated.
    pub pending: Option<Pending>,
}

#[derive(Clone)]
pub struct Pending {
    /// For messages. It has no text if what is lent has no name.
    pub name: Name,
    pub ty: QType,
    pub is_shared: bool,
}

impl Value {
    pub fn new(kind: typed::ExprKind, ty: QType, span: Span) -> Value {
        Value { expr: typed::Expr { kind, shape: ty.ty.shape(), span }, ty, open: None }
    }

    pub fn unit(span: Span) -> Value {
        Value::new(typed::ExprKind::Literal(Literal::Unit), Type::Unit.untracked(), span)
    }

    pub fn error(span: Span) -> Value {
        Value { ty: Type::Error.untracked(), ..Value::unit(span) }
    }

    /// An operation whose last operand has the type `Nothing`.
    pub fn unreachable(operands: Vec<typed::Expr>, span: Span) -> Value {
        Value::new(typed::ExprKind::Unreachable(operands), Type::Nothing.untracked(), span)
    }

    /// The same value at a supertype.
    pub fn coerce(self, ty: QType) -> Value {
        if self.ty.ty.same_shape(&ty.ty) {
            return Value { expr: self.expr, ty, open: None };
        }
        let span = self.expr.span;
        Value::new(typed::ExprKind::Coerce(Box::new(self.expr)), ty, span)
    }
}

/// What an expression's context expects. It only guides inference: the result is checked afterwards.
#[derive(Clone)]
pub enum Hint {
    None,
    /// Nothing, as the body of a function.
    Body,
    /// Whatever the Rust around the snippet expects.
    Snippet,
    Type(Type),
    /// The same, for an operand of an operator. A Rust value keeps its type there, and makes the operator Rust's.
    Operand(Type),
}

impl Hint {
    pub fn of(ty: &Type) -> Hint {
        if matches!(ty, Type::Unknown) { Hint::None } else { Hint::Type(ty.clone()) }
    }

    pub fn ty(&self) -> Option<&Type> {
        if let Hint::Type(ty) | Hint::Operand(ty) = self { Some(ty) } else { None }
    }
}
