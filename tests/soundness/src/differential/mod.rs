//! Compiles accepted programs with rustc, in two layouts, and holds their runs against the interpreter and against
//! each other.

mod batch;
mod fault;
mod judge;
mod report;
mod sample;
mod trace;

pub use batch::{Fate, run_batch};
pub use fault::{Fault, Symptom};
pub use judge::{Verdict, judge};
pub use report::{Failure, Report};
pub use sample::{Layout, Sample, samples, samples_with_par};

use crate::generate::Generated;
use rt_core::syntax::ast::Program;
use std::{io, slice};

/// How many programs share a crate.
const BATCH: usize = 125;

/// `name` names the scratch crate.
pub fn compare<'s>(name: &str, samples: &'s [Sample]) -> io::Result<Report<'s>> {
    let mut report = Report::default();
    for batch in samples.chunks(BATCH) {
        let functions = |sample: &'s Sample| sample.layouts().iter().map(|layout| sample.function(*layout));
        let mut fates = run_batch(name, &Vec::from_iter(batch.iter().flat_map(functions)))?.into_iter();
        for sample in batch {
            let fates: Vec<_> = fates.by_ref().take(sample.layouts().len()).collect();
            report.add(sample, judge(sample, &fates[0], fates.get(1).unwrap_or(&fates[0])));
        }
    }
    Ok(report)
}

/// A smaller program that fails in the same way, if this one fails. Each edit that the checker accepts costs a build.
pub fn shrink(name: &str, generated: &Generated) -> io::Result<Option<Sample>> {
    let failure_of = |sample: &Sample| compare(name, slice::from_ref(sample)).map(|it| it.failures.into_keys().next());
    let Some(failure) = Sample::of(generated).as_ref().map(failure_of).transpose()?.flatten() else { return Ok(None) };
    let edited = |program: &Program| Sample::of(&generated.with_program(program));
    let small = crate::shrink::shrink(generated.program.clone(), |program| {
        edited(program).is_some_and(|sample| matches!(failure_of(&sample), Ok(Some(other)) if other == failure))
    });
    Ok(edited(&small))
}
