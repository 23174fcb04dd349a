//! The typing rules, one family a file. They are methods of [`Checker`], and say why they fail with a [`Failure`].

mod block;
mod borrowing;
mod boundary;
mod calls;
mod cells;
mod checker;
mod claim;
mod class;
mod continuation;
mod control;
mod conversion;
mod coverage;
mod effects;
mod errors;
mod explain;
mod expr;
mod failure;
mod foreign;
mod functions;
mod groups;
mod inference;
mod instantiate;
mod jumps;
mod loans;
mod loops;
mod matching;
mod operators;
mod recursion;
mod value;

pub use block::Purpose;
pub use checker::Checker;
pub use effects::subject;
pub use errors::View;
pub use failure::{Callee, ClassFault, Failure, Misplaced, Refusal, Site};
