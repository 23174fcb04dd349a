//! Structs, enums and lists: beside Rust, in generic code, and at great depth.

use crate::support::{Noisy, Twin, in_both_layouts, note, panic_of, trace};
use rt::rt;

#[test]
fn lists_and_options_of_data_are_rusts() {
    let (kept, last): (Vec<i64>, Option<i64>) = rt! {
        val source = new Ref[Rust[Vec<i64>]](#(vec![1, 2, 3]));
        val kept = new Ref[List[Int]]([]);
        while (true) match (source.pop()) { Some(n) => kept.push(n * 10), None => break };
        val last = kept.pop();
        (take(kept), last)
    };
    assert_eq!((kept, last), (vec![30, 20], Some(10)));
}

#[test]
fn rust_can_make_lend_and_sort_a_list() {
    let given = vec![3, 1, 2];
    let (sorted, has_two, first) = rt! {
        val numbers = new Ref[List[Int]](#given);
        numbers.sort();
        rust(numbers) { numbers.push(9); };
        (numbers, numbers.contains(&2), numbers.get(0).unwrap_or(0))
    };
    assert_eq!((sorted.get(), has_two, first), (vec![1, 2, 3, 9], true, 1));
}

#[test]
fn a_struct_leaves_with_its_fields() {
    let (origin, others, shift) = rt! {
        struct Point { x: Int, r#type: Str }
        val origin = Point { x: 0, r#type: "origin" };
        val seen = rust(origin) { origin.x + 1 };
        (origin, [Point { r#type: "next", x: seen }], (by: Int) => Point { x: by, r#type: "far" })
    };
    assert_eq!((origin.x, &*origin.r#type, others[0].x, shift(7).x), (0, "origin", 1, 7));
    assert_eq!(origin, origin.clone());
}

#[test]
fn rustc_infers_what_an_absent_variant_holds() {
    let (done, missing): (Result<i64, std::io::Error>, Option<String>) = rt! { (Ok(1), None) };
    assert_eq!((done.ok(), missing), (Some(1), None));
    assert_eq!(format!("{:?}", rt! { (Err(2), []) }), "(Err(2), [])");
}

#[test]
fn a_question_mark_passes_on_a_rust_error() {
    let parse = rt! {
        def parse(text: Str): Result[Int, Rust[std::num::ParseIntError]] = Ok(text.parse::<i64>()? + 1);
        parse
    };
    assert_eq!((parse("4".into()), parse("x".into()).is_err()), (Ok(5), true));
}

#[test]
fn data_passes_through_unknown_generic_code() {
    let value = in_both_layouts! {
        enum Two[A] { Neither, Both(A, A) }
        enum Chain[T] { End, Link(T, Chain[T]) }
        val twice = new Ref[([T] => (T, Ref[List[T]]) => Two[T])^{}]([T] => (x: T, log: Ref[List[T]]) => {
            log.push(x); log.push(x); log.set(0, log.remove(1));
            match (log.get(0)) { Some(y) => Both(x, y), None => Neither }
        });
        val (log, chains) = (new Ref[List[Option[Int]]]([]), new Ref[List[Chain[Int]]]([]));
        val first = match ((!twice)(Some(4), log)) { Both(Some(a), Some(b)) => a + b, _ => 0 };
        val second = match ((!twice)(Link(5, End), chains)) { Both(_, Link(n, End)) => n, _ => 0 };
        (first, second, !log)
    };
    assert_eq!(value, (8, 5, vec![Some(4)]));
}

#[test]
fn data_is_covariant() {
    let value = in_both_layouts! {
        val c = new Ref(3);
        val views: List[Option[Ref[Nothing .. Int]]] = { val cells = [Some(c), None]; cells };
        val anything: List[Top] = views;
        val sum = new Ref(anything.len());
        for (view in views) match (view) { Some(it) => sum := !sum + !it, None => () }
        !sum
    };
    assert_eq!(value, 5);
}

#[test]
fn a_value_that_is_not_clone_moves_through_data() {
    rt! {
        enum Stack { Bottom, Over(Rust[Noisy], Stack) }
        enum Chain[T] { End, Link(T, Chain[T]) }
        def noisy(name: Rust[&'static str]): Rust[Noisy] = #Noisy(name);
        match (Over(noisy("a"), Over(noisy("b"), Bottom))) { Over(_, Over(b, _)) => rust(b) { note(b.0); }, _ => () }
        match (Link(noisy("c"), End)) { Link(c, End) => rust(c) { note(c.0); }, _ => () }
        val queue = new Ref([noisy("d"), noisy("e")]);
        queue.set(0, noisy("f"));
        for (it in take(queue)) rust(it) { note(it.0); };
    };
    assert_eq!(trace(), "b -b -a c -c -d f -f e -e");
}

#[test]
fn the_length_of_a_list_and_a_walk_copy_no_list() {
    let length = rt! {
        val twins = new Ref[List[Rust[Twin]]]([#(Twin("a")), #(Twin("b"))]);
        for (_ in !twins) break;
        rust { note("|"); };
        twins.len() + (!twins).len()
    };
    assert_eq!((length, trace()), (4, "+a -a | -a -b".into()));
}

#[test]
fn a_loop_sees_the_list_as_it_was() {
    let seen = in_both_layouts! {
        val (xs, seen) = (new Ref([1, 2, 3]), new Ref([]));
        val spoil = new Ref[(() => Unit)^xs](() => xs.set(2, 0));
        for (x in !xs) { (!spoil)(); seen.push(x) }
        for (x in !xs) { xs.clear(); seen.push(x) }
        !seen
    };
    assert_eq!(seen, [1, 2, 3, 1, 2, 0]);
}

#[test]
fn an_index_out_of_range_panics() {
    let panic = panic_of(|| rt! { val xs = new Ref([1]); xs.remove(1) });
    assert_eq!((&*panic.message, panic.line), ("index out of range: the length is 1, and the index is 1", line!() - 1));
}

#[test]
fn a_million_links_take_no_stack() {
    let sums = in_both_layouts! {
        enum Numbers { Nil, Cons(Int, Numbers) }
        enum Chain[T] { End, Link(T, Chain[T]) }
        struct Rose { kids: List[Rose] }
        def sum(list: Numbers, so_far: Int): Int = match (list) { Nil => so_far, Cons(n, rest) => sum(rest, so_far + n) };
        def length[T](chain: Chain[T], so_far: Int): Int = match (chain) { End => so_far, Link(_, rest) => length(rest, so_far + 1) };
        val (numbers, chain, rose) = (new Ref(Nil), new Ref[Chain[Int]](End), new Ref(Rose { kids: [] }));
        for (n in 0 .. 1_000_000) { numbers := Cons(n, !numbers); chain := Link(n, !chain); rose := Rose { kids: [!rose] } }
        (sum(!numbers, 0), length(!chain, 0))
    };
    assert_eq!(sums, (499_999_500_000, 1_000_000));
}

#[test]
fn a_field_that_rust_cannot_spell_gets_an_underscore() {
    let package = rt! { struct Package { crate: Int } Package { crate: 1 } };
    assert_eq!(package.crate_, 1);
}

#[test]
fn a_borrow_in_a_list_or_an_option_is_for_one_call() {
    let count = rt! { (words: List[Rust[&str]], last: Option[Rust[&str]]) => words.len() + match (last) { Some(_) => 1, None => 0 } };
    for text in ["a b".to_string(), "c d".to_string()] {
        assert_eq!(count(text.split(' ').collect(), Some(&text)), 3);
    }
}
