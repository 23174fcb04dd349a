//! The cases that the macro accepts and rustc rejects. `TRYBUILD=overwrite cargo test --test ui rustc::` re-records them.
//!
//! A case's `.errors` file gives each error's line, column and code, and the source from there on. If the words are
//! ours, which reach rustc through `diagnostic::on_unimplemented`, they follow:
//!
//! ```text
//! 7:9 E0277 at: !cell
//!     message: [boundary] this copies a `Connection`, which is not `Clone`
//!     label: copied here
//! ```

use crate::compile::{self, Diagnostic, Rejected};
use crate::{RUSTC_FOLDER, cases_in, generated_name, root};
use std::collections::BTreeSet;
use std::path::Path;
use std::sync::LazyLock;
use std::{env, fs};

/// How our own messages start.
const OUR_MESSAGES: [&str; 2] = ["[", "mismatched types: expected `String` or `&str`"];

static CASES: LazyLock<Vec<Rejected>> = LazyLock::new(|| compile::rejected(cases_in(&root().join(RUSTC_FOLDER))));

#[test]
fn errors_are_as_recorded() {
    let overwrite = env::var_os("TRYBUILD").is_some_and(|mode| mode == "overwrite");
    let mut differences = String::new();
    for case in &*CASES {
        let (path, found) = (case.program.with_extension("errors"), record(case));
        let recorded = fs::read_to_string(&path).unwrap_or_default();
        if recorded.lines().eq(found.lines()) {
            continue;
        }
        if overwrite {
            fs::write(path, found).unwrap();
        } else {
            let said: Vec<_> = case.errors.iter().map(|error| &error.message).collect();
            differences +=
                &format!("{}\nrecorded:\n{recorded}found:\n{found}rustc said: {said:#?}\n\n", path.display());
        }
    }
    assert!(differences.is_empty(), "{differences}If that is right, run this again with TRYBUILD=overwrite.");
}

/// Notes are exempt: rustc adds some that give the path of a runtime function, whatever the expansion does.
#[test]
fn messages_mention_no_generated_name() {
    for case in &*CASES {
        for error in &case.errors {
            for text in error.spans.iter().filter_map(|span| span.label.as_ref()).chain([&error.message]) {
                assert_eq!(generated_name(text), None, "{}: {text}", case.program.display());
            }
        }
    }
}

/// The errors in the order of their places, each once: their order and how often they repeat are rustc's affair.
fn record(case: &Rejected) -> String {
    let source = fs::read_to_string(&case.program).unwrap();
    let errors: BTreeSet<_> =
        case.errors.iter().map(|error| (place(error, &case.program), code(error), our_words(error))).collect();
    let mut record = String::new();
    for ((line, column), code, words) in errors {
        let rest: String = source.lines().nth(line - 1).unwrap().chars().skip(column - 1).collect();
        record += &format!("{line}:{column} {code} at: {rest}\n{words}");
    }
    record
}

/// The line and column in the user's file.
fn place(error: &Diagnostic, program: &Path) -> (usize, usize) {
    let primary = error.spans.iter().filter(|span| span.is_primary);
    let in_program = primary.filter_map(|span| span.and_callers().find(|span| span.file_name == program));
    let first = in_program.map(|span| (span.line_start, span.column_start)).min();
    first.unwrap_or_else(|| panic!("this error does not point into {}: {}", program.display(), error.message))
}

fn code(error: &Diagnostic) -> &str {
    match error.code.as_ref().map_or("error", |code| &code.code) {
        // Older toolchains have a code of its own for an unknown type.
        "E0412" => "E0425",
        code => code,
    }
}

fn our_words(error: &Diagnostic) -> String {
    if !OUR_MESSAGES.iter().any(|start| error.message.starts_with(start)) {
        return String::new();
    }
    let mut words = format!("    message: {}\n", error.message);
    for label in error.spans.iter().filter(|span| span.is_primary).filter_map(|span| span.label.as_ref()) {
        words += &format!("    label: {label}\n");
    }
    for note in error.children.iter().filter(|child| is_our_note(child)) {
        words += &format!("    note: {}\n", note.message);
    }
    words
}

/// rustc's own notes on a missing trait point at code, or say what required it.
fn is_our_note(child: &Diagnostic) -> bool {
    child.level == "note" && child.spans.is_empty() && !child.message.starts_with("required ")
}
