//! What a snippet without `par` runs on. Nothing here is atomic.

#[path = "../values/mod.rs"]
mod values;

use crate::cell::Cell;
use std::cell::{OnceCell, RefCell, RefMut};
use std::ops::Deref;
use std::rc::{Rc, Weak};

pub mod expansion {
    pub use super::values::expansion::*;
    pub use crate::cell::Cell;
    pub use std::rc::Rc;
}

/// What may be hidden in a value whose Rust type does not show it: here, anything.
pub trait Crossing {}

impl<T: ?Sized> Crossing for T {}

#[derive(Default)]
pub struct Lock<T>(RefCell<T>);

impl<T> Lock<T> {
    #[inline]
    fn lock(&self) -> RefMut<'_, T> {
        self.0.borrow_mut()
    }
}

/// A value that one thread looks at at a time.
pub struct Gate<T>(T);

impl<T> Gate<T> {
    fn new(value: T) -> Self {
        Gate(value)
    }

    fn pass(&self) -> impl Deref<Target = T> {
        &self.0
    }
}

/// How many copies there are of what threads would contend for.
const SHARDS: usize = 1;

fn shard() -> usize {
    0
}
