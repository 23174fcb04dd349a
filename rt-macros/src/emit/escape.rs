//! Which cells cannot stay on the stack.

use super::Emitter;
use super::repr::Repr;
use rt_core::syntax::ast::BindingId;
use std::collections::BTreeSet;

impl Emitter<'_, '_> {
    /// Notes that a value outlives `cells`, which therefore escape if it reaches them.
    pub(super) fn outlive(&mut self, value: &Repr, cells: &[BindingId]) {
        value.visit(&mut |part| match part {
            Repr::Local(cell, _) if cells.contains(cell) => self.escaped.push(*cell),
            _ => {}
        });
    }

    /// Notes that a value may outlive any block.
    pub(super) fn outlive_blocks(&mut self, value: &Repr) {
        value.visit(&mut |part| {
            if let Repr::Local(cell, _) = part {
                self.escaped.push(*cell);
            }
        });
    }

    pub(super) fn note_moves(&mut self, from: &[BindingId], to: BindingId) {
        if !from.is_empty() {
            self.stack_moves.entry(to).or_default().extend_from_slice(from);
        }
    }

    /// The cells that escaped, and those that were moved into them: a move from the stack to the store would allocate.
    pub(super) fn escaped_cells(&self) -> BTreeSet<BindingId> {
        let (mut cells, mut pending) = (BTreeSet::new(), self.escaped.clone());
        while let Some(cell) = pending.pop() {
            if cells.insert(cell) {
                pending.extend(self.stack_moves.get(&cell).into_iter().flatten());
            }
        }
        cells
    }
}
