//! The patterns of a `match`, which a value may fail to fit.

use crate::span::Span;
use crate::syntax::ast::{Literal, RustId, Variant};

#[derive(Clone, Debug)]
pub enum Case {
    Name,
    Wildcard,
    Literal(Literal, Span),
    /// A literal that only Rust has.
    Tokens(RustId),
    Tuple(Vec<Case>, Span),
    Variant(Variant, Vec<Case>, Span),
}
