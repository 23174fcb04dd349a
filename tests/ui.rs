//! Pins every message as rustc shows it. `TRYBUILD=overwrite cargo test --test ui` rewrites the `.stderr` files.
//!
//! A case's `main` makes the mistake. Its `mended`, if it has one, is the same snippet with the help applied, so the
//! `.stderr` also shows that the help works: it has no error from there.

use std::fs;
use std::path::{Path, PathBuf};

#[test]
fn messages_are_as_recorded() {
    trybuild::TestCases::new().compile_fail("ui-tests/*/*.rs");
}

/// Overwriting the records must not let in an error in a mended snippet.
#[test]
fn mended_snippets_have_no_errors() {
    for case in cases() {
        let source = fs::read_to_string(&case).unwrap();
        let Some(mended) = source.lines().position(|line| line.starts_with("fn mended")) else { continue };
        for place in recorded(&case).lines().filter_map(|line| line.trim_start().strip_prefix("--> ui-tests/")) {
            let line: usize = place.split(':').nth(1).unwrap().parse().unwrap();
            assert!(line <= mended, "the mended snippet has an error at {place}");
        }
    }
}

/// Nor a follow-on error, which would have another code, or none if it came from rustc.
#[test]
fn errors_have_the_code_of_their_folder() {
    for case in cases() {
        let start = match case.parent().unwrap().file_name().unwrap().to_str().unwrap() {
            "boundary" => continue, // rustc has a say there
            "several" => "error: [".to_string(),
            code => format!("error: [{code}] "),
        };
        for error in recorded(&case).lines().filter(|line| line.starts_with("error") || line.starts_with("warning")) {
            assert!(error.starts_with(&start), "{}: {error}", case.display());
        }
    }
}

fn cases() -> Vec<PathBuf> {
    let entries = |folder: &Path| fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let folders = entries(&Path::new(env!("CARGO_MANIFEST_DIR")).join("ui-tests")).filter(|path| path.is_dir());
    folders.flat_map(|folder| entries(&folder)).filter(|path| path.extension().is_some_and(|it| it == "rs")).collect()
}

fn recorded(case: &Path) -> String {
    fs::read_to_string(case.with_extension("stderr")).unwrap_or_default()
}
