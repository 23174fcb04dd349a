//! What a rule is given, and what it gives.

use crate::check::types::{QType, Type};
use crate::span::Span;
use crate::syntax::ast::Literal;
use crate::typed;

/// A checked expression.
pub struct Value {
    pub expr: typed::Expr,
    pub ty: QType,
}

impl Value {
    pub fn new(kind: typed::ExprKind, ty: QType, span: Span) -> Value {
        Value { expr: typed::Expr { kind, shape: ty.ty.shape(), span }, ty }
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
            return Value { expr: self.expr, ty };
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
}

impl Hint {
    pub fn of(ty: &Type) -> Hint {
        if matches!(ty, Type::Unknown) { Hint::None } else { Hint::Type(ty.clone()) }
    }

    pub fn ty(&self) -> Option<&Type> {
        if let Hint::Type(ty) = self { Some(ty) } else { None }
    }
}
