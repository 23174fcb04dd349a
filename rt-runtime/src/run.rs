//! The owner of the cells that counting alone might never drop.

use crate::cell::Cell;
use crate::graveyard::{Graveyard, Link};
use std::cell::{OnceCell, RefCell};
use std::rc::{Rc, Weak};

/// A cell of any content.
pub(crate) trait Mortal {
    fn free(&self);
}

impl<T> Mortal for Cell<T> {
    fn free(&self) {
        Cell::free(self);
    }
}

/// One run of a snippet, or one call from Rust of a function that it returned. The functions that Rust gets from it
/// keep it alive. `'e` bounds the Rust locals that the snippet's functions borrow.
pub struct Run<'e> {
    /// Those that may be in a cycle, oldest first.
    cells: RefCell<Vec<Weak<dyn Mortal + 'e>>>,
    graveyard: OnceCell<Rc<Graveyard<'e>>>,
    parent: Option<Rc<Run<'e>>>,
}

impl<'e> Run<'e> {
    pub fn start() -> Rc<Self> {
        Rc::new(Run { cells: RefCell::default(), graveyard: OnceCell::new(), parent: None })
    }

    pub fn within(parent: &Rc<Self>) -> Rc<Self> {
        Rc::new(Run { cells: RefCell::default(), graveyard: OnceCell::new(), parent: Some(Rc::clone(parent)) })
    }

    pub fn share(run: &Rc<Self>) -> Rc<Self> {
        Rc::clone(run)
    }

    /// Puts a cell behind a count. If it is still there when this run ends, it is freed then.
    pub fn own<T: 'e>(cell: Cell<T>, run: &Self) -> Rc<Cell<T>> {
        run.watch(Rc::new(cell))
    }

    pub(crate) fn watch<C: Mortal + 'e>(&self, cell: Rc<C>) -> Rc<C> {
        let mut cells = self.cells.borrow_mut();
        if cells.len() == cells.capacity() {
            cells.retain(|cell| cell.strong_count() > 0);
            // With as much room as there are survivors, the next sweep is paid for.
            let survivors = cells.len();
            cells.reserve(survivors);
        }
        cells.push(Rc::<C>::downgrade(&cell));
        cell
    }

    /// A chain may grow over many calls, so they all use the graveyard of the snippet's run.
    pub(crate) fn link<T>(&self, value: T) -> Link<'e, T> {
        match &self.parent {
            Some(parent) => parent.link(value),
            None => Link::new(value, Rc::clone(self.graveyard.get_or_init(Rc::default))),
        }
    }
}

impl Drop for Run<'_> {
    fn drop(&mut self) {
        /// A vector goes on dropping these if one of them panics.
        struct Doomed<'e>(Weak<dyn Mortal + 'e>);

        impl Drop for Doomed<'_> {
            fn drop(&mut self) {
                self.0.upgrade().inspect(|cell| cell.free());
            }
        }

        drop(self.cells.take().into_iter().rev().map(Doomed).collect::<Vec<_>>());
    }
}
