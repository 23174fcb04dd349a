//! Evidence that a program which `rt!` accepts never touches a dead cell. `docs/soundness.md` has the method and the
//! figures.
//!
//! [`generate`] makes programs, [`properties`] holds the checker's verdict against the reference interpreter, and
//! [`campaign`] does so for a range of seeds, [`shrink`]ing what fails. [`differential`] holds the expansion against
//! the interpreter, for which [`boundary`] plays Rust's part. [`garble`] and [`extremes`] try to crash the compiler,
//! and [`mutants`] shows that all this can fail.

pub mod boundary;
pub mod campaign;
pub mod cases;
pub mod differential;
pub mod extremes;
pub mod garble;
pub mod generate;
mod monitor;
pub mod mutants;
pub mod precision;
pub mod properties;
mod releases;
mod scratch;
pub mod shrink;
mod walk;

use std::path::{Path, PathBuf};

fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("this crate is in the workspace's tests")
}

pub fn cases_directory() -> PathBuf {
    workspace().join("tests/cases")
}

/// Parses and resolves a snippet.
pub fn parse(source: &str) -> rt_core::syntax::Parsed {
    rt_core::syntax::parse_text(source, Path::new("snippet"), &cases_directory())
}
