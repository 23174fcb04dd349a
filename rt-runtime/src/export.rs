//! What keeps a snippet's cells alive after it has handed its value to Rust.

use crate::loan::{Lender, enter};
use crate::store::{Cell, Store};
use crate::value::Value;
use std::cell::{RefCell, RefMut};
use std::fmt;
use std::rc::Rc;

/// A store, owned by the functions and handles that a snippet gave to Rust.
#[derive(Clone)]
pub struct SharedStore<'e>(Rc<RefCell<Store<'e>>>);

impl<'e> SharedStore<'e> {
    #[inline]
    pub fn new(store: Store<'e>) -> Self {
        SharedStore(Rc::new(RefCell::new(store)))
    }

    #[inline]
    pub fn enter(&self) -> RefMut<'_, Store<'e>> {
        enter(&self.0)
    }
}

/// Stands for both [`Store`] and [`SharedStore`] in a snippet that needs neither.
#[derive(Clone)]
pub struct Storeless;

impl Storeless {
    /// A box of nothing allocates nothing, and dereferences like the guard of a store.
    #[inline]
    pub fn enter(&self) -> Box<Storeless> {
        Box::new(Storeless)
    }
}

/// A closure that spends this is `FnOnce` and no more, and cannot be cloned.
pub struct Once;

impl Once {
    #[inline]
    pub fn spend(self) {}
}

/// A cell that a snippet has handed to Rust.
///
/// Clones of a handle, and the functions that came out of the same snippet, all see one cell. The snippet's cells are
/// released when the last of them is dropped.
///
/// # Panics
///
/// Every method panics if it is called while a function or a handle of the same snippet is running: from a `rust`
/// block, from a destructor that runs at a `free`, or from inside [`Handle::update`].
pub struct Handle<T> {
    store: SharedStore<'static>,
    cell: Cell,
    open: fn(Value<'static>) -> T,
    close: fn(T) -> Value<'static>,
}

#[inline]
pub fn handle<T>(
    cell: Cell,
    store: &SharedStore<'static>,
    open: fn(Value<'static>) -> T,
    close: fn(T) -> Value<'static>,
) -> Handle<T> {
    Handle { store: store.clone(), cell, open, close }
}

impl<T> Handle<T> {
    /// A copy of the content.
    pub fn get(&self) -> T
    where
        T: Clone,
    {
        self.update(|content| content.clone())
    }

    /// Replaces the content, and drops the old one.
    pub fn set(&self, value: T) {
        // The store is left first, so the old content's destructor may use the snippet.
        drop(self.update(|content| std::mem::replace(content, value)));
    }

    /// Lends the content to `action`. This is how to reach a content that is not `Clone`.
    pub fn update<R>(&self, action: impl FnOnce(&mut T) -> R) -> R {
        let mut store = self.store.enter();
        let lender = Lender::new(&mut *store);
        action(lender.lend(self.cell, self.open, self.close).content())
    }
}

impl<T> Clone for Handle<T> {
    fn clone(&self) -> Self {
        Handle { store: self.store.clone(), ..*self }
    }
}

impl<T: fmt::Debug> fmt::Debug for Handle<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.store.0.try_borrow_mut().is_err() {
            return f.write_str("Handle(<in use>)");
        }
        self.update(|content| f.debug_tuple("Handle").field(content).finish())
    }
}
