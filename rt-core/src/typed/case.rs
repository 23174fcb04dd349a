//! The patterns of a `match`, which a value may fail to fit.

use super::data::Data;
use super::shape::Shape;
use crate::span::Span;
use crate::syntax::ast::{Literal, RustId};
use std::rc::Rc;

#[derive(Clone, Debug)]
pub enum Case {
    /// By its place among the arm's names.
    Name(usize),
    Wildcard,
    Literal(Literal, Span),
    /// A literal that only Rust has.
    Tokens(RustId),
    Tuple(Vec<Case>, Span),
    Variant(Box<VariantCase>),
    /// Of a value that cannot exist, with the patterns for its parts.
    Absurd(Vec<Case>),
}

/// Also the pattern of a struct.
#[derive(Clone, Debug)]
pub struct VariantCase {
    pub data: Rc<Data>,
    pub index: usize,
    /// One for each part, in the order of the declaration.
    pub parts: Vec<Case>,
    pub shapes: Vec<Shape>,
    pub span: Span,
}

impl Case {
    pub fn parts(&self) -> &[Case] {
        match self {
            Case::Tuple(parts, _) | Case::Absurd(parts) => parts,
            Case::Variant(variant) => &variant.parts,
            _ => &[],
        }
    }

    /// Whether `test` holds of this pattern, or of one inside it at any depth.
    pub fn contains(&self, test: &dyn Fn(&Case) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.contains(test))
    }

    pub fn can_fail(&self) -> bool {
        self.contains(&|case| match case {
            Case::Variant(variant) => variant.data.variants.len() > 1,
            _ => matches!(case, Case::Literal(..) | Case::Tokens(_)),
        })
    }
}
