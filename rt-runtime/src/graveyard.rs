//! Dropping a long chain without the stack.
//!
//! Only a value whose layout is hidden can hold another of its own kind, so only those can form a chain.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// How many links are dropped inside each other before the next has to wait.
const DEPTH_LIMIT: u32 = 32;

/// Any value, of which all that can be done is to drop it.
pub(crate) trait Opaque {}

impl<T> Opaque for T {}

#[derive(Default)]
pub(crate) struct Graveyard<'e> {
    depth: Cell<u32>,
    waiting: RefCell<Vec<Box<dyn Opaque + 'e>>>,
}

impl<'e> Graveyard<'e> {
    fn bury<T: 'e>(&self, value: T) {
        if self.depth.get() == DEPTH_LIMIT {
            return self.waiting.borrow_mut().push(Box::new(value));
        }
        self.depth.set(self.depth.get() + 1);
        let _level = Level(self);
        drop(value);
    }
}

/// Ends one level of dropping, also if a destructor panics. The outermost sees to what has waited.
struct Level<'g, 'e>(&'g Graveyard<'e>);

impl Drop for Level<'_, '_> {
    fn drop(&mut self) {
        let Graveyard { depth, waiting } = self.0;
        while let Some(next) = (depth.get() == 1).then(|| waiting.borrow_mut().pop()).flatten() {
            // If this one panics, a new level takes over.
            let rest = Level(self.0);
            drop(next);
            std::mem::forget(rest);
        }
        depth.set(depth.get() - 1);
    }
}

/// A value that may be one link of a long chain.
pub(crate) struct Link<'e, T: 'e> {
    value: Option<T>,
    graveyard: Rc<Graveyard<'e>>,
}

impl<'e, T> Link<'e, T> {
    pub fn new(value: T, graveyard: Rc<Graveyard<'e>>) -> Self {
        Link { value: Some(value), graveyard }
    }

    /// A link for another value of the same run.
    pub fn sibling(&self, value: T) -> Self {
        Link::new(value, Rc::clone(&self.graveyard))
    }

    #[inline]
    pub fn get(&self) -> &T {
        self.value.as_ref().expect("the value is only taken at the link's end")
    }

    pub fn into_inner(mut self) -> T {
        self.value.take().expect("the value is only taken at the link's end")
    }
}

impl<T> Drop for Link<'_, T> {
    fn drop(&mut self) {
        if let Some(value) = self.value.take() {
            self.graveyard.bury(value);
        }
    }
}
