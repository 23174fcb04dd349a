//! What snippets allocate, as a counting allocator sees it.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use rt::rt;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Usage {
    allocations: i64,
    bytes: i64,
    peak_bytes: i64,
}

thread_local! {
    /// Tests run side by side, so each thread counts for itself.
    static USAGE: Cell<Usage> = const { Cell::new(Usage { allocations: 0, bytes: 0, peak_bytes: 0 }) };
}

fn record(allocations: i64, bytes: i64) {
    let old = USAGE.get();
    let bytes = old.bytes + bytes;
    USAGE.set(Usage { allocations: old.allocations + allocations, bytes, peak_bytes: old.peak_bytes.max(bytes) });
}

struct Counting;

// SAFETY: every call goes to the system's allocator unchanged, and counting allocates nothing.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        record(1, layout.size() as i64);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        record(0, -(layout.size() as i64));
        unsafe { System.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        record(1, size as i64 - layout.size() as i64);
        unsafe { System.realloc(pointer, layout, size) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// Also asserts that `run` leaves nothing behind.
#[track_caller]
fn usage<T>(run: impl FnOnce() -> T) -> Usage {
    USAGE.set(Usage::default());
    drop(run());
    let usage = USAGE.get();
    assert_eq!(usage.bytes, 0, "memory is left after the snippet");
    usage
}

fn allocations() -> i64 {
    USAGE.get().allocations
}

#[track_caller]
fn assert_constant_memory(rounds: i64, run: impl Fn(i64) -> i64) {
    assert_eq!(usage(|| run(1)).peak_bytes, usage(|| run(rounds)).peak_bytes);
}

#[test]
fn allocating_and_freeing_takes_constant_memory() {
    assert_constant_memory(10_000_000, |rounds| {
        rt! {
            def relay(old: Ref[Int]^fresh, n: Int): Int =
                if (n == 0) take(old) else { val next = new Ref(!old + 1); free(old); relay(next, n - 1) };
            relay(new Ref(0), #rounds)
        }
    });
}

#[test]
fn making_and_dropping_closures_takes_constant_memory() {
    assert_constant_memory(10_000_000, |rounds| {
        rt! {
            def adder(n: Int) = (x: Int) => x + n;
            val i = new Ref(0);
            while (!i < #rounds) { val add = adder(!i); i := add(1) }
            !i
        }
    });
}

#[test]
fn a_closure_takes_its_own_cell_with_it() {
    assert_constant_memory(100_000, |rounds| {
        rt! {
            def counter() = { val count = new Ref(0); () => { count := !count + 1; !count } };
            val i = new Ref(0);
            while (!i < #rounds) { val next = counter(); i := !i + next() }
            !i
        }
    });
}

#[test]
fn a_round_that_rust_cuts_short_releases_its_cells() {
    assert_constant_memory(100_000, |rounds| {
        rt! {
            val i = new Ref(0);
            while (!i < #rounds) { val (step, _) = (new Ref(1), 0); i := !i + !step; rust { continue; } }
            !i
        }
    });
}

#[test]
fn replacing_a_stored_closure_takes_constant_memory() {
    assert_constant_memory(100_000, |rounds| {
        rt! {
            def adder(n: Int) = (x: Int) => x + n;
            val slot = new Ref[(Int => Int)^{}](adder(0));
            val i = new Ref(0);
            while (!i < #rounds) { slot := adder(!i); i := (!slot)(1) }
            !i
        }
    });
}

#[test]
fn cells_left_to_the_end_of_a_round_take_constant_memory() {
    assert_constant_memory(10_000_000, |rounds| {
        rt! {
            val i = new Ref(0);
            while (!i < #rounds) {
                val (one, other) = (new Ref(!i), new Ref(1));
                val own = new Ref(!one + !other);
                i := !own;
            }
            !i
        }
    });
}

#[test]
fn cells_left_to_a_tail_call_take_constant_memory() {
    assert_constant_memory(100_000, |rounds| {
        rt! {
            def count(n: Int, sum: Int): Int = {
                val (one, other) = (new Ref(n), new Ref("text"));
                if (n == 0) sum else count(!one - 1, sum + 1)
            };
            count(#rounds, 0)
        }
    });
}

#[test]
fn cells_that_tail_calls_pass_on_take_constant_memory() {
    let peak = |rounds: i64| {
        let run = || {
            rt! {
                def fill(last: Ref[Int], n: Int): Int =
                    if (n == 0) !last else { val next = new Ref(n); fill(next, n - 1) };
                fill(new Ref(0), #rounds)
            }
        };
        usage(run).peak_bytes
    };
    assert_eq!(peak(2), peak(100_000));
}

#[test]
fn the_cells_of_dropped_closures_do_not_wait_for_their_factory() {
    assert_constant_memory(10_000, |rounds| {
        let connect = rt! {
            () => { val line = new Ref[Rust[Vec<u8>]](#(vec![0; 2000])); () => (rust(line) { line.len() as i64 }: Int) }
        };
        (0..rounds).map(|_| connect()()).sum()
    });
}

#[test]
fn the_cycles_of_one_call_do_not_wait_for_the_function() {
    assert_constant_memory(10_000, |rounds| {
        let factorial = rt! {
            def tie() = {
                val knot = new Ref[(Int => Int)^self](n => 0);
                knot := n => if (n == 0) 1 else n * (!knot)(n - 1);
                knot
            };
            (n: Int) => (!tie())(n)
        };
        (0..rounds).map(|_| factorial(3)).sum()
    });
}

#[test]
fn a_cell_that_escapes_is_one_allocation() {
    let usage = usage(|| rt! { val count = new Ref(0); (count, () => count := !count + 1) });
    assert_eq!((usage.allocations, usage.peak_bytes), (1, 40));
}

#[test]
fn a_str_is_compared_and_extended_in_place() {
    let (during, _) = rt! {
        val text = new Ref[Str](#(String::with_capacity(100)));
        val before = #(allocations());
        while (!text != "abababab") text := !text + "ab";
        (#(allocations()) - before, text)
    };
    assert_eq!(during, 0);
}

#[test]
fn local_cells_known_functions_and_generic_numbers_need_no_heap() {
    let usage = usage(|| {
        rt! {
            def twice[T](x: T, job: T => Unit) = { job(x); job(x) };
            def make(n: Int) = new Ref(n);
            def counter() = { val count = new Ref(0); () => { count := !count + 1; !count } };
            val next = counter();
            val count = make(next());
            val up = (n: Int) => count := !count + n;
            val down = (n: Int) => count := !count - n;
            twice(3, if (!count == 0) up else down);
            def relay(cell: Ref[Int], n: Int): Int = if (n == 0) take(cell) else relay(move cell, n - 1);
            relay(move count, 3)
        }
    });
    assert_eq!(usage.allocations, 0);
}

#[test]
fn move_and_swap_allocate_nothing_on_the_stack() {
    let during = rt! {
        val first = new Ref("first");
        val holder = new Ref(move new Ref("second"));
        val before = #(allocations());
        val moved = move first;
        val outgoing = swap(holder, moved);
        #(allocations()) - before
    };
    assert_eq!(during, 0);
}

#[test]
fn move_and_swap_allocate_nothing_in_a_recursion() {
    let during = rt! {
        def churn(holder: Ref[own Ref[Str]], cell: Ref[Str]^fresh, n: Int): Str =
            if (n == 0) take(cell) else churn(holder, swap(holder, move cell), n - 1);
        val (first, holder) = (new Ref("first"), new Ref(move new Ref("second")));
        val before = #(allocations());
        val last = churn(holder, move first, 1001);
        (#(allocations()) - before, last)
    };
    assert_eq!(during, (0, "second".to_owned()));
}

#[test]
fn a_cycle_is_released() {
    let usage = usage(|| {
        rt! {
            val knot = new Ref[(Int => Int)^self](n => 0);
            knot := n => if (n == 0) 1 else n * (!knot)(n - 1);
            (n: Int) => (!knot)(n)
        }
    });
    assert!(usage.allocations > 0);
}

#[test]
fn a_long_chain_of_closures_is_released() {
    let usage = usage(|| {
        rt! {
            def wrap(inner: (() => Int)^{}, n: Int): Int = if (n == 0) 0 else wrap(() => inner() + 1, n - 1);
            wrap(() => 0, 300000)
        }
    });
    assert!(usage.peak_bytes >= 300_000, "the chain was never built");
}

#[test]
fn an_object_whose_cells_are_its_own_allocates_nothing() {
    rt::class! {
        class Meter(name: Rust[&'static str], limit: usize) {
            val (count, peak) = (new Ref[usize](0), new Ref[usize](0));
            def raise(by: usize) = { count := !count + by; peak := (!peak).max(!count) };
            raise(name.len());
            pub def add(by: usize): Bool = { raise(by); !count < limit };
            pub def close(): usize = { free(count); take(peak) };
        }
    }
    let used = usage(|| {
        let meter = Meter::new("abc", 9);
        assert!(meter.add(2));
        assert_eq!(meter.close(), 5);
    });
    assert_eq!(used.allocations, 0);
}

#[test]
fn functions_with_rust_operations_allocate_nothing() {
    let run = || {
        rt! {
            def bump(cell: Ref[Int], by: Int) = cell := !cell + by.abs();
            def down(cell: Ref[Int], n: Int): Int = if (n.is_positive()) { bump(cell, -n); down(cell, n - 1) } else !cell;
            val total = new Ref(0);
            #([1i64, 2]).into_iter().for_each(n => bump(total, n));
            down(total, 4)
        }
    };
    assert_eq!((run(), usage(run).allocations), (13, 0));
}

#[test]
fn an_arena_allocates_in_chunks_and_leaves_no_cycle_behind() {
    let ring = usage(|| {
        rt! {
            val g = new Arena();
            struct Node in g { next: Ref[Option[Node]] }
            val first = Node { next: new Ref(None) in g };
            val last = new Ref[Node](first) in g;
            for (_ in 0 .. 100_000) last := Node { next: new Ref(Some(!last)) in g };
            first.next := Some(!last)
        }
    });
    assert!(ring.allocations < 100, "{ring:?}");
}

#[test]
fn an_arena_in_a_round_ends_with_it() {
    assert_constant_memory(10_000, |rounds| {
        rt! {
            for (_ in 0 .. 10 * #rounds) {
                val g = new Arena();
                struct Node in g { next: Ref[Option[Node]] }
                val node = Node { next: new Ref(None) in g };
                node.next := Some(node)
            }
            0
        }
    });
}

#[test]
fn a_list_is_measured_and_walked_without_a_copy() {
    let (before, total, after) = rt! {
        val (numbers, sum) = (new Ref([]), new Ref(0));
        for (n in 0 .. 1000) numbers.push(n);
        val before = #(allocations());
        for (n in !numbers) sum := !sum + n + numbers.len() - (!numbers).len();
        (before, !sum, #(allocations()))
    };
    assert_eq!((total, after), (499_500, before));
}
