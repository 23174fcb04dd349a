//! Decides whether what became of a program, in both layouts, is right.

use super::batch::Fate;
use super::fault::{Fault, Flaw, Symptom};
use super::sample::{Layout, Sample};
use super::trace;
use crate::boundary::{Expected, Feature};

/// What may become of an accepted program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Runs,
    /// It copies a value that is not `Clone`, and rustc says so.
    CopyIsRefused,
    /// It does so in a generic function that is unknown at its call.
    CopyPanics,
}

/// How many lines of a trace are shown. A program that does not end prints millions.
const SHOWN_LINES: usize = 200;

pub fn judge(sample: &Sample, chosen: &Fate, general: &Fate) -> Result<Verdict, Fault> {
    let fault_in = |layout| move |(symptom, detail)| Fault { layout, symptom, detail };
    let verdict = judge_alone(sample, chosen).map_err(fault_in(Layout::Chosen))?;
    let other = judge_alone(sample, general).map_err(fault_in(Layout::General))?;
    let flaw = match (chosen, general) {
        _ if (verdict, other) == (Verdict::CopyIsRefused, Verdict::CopyPanics) && has_view(sample) => {
            return Ok(verdict);
        }
        _ if verdict != other => (Symptom::VerdictsDiffer, format!("{verdict:?} if chosen, {other:?} if general")),
        (Fate::Ran { trace: chosen, .. }, Fate::Ran { trace: general, .. })
            if !traces_agree(sample, chosen, general) =>
        {
            let number = chosen.lines().zip(general.lines()).take_while(|(one, other)| one == other).count() + 1;
            let (chosen, general) = (row(chosen), row(general));
            (
                Symptom::TracesDiffer,
                format!("the layouts differ at line {number}\nchosen:  {chosen}\ngeneral: {general}"),
            )
        }
        _ => return Ok(verdict),
    };
    Err(fault_in(Layout::General)(flaw))
}

/// The general layout may learn only at run time what is copied through a read-only view of a cell.
fn has_view(sample: &Sample) -> bool {
    sample.source.contains("Ref[Nothing .. ")
}

/// The sides of a `par` clone and drop in no fixed order.
fn traces_agree(sample: &Sample, one: &str, other: &str) -> bool {
    one == other || sample.features.contains(&Feature::Forks) && trace::unordered(one) == trace::unordered(other)
}

fn judge_alone(sample: &Sample, fate: &Fate) -> Result<Verdict, Flaw> {
    let has_token = sample.source.contains("Token");
    let (trace, crash) = match fate {
        Fate::Refused(complaints) => {
            let is_about_copy = |complaint: &&String| has_token && complaint.contains("[boundary] this copies a");
            return match complaints.iter().find(|complaint| !is_about_copy(complaint)) {
                Some(other) => Err((Symptom::Refused(gist(other)), complaints.join("\n"))),
                None => Ok(Verdict::CopyIsRefused),
            };
        }
        Fate::Ran { trace, crash } => (trace, crash),
    };
    let with_trace = |(symptom, detail): Flaw| (symptom, format!("{detail}\nprinted: {}", row(trace)));
    if let Some(crash) = crash {
        return Err(with_trace((Symptom::Crash, crash.trim().into())));
    }
    let expected = sample.expected.iter().filter(|expected| is_certain(sample, expected));
    trace::follows(trace, expected).and_then(|()| trace::balances(trace)).map_err(with_trace)?;
    match trace.lines().find(|line| trace::is_copy_panic(line)) {
        None => Ok(Verdict::Runs),
        Some(_) if has_token => Ok(Verdict::CopyPanics),
        Some(line) => Err(with_trace((Symptom::Panic(line.into()), "every value here is `Clone`".into()))),
    }
}

/// The interpreter takes every copy for a value of its own, and so foresees some drops that need not happen there.
fn is_certain(sample: &Sample, expected: &Expected) -> bool {
    let Expected::Drop(label) = expected else { return true };
    // A value at `Top` may be shared, or dropped as it gets there.
    let may_be_top = sample.source.contains("Top");
    // An unknown function's copy of a token need not panic until it is looked at, and holds nothing.
    let may_be_blank = label.starts_with("Token") && sample.features.contains(&Feature::ReadsGeneric);
    !may_be_top && !may_be_blank
}

/// `5:1: error[E0308]: mismatched types: expected ...` without its position, and up to its first name or type.
fn gist(complaint: &str) -> String {
    let message = complaint.trim_start_matches(|c: char| c.is_ascii_digit() || c == ':' || c == ' ');
    message.split(['`', '\n']).next().unwrap_or_default().trim().into()
}

fn row(trace: &str) -> String {
    trace.lines().take(SHOWN_LINES).collect::<Vec<_>>().join(" | ")
}
