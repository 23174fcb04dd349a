//! Each workload is a snippet, and the same computation in plain Rust with the same checked arithmetic.
//!
//! A contestant takes a number of rounds that the optimiser cannot see, and returns a result that depends on them all.

mod cells;
mod closures;
mod functions;

pub const ROUNDS: i64 = 10_000;

pub type Contestant = fn(i64) -> i64;

pub struct Workload {
    pub name: &'static str,
    pub rt: Contestant,
    /// The first is the best that one would write by hand.
    pub rivals: Vec<(&'static str, Contestant)>,
}

pub fn all() -> Vec<Workload> {
    vec![
        closures::shared_cell(),
        cells::lifecycle(),
        functions::fold(),
        functions::recursion(),
        closures::short_lived(),
        closures::returned(),
        cells::swap(),
        cells::tiny_snippet(),
        cells::lifecycle_in_store(),
        closures::in_a_cell(),
        closures::with_own_cell(),
    ]
}

fn add(left: i64, right: i64) -> i64 {
    left.checked_add(right).expect("overflow")
}

fn sub(left: i64, right: i64) -> i64 {
    left.checked_sub(right).expect("overflow")
}

fn mul(left: i64, right: i64) -> i64 {
    left.checked_mul(right).expect("overflow")
}

/// The loop of the snippets: `while (!i < rounds) { ...; i := !i + 1 }`.
#[inline]
fn repeat(rounds: i64, mut round: impl FnMut(i64)) {
    let mut i = 0;
    while i < rounds {
        round(i);
        i = add(i, 1);
    }
}
