//! The reference interpreter, beyond the values that the cases pin.

use rt_core::interpret::{self, AccessKind, Death, Event, Location, Machine, Outcome, State, Value};
use rt_soundness::parse;
use std::iter;

const FUEL: u64 = 5_000_000;

fn outcome(source: &str) -> String {
    interpret::run(&parse(source).program, FUEL).outcome.to_string()
}

#[test]
fn a_dead_cell_is_reported_with_both_places() {
    let parsed = parse("val a = new Ref(1);\nval b = move a;\nfree(a);\n!a");
    let run = interpret::run(&parsed.program, FUEL);
    let Outcome::DeadCell { step, span, location, death, killed_at } = run.outcome else { panic!("{run:?}") };
    let line = |span| parsed.sources.locate(span).unwrap().line;
    assert_eq!((step, line(span), line(killed_at)), (run.steps, 4, 2));
    assert_eq!((location, death), (Location(0), Death::Moved { to: Location(1) }));
}

#[test]
fn uses_and_kills_are_recorded_in_order() {
    let program = parse("val a = new Ref(1); a := 2; free(move a)").program;
    let run = interpret::run(&program, FUEL);
    let accesses: Vec<_> = run.store.accesses().iter().map(|access| (access.kind, access.location.0)).collect();
    assert_eq!(accesses, [(AccessKind::Use, 0), (AccessKind::Use, 0), (AccessKind::Kill, 0), (AccessKind::Kill, 1)]);
}

#[test]
fn an_owner_takes_its_content_with_it_and_an_ordinary_cell_does_not() {
    let program = parse("val a = new Ref(1); free(new Ref(a)); free(new Ref(move new Ref(move new Ref(2))))").program;
    let run = interpret::run(&program, FUEL);
    let live: Vec<_> = run.store.cells().iter().map(|cell| matches!(cell.state, State::Live(_))).collect();
    assert_eq!(live, [true, false, false, false, false, false, false]);
}

#[test]
fn every_other_ending_is_told_apart() {
    assert_eq!(outcome("9223372036854775807 + 1"), "panic: arithmetic overflow");
    assert_eq!(outcome("1 % 0"), "panic: division by zero");
    assert_eq!(outcome("!1"), "stuck: the operand is not a cell");
    assert_eq!(outcome("((x: Int) => x)(1, 2)"), "stuck: the function takes another number of arguments");
    assert_eq!(outcome("#outside"), "the interpreter cannot run Rust code");
    assert_eq!(outcome(r#"val s = new Ref("a"); while (true) s := !s + !s"#), "out of steps");
}

#[test]
fn output_is_plain_and_values_are_shown_as_rust_shows_them() {
    let program = parse(r#"print("a\"b"); print(()); print(1 < 2); (-1, ("a\"b", ()))"#).program;
    let run = interpret::run(&program, FUEL);
    assert_eq!(run.output, "a\"b\n()\ntrue\n");
    assert_eq!(run.outcome.to_string(), format!("{:?}", (-1, ("a\"b", ()))));
}

#[test]
fn a_continuation_keeps_the_operands_before_its_shift() {
    assert_eq!(outcome("1000 + reset { 100 - shift k { k(1) * k(98) } }"), "1198");
    assert_eq!(outcome("reset { (shift k { k(1) + k(2) }) * 10 + shift j { j(j(0)) } }"), "60");
    assert_eq!(outcome("1 + reset { 10 + shift k { 5 } }"), "6");
}

#[test]
fn deep_recursion_and_deep_values_take_no_host_stack() {
    assert_eq!(outcome("def sum(n: Int): Int = if (n == 0) 0 else n + sum(n - 1); sum(50000)"), "1250025000");
    let wrap = "def wrap(v: Top, n: Int): Top = if (n == 0) v else wrap((() => v, 0), n - 1); wrap(0, 50000); 1";
    assert_eq!(outcome(wrap), "1");
    let double = "def double(v: Top, n: Int): Top = if (n == 0) v else double((v, v), n - 1); double(0, 50000)";
    assert!(outcome(double).ends_with("..."));
}

#[test]
fn tail_calls_add_no_frame() {
    let deepest = |source: &str| {
        let program = parse(source).program;
        let mut machine = Machine::new(&program, FUEL);
        iter::from_fn(|| machine.step().map(|_| machine.depth())).max()
    };
    assert_eq!(deepest("def down(n: Int): Int = if (n == 0) 0 else { down(n - 1) }; down(100)"), Some(2));
    assert_eq!(deepest("def a(n: Int): Int = if (n == 0) 0 else b(n - 1); def b(n: Int): Int = a(n); a(100)"), Some(2));
    assert_eq!(deepest("def down(n: Int): Int = { for (_ in 0 .. n) return down(n - 1); 0 }; down(100)"), Some(2));
}

#[test]
fn a_return_outside_functions_ends_the_program() {
    assert_eq!(outcome("1 + { for (n in 0 .. 9) if (n == 4) return (n, true); 0 }"), "(4, true)");
    assert_eq!(outcome("def one() = 1; 10 + { return one() }"), "1");
}

#[test]
fn a_rust_operation_stops_the_run_after_its_operands() {
    for operation in ["X.len()", "X.field", "#f(X)", "Vec::from(X)", "X as Int", "for (_ in X) ()", "X.field := 1"] {
        let program = parse(&operation.replace('X', "(print(1))")).program;
        let run = interpret::run(&program, FUEL);
        assert!(matches!(run.outcome, Outcome::Rust { .. }) && run.output == "1\n", "{operation}: {run:?}");
    }
}

#[test]
fn a_def_holds_what_the_later_ones_that_it_calls_mention() {
    let program = parse("val c = new Ref(1); def a() = z(); def b() = !c; def z() = b(); a").program;
    let Outcome::Value(Value::Function(first)) = interpret::run(&program, FUEL).outcome else { panic!() };
    assert!(matches!(first.captures()[..], [(Some(_), Value::Cell(Location(0)))]));
}

#[test]
fn a_paused_machine_shows_names_and_captures() {
    let program = parse("val a = new Ref(1); val b = 2; val f = () => !a; val a = 3; print(f())").program;
    let mut machine = Machine::new(&program, FUEL);
    while machine.step().unwrap().event != Event::Print {}
    let scope = machine.scope();
    let shown: Vec<_> =
        scope.iter().map(|(id, v)| format!("{} = {v:?}", program.bindings[id.0 as usize].text)).collect();
    assert_eq!(shown, ["b = 2", "f = <function>", "a = 3"]);
    let Value::Function(closure) = &scope[1].1 else { panic!("{shown:?}") };
    assert!(matches!(closure.captures()[..], [(Some(_), Value::Cell(Location(0)))]));
    assert_eq!((machine.take_output(), machine.output()), ("1\n".into(), ""));
}
