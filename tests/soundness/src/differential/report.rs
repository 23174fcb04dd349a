//! What a comparison found.

use super::fault::{Fault, Symptom};
use super::judge::Verdict;
use super::sample::{Layout, Sample};
use crate::boundary::Feature;
use crate::campaign::percent;
use std::collections::BTreeMap;
use std::fmt;

/// How many seeds of each symptom are listed.
const LISTED: usize = 20;

#[derive(Default)]
pub struct Report<'s> {
    pub tally: BTreeMap<Verdict, u64>,
    /// Among the programs that ran to their end as they should.
    pub features: BTreeMap<Feature, u64>,
    /// Smallest first.
    pub failures: BTreeMap<(Symptom, Layout), Vec<Failure<'s>>>,
}

pub struct Failure<'s> {
    pub sample: &'s Sample,
    pub fault: Fault,
}

impl<'s> Report<'s> {
    pub(super) fn add(&mut self, sample: &'s Sample, judgement: Result<Verdict, Fault>) {
        match judgement {
            Ok(verdict) => {
                *self.tally.entry(verdict).or_default() += 1;
                for &feature in sample.features.iter().filter(|_| verdict == Verdict::Runs) {
                    *self.features.entry(feature).or_default() += 1;
                }
            }
            Err(fault) => {
                let alike = self.failures.entry((fault.symptom.clone(), fault.layout)).or_default();
                let rank = alike.partition_point(|other| other.sample.size() <= sample.size());
                alike.insert(rank, Failure { sample, fault });
            }
        }
    }
}

impl fmt::Display for Failure<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Sample { family, seed, .. }, Fault { layout, symptom, detail }) = (self.sample, &self.fault);
        writeln!(f, "// {family:?} seed {seed}, {layout:?} layout: {symptom:?}")?;
        f.write_str(&self.sample.function(*layout))?;
        detail.lines().try_for_each(|line| writeln!(f, "// {line}"))?;
        writeln!(
            f,
            "// expected: {}",
            self.sample.expected.iter().map(ToString::to_string).collect::<Vec<_>>().join(" | ")
        )
    }
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.failures.values().flat_map(|alike| alike.first()).try_for_each(|smallest| writeln!(f, "{smallest}"))?;
        for ((symptom, layout), alike) in &self.failures {
            let seeds: Vec<_> = alike.iter().take(LISTED).map(|failure| failure.sample.seed).collect();
            writeln!(f, "{} x {symptom:?}, {layout:?} layout; the smallest are seeds {seeds:?}", alike.len())?;
        }
        writeln!(f, "programs that ran, by what they did: {:?}", self.features)?;
        let failures = self.failures.values().flatten().count() as u64;
        let programs = self.tally.values().sum::<u64>() + failures;
        write!(f, "{programs} programs")?;
        for (verdict, &count) in &self.tally {
            write!(f, ", {count} {verdict:?} ({})", percent(count, programs))?;
        }
        write!(f, ", {failures} failures")
    }
}
