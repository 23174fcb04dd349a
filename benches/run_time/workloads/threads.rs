//! `par`. The figures mean something only if two cores are idle.

use super::{Workload, add, mul};
use rt::rt;
use std::hint::black_box;
use std::sync::{Arc, Mutex};
use std::thread;

const ROUNDS: i64 = 4_000_000;

/// One round of a half, which the next cannot overlap.
#[inline]
fn mixed(state: i64, n: i64) -> i64 {
    add(mul(state, 31), n) % 1_000_003
}

fn on_two_threads(half: impl Fn(i64) -> i64 + Sync) -> i64 {
    thread::scope(|scope| {
        let second = scope.spawn(|| half(2));
        add(half(1), second.join().expect("it does not panic"))
    })
}

/// The first rival is the same snippet without `par`.
macro_rules! halves {
    ($rounds:ident, $half:ident, { $($statements:tt)* }) => {
        (
            |$rounds: i64| rt! { $($statements)* val (one, other) = par(() => $half(1), () => $half(2)); one + other },
            |$rounds: i64| rt! { $($statements)* $half(1) + $half(2) },
        )
    };
}

pub fn separate_halves() -> Workload {
    let (forked, in_turn) = halves!(rounds, half, {
        val rounds = #rounds;
        def half(seed: Int) = {
            val state = new Ref(seed);
            for (n in 0 .. rounds) state := (!state * 31 + n) % 1_000_003;
            !state
        };
    });
    let by_hand = |rounds: i64| on_two_threads(|seed| (0..rounds).fold(seed, mixed));
    Workload {
        rounds: ROUNDS,
        ..Workload::new("par of separate halves", forked, vec![("in turn", in_turn), ("threads", by_hand)])
    }
}

pub fn halves_that_read() -> Workload {
    let (forked, in_turn) = halves!(rounds, half, {
        val (rounds, table) = (#rounds, new Ref([]));
        for (n in 0 .. #(black_box(64))) table.push(n * n);
        def half(seed: Int) = {
            val state = new Ref(seed);
            for (n in 0 .. rounds) match (table.get(n % 64)) {
                Some(entry) => state := (!state * 31 + entry) % 1_000_003,
                None => (),
            }
            !state
        };
    });
    fn table() -> Vec<i64> {
        (0..black_box(64)).map(|n| n * n).collect()
    }
    let by_hand = |rounds: i64| {
        let table = table();
        on_two_threads(|seed| (0..rounds).fold(seed, |state, n| mixed(state, table[n as usize % 64])))
    };
    let locked = |rounds: i64| {
        let table = Arc::new(Mutex::new(table()));
        let entry = |n: i64| table.lock().expect("nothing panics")[n as usize % 64];
        on_two_threads(|seed| (0..rounds).fold(seed, |state, n| mixed(state, entry(n))))
    };
    let rivals = vec![("in turn", in_turn as _), ("threads", by_hand as _), ("Arc-Mutex", locked as _)];
    Workload { rounds: ROUNDS, ..Workload::new("par of halves that read one cell", forked, rivals) }
}

/// A round is one number of a borrowed slice.
pub fn recursive_sum() -> Workload {
    fn numbers(count: i64) -> &'static [i64] {
        static NUMBERS: std::sync::LazyLock<Vec<i64>> = std::sync::LazyLock::new(|| (0..ROUNDS).collect());
        &NUMBERS[..count as usize]
    }
    let snippet = |count: i64| {
        rt! {
            def sum(numbers: Rust[&[i64]]): Int = if (numbers.len() <= 4096) {
                val total = new Ref(0);
                for (n in numbers) total := !total + *n;
                !total
            } else {
                val (low, high) = numbers.split_at(numbers.len() / 2);
                val (one, other) = par(() => sum(low), () => sum(high));
                one + other
            };
            sum(#numbers(#count))
        }
    };
    fn joined(numbers: &[i64]) -> i64 {
        if numbers.len() <= 4096 {
            return numbers.iter().copied().fold(0, add);
        }
        let (low, high) = numbers.split_at(numbers.len() / 2);
        let (one, other) = rayon_core::join(|| joined(low), || joined(high));
        add(one, other)
    }
    let in_turn = |count: i64| numbers(count).iter().copied().fold(0, add);
    let rivals = vec![("rayon-join", (|count| joined(numbers(count))) as _), ("in turn", in_turn as _)];
    Workload { rounds: ROUNDS, ..Workload::new("par in a recursive sum", snippet, rivals) }
}
