//! What the expansions of `rt!` run on: generation-tagged cells, and the boxed form of values.
//!
//! Only [`Handle`] is for users, who know it as `rt::Handle`. The rest serves the one version of `rt-lang` that pins
//! this crate.

#![forbid(unsafe_code)]

mod export;
mod foreign;
mod loan;
mod local;
mod primitive;
mod store;
mod value;

pub use export::Handle;

/// Everything that an expansion names. It never names `std`, which its caller may have shadowed.
#[doc(hidden)]
pub mod expansion {
    pub use crate::export::{Once, SharedStore, Storeless, handle};
    pub use crate::foreign::{Cloner, Probe, copied, text};
    pub use crate::loan::{Lender, Loan};
    pub use crate::local::{CopyLocal, Local};
    pub use crate::primitive::Either::{self, Left, Right};
    pub use crate::primitive::{add, concat, div, fail, mul, neg, print, print_unit, rem, run, sub, unreachable};
    pub use crate::store::{Cell, Release, Store};
    pub use crate::value::Value;
    pub use std::clone::Clone;
    pub use std::hint::black_box;
    pub use std::include_bytes;
    pub use std::marker::Copy;
    pub use std::mem::drop;
    pub use std::ops::Fn;
    pub use std::primitive::{bool, i64};
    pub use std::rc::Rc;
    pub use std::string::String;
    pub use std::vec::Vec;
}
