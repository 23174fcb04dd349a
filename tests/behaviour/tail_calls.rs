//! A self call in tail position takes no stack.

use crate::support::{Noisy, note, trace};
use rt::rt;

/// Far more frames than a test's thread has room for.
const DEEP: i64 = 1_000_000;

#[test]
fn through_branches_blocks_and_short_circuits() {
    let found = rt! {
        def count(n: Int, seen: Int): Int =
            if (n == 0) seen else if (n % 2 == 0) { val m = n - 1; count(m, seen + 1) } else count(n - 1, seen + 1);
        def all(n: Int): Bool = n == 0 || (n > 0 && all(n - 1));
        def spin(n: Int): Unit = if (n > 0) spin(n - 1);
        (count(#DEEP, 0), all(#DEEP), spin(#DEEP))
    };
    assert_eq!(found, (DEEP, true, ()));
}

#[test]
fn in_curried_and_generic_functions() {
    let found = rt! {
        def repeat[T](step: T => T)(n: Int)(x: T): T = if (n == 0) x else repeat[T](step)(n - 1)(step(x));
        repeat[Int](k => k + 2)(#DEEP)(0)
    };
    assert_eq!(found, 2 * DEEP);
}

#[test]
fn in_a_stored_or_returned_function() {
    let count = rt! {
        def count(n: Int, seen: Int): Int = if (n == 0) seen else count(n - 1, seen + #(1));
        val slot = new Ref(count);
        (n: Int) => (!slot)(n, 0)
    };
    assert_eq!(count(DEEP), DEEP);
}

#[test]
fn with_a_cell_made_in_each_round() {
    let found = rt! {
        def relay(cell: Ref[Int], n: Int): Int =
            if (n == 0) take(cell) else { val next = new Ref(take(cell) + 1); relay(next, n - 1) };
        relay(new Ref(0), #DEEP)
    };
    assert_eq!(found, DEEP);
}

#[test]
fn arguments_are_all_evaluated_before_any_is_replaced() {
    let found = rt! {
        def fib(a: Int, b: Int, n: Int): Int = if (n == 0) a else fib(b, a + b, n - 1);
        fib(0, 1, 10)
    };
    assert_eq!(found, 55);
}

#[test]
fn a_round_releases_its_cells_before_the_next() {
    rt! {
        def rounds(n: Int): Unit = if (n > 0) {
            val cell = new Ref[Rust[Noisy]](#(Noisy("cell")));
            rust(n) { note(n) };
            rounds(n - 1)
        };
        rounds(2)
    };
    assert_eq!(trace(), "2 -cell 1 -cell");
}

#[test]
fn a_cell_that_is_passed_on_outlives_its_round() {
    rt! {
        def rounds(previous: Ref[Rust[Noisy]], n: Int): Unit = {
            rust(previous) { note(previous.0) };
            free(previous);
            if (n > 0) { val next = new Ref[Rust[Noisy]](#(Noisy("next"))); rounds(next, n - 1) }
        };
        rounds(new Ref[Rust[Noisy]](#(Noisy("first"))), 2)
    };
    assert_eq!(trace(), "first -first next -next next -next");
}

#[test]
fn a_long_chain_of_closures_is_dropped_without_overflow() {
    let found = rt! {
        def wrap(inner: (() => Int)^{}, n: Int): Int = if (n == 0) 0 else wrap(() => inner() + 1, n - 1);
        wrap(() => 0, #DEEP)
    };
    assert_eq!(found, 0);
}
