//! Cells on the stack.

use crate::loan::Loan;
use crate::store::dead_cell;
use std::cell::{Cell, RefCell, RefMut};

/// A cell that cannot outlive its block. It is never reused, so its tag need only tell live from dead.
pub struct Local<T>(RefCell<Option<T>>);

impl<T> Local<T> {
    #[inline]
    pub fn new(value: T) -> Self {
        Local(RefCell::new(Some(value)))
    }

    #[inline]
    fn slot(&self) -> RefMut<'_, Option<T>> {
        self.0.try_borrow_mut().unwrap_or_else(|_| dead_cell())
    }

    #[inline]
    pub fn read<U>(&self, copy: impl FnOnce(&T) -> U) -> U {
        copy(self.lend_in_place().content())
    }

    #[inline]
    pub fn set(&self, value: T) {
        self.replace(value);
    }

    #[inline]
    pub fn replace(&self, value: T) -> T {
        std::mem::replace(self.lend_in_place().content(), value)
    }

    #[inline]
    pub fn take(&self) -> T {
        self.slot().take().unwrap_or_else(|| dead_cell())
    }

    #[inline]
    pub fn free(&self) {
        let content = self.slot().take();
        drop(content);
    }

    #[inline]
    pub fn lend_in_place(&self) -> InPlace<'_, T> {
        InPlace(self.slot())
    }

    /// Takes the content out, in the form that `open` gives it, until the loan is dropped.
    #[inline]
    pub fn lend<U>(&self, open: impl FnOnce(T) -> U, close: impl Fn(U) -> T) -> Loan<U, impl FnMut(U)> {
        Loan::new(open(self.take()), move |content| *self.slot() = Some(close(content)))
    }
}

/// A loan of a content that stays where it is, however large.
pub struct InPlace<'a, T>(RefMut<'a, Option<T>>);

impl<T> InPlace<'_, T> {
    #[inline]
    pub fn content(&mut self) -> &mut T {
        self.0.as_mut().unwrap_or_else(|| dead_cell())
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
