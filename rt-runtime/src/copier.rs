//! Copies of Rust values.

use std::any::type_name;
use std::marker::PhantomData;

/// `T::clone`, if there is one. Generated functions are generic in the snippet's Rust types and take these as
/// arguments, so that a `Clone` bound is asked only at the place of a copy, by [`copied`].
pub struct Copier<T>(Option<fn(&T) -> T>);

impl<T> Clone for Copier<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Copier<T> {}

impl<T> Copier<T> {
    pub const NONE: Self = Copier(None);

    #[inline]
    pub fn demanded() -> Self
    where
        T: Copied,
    {
        Copier(Some(copy))
    }

    #[inline]
    pub(crate) fn try_copy(self, value: &T) -> Option<T> {
        self.0.map(|clone| clone(value))
    }

    #[inline]
    pub fn copy(self, value: &T) -> T {
        self.try_copy(value).unwrap_or_else(|| not_clone::<T>())
    }

    /// Tells rustc that a value has this copier's type, where the snippet leaves that type to it.
    pub fn identify(self, _: &T) {}
}

#[cold]
pub(crate) fn not_clone<T>() -> ! {
    panic!("rt: a function that is unknown where it is called copied a `{}`, which is not `Clone`", type_name::<T>())
}

/// `Probe::<T>::__COPIER` is the inherent constant if `T` is `Clone`, and otherwise that of [`NotClone`].
pub struct Probe<T>(PhantomData<T>);

impl<T: Clone> Probe<T> {
    pub const __COPIER: Copier<T> = Copier(Some(T::clone));
}

pub trait NotClone<T> {
    const __COPIER: Copier<T> = Copier::NONE;
}

impl<T> NotClone<T> for Probe<T> {}

#[diagnostic::on_unimplemented(
    message = "[boundary] this copies a `{Self}`, which is not `Clone`",
    label = "copied here",
    note = "use it where it is, as in `value.method()` or `&value`, or keep it in a cell, which `take(cell)` empties without a copy"
)]
pub trait Copied {
    fn copy(&self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Clone> Copied for T {
    #[inline]
    fn copy(&self) -> T {
        self.clone()
    }
}

#[inline]
pub fn copy<T: Copied>(value: &T) -> T {
    value.copy()
}

/// Compiles only if `T` is `Clone`.
#[inline]
pub fn copied<T: Copied>(_: Copier<T>) {}
