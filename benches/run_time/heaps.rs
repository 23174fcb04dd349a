//! The usual ways to keep a number in a cell, behind one trait so that each workload is written once for all.

use crate::qcells;
use generational_box::{GenerationalBox, Owner, UnsyncStorage};
use slotmap::{DefaultKey, SlotMap};
use std::cell::RefCell;
use std::hint::black_box;
use std::rc::Rc;

pub trait Heap: Default {
    type Cell;

    fn allocate(&mut self, value: i64) -> Self::Cell;
    fn get(&self, cell: &Self::Cell) -> i64;
    fn set(&mut self, cell: &mut Self::Cell, value: i64);
    fn lend(&mut self, cell: &mut Self::Cell, borrower: impl FnOnce(&mut i64));
    fn free(&mut self, cell: Self::Cell);
}

/// The contestants that a function which is generic in its [`Heap`] gives. The one for `qcell` can be replaced.
macro_rules! on_every_heap {
    ($run:ident) => {
        on_every_heap!($run, $run::<$crate::heaps::QCells>)
    };
    ($run:ident, $qcell:expr) => {
        vec![
            ("locals", $run::<$crate::heaps::Locals>),
            ("free list", $run::<$crate::heaps::FreeList>),
            ("Box", $run::<$crate::heaps::Boxes>),
            ("Rc-RefCell", $run::<$crate::heaps::RcRefCells>),
            ("qcell", $qcell),
            ("slotmap", $run::<$crate::heaps::Slots>),
            ("generational-box", $run::<$crate::heaps::Generational>),
        ]
    };
}
pub(crate) use on_every_heap;

/// No cell at all: the number itself.
#[derive(Default)]
pub struct Locals;

impl Heap for Locals {
    type Cell = i64;

    fn allocate(&mut self, value: i64) -> i64 {
        value
    }

    fn get(&self, cell: &i64) -> i64 {
        *cell
    }

    fn set(&mut self, cell: &mut i64, value: i64) {
        *cell = value;
    }

    fn lend(&mut self, cell: &mut i64, borrower: impl FnOnce(&mut i64)) {
        borrower(cell);
    }

    fn free(&mut self, _: i64) {}
}

/// Indices without tags. A free slot holds the index of the next one.
pub struct FreeList {
    slots: Vec<i64>,
    first_free: usize,
}

impl Default for FreeList {
    fn default() -> Self {
        FreeList { slots: Vec::new(), first_free: usize::MAX }
    }
}

impl Heap for FreeList {
    type Cell = usize;

    fn allocate(&mut self, value: i64) -> usize {
        let index = self.first_free;
        let Some(slot) = self.slots.get_mut(index) else {
            self.slots.push(value);
            return self.slots.len() - 1;
        };
        self.first_free = std::mem::replace(slot, value) as usize;
        index
    }

    fn get(&self, cell: &usize) -> i64 {
        self.slots[*cell]
    }

    fn set(&mut self, cell: &mut usize, value: i64) {
        self.slots[*cell] = value;
    }

    fn lend(&mut self, cell: &mut usize, borrower: impl FnOnce(&mut i64)) {
        borrower(&mut self.slots[*cell]);
    }

    fn free(&mut self, cell: usize) {
        self.slots[cell] = std::mem::replace(&mut self.first_free, cell) as i64;
    }
}

/// `black_box` keeps the optimiser from removing the allocation, here and in [`RcRefCells`] and [`QCells`].
#[derive(Default)]
pub struct Boxes;

impl Heap for Boxes {
    type Cell = Box<i64>;

    fn allocate(&mut self, value: i64) -> Box<i64> {
        black_box(Box::new(value))
    }

    fn get(&self, cell: &Box<i64>) -> i64 {
        **cell
    }

    fn set(&mut self, cell: &mut Box<i64>, value: i64) {
        **cell = value;
    }

    fn lend(&mut self, cell: &mut Box<i64>, borrower: impl FnOnce(&mut i64)) {
        borrower(cell);
    }

    fn free(&mut self, _: Box<i64>) {}
}

#[derive(Default)]
pub struct RcRefCells;

impl Heap for RcRefCells {
    type Cell = Rc<RefCell<i64>>;

    fn allocate(&mut self, value: i64) -> Self::Cell {
        black_box(Rc::new(RefCell::new(value)))
    }

    fn get(&self, cell: &Self::Cell) -> i64 {
        *cell.borrow()
    }

    fn set(&mut self, cell: &mut Self::Cell, value: i64) {
        *cell.borrow_mut() = value;
    }

    fn lend(&mut self, cell: &mut Self::Cell, borrower: impl FnOnce(&mut i64)) {
        borrower(&mut cell.borrow_mut());
    }

    fn free(&mut self, _: Self::Cell) {}
}

#[derive(Default)]
pub struct QCells(qcells::Owner);

impl Heap for QCells {
    type Cell = qcells::Shared<i64>;

    fn allocate(&mut self, value: i64) -> Self::Cell {
        black_box(qcells::shared(value))
    }

    fn get(&self, cell: &Self::Cell) -> i64 {
        *self.0.ro(cell)
    }

    fn set(&mut self, cell: &mut Self::Cell, value: i64) {
        *self.0.rw(cell) = value;
    }

    fn lend(&mut self, cell: &mut Self::Cell, borrower: impl FnOnce(&mut i64)) {
        borrower(self.0.rw(cell));
    }

    fn free(&mut self, _: Self::Cell) {}
}

#[derive(Default)]
pub struct Slots(SlotMap<DefaultKey, i64>);

impl Heap for Slots {
    type Cell = DefaultKey;

    fn allocate(&mut self, value: i64) -> DefaultKey {
        self.0.insert(value)
    }

    fn get(&self, cell: &DefaultKey) -> i64 {
        self.0[*cell]
    }

    fn set(&mut self, cell: &mut DefaultKey, value: i64) {
        self.0[*cell] = value;
    }

    fn lend(&mut self, cell: &mut DefaultKey, borrower: impl FnOnce(&mut i64)) {
        borrower(&mut self.0[*cell]);
    }

    fn free(&mut self, cell: DefaultKey) {
        self.0.remove(cell);
    }
}

#[derive(Default)]
pub struct Generational(Owner<UnsyncStorage>);

impl Heap for Generational {
    type Cell = GenerationalBox<i64>;

    fn allocate(&mut self, value: i64) -> Self::Cell {
        self.0.insert(value)
    }

    fn get(&self, cell: &Self::Cell) -> i64 {
        *cell.read()
    }

    fn set(&mut self, cell: &mut Self::Cell, value: i64) {
        *cell.write() = value;
    }

    fn lend(&mut self, cell: &mut Self::Cell, borrower: impl FnOnce(&mut i64)) {
        borrower(&mut cell.write());
    }

    fn free(&mut self, cell: Self::Cell) {
        cell.manually_drop();
    }
}
