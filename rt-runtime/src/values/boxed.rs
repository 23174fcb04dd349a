//! The payload of a recursive struct or enum.

use super::graveyard::Link;
use super::run::Run;
use super::{Crossing, Rc};
use std::ops::Deref;

/// Copies share it, and a chain of any length is dropped without the stack.
pub struct Boxed<'e, T: Crossing + 'e>(Rc<Link<'e, T>>);

impl<'e, T: Crossing> Boxed<'e, T> {
    #[inline]
    pub fn new(parts: T, run: &Run<'e>) -> Self {
        Boxed(Rc::new(run.link(parts)))
    }

    #[inline]
    pub fn peek(&self) -> &T {
        self.0.get()
    }

    #[inline]
    pub fn open(self, copy: impl FnOnce(&T) -> T) -> T {
        Rc::try_unwrap(self.0).map_or_else(|shared| copy(shared.get()), Link::into_inner)
    }
}

impl<T: Crossing> Deref for Boxed<'_, T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.peek()
    }
}

impl<T: Crossing> Clone for Boxed<'_, T> {
    #[inline]
    fn clone(&self) -> Self {
        Boxed(Rc::clone(&self.0))
    }
}
