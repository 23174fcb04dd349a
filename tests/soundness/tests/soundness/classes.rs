//! The classes of the first seeds.

use rt_soundness::campaign;
use rt_soundness::differential::{self, Verdict};
use rt_soundness::generate::Family;
use rt_soundness::properties::Ending;

#[test]
fn no_order_of_calls_touches_a_dead_cell() {
    let report = campaign::run(Family::Class, 0..3_000);
    assert!(report.violations.is_empty(), "{report}");
    assert!(report.accepted() > report.programs() / 3, "the run means little:\n{report}");
    assert!(report.count(|_, ending| ending == Ending::DeadCell) > report.programs() / 100, "{report}");
}

#[test]
fn objects_do_what_the_interpreter_does() {
    let samples: Vec<_> = differential::samples(Family::Class, 0).take(60).collect();
    let report = differential::compare("quick-classes", &samples).unwrap();
    assert!(report.failures.is_empty(), "{report}");
    assert!(report.tally[&Verdict::Runs] > 50, "too few compile:\n{report}");
    assert!(samples.iter().filter(|sample| sample.driver.contains("value.m")).count() > 50);
}
