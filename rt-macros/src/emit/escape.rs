//! Where each named cell lives, and what makes it leave the stack.

use super::Emitter;
use super::repr::Repr;
use super::scan::{Capture, LambdaId};
use rt_core::syntax::ast::BindingId;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Home {
    Stack,
    /// Like a stack cell, behind an `Rc`. It goes with the last closure that holds it.
    Counted,
    Store,
}

/// What earlier passes have decided for a binding.
#[derive(Clone, Copy)]
pub struct Plan {
    /// Where it goes if it is a new cell.
    pub home: Home,
    /// Whether it takes the general form of its type at once, because converting it later would copy its data.
    pub general: bool,
}

impl Plan {
    pub const BEST: Plan = Plan { home: Home::Stack, general: false };
    /// No pass can fail with this.
    pub const SAFE: Plan = Plan { home: Home::Store, general: true };
}

/// What goes wrong in one pass.
pub struct Escapes {
    /// Needed as cells of the store.
    pub to_store: Vec<BindingId>,
    pub to_general: Vec<BindingId>,
    /// Reached after their block, by a closure.
    pub outliving: Vec<BindingId>,
    /// By binding: whether it is made by `new`, with a content whose drop nobody can see.
    pub countable: Vec<bool>,
    /// By binding: the cells whose contents may be moved into it.
    moves: Vec<Vec<BindingId>>,
}

impl Escapes {
    pub fn new(bindings: usize) -> Self {
        let (countable, moves) = (vec![false; bindings], vec![Vec::new(); bindings]);
        Escapes { to_store: Vec::new(), to_general: Vec::new(), outliving: Vec::new(), countable, moves }
    }

    pub fn is_empty(&self) -> bool {
        self.to_store.is_empty() && self.to_general.is_empty() && self.outliving.is_empty()
    }

    pub fn note_moves(&mut self, from: &[BindingId], to: BindingId) {
        self.moves[to.0 as usize].extend_from_slice(from);
    }

    pub fn revise(mut self, plans: &mut [Plan]) {
        for name in self.to_general {
            plans[name.0 as usize].general = true;
        }
        for cell in self.outliving {
            if self.countable[cell.0 as usize] {
                plans[cell.0 as usize].home = Home::Counted;
            } else {
                self.to_store.push(cell);
            }
        }
        // A move into the store would allocate, so what is moved there starts there.
        while let Some(cell) = self.to_store.pop() {
            plans[cell.0 as usize].home = Home::Store;
            self.to_store.append(&mut self.moves[cell.0 as usize]);
        }
    }
}

impl Emitter<'_, '_> {
    pub(super) fn home(&self, cell: BindingId) -> Home {
        self.plans[cell.0 as usize].home
    }

    /// Notes that a value outlives the stack cells for which `ends` holds, and says whether it reaches one.
    pub(super) fn outlive(&mut self, value: &Repr, ends: impl Fn(&BindingId) -> bool) -> bool {
        let mut reached = Vec::new();
        value.visit(&mut |part| match part {
            Repr::Local(cell, _) if self.home(*cell) == Home::Stack && ends(cell) => reached.push(*cell),
            _ => {}
        });
        // A slot is smaller and quicker to make, but nothing could ever free the slot of a closure's own cell.
        let in_closure = value.contains(&|part| matches!(part, Repr::Closure(_, captures) if !captures.is_empty()));
        let escapes = if in_closure { &mut self.escapes.outliving } else { &mut self.escapes.to_store };
        escapes.extend_from_slice(&reached);
        !reached.is_empty()
    }

    /// Notes that a closure's captures change their form, which copies those that it does not own.
    pub(super) fn convert_captures(&mut self, lambda: LambdaId, from: &[Repr], to: &[Repr]) {
        for ((capture, from), to) in self.scan.lambdas[lambda].captures.iter().zip(from).zip(to) {
            let Capture::Binding(name) = *capture else { continue };
            let held = if let Repr::Borrowed(held) = from { held } else { from };
            if let Repr::Shared(_) = held {
                if from != to && held != to && !self.plans[name.0 as usize].general {
                    self.escapes.to_general.push(name);
                }
            } else if held != from && from != to {
                let local = self.scan.binding(name).local.expect("a captured name is declared");
                self.note_copy(held, &local.shape, local.span);
            }
        }
    }
}
