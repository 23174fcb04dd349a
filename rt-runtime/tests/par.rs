//! What the sides of a `par` may do to one cell, and the races that a faulty checker might ask for.

use rt_runtime::expansion::threaded::{Cell, par, shareable_cell};
use std::panic::{AssertUnwindSafe, catch_unwind};

type Subject = Cell<Vec<i64>>;

type Operation = fn(&Subject);

const READS: [Operation; 2] = [|cell| drop(cell.read()), |cell| drop(cell.get())];

const WRITES: [Operation; 4] =
    [|cell| cell.lend().push(1), |cell| Cell::set(vec![2], cell), |cell| drop(cell.take()), |cell| cell.free()];

const RACE: &str = "both sides of a `par`";

fn subject() -> Subject {
    shareable_cell(vec![1])
}

#[track_caller]
fn assert_refused<T>(reason: &str, action: impl FnOnce() -> T) {
    let Err(panic) = catch_unwind(AssertUnwindSafe(action)) else { panic!("it passed") };
    let message = panic.downcast_ref::<&str>().unwrap();
    assert!(message.contains(reason), "{message}");
}

/// Runs it a few `par`s down, on their right or their left.
fn nested(turns: &[bool], operation: impl FnOnce() + Send) {
    let operation: Box<dyn FnOnce() + Send> = Box::new(operation);
    turns.iter().fold(operation, |inner, is_right| match is_right {
        true => Box::new(|| par(|| (), inner).1),
        false => Box::new(|| par(inner, || ()).0),
    })()
}

const PLACES: [&[bool]; 5] = [&[], &[false], &[true], &[true, false], &[false, true]];

#[test]
fn a_write_races_with_everything_in_any_par() {
    for (write, other) in
        WRITES.into_iter().flat_map(|write| READS.into_iter().chain(WRITES).map(move |it| (write, it)))
    {
        for (here, there) in PLACES.into_iter().flat_map(|here| PLACES.map(|there| (here, there))) {
            let (one, another) = (subject(), subject());
            assert_refused(RACE, || par(|| nested(here, || write(&one)), || nested(there, || other(&one))));
            assert_refused(RACE, || par(|| nested(here, || other(&another)), || nested(there, || write(&another))));
        }
    }
}

#[test]
fn claims_lapse_with_their_par() {
    let cell = subject();
    let places = PLACES.into_iter().flat_map(|here| PLACES.map(|there| (here, there)));
    for (round, (here, there)) in (1..).zip(places) {
        let look = |place| nested(place, || assert_eq!(cell.read().len(), 2 * round - 1));
        par(|| look(here), || look(there));
        par(|| nested(here, || cell.lend().push(0)), || ());
        par(|| (), || nested(there, || Cell::set([cell.get(), vec![0]].concat(), &cell)));
    }
    assert_eq!(cell.take().len(), 51);
}

#[test]
fn a_write_after_the_other_side_has_read_is_a_race() {
    let cell = subject();
    let both_read = || par(|| cell.get(), || cell.get());
    assert_refused(RACE, || par(|| (both_read(), cell.free()), both_read));
}

#[test]
fn the_loans_around_a_par_hold_inside_it() {
    let cell = subject();
    let reader = cell.read();
    assert_eq!(par(|| cell.get(), || cell.get()), (vec![1], vec![1]));
    assert_refused("lent to Rust", || par(|| (), || cell.free()));
    drop(reader);
    let loan = cell.lend();
    assert_refused("lent to Rust", || par(|| (), || cell.get()));
    drop(loan);
    cell.free();
    assert_refused("dead cell", || par(|| (), || cell.get()));
}

#[test]
fn a_content_that_may_not_be_sync_has_one_reader() {
    let cell = Cell::new(std::cell::Cell::new(1));
    assert_eq!(par(|| (), || cell.read().get()).1, 1);
    assert_refused(RACE, || par(|| cell.read().set(2), || cell.read().set(3)));
}

#[test]
fn only_par_takes_a_cell_to_another_thread() {
    let cell = subject();
    std::thread::scope(|scope| _ = scope.spawn(|| assert_refused("another thread", || cell.get())));
}

#[test]
fn many_readers_see_each_write() {
    fn all_see(cell: &Subject, length: usize, depth: u32) {
        assert_eq!(cell.read().len(), length);
        if depth > 0 {
            par(|| all_see(cell, length, depth - 1), || all_see(cell, length, depth - 1));
        }
    }
    let cell = subject();
    for length in 1..50 {
        all_see(&cell, length, 8);
        cell.lend().push(0);
    }
}
