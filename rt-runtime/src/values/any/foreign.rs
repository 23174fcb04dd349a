//! A Rust value in the uniform layout.

use crate::copier::{Copier, not_clone};

/// Its `Clone` is the snippet's copy. The copy of a value that is not `Clone` is a blank, and only opening that panics:
/// the copy may be on its way to a `Top`, or never be used.
pub struct Foreign<T> {
    value: Option<Box<T>>,
    copier: Copier<T>,
}

impl<T> Foreign<T> {
    pub fn new(copier: Copier<T>, value: T) -> Self {
        Foreign { value: Some(Box::new(value)), copier }
    }

    pub fn copy_of(copier: Copier<T>, value: &T) -> Self {
        Foreign { value: copier.try_copy(value).map(Box::new), copier }
    }

    pub fn open(self) -> T {
        *self.value.unwrap_or_else(|| not_clone::<T>())
    }
}

impl<T> Clone for Foreign<T> {
    fn clone(&self) -> Self {
        match &self.value {
            Some(value) => Foreign::copy_of(self.copier, value),
            None => Foreign { value: None, copier: self.copier },
        }
    }
}
