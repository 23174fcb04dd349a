//! Every operation in every state of a cell, as a faulty checker might ask for it.

use rt_runtime::expansion::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

type Subject = Cell<Rc<i64>>;

type Operation = fn(&Subject);

const OPERATIONS: [(&str, Operation); 6] = [
    ("read", |cell| drop(cell.read())),
    ("get", |cell| drop(cell.get())),
    ("lend", |cell| drop(cell.lend())),
    ("set", |cell| Cell::set(Rc::new(2), cell)),
    ("take", |cell| drop(cell.take())),
    ("free", |cell| cell.free()),
];

/// The operations that pass. Each of the others must panic with `reason`.
fn allowed(cell: &Subject, reason: &str) -> Vec<&'static str> {
    let passes = |operation: fn(&Subject)| match catch_unwind(AssertUnwindSafe(|| operation(cell))) {
        Ok(()) => true,
        Err(panic) => {
            let message = panic.downcast_ref::<&str>().unwrap();
            assert!(message.contains(reason), "{message}");
            false
        }
    };
    OPERATIONS.into_iter().filter(|(_, operation)| passes(*operation)).map(|(name, _)| name).collect()
}

#[test]
fn an_idle_cell_allows_everything() {
    assert_eq!(allowed(&Cell::new(Rc::new(1)), "no reason"), OPERATIONS.map(|(name, _)| name));
}

#[test]
fn a_cell_allows_only_reads_until_its_last_reader_ends() {
    let cell = Cell::new(Rc::new(1));
    let (first, second) = (cell.read(), cell.read());
    drop(first);
    assert_eq!(allowed(&cell, "re-entered"), ["read", "get"]);
    assert_eq!(**second, 1);
    drop(second);
    assert_eq!(*cell.take(), 1);
}

#[test]
fn a_lent_cell_allows_nothing() {
    let cell = Cell::new(Rc::new(1));
    let mut loan = cell.lend();
    assert_eq!(allowed(&cell, "re-entered"), [""; 0]);
    *loan = Rc::new(**loan + 2);
    drop(loan);
    assert_eq!(*cell.get(), 3);
}

#[test]
fn a_dead_cell_can_only_be_freed() {
    let cell = Cell::new(Rc::new(1));
    cell.free();
    assert_eq!(allowed(&cell, "dead cell"), ["free"]);
}

#[test]
fn a_panic_ends_a_loan_and_keeps_what_it_wrote() {
    let cell = Cell::new(1);
    let outcome = catch_unwind(AssertUnwindSafe(|| {
        let mut loan = cell.lend();
        *loan = 2;
        panic!("planned");
    }));
    assert_eq!((outcome.is_err(), cell.take()), (true, 2));
}

#[test]
fn the_content_is_dropped_once_however_the_cell_ends() {
    let ends: [fn(&Subject); 4] = [|_| {}, Cell::free, |cell| drop(cell.take()), |cell| std::mem::forget(cell.lend())];
    for end in ends {
        let content = Rc::new(1);
        end(&Cell::new(Rc::clone(&content)));
        assert_eq!(Rc::strong_count(&content), 1);
    }
}
