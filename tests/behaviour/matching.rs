//! `match` on Rust's values. `tests/cases/match.cases` has what needs no Rust.

use rt::rt;
use std::collections::HashMap;
use std::io;

#[derive(Debug, PartialEq)]
struct Token(i64);

#[test]
fn a_loop_pops_until_nothing_is_left() {
    let kept: Vec<i64> = rt! {
        val source = new Ref[Rust[Vec<i64>]](#(vec![1, 2, 3]));
        val kept = new Ref(Vec::<i64>::new());
        while (true) match (source.pop()) { Some(n) => kept.push(n * 10), None => break };
        take(kept)
    };
    assert_eq!(kept, [30, 20, 10]);
}

#[test]
fn an_arm_may_borrow_from_the_cell_of_its_subject() {
    let sizes = rt! {
        val names = new Ref(HashMap::<i64, String>::new());
        names.insert(1, "one".to_string());
        def size(key: Int): usize = match (names.get(&key)) { Some(name) => name.len(), None => 0 };
        (size(1), size(2))
    };
    assert_eq!(sizes, (3, 0));
}

#[test]
fn the_loan_ends_early_if_an_arm_needs_the_cell() {
    let found = rt! {
        val known = new Ref(HashMap::<i64, i64>::new());
        def fib(n: Int): Int = match (known.get(&n).copied()) {
            Some(value) => value,
            None if n < 2 => n,
            None => { val value = fib(n - 1) + fib(n - 2); known.insert(n, value); value }
        };
        fib(80)
    };
    assert_eq!(found, 23_416_728_348_467_685);
}

#[test]
fn a_guard_looks_at_a_value_that_is_not_clone() {
    let describe = |outcome: io::Result<Token>| -> String {
        rt! {
            match (#outcome) {
                Ok(token) if token.0 > 1 => "large",
                Ok(_) => "small",
                Err(error) if error.kind() == io::ErrorKind::NotFound => "missing",
                Err(error) => error.to_string(),
            }
        }
    };
    let outcomes = [Ok(Token(2)), Ok(Token(1)), Err(io::ErrorKind::NotFound.into()), Err(io::Error::other("odd"))];
    assert_eq!(outcomes.map(describe), ["large", "small", "missing", "odd"]);
}

#[test]
fn each_arm_may_move_the_same_value() {
    let chosen: Token = rt! {
        val spare: Rust[Token] = #(Token(9));
        val found: Rust[Option<Token>] = #(Some(Token(1)));
        match (found) { Some(token) if token.0 > 5 => token, Some(_) => spare, None => spare }
    };
    assert_eq!(chosen, Token(9));
}

#[test]
fn patterns_nest() {
    let merged: Vec<i64> = rt! {
        val (left, right) = (new Ref(#([5, 1]).to_vec()), new Ref(#([4, 2]).to_vec()));
        val merged = new Ref(Vec::<i64>::new());
        while (true) match (left.last().copied(), right.last().copied()) {
            (Some(a), Some(b)) if a < b => { left.pop(); merged.push(a) }
            (_, Some(b)) => { right.pop(); merged.push(b) }
            (Some(a), None) => { left.pop(); merged.push(a) }
            (None, None) => break,
        }
        take(merged)
    };
    assert_eq!(merged, [1, 2, 4, 5]);
}

#[test]
fn each_component_of_a_subject_keeps_its_own_type() {
    let (found, flag, letter) = (Some(1), true, 'x');
    let (doubled, text, sum) = rt! {
        val cell = new Ref(5);
        match (#found, 3_000_000_000, "a", (cell, #flag), #letter) {
            (Some(n), large, text, (alias, true), 'x') => (large + large, text + text, !alias + n),
            _ => (0, "", 0),
        }
    };
    assert_eq!((doubled, text.as_str(), sum), (6_000_000_000, "aa", 6));
}

#[test]
fn a_name_keeps_a_type_parameter() {
    let chosen = rt! {
        def or[T](found: Rust[Option<u8>], one: T, other: T): T = match (found, one) { (Some(_), it) => it, _ => other };
        def same[T](value: T): T = match (value) { it => it };
        same(or(Some(1), 2, 3)) * 10 + or(None, 2, 3)
    };
    assert_eq!(chosen, 23);
}

#[test]
fn literals_are_rust_s_on_a_rust_value() {
    let score = rt! {
        val score = new Ref(0);
        for (letter in "a-é1".chars()) score := !score + match (letter) { 'a' => 1, 'é' => 10, _ => 100 };
        for (word in "go  stop".split(' ')) match (word.trim()) { "go" => score := !score * 2, "" => (), _ => break }
        match ("-7".parse::<i8>()) { Ok(-7) => !score, Ok(_) => 0, Err(_) => -1 }
    };
    assert_eq!(score, 422);
}

#[test]
fn a_text_fits_any_kind_of_string() {
    let (owned, borrowed) = (Some(String::from("up")), ["down"]);
    let found = rt! { match (#owned, #borrowed.first()) { (Some("up"), Some("down")) => true, _ => false } };
    assert!(found);
}

#[test]
fn a_number_takes_the_type_of_a_later_arm() {
    let found = Some(3_u8);
    let size: u8 = rt! { val size = match (#found) { None => 0, Some(size) => size + 1 }; size };
    assert_eq!(size, 4);
}

#[test]
fn a_tail_call_in_an_arm_takes_no_stack() {
    let sum = rt! {
        val items = new Ref(#(0..1_000_000_i64).collect::<Vec<_>>());
        def drain(sum: Int): Int = match (items.pop()) { Some(item) => drain(sum + item), None => sum };
        drain(0)
    };
    assert_eq!(sum, 499_999_500_000);
}

#[test]
fn a_function_from_an_arm_keeps_its_names() {
    let found = Some(String::from("kept"));
    let size = rt! { match (#found) { Some(text) => () => text.len() as Int, None => () => 0 } };
    assert_eq!(size(), 4);
}

#[test]
fn a_function_of_that_name_is_still_called() {
    assert_eq!(rt! { def r#match(n: Int)(f: Int => Int) = f(n); match(2) { n => n + 1 } }, 3);
}

#[test]
fn a_reference_to_a_cell_lasts_through_the_arms() {
    rt::assert_rejects!("overlap", {
        val slot = new Ref[Rust[Option<String>]](#(None));
        match (&slot) { Some(text) => { free(slot); print(text) }, None => () }
    });
}

rt::class! {
    class Stack() {
        val items = new Ref(Vec::<i64>::new());
        pub def push(item: Int) = items.push(item);
        pub def top(): Int = match (items.last()) { Some(item) => *item, None => -1 };
    }
}

#[test]
fn a_method_matches() {
    let stack = Stack::new();
    let empty = stack.top();
    stack.push(4);
    assert_eq!((empty, stack.top()), (-1, 4));
}
