//! The store. No location is ever reused, so a dead cell stays dead.

use super::location::{Death, Location};
use super::outcome::{Outcome, Reduced, stuck};
use super::value::Value;
use crate::span::Span;

#[derive(Clone, Debug)]
pub struct Cell<'p> {
    pub state: State<'p>,
    /// Whether its content is a cell that dies with it.
    pub owning: bool,
    /// If it is an arena, its cells, which die with it.
    pub members: Option<Vec<Location>>,
    /// The `new`, `move` or `swap` that made it.
    pub origin: Span,
}

#[derive(Clone, Debug)]
pub enum State<'p> {
    Live(Value<'p>),
    /// With the place of the kill.
    Dead(Death, Span),
}

/// A use or kill that really happened. Cells that die with their owner or their arena are not listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Access {
    pub kind: AccessKind,
    /// False for a write, and for a kill.
    pub only_reads: bool,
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
        self.cells.push(Cell { state: State::Live(content), owning, members: None, origin: site.span });
        Location(self.cells.len() - 1)
    }

    pub(super) fn allocate_arena(&mut self, site: Site) -> Location {
        let arena = self.allocate(Value::Unit, false, site);
        self.cells[arena.0].members = Some(Vec::new());
        arena
    }

    pub(super) fn place(&mut self, cell: Location, arena: Location, site: Site) -> Reduced<'p, ()> {
        self.content(arena, site)?;
        self.cells[arena.0].members.as_mut().map_or(stuck(site.span, "this is not an arena"), |members| {
            members.push(cell);
            Ok(())
        })
    }

    /// Nothing shows what a dead cell held.
    pub(super) fn may_hold_list(&self, location: Location) -> bool {
        !matches!(&self.cells[location.0].state, State::Live(content) if !content.is_list())
    }

    /// step-deref
    pub(super) fn read(&mut self, location: Location, site: Site) -> Reduced<'p, &Value<'p>> {
        self.touch(location, true, site).map(|content| &*content)
    }

    /// step-assign
    pub(super) fn content(&mut self, location: Location, site: Site) -> Reduced<'p, &mut Value<'p>> {
        self.touch(location, false, site)
    }

    pub(super) fn touch(&mut self, location: Location, only_reads: bool, site: Site) -> Reduced<'p, &mut Value<'p>> {
        self.accesses.push(Access { kind: AccessKind::Use, only_reads, location, site });
        match &mut self.cells[location.0].state {
            State::Live(content) => Ok(content),
            &mut State::Dead(death, killed_at) => {
                Err(Outcome::DeadCell { step: site.step, span: site.span, location, death, killed_at })
            }
        }
    }

    /// step-free, which also accepts a dead cell.
    pub(super) fn free(&mut self, location: Location, site: Site) {
        self.accesses.push(Access { kind: AccessKind::Kill, only_reads: false, location, site });
        let mut pending = vec![location];
        while let Some(location) = pending.pop() {
            let cell = &mut self.cells[location.0];
            let State::Live(content) = &cell.state else { continue };
            pending.extend(cell.members.iter().flatten());
            pending.extend(if let (Value::Cell(owned), true) = (content, cell.owning) { Some(owned) } else { None });
            cell.state = State::Dead(Death::Freed, site.span);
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
        self.accesses.push(Access { kind: AccessKind::Kill, only_reads: false, location, site });
        self.cells[location.0].state = State::Dead(death, site.span);
        Ok(content)
    }
}
