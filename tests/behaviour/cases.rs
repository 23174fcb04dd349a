//! The files of cases, through the macro and rustc.

#[path = "../soundness/src/cases.rs"]
#[expect(dead_code, reason = "only the interpreter can tell whether a rejected case touches a dead cell")]
mod reader;

use crate::support::{CHECKOUT, Scratch};
use reader::{Case, Verdict};
use std::path::Path;

const LINTS: &str = "#![forbid(unsafe_code)]\n#![deny(warnings, clippy::pedantic)]";

fn cases(accepted: bool) -> Vec<Case> {
    let mut cases = reader::read_all(&Path::new(CHECKOUT).join("tests/cases"));
    cases.retain(|case| matches!(case.verdict, Verdict::Value(_)) == accepted);
    assert!(cases.len() > 40, "the cases are missing");
    cases
}

fn module(case: &Case) -> String {
    case.name.replace(|c: char| !c.is_ascii_alphanumeric(), "_")
}

/// A program with a file for each case, in which the snippet keeps its line numbers.
fn program(name: &str, cases: &[Case]) -> Scratch {
    let scratch = Scratch::new(name);
    let (mut modules, mut calls) = (String::new(), String::new());
    for case in cases {
        let (Case { name, source, .. }, module) = (case, module(case));
        let code = format!("pub fn run() {{ let value = rt::rt! {{ {source} }}; println!(\"{name} {{value:?}}\"); }}");
        scratch.write(&format!("src/{module}.rs"), code);
        modules += &format!("mod {module};\n");
        calls += &format!("{module}::run();\n");
    }
    scratch
        .write("src/main.rs", format!("{LINTS}\n{modules}#[allow(clippy::too_many_lines)]\nfn main() {{\n{calls}}}\n"));
    scratch
}

#[test]
fn accepted_cases_give_their_values() {
    let cases = cases(true);
    let printed = program("accepted-cases", &cases).run();
    for case in &cases {
        let Verdict::Value(expected) = &case.verdict else { unreachable!() };
        let found = printed.lines().find_map(|line| line.strip_prefix(&case.name)?.strip_prefix(' '));
        assert_eq!(found, Some(expected.as_str()), "{}", case.name);
    }
}

#[test]
fn accepted_cases_pass_clippy() {
    program("linted-cases", &cases(true)).assert_passes_clippy();
}

#[test]
fn rejected_cases_have_their_codes_on_their_lines() {
    let cases = cases(false);
    let errors = program("rejected-cases", &cases).errors();
    let mut failures = Vec::new();
    for case in &cases {
        let file = format!("src/{}.rs:", module(case));
        let errors: Vec<_> = errors.iter().filter_map(|error| error.strip_prefix(&file)).collect();
        // An error without a code is one that rustc added to ours.
        let found: Option<Vec<_>> = errors.iter().map(|error| code_and_line(error)).collect();
        if !found.is_some_and(|found| found.iter().any(|&(code, line)| case.expects_error(code, line))) {
            failures.push(format!("{}: {errors:#?}", case.name));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

/// Reads `line:column: error: [code] message`.
fn code_and_line(error: &str) -> Option<(&str, usize)> {
    let code = error.split_once(": error: [")?.1.split_once(']')?.0;
    Some((code, error.split_once(':')?.0.parse().ok()?))
}
