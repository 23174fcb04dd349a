//! The reference interpreter: the reduction rules of *Free to Move* as a small-step machine over the resolved syntax
//! tree, with a store in which dead cells stay dead.
//!
//! It never looks at a type, so it also runs programs that the checker rejects, up to the dead cell they would touch.
//! It asks the checker one thing: which calls leave out a type application, since that may run code.
//! It shares no code with the runtime or the emitter, which are tested against it.
//!
//! [`run`] gives the result. To watch a program, make a [`Machine`] and look at it between calls of [`Machine::step`].
//! A `rust` block or a Rust operation ends the run, unless the caller steps in with [`Machine::give`].

mod captures;
mod data;
mod defs;
mod foreign;
mod hole;
mod jumps;
mod location;
mod machine;
mod matching;
mod operators;
mod outcome;
mod par;
mod reduce;
mod store;
mod tail;
mod value;

pub use location::{Death, Location};
pub use machine::{Control, Machine, Run};
pub use outcome::{Event, Jump, Outcome, Step};
pub use store::{Access, AccessKind, Cell, Site, State, Store};
pub use value::{Data, Env, Function, Kind, Tuple, Value};

use crate::syntax::ast::Program;

/// Runs a resolved program for at most `fuel` steps.
pub fn run(program: &Program, fuel: u64) -> Run<'_> {
    Machine::new(program, fuel).finish()
}
