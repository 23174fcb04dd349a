//! Why programs are rejected whose run ends in a value.

use crate::campaign::percent;
use crate::generate;
use crate::properties::{Ending, FUEL, Scrutiny, examine};
use crate::shrink::shrink;
use crate::walk::{self, Part};
use rt_core::diagnostic::Code;
use rt_core::interpret::{Control, Machine};
use rt_core::syntax;
use rt_core::syntax::ast::Program;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::ops::Range;

/// What is left of a rejected program once it has been shrunk, still safe and still with the same error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cause {
    /// A written qualifier or effect, which the generator guesses.
    Annotation,
    /// No such annotation, but a branch or function that did not run.
    CodeNotRun,
    /// Neither.
    Rule,
}

#[derive(Default)]
pub struct Report {
    safe: u64,
    /// The shrunk programs, each with its error.
    rejected: BTreeMap<(Cause, Code), Vec<String>>,
}

pub fn run(seeds: Range<u64>) -> Report {
    let mut report = Report::default();
    for program in seeds.map(generate::program) {
        let trial = |program: &Program| {
            examine(program.clone(), Scrutiny::Outcome).ok().filter(|trial| trial.ending == Ending::Value)
        };
        let Some(safe) = trial(&program) else { continue };
        report.safe += 1;
        let Some(error) = safe.rejection else { continue };
        // Shrinking can make a type error of its own anywhere, so there the message must stay too.
        let same_error = |program: &Program| {
            let rejection = trial(program).and_then(|trial| trial.rejection);
            rejection.is_some_and(|other| {
                (other.code, other.span) == (error.code, error.span)
                    && (error.code != Code::Type || other.message == error.message)
            })
        };
        let mut small = shrink(program, same_error);
        let error = trial(&small).and_then(|trial| trial.rejection).unwrap_or(error);
        let example = format!("{}\n// [{}] {}", syntax::print(&small).trim_end(), error.code, error.message);
        report.rejected.entry((cause(&mut small), error.code)).or_default().push(example);
    }
    report
}

fn cause(program: &mut Program) -> Cause {
    syntax::resolve(program);
    let mut ran = BTreeSet::new();
    let mut machine = Machine::new(program, FUEL);
    while machine.step().is_some() {
        if let Control::Eval(expr) = machine.control() {
            ran.insert(expr.span);
        }
    }
    drop(machine);
    let mut cause = Cause::Rule;
    walk::block(&mut program.body, &mut |part| match part {
        Part::Items(_) | Part::Effects(Some(_)) => cause = Cause::Annotation,
        Part::TypeParam(param) if param.fresh => cause = Cause::Annotation,
        Part::Expr(expr) if !ran.contains(&expr.span) => cause = cause.min(Cause::CodeNotRun),
        _ => {}
    });
    cause
}

impl Report {
    /// Up to `count` programs for each cause and code.
    pub fn examples(&self, count: usize) -> String {
        let group = |((cause, code), examples): (&(Cause, Code), &Vec<String>)| {
            format!("== {cause:?}, {code}\n\n{}\n\n", examples[..count.min(examples.len())].join("\n\n"))
        };
        self.rejected.iter().map(group).collect()
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rejected = self.rejected.values().map(Vec::len).sum::<usize>() as u64;
        for ((cause, code), examples) in &self.rejected {
            let count = examples.len() as u64;
            writeln!(f, "{:12}{:16}{count:8}{:>8}", format!("{cause:?}"), code.name(), percent(count, rejected))?;
        }
        write!(f, "{} programs end in a value, and {rejected} of them are rejected", self.safe)
    }
}
