//! Watches a run, and holds each statement to the effect and the qualifier that the checker inferred for it.
//!
//! The checker speaks of names and the run of locations. A location belongs to the `val`s during whose evaluation it
//! appeared, so a set of names covers it if it holds one of those. A parameter has no such history: it covers what
//! its value leads to. Some names stand for cells that no value shows, and cover everything: a qualifier variable,
//! a parameter that leads to a function or a dead cell or that another's type names, and a name that the checker made
//! up. A `val` that holds a function may also stand for the cells that the function is yet to make, as when `T` in
//! `() => T` is inferred from `() => new Ref(1)`.
//!
//! An arena stands for all its cells, present and future, and each of those for the arena.
//!
//! A statement that a jump leaves has no value, and the kills of that path count where the jump leads. So it is held to
//! its uses alone.

use crate::properties::{FUEL, Property, Violation};
use crate::walk::{Shifting, named_by_parameters, recursive_constructors};
use rt_core::explanation::{Explanation, Statement};
use rt_core::interpret::{Access, AccessKind, Cell, Control, Event, Function, Jump, Location, Machine, State, Value};
use rt_core::span::Span;
use rt_core::syntax::ast::{BindingId, Program, StmtKind};
use std::collections::BTreeSet;
use std::rc::Rc;

pub fn watch(program: &Program, explanation: &Explanation) -> Result<(), Violation> {
    let mut monitor = Monitor {
        machine: Machine::new(program, FUEL),
        program,
        explanation,
        shifting: Shifting::of(program),
        named_by_parameters: named_by_parameters(program),
        recursive: recursive_constructors(program),
        running: Vec::new(),
        histories: Vec::new(),
        vals: BTreeSet::new(),
    };
    loop {
        monitor.before_step()?;
        let Some(step) = monitor.machine.step() else { return Ok(()) };
        monitor.after_step(step.event)?;
    }
}

struct Monitor<'p> {
    machine: Machine<'p>,
    program: &'p Program,
    explanation: &'p Explanation,
    shifting: Shifting,
    named_by_parameters: BTreeSet<BindingId>,
    recursive: BTreeSet<Rc<str>>,
    /// The statements that have begun and not ended, innermost last.
    running: Vec<Running<'p>>,
    /// Indexed by location.
    histories: Vec<History>,
    /// The names whose declarations were watched.
    vals: BTreeSet<BindingId>,
}

struct History {
    /// The step that made the cell, or brought it out of an owning cell.
    appeared: u64,
    owners: Vec<BindingId>,
}

struct Running<'p> {
    inferred: &'p Statement,

    /// It ends when a value is returned to this many frames.
    depth: usize,
    activation: u64,
    began: u64,
    earlier_accesses: usize,
    uses: Cover<'p>,
    writes: Cover<'p>,
    kills: Cover<'p>,
    reaches: Cover<'p>,
    /// The names in its qualifier that hold a function.
    makers: Vec<BindingId>,
}

/// A saturated set of names, and the locations that its parameters led to when the statement began.
struct Cover<'p> {
    names: &'p [BindingId],
    /// `None` for all locations.
    through_parameters: Option<BTreeSet<Location>>,
    /// Whether one of the names holds a function, whose new cells it may stand for before any `val` does.
    has_maker: bool,
}

#[derive(Default)]
struct Reached<'p> {
    locations: BTreeSet<Location>,
    functions: BTreeSet<*const Function<'p>>,
}

impl<'p> Monitor<'p> {
    fn before_step(&mut self) -> Result<(), Violation> {
        let depth = self.machine.depth();
        match self.machine.control().clone() {
            Control::Block(block, _) if self.shifting.contains(block) => {}
            Control::Block(block, index) => match block.stmts.get(index) {
                Some(stmt) if matches!(stmt.kind, StmtKind::Val { .. } | StmtKind::Expr(_)) => {
                    self.begin(stmt.span, depth + 1);
                }
                Some(_) => {}
                None => block.tail.iter().for_each(|tail| self.begin(tail.span, depth)),
            },
            Control::Return(value) => {
                while let Some(statement) = self.running.pop_if(|statement| statement.depth == depth) {
                    self.end(&statement, &value)?;
                }
            }
            Control::Eval(_) | Control::Rust(..) => {}
        }
        Ok(())
    }

    fn after_step(&mut self, event: Event) -> Result<(), Violation> {
        let (cells, appeared) = (self.machine.store().cells(), self.machine.steps());
        self.histories.resize_with(cells.len(), || History { appeared, owners: Vec::new() });
        match (event, self.machine.control()) {
            (Event::Swap { holder: owner, .. } | Event::Take(owner), Control::Return(Value::Cell(released)))
                if cells[owner.0].owning =>
            {
                self.histories[released.0] = History { appeared, owners: Vec::new() };
            }
            // What was running inside the `reset` now ends any number of times, as part of a function.
            (Event::Shift, _) => self.running.retain(|statement| statement.depth < self.machine.depth()),
            (Event::Jump(jump), _) => return self.leave(jump),
            _ => {}
        }
        Ok(())
    }

    fn leave(&mut self, jump: Jump) -> Result<(), Violation> {
        let (depth, activation) = (self.machine.depth(), self.machine.activation());
        let is_left = |statement: &mut Running| match jump {
            Jump::Break => statement.depth > depth,
            Jump::Continue => statement.depth >= depth,
            Jump::Return => statement.activation == activation,
        };
        while let Some(statement) = self.running.pop_if(is_left) {
            self.check_accesses(&statement, AccessKind::Use)?;
        }
        Ok(())
    }

    fn begin(&mut self, span: Span, depth: usize) {
        let Some(inferred) = self.explanation.statements.iter().find(|statement| statement.span == span) else {
            return;
        };

        self.running.push(Running {
            makers: self.makers(&inferred.reaches).collect(),
            inferred,
            depth,
            activation: self.machine.activation(),
            began: self.machine.steps(),
            earlier_accesses: self.machine.store().accesses().len(),
            uses: self.cover(&inferred.uses, inferred.writable),
            writes: self.cover(&inferred.writes, inferred.writable),
            kills: self.cover(&inferred.kills, inferred.writable),
            reaches: self.cover(&inferred.reaches, inferred.writable),
        });
    }

    fn makers(&self, names: &[BindingId]) -> impl Iterator<Item = BindingId> {
        let holds_function = |value: &Value<'p>| !self.reach(vec![value.clone()], true).functions.is_empty();
        names.iter().copied().filter(move |&name| self.machine.env().get(name).is_some_and(holds_function))
    }

    fn cover(&self, names: &'p [BindingId], writable: bool) -> Cover<'p> {
        let is_written = |name: &&BindingId| (name.0 as usize) < self.program.bindings.len();
        let parameters = names.iter().filter(is_written).filter(|name| !self.vals.contains(name));
        let value =
            |name: &BindingId| self.machine.env().get(*name).filter(|_| !self.named_by_parameters.contains(name));
        let values: Option<Vec<_>> = parameters.map(|name| value(name).cloned()).collect();
        let reached = values.filter(|_| writable).map(|values| self.reach(values, true));
        let is_live = |location: &Location| matches!(self.machine.store().cells()[location.0].state, State::Live(_));
        let shows_all = |reached: &Reached| reached.functions.is_empty() && reached.locations.iter().all(is_live);
        Cover {
            names,
            has_maker: self.makers(names).next().is_some(),
            through_parameters: reached.filter(shows_all).map(|reached| reached.locations),
        }
    }

    fn end(&mut self, statement: &Running, value: &Value<'p>) -> Result<(), Violation> {
        let Running { inferred, began, .. } = *statement;
        let is_new = |location: Location| self.history(location).appeared > began;

        self.check_accesses(statement, AccessKind::Use)?;
        self.check_accesses(statement, AccessKind::Kill)?;
        let may_be_new = inferred.fresh || !statement.makers.is_empty();
        for location in self.reach(vec![value.clone()], false).locations {
            if !(is_new(location) && may_be_new || self.covers(&statement.reaches, location)) {
                let detail = format!("a value of type {} reaches {location}", inferred.ty);
                return Err(Violation { property: Property::QualifierIsKept, detail });
            }
        }
        let declared = inferred.declares.iter().map(|declared| declared.binding);
        for history in &mut self.histories {
            if history.appeared > began || !inferred.writable {
                history.owners.extend(declared.clone());
                history.owners.extend(statement.makers.iter().filter(|_| !inferred.fresh));
            }
        }
        self.vals.extend(declared);
        Ok(())
    }

    fn check_accesses(&self, statement: &Running, kind: AccessKind) -> Result<(), Violation> {
        let accesses = self.machine.store().accesses()[statement.earlier_accesses..].iter();
        for &Access { location, only_reads, .. } in accesses.filter(|access| access.kind == kind) {
            let (what, cover) = match (kind, only_reads) {
                (AccessKind::Use, true) => ("read", &statement.uses),
                (AccessKind::Use, false) => ("write", &statement.writes),
                (AccessKind::Kill, _) => ("kill", &statement.kills),
            };
            if self.history(location).appeared <= statement.began && !self.covers(cover, location) {
                let detail = format!("a {what} of {location} is outside {}", statement.inferred.effect);
                return Err(Violation { property: Property::EffectIsKept, detail });
            }
        }
        Ok(())
    }

    fn covers(&self, cover: &Cover, location: Location) -> bool {
        cover.through_parameters.as_ref().is_none_or(|reached| reached.contains(&self.whole_of(location)))
            || self.history(location).owners.iter().any(|owner| cover.names.contains(owner))
            || cover.has_maker && self.history(location).owners.is_empty()
    }

    fn history(&self, location: Location) -> &History {
        &self.histories[self.whole_of(location).0]
    }

    /// A cell's arena, or else the cell.
    fn whole_of(&self, location: Location) -> Location {
        let holds_it = |cell: &Cell| cell.members.as_ref().is_some_and(|members| members.contains(&location));
        self.machine.store().cells().iter().position(holds_it).map_or(location, Location)
    }

    /// References are shallow: a value reaches a cell's content only if `through_cells` says so. The same goes for the parts
    /// of a recursive value, since its type may hold their qualifiers as a cell's does.
    fn reach(&self, mut pending: Vec<Value<'p>>, through_cells: bool) -> Reached<'p> {
        let Reached { mut locations, mut functions } = Reached::default();
        while let Some(value) = pending.pop() {
            match value {
                Value::Data(data) if !through_cells && self.recursive.contains(data.name()) => {}
                Value::Tuple(_) | Value::Data(_) => pending.extend_from_slice(value.parts()),
                Value::Function(function) if functions.insert(Rc::as_ptr(&function)) => {
                    pending.extend(function.captures().into_iter().map(|(_, captured)| captured));
                }
                Value::Cell(location) if locations.insert(location) && through_cells => {
                    let cell = &self.machine.store().cells()[location.0];
                    let fellows = cell.members.iter().flatten().copied().chain([self.whole_of(location)]);
                    pending.extend(fellows.map(Value::Cell));
                    if let State::Live(content) = &cell.state {
                        pending.push(content.clone());
                    }
                }
                _ => {}
            }
        }
        Reached { locations, functions }
    }
}
