//! Rust's methods, fields, functions, literals and operators on a snippet's values.

use crate::support::{Noisy, Scratch, Twin, in_both_layouts, panic_of, trace};
use rt::{assert_effect, assert_rejects, assert_type, rt};
use std::collections::{BTreeMap, HashMap};
use std::io::Write;
use std::num::ParseIntError;

#[derive(Clone, Debug, Default, PartialEq)]
struct Point {
    x: f64,
    y: f64,
    tags: Vec<&'static str>,
}

#[test]
fn a_method_works_on_the_content_of_a_cell() {
    let found = in_both_layouts! {
        val v = new Ref(Vec::<usize>::new());
        v.push(7);
        v.push(v.len());
        def twice() = { v.push(v.len() * 2); v.len() };
        val n = twice();
        (take(v), n + 1)
    };
    assert_eq!(found, (vec![7, 1, 4], 4));
}

#[test]
fn the_snippets_own_data_has_methods() {
    let found = in_both_layouts! {
        val text = new Ref(" a b ");
        text.push('c');
        val trimmed: Str = text.trim();
        val n = new Ref(-3);
        val shout: Str = trimmed.to_uppercase().replace(' ', "_");
        (trimmed + "!", shout, (n.abs(): Int) + 2.pow(3), "x,y".split(',').count(), 2.25.sqrt())
    };
    assert_eq!(found, ("a b c!".into(), "A_B_C".into(), 11, 2, 1.5));
}

#[test]
fn a_field_is_copied_written_or_used_where_it_is() {
    let found = in_both_layouts! {
        val p = new Ref[Rust[Point]](Point::default());
        def step(by: f64) = { p.x := p.x + by; p.y := -p.x * 2.0; p.tags.push("step") };
        step(1.5);
        val (before, tags) = (!p, p.tags);
        step(1.0);
        (before.x, tags, p.y, p.tags.len())
    };
    assert_eq!(found, (1.5, vec!["step"], -5.0, 2));
}

#[test]
fn a_cell_is_lent_after_the_arguments() {
    let found = in_both_layouts! {
        val v = new Ref(Vec::<i64>::new());
        def next(): Int = { v.push(0); v.len() as Int };
        val first = 5;
        v.insert(0, next());
        v.push(v.iter().sum::<i64>() + next());
        v.extend(Vec::from(#([8])));
        v.insert(first as usize, first + next());
        take(v)
    };
    assert_eq!(found, [1, 0, 0, 4, 8, 11, 0]);
}

#[test]
fn a_place_is_evaluated_before_the_value_assigned_to_it() {
    let found = in_both_layouts! {
        val (order, p) = (new Ref(""), new Ref[Rust[Point]](Point::default()));
        def place() = { order := !order + "place "; p };
        place().x := { order := !order + "value"; 1.0 };
        (!order, p.x)
    };
    assert_eq!(found, ("place value".into(), 1.0));
}

#[test]
fn a_field_is_read_before_what_it_is_compared_with() {
    #[derive(Default, PartialEq)]
    struct Unique(u8);
    #[derive(Default)]
    struct State {
        count: i64,
        one: Unique,
        other: Unique,
    }
    let found = in_both_layouts! {
        val state = new Ref(State::default());
        def next(): Int = { state.count := state.count + 1; state.count };
        (state.count == next(), state.count < next(), state.one == state.other, state.one == Unique::default())
    };
    assert_eq!(found, (false, true, true, true));
}

#[test]
fn a_temporary_may_borrow_until_the_outermost_call_ends() {
    let found = in_both_layouts! {
        val (out, line, spare) = (new Ref(Vec::<u8>::new()), new Ref("ab"), new Ref(b"c".to_vec()));
        out.write_all(line.as_bytes()).unwrap();
        out.extend(spare.drain(#(..)));
        out.push(*line.as_bytes().first().unwrap());
        (take(out), spare.len())
    };
    assert_eq!(found, (b"abca".to_vec(), 0));
}

#[test]
fn an_argument_borrows_through_a_call_of_the_snippets_own_function() {
    let found = rt! {
        val (text, log) = (new Ref("ab"), new Ref(Vec::<usize>::new()));
        def size(word: Rust[&str]) = log.push(word.len());
        def grow(word: Rust[&mut String], by: Int) = word.push_str(&by.to_string());
        def words(rest: Rust[&str], n: Int): Int = if (rest.is_empty()) n else words(rest.split_at(1).1, n + 1);
        size(&(!text + "c"));
        size(text.to_uppercase().repeat(2).as_str());
        grow(&mut text, 100);
        size(&text);
        (take(log), words(&"x".repeat(500_000), 0))
    };
    assert_eq!(found, (vec![3, 4, 5], 500_000));
    assert_rejects!("overlap", { val s = new Ref(""); def f(t: Rust[&str]) = s.push_str(t); f(&s) });
    assert_rejects!("overlap", { val s = new Ref(""); def f(t: Rust[&str], u: Unit) = 1; f(&s, free(s)) });
    assert_rejects!("overlap", { val s = new Ref(""); def f(t: Rust[&str], u: Rust[&mut str]) = 1; f(&s, &mut s) });
}

#[test]
fn such_arguments_keep_their_order() {
    let found = in_both_layouts! {
        val (log, word, numbers) = (new Ref(""), new Ref("w"), new Ref(Vec::<i64>::new()));
        def note(text: Rust[&str]) = log.push_str(text);
        def mark(n: Int) = { note(&n.to_string()); n };
        def between(first: Int, text: Rust[&str], last: Int) = { note(text); first + last };
        def add(to: Rust[&mut Vec<i64>], n: Int) = to.push(n);
        note("a".to_uppercase().as_str());
        def maybe(text: Rust[Option<&str>]) = note(text.unwrap_or("-"));
        maybe(Some(&word));
        note(&log.len().to_string());
        add(&mut numbers, between(mark(7), word.repeat(mark(2) as usize).trim(), mark(8)));
        (take(log), take(numbers))
    };
    assert_eq!(found, ("Aw2728ww".into(), vec![15]));
}

#[test]
fn a_loan_ends_early_if_its_cell_is_needed_again() {
    let found = in_both_layouts! {
        val cache = new Ref(HashMap::<i64, i64>::new());
        def square(n: Int): Int = cache.get(&n).copied().unwrap_or_else(() => { cache.insert(n, n * n); n * n });
        (square(3) + square(3), cache.len().max(cache.len()), cache.len() == cache.keys().count())
    };
    assert_eq!(found, (18, 1, true));
}

#[test]
fn cells_and_values_are_lent_by_reference() {
    fn total(one: &[i64], other: &[i64]) -> i64 {
        one.iter().chain(other).sum()
    }
    let found = in_both_layouts! {
        val (a, b) = (new Ref(Vec::from(#([1i64]))), new Ref(Vec::from(#([2i64, 3]))));
        std::mem::swap(&mut a, &mut b);
        val fixed = !b;
        (#total(&a, &a), #total(&fixed, &b), (&a).len(), std::mem::take(&mut b), b.len())
    };
    assert_eq!(found, (10, 2, 2, vec![1], 0));
}

#[test]
fn a_function_is_lent_for_the_call() {
    let found = in_both_layouts! {
        val (v, limit, calls) = (new Ref(Vec::from(#([5i64, 1, 9, 3]))), new Ref(2), new Ref(0));
        def key(n: Rust[&i64]): Int = { calls := !calls + 1; -*n };
        v.retain(n => *n > !limit);
        v.sort_by_cached_key(key);
        val sum: Int = v.iter().map(n => { if (*n == 5) return 0; n * !limit }).sum();
        (take(v), !calls, sum)
    };
    assert_eq!(found, (vec![9, 5, 3], 3, 24));
}

#[test]
fn numbers_are_rusts_where_a_rust_type_is_expected() {
    let found = in_both_layouts! {
        val (count, ratio) = (new Ref[usize](0), new Ref[f32](0.5));
        def scale(n: u8): u8 = n * 2 + 1;
        count := !count + 2;
        ratio := 3.0 * !ratio;
        val big = if (!count > 1) 7u64 else 0;
        (!count, !ratio, scale(b'a' - 90), big % 4, 'a' as u32, 300 as u8, !ratio as Int + 1, Some(5i64))
    };
    assert_eq!(found, (2, 1.5, 15, 3, 97, 44, 2, Some(5)));
}

#[test]
fn an_int_overflows_as_ever() {
    assert_eq!(panic_of(|| rt! { val n = i64::MAX as Int; n + 1 }).message, "attempt to add with overflow");
}

#[test]
fn a_splice_keeps_its_rust_type_as_an_operand() {
    let (words, limit, double) = (vec!["a", "bcd"], 2usize, |n: usize| n * 2);
    let pair = (1u8, 'x');
    let found = in_both_layouts! {
        def long() = #words.iter().filter(w => w.len() > #limit).count();
        (#double(long()), #limit < #words.len() + 1, #pair.1, #limit as Int)
    };
    assert_eq!((found, words.len()), ((2, true, 'x', 2), 2));
}

#[test]
fn an_inferred_type_meets_written_ones() {
    let found = in_both_layouts! {
        def fill(v: Ref[Rust[Vec<i64>]], n: Int) = v.push(n);
        def both[T](x: T) = (x, x);
        def twice[T](x: T, f: T => T) = f(f(x));
        val (v, n) = (new Ref(Vec::new()), new Ref(#("4").parse::<i64>().unwrap()));
        def read(c: Ref[Int]) = !c;
        fill(v, read(n));
        val (a, b) = both(v.len());
        (take(v), twice(a + b, k => k.pow(2) + 1))
    };
    assert_eq!(found, (vec![4], 26));
}

#[test]
fn a_pattern_takes_a_rust_tuple_apart() {
    let pairs = [(1, "a"), (2, "b")];
    let found = in_both_layouts! {
        val (left, right) = "key=value".split_once('=').unwrap();
        val all = new Ref("");
        for ((index, (number, name)) in #pairs.iter().enumerate()) all := !all + (index + number).to_string() + name;
        (left, right, !all)
    };
    assert_eq!(found, ("key", "value", "1a3b".into()));
}

#[test]
fn for_runs_over_what_rust_can() {
    let found = in_both_layouts! {
        val (v, map) = (new Ref(Vec::from(#([3i64, 4]))), new Ref(BTreeMap::new()));
        val sum = new Ref(0);
        for (n in &mut v) *n := *n * 10;
        for (n in v.iter()) sum := !sum + n;
        for (i in 0 .. v.len()) v.push(i as Int);
        for (n in !v) { v.pop(); map.insert(n, n % 2 == 0); }
        for ((key, even) in &map) if (*even) sum := !sum + key;
        (!sum, v.len())
    };
    assert_eq!(found, (140, 0));
}

#[test]
fn a_question_mark_leaves_the_nearest_function() {
    fn sum(text: &str) -> Result<i64, ParseIntError> {
        Ok(rt! {
            val (total, kept) = (new Ref(0), new Ref(#Noisy("outer")));
            def add(word: Rust[&str]): Rust[Result<(), ParseIntError>] = {
                val inner = new Ref(#Noisy("inner"));
                total := !total + word.parse::<i64>()?;
                Ok(())
            };
            for (word in #text.split(' ')) add(word)?;
            take(total)
        })
    }
    assert_eq!((sum("1 2"), trace()), (Ok(3), "-inner -inner -outer".into()));
    assert_eq!((sum("x 2").is_err(), trace()), (true, "-inner -outer".into()));
}

#[test]
fn return_leaves_the_rust_function_around_the_snippet() {
    fn first_even(numbers: &[u8]) -> Option<u8> {
        rt! {
            val kept = new Ref(#Noisy("kept"));
            for (n in #numbers) if (n % 2 == 0) return Some(*n);
        }
        None
    }
    assert_eq!((first_even(&[1, 4, 6]), first_even(&[1]), trace()), (Some(4), None, "-kept -kept".into()));
}

#[test]
fn a_value_is_copied_only_where_it_is_passed_and_used_again() {
    rt! {
        val (a, b) = (#Twin("a"), #Noisy("b"));
        val all = new Ref(Vec::new());
        all.push(a);
        val _ = a.0.len() + b.0.len();
        all.push(a);
        std::mem::drop(b);
    }
    assert_eq!(trace(), "+a -b -a -a");
}

#[test]
fn a_mutable_reference_is_borrowed_again() {
    let mut log = Vec::new();
    rt! {
        def add(to: Rust[&mut Vec<i64>], n: Int) = to.push(n);
        def both(to: Rust[&mut Vec<i64>]) = { add(to, 1); add(to, 2); to.push(3) };
        val out: Rust[&mut Vec<i64>] = #(&mut log);
        both(out);
        both(out);
    }
    assert_eq!(log, [1, 2, 3, 1, 2, 3]);
}

#[test]
fn so_is_one_whose_type_is_inferred() {
    let found = rt! {
        val rows = new Ref(Vec::from(#([vec![0i64]])));
        def add(to: Rust[&mut Vec<i64>], n: Int) = to.push(n);
        for (row in &mut rows) { add(row, 1); add(row, 2); row.push(3) }
        rows.iter_mut().for_each(row => { add(row, 4); add(row, 5) });
        take(rows)
    };
    assert_eq!(found, [[0, 1, 2, 3, 4, 5]]);
}

#[test]
fn a_star_follows_the_reference_in_a_cell() {
    let (mut count, mut last) = (0, 0u8);
    rt! {
        val (total, seen) = (new Ref[Rust[&mut i64]](#(&mut count)), new Ref(&mut #last));
        def add(n: Int) = { *total := *total + n; *seen := *total as u8 };
        add(2);
        add(*total + 1);
    }
    assert_eq!((count, last), (5, 5));
    assert_rejects!("use-after-kill", { val c = new Ref[Rust[&mut i64]](#r); free(c); *c := 1 });
}

#[test]
fn borrowed_data_lives_in_cells_and_results() {
    struct Scanner {
        limit: usize,
        seen: u32,
    }
    impl Scanner {
        fn longest<'a>(&mut self, text: &'a str) -> Option<&'a str> {
            rt! {
                val me = new Ref[Rust[&mut Self]](#self);
                val best = new Ref[Rust[Option<&'a str>]](#(None));
                def offer(word: Rust[&'a str]) = if (word.len() > me.limit) { me.seen := me.seen + 1; best.replace(word); };
                for (word in #text.split(' ')) offer(word);
                take(best)
            }
        }
    }
    let mut scanner = Scanner { limit: 1, seen: 0 };
    assert_eq!((scanner.longest("a bc def g"), scanner.seen), (Some("def"), 2));
}

#[test]
fn an_elided_lifetime_is_for_one_call() {
    fn each_line(visit: impl Fn(&str)) {
        (1..3).for_each(|n| visit(&"x".repeat(n)));
    }
    let (size, total) = rt! {
        val total = new Ref(0);
        def count(text: Rust[&str]): Int = text.len() as Int;
        def size(line: Rust[&str]) = total := !total + count(line);
        #each_line(size);
        rust(size) { each_line(size) };
        for (n in 1 .. 3) { val line: Str = "y".repeat(n as usize); size(&line); }
        (size, total)
    };
    each_line(size);
    assert_eq!(total.get(), 12);

    let (note, noted) =
        rt! { val n = new Ref(0); ((line: Rust[&str]) => rust(line, n) { *n += line.len() as i64; }, n) };
    each_line(note);
    assert_eq!(noted.get(), 3);
}

#[test]
fn a_function_may_keep_or_return_what_it_borrows() {
    let text = String::from(" a  b ");
    let found = in_both_layouts! {
        val words = new Ref[Rust[Vec<&str>]](Vec::new());
        def clean(word: Rust[&str]): Rust[&str] = word.trim();
        def add(word: Rust[&str]) = words.push(clean(word));
        def both(word: Rust[&str]) = { add(word); add("c") };
        for (word in #text.split("  ")) both(word);
        take(words)
    };
    assert_eq!(found, ["a", "c", "b", "c"]);
}

#[test]
fn functions_with_rust_operations_recur() {
    struct Tree(Vec<Tree>);
    let tree = Tree(vec![Tree(vec![Tree(vec![])]), Tree(vec![])]);
    let found = rt! {
        val depths = new Ref(Vec::new());
        def visit(tree: Rust[&Tree], depth: Int): Unit = { depths.push(depth); for (child in &tree.0) visit(child, depth + 1) };
        visit(#(&tree), 0);
        take(depths)
    };
    assert_eq!(found, [0, 1, 2, 1]);
}

#[test]
fn their_tail_calls_take_no_stack() {
    let text = "ab 12 ".repeat(200_000);
    let found = in_both_layouts! {
        val (input, words, numbers) = (new Ref(#text.chars().peekable()), new Ref(0), new Ref(0));
        def next(): char = input.next().unwrap_or('$');
        def start(): Int = {
            val c = next();
            if (c == '$') return total();
            if (c.is_alphabetic()) word() else if (c.is_numeric()) number(1)(true) else start()
        };
        def word(): Int = if (next().is_alphabetic()) word() else { words := !words + 1; start() };
        def number[T](digits: Int)(tag: T): Int = {
            while (true) {
                if (next().is_numeric()) return number(digits + 1)(tag);
                numbers := !numbers + digits;
                return start();
            }
        };
        def total() = !words + !numbers;
        start()
    };
    assert_eq!(found, 600_000);
}

#[test]
fn a_group_may_have_several_types_of_result() {
    let found = in_both_layouts! {
        val input = new Ref("(()(x".chars());
        def items(depth: Int): Rust[Option<i64>] = {
            val c = input.next()?;
            if (c == '(') Some(nested(depth + 1)) else if (c == ')') items(depth) else Some(depth)
        };
        def nested(depth: Int): Int = items(depth).unwrap_or(-1);
        (nested(0), nested(0))
    };
    assert_eq!(found, (3, -1));
}

#[test]
fn they_are_values_like_other_functions() {
    let suffix = String::from("!");
    let found = in_both_layouts! {
        def counter(name: Str) = { val seen = new Ref(Vec::new()); (n: Int) => { seen.push(n); name + seen.len().to_string() + #suffix.as_str() } };
        def apply[A, B](f: A => B, x: A) = f(x);
        def pad[T](x: T)(width: Int): (T, Str) = (x, " ".repeat(width as usize));
        def down(n: Int): Int = if (n.is_positive()) apply(down, n - 1) + 1 else 0;
        val (a, b) = (counter("a"), counter("b"));
        val slot = new Ref[(Int => Str)^{a, b}](a);
        a(1);
        val first = apply(!slot, 2);
        slot := if (first.is_empty()) a else b;
        (first, (!slot)(3), pad(1)(2), down(3))
    };
    assert_eq!((found, suffix.len()), (("a2!".into(), "b1!".into(), (1, "  ".into()), 3), 1));
}

#[test]
fn a_returned_one_takes_the_locals_that_it_mentions() {
    fn greeter(greeting: String) -> impl Fn(&str) -> String + Clone {
        rt! {
            val seen = new Ref(Vec::<String>::new());
            (name: Rust[&str]) => { seen.push(name.into()); (#greeting.clone(): Str) + " " + seen.join("+") }
        }
    }
    let greet = greeter("hi".into());
    greet.clone()(&String::from("a"));
    assert_eq!(greet("b"), "hi a+b");
}

#[test]
fn a_rust_closure_in_a_cell_is_called() {
    let mut count = 0;
    let mut bump = |by: i64| {
        count += by;
        count
    };
    let found: i64 =
        rt! { val f = new Ref(std::convert::identity(#(&mut bump))); def twice() = { f(1); f(2) }; twice() };
    assert_eq!((found, count), (3, 3));
}

#[test]
fn a_method_may_follow_a_shift() {
    let found = in_both_layouts! {
        val p = new Ref[Rust[Point]](Point::default());
        reset { p.tags.push(if (shift k { k(true); k(false) }) ("yes": Rust[&'static str]) else "no"); };
        p.tags
    };
    assert_eq!(found, ["yes", "no"]);
}

#[test]
fn an_operation_uses_the_cells_that_it_lends() {
    assert_effect!({ val (a, b, c) = (new Ref(""), new Ref(""), new Ref(1)); a.push_str(b.repeat(!c).as_str()) }, @use(a, b, c));
    assert_type!({ val s = "a"; s.len() as f64 * 2.0 }, f64);
    assert_rejects!("use-after-kill", { val s = new Ref(""); free(s); s.len() });
    assert_rejects!("use-after-kill", { val s = new Ref(""); s.push_str(&take(s)) });
    assert_rejects!("use-after-kill", { val s = new Ref(""); #f(&s, free(s)) });
    assert_rejects!("use-after-kill", { val s = new Ref(""); s.field := take(s) });
    assert_rejects!("use-after-kill", { val s = new Ref(1); val f = () => !s; free(s); #g(f) });
    assert_rejects!("use-after-kill", { val s = new Ref(1); for (x in #xs) take(s) });
}

#[test]
fn what_is_lent_together_is_separate() {
    assert_rejects!("overlap", { val s = new Ref(""); s.push_str(&s) });
    assert_rejects!("overlap", { val s = new Ref(""); val t = s; #f(&mut s, &mut t) });
    assert_rejects!("overlap", { val s = new Ref(""); s.retain(c => s.is_empty()) });
    assert_rejects!("overlap", { val s = new Ref(""); s.inner.extend(&s.other) });
    assert_rejects!("overlap", { def f(a: Ref[Str], b: Ref[Str]) = a.push_str(&b); });
    assert_rejects!("overlap", { val s = new Ref(""); for (c in &s) s.clear() });
    assert_rejects!("boundary", { val s = new Ref(1); #xs.for_each(x => free(s)) });
    assert_rejects!("boundary", { val s = new Ref(1); #f(s) });
    assert_rejects!("boundary", { val s = new Ref(1); #f(() => s) });
}

#[test]
fn the_warnings_follow_formats_patterns_and_returns() {
    let program = r#"fn main() { let n = 1; rt::rt! { val n = 2;
        rust { let n = n + 1; assert!(n > 0); };
        rust { assert!([n].map(|n| n > 0)[0]); };
        rust { assert_eq!([1, 2, 3, 4, 5], [1, 2, 3, 4, 5], "{n}"); };
        rust { assert!(true); let _ = ("{n}", vec!["{n}"], format!("{}", "{n}")); };
        rust { assert!(matches!(Some(1), Some(n) if n > 0)); };
        rust { if let Some(n) = "1".find('1') && n == 0 { assert!(n < 1); } };
        def f(x: Int): Int = { if (x > 0) return rust(x) { if x > 1 { return 1; } 2 }; 3 };
        f(n);
    } }"#;
    let outcome = Scratch::new("warned-lines").write("src/main.rs", program).cargo("build");
    let lines = outcome.stderr.lines().filter(|line| line.starts_with("src"));
    assert_eq!(
        lines.filter_map(|line| line.split(':').nth(1)).collect::<Vec<_>>(),
        ["2", "3", "4"],
        "{}",
        outcome.stderr
    );
}
