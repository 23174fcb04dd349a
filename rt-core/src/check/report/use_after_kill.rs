//! The story of a dead cell: the use, the kill, and the names that connect them.

use super::quote_or;
use crate::check::Checker;
use crate::check::effects::{Action, Event, Origin};
use crate::check::qualifier::{VarId, VarSet};
use crate::check::separation::Overlap;
use crate::check::types::Type;
use crate::diagnostic::{Code, Diagnostic};
use crate::span::Span;

impl Action {
    pub(super) fn participle(self) -> &'static str {
        match self {
            Action::Read => "read",
            Action::Write => "written",
            Action::Free => "freed",
            Action::Take => "taken",
            Action::Move => "moved",
            Action::Swap => "swapped",
            Action::SwapIn => "moved into an owning cell",
            Action::Lend => "lent to Rust",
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
            Action::Call => "kills",
        }
    }

    fn keyword(self) -> &'static str {
        match self {
            Action::Take => "`take`",
            Action::Move => "`move`",
            Action::Swap | Action::SwapIn => "`swap`",
            Action::Call => "call",
            _ => "`free`",
        }
    }
}

struct Story<'a> {
    used: &'a Event,
    kill: &'a Event,
    /// Its left side is the use's root, and its right side the kill's.
    overlap: Overlap,
    in_previous_round: bool,
}

impl Checker {
    /// `loop_mark` is given if the kill is in the previous round of the loop that begins there.
    pub(in crate::check) fn report_use_after_kill(&mut self, used: &Event, loop_mark: Option<VarId>) {
        if self.has_enough_errors() {
            self.errors += 1;
            return;
        }
        let vars = self.cx.outside(VarSet::of(used.var), loop_mark.unwrap_or(self.cx.mark()));
        let found = self.kill_of(&vars).and_then(|kill| {
            let overlap = self.cx.overlap(&vars, &VarSet::of(kill.var), &VarSet::default())?;
            Some(Story { used, kill, overlap, in_previous_round: loop_mark.is_some() })
        });
        let diagnostic = match found {
            Some(story) => self.tell_story(&story),
            None => Diagnostic::new(Code::UseAfterKill, used.origin.span, "this may use a cell that is dead"),
        };
        // One kill in the wrong place is one mistake, however many uses follow it.
        let same_kill = |earlier: &Diagnostic| earlier.related.is_some() && earlier.related == diagnostic.related;
        if self.diagnostics.iter().any(same_kill) {
            self.errors += 1;
        } else {
            self.report(diagnostic);
        }
    }

    fn tell_story(&self, story: &Story) -> Diagnostic {
        let Story { used, kill, overlap, .. } = story;
        let mut diagnostic = Diagnostic::new(Code::UseAfterKill, used.origin.span, self.headline(story));
        let mut route = self.route(&VarSet::of(used.var), overlap.left);
        // A function's effect names the cell directly; the function's own qualifier shows how it got there.
        route.splice(..0, self.callee_of(used));
        diagnostic.notes.extend(self.tell(&route));
        if overlap.left != overlap.right {
            let (param, other) = self.aliasing_param(overlap.right, overlap.left);
            diagnostic = diagnostic.note(self.may_alias_note(param, other));
        }
        diagnostic = self.with_kill(diagnostic, kill, overlap.right);
        diagnostic.help(self.remedy(story))
    }

    /// The called function, if it is a name that captures what the call uses.
    fn callee_of(&self, used: &Event) -> Option<VarId> {
        let subject = used.origin.subject.as_ref().filter(|_| used.origin.action != Action::Read)?;
        let named = self.scope.iter().copied().rfind(|var| self.cx[*var].label.text.as_ref() == Some(subject))?;
        let captures = matches!(self.cx[named].ty, Type::Function(_)) && self.cx[named].qual.vars.contains(used.var);
        captures.then_some(named)
    }

    fn headline(&self, story: &Story) -> String {
        let Story { used, kill, overlap, .. } = story;
        let killed = kill.origin.innermost().action.participle();
        let when = if story.in_previous_round { " in the loop's previous round" } else { "" };
        let is_cell = |var: VarId| !matches!(self.cx[var].ty, Type::Function(_) | Type::Tuple(_));
        let cell = self.quoted(used.var).filter(|_| is_cell(used.var));
        let subject = used.origin.subject.as_deref();
        let through_function =
            used.origin.action == Action::Call || !is_cell(used.var) && used.origin.action == Action::Lend;
        let event = if through_function {
            let cell = cell.or_else(|| self.quoted(overlap.left).filter(|_| is_cell(overlap.left)));
            let doing = if used.origin.action == Action::Call { "calling" } else { "lending" };
            let caller = subject.map_or("this call".to_string(), |name| format!("{doing} `{name}`"));
            format!("{caller} uses {}", cell.unwrap_or_else(|| "a captured cell".to_string()))
        } else {
            let cell = cell.unwrap_or_else(|| "this cell".to_string());
            format!("{} is {}", quote_or(subject, &cell), used.origin.action.participle())
        };
        if overlap.left == overlap.right {
            return format!("{event} after it was {killed}{when}");
        }
        format!("{event} after {} was {killed}{when}, and they may share a cell", self.describe(overlap.right))
    }

    /// Adds the kill: its way to `root`, the call that it is in, and its place.
    fn with_kill(&self, diagnostic: Diagnostic, kill: &Event, root: VarId) -> Diagnostic {
        let mut diagnostic = self.with_route(diagnostic, &VarSet::of(kill.var), root);
        let (outer, inner) = (&*kill.origin, kill.origin.innermost());
        let killed = self.quoted(kill.var).filter(|name| *name != quote_or(outer.subject.as_deref(), ""));
        let callee = quote_or(outer.subject.as_deref(), "a function");
        let mut place =
            format!("{} is {} here", quote_or(inner.subject.as_deref(), "the cell"), inner.action.participle());
        if outer.action == Action::Call {
            let killed = killed.unwrap_or_else(|| "a cell that it captures".to_string());
            let may = if outer.inner.is_some() { inner.action.verb() } else { "may kill" };
            diagnostic = diagnostic.note(format!("an earlier call of {callee} {may} {killed}"));
            place = match outer.inner {
                Some(_) => format!("{place}, when {callee} is called"),
                None => format!("this call of {callee} may kill {killed}"),
            };
        }
        if inner.span == diagnostic.span { diagnostic } else { diagnostic.related(inner.span, place) }
    }

    fn remedy(&self, story: &Story) -> String {
        let Story { used, kill, overlap, .. } = story;
        let origin: &Origin = &kill.origin;
        let kill_text = match (origin.action, &origin.subject) {
            (Action::Call, Some(callee)) => format!("call of `{callee}`"),
            (action, _) => action.keyword().to_string(),
        };
        let calls_again = origin.action == Action::Call && used.origin.action == Action::Call;
        match (origin.action, origin.heir.get()) {
            _ if overlap.left != overlap.right => {
                let (param, _) = self.aliasing_param(overlap.right, overlap.left);
                format!("{}; or put the {kill_text} last", self.fresh_param_help(param))
            }
            _ if story.in_previous_round => {
                format!("put the {kill_text} after the loop, or make a new cell in each round")
            }
            _ if calls_again && origin.subject.is_some() && origin.subject == used.origin.subject => {
                let callee = quote_or(origin.subject.as_deref(), "it");
                match self.quoted(kill.var).is_some_and(|name| name == callee) || self.callee_of(used).is_some() {
                    true => format!(
                        "{callee} kills what it needs, so it can be called only once: keep its result in a `val`"
                    ),
                    false => format!("give each call of {callee} a cell of its own"),
                }
            }
            (_, Some(heir)) if used.origin.action != Action::Call => {
                format!("the cell now belongs to `{heir}`: use that name")
            }
            (_, Some(heir)) => {
                format!("the cell now belongs to `{heir}`: make this call before the `move`, or use `{heir}`")
            }
            (Action::Take, _) => {
                "keep the value that `take` returned in a `val`, or read with `!` and `take` last".to_string()
            }
            (Action::SwapIn, _) => "the owning cell has it now: get it back with `swap` or `take`".to_string(),
            _ => format!("put the {kill_text} after this use"),
        }
    }

    pub(in crate::check) fn report_dangling(&mut self, root: VarId, _reached: &VarSet, span: Span) {
        let kill = self.kill_of(&VarSet::of(root)).cloned();
        let action = kill.as_ref().map_or(Action::Call, |kill| kill.origin.innermost().action);
        let (killed, keyword) = (action.participle(), action.keyword());
        let mut diagnostic = match self.quoted(root) {
            Some(name) => {
                let message = format!("this value outlives its block and reaches {name}, which was {killed}");
                let help = format!("leave out the {keyword}, or return only what was read from {name} before it");
                Diagnostic::new(Code::Dangling, span, message).help(help)
            }
            None => {
                let message = format!("the result reaches a fresh cell that is {killed} on the way");
                let help =
                    format!("return the cell or kill it, not both: leave out the {keyword}, or return a `move` of it");
                Diagnostic::new(Code::Dangling, span, message).help(help)
            }
        };
        if let Some(kill) = kill {
            diagnostic = self.with_kill(diagnostic, &kill, root);
            diagnostic.notes.retain(|note| self.quoted(root).is_some() || !note.starts_with("an earlier call"));
        }
        self.report(
            diagnostic.note("the cell would leave its scope looking new, and nothing could tell that it is dead"),
        );
    }
}
