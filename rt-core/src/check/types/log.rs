//! Effects as they happen. Each use and kill is logged with its place, and an expression's effect is a slice of the log.

use super::origin::Origin;
use super::qualifier::{VarId, VarSet};
use std::rc::Rc;

#[derive(Clone)]
pub struct Event {
    pub var: VarId,
    pub origin: Rc<Origin>,
    /// False for a write, and for a kill.
    pub only_reads: bool,
}

impl Event {
    pub fn kill(var: VarId, origin: Rc<Origin>) -> Event {
        Event { var, origin, only_reads: false }
    }
}

/// What some code reaches while other code may run.
#[derive(Clone, Default)]
pub struct Footprint {
    pub reached: VarSet,
    /// Of those, what it may write or kill.
    pub written: VarSet,
}

impl Footprint {
    pub fn of<'a>(events: impl IntoIterator<Item = &'a Event> + Clone) -> Footprint {
        let written = events.clone().into_iter().filter(|event| !event.only_reads).map(|event| event.var).collect();
        Footprint { reached: events.into_iter().map(|event| event.var).collect(), written }
    }

    pub fn add(&mut self, other: &Footprint) {
        self.reached.add(&other.reached);
        self.written.add(&other.written);
    }
}

#[derive(Default)]
pub struct Log {
    pub uses: Vec<Event>,
    /// Only those that may have happened by now: one branch does not see the other's.
    pub kills: Vec<Event>,
    /// Where the kills of the function being checked begin.
    pub first_kill: usize,
    /// The paper's observation filter, inferred.
    pub observed: Vec<VarId>,
}

#[derive(Clone, Copy)]
pub struct LogPosition {
    pub uses: usize,
    pub kills: usize,
    pub observed: usize,
}

impl Log {
    pub fn position(&self) -> LogPosition {
        LogPosition { uses: self.uses.len(), kills: self.kills.len(), observed: self.observed.len() }
    }

    pub fn truncate(&mut self, position: LogPosition) {
        self.uses.truncate(position.uses);
        self.kills.truncate(position.kills);
        self.observed.truncate(position.observed);
    }

    /// For messages: the code since there were `kills` kills may not have run.
    pub fn may_skip(&self, kills: usize) {
        self.kills[kills..].iter().for_each(|kill| kill.origin.skippable.set(true));
    }

    pub fn observe(&mut self, vars: &VarSet) {
        self.observed.extend_from_slice(vars.as_slice());
    }
}
