//! The compiler behind `rt!`: tokens become a [`syntax`] tree, [`check`] turns that into a [`typed`] tree or into
//! [`diagnostic`]s, and [`lower`] lays it out for Rust.
//!
//! This crate serves `rt-lang` and `rt-teach`, which pin its exact version. It has no stable interface of its own.

pub mod check;
pub mod cps;
pub mod diagnostic;
pub mod explanation;
#[cfg(feature = "tools")]
pub mod interpret;
pub mod limits;
pub mod lower;
pub mod plan;
mod settle;
pub mod span;
pub mod syntax;
pub mod typed;
