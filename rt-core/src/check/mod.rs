//! The type and effect checker. Functions are named after the rules of *Free to Move* that they implement;
//! `docs/architecture.md` has the map, and the places where the checker departs from the printed rules.
//!
//! Each folder knows only those before it: `types`, `relations`, `written`, `rules`, `report`.

mod relations;
mod report;
mod rules;
mod types;
mod written;

use crate::diagnostic::Diagnostic;
use crate::explanation::Explanation;
use crate::span::Span;
use crate::syntax::ast;
use crate::{cps, settle, typed};
use rules::{Checker, Purpose};
use std::cmp::Reverse;
use std::collections::HashMap;

/// How often a program is checked, at most, while the contents of its cells grow.
const RUNS: usize = 5;

/// Checks a snippet whose value passes to Rust. Errors that parsing reported are not repeated.
pub fn check(program: &ast::Program) -> Result<typed::Program, Vec<Diagnostic>> {
    let (typed, explanation) = run(program, Purpose::Export, false);
    typed.map(settle::settled).ok_or(explanation.diagnostics)
}

/// Checks a program whose value stays in the language, so that it may have any type, and its claim if it has one.
/// A wrong claim is a `type` or `effect` error that shows what was inferred.
pub fn verify(program: &ast::Program) -> Vec<Diagnostic> {
    run(program, Purpose::Verify(program.claim.as_ref()), false).1.diagnostics
}

/// Like [`verify`], and records what was inferred for each statement.
pub fn explain(program: &ast::Program) -> Explanation {
    run(program, Purpose::Verify(program.claim.as_ref()), true).1
}

/// By the span of each call, how many type applications are left out between its callee and its arguments. A rejected
/// program has an entry for each call whose callee has a function type.
pub fn omitted_applications(program: &ast::Program) -> HashMap<Span, usize> {
    let Ok(transformed) = cps::transform(program) else { return HashMap::new() };
    let program = transformed.as_ref().unwrap_or(program);
    let (checker, _) = best_run(program, Purpose::Verify(None), false);
    checker.omitted_applications().into_iter().collect()
}

fn run(program: &ast::Program, purpose: Purpose, explaining: bool) -> (Option<typed::Program>, Explanation) {
    let transformed = match cps::transform(program) {
        Ok(transformed) => transformed,
        Err(diagnostics) => return (None, Explanation { statements: Vec::new(), diagnostics }),
    };
    let program = transformed.as_ref().unwrap_or(program);
    let (checker, typed) = best_run(program, purpose, explaining);
    let (accepted, explanation) = checker.finish();
    (accepted.then_some(typed), explanation)
}

/// The last of the runs that have the fewest errors.
fn best_run(program: &ast::Program, purpose: Purpose, explaining: bool) -> (Checker, typed::Program) {
    let mut next = Some(Checker::new(program, explaining, report::diagnose));
    let runs = std::iter::from_fn(|| {
        let mut checker = next.take()?;
        let typed = match &program.class {
            Some(class) => checker.class(&program.body, class),
            None => checker.program(&program.body, purpose),
        };
        next = checker.successor(program);
        Some((checker, typed))
    });
    runs.take(RUNS).max_by_key(|(checker, _)| Reverse(checker.error_count())).expect("there is a first run")
}
