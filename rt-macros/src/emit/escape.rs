//! Where each named cell lives, and what makes it leave the stack.

use super::Emitter;
use super::repr::Repr;
use rt_core::syntax::ast::BindingId;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Home {
    Stack,
    /// Like a stack cell, behind an `Rc`. It spares a returned closure the way through the store.
    Counted,
    Store,
}

/// What one pass learns about the cells that it did not put in the store.
pub struct Escapes {
    /// Needed as cells of the store.
    pub to_store: Vec<BindingId>,
    /// Reached after their block.
    outliving: Vec<BindingId>,
    /// By binding: whether it is made once in a run, by `new`, with a content whose drop nobody can see.
    pub countable: Vec<bool>,
    /// By binding: the cells whose contents may be moved into it.
    moves: Vec<Vec<BindingId>>,
}

impl Escapes {
    pub fn new(bindings: usize) -> Self {
        let (countable, moves) = (vec![false; bindings], vec![Vec::new(); bindings]);
        Escapes { to_store: Vec::new(), outliving: Vec::new(), countable, moves }
    }

    pub fn is_empty(&self) -> bool {
        self.to_store.is_empty() && self.outliving.is_empty()
    }

    pub fn note_moves(&mut self, from: &[BindingId], to: BindingId) {
        self.moves[to.0 as usize].extend_from_slice(from);
    }

    pub fn rehouse(mut self, homes: &mut [Home]) {
        for cell in self.outliving {
            if self.countable[cell.0 as usize] {
                homes[cell.0 as usize] = Home::Counted;
            } else {
                self.to_store.push(cell);
            }
        }
        // A move into the store would allocate, so what is moved there starts there.
        while let Some(cell) = self.to_store.pop() {
            homes[cell.0 as usize] = Home::Store;
            self.to_store.append(&mut self.moves[cell.0 as usize]);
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
