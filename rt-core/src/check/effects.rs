//! Effects as they happen. Each use and kill is logged with its place, and an expression's effect is a slice of the log.

use super::Checker;
use super::qualifier::{VarId, VarSet};
use super::types::Effect;
use crate::span::Span;
use crate::syntax::ast::{Expr, ExprKind};
use once_cell::unsync::OnceCell;
use std::cell::Cell;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Read,
    Write,
    Free,
    Take,
    Move,
    /// On the owning cell.
    Swap,
    /// On the cell that a swap stores.
    SwapIn,
    Lend,
    Call,
}

/// The operation behind a use or a kill.
#[derive(Debug)]
pub struct Origin {
    pub action: Action,
    pub span: Span,
    /// The cell or the function, as the user wrote it.
    pub subject: Option<Rc<str>>,
    /// The operation inside a called function.
    pub inner: Option<Rc<Origin>>,
    /// The name that a moved cell was given.
    pub heir: OnceCell<Rc<str>>,
    /// Whether a kill is in a branch or a loop that has ended, here or in the called function.
    pub skippable: Cell<bool>,
}

#[derive(Clone)]
pub struct Event {
    pub var: VarId,
    pub origin: Rc<Origin>,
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

impl Origin {
    pub fn new(action: Action, span: Span, subject: Option<Rc<str>>) -> Rc<Origin> {
        Rc::new(Origin { action, span, subject, inner: None, heir: OnceCell::new(), skippable: Cell::new(false) })
    }

    /// The `free`, `take`, `move` or `swap` itself, where it is known.
    pub fn innermost(&self) -> &Origin {
        self.inner.as_deref().unwrap_or(self)
    }
}

/// A short expression's text, for messages.
pub fn subject(expr: &Expr) -> Option<Rc<str>> {
    match &expr.kind {
        ExprKind::Name(name) if !name.text.is_empty() => Some(name.text.clone()),
        ExprKind::Field(tuple, index) if !matches!(tuple.kind, ExprKind::Deref(_)) => {
            subject(tuple).map(|tuple| format!("{tuple}.{index}").into())
        }
        ExprKind::Deref(cell) => subject(cell).map(|cell| format!("!{cell}").into()),
        _ => None,
    }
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

impl Checker {
    /// eff-seq: a use may follow only kills of separate cells.
    pub(super) fn use_cells(&mut self, vars: &VarSet, origin: &Rc<Origin>) {
        self.log.observe(vars);
        let mut dead = None;
        for var in vars.as_slice() {
            let event = Event { var: *var, origin: origin.clone() };
            if self.liveness.is_dead(&self.cx, *var) {
                dead = Some(event.clone());
            }
            self.log.uses.push(event);
        }
        if let Some(event) = dead {
            self.report_use_after_kill(&event, None);
        }
    }

    pub(super) fn kill_cells(&mut self, vars: &VarSet, origin: &Rc<Origin>) {
        vars.iter().for_each(|var| self.kill(Event { var, origin: origin.clone() }));
    }

    pub(super) fn kill(&mut self, event: Event) {
        self.log.observed.push(event.var);
        self.liveness.kill(&self.cx, event.var);
        self.log.kills.push(event);
    }

    /// A latent effect takes place. The function's own check has put its uses and kills in a safe order.
    pub(super) fn perform(&mut self, effect: &Effect, call: &Rc<Origin>) {
        self.use_cells(&effect.uses, call);
        for kill in &effect.kills {
            let inner = kill.origin.as_ref().map(|origin| origin.inner.as_ref().unwrap_or(origin).clone());
            let skippable = Cell::new(kill.origin.as_ref().is_some_and(|origin| origin.skippable.get()));
            let origin = Origin { inner, skippable, subject: call.subject.clone(), heir: OnceCell::new(), ..**call };
            self.kill(Event { var: kill.var, origin: Rc::new(origin) });
        }
    }

    /// The effect of everything since `start`, on the names before `mark`.
    pub(super) fn effect_since(&self, start: LogPosition, mark: VarId) -> Effect {
        let used = self.log.uses[start.uses..].iter().map(|event| event.var).collect();
        let mut effect = Effect { uses: self.cx.outside(used, mark), kills: Vec::new() };
        self.log.kills[start.kills..].iter().for_each(|event| effect.add_kill(event.var, Some(event.origin.clone())));
        while let Some(local) = effect.kills.pop_if(|kill| kill.var >= mark) {
            self.cx[local.var].qual.vars.iter().for_each(|var| effect.add_kill(var, local.origin.clone()));
        }
        effect
    }

    pub(super) fn observed_since(&self, start: LogPosition, mark: VarId) -> VarSet {
        self.cx.outside(self.log.observed[start.observed..].iter().copied().collect(), mark)
    }

    /// The latest kill, so far in this function, that may have hit a cell of `vars`.
    pub(super) fn kill_of(&self, vars: &VarSet) -> Option<&Event> {
        let none = VarSet::default();
        let hits = |kill: &&Event| self.cx.overlap(&VarSet::of(kill.var), vars, &none).is_some();
        self.log.kills[self.log.first_kill..].iter().rev().find(hits)
    }
}
