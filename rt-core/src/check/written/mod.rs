//! From written types to types. A [`Reader`] sees the names and the relations, but no expression.

mod annotation;
mod data;
mod definition;
mod malformed;
mod names;
mod recursive;

pub use annotation::Reader;
pub use definition::Definition;
pub use malformed::Malformed;
pub use names::{Meaning, Names};
