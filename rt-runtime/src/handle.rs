//! The one type of the runtime that users see.

use crate::cell::Cell;
use std::fmt;
use std::rc::Rc;

/// A cell that a snippet has handed to Rust.
///
/// Clones of a handle, and the functions that captured its cell, all see one content. That is dropped with the last of
/// them.
///
/// # Panics
///
/// Every method panics if this very cell is lent at that moment: to [`Handle::update`], or to a `rust` block. Other
/// cells of the same snippet make no difference.
pub struct Handle<T>(Rc<Cell<T>>);

#[inline]
pub fn handle<T>(cell: Rc<Cell<T>>) -> Handle<T> {
    Handle(cell)
}

impl<T> Handle<T> {
    /// A copy of the content.
    #[inline]
    pub fn get(&self) -> T
    where
        T: Clone,
    {
        self.0.get()
    }

    /// Replaces the content, and then drops the old one, whose destructor may use this cell.
    #[inline]
    pub fn set(&self, value: T) {
        Cell::set(value, &self.0);
    }

    /// Lends the content to `action`. This is how to reach a content that is not `Clone`.
    #[inline]
    pub fn update<R>(&self, action: impl FnOnce(&mut T) -> R) -> R {
        action(&mut self.0.lend())
    }
}

impl<T> Clone for Handle<T> {
    #[inline]
    fn clone(&self) -> Self {
        Handle(Rc::clone(&self.0))
    }
}

impl<T: fmt::Debug> fmt::Debug for Handle<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.try_read() {
            Some(content) => f.debug_tuple("Handle").field(&*content).finish(),
            None => f.write_str("Handle(<in use>)"),
        }
    }
}
