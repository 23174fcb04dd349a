//! The programs with Rust in them, on the first seeds.

use rt_core::syntax;
use rt_soundness::boundary::Feature;
use rt_soundness::differential::{self, Sample, Verdict};
use rt_soundness::generate::Family;
use rt_soundness::properties::Ending;
use rt_soundness::{campaign, parse};

const COMPILED: usize = 125;

/// The first accepted programs, and a few later ones for the features that those lack.
fn samples() -> Vec<Sample> {
    let mut chosen: Vec<Sample> = Vec::new();
    for sample in differential::samples(Family::Boundary, 0).take(4 * COMPILED) {
        if chosen.len() < COMPILED || sample.features.iter().any(|feature| is_rare(feature, &chosen)) {
            chosen.push(sample);
        }
    }
    chosen
}

fn is_rare(feature: &Feature, samples: &[Sample]) -> bool {
    samples.iter().filter(|sample| sample.features.contains(feature)).count() < 2
}

#[test]
fn accepted_programs_are_safe() {
    let report = campaign::run(Family::Boundary, 0..5_000);
    assert!(report.violations.is_empty(), "{report}");
    assert!(report.accepted() > report.programs() / 4, "the run means little:\n{report}");
    for unsafe_ending in [Ending::DeadCell, Ending::LentCell] {
        let count = report.count(|_, ending| ending == unsafe_ending);
        assert!(count > report.programs() / 50, "too few are unsafe:\n{report}");
    }
}

#[test]
fn expansions_agree_with_the_interpreter_and_each_other() {
    let samples = samples();
    let report = differential::compare("quick-boundary", &samples).unwrap();
    assert!(report.failures.is_empty(), "{report}");
    assert!(report.tally[&Verdict::Runs] > COMPILED as u64 * 4 / 5, "too few compile:\n{report}");
    assert!(report.tally.contains_key(&Verdict::CopyIsRefused), "none copies a token:\n{report}");
}

#[test]
fn the_compiled_programs_reach_every_feature() {
    let samples = samples();
    let rare: Vec<_> = Feature::ALL.iter().filter(|feature| is_rare(feature, &samples)).collect();
    assert!(rare.is_empty(), "{rare:?}");
}

#[test]
fn the_macro_gets_the_program_that_the_interpreter_ran() {
    for seed in 0..1_000 {
        let generated = Family::Boundary.generate(seed);
        assert_eq!(syntax::print(&parse(&generated.source()).program), syntax::print(&generated.program), "{seed}");
    }
}
