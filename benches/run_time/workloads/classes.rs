//! A class, against the struct of `Cell`s and `RefCell`s that one would write for it.

use super::{Workload, add, repeat};
use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::hint::black_box;

rt::class! {
    class Window(width: usize) {
        val samples = new Ref(Vec::<i64>::new());
        val (total, flushes) = (new Ref(0), new Ref(0));
        def flush() = { samples.clear(); total := 0; flushes := !flushes + 1 };
        pub def record(sample: Int) = {
            if (samples.len() == width) flush();
            samples.push(sample);
            total := !total + sample
        };
        pub def total(): Int = !total;
        pub def close(): Int = { free(samples); !flushes };
    }

    class Tally() {
        val counts = new Ref(HashMap::<i64, i64>::new());
        pub def count(key: Int): Int = {
            val seen = counts.get(&key).copied().unwrap_or(0) as Int + 1;
            counts.insert(key, seen);
            seen
        };
    }
}

struct PlainWindow {
    width: usize,
    samples: RefCell<Vec<i64>>,
    total: Cell<i64>,
    flushes: Cell<i64>,
}

impl PlainWindow {
    #[inline]
    fn new(width: usize) -> PlainWindow {
        PlainWindow { width, samples: RefCell::default(), total: Cell::new(0), flushes: Cell::new(0) }
    }

    fn flush(&self) {
        self.samples.borrow_mut().clear();
        self.total.set(0);
        self.flushes.set(add(self.flushes.get(), 1));
    }

    #[inline]
    fn record(&self, sample: i64) {
        if self.samples.borrow().len() == self.width {
            self.flush();
        }
        self.samples.borrow_mut().push(sample);
        self.total.set(add(self.total.get(), sample));
    }

    #[inline]
    fn total(&self) -> i64 {
        self.total.get()
    }

    #[inline]
    fn close(self) -> i64 {
        self.flushes.get()
    }
}

struct PlainTally {
    counts: RefCell<HashMap<i64, i64>>,
}

impl PlainTally {
    #[inline]
    fn count(&self, key: i64) -> i64 {
        let seen = add(self.counts.borrow().get(&key).copied().unwrap_or(0), 1);
        self.counts.borrow_mut().insert(key, seen);
        seen
    }
}

/// One text for both contestants, whose types have the same methods and no trait in common.
macro_rules! workload {
    ($name:literal, $class:expr, $plain:expr, |$make:ident, $rounds:ident| $body:expr) => {{
        let class = |$rounds| {
            let $make = $class;
            $body
        };
        let plain = |$rounds| {
            let $make = $plain;
            $body
        };
        Workload::new($name, class, vec![("by hand", plain)])
    }};
}

pub fn methods() -> Workload {
    workload!("call an object's methods", Window::new, PlainWindow::new, |make, rounds| {
        let (window, mut sum) = (make(black_box(16)), 0);
        repeat(rounds, |i| {
            black_box(&window).record(i);
            sum = add(sum, black_box(&window).total());
        });
        add(sum, window.close())
    })
}

pub fn construction() -> Workload {
    workload!("make, use and close an object", Window::new, PlainWindow::new, |make, rounds| {
        let mut sum = 0;
        repeat(rounds, |i| {
            let window = make(black_box(16));
            black_box(&window).record(i);
            sum = add(add(sum, window.total()), window.close());
        });
        sum
    })
}

pub fn shared_table() -> Workload {
    workload!("count in an object's table", Tally::new, || PlainTally { counts: RefCell::default() }, |make, rounds| {
        let (tally, mut sum) = (make(), 0);
        repeat(rounds, |i| sum = add(sum, black_box(&tally).count(i % 64)));
        sum
    })
}
