//! The owner of the cells that counting alone might never drop.

use super::graveyard::{Graveyard, Link};
use super::{Cell, Crossing, Lock, OnceCell, Rc, SHARDS, Weak, shard};

/// A cell of any content.
pub(crate) trait Mortal: Crossing {
    fn free(&self);
}

impl<T: Crossing> Mortal for Cell<T> {
    fn free(&self) {
        Cell::free(self);
    }
}

/// One run of a snippet, or one call from Rust of a function that it returned. The functions that Rust gets from it
/// keep it alive. `'e` bounds the Rust locals that the snippet's functions borrow.
pub struct Run<'e> {
    /// Those that may be in a cycle, oldest first.
    cells: Lock<Vec<Weak<dyn Mortal + 'e>>>,
    graveyards: [OnceCell<Rc<Graveyard<'e>>>; SHARDS],
    parent: Option<Rc<Run<'e>>>,
}

impl<'e> Run<'e> {
    pub fn start() -> Rc<Self> {
        Rc::new(Run { cells: Lock::default(), graveyards: Default::default(), parent: None })
    }

    pub fn within(parent: &Rc<Self>) -> Rc<Self> {
        Rc::new(Run { cells: Lock::default(), graveyards: Default::default(), parent: Some(Rc::clone(parent)) })
    }

    pub fn share(run: &Rc<Self>) -> Rc<Self> {
        Rc::clone(run)
    }

    /// Puts a cell behind a count. If it is still there when this run ends, it is freed then.
    pub fn own<T: Crossing + 'e>(cell: Cell<T>, run: &Self) -> Rc<Cell<T>> {
        run.watch(Rc::new(cell))
    }

    pub(crate) fn watch<C: Mortal + 'e>(&self, cell: Rc<C>) -> Rc<C> {
        let mut cells = self.cells.lock();
        if cells.len() == cells.capacity() {
            cells.retain(|cell| cell.strong_count() > 0);
            // With as much room as there are survivors, the next sweep is paid for.
            let survivors = cells.len();
            cells.reserve(survivors);
        }
        cells.push(Rc::<C>::downgrade(&cell));
        cell
    }

    /// A chain may grow over many calls, so they all use the graveyards of the snippet's run.
    pub(crate) fn link<T: Crossing>(&self, value: T) -> Link<'e, T> {
        match &self.parent {
            Some(parent) => parent.link(value),
            None => Link::new(value, Rc::clone(self.graveyards[shard()].get_or_init(Rc::default))),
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

        let cells = std::mem::take(&mut *self.cells.lock());
        drop(cells.into_iter().rev().map(Doomed).collect::<Vec<_>>());
    }
}
