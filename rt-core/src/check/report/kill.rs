//! The half of a story that tells how a cell died, claiming no more than the checker knows.

use super::words::quote_or;
use crate::check::rules::View;
use crate::check::types::{Action, Event, Origin, Type, VarId, VarSet};
use crate::diagnostic::Diagnostic;
use std::rc::Rc;

const MOST_MOVES_FOLLOWED: usize = 8;

impl Action {
    pub(super) fn participle(self) -> &'static str {
        match self {
            Action::Read => "read",
            Action::Write => "written",
            Action::Free => "freed",
            Action::Take => "taken",
            Action::Move => "moved",
            Action::Swap => "given new content",
            Action::SwapIn => "swapped into an owning cell",
            Action::Lend => "lent to Rust",
            Action::Allocate => "given a new cell",
            Action::Compare => "compared",
            Action::Call => "killed",
        }
    }

    pub(super) fn verb(self) -> &'static str {
        match self {
            Action::Read => "reads",
            Action::Write => "writes",
            Action::Free => "frees",
            Action::Take => "takes",
            Action::Move | Action::SwapIn => "moves",
            Action::Swap => "swaps",
            Action::Lend => "lends",
            Action::Allocate => "makes a cell in",
            Action::Compare => "compares",
            Action::Call => "kills",
        }
    }
}

/// A kill, and the names that lead from it to the cell in question.
pub(super) struct Death<'a> {
    pub kill: &'a Event,
    pub route: Vec<VarId>,
    /// False if on some run the kill may not happen, or may hit another cell.
    pub is_certain: bool,
}

impl Death<'_> {
    pub fn origin(&self) -> &Origin {
        &self.kill.origin
    }

    /// "was freed", or "may have been freed".
    pub fn passive(&self) -> String {
        let was = if self.is_certain { "was" } else { "may have been" };
        format!("{was} {}", self.origin().innermost().action.participle())
    }

    /// What the user would move or remove: "`free`", or "call of `dispose`".
    pub fn operation(&self) -> String {
        match (self.origin().action, &self.origin().subject) {
            (Action::Call, Some(callee)) => format!("call of `{callee}`"),
            (Action::Call, None) => "call that kills it".to_string(),
            (Action::Take, _) => "`take`".to_string(),
            (Action::Move, _) => "`move`".to_string(),
            (Action::Swap | Action::SwapIn, _) => "`swap`".to_string(),
            _ => "`free`".to_string(),
        }
    }
}

impl View<'_> {
    /// The latest kill, so far in this function, that may have hit a cell of `vars`.
    pub(super) fn kill_of(&self, vars: &VarSet) -> Option<&Event> {
        let none = VarSet::default();
        let hits = |kill: &&Event| self.cx.overlap(&VarSet::of(kill.var), vars, &none).is_some();
        self.log.kills[self.log.first_kill..].iter().rev().find(hits)
    }

    pub(super) fn death<'a>(&self, kill: &'a Event, route: Vec<VarId>) -> Death<'a> {
        let origin = &kill.origin;
        let is_same_operation = |other: &&Event| {
            other.origin.span == origin.span && std::ptr::eq(other.origin.innermost(), origin.innermost())
        };
        let has_one_target = self.log.kills.iter().filter(is_same_operation).count() == 1;
        let is_seen = origin.innermost().action != Action::Call;
        let is_one_cell =
            route.iter().all(|var| self.is_cell(*var)) && self.is_certain(&route) && !self.is_blurred(kill);
        Death { kill, route, is_certain: is_seen && has_one_target && is_one_cell && !origin.skippable.get() }
    }

    /// " by a call of `dispose`", or " through `backup`" if that is not the `name` that the sentence began with.
    pub(super) fn means(&self, death: &Death, name: Option<&str>) -> String {
        match (death.origin().action, death.origin().subject.as_deref()) {
            (Action::Call, Some(callee)) => format!(" by a call of `{callee}`"),
            (Action::Call, None) => " by an earlier call".to_string(),
            (_, Some(alias)) if Some(alias) != name => format!(" through `{alias}`"),
            _ => String::new(),
        }
    }

    /// Adds the kill's route, why it counts if it may not happen, and its place.
    pub(super) fn with_death(&self, diagnostic: Diagnostic, death: &Death) -> Diagnostic {
        let (outer, inner) = (death.origin(), death.origin().innermost());
        let mut diagnostic = self.with_told(diagnostic, &self.through_content(outer, &death.route));
        if outer.skippable.get() {
            diagnostic = diagnostic.note("a cell counts as dead if any path through the code kills it");
        }
        let (callee, written) = (quote_or(outer.subject.as_deref(), "the function"), inner.subject.as_deref());
        let (cell, killed) = (self.cell_name(death.kill.var), inner.action.participle());
        let place = match (outer.action, inner.action) {
            (_, Action::Call) => {
                let cell = cell.unwrap_or_else(|| "a captured cell".to_string());
                format!("the type of {} says that this call may kill {cell}", quote_or(written, "the function"))
            }
            (Action::Call, _) => match (cell, written.map(|name| format!("`{name}`"))) {
                (Some(cell), Some(name)) if cell != name => {
                    format!("{cell} is {killed} here, as {name}, when {callee} is called")
                }
                (cell, name) => {
                    format!("{} is {killed} here, when {callee} is called", name.or(cell).as_deref().unwrap_or("it"))
                }
            },
            _ => format!("{} is {killed} here", quote_or(written, "a cell")),
        };
        if inner.span == diagnostic.span { diagnostic } else { diagnostic.related(inner.span, place) }
    }

    pub(super) fn cell_name(&self, var: VarId) -> Option<String> {
        self.quoted(var).filter(|_| self.is_cell(var))
    }

    /// The `outer` of an operand `!outer`.
    fn dereferenced(&self, origin: &Origin) -> Option<VarId> {
        self.in_scope(origin.subject.as_deref()?.strip_prefix('!')?)
    }

    /// Whether the operand is `!outer`, and the checker cannot tell that from `outer` itself.
    pub(super) fn is_blurred(&self, event: &Event) -> bool {
        self.dereferenced(&event.origin) == Some(event.var)
    }

    /// If the operand is `!outer`, the route starts at `outer`.
    pub(super) fn through_content(&self, origin: &Origin, route: &[VarId]) -> Vec<VarId> {
        let lead = self.dereferenced(origin).zip(route.first()).and_then(|(outer, first)| {
            let Type::Cell(cell) = &self.cx[outer].ty else { return None };
            let mut inside = self.try_route(&cell.read.qual.vars, *first)?;
            inside.pop();
            Some([outer].into_iter().chain(inside))
        });
        lead.into_iter().flatten().chain(route.iter().copied()).collect()
    }

    /// The live name in scope that a moved cell has now.
    pub(super) fn owner_after(&self, kill: &Event) -> Option<Rc<str>> {
        let mut kill = kill;
        for _ in 0..MOST_MOVES_FOLLOWED {
            let name = kill.origin.heir.get()?;
            let is_heir = |var: &VarId| *var > kill.var && self.cx[*var].label.span.last < kill.origin.span.first;
            let heir = self.in_scope(name).filter(|var| is_heir(var) && !kill.origin.skippable.get())?;
            match self.kill_of(&VarSet::of(heir)) {
                Some(next) => kill = next,
                None => return Some(name.clone()),
            }
        }
        None
    }
}
