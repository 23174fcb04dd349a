//! The end of a counted cell that its block releases, whoever still points at it.

use super::any::Any;
use super::{Cell, Crossing, Rc};

pub trait Pointer {
    fn free(&self);
}

impl<T> Pointer for Rc<Cell<T>> {
    #[inline]
    fn free(&self) {
        Cell::free(self);
    }
}

impl<L: Clone + Crossing> Pointer for Any<'_, L> {
    fn free(&self) {
        Any::free(self);
    }
}

/// Frees a cell however its block is left.
pub struct Release<P: Pointer>(Option<P>);

impl<P: Pointer> Release<P> {
    #[inline]
    pub fn new(cell: P) -> Self {
        Release(Some(cell))
    }

    /// For a cell that a tail call passes on.
    #[inline]
    pub fn cancel(mut self) {
        self.0 = None;
    }
}

impl<P: Pointer> Drop for Release<P> {
    #[inline]
    fn drop(&mut self) {
        if let Some(cell) = &self.0 {
            cell.free();
        }
    }
}
