//! Where each named cell lives, and what makes it leave the stack.

use super::Emitter;
use super::repr::Repr;
use rt_core::syntax::ast::BindingId;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Home {
    Stack,
    /// Like a stack cell, behind an `Rc`. It spares a returned closure the way through the store.
    Counted,
    Store,
}

/// What one pass learns about the cells that it did not put in the store.
#[derive(Default)]
pub struct Escapes {
    /// Needed as cells of the store.
    pub to_store: Vec<BindingId>,
    /// Reached after their block.
    outliving: Vec<BindingId>,
    /// Made once in a run, by `new`, with a content whose drop nobody can see.
    pub countable: BTreeSet<BindingId>,
    /// For a cell, those whose contents may be moved into it.
    moves: BTreeMap<BindingId, Vec<BindingId>>,
}

impl Escapes {
    pub fn is_empty(&self) -> bool {
        self.to_store.is_empty() && self.outliving.is_empty()
    }

    pub fn note_moves(&mut self, from: &[BindingId], to: BindingId) {
        if !from.is_empty() {
            self.moves.entry(to).or_default().extend_from_slice(from);
        }
    }

    pub fn rehouse(mut self, homes: &mut [Home]) {
        for cell in self.outliving {
            if self.countable.contains(&cell) {
                homes[cell.0 as usize] = Home::Counted;
            } else {
                self.to_store.push(cell);
            }
        }
        // A move into the store would allocate, so what is moved there starts there.
        while let Some(cell) = self.to_store.pop() {
            homes[cell.0 as usize] = Home::Store;
            self.to_store.extend(self.moves.remove(&cell).unwrap_or_default());
        }
    }
}

impl Emitter<'_, '_> {
    pub(super) fn home(&self, cell: BindingId) -> Home {
        self.homes[cell.0 as usize]
    }

    /// Notes that a value outlives the stack cells for which `ends` holds, and says whether it reaches one.
    pub(super) fn outlive(&mut self, value: &Repr, ends: impl Fn(&BindingId) -> bool) -> bool {
        let before = self.escapes.outliving.len();
        value.visit(&mut |part| match part {
            Repr::Local(cell, _) if self.home(*cell) == Home::Stack && ends(cell) => self.escapes.outliving.push(*cell),
            _ => {}
        });
        self.escapes.outliving.len() > before
    }
}
