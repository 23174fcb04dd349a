//! Workloads that make and kill cells.

use super::{Workload, add, repeat, sub};
use crate::heaps::{Heap, on_every_heap};
use qcell::{LCell, LCellOwner};
use rt::rt;
use std::hint::black_box;
use std::rc::Rc;

pub fn lifecycle() -> Workload {
    let rt = |rounds| {
        rt! {
            def make(n: Int) = new Ref(n);
            val sum = new Ref(0);
            val i = new Ref(0);
            while (!i < #rounds) {
                val first = make(!i);
                first := !first + 3;
                val second = move first;
                sum := !sum + !second;
                free(second);
                i := !i + 1;
            }
            !sum
        }
    };
    fn rival<H: Heap>(rounds: i64) -> i64 {
        let (mut heap, mut sum) = (H::default(), 0);
        repeat(rounds, |i| {
            let mut first = heap.allocate(i);
            let bumped = add(heap.get(&first), 3);
            heap.set(&mut first, bumped);
            let second = first;
            sum = add(sum, heap.get(&second));
            heap.free(second);
        });
        sum
    }
    Workload::new("allocate, move, free", rt, on_every_heap!(rival))
}

/// A named cell that a tail call passes on outlives its block.
pub fn passed_on() -> Workload {
    let rt = |rounds| {
        rt! {
            def relay(old: Ref[Int]^fresh, n: Int): Int =
                if (n == 0) take(old) else {
                    val next = new Ref(!old + n);
                    free(old);
                    val moved = move next;
                    relay(moved, n - 1)
                };
            relay(new Ref(0), #rounds)
        }
    };
    fn rival<H: Heap>(mut n: i64) -> i64 {
        let mut heap = H::default();
        let mut old = heap.allocate(0);
        while n != 0 {
            let next = heap.allocate(add(heap.get(&old), n));
            heap.free(std::mem::replace(&mut old, next));
            n = sub(n, 1);
        }
        heap.get(&old)
    }
    Workload::new("pass a cell on by a tail call", rt, on_every_heap!(rival))
}

pub fn swap() -> Workload {
    let rt = |rounds| {
        rt! {
            val holder = new Ref(move new Ref(0));
            val sum = new Ref(0);
            val i = new Ref(0);
            while (!i < #rounds) {
                val incoming = new Ref(!i);
                val outgoing = swap(holder, incoming);
                sum := !sum + take(outgoing);
                i := !i + 1;
            }
            !sum
        }
    };
    fn rival<H: Heap>(rounds: i64) -> i64 {
        let (mut heap, mut sum) = (H::default(), 0);
        let mut holder = heap.allocate(0);
        repeat(rounds, |i| {
            let outgoing = std::mem::replace(&mut holder, heap.allocate(i));
            sum = add(sum, heap.get(&outgoing));
            heap.free(outgoing);
        });
        sum
    }
    Workload::new("swap", rt, on_every_heap!(rival))
}

pub fn tiny_snippet() -> Workload {
    fn enter(rounds: i64, snippet: impl Fn(i64) -> i64) -> i64 {
        let mut sum = 0;
        repeat(rounds, |i| sum = add(sum, snippet(black_box(i))));
        sum
    }
    let rt = |rounds| {
        enter(rounds, |start| {
            rt! {
                val cell = new Ref(#start);
                val bump = () => cell := !cell + 1;
                bump();
                take(cell)
            }
        })
    };
    fn rival<H: Heap>(rounds: i64) -> i64 {
        enter(rounds, |start| {
            let mut heap = H::default();
            let mut cell = heap.allocate(start);
            let bumped = add(heap.get(&cell), 1);
            heap.set(&mut cell, bumped);
            heap.get(&cell)
        })
    }
    // Each entry needs an owner, and that of an `LCell` costs nothing to make.
    let qcell = |rounds| {
        enter(rounds, |start| {
            let mut result = 0;
            LCellOwner::scope(|mut owner| {
                let cell = black_box(Rc::new(LCell::new(start)));
                *owner.rw(&cell) = add(*owner.ro(&cell), 1);
                result = *owner.ro(&cell);
            });
            result
        })
    };
    Workload::new("enter a tiny snippet", rt, on_every_heap!(rival, qcell))
}
