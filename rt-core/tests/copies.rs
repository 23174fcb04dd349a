//! The search for the copies that need `Clone` ends soon, however functions lead to each other, and misses none.

use rt_core::{check, syntax};
use std::path::Path;

const DEPTH: usize = 40;

/// `copier` copies a Rust value, which counts only if `source` can call it.
fn copies(source: &str) -> usize {
    let source = format!("def copier(x: Rust[String]) = (x, x); {source}");
    let parsed = syntax::parse_text(&source, Path::new("main.rt"), Path::new("no such directory"));
    assert_eq!(parsed.diagnostics, []);
    check::check(parsed.checkable().unwrap()).unwrap().ownership.copies.len()
}

fn levels(level: impl Fn(usize, usize) -> String) -> String {
    (0..DEPTH).map(|below| level(below + 1, below)).collect()
}

#[test]
fn a_function_may_give_itself() {
    assert_eq!(copies("def again(): Top = again; new Ref(again); 0"), 0);
    assert_eq!(copies("def again(): Top = (again, copier); new Ref(again); 0"), 1);
}

#[test]
fn a_stored_function_may_lead_to_another_by_many_ways() {
    let levels = levels(|level, below| format!("def f{level}(): Top = (f{below}, f{below});"));
    assert_eq!(copies(&format!("def f0() = copier; {levels} new Ref(f{DEPTH}); 0")), 1);
}

#[test]
fn a_returned_function_may_lead_to_another_by_many_ways() {
    let levels = levels(|level, below| {
        let either = format!("if (true) f{below} else g{below}");
        format!("def f{level}() = {either}; def g{level}() = {either};")
    });
    assert_eq!(copies(&format!("def f0() = copier; def g0() = copier; {levels} f{DEPTH}")), 1);
}
