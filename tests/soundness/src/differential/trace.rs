//! Holds the lines that a compiled program prints against the interpreter's, and against the rules for drops.
//!
//! The interpreter does not say where a value is cloned, nor where one is dropped that no cell holds. For those
//! lines there are only the rules here, and the comparison of the layouts.

use super::fault::{Flaw, Symptom};
use crate::boundary::Expected;
use std::collections::BTreeSet;

/// Whether this is the panic of a generic function that copies a value which is not `Clone`.
pub fn is_copy_panic(line: &str) -> bool {
    line.starts_with("panic: ") && line.contains("which is not `Clone`")
}

/// The label and the number of the copy, in `new Ticket(3)`, `clone Ticket(3) 1` or `drop Ticket(3) 1`.
fn instance<'t>(line: &'t str, verb: &str) -> Option<(&'t str, &'t str)> {
    let rest = line.strip_prefix(verb)?.strip_prefix(' ')?;
    Some(rest.split_once(' ').unwrap_or((rest, "0")))
}

/// The lines are the expected ones, with clones and drops between them, up to a panic for a copy.
pub fn follows<'e>(trace: &str, expected: impl IntoIterator<Item = &'e Expected>) -> Result<(), Flaw> {
    let (mut expected, mut dropped) = (expected.into_iter().peekable(), Vec::new());
    for (index, line) in trace.lines().map(Some).chain([None]).enumerate() {
        match line {
            Some(line) if is_copy_panic(line) => break,
            Some(line) if instance(line, "clone").is_some() => continue,
            Some(line) if instance(line, "drop").is_some() => {
                dropped.extend(instance(line, "drop").map(|(label, _)| label));
                continue;
            }
            _ => {}
        }
        let number = index + 1;
        let symptom = |usual| match line {
            Some(line) if line.starts_with("panic: ") => Symptom::Panic(line.into()),
            _ => usual,
        };
        while let Some(Expected::Drop(label)) = expected.next_if(|next| matches!(next, Expected::Drop(_))) {
            let Some(position) = dropped.iter().position(|other| **other == **label) else {
                return Err((
                    symptom(Symptom::LateDrop),
                    format!("{label} should be dropped just before line {number}"),
                ));
            };
            dropped.swap_remove(position);
        }
        dropped.clear();
        let wanted = if let Some(Expected::Line(wanted)) = expected.next() { Some(wanted.as_str()) } else { None };
        if line != wanted {
            let [line, wanted] = [line, wanted].map(|line| line.unwrap_or("the end"));
            return Err((symptom(Symptom::WrongLine), format!("line {number} is `{line}`, and should be `{wanted}`")));
        }
    }
    Ok(())
}

/// The lines, with each run of clones and drops sorted, and without the numbers of the copies.
pub fn unordered(trace: &str) -> Vec<&str> {
    let is_unforeseen = |line: &str| instance(line, "clone").or(instance(line, "drop")).is_some();
    let mut lines: Vec<_> = trace.lines().collect();
    for run in lines.split_mut(|line| !is_unforeseen(line)) {
        run.iter_mut().for_each(|line| *line = line.trim_end_matches(|c: char| c.is_ascii_digit()));
        run.sort_unstable();
    }
    lines
}

/// Each Rust value is dropped once, and is not seen or cloned afterwards.
pub fn balances(trace: &str) -> Result<(), Flaw> {
    let mut live = BTreeSet::new();
    for (line, number) in trace.lines().zip(1..) {
        let mut labels = line.split_inclusive([' ', ')']).map(|word| word.trim_start_matches('('));
        let is_label = |word: &str| word.starts_with("Token(") || word.starts_with("Ticket(");
        if instance(line, "new").is_none()
            && let Some(gone) = labels.find(|&word| is_label(word) && live.iter().all(|&(label, _)| label != word))
        {
            return Err((Symptom::UseAfterDrop, format!("line {number} has {gone}, which has been dropped")));
        }
        live.extend(instance(line, "new").or(instance(line, "clone")));
        if instance(line, "drop").is_some_and(|dropped| !live.remove(&dropped)) {
            return Err((Symptom::UseAfterDrop, format!("line {number} drops a value again")));
        }
    }
    live.first().map_or(Ok(()), |(label, _)| Err((Symptom::Leak, format!("{label} is never dropped"))))
}
