//! Workloads whose state Rust gets hold of, which is where one would reach for `Rc<RefCell>`.
//!
//! Every contestant passes its handles and closures through `black_box` at each use, as if they were fields of a
//! long-lived struct.

use super::{Workload, add, repeat};
use crate::heaps::{Heap, on_every_heap};
use crate::qcells::{self, Owner};
use rt::rt;
use std::cell::RefCell;
use std::hint::black_box;
use std::rc::Rc;

pub fn handle_and_closure() -> Workload {
    let rt = |rounds| {
        sum(rounds, |start| {
            let (_count, bump) = black_box(rt! {
                val count = new Ref(#start);
                (count, () => { count := !count + 1; !count })
            });
            bump()
        })
    };
    let ref_cell = |rounds| {
        sum(rounds, |start| {
            let count = Rc::new(RefCell::new(start));
            let (_count, bump) = black_box((Rc::clone(&count), move || increase(&mut count.borrow_mut(), 1)));
            bump()
        })
    };
    let qcell = |rounds| {
        let mut owner = Owner::new();
        sum(rounds, |start| {
            let count = qcells::shared(start);
            let (_count, bump) = black_box((Rc::clone(&count), move |owner: &mut Owner| increase(owner.rw(&count), 1)));
            bump(&mut owner)
        })
    };
    Workload::new("make a handle and a closure", rt, vec![("Rc-RefCell", ref_cell), ("qcell", qcell)])
}

pub fn shared_vec() -> Workload {
    let rt = |rounds| {
        let (push, pop) = rt! {
            val stack = new Ref[Rust[Vec<i64>]](#(Vec::new()));
            def push(n: Int) = rust(stack, n) { stack.push(n); };
            def pop(): Int = rust(stack) { stack.pop().unwrap_or(0) };
            (push, pop)
        };
        sum(rounds, |i| {
            black_box(&push)(i);
            black_box(&pop)()
        })
    };
    let ref_cell = |rounds| {
        let stack = Rc::new(RefCell::new(Vec::new()));
        let same = Rc::clone(&stack);
        let push = move |n| stack.borrow_mut().push(n);
        let pop = move || same.borrow_mut().pop().unwrap_or(0);
        sum(rounds, |i| {
            black_box(&push)(i);
            black_box(&pop)()
        })
    };
    let qcell = |rounds| {
        let (mut owner, stack) = (Owner::new(), qcells::shared(Vec::new()));
        let same = Rc::clone(&stack);
        let push = move |owner: &mut Owner, n| owner.rw(&stack).push(n);
        let pop = move |owner: &mut Owner| owner.rw(&same).pop().unwrap_or(0);
        sum(rounds, |i| {
            black_box(&push)(&mut owner, i);
            black_box(&pop)(&mut owner)
        })
    };
    Workload::new("push to and pop from a shared Vec", rt, vec![("Rc-RefCell", ref_cell), ("qcell", qcell)])
}

pub fn handle_update() -> Workload {
    let rt = |rounds| {
        let count = rt! { new Ref(0) };
        repeat(rounds, |i| _ = black_box(&count).update(|count| increase(count, i)));
        count.get()
    };
    let ref_cell = |rounds| {
        let count = Rc::new(RefCell::new(0));
        repeat(rounds, |i| _ = increase(&mut black_box(&count).borrow_mut(), i));
        *count.borrow()
    };
    let qcell = |rounds| {
        let (mut owner, count) = (Owner::new(), qcells::shared(0));
        repeat(rounds, |i| _ = increase(owner.rw(black_box(&count)), i));
        *owner.ro(&count)
    };
    Workload::new("update through a handle", rt, vec![("Rc-RefCell", ref_cell), ("qcell", qcell)])
}

pub fn pair_with_handle() -> Workload {
    fn tally((count, total): &mut (i64, i64), n: i64) {
        (*count, *total) = (add(*count, 1), add(*total, n));
    }
    let rt = |rounds| {
        let (pair, record) = rt! {
            val pair = new Ref((0, 0));
            (pair, (n: Int) => { val (count, total) = !pair; pair := (count + 1, total + n) })
        };
        repeat(rounds, |i| black_box(&record)(i));
        let (count, total) = black_box(&pair).get();
        add(count, total)
    };
    let ref_cell = |rounds| {
        let pair = Rc::new(RefCell::new((0, 0)));
        let same = Rc::clone(&pair);
        let record = move |n| tally(&mut same.borrow_mut(), n);
        repeat(rounds, |i| black_box(&record)(i));
        let (count, total) = *black_box(&pair).borrow();
        add(count, total)
    };
    let qcell = |rounds| {
        let (mut owner, pair) = (Owner::new(), qcells::shared((0, 0)));
        let same = Rc::clone(&pair);
        let record = move |owner: &mut Owner, n| tally(owner.rw(&same), n);
        repeat(rounds, |i| black_box(&record)(&mut owner, i));
        let (count, total) = *owner.ro(black_box(&pair));
        add(count, total)
    };
    Workload::new("update a pair that has a handle", rt, vec![("Rc-RefCell", ref_cell), ("qcell", qcell)])
}

/// The result counts the rounds in which the state is not idle.
pub fn compare_string() -> Workload {
    fn long_state() -> String {
        black_box("busy".repeat(512))
    }
    let rt = |rounds| {
        let (set, is_idle) = rt! {
            val state = new Ref("idle");
            ((next: Str) => state := next, () => !state == "idle")
        };
        black_box(&set)(long_state());
        sum(rounds, |_| i64::from(!black_box(&is_idle)()))
    };
    let ref_cell = |rounds| {
        let state = Rc::new(RefCell::new("idle".to_owned()));
        let same = Rc::clone(&state);
        let set = move |next| *state.borrow_mut() = next;
        let is_idle = move || *same.borrow() == "idle";
        black_box(&set)(long_state());
        sum(rounds, |_| i64::from(!black_box(&is_idle)()))
    };
    let qcell = |rounds| {
        let (mut owner, state) = (Owner::new(), qcells::shared("idle".to_owned()));
        let same = Rc::clone(&state);
        let set = move |owner: &mut Owner, next| *owner.rw(&state) = next;
        let is_idle = move |owner: &Owner| owner.ro(&same) == "idle";
        black_box(&set)(&mut owner, long_state());
        sum(rounds, |_| i64::from(!black_box(&is_idle)(&owner)))
    };
    Workload::new("compare a long string", rt, vec![("Rc-RefCell", ref_cell), ("qcell", qcell)])
}

pub fn append_string() -> Workload {
    let rt = |rounds| {
        let (append, read) = rt! {
            val text = new Ref("");
            (() => text := !text + "word ", () => !text)
        };
        repeat(rounds, |_| black_box(&append)());
        black_box(read()).len() as i64
    };
    let ref_cell = |rounds| {
        let text = Rc::new(RefCell::new(String::new()));
        let same = Rc::clone(&text);
        let append = move || text.borrow_mut().push_str("word ");
        let read = move || same.borrow().clone();
        repeat(rounds, |_| black_box(&append)());
        black_box(read()).len() as i64
    };
    let qcell = |rounds| {
        let (mut owner, text) = (Owner::new(), qcells::shared(String::new()));
        let same = Rc::clone(&text);
        let append = move |owner: &mut Owner| owner.rw(&text).push_str("word ");
        let read = move |owner: &Owner| owner.ro(&same).clone();
        repeat(rounds, |_| black_box(&append)(&mut owner));
        black_box(read(&owner)).len() as i64
    };
    let rivals = vec![("Rc-RefCell", ref_cell as _), ("qcell", qcell as _)];
    Workload { rounds: 20_000, ..Workload::new("append to a string", rt, rivals) }
}

pub fn lend() -> Workload {
    /// Rust code that the optimiser cannot see through, so the content must have an address.
    fn bump(content: &mut i64) {
        increase(black_box(content), 3);
    }
    let rt = |rounds| {
        rt! {
            def make(n: Int) = new Ref(n);
            val sum = new Ref(0);
            val i = new Ref(0);
            while (!i < #rounds) {
                val first = make(!i);
                rust(first) { bump(first) };
                val second = move first;
                sum := !sum + take(second);
                i := !i + 1;
            }
            !sum
        }
    };
    fn rival<H: Heap>(rounds: i64) -> i64 {
        let mut heap = H::default();
        sum(rounds, |i| {
            let mut first = heap.allocate(i);
            heap.lend(&mut first, bump);
            let second = first;
            let content = heap.get(&second);
            heap.free(second);
            content
        })
    }
    Workload::new("allocate, lend, move, take", rt, on_every_heap!(rival))
}

/// Gives the new count.
fn increase(count: &mut i64, step: i64) -> i64 {
    *count = add(*count, step);
    *count
}

#[inline]
fn sum(rounds: i64, mut round: impl FnMut(i64) -> i64) -> i64 {
    let mut sum = 0;
    repeat(rounds, |i| sum = add(sum, round(i)));
    sum
}
