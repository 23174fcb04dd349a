//! The store. No location is ever reused, so a dead cell stays dead.

use super::location::{Death, Location};
use super::outcome::{Outcome, Reduced};
use super::value::Value;
use crate::span::Span;
use std::mem;

#[derive(Clone, Debug)]
pub struct Cell<'p> {
    pub state: State<'p>,
    /// Whether its content is a cell that dies with it.
    pub owning: bool,
    /// The `new`, `move` or `swap` that made it.
    pub origin: Span,
}

#[derive(Clone, Debug)]
pub enum State<'p> {
    Live(Value<'p>),
    /// With the place of the kill.
    Dead(Death, Span),
}

/// A use or kill that really happened. Cells that die with their owner are not listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Access {
    pub kind: AccessKind,
    pub location: Location,
    pub site: Site,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AccessKind {
    Use,
    Kill,
}

/// When and where a rule is applied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Site {
    pub step: u64,
    pub span: Span,
}

#[derive(Clone, Debug, Default)]
pub struct Store<'p> {
    cells: Vec<Cell<'p>>,
    accesses: Vec<Access>,
}

impl<'p> Store<'p> {
    /// Indexed by [`Location`].
    pub fn cells(&self) -> &[Cell<'p>] {
        &self.cells
    }

    /// Oldest first.
    pub fn accesses(&self) -> &[Access] {
        &self.accesses
    }

    /// step-ref
    pub(super) fn allocate(&mut self, content: Value<'p>, owning: bool, site: Site) -> Location {
        self.cells.push(Cell { state: State::Live(content), owning, origin: site.span });
        Location(self.cells.len() - 1)
    }

    /// step-deref and step-assign, which need a live cell.
    pub(super) fn content(&mut self, location: Location, site: Site) -> Reduced<'p, &mut Value<'p>> {
        self.accesses.push(Access { kind: AccessKind::Use, location, site });
        match &mut self.cells[location.0].state {
            State::Live(content) => Ok(content),
            &mut State::Dead(death, killed_at) => {
                Err(Outcome::DeadCell { step: site.step, span: site.span, location, death, killed_at })
            }
        }
    }

    /// step-free, which also accepts a dead cell.
    pub(super) fn free(&mut self, location: Location, site: Site) {
        self.accesses.push(Access { kind: AccessKind::Kill, location, site });
        let mut cell = &mut self.cells[location.0];
        while let State::Live(_) = cell.state {
            match mem::replace(&mut cell.state, State::Dead(Death::Freed, site.span)) {
                State::Live(Value::Cell(owned)) if cell.owning => cell = &mut self.cells[owned.0],
                _ => break,
            }
        }
    }

    /// step-move
    pub(super) fn relocate(&mut self, from: Location, site: Site) -> Reduced<'p, Location> {
        let content = self.empty(from, Death::Moved { to: Location(self.cells.len()) }, site)?;
        Ok(self.allocate(content, self.cells[from.0].owning, site))
    }

    /// Uses a cell, kills it, and gives its content.
    pub(super) fn empty(&mut self, location: Location, death: Death, site: Site) -> Reduced<'p, Value<'p>> {
        let content = self.content(location, site)?.clone();
        self.accesses.push(Access { kind: AccessKind::Kill, location, site });
        self.cells[location.0].state = State::Dead(death, site.span);
        Ok(content)
    }
}
