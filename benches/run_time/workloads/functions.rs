//! Workloads without cells.

use super::{Workload, add, mul, sub};
use rt::rt;
use std::hint::black_box;

pub fn fold() -> Workload {
    let rt = |rounds| {
        rt! {
            def fold[A](n: Int, acc: A, step: (A, Int) => A^{}): A = if (n == 0) acc else fold(n - 1, step(acc, n), step);
            fold[Int](#rounds, 0, (acc, n) => acc + n * n)
        }
    };
    fn fold<A>(mut n: i64, mut acc: A, step: impl Fn(A, i64) -> A) -> A {
        while n != 0 {
            (n, acc) = (sub(n, 1), step(acc, n));
        }
        acc
    }
    fn step(acc: i64, n: i64) -> i64 {
        add(acc, mul(n, n))
    }
    let by_hand = |rounds| fold(rounds, 0, step);
    let boxed = |rounds| fold(rounds, 0, black_box(Box::new(step) as Box<dyn Fn(i64, i64) -> i64>));
    Workload::new("generic fold", rt, vec![("impl Fn", by_hand), ("Box", boxed)])
}

/// It makes about as many calls as there are rounds.
pub fn recursion() -> Workload {
    let rt = |rounds| {
        rt! {
            def leaves(n: Int): Int = if (n < 3) 1 else leaves(n / 2) + leaves(n - n / 2);
            leaves(#rounds)
        }
    };
    fn leaves(n: i64) -> i64 {
        if n < 3 { 1 } else { add(leaves(n / 2), leaves(sub(n, n / 2))) }
    }
    Workload::new("recursion", rt, vec![("fn", leaves)])
}
