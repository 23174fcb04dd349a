//! The forms that are Rust's, and that rustc is left to type.

use crate::span::Span;
use crate::syntax::ast::{BinaryOp, Literal, Name, RustId};

/// One node of a Rust expression. An operand is another such node, or data that the snippet gives by value.
#[derive(Clone, Debug)]
pub enum Form {
    /// A path, or a literal that only Rust has.
    Tokens(RustId),
    Splice(RustId),
    /// Without a suffix.
    Literal(Literal),
    Variant(Name),

    /// The operand is a place of the snippet's, whose data stays where it is.
    InPlace,
    /// The content of the operand, a cell. It is lent until the [`super::ExprKind::FromRust`] around this ends.
    Loan {
        is_mutable: bool,
    },
    /// The operand is a function, lent for as long. If it `uses_cells`, Rust must not be able to keep it.
    Function {
        uses_cells: bool,
    },
    /// Likewise for a lambda that is written here. It captures nothing: its body runs among the names around it.
    Lambda {
        uses_cells: bool,
    },

    Field(Name),
    Index(usize),
    Deref,
    Borrow {
        is_mutable: bool,
    },

    /// Reads a place.
    Copy,
    Method(Name, Option<RustId>),
    Call,
    Tuple,
    /// To this node's shape.
    Cast,
    /// Takes a tuple, or a reference to one, apart as far as this node's shape does.
    Unpack,
    Negate,
    /// The span is the operator's.
    Binary(BinaryOp, Span),
    Range,
    Assign,
    Print,
    Try,
    /// From the Rust function around the snippet.
    Return,
    /// An argument of one of the snippet's functions, at this node's shape. Its loans and temporaries last through the
    /// call, unless that is a tail call.
    Argument,
    /// As a statement does.
    Discard,
}

impl Form {
    /// Whether it only says where a value is, or takes a reference to that.
    pub fn is_projection(&self) -> bool {
        matches!(self, Form::Field(_) | Form::Index(_) | Form::Deref | Form::Borrow { .. })
    }

    /// Whether its operand is the snippet's, and is not given by value.
    pub fn lends(&self) -> bool {
        matches!(self, Form::InPlace | Form::Loan { .. } | Form::Function { .. } | Form::Lambda { .. })
    }
}
