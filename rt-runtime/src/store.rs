//! The cells that do not live on the stack.
//!
//! A [`Cell`] is a slot's index and a tag, and is live while the slot has the same tag. The store is the last argument
//! of every operation, so that the operands before it can use the store too.

use crate::value::Value;
use std::mem;
use std::ops::{Deref, DerefMut};

/// A slot whose tag gets here is never used again, so tags do not wrap and a dead cell stays dead.
const RETIRED: u32 = (1 << 31) - 1;
/// Set in a slot's tag while Rust has its content. No cell has such a tag.
const LENT: u32 = 1 << 31;
/// Ends the list of free slots.
const NO_SLOT: u32 = u32::MAX;

// What a live slot's `word` is.
const PLAIN: u32 = 0;
const OBJECT_INDEX: u32 = 1;
const OWNED_CELL: u32 = 2;

#[derive(Clone, Copy)]
struct Slot {
    tag: u32,
    /// In a live slot, what `word` is. In a free one, the next free slot.
    link: u32,
    word: i64,
}

pub struct Store<'e> {
    slots: Vec<Slot>,
    first_free: u32,
    /// Contents that need dropping. They are kept apart so that a slot is small and has no destructor.
    objects: Objects<'e>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    index: u32,
    tag: u32,
}

impl<'e> Store<'e> {
    #[inline]
    #[expect(clippy::new_without_default, reason = "only expansions make a store")]
    pub const fn new() -> Self {
        Store { slots: Vec::new(), first_free: NO_SLOT, objects: Objects { entries: Vec::new(), first_free: -1 } }
    }

    /// Keeps the contents of `cells`, which are data. The rest is dropped, and with it all that the store borrows.
    pub fn into_data(mut self, cells: &[Cell]) -> Store<'static> {
        let mut kept = Vec::new();
        for &cell in cells {
            if kept.iter().all(|(seen, _)| *seen != cell) {
                kept.push((cell, self.lend(cell)));
            }
        }
        drop(self.objects);
        let mut store = Store { slots: self.slots, ..Store::new() };
        for (cell, content) in kept {
            store.restore(cell, content.into_data());
        }
        store
    }

    #[inline]
    fn allocate(&mut self, link: u32, word: i64) -> Cell {
        let index = self.first_free;
        let Some(slot) = self.slots.get_mut(index as usize) else { return self.append(link, word) };
        self.first_free = mem::replace(&mut slot.link, link);
        slot.word = word;
        Cell { index, tag: slot.tag }
    }

    #[cold]
    fn append(&mut self, link: u32, word: i64) -> Cell {
        let index = self.slots.len();
        assert!(index < NO_SLOT as usize, "rt: too many live cells");
        if index == self.slots.capacity() {
            // Doubling would let a cell cost 32 bytes.
            self.slots.reserve_exact((index / 3).max(4));
        }
        self.slots.push(Slot { tag: 0, link, word });
        Cell { index: index as u32, tag: 0 }
    }

    #[inline]
    fn slot(&mut self, cell: Cell) -> &mut Slot {
        match self.slots.get_mut(cell.index as usize) {
            Some(slot) if slot.tag == cell.tag => slot,
            _ => dead_cell(),
        }
    }

    /// Kills a live cell and recycles its slot. The caller must see to what the slot held.
    #[inline]
    fn vacate(&mut self, cell: Cell) -> Option<Slot> {
        let first_free = self.first_free;
        let slot = self.slots.get_mut(cell.index as usize)?;
        if slot.tag != cell.tag {
            return None;
        }
        let before = *slot;
        slot.tag = cell.tag + 1;
        if slot.tag != RETIRED {
            slot.link = first_free;
            self.first_free = cell.index;
        }
        Some(before)
    }

    #[inline]
    fn encode(&mut self, value: Value<'e>) -> (u32, i64) {
        match value {
            Value::Word(word) => (PLAIN, word),
            object => (OBJECT_INDEX, self.objects.insert(object)),
        }
    }

    #[inline]
    fn extract(&mut self, slot: Slot) -> Value<'e> {
        if slot.link == OBJECT_INDEX { self.objects.remove(slot.word) } else { Value::Word(slot.word) }
    }

    #[inline(never)]
    fn drop_content(&mut self, mut link: u32, mut word: i64) {
        while link == OWNED_CELL {
            let Some(owned) = self.vacate(Cell::from_word(word)) else { return };
            (link, word) = (owned.link, owned.word);
        }
        if link == OBJECT_INDEX {
            drop(self.objects.remove(word));
        }
    }

    /// Moves a cell whose slot has run out of tags.
    #[cold]
    fn relocate(&mut self, cell: Cell) -> Cell {
        let slot = self.vacate(cell).unwrap_or_else(|| dead_cell());
        self.allocate(slot.link, slot.word)
    }

    /// Takes the content out. The cell counts as dead until [`Store::restore`].
    #[inline]
    pub(crate) fn lend(&mut self, cell: Cell) -> Value<'e> {
        let slot = self.slot(cell);
        let before = *slot;
        (slot.tag, slot.link) = (cell.tag | LENT, PLAIN);
        self.extract(before)
    }

    #[inline]
    pub(crate) fn restore(&mut self, cell: Cell, value: Value<'e>) {
        let (link, word) = self.encode(value);
        self.slots[cell.index as usize] = Slot { tag: cell.tag, link, word };
    }
}

/// The methods that end in `_word` are for cells whose type says that they hold no object.
impl Cell {
    #[inline]
    pub fn new<'e>(value: Value<'e>, store: &mut Store<'e>) -> Cell {
        let (link, word) = store.encode(value);
        store.allocate(link, word)
    }

    #[inline]
    pub fn new_word(word: i64, store: &mut Store<'_>) -> Cell {
        store.allocate(PLAIN, word)
    }

    /// Moves this cell into a new owning cell.
    #[inline]
    pub fn into_owner(self, store: &mut Store<'_>) -> Cell {
        let owned = self.transfer(store);
        store.allocate(OWNED_CELL, owned.to_word())
    }

    #[inline]
    pub fn get<'e>(self, store: &mut Store<'e>) -> Value<'e> {
        let Slot { link, word, .. } = *store.slot(self);
        if link == OBJECT_INDEX { store.objects.entries[word as usize].clone() } else { Value::Word(word) }
    }

    #[inline]
    pub fn get_word(self, store: &mut Store<'_>) -> i64 {
        store.slot(self).word
    }

    #[inline]
    pub fn set<'e>(self, value: Value<'e>, store: &mut Store<'e>) {
        let old = store.lend(self);
        store.restore(self, value);
        drop(old);
    }

    #[inline]
    pub fn set_word(self, word: i64, store: &mut Store<'_>) {
        store.slot(self).word = word;
    }

    #[inline]
    pub fn take<'e>(self, store: &mut Store<'e>) -> Value<'e> {
        let slot = store.vacate(self).unwrap_or_else(|| dead_cell());
        store.extract(slot)
    }

    #[inline]
    pub fn take_word(self, store: &mut Store<'_>) -> i64 {
        store.vacate(self).unwrap_or_else(|| dead_cell()).word
    }

    /// Drops the content, and all that it owns. Does nothing to a dead cell.
    #[inline]
    pub fn free(self, store: &mut Store<'_>) {
        if let Some(slot) = store.vacate(self)
            && slot.link != PLAIN
        {
            store.drop_content(slot.link, slot.word);
        }
    }

    #[inline]
    pub fn free_word(self, store: &mut Store<'_>) {
        store.vacate(self);
    }

    /// The language's `move`: the same slot under its next tag.
    #[inline]
    pub fn transfer(self, store: &mut Store<'_>) -> Cell {
        let slot = store.slot(self);
        let tag = self.tag + 1;
        if tag == RETIRED {
            return store.relocate(self);
        }
        slot.tag = tag;
        Cell { index: self.index, tag }
    }

    /// Moves `incoming` into this owning cell, and gives the cell that it owned.
    #[inline]
    pub fn swap(self, incoming: Cell, store: &mut Store<'_>) -> Cell {
        let owned = incoming.transfer(store);
        Cell::from_word(mem::replace(&mut store.slot(self).word, owned.to_word()))
    }

    #[inline]
    pub fn to_word(self) -> i64 {
        (i64::from(self.tag) << 32) | i64::from(self.index)
    }

    #[inline]
    pub fn from_word(word: i64) -> Cell {
        Cell { index: word as u32, tag: (word >> 32) as u32 }
    }
}

#[cold]
pub(crate) fn dead_cell() -> ! {
    panic!("rt: touched a dead cell, or re-entered a snippet while the cell is lent to Rust")
}

/// A slab. A free entry is the index of the next free one, or -1.
struct Objects<'e> {
    entries: Vec<Value<'e>>,
    first_free: i64,
}

impl<'e> Objects<'e> {
    fn insert(&mut self, object: Value<'e>) -> i64 {
        let index = self.first_free;
        let Some(entry) = usize::try_from(index).ok().and_then(|index| self.entries.get_mut(index)) else {
            self.entries.push(object);
            return self.entries.len() as i64 - 1;
        };
        self.first_free = mem::replace(entry, object).word();
        index
    }

    fn remove(&mut self, index: i64) -> Value<'e> {
        let next_free = mem::replace(&mut self.first_free, index);
        mem::replace(&mut self.entries[index as usize], Value::Word(next_free))
    }
}

impl Drop for Objects<'_> {
    /// Later contents go first, as Rust's locals do.
    #[inline]
    fn drop(&mut self) {
        self.entries.reverse();
    }
}

/// Frees a cell however its block is left. The rest of the block reaches the store through it.
pub struct Release<'s, 'e> {
    cell: Cell,
    store: &'s mut Store<'e>,
}

impl<'s, 'e> Release<'s, 'e> {
    #[inline]
    pub fn new(cell: Cell, store: &'s mut Store<'e>) -> Self {
        Release { cell, store }
    }
}

impl<'e> Deref for Release<'_, 'e> {
    type Target = Store<'e>;

    #[inline]
    fn deref(&self) -> &Store<'e> {
        self.store
    }
}

impl DerefMut for Release<'_, '_> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.store
    }
}

impl Drop for Release<'_, '_> {
    #[inline]
    fn drop(&mut self) {
        self.cell.free(self.store);
    }
}

#[cfg(test)]
mod tests;
