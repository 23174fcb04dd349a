//! What a snippet with `par` runs on.

mod cell;
mod fork;
mod side;
#[path = "../values/mod.rs"]
#[expect(clippy::duplicate_mod, reason = "it is generic in this module")]
mod values;

use cell::Cell;
use side::{SHARDS, shard};
use std::marker::PhantomData;
use std::sync::{Arc as Rc, Mutex, MutexGuard, OnceLock as OnceCell, PoisonError, Weak};

pub mod expansion {
    pub use super::cell::{Cell, shareable_cell};
    pub use super::fork::par;
    pub use super::values::expansion::*;
    pub use super::{Crossing, Stay, stay};
    pub use crate::local::expansion as local;
    pub use std::sync::Arc as Rc;
}

/// What may be hidden in a value whose Rust type does not show it.
pub trait Crossing: Send + Sync {}

impl<T: Send + Sync + ?Sized> Crossing for T {}

/// Keeps its holder on its thread. Cells change threads only through `par`, and would panic on any other.
#[derive(Clone)]
pub struct Stay(PhantomData<*const ()>);

#[inline]
pub fn stay() -> Stay {
    Stay(PhantomData)
}

/// With this, rustc counts one as held across an `await`.
impl Drop for Stay {
    #[inline]
    fn drop(&mut self) {}
}

#[derive(Default)]
pub struct Lock<T>(Mutex<T>);

impl<T> Lock<T> {
    /// No panic leaves the runtime's own state half changed.
    #[inline]
    fn lock(&self) -> MutexGuard<'_, T> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A value that one thread looks at at a time.
pub struct Gate<T>(Lock<T>);

impl<T> Gate<T> {
    fn new(value: T) -> Self {
        Gate(Lock(Mutex::new(value)))
    }

    fn pass(&self) -> MutexGuard<'_, T> {
        self.0.lock()
    }
}
