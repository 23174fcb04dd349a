//! The comparison with rustc notices each fault that it is meant to.

use rt_soundness::boundary::{Expected, Feature};
use rt_soundness::differential::{Fate, Layout, Sample, Symptom, Verdict, judge, run_batch};
use rt_soundness::generate::Family;

const RIGHT: &str = "new Token(1)|new Token(2)|drop Token(1) 0|see 1|drop Token(2) 0";
const COPY_ERROR: &str = "3:5: error[E0277]: [boundary] this copies a `Token`";
const COPY_PANIC: &str = "new Token(1)|panic: a `Token`, which is not `Clone`|drop Token(1) 0";

fn sample(source: &str) -> Sample {
    let line = |text: &str| Expected::Line(text.into());
    let expected = vec![line("new Token(1)"), line("new Token(2)"), Expected::Drop("Token(1)".into()), line("see 1")];
    let (source, driver) = (source.into(), String::new());
    Sample { family: Family::Boundary, seed: 0, source, driver, expected, features: [].into() }
}

fn ran(lines: &str) -> Fate {
    Fate::Ran { trace: lines.replace('|', "\n"), crash: None }
}

fn refused(complaints: &[&str]) -> Fate {
    Fate::Refused(complaints.iter().map(ToString::to_string).collect())
}

fn judged(chosen: &Fate, general: &Fate) -> Result<Verdict, (Layout, Symptom)> {
    judge(&sample("Token"), chosen, general).map_err(|fault| (fault.layout, fault.symptom))
}

#[test]
fn each_wrong_run_has_its_symptom() {
    let wrong = [
        (ran(&RIGHT.replace("see 1", "see 2")), Symptom::WrongLine),
        (ran(&RIGHT.replace("see 1|", "")), Symptom::WrongLine),
        (ran(&format!("{RIGHT}|see 1")), Symptom::WrongLine),
        (ran(&RIGHT.replace("see 1", "panic: oops")), Symptom::Panic("panic: oops".into())),
        (ran(&RIGHT.replace("drop Token(1) 0|see 1", "see 1|drop Token(1) 0")), Symptom::LateDrop),
        (ran(&RIGHT.replace("|drop Token(2) 0", "")), Symptom::Leak),
        (ran(&RIGHT.replace("see 1", "see 1|clone Token(2) 1")), Symptom::Leak),
        (ran(&format!("{RIGHT}|drop Token(2) 0")), Symptom::UseAfterDrop),
        (ran(&format!("{RIGHT}|clone Token(1) 1")), Symptom::UseAfterDrop),
        (Fate::Ran { trace: RIGHT.replace('|', "\n"), crash: Some("signal 6".into()) }, Symptom::Crash),
        (refused(&[COPY_ERROR, "4:1: warning: unused `x`"]), Symptom::Refused("warning: unused".into())),
    ];
    assert_eq!(judged(&ran(RIGHT), &ran(RIGHT)), Ok(Verdict::Runs));
    for (fate, symptom) in wrong {
        assert_eq!(judged(&fate, &ran(RIGHT)), Err((Layout::Chosen, symptom.clone())));
        assert_eq!(judged(&ran(RIGHT), &fate), Err((Layout::General, symptom)));
    }
}

#[test]
fn the_layouts_must_agree() {
    let earlier = ran(&RIGHT.replace("see 1|drop Token(2) 0", "drop Token(2) 0|see 1"));
    assert_eq!(judged(&earlier, &earlier), Ok(Verdict::Runs));
    assert_eq!(judged(&ran(RIGHT), &earlier), Err((Layout::General, Symptom::TracesDiffer)));
    assert_eq!(judged(&refused(&[COPY_ERROR]), &ran(COPY_PANIC)), Err((Layout::General, Symptom::VerdictsDiffer)));
}

#[test]
fn only_the_general_layout_may_be_late_to_see_a_copy_through_a_view() {
    let (sample, refusal, panic) = (sample("Ref[Nothing .. Rust[Token]]"), refused(&[COPY_ERROR]), ran(COPY_PANIC));
    assert_eq!(judge(&sample, &refusal, &panic).ok(), Some(Verdict::CopyIsRefused));
    assert!(judge(&sample, &panic, &refusal).is_err() && judge(&sample, &refusal, &ran(RIGHT)).is_err());
}

#[test]
fn only_a_program_that_forks_may_drop_in_another_order() {
    let one = RIGHT.replace("see 1|drop Token(2) 0", "drop Token(2) 0|see 1");
    let other = one.replace("drop Token(1) 0|drop Token(2) 0", "drop Token(2) 0|drop Token(1) 0");
    let forking = Sample { features: [Feature::Forks].into(), ..sample("Token") };
    assert!(judge(&forking, &ran(&one), &ran(&other)).is_ok());
    assert!(judge(&forking, &ran(&one), &ran(RIGHT)).is_err());
    assert_eq!(judged(&ran(&one), &ran(&other)), Err((Layout::General, Symptom::TracesDiffer)));
}

#[test]
fn a_drop_may_come_later_only_where_the_cell_may_hold_an_empty_copy() {
    let late = ran(&RIGHT.replace("drop Token(1) 0|see 1", "see 1|drop Token(1) 0"));
    let leaky = ran(&RIGHT.replace("drop Token(1) 0|", ""));
    for sample in [sample("Token Top"), Sample { features: [Feature::ReadsGeneric].into(), ..sample("Token") }] {
        assert!(judge(&sample, &late, &late).is_ok());
        assert_eq!(judge(&sample, &leaky, &leaky).unwrap_err().symptom, Symptom::Leak);
    }
}

#[test]
fn only_a_program_with_a_token_may_fail_to_copy() {
    for (fate, verdict) in [(refused(&[COPY_ERROR]), Verdict::CopyIsRefused), (ran(COPY_PANIC), Verdict::CopyPanics)] {
        assert_eq!(judged(&fate, &fate), Ok(verdict));
        assert!(judge(&sample("Ticket"), &fate, &fate).is_err());
    }
}

#[test]
fn a_program_that_fails_does_not_hide_its_batch() {
    let bodies = [
        "look(&0 + true)",
        "look(&1)",
        // This error is in another file, and so names no module.
        "include!(\"../Cargo.toml\")",
        "look(&3); std::process::exit(3)",
    ];
    let fates = run_batch("mixed-batch", &bodies.map(|body| format!("pub fn program() {{ {body} }}"))).unwrap();
    let [Fate::Refused(mistyped), Fate::Ran { trace, crash: None }, Fate::Refused(stray), Fate::Ran { crash, .. }] =
        &fates[..]
    else {
        panic!("{fates:?}")
    };
    assert!(mistyped[0].contains("cannot add") && stray[0].contains("Cargo.toml"), "{fates:?}");
    assert!(trace == "see 1\n" && crash.is_some(), "{fates:?}");
}
