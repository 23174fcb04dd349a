//! What the functions need that become Rust closures.

use std::cell::OnceCell;
use std::marker::PhantomData;
use std::rc::{Rc, Weak};

/// How a closure calls itself. `F` is a `dyn Fn`.
pub struct Knot<F: ?Sized>(Rc<OnceCell<Weak<F>>>);

impl<F: ?Sized> Knot<F> {
    pub fn loose() -> Self {
        Knot(Rc::default())
    }

    /// For the closure to capture.
    pub fn end(&self) -> Self {
        Knot(Rc::clone(&self.0))
    }

    pub fn tie(self, closure: Rc<F>) -> Rc<F> {
        self.0.get_or_init(|| Rc::downgrade(&closure));
        closure
    }

    /// Only the closure itself asks, while it runs.
    #[inline]
    pub fn closure(&self) -> Rc<F> {
        self.0.get().and_then(Weak::upgrade).expect("rt: a running function is gone; this is a bug in rt")
    }
}

/// Carries a type that cannot be written from one place in an expansion to another.
pub struct Witness<T>(PhantomData<fn(&T)>);

impl<T> Witness<T> {
    pub const NEW: Self = Witness(PhantomData);

    pub fn of(&self, _: &T) {}
}

/// After [`stop`], it makes two types equal and leaves their lifetimes free, as rustc checks no borrow in dead code.
pub fn same<T>(_: &T, _: &T) {}

pub fn stop() -> ! {
    unreachable!("rt: this code is only there for its types")
}
