//! Dropping a long chain without the stack.
//!
//! Only a value whose layout is hidden can hold another of its own kind, so only those can form a chain.

use super::{Crossing, Lock, Rc};
use std::mem::ManuallyDrop;

/// How many links are dropped inside each other before the next has to wait.
const DEPTH_LIMIT: u32 = 32;

/// Any value, of which all that can be done is to drop it.
pub(crate) trait Opaque: Crossing {}

impl<T: Crossing> Opaque for T {}

#[derive(Default)]
pub(crate) struct Graveyard<'e>(Lock<Graves<'e>>);

#[derive(Default)]
struct Graves<'e> {
    depth: u32,
    waiting: Vec<Box<dyn Opaque + 'e>>,
}

impl<'e> Graveyard<'e> {
    fn bury<T: Crossing + 'e>(&self, value: T) {
        match &mut *self.0.lock() {
            Graves { depth: DEPTH_LIMIT, waiting } => return waiting.push(Box::new(value)),
            Graves { depth, .. } => *depth += 1,
        }
        let _level = Level(self);
        drop(value);
    }

    /// Ends a level, unless that is the outermost and something waits.
    fn next_or_leave(&self) -> Option<Box<dyn Opaque + 'e>> {
        let Graves { depth, waiting } = &mut *self.0.lock();
        let next = waiting.pop_if(|_| *depth == 1);
        *depth -= u32::from(next.is_none());
        next
    }
}

/// Ends one level of dropping, also if a destructor panics. The outermost sees to what has waited.
struct Level<'g, 'e>(&'g Graveyard<'e>);

impl Drop for Level<'_, '_> {
    fn drop(&mut self) {
        while let Some(next) = self.0.next_or_leave() {
            // If this one panics, a new level takes over.
            let rest = Level(self.0);
            drop(next);
            std::mem::forget(rest);
        }
    }
}

/// A value that may be one link of a long chain.
pub(crate) struct Link<'e, T: Crossing + 'e> {
    /// Without `ManuallyDrop`, rustc's drop check would walk a ring of recursive types to its limit.
    value: ManuallyDrop<Option<T>>,
    graveyard: Rc<Graveyard<'e>>,
}

impl<'e, T: Crossing> Link<'e, T> {
    pub fn new(value: T, graveyard: Rc<Graveyard<'e>>) -> Self {
        Link { value: ManuallyDrop::new(Some(value)), graveyard }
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

impl<T: Crossing> Drop for Link<'_, T> {
    fn drop(&mut self) {
        if let Some(value) = self.value.take() {
            self.graveyard.bury(value);
        }
    }
}
