//! The properties, on the first seeds.

use rt_core::diagnostic::Code;
use rt_core::syntax;
use rt_soundness::extremes::Fate;
use rt_soundness::generate::Family;
use rt_soundness::properties::{Ending, Scrutiny, examine};
use rt_soundness::shrink::shrink;
use rt_soundness::{campaign, differential, extremes, garble, generate, parse};

#[test]
fn accepted_programs_are_safe() {
    let report = campaign::run(Family::Pure, 0..20_000);
    assert!(report.violations.is_empty(), "{report}");
    let (programs, accepted) = (report.programs(), report.accepted());
    assert!((programs / 4..programs * 3 / 4).contains(&accepted), "the run means little:\n{report}");
    assert!(report.count(|_, ending| ending == Ending::DeadCell) > programs / 10, "too few are unsafe:\n{report}");
    assert!(report.count(|_, ending| ending == Ending::Race) > programs / 100, "too few race:\n{report}");
    assert_eq!(report.count(|code, _| code == Some(Code::Unbound)), 0, "the generator lost a name:\n{report}");
}

#[test]
fn expansions_agree_with_the_interpreter() {
    let samples: Vec<_> = differential::samples(Family::Pure, 0).take(150).collect();
    let report = differential::compare("quick-run", &samples).unwrap();
    assert!(report.failures.is_empty(), "{report}");
}

#[test]
fn expansions_with_par_agree_with_the_interpreter() {
    let shares = [(Family::Pure, 40), (Family::Boundary, 25), (Family::Class, 10)];
    let first = |(family, count)| differential::samples_with_par(family, 0).take(count);
    let samples: Vec<_> = shares.into_iter().flat_map(first).collect();
    let report = differential::compare("quick-par", &samples).unwrap();
    assert!(report.failures.is_empty(), "{report}");
}

#[test]
fn damaged_tokens_never_panic() {
    let failures: Vec<_> = garble::run(0..5_000).iter().map(ToString::to_string).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn extreme_snippets_compile_or_hit_a_limit() {
    for extreme in extremes::all() {
        if let (Fate::Wrong(what), _) = extreme.attempt().unwrap() {
            panic!("{}: {what}", extreme.name);
        }
    }
}

#[test]
fn generated_programs_print_and_parse_back() {
    for seed in 0..1_000 {
        let source = syntax::print(&generate::program(seed));
        assert_eq!(syntax::print(&parse(&source).program), source);
    }
}

#[test]
fn the_generator_covers_every_construct() {
    let all: String = (0..10_000).map(|seed| syntax::print(&generate::program(seed))).collect();
    let constructs = "def |type |if |else|match (|while|for (|break|continue|return|free(|take(|swap(|move |print(|reset|shift|own | .. |Top|Nothing|<:|\
                      fresh|any|self|@pure|@use|@read|@kill|par(|:=|&&|val (|.0|] =>|)(|\
                      struct |enum |Arena| in g|, .. }|val S|for (S|.a(|.a := |List[|Option[|Result[|)?|\
                      .len(|.is_empty(|.get(|.push(|.pop(|.set(|.remove(|.clear(";
    let missing: Vec<_> = constructs.split('|').filter(|construct| !all.contains(construct)).collect();
    assert!(missing.is_empty(), "{missing:?}");
}

#[test]
fn a_parameter_that_has_been_moved_still_covers_what_it_held() {
    let source = "reset { val outer = shift k { val inner = new Ref(0); k(new Ref(inner)) };
        def f() = { val moved = move outer; free(!moved) }; f() }";
    assert!(examine(parse(source).program, Scrutiny::Statements).unwrap().rejection.is_none());
}

#[test]
fn shrinking_leaves_only_the_fault() {
    let source = "val a = new Ref(1); val b = new Ref(2); print(!b); if (true) { b := 3; free(a) } (!b, !a + 1)";
    let touches_dead_cell = |program: &syntax::ast::Program| {
        examine(program.clone(), Scrutiny::Outcome).is_ok_and(|trial| trial.ending == Ending::DeadCell)
    };
    let small = shrink(parse(source).program, touches_dead_cell);
    assert_eq!(syntax::print(&small), syntax::print(&parse("val a = new Ref(1); free(a); !a").program));
}
