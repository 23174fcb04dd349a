//! What the functions need that become Rust closures.

use std::marker::PhantomData;

/// Carries a type that cannot be written from one place in an expansion to another.
pub struct Witness<T>(PhantomData<fn(&T)>);

impl<T> Witness<T> {
    pub const NEW: Self = Witness(PhantomData);

    pub fn of(&self, _: &T) {}
}

/// After [`stop`], it makes two types equal and leaves their lifetimes free, as rustc checks no borrow in dead code.
pub fn same<T>(_: &T, _: &T) {}

pub fn stop() -> ! {
    panic!("rt: reached code that the types rule out; this is a bug in rt")
}
