//! Subtyping, separation, join and avoidance. They work on an [`Env`], and say why they fail with a [`Mismatch`].

mod arguments;
mod avoid;
mod budget;
mod env;
mod inferred;
mod join;
mod mismatch;
mod separation;
mod subqualifier;
mod subtype;

pub use arguments::Application;
pub use budget::{Budget, Limit};
pub use env::Env;
pub use mismatch::{Clash, Mismatch};
pub use separation::Overlap;
