//! A cell that one side of a `par` changes and the other touches: what each does to it, and by which route.

use super::words::quote_or;
use crate::check::relations::Overlap;
use crate::check::rules::{Touch, View};
use crate::check::types::{Action, Event, Type, VarId, VarSet};
use crate::diagnostic::{Code, Diagnostic};
use crate::span::Span;

impl View<'_> {
    pub(super) fn not_a_side(&self, ty: &Type, span: Span) -> Diagnostic {
        let message = format!("`par` takes functions, and this is a `{}`", self.cx.show_shape(ty));
        Diagnostic::new(Code::Type, span, message).help("put `() =>` before it")
    }

    pub(super) fn race(&self, [first, second]: [Touch; 2], overlap: Overlap) -> Diagnostic {
        let (one, other) = (self.cells_of(overlap.left), self.cells_of(overlap.right));
        let (does, also_does) = (verb(first), verb(second));
        let message = match overlap.left == overlap.right {
            true if does == also_does => format!("each side of this `par` {does} {one}"),
            true => format!("one side of this `par` {does} {one}, and the other {also_does} it"),
            false => {
                format!("one side of this `par` {does} {one}, the other {also_does} {other}, and those may be one cell")
            }
        };
        let mut diagnostic = Diagnostic::new(Code::Race, second.event.origin.span, message);
        for (touch, cell) in [(first, overlap.left), (second, overlap.right)] {
            let mut route = self.route_from_callee(touch.event).unwrap_or_else(|| vec![touch.event.var]);
            route.extend(self.route(&VarSet::of(touch.event.var), cell).into_iter().skip(1));
            diagnostic = self.with_told(diagnostic, &self.through_content(&touch.event.origin, &route));
        }
        let writer = if second.event.only_reads || first.is_kill { first } else { second };
        let mut help = self.race_help(writer, overlap.left);
        if overlap.left != overlap.right {
            let (param, other) = self.aliasing_param(overlap.left, overlap.right);
            (diagnostic, help) = (diagnostic.note(self.may_alias_note(param, other)), self.fresh_param_help(param));
        }
        help.extend(self.shared_loan_help(writer.event).map(|other| format!("; {other}")));
        if writer.event.origin.action == Action::Call && !writer.is_kill {
            diagnostic = diagnostic.note(
                "a function that only reads still counts as writing if its type is written without `@read`, as in \
                 `() => Int @read(self)`, or is inferred for a cell's content or a type argument",
            );
        }
        diagnostic
            .related(first.event.origin.span, format!("the first side {does} {one} here{}", means(first, &one)))
            .help(help)
    }

    fn cells_of(&self, root: VarId) -> String {
        match self.quoted(root) {
            Some(name) if !self.is_cell(root) => format!("a cell of {name}"),
            _ => self.describe(root),
        }
    }

    fn race_help(&self, writer: Touch, cell: VarId) -> String {
        match &self.cx[cell] {
            _ if writer.is_kill => format!("kill {} after the `par`", self.cells_of(cell)),
            var if matches!(var.ty, Type::Arena) => {
                "the cells of one arena are never separate: give each side an arena of its own".to_string()
            }
            var if var.label.is_many => {
                "any two of its cells may be one: let the sides return their results, and write those after the `par`"
                    .to_string()
            }
            _ => "give each side a cell of its own or let it return its result, and combine those after the `par`"
                .to_string(),
        }
    }

    pub(super) fn shared_loan_help(&self, event: &Event) -> Option<String> {
        let is_loan = event.origin.action == Action::Lend && !self.is_function(event.var);
        let cell = event.origin.subject.as_deref().filter(|_| is_loan && !event.only_reads)?;
        Some(format!("if Rust only reads it, lend it as `&{cell}`, as in `(&{cell}).len()` or `rust(&{cell})`"))
    }
}

fn verb(Touch { event, is_kill }: Touch) -> &'static str {
    match event.origin.innermost().action {
        action if is_kill => action.verb(),
        _ if event.only_reads => "reads",
        Action::Lend | Action::Call => "may write",
        action => action.verb(),
    }
}

/// ", by calling `bump`", or ", as `alias`" if that is not what `cell` says.
fn means(touch: Touch, cell: &str) -> String {
    let origin = &touch.event.origin;
    match (origin.action, quote_or(origin.subject.as_deref(), "")) {
        (_, name) if name.is_empty() || name == cell => String::new(),
        (Action::Call, name) => format!(", by calling {name}"),
        (_, name) => format!(", as {name}"),
    }
}
