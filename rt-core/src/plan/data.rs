//! Enums, recursive types, and the patterns that take them apart.

use super::layout::Layout;
use crate::span::Span;
use crate::syntax::ast::{Literal, RustId};
use crate::typed::DataKind;
use std::rc::Rc;

/// A recursive struct or enum: a Rust struct around a choice of payloads.
#[derive(Debug)]
pub struct Named {
    pub name: Rc<str>,
    pub payloads: Vec<Payload>,
    /// The Rust types that it is generic in.
    pub rust_types: Vec<usize>,
    /// Whether it mentions the uniform layout. If not, it is the same in all the plans of a class.
    pub is_uniform: bool,
}

#[derive(Clone, Debug)]
pub struct Payload {
    /// A tuple.
    pub parts: Layout,
    /// Whether that is behind a count.
    pub is_boxed: bool,
}

/// Which variant, of how many.
#[derive(Clone, Copy, Debug)]
pub struct Tag {
    pub family: Family,
    pub index: usize,
    pub count: usize,
}

#[derive(Clone, Copy, Debug)]
pub enum Family {
    Enum(DataKind),
    Named(usize),
}

/// `V` is a variable.
#[derive(Clone, Debug)]
pub enum Pattern<V> {
    Var(V),
    Wildcard,
    Literal(Literal, Span),
    /// A literal that only Rust has.
    Tokens(RustId),
    Tuple(Vec<Pattern<V>>, Span),
    Variant(Tag, Box<Pattern<V>>, Span),
}
