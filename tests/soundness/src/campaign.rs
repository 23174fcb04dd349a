//! Examines the programs of a range of seeds.

use crate::generate::{Family, Generated};
use crate::properties::{Ending, Property, Scrutiny, Violation, examine_generated};
use crate::shrink::shrink;
use rt_core::diagnostic::Code;
use rt_core::syntax::ast::Program;
use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;

/// How many violations of each property are shrunk and shown.
const SHOWN: u64 = 12;

#[derive(Default)]
pub struct Report {
    /// Programs by their first error and by the end of their run.
    pub tally: BTreeMap<(Option<Code>, Ending), u64>,
    /// Accepted programs by how closely they were looked at.
    pub scrutinised: BTreeMap<Scrutiny, u64>,
    pub violations: BTreeMap<Property, u64>,
    pub counterexamples: Vec<Counterexample>,
}

pub struct Counterexample {
    pub seed: u64,
    pub violation: Violation,
    pub source: String,
}

/// The dearer properties are tested on a share of the programs.
fn scrutiny(family: Family, seed: u64) -> Scrutiny {
    match seed % 64 {
        _ if family != Family::Pure => Scrutiny::Outcome,
        0 => Scrutiny::Printing,
        round if round % 4 == 0 => Scrutiny::Statements,
        _ => Scrutiny::Outcome,
    }
}

pub fn run(family: Family, seeds: Range<u64>) -> Report {
    let mut report = Report::default();
    for seed in seeds {
        let scrutiny = scrutiny(family, seed);
        match examine_generated(family.generate(seed), scrutiny) {
            Ok(trial) => {
                *report.scrutinised.entry(scrutiny).or_default() += u64::from(trial.rejection.is_none());
                *report.tally.entry((trial.rejection.map(|error| error.code), trial.ending)).or_default() += 1;
            }
            Err(violation) => {
                let count = report.violations.entry(violation.property).or_default();
                *count += 1;
                if *count <= SHOWN {
                    report.counterexamples.push(counterexample(&family.generate(seed), scrutiny, violation));
                }
            }
        }
    }
    report.counterexamples.sort_by_key(|example| (example.violation.property, example.source.len()));
    report
}

/// The first program that is accepted and then touches a dead or released cell, races, or gets stuck.
pub fn first_unsound(family: Family, mut seeds: Range<u64>) -> Option<Counterexample> {
    seeds.find_map(|seed| {
        let violation = examine_generated(family.generate(seed), Scrutiny::Outcome).err()?;
        let is_unsound = violation.property != Property::NoPanic;
        is_unsound.then(|| counterexample(&family.generate(seed), Scrutiny::Outcome, violation))
    })
}

fn counterexample(generated: &Generated, scrutiny: Scrutiny, found: Violation) -> Counterexample {
    let same_violation = |program: &Program| {
        examine_generated(generated.with_program(program), scrutiny)
            .err()
            .filter(|violation| violation.property == found.property)
    };
    let small = shrink(generated.program.clone(), |program| same_violation(program).is_some());
    Counterexample {
        seed: generated.seed,
        source: generated.with_program(&small).source(),
        violation: same_violation(&small).unwrap_or(found),
    }
}

impl Report {
    pub fn count(&self, wanted: impl Fn(Option<Code>, Ending) -> bool) -> u64 {
        self.tally.iter().filter(|((code, ending), _)| wanted(*code, *ending)).map(|(_, count)| count).sum()
    }

    pub fn programs(&self) -> u64 {
        self.count(|_, _| true) + self.violations.values().sum::<u64>()
    }

    pub fn accepted(&self) -> u64 {
        self.count(|code, _| code.is_none())
    }
}

pub fn percent(part: u64, whole: u64) -> String {
    format!("{:.1}%", 100.0 * part as f64 / whole.max(1) as f64)
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.counterexamples.iter().try_for_each(|example| writeln!(f, "{example}"))?;
        let (programs, accepted) = (self.programs(), self.accepted());
        writeln!(f, "{programs} programs, {accepted} accepted ({})", percent(accepted, programs))?;
        writeln!(f, "accepted programs by scrutiny: {:?}", self.scrutinised)?;
        let endings = [
            Ending::Value,
            Ending::DeadCell,
            Ending::LentCell,
            Ending::Race,
            Ending::Stuck,
            Ending::Panic,
            Ending::OutOfFuel,
        ];
        writeln!(f, "{:16}{}", "", endings.map(|ending| format!("{:>16}", format!("{ending:?}"))).concat())?;
        for row in [None].into_iter().chain(Code::ALL.map(Some)) {
            let counts = endings.map(|ending| format!("{:16}", self.tally.get(&(row, ending)).unwrap_or(&0)));
            writeln!(f, "{:16}{}", row.map_or("accepted", Code::name), counts.concat())?;
        }
        let safe = self.count(|_, ending| ending == Ending::Value);
        let safe_and_accepted = self.count(|code, ending| code.is_none() && ending == Ending::Value);
        writeln!(f, "accepted among those that end in a value: {}", percent(safe_and_accepted, safe))?;
        write!(f, "violations: {} {:?}", self.violations.values().sum::<u64>(), self.violations)
    }
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Violation { property, detail } = &self.violation;
        writeln!(f, "seed {} violates {property:?}: {detail}\n{}", self.seed, self.source.trim_end())
    }
}
