//! Cells on the stack.

use crate::loan::Loan;
use crate::store::dead_cell;
use std::cell::Cell;

/// A cell that cannot outlive its block. It is never reused, so its tag need only tell live from dead.
pub struct Local<T>(Cell<Option<T>>);

impl<T> Local<T> {
    #[inline]
    pub fn new(value: T) -> Self {
        Local(Cell::new(Some(value)))
    }

    #[inline]
    pub fn read(&self, copy: impl FnOnce(&T) -> T) -> T {
        copy(self.lend(|content| content, |content| content).content())
    }

    #[inline]
    pub fn set(&self, value: T) {
        self.replace(value);
    }

    #[inline]
    pub fn replace(&self, value: T) -> T {
        self.0.replace(Some(value)).unwrap_or_else(|| dead_cell())
    }

    #[inline]
    pub fn take(&self) -> T {
        self.0.take().unwrap_or_else(|| dead_cell())
    }

    #[inline]
    pub fn free(&self) {
        self.0.take();
    }

    /// Takes the content out, in the form that `open` gives it, until the loan is dropped.
    #[inline]
    pub fn lend<U>(&self, open: impl FnOnce(T) -> U, close: impl Fn(U) -> T) -> Loan<U, impl FnMut(U)> {
        Loan::new(open(self.take()), move |content| self.0.set(Some(close(content))))
    }
}

/// A [`Local`] whose content is `Copy`, and so can stay behind in a dead cell. A write need not store the tag again.
pub struct CopyLocal<T> {
    live: Cell<bool>,
    content: Cell<T>,
}

impl<T: Copy> CopyLocal<T> {
    #[inline]
    pub fn new(value: T) -> Self {
        CopyLocal { live: Cell::new(true), content: Cell::new(value) }
    }

    #[inline]
    fn content(&self) -> &Cell<T> {
        if self.live.get() { &self.content } else { dead_cell() }
    }

    #[inline]
    pub fn get(&self) -> T {
        self.content().get()
    }

    #[inline]
    pub fn set(&self, value: T) {
        self.content().set(value);
    }

    #[inline]
    pub fn replace(&self, value: T) -> T {
        self.content().replace(value)
    }

    #[inline]
    pub fn take(&self) -> T {
        let content = self.get();
        self.free();
        content
    }

    #[inline]
    pub fn free(&self) {
        self.live.set(false);
    }

    #[inline]
    pub fn lend<U>(&self, open: impl FnOnce(T) -> U, close: impl Fn(U) -> T) -> Loan<U, impl FnMut(U)> {
        Loan::new(open(self.take()), move |content| {
            self.content.set(close(content));
            self.live.set(true);
        })
    }
}
