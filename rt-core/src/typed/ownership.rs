//! Who holds each value, and until when. A name holds its value until its block ends, or until a use moves it.

use super::shape::Shape;
use crate::span::Span;
use crate::syntax::ast::BindingId;
use std::collections::HashMap;
use std::ops::Range;

#[derive(Clone, Debug, Default)]
pub struct Ownership {
    /// By [`BindingId`].
    pub names: Vec<Holding>,
    /// By [`FunctionId`].
    pub functions: Vec<Closure>,
    /// The Rust types that must be `Clone`, each with a place that copies it.
    pub copies: Vec<(Span, Shape)>,
    pub inlining: Option<Inlining>,
    /// By the first function of each native group, what its Rust closure holds.
    pub natives: HashMap<FunctionId, Vec<Capture>>,
}

/// Of a snippet in which every function that has Rust code is [native](super::Function::is_native).
#[derive(Clone, Debug)]
pub struct Inlining {
    /// The types with an elided lifetime that Rust passes to a function of the snippet, without their lifetimes.
    pub borrows_from_rust: Vec<String>,
}

/// What a mention of a name does with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Use {
    /// Clones Rust values, and shares cells and functions. The copy of a `Top` is empty.
    Copy,
    Move,
    /// Of a parameter, in a later list of its curried function. It moves in a call that consumes the function, and
    /// copies in any other.
    MoveIfAlone,
    /// Leaves the value where it is, to call it or to operate on a cell.
    Borrow,
}

/// Functions are numbered in the order in which they start.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FunctionId(pub u32);

#[derive(Clone, Copy, Debug, Default)]
pub struct Holding {
    /// Whether a use copies it, or a part of it that is not plain.
    pub copied: bool,
    /// Whether its block and some functions hold it together. If not, a function that captures it moves it.
    pub shared: bool,
    /// Whether it is ever more than used in place, by the function and the side of a `par` that declare it.
    pub travels: bool,
    /// The function that it is bound to directly.
    pub function: Option<FunctionId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Capture {
    Name(BindingId),
    /// The Rust closure of the native group that starts with this function. Where none is native, the one that has the
    /// `rust` blocks of this outermost function.
    Host(FunctionId),
}

/// What a function holds.
#[derive(Clone, Debug, Default)]
pub struct Closure {
    /// Oldest first. They are dropped newest first.
    pub captures: Vec<Capture>,
    /// It, the `def`s that it calls and is called by, and all the functions inside these.
    pub group: Range<FunctionId>,
    /// How many type parameters are in scope around it.
    pub type_depth: usize,
    /// Whether its body has a [`Use::MoveIfAlone`].
    pub gives_away: bool,
    /// Whether a call drops or moves its captures before it returns, if nothing else holds the function.
    pub consumes: bool,
}

/// A named function with more captures than this is built once, so that a long chain of them stays linear in size.
const SPREAD_LIMIT: usize = 24;

impl Ownership {
    pub fn name(&self, name: BindingId) -> &Holding {
        &self.names[name.0 as usize]
    }

    pub fn function(&self, function: FunctionId) -> &Closure {
        &self.functions[function.0 as usize]
    }

    /// The function that a mention of `name`, inside the given function, builds on the spot.
    ///
    /// A function that is bound by `def` or `val` is not built there. Whoever mentions it captures its captures
    /// instead. So recursion needs no knot, and a cell is captured once however many helpers reach it.
    pub fn built_at_mention(&self, name: BindingId, inside: Option<FunctionId>) -> Option<FunctionId> {
        self.name(name).function.filter(|&id| {
            let Closure { captures, group, .. } = self.function(id);
            inside.is_some_and(|inside| group.contains(&inside)) || captures.len() <= SPREAD_LIMIT
        })
    }
}
