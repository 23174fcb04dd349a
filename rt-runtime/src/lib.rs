//! What the expansions of `rt!` run on: tagged cells, and the forms that values take where their code or their type is
//! not known.
//!
//! Only [`Handle`] is for users, who know it as `rt::Handle`. The rest serves the one version of `rt-lang` that pins
//! this crate.

mod any;
mod cell;
mod copier;
mod function;
mod graveyard;
mod handle;
mod native;
mod primitive;
mod release;
mod run;
mod text;
mod top;

pub use handle::Handle;

/// Everything that an expansion names. It never names `std`, which its caller may have shadowed.
#[doc(hidden)]
pub mod expansion {
    pub use crate::any::{Any, Foreign, Tag};
    pub use crate::cell::Cell;
    pub use crate::copier::{Copier, NotClone, Probe, copied, copy};
    pub use crate::function::Function;
    pub use crate::handle::{Handle, handle};
    pub use crate::native::{Knot, Witness, same, stop};
    pub use crate::primitive::Either::{self, Left, Right};
    pub use crate::primitive::{
        Never, Once, add, div, drop, fail, mul, neg, never, no_result, rem, run, sub, unreachable,
    };
    pub use crate::primitive::{print, print_unit};
    pub use crate::release::Release;
    pub use crate::run::Run;
    pub use crate::text::{append, concat, is_text, text};
    pub use crate::top::Top;
    pub use std::boxed::Box;
    pub use std::clone::Clone;
    pub use std::convert::identity;
    pub use std::hint::black_box;
    pub use std::include_bytes;
    pub use std::marker::{Copy, PhantomData, Sized};
    pub use std::ops::{Fn, FnOnce};
    pub use std::option::Option::{None, Some};
    pub use std::primitive::{self, bool, i64};
    pub use std::rc::Rc;
    pub use std::result::Result::{Err, Ok};
    pub use std::string::String;
    pub use std::sync::Arc;
}
