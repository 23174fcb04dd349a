//! The typing rules, one family a file. They are methods of [`Checker`], and say why they fail with a [`Failure`].

mod block;
mod boundary;
mod calls;
mod cells;
mod checker;
mod claim;
mod continuation;
mod control;
mod effects;
mod errors;
mod explain;
mod expr;
mod failure;
mod functions;
mod inference;
mod instantiate;
mod operators;
mod recursion;
mod value;

pub use block::Purpose;
pub use checker::Checker;
pub use effects::subject;
pub use errors::View;
pub use failure::{Callee, Failure, Refusal, Site};
