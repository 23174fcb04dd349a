//! `par` on real threads, with Rust's values.

use crate::support::{in_both_layouts, panic_of};
use rt::{class, rt};
use std::cell::Cell;
use std::rc::Rc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::mpsc::{Receiver, channel};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

/// The other tests may keep the cores busy for a while.
#[test]
fn the_sides_run_on_two_threads() {
    if thread::available_parallelism().map_or(true, |cores| cores.get() < 2) {
        return eprintln!("skipped: this machine has one core");
    }
    let here = || (thread::sleep(Duration::from_millis(5)), thread::current().id()).1;
    let deadline = Instant::now() + Duration::from_secs(120);
    let threads = || -> (ThreadId, ThreadId) {
        rt! { par(() => #here(), () => #here()) }
    };
    while Some(threads()).is_some_and(|(one, other)| one == other) {
        assert!(Instant::now() < deadline, "both sides always ran on one thread");
    }
}

#[test]
fn the_halves_of_a_borrowed_slice_are_written() {
    let mut numbers: Vec<i64> = (0..1000).collect();
    let total: i64 = rt! {
        val factor = new Ref(3);
        def scale(part: Rust[&mut [i64]]): Int = if (part.len() <= 10) {
            val sum = new Ref(0);
            for (n in part.iter_mut()) { *n := *n * !factor; sum := !sum + *n }
            !sum
        } else {
            val middle = part.len() / 2;
            val (low, high) = part.split_at_mut(middle);
            val (one, other) = par(() => scale(low), () => scale(high));
            one + other
        };
        scale(#(&mut numbers[..]))
    };
    assert_eq!((total, numbers[999]), (3 * 499_500, 2997));
}

#[test]
fn both_sides_borrow_a_cell_and_a_value() {
    let found: (usize, usize) = in_both_layouts! {
        val (words, stop) = (new Ref(Vec::<String>::new()), String::from("b"));
        for (word in ["a", "b", "c"]) words.push(word);
        par(() => (&words).len() + stop.len(), () => rust(&words, &stop) { words.iter().filter(|it| *it != stop).count() })
    };
    assert_eq!(found, (4, 2));
}

#[test]
fn each_side_changes_a_rust_local() {
    let (mut evens, mut odds) = (Vec::new(), Vec::new());
    rt! { par(() => rust { evens.push(2); }, () => rust { odds.push(1); }); };
    assert_eq!((evens, odds), (vec![2], vec![1]));
}

#[test]
fn a_value_for_one_side_need_only_be_send() {
    let ((sender, receiver), (other_sender, other)) = (channel::<i64>(), channel::<i64>());
    [1, 2].into_iter().try_for_each(|n| sender.send(n)).and(other_sender.send(3)).unwrap();
    let received: (i64, i64, i64) = rt! {
        val inbox = new Ref[Rust[Receiver<i64>]](#receiver);
        val (other, step): (Rust[Receiver<i64>], Ref[Int]) = (#other, new Ref(10));
        def next(): Int = inbox.recv().unwrap();
        val (one, three) = par(() => next() * !step, () => (other.recv().unwrap(): Int) * !step);
        (one, next(), three)
    };
    assert_eq!(received, (10, 2, 30));
}

#[test]
fn a_value_that_stays_need_not_be_send() {
    let shared = Rc::new(Cell::new(0));
    rt! {
        val outside = new Ref[Rust[Rc<Cell<i64>>]](#(shared.clone()));
        def count(n: Int): Unit = if (n > 0) { outside.set(outside.get() + 1); count(n - 1); outside.get(); };
        val (a, b) = par(() => { val own = Rc::new(2i64); (*own: Int) }, () => 3);
        count(a + b)
    };
    assert_eq!(shared.get(), 5);
}

#[test]
fn a_generic_helper_takes_rust_values() {
    let (text, numbers): (String, Vec<u8>) = in_both_layouts! {
        def both[A, B](f: (() => A)^fresh, g: (() => B)^fresh) = par(f, g);
        both(() => ("a".repeat(2): Rust[String]), () => (rust { vec![1] }: Rust[Vec<u8>]))
    };
    assert_eq!((&*text, numbers), ("aa", vec![1]));
}

#[test]
fn recursive_data_and_stored_functions_hold_rust_values() {
    let lengths: (i64, i64) = in_both_layouts! {
        enum Words { End, More(Rust[String], Words) }
        def length(words: Words): Int = match (words) { End => 0, More(word, rest) => word.len() as Int + length(rest) };
        val words = More(String::from("ab"), More(String::from("c"), End));
        val job = new Ref(() => length(words));
        par(() => length(words), !job)
    };
    assert_eq!(lengths, (3, 3));
}

#[test]
fn a_panic_waits_for_the_other_side() {
    let ended = AtomicUsize::new(0);
    let slowly = || (thread::sleep(Duration::from_millis(20)), ended.fetch_add(1, SeqCst)).0;
    let first = panic_of(|| rt! { par(() => 1 / 0, () => rust { slowly(); }) });
    let second = panic_of(|| rt! { par(() => rust { slowly(); }, () => 1 % 0) });
    let both = panic_of(|| rt! { par(() => 1 / 0, () => 1 % 0) });
    assert_eq!(ended.load(SeqCst), 2);
    assert_eq!(first.message, "attempt to divide by zero");
    assert!(second.message.contains("remainder") && both.message == first.message);
}

#[test]
fn deep_recursion_takes_few_threads() {
    let (fibonacci, depth) = rt! {
        def fib(n: Int): Int = if (n < 2) n else { val (a, b) = par(() => fib(n - 1), () => fib(n - 2)); a + b };
        def chain(n: Int): Int = if (n == 0) 0 else { val (a, b) = par(() => 1, () => chain(n - 1)); a + b };
        (fib(25), chain(300))
    };
    assert_eq!((fibonacci, depth), (75025, 300));
}

#[test]
fn a_long_chain_that_both_sides_made_takes_no_stack() {
    let length = rt! {
        enum Chain { End, Link(Chain) }
        def grow(chain: Chain, n: Int): Chain = if (n == 0) chain else grow(Link(chain), n - 1);
        def count(chain: Chain, so_far: Int): Int = match (chain) { End => so_far, Link(rest) => count(rest, so_far + 1) };
        val (one, _) = par(() => grow(End, 100_000), () => grow(End, 100_000));
        val (_, other) = par(() => grow(one, 100_000), () => grow(one, 100_000));
        count(other, 0)
    };
    assert_eq!(length, 200_000);
}

#[test]
fn results_go_to_rust() {
    let (total, next) = rt! {
        val (total, calls) = (new Ref(0), new Ref(0));
        par(() => total := 5, () => calls := 1);
        (total, () => { val (_, n) = par(() => (), () => { calls := !calls + 1; !calls }); n })
    };
    assert_eq!((total.get(), next(), next.clone()()), (5, 2, 3));
    rt::assert_rejects!("boundary", { val c = new Ref(0); par(() => 1, () => 2); (c, () => !c) });
    rt::assert_rejects!("boundary", { val c = new Ref(0); par(() => 1, () => 2); () => c });
}

class! {
    class Histogram(low: Rust[Vec<u8>], high: Rust[Vec<u8>]) {
        val (lows, highs, limit) = (new Ref(0), new Ref(0), new Ref(0));
        def count(bytes: Rust[&[u8]], into: Ref[Int]) = for (byte in bytes) if (*byte as Int > !limit) into := !into + 1;
        pub def scan(above: Int) = { limit := above; par(() => count(low.as_slice(), lows), () => count(high.as_slice(), highs)); };
        pub def counts() = (!lows, !highs);
    }
}

#[test]
fn a_method_forks() {
    let histogram = Histogram::new(vec![1, 5], vec![7, 9]);
    histogram.scan(4);
    histogram.scan(8);
    assert_eq!(histogram.counts(), (1, 3));
}

#[test]
fn a_side_runs_another_snippet() {
    let inner = |n: i64| rt! { val c = new Ref(#n); val (a, b) = par(() => !c, () => !c); a + b };
    let sums: (i64, i64) = rt! { val c = new Ref(2); par(() => #inner(!c), () => #inner(!c + 1)) };
    assert_eq!(sums, (4, 6));
}

#[test]
fn a_cell_that_was_shared_becomes_a_handle() {
    assert_eq!(rt! { val c = new Ref(1); def get() = !c; par(get, get); c }.get(), 1);
    assert_eq!(rt! { val g = new Arena(); par(() => 1, () => 1); new Ref(2) in g }.get(), 2);
    assert_eq!(rt::__general! { val c = new Ref(3); par(() => 1, () => 1); c }.get(), 3);
}

#[test]
fn a_generic_tree_of_rust_values_is_built() {
    let sum: f64 = in_both_layouts! {
        enum Tree[T] { Leaf(T), Node(Tree[T], Tree[T]) }
        def build(depth: usize): Tree[f64] =
            if (depth == 0) Leaf(1.5) else { val (a, b) = par(() => build(depth - 1), () => build(depth - 1)); Node(a, b) };
        def sum(tree: Tree[f64]): f64 = match (tree) { Leaf(it) => it, Node(a, b) => sum(a) + sum(b) };
        sum(build(3))
    };
    assert_eq!(sum, 12.0);
}
