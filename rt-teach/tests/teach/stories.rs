//! The sentences of a trace, read from the data in its page.

use crate::command::{folder_with, teach};
use std::fs;

fn stories(program: &str) -> Vec<String> {
    let folder = folder_with(program);
    assert_eq!(teach(&folder, "trace main.rt --html main.html").status, 0);
    let page = fs::read_to_string(folder.path().join("main.html")).unwrap();
    let story = |rest: &str| serde_json::Deserializer::from_str(rest).into_iter().next().unwrap().unwrap();
    page.split("\"story\":").skip(2).map(story).collect()
}

#[test]
fn rounds_and_jumps_are_steps() {
    let expected = [
        "Begins the round in which `i` is `0`.",
        "The condition is `true`.",
        "Skips the rest of this round.",
        "Begins the round in which `i` is `1`.",
        "The condition is `false`.",
        "Leaves the loop.",
        "The program ends.",
    ];
    assert_eq!(stories("for (i in 0 .. 5) if (i == 0) continue else break"), expected);
    assert_eq!(stories("for (_ in 0 .. 1) ()"), ["Begins a round.", "The loop has no item left.", "The program ends."]);
}

#[test]
fn a_match_says_which_arm_it_takes() {
    let expected = ["The value fits `(n, _)`.", "The program ends with `1`."];
    assert_eq!(stories("match (1, true) { (0, _) => 0, (_, true) if false => 2, (n, _) => n }"), expected);
}

#[test]
fn a_return_says_what_it_leaves() {
    let expected = [
        "Defines the function `first`.",
        "Defines the function `second`.",
        "Calls `first()`.",
        "Leaves the function with whatever `second()` gives.",
        "Calls `second()`.",
        "Leaves the function with `2`.",
        "Leaves the program with `3`.",
        "The program ends with `3`.",
    ];
    assert_eq!(stories("def first() = return second(); def second() = return 2; return first() + 1; 0"), expected);
}

#[test]
fn a_trace_stops_at_a_rust_operation() {
    assert_eq!(stories("7 as Int"), ["Only rustc can run Rust code, so the trace stops here."]);
}

#[test]
fn an_arena_takes_its_cells_with_it() {
    let expected = [
        "Makes an arena, shown as cell 0. `g` names cell 0.",
        "Makes cell 1, which holds `[1]`.",
        "Puts cell 1 into the arena, cell 0. `xs` names cell 1.",
        "Writes `[1, 2]` to cell 1.",
        "Frees the arena, cell 0, with all its cells.",
        "`xs.len()` would touch cell 1, which was freed on line 1. The run stops here.",
    ];
    assert_eq!(stories("val g = new Arena(); val xs = new Ref([1]) in g; xs.push(2); free(g); xs.len()"), expected);
}

#[test]
fn the_sides_of_a_par_take_turns_and_are_compared() {
    let told = stories("val c = new Ref(1); par(() => !c, () => c := 2)");
    let expected = [
        "Begins the first side of the `par`. Both could run at once; here they take turns.",
        "Reads `1` from cell 0.",
        "Begins the second side of the `par`.",
        "Writes `2` to cell 0.",
        "`!c` touched cell 0 on one side of the `par`, and `c := 2` on the other. That is a race: on two threads, either \
         could come first.",
    ];
    assert_eq!(told[1..], expected);
    assert_eq!(
        stories("par(() => 1, () => 2)")[2],
        "Both sides have ended, and neither changed a cell that the other touched."
    );
}
