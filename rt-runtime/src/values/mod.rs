//! The forms of values that are made of counts and cells. Those are the parent module's.

mod any;
mod arena;
mod boxed;
mod function;
mod graveyard;
mod knot;
pub mod list;
mod release;
mod run;
mod top;

use super::{Cell, Crossing, Gate, Lock, OnceCell, Rc, SHARDS, Weak, shard};

pub mod expansion {
    pub use super::any::{Any, Foreign, Tag};
    pub use super::arena::{Arena, Pool, Pooled};
    pub use super::boxed::Boxed;
    pub use super::function::Function;
    pub use super::knot::Knot;
    pub use super::list::{self, append, remove_at, set_at};
    pub use super::release::{Pointer, Release};
    pub use super::run::Run;
    pub use super::top::Top;
}
