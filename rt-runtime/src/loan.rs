//! Lending cells and functions to a `rust` block.

use crate::store::{Cell, Store};
use crate::value::Value;
use std::cell::{RefCell, RefMut};

/// A cell's content, which goes back however the borrower is left.
pub struct Loan<T, F: FnMut(T)> {
    content: Option<T>,
    give_back: F,
}

impl<T, F: FnMut(T)> Loan<T, F> {
    #[inline]
    pub(crate) fn new(content: T, give_back: F) -> Self {
        Loan { content: Some(content), give_back }
    }

    #[inline]
    pub fn content(&mut self) -> &mut T {
        self.content.as_mut().expect("only `drop` takes the content")
    }
}

impl<T, F: FnMut(T)> Drop for Loan<T, F> {
    #[inline]
    fn drop(&mut self) {
        if let Some(content) = self.content.take() {
            (self.give_back)(content);
        }
    }
}

/// Shares the store among the loans and the functions of one `rust` block.
pub struct Lender<'s, S>(RefCell<&'s mut S>);

impl<'s, S> Lender<'s, S> {
    #[inline]
    pub fn new(store: &'s mut S) -> Self {
        Lender(RefCell::new(store))
    }

    #[inline]
    pub fn enter(&self) -> RefMut<'_, S> {
        RefMut::map(enter(&self.0), |store| &mut **store)
    }
}

impl<'e> Lender<'_, Store<'e>> {
    /// Takes the content out, in the form that `open` gives it, until the loan is dropped.
    #[inline]
    pub fn lend<T>(
        &self,
        cell: Cell,
        open: impl FnOnce(Value<'e>) -> T,
        close: impl Fn(T) -> Value<'e>,
    ) -> Loan<T, impl FnMut(T)> {
        let content = self.enter().lend(cell);
        Loan::new(open(content), move |content| self.enter().restore(cell, close(content)))
    }
}

/// The checker knows nothing of what Rust calls from inside a snippet, so Rust may enter a store only once at a time.
#[inline]
pub(crate) fn enter<S>(store: &RefCell<S>) -> RefMut<'_, S> {
    store.try_borrow_mut().unwrap_or_else(|_| reentered())
}

#[cold]
fn reentered() -> ! {
    panic!("rt: re-entered a snippet: one of its functions or handles was used while another was still running")
}
