//! The front end: parsing, imports, name resolution, printing and the CPS transform.

mod cps;
mod errors;
mod fragments;
mod grammar;
mod imports;
mod instantiation;
mod limits;
mod mutation;
mod names;

use rt_core::diagnostic::Diagnostic;
use rt_core::syntax::ast::Program;
use rt_core::syntax::{self, Parsed};
use rt_core::{check, interpret};
use std::path::Path;

fn parse(source: &str) -> Parsed {
    syntax::parse_text(source, Path::new("main.rt"), Path::new("no such directory"))
}

fn parse_tokens(source: &str) -> Parsed {
    syntax::parse(source.parse().unwrap(), Path::new("no such directory"))
}

#[track_caller]
fn accepted(parsed: Parsed) -> Program {
    assert_eq!(parsed.diagnostics, [], "{:?}", parsed.sources.files().first().map(|file| &file.text));
    parsed.program
}

/// The program on one line.
fn printed(program: &Program) -> String {
    syntax::print(program).trim_end().replace('\n', " ")
}

/// What the program prints, and then its value.
fn run(program: &Program) -> String {
    let run = interpret::run(program, 1_000_000);
    format!("{}{}", run.output, run.outcome)
}

fn pointed_at<'a>(parsed: &'a Parsed, diagnostic: &Diagnostic) -> &'a str {
    let location = parsed.sources.locate(diagnostic.span).unwrap();
    &location.file.text[location.range]
}

/// The checker runs after errors too, and must not add to them because of what stands in for the faulty code.
fn with_checker(parsed: &Parsed) -> Vec<Diagnostic> {
    [parsed.diagnostics.clone(), check::verify(&parsed.program)].concat()
}

/// `marked` has its mistake between `«` and `»`. `diagnose` must give one error, there, with `wanted` in its text.
#[track_caller]
fn assert_one_error(marked: &str, wanted: &str, diagnose: fn(&Parsed) -> Vec<Diagnostic>) {
    let parsed = parse(&marked.replace(['«', '»'], ""));
    let diagnostics = diagnose(&parsed);
    let [only] = diagnostics.as_slice() else { panic!("{marked}: {diagnostics:#?}") };
    let mut found = parsed.sources.files()[0].text.clone();
    let range = parsed.sources.locate(only.span).unwrap().range;
    found.insert(range.end, '»');
    found.insert(range.start, '«');
    assert_eq!(found, marked, "{only}");
    assert!(only.to_string().contains(wanted), "{marked}: {only}");
}

/// A small generator, so that each seed gives the same test for ever.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }
}
