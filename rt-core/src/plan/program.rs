//! The whole plan, and its tables.

use super::data::Named;
use super::layout::{Hold, Layout};
use super::native::Native;
use super::node::{Node, Op, Var};
use crate::span::Span;
use crate::syntax::ast::{self, Name, RustId};
use crate::typed::Data;
use std::collections::{BTreeMap, HashSet};
use std::rc::Rc;

#[derive(Debug)]
pub struct Plan {
    /// Its value is the one that Rust gets.
    pub body: Node,
    pub routines: Vec<Routine>,
    pub variables: Vec<Variable>,
    /// For each hold, the first of those that must be the same.
    pub holds: Vec<Hold>,
    pub rust_types: Vec<RustType>,
    /// Those of them that the routines are generic in.
    pub carried: Vec<usize>,
    /// The Rust types that must be `Clone`, each with a place that copies it.
    pub copies: Vec<(Span, usize)>,
    /// The Rust types, recursive types, arenas, typed functions and typed cells that are made uniform.
    pub uniform_cases: Vec<Layout>,
    pub rust_blocks: Vec<RustBlock>,
    pub hosts: Vec<Host>,
    pub natives: Vec<Native>,
    /// By their places among the program's recursive types.
    pub named: BTreeMap<usize, Named>,
    /// The structs that Rust gets.
    pub records: Vec<Rc<Data>>,
    /// The cells that an arena has chunks of. A counted pointer to such a cell may point into a chunk.
    pub pools: Vec<Layout>,
    pub runs: Runs,
    /// Whether it has a `par`, so that its counts are atomic and its cells have claims.
    pub is_threaded: bool,
    /// The variables of the cells that need no claim even so, as they never leave their place.
    pub private_cells: HashSet<Var>,
}

#[derive(Debug)]
pub struct RustType {
    /// `None` if it is left to rustc.
    pub written: Option<ast::RustType>,
    /// Of one that is not written: whether a routine may copy it, so that it must be `Clone`.
    pub is_copied: bool,
    /// Whether the routines need to know that it is `Send` and `Sync`.
    pub crosses: bool,
}

/// A Rust function: one of the snippet's, for some layouts of its inputs, or a conversion between layouts.
#[derive(Debug)]
pub struct Routine {
    pub name: Rc<str>,
    pub params: Vec<Var>,
    pub result: Layout,
    pub body: Node,
}

#[derive(Debug)]
pub struct Variable {
    /// The user's name for it, if any, and where that is declared.
    pub name: Option<(Rc<str>, Span)>,
    pub spelling: Spelling,
    pub layout: Layout,
}

/// Where rustc checks the user's operations on a variable, its messages should have the user's name for that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    Numbered,
    /// The name alone. No other variable in scope has it.
    Bare,
    /// The same, and a Rust expression uses it. rustc names only a variable that is the user's own token, and this one
    /// can be, unless it would then hide a name from the user's Rust code. A loan is named after its cell.
    Own {
        is_loan: bool,
    },
}

#[derive(Debug)]
pub struct RustBlock {
    pub code: RustId,
    pub span: Span,
    pub lent: Vec<(Name, Lent)>,
    pub result: Layout,
}

/// All the layouts here are data.
#[derive(Debug)]
pub enum Lent {
    Data(Layout),
    Cell(Layout),
    /// Data, or the content of a cell, as `&T`.
    Shared(Layout),
    Function(Vec<Layout>, Layout),
}

/// The snippet's functions become `fn` items, which see no Rust locals. So the `rust` blocks of an outermost function
/// go into a Rust closure that stands where the function is written. One closure for all lets them share what it
/// takes by move.
#[derive(Debug)]
pub struct Host {
    /// Among the plan's `rust` blocks.
    pub blocks: Vec<usize>,
    pub scope: HostScope,
    /// Whether an opaque value holds it, so that what it borrows must last as long as the run.
    pub is_hidden: bool,
}

/// Where the Rust closure of a host lives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HostScope {
    /// Behind a count. It takes the Rust locals by move.
    Counted,
    /// On the stack until the snippet ends. A reference to it is `Copy` even if the closure is faulty, so rustc gets
    /// to say what is really wrong with it.
    Snippet,
    /// In each function that captures it.
    Holder,
}

/// How many owners of cycles there are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Runs {
    None,
    /// No cycle can form, so a run only sees to the dropping of chains.
    ForChains,
    One,
    /// One more for each call from Rust of a function that the snippet gave away.
    PerCall,
}

impl Plan {
    pub fn variable(&self, var: Var) -> &Variable {
        &self.variables[var.0]
    }

    /// What puts such a value behind a count. If it `may_cycle`, that also takes the run.
    pub fn counting(&self, value: &Layout, may_cycle: bool) -> Op {
        match (self.pools.contains(value), may_cycle) {
            (false, false) => Op::NewRc,
            (false, true) => Op::Own,
            (true, false) => Op::NewPooled,
            (true, true) => Op::OwnPooled,
        }
    }

    /// What stands for the lifetime of a pointer to the stack. A counted pointer has none.
    pub fn lifetime(&self, hold: Hold) -> Option<Hold> {
        Some(self.holds[hold.0]).filter(|first| *first != Hold::COUNTED)
    }
}
