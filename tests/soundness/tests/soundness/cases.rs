//! The files of cases, against the interpreter and against the checker without the macro around it.

use rt_core::check::check;
use rt_core::interpret::{Machine, Outcome};
use rt_soundness::cases::{Case, Verdict, read_all};
use rt_soundness::properties::{Scrutiny, examine};
use rt_soundness::{cases_directory, parse};

fn each_case(complaint: impl Fn(&Case) -> Option<String>) {
    let cases = read_all(&cases_directory());
    let failures: Vec<_> =
        cases.iter().filter_map(|case| Some(format!("{}: {}", case.name, complaint(case)?))).collect();
    assert!(cases.len() > 100 && failures.is_empty(), "{} cases fail:\n{}", failures.len(), failures.join("\n"));
}

#[test]
fn the_interpreter_agrees_with_each_case() {
    each_case(|case| {
        // Five million rounds take too long in a debug build.
        let shorten = |text: &str| text.replace("5000000", "50000");
        let program = parse(&shorten(&case.source)).program;
        let outcome = Machine::new(&program, 5_000_000).finish().outcome;
        let agrees = match &case.verdict {
            Verdict::Value(value) => matches!(outcome, Outcome::Value(_)) && outcome.to_string() == shorten(value),
            Verdict::Rejected { touches_dead_cell, .. } => {
                *touches_dead_cell == matches!(outcome, Outcome::DeadCell { .. })
            }
        };
        (!agrees).then(|| outcome.to_string())
    });
}

/// These are refused for what their types allow. Their runs are safe, or never reach the `par`.
const ONLY_MAY_RACE: &[&str] = &[
    "par/parameters-may-alias",
    "par-rules/a-default-function-type-may-write",
    "par-rules/an-allocation-writes-its-arena",
];

#[test]
fn a_case_that_is_refused_for_a_race_has_one() {
    each_case(|case| {
        let Verdict::Rejected { codes, touches_dead_cell: false } = &case.verdict else { return None };
        if *codes != ["race"] {
            return None;
        }
        let program = parse(&case.source).program;
        let outcome = Machine::new(&program, 5_000_000).finish().outcome;
        let is_excused = ONLY_MAY_RACE.contains(&&*case.name);
        (matches!(outcome, Outcome::Race { .. }) == is_excused).then(|| outcome.to_string())
    });
}

#[test]
fn the_checker_agrees_with_each_case() {
    each_case(|case| {
        let parsed = parse(&case.source);
        let errors: Vec<_> =
            parsed.diagnostics.into_iter().chain(check(&parsed.program).err().unwrap_or_default()).collect();
        let line = |span| parsed.sources.locate(span).map_or(0, |location| location.line);
        let agrees = match case.verdict {
            Verdict::Value(_) => errors.is_empty(),
            Verdict::Rejected { .. } => {
                errors.iter().any(|error| case.expects_error(error.code.name(), line(error.span)))
            }
        };
        let describe = |error: &rt_core::diagnostic::Diagnostic| format!("line {}: {error}", line(error.span));
        (!agrees).then(|| errors.first().map_or("accepted".into(), describe))
    });
}

#[test]
fn each_case_has_every_property() {
    each_case(|case| {
        let parsed = parse(&case.source);
        let violation = parsed.diagnostics.is_empty().then(|| examine(parsed.program, Scrutiny::Printing).err())??;
        Some(format!("{violation:?}"))
    });
}
