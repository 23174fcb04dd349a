//! Workloads that make and call closures.

use super::{Contestant, Workload, add, repeat, sub};
use crate::qcells;
use generational_box::{Owner, UnsyncStorage};
use rt::rt;
use slotmap::SlotMap;
use std::cell::{Cell, RefCell};
use std::hint::black_box;
use std::rc::Rc;

/// A number that several closures can update.
trait Shared: Clone {
    fn update(&self, change: impl FnOnce(i64) -> i64) -> i64;
}

impl Shared for &Cell<i64> {
    fn update(&self, change: impl FnOnce(i64) -> i64) -> i64 {
        self.set(change(self.get()));
        self.get()
    }
}

impl Shared for Rc<RefCell<i64>> {
    fn update(&self, change: impl FnOnce(i64) -> i64) -> i64 {
        let mut content = self.borrow_mut();
        *content = change(*content);
        *content
    }
}

impl Shared for (&RefCell<SlotMap<slotmap::DefaultKey, i64>>, slotmap::DefaultKey) {
    fn update(&self, change: impl FnOnce(i64) -> i64) -> i64 {
        let content = &mut self.0.borrow_mut()[self.1];
        *content = change(*content);
        *content
    }
}

impl Shared for generational_box::GenerationalBox<i64> {
    fn update(&self, change: impl FnOnce(i64) -> i64) -> i64 {
        let mut content = self.write();
        *content = change(*content);
        *content
    }
}

/// A function of the rounds and a [`Shared`] zero, for each kind of those, and then further contestants.
macro_rules! on_every_cell {
    ($run:ident, $($further:expr),+) => {
        vec![
            ("shared Cell", |rounds| $run(rounds, &Cell::new(0))),
            ("Rc-RefCell", |rounds| $run(rounds, Rc::new(RefCell::new(0)))),
            ("slotmap", |rounds| {
                let slots = RefCell::new(SlotMap::new());
                let key = slots.borrow_mut().insert(0);
                $run(rounds, (&slots, key))
            }),
            ("generational-box", |rounds| $run(rounds, Owner::<UnsyncStorage>::default().insert(0))),
            $($further),+
        ]
    };
}

/// Two closures that write one cell.
fn up_and_down<S: Shared>(count: &S) -> (impl Fn(i64) -> i64 + use<S>, impl Fn(i64) -> i64 + use<S>) {
    let (one, other) = (count.clone(), count.clone());
    (move |n| one.update(|count| add(count, n)), move |n| other.update(|count| sub(count, n)))
}

/// The same for `qcell`, which is not [`Shared`] because each call must be passed the owner.
fn qcell_up_and_down(count: &qcells::Shared<i64>) -> (impl QcellStep + use<>, impl QcellStep + use<>) {
    fn step(count: qcells::Shared<i64>, operator: impl Fn(i64, i64) -> i64) -> impl QcellStep {
        move |owner: &mut qcells::Owner, n| {
            let content = owner.rw(&count);
            *content = operator(*content, n);
            *content
        }
    }
    (step(Rc::clone(count), add), step(Rc::clone(count), sub))
}

trait QcellStep: Fn(&mut qcells::Owner, i64) -> i64 {}

impl<F: Fn(&mut qcells::Owner, i64) -> i64> QcellStep for F {}

pub fn shared_cell() -> Workload {
    let rt = |rounds| {
        rt! {
            val count = new Ref(0);
            val up = (n: Int) => count := !count + n;
            val down = (n: Int) => count := !count - n;
            val i = new Ref(0);
            while (!i < #rounds) {
                val step = if (!count > 1000) down else up;
                step(!i);
                i := !i + 1;
            }
            !count
        }
    };
    fn rival(rounds: i64, count: impl Shared) -> i64 {
        let (up, down) = up_and_down(&count);
        repeat(rounds, |i| _ = if count.update(|count| count) > 1000 { down(i) } else { up(i) });
        count.update(|count| count)
    }
    let qcell = |rounds| {
        let (mut owner, count) = (qcells::Owner::new(), qcells::shared(0));
        let (up, down) = qcell_up_and_down(&count);
        repeat(rounds, |i| _ = if *owner.ro(&count) > 1000 { down(&mut owner, i) } else { up(&mut owner, i) });
        *owner.ro(&count)
    };
    Workload::new("closures share a cell", rt, on_every_cell!(rival, ("qcell", qcell)))
}

/// A function that went through a cell is unknown, so this measures calls through a pointer.
pub fn in_a_cell() -> Workload {
    let rt = |rounds| {
        rt! {
            val count = new Ref(0);
            val handler = new Ref[(Int => Unit)^count]((n: Int) => count := !count - n);
            if (#rounds > 1) handler := (n: Int) => count := !count + n;
            val i = new Ref(0);
            while (!i < #rounds) {
                (!handler)(!i);
                i := !i + 1;
            }
            !count
        }
    };
    fn rival(rounds: i64, count: impl Shared) -> i64 {
        let (up, down) = up_and_down(&count);
        let handler = Cell::<&dyn Fn(i64) -> i64>::new(&down);
        if rounds > 1 {
            black_box(&handler).set(&up);
        }
        repeat(rounds, |i| _ = handler.get()(i));
        count.update(|count| count)
    }
    // These two own the handler, as the snippet does. They clone it out for the call, which may overwrite it.
    let counted = |rounds| {
        let count = Rc::new(RefCell::new(0));
        let (up, down) = up_and_down(&count);
        let handler = Rc::new(RefCell::<Rc<dyn Fn(i64) -> i64>>::new(Rc::new(down)));
        if rounds > 1 {
            *black_box(&handler).borrow_mut() = Rc::new(up);
        }
        repeat(rounds, |i| {
            let current = Rc::clone(&handler.borrow());
            current(i);
        });
        *count.borrow()
    };
    let qcell = |rounds| {
        let (mut owner, count) = (qcells::Owner::new(), qcells::shared(0));
        let (up, down) = qcell_up_and_down(&count);
        let handler = qcells::shared::<Rc<dyn QcellStep>>(Rc::new(down));
        if rounds > 1 {
            *owner.rw(black_box(&handler)) = Rc::new(up);
        }
        repeat(rounds, |i| {
            let current = Rc::clone(owner.ro(&handler));
            current(&mut owner, i);
        });
        *owner.ro(&count)
    };
    let rivals: Vec<(_, Contestant)> = on_every_cell!(rival, ("Rc-RefCell of Rc-dyn-Fn", counted), ("qcell", qcell));
    Workload::new("call a closure kept in a cell", rt, rivals)
}

pub fn short_lived() -> Workload {
    let rt = |rounds| {
        rt! {
            def adder(n: Int) = (x: Int) => x + n;
            val sum = new Ref(0);
            val i = new Ref(0);
            while (!i < #rounds) {
                val add = adder(!i);
                sum := add(!sum);
                i := !i + 1;
            }
            !sum
        }
    };
    fn adder(n: i64) -> impl Fn(i64) -> i64 {
        move |x| add(x, n)
    }
    fn rival<F: std::ops::Deref<Target: Fn(i64) -> i64>>(rounds: i64, make: impl Fn(i64) -> F) -> i64 {
        let mut sum = 0;
        repeat(rounds, |i| sum = black_box(make(i))(sum));
        sum
    }
    let by_hand = |rounds| {
        let mut sum = 0;
        repeat(rounds, |i| sum = adder(i)(sum));
        sum
    };
    let boxed = |rounds| rival(rounds, |n| Box::new(adder(n)) as Box<dyn Fn(i64) -> i64>);
    let counted = |rounds| rival(rounds, |n| Rc::new(adder(n)) as Rc<dyn Fn(i64) -> i64>);
    Workload::new("make and drop closures", rt, vec![("impl Fn", by_hand), ("Box", boxed), ("Rc", counted)])
}

pub fn with_own_cell() -> Workload {
    let rt = |rounds| {
        rt! {
            def counter(start: Int) = { val count = new Ref(start); () => { count := !count + 1; !count } };
            val sum = new Ref(0);
            val i = new Ref(0);
            while (!i < #rounds) {
                val next = counter(!i);
                sum := !sum + next();
                i := !i + 1;
            }
            !sum
        }
    };
    fn rival(rounds: i64, mut count_once: impl FnMut(i64) -> i64) -> i64 {
        let mut sum = 0;
        repeat(rounds, |i| sum = add(sum, count_once(i)));
        sum
    }
    let by_hand = |rounds| rival(rounds, |start| up_and_down(&&Cell::new(start)).0(1));
    // No `black_box` here: if the optimiser can remove one of the two allocations, it may remove the other.
    let counted = |rounds| rival(rounds, |start| up_and_down(&Rc::new(RefCell::new(start))).0(1));
    let qcell = |rounds| {
        let mut owner = qcells::Owner::new();
        rival(rounds, |start| qcell_up_and_down(&qcells::shared(start)).0(&mut owner, 1))
    };
    Workload::new(
        "make closures with a cell each",
        rt,
        vec![("Cell", by_hand), ("Rc-RefCell", counted), ("qcell", qcell)],
    )
}

pub fn returned() -> Workload {
    /// The closure is hidden from the optimiser, as it would be in a field of a long-lived struct.
    fn drive(rounds: i64, add_to_count: impl Fn(i64) -> i64) -> i64 {
        let mut last = 0;
        repeat(rounds, |i| last = black_box(&add_to_count)(i));
        last
    }
    let rt = |rounds| {
        drive(
            rounds,
            rt! {
                val count = new Ref(0);
                (n: Int) => { count := !count + n; !count }
            },
        )
    };
    fn rival(rounds: i64, count: impl Shared) -> i64 {
        drive(rounds, up_and_down(&count).0)
    }
    let by_hand = |rounds| {
        let count = Cell::new(0);
        drive(rounds, move |n| Shared::update(&&count, |count| add(count, n)))
    };
    let qcell = |rounds| {
        let (mut owner, mut last) = (qcells::Owner::new(), 0);
        let (add_to_count, _) = qcell_up_and_down(&qcells::shared(0));
        repeat(rounds, |i| last = black_box(&add_to_count)(&mut owner, i));
        last
    };
    let mut rivals: Vec<(_, Contestant)> = on_every_cell!(rival, ("qcell", qcell));
    rivals.insert(0, ("owned Cell", by_hand));
    Workload::new("call a returned closure", rt, rivals)
}
