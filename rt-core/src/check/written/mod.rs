//! From written types to types. A [`Reader`] sees the names and the relations, but no expression.

mod annotation;
mod malformed;
mod names;

pub use annotation::Reader;
pub use malformed::Malformed;
pub use names::{Meaning, Names};
