//! Any number of cells that end together.
//!
//! A pointer to one counts its whole chunk, so the memory outlives every pointer, and a cell that outlives the last name
//! of its arena stays alive.

use super::release::Pointer;
use super::run::{Mortal, Run};
use super::{Cell, Crossing, Lock, Rc};
use std::ops::Deref;

/// Chunks double between these numbers of cells. So there are few, and one that drops the next takes little stack.
const FIRST_CHUNK: usize = 8;
const LARGEST_CHUNK: usize = 1 << 14;

/// `P` is a tuple of [`Pool`]s.
pub struct Arena<'e, P>(Rc<Contents<'e, P>>);

struct Contents<'e, P> {
    pools: P,
    /// The chunks, and the cells that are in none, oldest first.
    members: Lock<Vec<Box<dyn Member + 'e>>>,
}

trait Member: Pointer + Crossing {}

impl<C: Pointer + Crossing> Member for C {}

/// The chunk that has room for the next cell of one type, and how many of its cells are in use.
pub struct Pool<T>(Lock<(Option<Rc<Chunk<T>>>, usize)>);

pub struct Chunk<T> {
    /// They are dead until they get their first content.
    cells: Box<[Cell<T>]>,
    /// Where a cell is that no arena has. Its chunk has no others.
    alone: Cell<T>,
}

/// A counted pointer to a cell of a type that arenas have chunks of. It is no enum, as two words stay in registers.
pub struct Pooled<T> {
    chunk: Rc<Chunk<T>>,
    index: usize,
}

impl<T> Pooled<T> {
    #[inline]
    pub fn alone(cell: Cell<T>) -> Self {
        Pooled { chunk: Rc::new(Chunk { cells: Box::default(), alone: cell }), index: 0 }
    }

    /// If it is still there when the run ends, it is freed then.
    pub fn owned<'e>(cell: Cell<T>, run: &Run<'e>) -> Self
    where
        T: Crossing + 'e,
    {
        Pooled { chunk: run.watch(Pooled::alone(cell).chunk), index: 0 }
    }
}

impl<'e, P> Arena<'e, P> {
    pub fn new(pools: P) -> Self {
        Arena(Rc::new(Contents { pools, members: Lock::default() }))
    }

    #[inline]
    pub fn pools(&self) -> &P {
        &self.0.pools
    }

    #[inline]
    pub fn place<T: Crossing + 'e>(cell: Cell<T>, pool: &Pool<T>, arena: &Self) -> Pooled<T> {
        pool.place(cell, |chunk| _ = Arena::adopt(chunk, arena))
    }

    /// For a cell that may be in a cycle. If nothing frees the arena, the end of the run does.
    #[inline]
    pub fn place_owned<T: Crossing + 'e>(cell: Cell<T>, pool: &Pool<T>, arena: &Self, run: &Run<'e>) -> Pooled<T> {
        pool.place(cell, |chunk| _ = Arena::adopt(run.watch(chunk), arena))
    }

    pub fn adopt<C: Pointer + Clone + Crossing + 'e>(cell: C, arena: &Self) -> C {
        arena.0.members.lock().push(Box::new(cell.clone()));
        cell
    }
}

impl<T: Crossing> Pool<T> {
    pub fn empty() -> Self {
        Pool(Lock::default())
    }

    #[inline]
    fn place(&self, cell: Cell<T>, enrol: impl FnOnce(Rc<Chunk<T>>)) -> Pooled<T> {
        let (last, used) = &mut *self.0.lock();
        let chunk = match last {
            Some(chunk) if *used < chunk.cells.len() => chunk,
            _ => last.insert(Chunk::after(std::mem::take(used), enrol)),
        };
        chunk.cells[*used].fill(cell);
        *used += 1;
        Pooled { chunk: Rc::clone(chunk), index: *used - 1 }
    }
}

impl<T: Crossing> Chunk<T> {
    #[cold]
    fn after(size: usize, enrol: impl FnOnce(Rc<Self>)) -> Rc<Self> {
        let cells = (0..(2 * size).clamp(FIRST_CHUNK, LARGEST_CHUNK)).map(|_| Cell::unclaimed(None)).collect();
        let chunk = Rc::new(Chunk { cells, alone: Cell::unclaimed(None) });
        enrol(Rc::clone(&chunk));
        chunk
    }
}

impl<P> Pointer for Arena<'_, P> {
    /// It holds every member until all are dead, so no content's drop leads to another's.
    fn free(&self) {
        /// A vector goes on dropping these if one of them panics.
        struct Doomed<'a>(&'a dyn Member);

        impl Drop for Doomed<'_> {
            fn drop(&mut self) {
                self.0.free();
            }
        }

        let members = std::mem::take(&mut *self.0.members.lock());
        drop(Vec::from_iter(members.iter().rev().map(|member| Doomed(&**member))));
    }
}

impl<T: Crossing> Mortal for Chunk<T> {
    fn free(&self) {
        /// Goes on with the other cells if a destructor panics.
        struct Rest<'a, T>(std::slice::Iter<'a, Cell<T>>);

        impl<T> Drop for Rest<'_, T> {
            fn drop(&mut self) {
                self.0.by_ref().rev().for_each(Cell::free);
            }
        }

        let mut rest = Rest(self.cells.iter());
        self.alone.free();
        rest.0.by_ref().rev().for_each(Cell::free);
    }
}

impl<T: Crossing> Pointer for Rc<Chunk<T>> {
    fn free(&self) {
        Mortal::free(&**self);
    }
}

impl<T> Pointer for Pooled<T> {
    #[inline]
    fn free(&self) {
        Cell::free(self);
    }
}

impl<T> Deref for Pooled<T> {
    type Target = Cell<T>;

    #[inline]
    fn deref(&self) -> &Cell<T> {
        self.chunk.cells.get(self.index).unwrap_or(&self.chunk.alone)
    }
}

impl<T> Clone for Pooled<T> {
    #[inline]
    fn clone(&self) -> Self {
        Pooled { chunk: Rc::clone(&self.chunk), index: self.index }
    }
}

impl<P> Clone for Arena<'_, P> {
    #[inline]
    fn clone(&self) -> Self {
        Arena(Rc::clone(&self.0))
    }
}
