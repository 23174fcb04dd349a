//! The cases that the macro rejects. trybuild pins their whole output.
//!
//! A case's `main` makes the mistake. Its `mended`, if it has one, is the same snippet with the help applied, so the
//! `.stderr` also shows that the help works: it has no error from there.

use crate::{RUSTC_FOLDER, cases_in, entries, generated_name, name, root};
use std::fs;
use std::path::{Path, PathBuf};

#[test]
fn messages_are_as_recorded() {
    let tests = trybuild::TestCases::new();
    for folder in folders() {
        tests.compile_fail(format!("ui-tests/{}/*.rs", name(&folder)));
    }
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
        let start = match name(case.parent().unwrap()) {
            "boundary" | "several" => "error: [".to_string(),
            code => format!("error: [{code}] "),
        };
        for error in recorded(&case).lines().filter(|line| line.starts_with("error") || line.starts_with("warning")) {
            assert!(error.starts_with(&start), "{}: {error}", case.display());
        }
    }
}

#[test]
fn messages_mention_no_generated_name() {
    for case in cases() {
        for line in recorded(&case).lines().filter(|line| !is_source(line)) {
            assert_eq!(generated_name(line), None, "{}: {line}", case.display());
        }
    }
}

/// Whether the line quotes or underlines the source.
fn is_source(line: &str) -> bool {
    line.trim_start_matches(|it: char| it.is_ascii_digit() || it == ' ').starts_with('|')
}

fn folders() -> impl Iterator<Item = PathBuf> {
    entries(&root()).into_iter().filter(|path| path.is_dir() && name(path) != RUSTC_FOLDER)
}

fn cases() -> impl Iterator<Item = PathBuf> {
    folders().flat_map(|folder| cases_in(&folder))
}

fn recorded(case: &Path) -> String {
    fs::read_to_string(case.with_extension("stderr")).unwrap_or_default()
}
