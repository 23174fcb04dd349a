//! What `lower` decides, as a plan prints it.

use rt_core::lower::{self, Layouts};
use rt_core::{check, syntax};
use std::path::Path;

fn printed(source: &str, layouts: Layouts) -> String {
    let parsed = syntax::parse_text(source, Path::new("main.rt"), Path::new("no such directory"));
    assert_eq!(parsed.diagnostics, []);
    let program = check::check(parsed.checkable().unwrap()).unwrap();
    lower::plan(&program, layouts).to_string()
}

#[track_caller]
fn assert_has(plan: &str, lines: &[&str]) {
    for line in lines {
        assert!(plan.lines().any(|found| found == *line), "no `{line}` in:\n{plan}");
    }
}

#[track_caller]
fn assert_plan(source: &str, lines: &[&str]) {
    assert_has(&printed(source, Layouts::Best), lines);
}

#[test]
fn a_cell_that_closures_share_within_its_block_is_on_the_stack() {
    assert_plan(
        "val count = new Ref(0); val up = () => count := !count + 1; up(); !count",
        &["count: &Cell<Int>", "fn up(&{&Cell<Int>}) -> Unit"],
    );
}

#[test]
fn a_cell_with_one_holder_is_inside_it() {
    assert_plan(
        "def counter() = { val n = new Ref(0); () => !n }; val next = counter(); next()",
        &["n: Cell<Int>", "next: {Cell<Int>}", "fn counter() -> {Cell<Int>}"],
    );
}

#[test]
fn a_cell_that_two_closures_take_away_is_counted() {
    assert_plan(
        "def pair() = { val n = new Ref(0); (() => !n, () => n := 1) }; val both = pair(); both.0()",
        &["n: Rc<Cell<Int>>", "both: ({Rc<Cell<Int>>}, {Rc<Cell<Int>>})"],
    );
}

#[test]
fn a_generic_function_gets_a_routine_for_each_layout() {
    assert_plan(r#"def id[T](x: T) = x; (id(1), id("a"), id(2))"#, &["fn id(Int) -> Int", "fn id(Str) -> Str"]);
}

#[test]
fn one_of_a_few_functions_is_a_choice() {
    assert_plan(
        "val n = 1; val pick = if (n == 0) (x: Int) => x else (x: Int) => x + n; pick(1)",
        &["pick: {} | {Int}"],
    );
}

#[test]
fn a_function_in_a_cell_is_unknown_but_typed() {
    assert_plan(
        "val slot = new Ref[(Int => Int)^{}](x => x); (!slot)(1)",
        &["slot: Cell<Function<Int, Int>>", "one run"],
    );
}

#[test]
fn only_a_generic_function_that_is_unknown_is_uniform() {
    assert_plan(
        "val slot = new Ref[([T] => T => T)^{}]([T] => (x: T) => x); val plain = 1; (!slot)(plain)",
        &["slot: Any", "plain: Int"],
    );
}

#[test]
fn a_function_that_calls_itself_at_larger_types_is_compiled_only_a_few_times() {
    for definitions in [
        "def f[T](x: T, n: Int): Top = if (n == 0) f else (f((x, x), n - 1), f(() => x, n - 1))",
        "def f[T](x: T, n: Int): Int = { val g = f; if (n == 0) 1 else g((x, x), n - 1) + g(() => x, n - 1) }",
        "def f[T](x: T, n: Int): Int = if (n == 0) 0 else g((x, x), n - 1) + g(() => x, n - 1);
         def g[T](x: T, n: Int): Int = 1 + f(x, n)",
    ] {
        let plan = printed(&format!("{definitions}; f(1, 3); 0"), Layouts::Best);
        let routines = plan.lines().filter(|line| line.starts_with("fn ")).count();
        assert!(routines < 300, "{routines} routines for {definitions}");
    }
}

#[test]
fn the_general_layout_counts_every_cell_and_hides_every_function() {
    let plan = printed("val count = new Ref(0); val get = { () => !count }; get()", Layouts::General);
    assert_has(&plan, &["count: Rc<Cell<Int>>", "get: Function<Unit, Int>"]);
}
