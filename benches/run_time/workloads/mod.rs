//! Each workload is a snippet, and the same computation in plain Rust with the same checked arithmetic.
//!
//! A contestant takes a number of rounds that the optimiser cannot see, and returns a result that depends on them all.

mod cells;
mod classes;
mod closures;
mod escaping;
mod functions;
mod graphs;
mod threads;

pub type Contestant = fn(i64) -> i64;

pub struct Workload {
    /// No name is part of another, so that a filter can pick each alone.
    pub name: &'static str,
    pub rounds: i64,
    pub rt: Contestant,
    /// The first is what one would write by hand.
    pub rivals: Vec<(&'static str, Contestant)>,
}

impl Workload {
    fn new(name: &'static str, rt: Contestant, rivals: Vec<(&'static str, Contestant)>) -> Workload {
        Workload { name, rounds: 10_000, rt, rivals }
    }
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
        cells::passed_on(),
        closures::in_a_cell(),
        closures::with_own_cell(),
        escaping::handle_and_closure(),
        escaping::shared_vec(),
        escaping::handle_update(),
        escaping::pair_with_handle(),
        escaping::compare_string(),
        escaping::append_string(),
        escaping::lend(),
        classes::methods(),
        classes::construction(),
        classes::shared_table(),
        graphs::two_links(),
        graphs::edge_lists(),
        threads::separate_halves(),
        threads::halves_that_read(),
        threads::recursive_sum(),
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
