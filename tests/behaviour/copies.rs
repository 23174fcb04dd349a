//! A `Rust[T]` is cloned, and needs `Clone`, only where the program really copies it.

use crate::support::{Noisy, Twin, panic_of, trace};
use rt::rt;

#[test]
fn a_value_passes_through_names_functions_and_tuples() {
    let value = rt! {
        def pass(x: Rust[Noisy]) = x;
        def id[T](x: T) = x;
        val first: Rust[Noisy] = #(Noisy("a"));
        val pair = (1, pass(first));
        val (n, second) = pair;
        id(second)
    };
    assert_eq!((value.0, trace().as_str()), ("a", ""));
}

#[test]
fn each_branch_may_move_the_same_value() {
    let value = rt! {
        val x: Rust[Noisy] = #(Noisy("a"));
        if (#(true)) x else { val y = x; y }
    };
    assert_eq!((value.0, trace().as_str()), ("a", ""));
}

#[test]
fn each_component_of_a_tuple_may_be_moved() {
    let swapped = rt! {
        val pair: (Rust[Noisy], Rust[Noisy]) = #((Noisy("a"), Noisy("b")));
        (pair.1, pair.0)
    };
    assert_eq!((swapped.0.0, swapped.1.0, trace().as_str()), ("b", "a", ""));
}

#[test]
fn take_and_move_do_not_copy() {
    let value = rt! {
        def relay[T](cell: Ref[T]^fresh) = move cell;
        def unwrap[T](cell: Ref[T]) = take(cell);
        val first = new Ref[Rust[Noisy]](#(Noisy("a")));
        val second = move first;
        unwrap(relay(second))
    };
    assert_eq!((value.0, trace().as_str()), ("a", ""));
}

#[test]
fn a_value_passes_through_an_unknown_function() {
    let value = rt! {
        val slot = new Ref[(Rust[Noisy] => Rust[Noisy])^{}](x => x);
        slot := x => { val y = x; y };
        (!slot)(#(Noisy("a")))
    };
    assert_eq!((value.0, trace().as_str()), ("a", ""));
}

#[test]
fn a_value_passes_down_a_recursion() {
    let value = rt! {
        def tail(x: Rust[Noisy], n: Int): Rust[Noisy] = if (n == 0) x else tail(x, n - 1);
        def deep(x: Rust[Noisy], n: Int): Rust[Noisy] = if (n == 0) x else { val y = deep(x, n - 1); y };
        deep(tail(#(Noisy("a")), 3), 3)
    };
    assert_eq!((value.0, trace().as_str()), ("a", ""));
}

#[test]
fn a_value_passes_through_a_curried_function() {
    let value = rt! {
        def last(n: Int)(x: Rust[Noisy]) = x;
        last(1)(#(Noisy("a")))
    };
    assert_eq!((value.0, trace().as_str()), ("a", ""));
}

#[test]
fn only_the_uses_before_the_last_clone() {
    let all = rt! { val x: Rust[Twin] = #(Twin("a")); (x, x, x) };
    assert_eq!((all.2.0, trace().as_str()), ("a", "+a +a"));
}

#[test]
fn reading_a_cell_clones_and_taking_it_does_not() {
    let both = rt! { val cell = new Ref[Rust[Twin]](#(Twin("a"))); (!cell, take(cell)) };
    assert_eq!((both.1.0, trace().as_str()), ("a", "+a"));
}

#[test]
fn a_copy_is_independent_of_its_cell() {
    let found = rt! {
        def read[T](cell: Ref[T]) = !cell;
        val a = new Ref[Rust[Vec<u8>]](#(vec![1]));
        val b = new Ref[Rust[Vec<u8>]](#(vec![0]));
        val cell = if (true) a else b;
        val (plain, generic) = (!cell, read(cell));
        rust(cell) { cell.push(2) };
        (plain, generic, take(cell))
    };
    assert_eq!(found, (vec![1], vec![1], vec![1, 2]));
}

#[test]
fn a_copy_that_only_an_unknown_generic_function_makes_is_checked_at_run_time() {
    let panic = panic_of(|| {
        rt! {
            def read[T](cell: Ref[T]) = !cell;
            val a = new Ref[Rust[Noisy]](#(Noisy("a")));
            val b = new Ref[Rust[Noisy]](#(Noisy("b")));
            val unknown = new Ref(read);
            unknown := read;
            (!unknown)(if (true) a else b)
        }
    });
    assert!(panic.message.contains("Noisy`, which is not `Clone`"), "{}", panic.message);
    assert_eq!(trace(), "-b -a");
}

#[test]
fn a_function_that_gets_all_its_argument_lists_at_once_does_not_copy() {
    let value = rt! {
        def first(x: Rust[Noisy])(n: Int) = x;
        first(#(Noisy("a")))(1)
    };
    assert_eq!((value.0, trace().as_str()), ("a", ""));
}

#[test]
fn the_search_for_copies_ends_at_a_function_that_gives_itself() {
    let both = rt! {
        def again(): Top = again;
        val slot = new Ref(again);
        (!slot)();
        val x: Rust[Twin] = #(Twin("a"));
        (x, x)
    };
    assert_eq!((both.0.0, both.1.0, trace().as_str()), ("a", "a", "+a"));
}
