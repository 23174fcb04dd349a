//! What the expansions of `rt!` run on: tagged cells, and the forms that values take where their code or their type is
//! not known.
//!
//! Only [`Handle`] is for users, who know it as `rt::Handle`. The rest serves the one version of `rt-lang` that pins
//! this crate.
//!
//! `values` is compiled twice: on the counts and cells of `local`, and on those of `threaded`.

mod cell;
mod copier;
mod handle;
mod local;
mod native;
mod primitive;
mod text;
mod threaded;

pub use handle::Handle;

/// Everything that an expansion names. It never names `std`, which its caller may have shadowed.
#[doc(hidden)]
pub mod expansion {
    pub use crate::common::*;
    pub use crate::local::expansion::*;

    /// The same names, for a snippet that has a `par`.
    pub mod threaded {
        pub use crate::common::*;
        pub use crate::threaded::expansion::*;
    }
}

mod common {
    pub use crate::copier::{Copier, NotClone, Probe, copied, copy};
    pub use crate::handle::{Handle, handle};
    pub use crate::native::{Witness, same, stop};
    pub use crate::primitive::Either::{self, Left, Right};
    pub use crate::primitive::{
        Never, Once, add, div, drop, fail, mul, neg, never, no_result, rem, run, sub, unreachable,
    };
    pub use crate::primitive::{print, print_unit};
    pub use crate::text::{concat, is_text, text};
    pub use std::boxed::Box;
    pub use std::clone::Clone;
    pub use std::convert::identity;
    pub use std::hint::black_box;
    pub use std::include_bytes;
    pub use std::marker::{Copy, PhantomData, Send, Sized, Sync};
    pub use std::ops::{Fn, FnOnce};
    pub use std::option::Option::{self, None, Some};
    pub use std::primitive::{self, bool, i64};
    pub use std::result::Result::{self, Err, Ok};
    pub use std::string::String;
    pub use std::sync::Arc;
    pub use std::vec::Vec;
}
