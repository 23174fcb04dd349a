//! `rust { }`, `#name` and `#(expr)`: their types, and the Rust locals that they see.

use crate::support::{Noisy, note, trace};
use rt::rt;
use std::cell::Cell;
use std::collections::HashMap;

#[test]
fn a_splice_is_an_int_where_nothing_says_otherwise() {
    const LIMIT: i64 = 100;
    let (small, words) = (4, ["a", "b", "c"]);
    let sum: i64 = rt! { val n = #small; n + #(words.len() as i64) + #LIMIT };
    assert_eq!(sum, 107);
}

#[test]
fn a_splice_has_the_type_that_its_context_expects() {
    let (flag, name) = (true, "rt");
    let found = rt! {
        def greet(who: Str) = "hello, " + who;
        val cell = new Ref("");
        cell := #name;
        val both: (Int, Bool) = #((1, false));
        (if (#flag) greet(#name) else "", not #flag, #flag && true, !cell, both, "x" == #name, #name == "rt")
    };
    assert_eq!(found, ("hello, rt".into(), false, true, "rt".into(), (1, false), false, true));
}

#[test]
fn a_splice_may_be_ascribed() {
    let (flag, bytes) = (true, vec![1u8]);
    assert_eq!(rt! { ((#flag: Bool), (#bytes: Rust[Vec<u8>]), (#(()): Unit)) }, (true, vec![1], ()));
}

#[test]
fn a_declared_result_types_a_block() {
    let length = rt! {
        def shout(text: Str): Str = rust(text) { text.to_uppercase() };
        def length(text: Str): Int = rust(text) { text.len() as i64 };
        (shout("abc"), length("four"))
    };
    assert_eq!(length, ("ABC".into(), 4));
}

#[test]
fn a_block_as_a_statement_is_unit() {
    let () = rt! {
        rust { note(1) };
        rust { note(2); };
        if (true) rust { note(3) };
        rust {}
    };
    assert_eq!(trace(), "1 2 3");
}

#[test]
fn a_block_holds_any_rust_statements() {
    let area = rt! {
        val area: Int = rust {
            struct Square(i64);
            impl Square {
                fn area(&self) -> i64 { self.0 * self.0 }
            }
            #[allow(unused_mut)]
            let mut squares: Vec<_> = (1..=3).map(Square).collect();
            'search: for square in &squares {
                if square.0 == 2 { break 'search; }
            }
            squares.iter().map(Square::area).sum()
        };
        area
    };
    assert_eq!(area, 14);
}

#[test]
fn strings_come_in_owned_or_borrowed() {
    let (owned, borrowed) = (String::from("a"), "b");
    let joined: String = rt! {
        val (left, n): (Str, Int) = #(("c", 1));
        "" + #owned + #borrowed + #(&owned) + #(owned.to_uppercase()) + #(&owned[..]) + left
    };
    assert_eq!((joined.as_str(), owned.as_str()), ("abaAac", "a"));
}

#[test]
fn rust_runs_in_the_snippets_order() {
    let noted = |n: i64| {
        note(n);
        n
    };
    let found = rt! {
        def pick(a: Int, b: Int) = b;
        val cell = new Ref(#(noted(1)));
        (#(noted(2)) + #(noted(3)), pick(#(noted(4)), #(noted(5))), false && #(noted(0) == 0))
    };
    assert_eq!((found, trace().as_str()), ((5, 5, false), "1 2 3 4 5"));
}

#[test]
fn a_splice_is_evaluated_each_time_it_is_reached() {
    let mut numbers = 1..;
    let sum = rt! {
        val sum = new Ref(0);
        while (!sum < 10) sum := !sum + #(numbers.next().unwrap());
        !sum
    };
    assert_eq!((sum, numbers.next()), (10, Some(5)));
}

#[test]
fn outside_functions_rust_locals_are_mutated_and_moved() {
    let (mut seen, gift) = (Vec::new(), Noisy("gift"));
    rt! {
        val i = new Ref(0);
        while (!i < 3) { rust(i) { seen.push(*i) }; i := !i + 1 }
        rust { drop(gift); note("after") };
    };
    assert_eq!((seen, trace().as_str()), (vec![0, 1, 2], "-gift after"));
}

#[test]
fn a_function_that_becomes_a_top_stops_borrowing() {
    let mut level = 1;
    let sum = rt! {
        def ignore(anything: Top) = 1;
        val one = ignore(() => #level + 1);
        rust { level += 1 };
        one + #level
    };
    assert_eq!(sum, 3);
}

#[test]
fn inside_functions_rust_locals_are_borrowed() {
    let prices = HashMap::from([("tea".to_owned(), 3), ("cake".to_owned(), 5)]);
    let calls = Cell::new(0);
    let total = rt! {
        def price(item: Str): Int = rust(item) { calls.set(calls.get() + 1); prices[&item] };
        val stored = new Ref[(Str => Int)^price](price);
        price("tea") + (!stored)("cake")
    };
    assert_eq!((total, calls.get(), prices.len()), (8, 2, 2));
}

#[test]
fn a_local_is_mutated_after_the_last_call_of_a_function_that_reads_it() {
    let mut level = 1;
    let before = rt! {
        def read() = #level;
        val before = read();
        rust { level += 1 };
        before
    };
    assert_eq!((before, level), (1, 2));
}

#[test]
fn a_returned_function_takes_rust_locals_by_move() {
    fn lookup(table: Vec<i64>) -> impl Fn(i64) -> i64 {
        rt! { (at: Int) => (rust(at) { table[at as usize] }: Int) + #(table.len() as i64) }
    }
    assert_eq!(lookup(vec![10, 20])(1), 22);
}

#[test]
fn values_of_one_rust_type_borrow_for_different_times() {
    let mut text = String::from("a");
    let lengths = rt! {
        def same(text: Rust[&str]) = text;
        val early = same(#(&text));
        val before = rust(early) { early.len() as i64 } + rust(early) { early.len() as i64 };
        rust { text.push('b') };
        val late = same(#(&text));
        (before, rust(late) { late.len() as i64 } + rust(late) { late.len() as i64 })
    };
    assert_eq!(lengths, (2, 4));
}

#[test]
fn a_returned_function_outlives_a_borrow_that_it_does_not_hold() {
    fn measure(text: &str) -> Box<dyn Fn() -> i64> {
        Box::new(rt! {
            val text = (#text: Rust[&str]);
            def double(n: Int) = 2 * n;
            val size = double(rust(text) { text.len() as i64 } + rust(text) { text.len() as i64 });
            val stored = new Ref[(() => Int)^{}](() => 1);
            () => size + (!stored)()
        })
    }
    let size = measure(&String::from("ab"));
    assert_eq!(size(), 9);
}

#[test]
fn a_returned_function_may_borrow_from_its_caller() {
    fn lookup(table: &[i64]) -> impl Fn(i64) -> i64 {
        rt! {
            val calls = new Ref(0);
            (at: Int) => { calls := !calls + 1; (rust(at) { table[at as usize] }: Int) + !calls }
        }
    }
    let table = vec![10, 20];
    assert_eq!(lookup(&table)(1), 21);
}

#[test]
fn two_returned_functions_share_a_reference_to_a_local() {
    let table = &Vec::from([10, 20]);
    let (first, last) = rt! { (() => #(table[0]), () => #(table[1])) };
    assert_eq!((first(), last()), (10, 20));
}

#[test]
fn return_inside_a_function_leaves_only_its_rust_block() {
    let found = rt! {
        def sign(n: Int): Int = (rust(n) { if n < 0 { return -1; } 1 }: Int) * 10;
        (sign(-5), sign(5))
    };
    assert_eq!(found, (-10, 10));
}

#[test]
fn snippets_nest_through_rust() {
    let found = rt! {
        val outer = new Ref(1);
        val sum: Int = rust(outer) { rt! { val inner = new Ref(#(*outer)); inner := !inner + 1; take(inner) } };
        sum + !outer
    };
    assert_eq!(found, 3);
}

#[test]
fn any_static_type_is_a_rust_type() {
    let found = rt! {
        type Action = Rust[Box<dyn Fn(i64) -> i64>];
        val action: Action = #(Box::new(|n| n + 1));
        val grid: Rust[[[u8; 2]; 2]] = #([[1, 2], [3, 4]]);
        val name: Rust[&'static str] = #("static");
        val ratio = new Ref[Rust[f64]](#(0.5));
        ((rust(action) { action(1) }: Int), grid, name, take(ratio))
    };
    assert_eq!(found, (2, [[1, 2], [3, 4]], "static", 0.5));
}

#[test]
fn a_block_that_is_the_snippets_value_has_the_type_that_rust_gives() {
    assert_eq!(rt! { val n = 2; rust(n) { vec![n; 2] } }, [2, 2]);
}

#[test]
fn a_block_that_never_ends_fits_any_type() {
    let found = rt! {
        def number(ok: Bool): Int = if (ok) 1 else rust { unimplemented!() };
        def pair(ok: Bool): (Int, Bool) = if (ok) (2, ok) else rust { unimplemented!() };
        def text(ok: Bool): Str = if (ok) "a" else rust { unimplemented!() };
        (number(true), pair(true), text(true))
    };
    assert_eq!(found, (1, (2, true), "a".into()));
}

#[test]
fn a_macro_returns_from_its_block_in_a_function() {
    macro_rules! ensure {
        ($test:expr, $otherwise:expr) => {
            if !$test {
                return $otherwise;
            }
        };
    }
    let found = rt! {
        def check(n: Int) = rust(n) { ensure!(n > 0, 7); n } + rust { 100 };
        (check(0), check(1))
    };
    assert_eq!(found, (107, 101));
}

#[test]
fn a_string_may_borrow_from_what_is_lent() {
    let found = rt! {
        def trim(text: Str): Str = rust(text) { text.trim() };
        val line = new Ref(" a b");
        trim(rust(line) { &line[..3] })
    };
    assert_eq!(found, "a");
}

#[test]
fn break_and_continue_belong_to_the_innermost_loop() {
    rt! {
        val i = new Ref(0);
        while (true) {
            i := !i + 1;
            val cell = new Ref[Rust[Noisy]](#(Noisy("round")));
            rust(i) { match i { 1 => continue, 3 => break, _ => note(i) } };
        }
        rust { note("after") };
    };
    assert_eq!(trace(), "-round 2 -round -round after");
}

#[test]
fn a_string_field_is_read_without_being_moved() {
    let user = (String::from("ada"), 1);
    assert_eq!(rt! { def name(): Str = #(user.0); name() + name() }, "adaada");
    assert_eq!(user.0, "ada");
}

#[test]
fn a_generic_call_passes_its_expected_type_on_to_rust() {
    let text = rt::rt! { def id[T](x: T): T = x; val text: Str = id(#("a")); text };
    assert_eq!(text, "a");
}

#[test]
fn plain_data_cannot_be_lent_twice_either() {
    rt::assert_rejects!("overlap", { val n = 1; rust(n, n) { drop(n); } });
}

#[test]
#[deny(unused_parens)]
fn a_splice_that_starts_with_a_block_is_one_expression() {
    let small = std::hint::black_box(true);
    let sum = rt::rt! { #(if small { 1 } else { 2 } + 10) + #(if small { 100 } else { 200 }) };
    assert_eq!(sum, 111);
}
