//! Each layout that `lower` can choose, and the ways from one to another.

#![forbid(unsafe_code)]
#![deny(warnings, clippy::pedantic)]

use rt::rt;
use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};

thread_local! {
    static LOG: RefCell<Vec<&'static str>> = const { RefCell::new(Vec::new()) };
}

fn log(event: &'static str) {
    LOG.with_borrow_mut(|log| log.push(event));
}

/// Not `Clone`, and logs its drop.
struct Noisy(&'static str);

impl Drop for Noisy {
    fn drop(&mut self) {
        log(self.0);
    }
}

fn panic_message<T>(run: impl FnOnce() -> T) -> String {
    let payload = catch_unwind(AssertUnwindSafe(run)).err().expect("it panics");
    let literal = payload.downcast_ref::<&str>().map(ToString::to_string);
    literal.or_else(|| payload.downcast_ref::<String>().cloned()).expect("the payload is a message")
}

#[test]
fn arithmetic_is_checked_even_on_literals() {
    assert_eq!(panic_message(|| rt! { 9223372036854775807 + 1 }), "attempt to add with overflow");
    assert_eq!(panic_message(|| rt! { 1 / 0 }), "attempt to divide by zero");
    assert_eq!(panic_message(|| rt! { -(-9223372036854775807 - 1) }), "attempt to negate with overflow");
}

#[test]
fn curried_generic_and_short_circuit_tail_calls_take_no_stack() {
    let results = rt! {
        def count(n: Int)(seen: Int): Int = if (n == 0) seen else count(n - 1)(seen + 1);
        def keep[T](x: T)(n: Int): T = if (n == 0) x else keep[T](x)(n - 1);
        def all(n: Int): Bool = n == 0 || all(n - 1);
        (count(1000000)(0), keep("text")(1000000), all(1000000))
    };
    assert_eq!(results, (1_000_000, "text".to_owned(), true));
}

#[test]
fn a_tail_call_may_change_the_layout_of_its_arguments() {
    let results = rt! {
        def turn(a: Ref[Int], b: Ref[Int], n: Int): Int = if (n == 0) !a else turn(b, a, n - 1);
        def nest[T](x: T, n: Int): Int = if (n == 0) 7 else nest((x, x), n - 1);
        def pass(c: Ref[Int], n: Int): Int = if (n == 0) !c else { val d = new Ref(!c + 1); pass(d, n - 1) };
        val (one, two) = (1, 2);
        val a = new Ref(one);
        val b = new Ref(two);
        (turn(a, b, 1000001), nest(0, 200000), pass(a, 200000))
    };
    assert_eq!(results, (2, 7, 200_001));
}

#[test]
fn a_function_may_be_one_of_several() {
    let pick = rt! {
        val count = new Ref(100);
        def pick(n: Int): (Int => Int)^count =
            if (n == 0) (x: Int) => x else if (n == 1) (x: Int) => x + n else (x: Int) => x + !count;
        val slot = new Ref[(Int => Int)^count](pick(2));
        (n: Int) => { val old = !slot; slot := pick(n); (pick(n)(5), old(5)) }
    };
    assert_eq!([pick(0), pick(1), pick(2)], [(5, 105), (6, 5), (105, 6)]);
}

#[test]
fn each_call_may_pass_another_function() {
    let sum = rt! {
        def apply(f: Int => Int) = f(1);
        apply(x => x) + apply(x => x + 1) + apply(x => x + 2) + apply(x => x + 3) + apply(x => x + 4)
            + apply(x => x + 5) + apply(x => x + 6) + apply(x => x + 7) + apply(x => x + 8) + apply(x => x + 9)
            + apply(x => x + 10) + apply(x => x + 11) + apply(x => x + 12) + apply(x => x + 13)
    };
    assert_eq!(sum, 105);
}

#[test]
fn every_kind_of_data_survives_the_uniform_layout() {
    let value = rt! {
        val slot = new Ref[([T] => T => T)^{}]([T] => (x: T) => x);
        val id = !slot;
        val bytes: Rust[Vec<u8>] = rust { vec![1] };
        (id(()), id(true), id((-1, ("a", false))), !id(new Ref(2)), id(bytes))
    };
    assert_eq!(value, ((), true, (-1, ("a".to_owned(), false)), 2, vec![1]));
}

#[test]
fn a_generic_cell_may_change_the_form_of_its_content() {
    let calls = rt! {
        def second[T^t <: Top^{}](a: T, b: T): T = { val cell = new Ref(a); cell := b; !cell };
        second[Top^{}](1, "text");
        (second(1, 2), second[(Int => Int)^{}](x => x, x => x + 1)(1))
    };
    assert_eq!(calls, (2, 2));
}

#[test]
fn last_uses_need_no_clone() {
    let (kept, _) = rt! {
        def id[T](x: T): T = x;
        val pair: (Rust[Noisy], Rust[Noisy]) = rust { (Noisy("left"), Noisy("right")) };
        val left = id(pair.0);
        val cell = new Ref(pair.1);
        (if (true) left else id(left), take(move cell))
    };
    assert_eq!(kept.0, "left");
}

#[test]
fn a_field_of_a_bounded_type_is_moved_alone() {
    let (kept, sum) = rt! {
        def second[P <: (Int, Rust[Noisy])](p: P) = if (p.0 > 0) p.1 else p.1;
        val boxed = new Ref[([P <: (Int, Int)] => P => Int)^{}]([P <: (Int, Int)] => (p: P) => p.0 + p.1);
        val noisy: Rust[Noisy] = rust { Noisy("kept") };
        (second((1, noisy)), (!boxed)((1, 2)))
    };
    assert_eq!((kept.0, sum), ("kept", 3));
}

#[test]
fn calls_and_loans_never_copy_what_a_function_holds() {
    let sum = rt! {
        val pair: (Rust[Noisy], (Int => Int)^{}) = (rust { Noisy("pair") }, x => x + 1);
        def wrap(n: Int, g: () => Int): Int = if (n == 0) g() + pair.1(1) else wrap(n - 1, () => g());
        def add(p: (Rust[Noisy], Int))(n: Int) = p.1 + n;
        val chosen = if (true) add((rust { Noisy("chosen") }, 1)) else (n: Int) => n;
        val lent = add((rust { Noisy("lent") }, 1));
        val field = (add((rust { Noisy("field") }, 1)), 0);
        val loans: Int = rust(lent, chosen) { lent(1) + chosen(1) };
        wrap(20, () => 1) + chosen(1) + chosen(1) + loans + lent(1) + field.0(1) + field.0(1)
    };
    assert_eq!(sum, 17);
}

#[test]
fn a_read_at_top_copies_nothing() {
    let name = rt! {
        val (cell, _) = (new Ref[Rust[Noisy]](rust { Noisy("alone") }), 0);
        val view: Ref[Nothing .. Top^{}] = cell;
        val seen = !view;
        (rust(cell) { cell.0 }: Str)
    };
    assert_eq!(name, "alone");
}

#[test]
fn temporaries_do_not_last_to_the_end_of_the_statement() {
    rt! {
        def hold(p: (Rust[Noisy], Int)) = () => p.1;
        val cell = new Ref(hold((rust { Noisy("callee") }, 1)));
        val pair: Ref[(Rust[Noisy], Int)] = new Ref((rust { Noisy("field") }, 1));
        (!cell)() + { free(cell); 0 } + take(pair).1 + { rust { log("end"); }; 0 };
    };
    assert_eq!(LOG.take(), ["callee", "field", "end"]);
}

#[test]
fn return_in_a_function_leaves_only_its_block() {
    let early = true;
    let values = rt! {
        def both() = {
            val number: Int = rust { if early { return 3; } 4 };
            (number, (rust { if early { return "a"; } "b" }: Str))
        };
        both()
    };
    assert_eq!(values, (3, "a".to_owned()));
}

#[test]
fn handles_from_a_borrowing_snippet_stay_aliases() {
    let text = String::from("a");
    let (one, other) = rt! {
        val slot = new Ref[(() => Str)^{}](() => #text);
        val cell = new Ref(((!slot)(), 1));
        (cell, cell)
    };
    one.set(("b".to_owned(), 2));
    assert_eq!(other.get(), ("b".to_owned(), 2));
}

#[test]
fn a_tail_call_to_another_instance_ends_its_blocks_first() {
    let last = rt! {
        def turn(n: Int, job: () => Int): Int =
            if (n == 0) { rust { log("last round"); }; job() } else {
                val cell = new Ref[Rust[Noisy]](rust { Noisy("cell") });
                if (n == 1) turn(0, () => 7) else if (n == 2) turn(1, job) else turn(2, () => 8)
            };
        turn(2, () => 1)
    };
    assert_eq!((last, LOG.take()), (7, vec!["cell", "cell", "last round"]));
}

#[test]
fn a_closure_keeps_its_own_cell_however_it_is_used() {
    let counts = rt! {
        def counter() = { val n = new Ref(0); () => { n := !n + 1; !n } };
        def copied() = { val n = new Ref(0); def next() = { n := !n + 1; !n }; next };
        def holder() = { val n = new Ref("a"); () => n };
        def aliased() = { val n = new Ref(0); val m = n; () => { m := 5; !n } };
        val one = counter();
        val other = counter();
        val original = copied();
        val copy = original;
        val alias = aliased();
        val text = { val get = holder(); get() };
        (one() + one() + other(), original() + copy(), alias(), !text)
    };
    assert_eq!(counts, (4, 3, 5, "a".to_owned()));
}

#[test]
fn a_curried_call_hands_its_arguments_on() {
    let (kept, texts) = rt! {
        def keep(x: Rust[Noisy])(n: Int)(m: Int): Rust[Noisy] = if (n == m) x else keep(x)(n - 1)(m);
        def join(a: Str)(b: Str) = a + b;
        val greet = if (true) join("a") else (b: Str) => b;
        val named = join("c");
        val twice = () => named("d") + named("e") + greet("f");
        (keep(rust { Noisy("kept") })(3)(0), greet("b") + twice())
    };
    assert_eq!((kept.0, texts.as_str()), ("kept", "abcdceaf"));
}

#[test]
fn a_fragment_stays_one_expression() {
    macro_rules! triple {
        ($e:expr) => {
            rt! { val later = () => #(10 - $e); #($e * 3) + later() }
        };
    }
    assert_eq!(triple!(1 + 1), 14);
}

#[test]
fn an_unknown_copy_of_a_value_that_is_not_clone_panics_with_its_type() {
    let message = panic_message(|| {
        rt! {
            type Peek = [T] => (cell: Ref[T]) => T;
            val unknown = new Ref[Peek^{}]([T] => (cell: Ref[T]) => !cell);
            (!unknown)(new Ref[Rust[Noisy]](rust { Noisy("shared") }))
        }
    });
    assert!(message.contains("Noisy`, which is not `Clone`"), "{message}");
}

#[test]
fn cells_bound_by_names_and_patterns_end_newest_first() {
    let run = rt! {
        (divisor: Int) => {
            val first = new Ref[Rust[Noisy]](rust { Noisy("first") });
            val (second, _) = (new Ref[Rust[Noisy]](rust { Noisy("second") }), 0);
            val third = new Ref[Rust[Noisy]](rust { Noisy("third") });
            1 / divisor
        }
    };
    run(1);
    assert_eq!(LOG.take(), ["third", "second", "first"]);
    panic_message(|| run(0));
    assert_eq!(LOG.take(), ["third", "second", "first"]);
}

#[test]
fn a_cell_without_a_name_goes_with_its_statement() {
    rt! {
        new Ref[Rust[Noisy]](rust { Noisy("unnamed") });
        rust { log("end"); }
    };
    assert_eq!(LOG.take(), ["unnamed", "end"]);
}

#[test]
fn lending_works_for_every_place_and_content() {
    let results = rt! {
        val local = new Ref((1, "a"));
        val (text, pair) = (new Ref("b"), new Ref((2, "c")));
        val count = new Ref(0);
        def bump(n: Int) = { count := !count + n; !count };
        def lend() = rust(local, text, pair, bump) {
            local.0 += bump(1);
            text.push('!');
            pair.1.push('?');
        };
        lend();
        rust(local, text, pair, bump) { pair.0 += local.0 + bump(1); text.push('!'); };
        (!local, !text, !pair)
    };
    assert_eq!(results, ((2, "a".to_owned()), "b!!".to_owned(), (6, "c?".to_owned())));
}

#[test]
fn the_blocks_of_one_function_share_what_it_takes_by_move() {
    fn greeter(name: String) -> impl Fn(bool) -> String {
        rt! { (loud: Bool) => if (loud) (#(name.to_uppercase()): Str) else #name }
    }
    let greet = greeter("you".to_owned());
    assert_eq!([greet(true), greet(false)], ["YOU", "you"]);
}

#[test]
fn a_borrow_by_a_known_function_ends_at_its_last_call() {
    let mut seen = vec![1];
    rt! {
        val last = () => #(seen[0]);
        val n = last();
        rust(n) { seen.push(n + 1); }
    };
    assert_eq!(seen, [1, 2]);
}

#[test]
fn a_handle_does_not_keep_the_borrows_of_stored_functions() {
    fn make(text: &str) -> rt::Handle<String> {
        rt! {
            val slot = new Ref[(() => Str)^{}](() => #text);
            new Ref((!slot)())
        }
    }
    let handle = make(&String::from("kept"));
    handle.update(|text| text.push('!'));
    assert_eq!(format!("{handle:?}"), r#"Handle("kept!")"#);
}

#[test]
fn a_str_comes_from_any_block_that_could_give_a_string() {
    let owned = String::from("c");
    let text = rt! {
        val parts: (Str, Str) = rust { ("a", 'b'.to_string()) };
        val rest: Str = if (true) rust { ['d', 'e'].iter().collect() } else rust { unreachable!() };
        parts.0 + parts.1 + #owned + rest
    };
    assert_eq!((text.as_str(), owned.as_str()), ("abcde", "c"));
}

#[test]
fn a_snippet_that_counts_nothing_can_be_sent() {
    fn assert_send(_: impl Send) {}
    assert_send(rt! { (n: Int) => n + 1 });
    assert_send(async {
        rt! { val cell = new Ref(1); cell := #(std::future::ready(2).await); !cell }
    });
}

#[test]
fn wrong_expectations_panic_and_say_what_was_found() {
    let message = panic_message(|| rt::assert_rejects!("overlap", { 1 }));
    assert_eq!(message, "expected the error `overlap`, but the snippet is accepted");
    assert!(panic_message(|| rt::assert_rejects!("overlap", { free(1) })).contains("\n[type] "));
    assert!(panic_message(|| rt::assert_type!({ 1 }, Bool)).starts_with("expected the type `Bool`, but found:"));
    assert!(panic_message(|| rt::assert_effect!({ val c = new Ref(1); !c }, @pure)).contains("\n[effect] "));
    rt::assert_rejects!("boundary", { (cell: Ref[Int]) => !cell });
}
