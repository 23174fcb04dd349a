//! The functions that are Rust closures.

use super::layout::Layout;
use super::node::{Round, Var};
use crate::span::Span;

/// A native function, or a group of them that call each other. It stands where they are written, so it sees the Rust
/// around the snippet.
#[derive(Debug)]
pub struct Native {
    pub span: Span,
    pub parts: Vec<Part>,
    /// A reference to the tuple of its captures.
    pub captures: Var,
    /// A counted pointer to itself, if it needs one for more than tail calls.
    pub knot: Option<Var>,
    /// Whether it borrows the Rust locals that it mentions. If not, it takes them.
    pub borrows_locals: bool,
    /// Whether an argument's borrow may outlast its call, so that an elided lifetime is one for all calls.
    pub keeps_borrows: bool,
    /// Whether an opaque value holds it, so that what it borrows must last as long as the run.
    pub is_hidden: bool,
    /// Whether another thread may call it.
    pub crosses: bool,
    /// Whether it is the method of a class that the plan is for, whose caller does little else.
    pub is_method: bool,
}

/// The functions of a group that have one layout of result. They can jump into each other.
#[derive(Debug)]
pub struct Part {
    /// The layouts of each one's parameters.
    pub inputs: Vec<Vec<Layout>>,
    pub result: Layout,
    pub rounds: Vec<Round>,
    pub has_jumps: bool,
}

impl Native {
    pub fn signature(&self) -> impl Iterator<Item = &Layout> {
        self.parts.iter().flat_map(|part| part.inputs.iter().flatten().chain([&part.result]))
    }
}
