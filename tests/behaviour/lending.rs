//! `rust(a, b) { }`.

use crate::support::{Noisy, Twin, trace};
use rt::{assert_effect, assert_rejects, rt};
use std::fmt::Write;

#[test]
fn a_cell_is_lent_as_a_mutable_reference() {
    let found = rt! {
        val (n, flag, text, pair) = (new Ref(1), new Ref(false), new Ref("a"), new Ref((1, "x")));
        val bytes = new Ref[Rust[Vec<u8>]](#(Vec::new()));
        rust(n, flag, text, pair, bytes) {
            let _: (&mut i64, &mut bool, &mut String, &mut (i64, String), &mut Vec<u8>) = (n, flag, text, pair, bytes);
            *n += 1;
            *flag = true;
            text.push('b');
            pair.1.push('y');
            bytes.push(7);
        };
        (!n, !flag, !text, !pair, !bytes)
    };
    assert_eq!(found, (2, true, "ab".into(), (1, "xy".into()), vec![7]));
}

#[test]
fn cells_from_an_unknown_function_are_lent_together() {
    let found = rt! {
        def make(text: Str) = new Ref(text);
        val maker = new Ref(make);
        maker := make;
        val (a, b) = ((!maker)("a"), (!maker)("b"));
        rust(a, b) { std::mem::swap(a, b) };
        !a + !b
    };
    assert_eq!(found, "ba");
}

#[test]
fn aliases_and_closures_see_what_rust_wrote() {
    let found = rt! {
        val cell = new Ref(1);
        val alias = cell;
        val peek = () => !cell;
        rust(alias) { *alias = 5 };
        (!cell, peek())
    };
    assert_eq!(found, (5, 5));
}

#[test]
fn lending_a_cell_does_not_copy_its_content() {
    let value = rt! {
        def rename(cell: Ref[Rust[Twin]]) = rust(cell) { cell.0 = "b"; };
        val cell = new Ref[Rust[Twin]](#(Twin("a")));
        rename(cell);
        take(cell)
    };
    assert_eq!((value.0, trace().as_str()), ("b", ""));
}

#[test]
fn data_is_lent_by_value() {
    let found = rt! {
        val (n, text, pair) = (1, "a", (true, ()));
        val own: Rust[Noisy] = #(Noisy("own"));
        rust(n, text, pair, own) {
            let all: (i64, String, (bool, ()), Noisy) = (n, text, pair, own);
            drop(all);
        };
        (n, text)
    };
    assert_eq!((found, trace().as_str()), ((1, "a".into()), "-own"));
}

#[test]
fn a_function_is_lent_as_something_callable() {
    let found = rt! {
        val sum = new Ref(0);
        val add = (n: Int) => sum := !sum + n;
        def label(n: Int, unit: Str): Str = rust(n, unit) { format!("{n}{unit}") };
        val text: Str = rust(add, label) {
            (1..=4).for_each(add);
            label(3, "kg".to_owned())
        };
        (!sum, text)
    };
    assert_eq!(found, (10, "3kg".into()));
}

#[test]
fn a_function_is_lent_as_a_sized_value_inside_a_function() {
    fn call(function: &impl Fn(i64) -> i64) -> i64 {
        function(1)
    }
    assert_eq!(rt! { val next = (n: Int) => n + 1; def go(): Int = rust(next) { call(next) }; go() }, 2);
}

#[test]
fn a_lent_function_sorts_a_lent_cell() {
    let found = rt! {
        val list = new Ref[Rust[Vec<i64>]](#(vec![3, 1, 2]));
        val calls = new Ref(0);
        val key = (n: Int) => { calls := !calls + 1; -n };
        rust(list, key) { list.sort_by_cached_key(|&n| key(n)) };
        (take(list), !calls)
    };
    assert_eq!(found, (vec![3, 2, 1], 3));
}

#[test]
fn a_function_lends_its_parameters() {
    let found = rt! {
        def each(list: Ref[Rust[Vec<i64>]]^fresh, visit: Int => Unit) =
            rust(list, visit) { list.iter().copied().for_each(visit); };
        val sum = new Ref(0);
        each(new Ref[Rust[Vec<i64>]](#(vec![1, 2, 3])), n => sum := !sum + n);
        !sum
    };
    assert_eq!(found, 6);
}

#[test]
fn lent_functions_may_share_a_cell() {
    let found = rt! {
        val count = new Ref(0);
        val bump = () => count := !count + 1;
        val read = () => !count;
        (rust(bump, read) { bump(); bump(); read() }: Int)
    };
    assert_eq!(found, 2);
}

#[test]
fn a_lent_function_may_make_and_free_cells_of_its_own() {
    let found = rt! {
        val total = new Ref(0);
        def double(n: Int) = { val cell = new Ref(n); val moved = move cell; 2 * take(moved) };
        rust(total, double) { *total = (1..=3).map(double).sum() };
        !total
    };
    assert_eq!(found, 12);
}

#[test]
fn a_lent_name_hides_a_rust_local_for_its_block_only() {
    let n = 100;
    assert_eq!(rt! { val n = 1; (rust(n) { n }: Int) + #n + n }, 102);
}

#[test]
fn a_lent_name_works_in_a_format_string() {
    let found = rt! {
        val (out, größe) = (new Ref(""), 3);
        val loop = 4;
        rust(out, größe, loop) { write!(out, "{größe} {}", r#loop).unwrap() };
        take(out)
    };
    assert_eq!(found, "3 4");
}

#[test]
fn lending_is_a_use() {
    assert_effect!({ val cell = new Ref(1); rust(cell) {} }, @use(cell));
    assert_rejects!("use-after-kill", { val cell = new Ref(1); free(cell); rust(cell) {} });
    assert_rejects!("use-after-kill", { val cell = new Ref(1); val peek = () => !cell; free(cell); rust(peek) {} });
}

#[test]
fn a_lent_cell_is_separate_from_the_rest() {
    assert_rejects!("overlap", { val cell = new Ref(1); rust(cell, cell) {} });
    assert_rejects!("overlap", { val cell = new Ref(1); val alias = cell; rust(cell, alias) {} });
    assert_rejects!("overlap", { val cell = new Ref(1); val peek = () => !cell; rust(peek, cell) {} });
    assert_rejects!("overlap", { def both(a: Ref[Int], b: Ref[Int]) = rust(a, b) {}; });
    assert_rejects!("overlap", {
        val inner = new Ref(1);
        val outer = new Ref(inner);
        val peek = () => !!outer;
        rust(inner, peek) {}
    });
}

#[test]
fn what_rust_could_misuse_is_not_lent() {
    assert_rejects!("boundary", { val cell = new Ref(1); val close = () => free(cell); rust(close) {} });
    assert_rejects!("boundary", { val cell = new Ref(1); val leak = () => cell; rust(leak) {} });
    assert_rejects!("boundary", { val inner = new Ref(1); val outer = new Ref(inner); rust(outer) {} });
    assert_rejects!("boundary", { val holder = new Ref(move new Ref(1)); rust(holder) {} });
    assert_rejects!("boundary", { def peek(view: Ref[Nothing .. Int]) = rust(view) {}; });
    assert_rejects!("boundary", { def show[T](x: T) = rust(x) {}; });
}

#[test]
fn data_that_is_lent_may_be_changed_without_changing_its_name() {
    let found = rt! {
        val list: Rust[Vec<u8>] = #(vec![1]);
        ((rust(list) { list.push(2); list }: Rust[Vec<u8>]), list)
    };
    assert_eq!(found, (vec![1, 2], vec![1]));
}
