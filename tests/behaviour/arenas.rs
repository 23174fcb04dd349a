//! When the cells of an arena end.

use crate::support::{Noisy, in_both_layouts, note, trace};
use rt::rt;

#[test]
fn subscribers_arrive_during_an_emit() {
    let totals = in_both_layouts! {
        val g = new Arena();
        val subscribers = new Ref[List[Int => Unit]]([]) in g;
        def emit(n: Int) = for (notify in !subscribers) notify(n);
        def tally() = {
            val sum = new Ref(0) in g;
            subscribers.push((n: Int) => sum := !sum + n);
            sum
        };
        val first = tally();
        subscribers.push((n: Int) => if (n == 2) { tally(); });
        emit(2);
        emit(3);
        val totals = (!first, subscribers.len());
        free(g);
        totals
    };
    assert_eq!(totals, (5, 3));
}

#[test]
fn freeing_drops_each_content_once_cycles_included() {
    rt! {
        val g = new Arena();
        struct Node in g { label: Ref[Rust[Noisy]], next: Ref[Option[Node]] }
        def node(label: Rust[Noisy]) = Node { label: new Ref(label) in g, next: new Ref(None) in g };
        val (a, b) = (node(#(Noisy("a"))), node(#(Noisy("b"))));
        a.next := Some(b); b.next := Some(a);
        free(g); free(g);
        rust { note("|"); };
    };
    assert_eq!(trace(), "-b -a |");
}

#[test]
fn a_block_releases_its_arena() {
    rt! {
        for (_ in 0 .. 2) {
            val g = new Arena();
            val label = new Ref[Rust[Noisy]](#(Noisy("a"))) in g;
            val knot = new Ref[() => Top](() => 0) in g;
            knot := () => (knot, label);
        }
        rust { note("|"); };
    };
    assert_eq!(trace(), "-a -a |");
}

#[test]
fn an_arena_that_escapes_ends_with_what_rust_holds() {
    let (step, count) = rt! {
        val g = new Arena();
        val (label, count) = (new Ref[Rust[Noisy]](#(Noisy("a"))) in g, new Ref(0) in g);
        val knot = new Ref[() => Top](() => 0) in g;
        knot := () => (knot, label);
        (() => { (!knot)(); count := !count + 1 }, count)
    };
    step();
    assert_eq!(trace(), "");
    drop(step);
    assert_eq!((count.get(), trace()), (1, "-a".into()));
}

#[test]
fn generic_code_can_make_cells_in_an_arena() {
    let same = in_both_layouts! {
        val g = new Arena();
        val make = new Ref[([T] => (h: Arena, x: T) => Ref[T]^h)^{}]([T] => (h: Arena, x: T) => new Ref(x) in h);
        val (a, b) = ((!make)(g, 1), new Ref(2) in g);
        val view: Ref[Nothing .. Int] = b;
        (a == b, view == b, !a + !b)
    };
    assert_eq!(same, (false, true, 3));
}

#[test]
fn a_million_cells_in_a_chain_take_no_stack() {
    let length = rt! {
        val g = new Arena();
        struct Node in g { next: Ref[Option[Node]] }
        val head = new Ref[Option[Node]](None) in g;
        for (_ in 0 .. 1_000_000) head := Some(Node { next: new Ref(!head) in g });
        def length(at: Option[Node], so_far: Int): Int = match (at) { Some(node) => length(!node.next, so_far + 1), None => so_far };
        () => length(!head, 0)
    };
    assert_eq!(length(), 1_000_000);
}

rt::class! {
    class Emitter<'a>(log: Rust[&'a std::cell::RefCell<Vec<i64>>]) {
        val g = new Arena();
        struct Summary { subscribers: Int, last: Option[Int] }
        val subscribers = new Ref[List[Int => Unit]]([]) in g;
        val last = new Ref(None);
        pub def subscribe(label: Rust[Noisy]) = {
            val (sum, label) = (new Ref(0) in g, new Ref(label) in g);
            subscribers.push(n => { sum := !sum + n; log.borrow_mut().push(!sum) })
        };
        pub def emit(n: Int) = { last := Some(n); for (notify in !subscribers) notify(n) };
        pub def close() = { val summary = Summary { subscribers: subscribers.len(), last: !last }; free(g); summary };
    }
}

#[test]
fn a_class_keeps_an_arena() {
    let log = std::cell::RefCell::default();
    let emitter = Emitter::new(&log);
    emitter.subscribe(Noisy("a"));
    emitter.emit(1);
    emitter.subscribe(Noisy("b"));
    emitter.emit(2);
    assert_eq!(trace(), "");
    let summary = emitter.close();
    assert_eq!((summary.subscribers, summary.last, log.take(), trace()), (2, Some(2), vec![1, 3, 2], "-b -a".into()));
}
