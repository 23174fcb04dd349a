//! Pins the errors of the programs in `ui-tests`: our own words in full, and rustc's only by code and place, since its
//! wording changes with the toolchain.
//!
//! | Cases | Record | Module |
//! | --- | --- | --- |
//! | `ui-tests/rustc`, which the macro accepts and rustc rejects | `.errors` | [`rustc`] |
//! | the other folders, whose whole output is ours | `.stderr` | [`ours`] |
//!
//! `TRYBUILD=overwrite cargo test --test ui` rewrites both kinds of record; add `rustc::` for the first kind alone. Read
//! the diff, then run the tests again without the variable, on the oldest supported toolchain too.

mod compile;
mod ours;
mod rustc;

use std::fs;
use std::path::{Path, PathBuf};

const CHECKOUT: &str = env!("CARGO_MANIFEST_DIR");
const RUSTC_FOLDER: &str = "rustc";

fn root() -> PathBuf {
    Path::new(CHECKOUT).join("ui-tests")
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut entries: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    entries.sort();
    entries
}

fn cases_in(folder: &Path) -> Vec<PathBuf> {
    entries(folder).into_iter().filter(|path| path.extension().is_some_and(|it| it == "rs")).collect()
}

fn name(path: &Path) -> &str {
    path.file_stem().unwrap().to_str().unwrap()
}

/// The names that the macro makes up start with two underscores, and mean nothing to a user.
fn generated_name(message: &str) -> Option<&str> {
    message.split(|it: char| !it.is_alphanumeric() && it != '_').find(|word| word.starts_with("__"))
}
