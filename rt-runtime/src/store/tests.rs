use super::*;
use crate::foreign::Probe;
use std::rc::Rc;

/// A cell that holds a clone of `token`, whose count so tells whether the content is alive.
fn holding(token: &Rc<()>, store: &mut Store<'_>) -> Cell {
    Cell::new(Value::data(Rc::clone(token), Probe::<Rc<()>>::NEW.cloner()), store)
}

/// A cell with one tag left.
fn worn(word: i64, store: &mut Store<'_>) -> Cell {
    let index = Cell::new_word(word, store).index;
    store.slots[index as usize].tag = RETIRED - 1;
    Cell { index, tag: RETIRED - 1 }
}

#[test]
fn free_drops_at_once_and_recycles_the_slot() {
    let (store, token) = (&mut Store::new(), Rc::new(()));
    let old = holding(&token, store);
    old.free(store);
    assert_eq!(Rc::strong_count(&token), 1);
    assert_eq!(holding(&token, store).index, old.index);
    assert_eq!(store.objects.entries.len(), 1);
}

#[test]
fn a_stale_free_spares_the_next_owner() {
    let store = &mut Store::new();
    let old = Cell::new_word(1, store);
    old.free(store);
    let next = Cell::new_word(2, store);
    let moved = next.transfer(store);
    old.free(store);
    next.free(store);
    assert_eq!(moved.get_word(store), 2);
}

#[test]
#[should_panic(expected = "dead cell")]
fn a_moved_cell_is_dead() {
    let store = &mut Store::new();
    let cell = Cell::new_word(1, store);
    cell.transfer(store);
    cell.get_word(store);
}

#[test]
#[should_panic(expected = "dead cell")]
fn a_lent_cell_cannot_be_touched() {
    let store = &mut Store::new();
    let cell = Cell::new_word(1, store);
    store.lend(cell);
    cell.set_word(2, store);
}

#[test]
fn a_slot_without_tags_is_retired() {
    let store = &mut Store::new();
    let last = worn(1, store);
    last.free(store);
    assert_ne!(Cell::new_word(2, store).index, last.index);
}

#[test]
fn a_move_leaves_a_slot_without_tags() {
    let store = &mut Store::new();
    let last = worn(7, store);
    let moved = last.transfer(store);
    last.free(store);
    assert_ne!(moved.index, last.index);
    assert_eq!(moved.get_word(store), 7);
}

#[test]
fn freeing_an_owner_frees_a_chain_of_any_length() {
    let (store, token) = (&mut Store::new(), Rc::new(()));
    let innermost = holding(&token, store);
    (0..200_000).fold(innermost, |cell, _| cell.into_owner(store)).free(store);
    assert_eq!(Rc::strong_count(&token), 1);
}
