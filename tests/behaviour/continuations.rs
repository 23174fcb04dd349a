//! `shift` and `reset` at run time.

use crate::support::{Noisy, note, trace};
use rt::rt;

#[test]
fn a_continuation_runs_as_often_as_it_is_called() {
    let found = rt! {
        val runs = new Ref(0);
        val never = reset { val n: Int = shift k { -1 }; runs := !runs + 100; n };
        val twice = reset { val n: Int = shift k { k(k(1)) }; runs := !runs + 1; n * 3 };
        (never, twice, !runs)
    };
    assert_eq!(found, (-1, 9, 2));
}

#[test]
fn operands_before_a_shift_run_once_and_those_after_it_each_time() {
    let noted = |n: i64| {
        note(n);
        n
    };
    let found = rt! { reset { #(noted(1)) + shift k { k(10) + k(20) } + #(noted(2)) } };
    assert_eq!((found, trace().as_str()), (36, "1 2 2"));
}

#[test]
fn two_shifts_try_every_combination() {
    let found = rt! {
        reset {
            val first: Str = shift k { k("a") + k("b") };
            val second: Str = shift k { k("x") + k("y") };
            first + second + " "
        }
    };
    assert_eq!(found, "ax ay bx by ");
}

#[test]
fn a_shift_in_a_branch_leaves_early() {
    let divide = rt! { (a: Int, b: Int) => reset { 100 + (if (b == 0) (shift k { -1 }: Int) else a / b) } };
    assert_eq!((divide(6, 3), divide(6, 0)), (102, -1));
}

#[test]
fn a_shift_reaches_only_the_nearest_reset() {
    assert_eq!(rt! { reset { 1 + reset { 10 * shift k { k(2) + k(3) } } } }, 51);
}

#[test]
fn rust_drives_a_continuation_as_a_generator() {
    let found = rt! {
        val sum = new Ref(0);
        reset {
            val n: Int = shift k { rust(k) { (1..=4).for_each(k); } };
            sum := !sum + n * n
        };
        !sum
    };
    assert_eq!(found, 30);
}

#[test]
fn a_continuation_is_returned_to_rust_with_its_cells() {
    let resume = rt! {
        reset {
            val total = new Ref(0);
            val n: Int = shift k { k };
            total := !total + n;
            !total
        }
    };
    assert_eq!([resume(1), resume(2)], [1, 3]);
}

#[test]
fn a_continuation_that_frees_is_returned_as_fn_once() {
    let resume = rt! {
        val cell = new Ref[Rust[Noisy]](#(Noisy("a")));
        reset { val n: Int = shift k { k }; free(cell); n }
    };
    note("suspended");
    assert_eq!((resume(1), trace().as_str()), (1, "suspended -a"));
}

#[test]
fn cells_before_a_shift_are_released_once_and_those_after_it_each_time() {
    rt! {
        reset {
            val before = new Ref[Rust[Noisy]](#(Noisy("before")));
            val n: Int = shift k { k(1); k(2) };
            val after = new Ref[Rust[Noisy]](#(Noisy("after")));
            rust(n, before) { note(format!("{}{n}", before.0)); }
        };
        rust { note("end") };
    };
    assert_eq!(trace(), "before1 -after before2 -after -before end");
}

#[test]
fn rust_at_the_end_of_a_reset_has_the_type_of_its_place() {
    let total = rt::rt! {
        val total = new Ref(0);
        reset { val n: Int = shift k { k(1); k(2) }; rust(total, n) { *total += n } };
        !total
    };
    assert_eq!(total, 3);
}
