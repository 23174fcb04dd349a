//! A value that leaves the scope of a dead cell that it reaches.

use crate::check::rules::View;
use crate::check::types::{Action, Type, VarId, VarSet};
use crate::diagnostic::{Code, Diagnostic};
use crate::span::Span;

impl View<'_> {
    /// `reached` is the value's qualifier, and `root` the dead cell.
    pub(super) fn dangling(&self, root: VarId, reached: &VarSet, span: Span) -> Diagnostic {
        let Some(kill) = self.kill_of(&VarSet::of(root)) else {
            return Diagnostic::new(Code::Dangling, span, "this value reaches a cell that may be dead");
        };
        let death = self.death(kill, self.route(&VarSet::of(kill.var), root));
        let (killed, operation) = (death.passive(), death.operation());
        let means = self.means(&death, self.cx[root].label.text.as_deref());
        let (message, help) = match self.quoted(root) {
            Some(name) => {
                let message = match reached.as_slice() == [root] && self.cx[root].label.span.first < span.first {
                    true if span.first == span.last => format!("{name} leaves its block after it {killed}{means}"),
                    _ => format!("this value leaves its block, but reaches {name}, which {killed}{means}"),
                };
                let help = match (self.owner_after(kill), kill.origin.action) {
                    (Some(owner), _) => format!("the cell now belongs to `{owner}`: use that name in the result"),
                    _ if matches!(self.cx[root].ty, Type::Arena) && self.is_cell(kill.var) => {
                        format!(
                            "to kill one cell of an arena is to kill all: leave out the {operation}, or read with `!`"
                        )
                    }
                    (_, Action::Take) => {
                        format!("read {name} with `!`, which leaves it alive, or return what was taken")
                    }
                    _ => format!("leave out the {operation}, or return only what was read from {name} before it"),
                };
                (message, help)
            }
            None => (
                format!("this value reaches a new cell that {killed}{means}"),
                "kill the cell or return it, not both: leave out the kill, or return only what was read".to_string(),
            ),
        };
        let diagnostic = self.with_route(Diagnostic::new(Code::Dangling, span, message), reached, root);
        self.with_death(diagnostic, &death).help(help)
    }
}
