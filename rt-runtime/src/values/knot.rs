//! How a closure calls itself.

use super::{OnceCell, Rc, Weak};

/// `F` is a `dyn Fn`.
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
