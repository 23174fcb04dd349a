//! Rust values inside a snippet.

use std::any::{Any, type_name};
use std::marker::PhantomData;
use std::ops::Deref;

/// `T::clone`, if there is one. Generated functions are generic in the snippet's Rust types and take these as
/// arguments, so that a `Clone` bound is asked only at the place of a copy, by [`copied`].
pub struct Cloner<T>(Option<fn(&T) -> T>);

impl<T> Clone for Cloner<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Cloner<T> {}

impl<T> Cloner<T> {
    #[inline]
    pub fn copy(self, value: &T) -> T {
        let Some(clone) = self.0 else {
            panic!("rt: a generic function copied a value of type `{}`, which is not `Clone`", type_name::<T>())
        };
        clone(value)
    }
}

impl Cloner<String> {
    pub const STRING: Self = Cloner(Some(String::clone));
}

/// `Probe::<T>::NEW.cloner()` finds the method of `Probe` if `T` is `Clone`, and otherwise that of `NoClone`.
pub struct Probe<T>(NoClone<T>);

pub struct NoClone<T>(PhantomData<fn() -> T>);

impl<T: 'static> Probe<T> {
    pub const NEW: Self = Probe(NoClone(PhantomData));
}

impl<T: Clone> Probe<T> {
    #[inline]
    pub fn cloner(&self) -> Cloner<T> {
        Cloner(Some(T::clone))
    }
}

impl<T> Deref for Probe<T> {
    type Target = NoClone<T>;

    #[inline]
    fn deref(&self) -> &NoClone<T> {
        &self.0
    }
}

impl<T> NoClone<T> {
    #[inline]
    pub fn cloner(&self) -> Cloner<T> {
        Cloner(None)
    }
}

#[diagnostic::on_unimplemented(
    message = "[boundary] this copies a `{Self}`, which is not `Clone`",
    label = "copied here",
    note = "keep it in a cell: `rust(cell) {{ ... }}` lends the content, and `take(cell)` gives it up without a copy"
)]
pub trait Copied {}

#[diagnostic::do_not_recommend]
impl<T: Clone> Copied for T {}

/// Compiles only if `T` is `Clone`.
#[inline]
pub fn copied<T: Copied>(_: Cloner<T>) {}

#[diagnostic::on_unimplemented(
    message = "mismatched types: expected `String` or `&str`, found `{Self}`",
    label = "the snippet expects a `Str` here"
)]
pub trait Text {
    fn into_string(self) -> String;
}

impl Text for String {
    #[inline]
    fn into_string(self) -> String {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<T: AsRef<str> + ?Sized> Text for &T {
    #[inline]
    fn into_string(self) -> String {
        self.as_ref().to_owned()
    }
}

/// Takes in a `Str`.
#[inline]
pub fn text(value: impl Text) -> String {
    value.into_string()
}

/// A boxed Rust value.
pub(crate) struct Foreign<T> {
    pub value: T,
    pub cloner: Cloner<T>,
}

pub(crate) trait Data {
    fn duplicate(&self) -> Box<dyn Data>;
    fn as_any(&mut self) -> &mut dyn Any;
    fn into_any(self: Box<Self>) -> Box<dyn Any>;
}

impl<T: 'static> Data for Foreign<T> {
    fn duplicate(&self) -> Box<dyn Data> {
        Box::new(Foreign { value: self.cloner.copy(&self.value), cloner: self.cloner })
    }

    fn as_any(&mut self) -> &mut dyn Any {
        self
    }

    fn into_any(self: Box<Self>) -> Box<dyn Any> {
        self
    }
}
