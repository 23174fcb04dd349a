//! Patterns that do not fit their value, and values that no pattern fits.

use super::words::type_error;
use crate::check::rules::View;
use crate::check::types::Type;
use crate::diagnostic::{Code, Diagnostic};
use crate::span::Span;
use crate::syntax::ast::{Name, Pattern};

impl View<'_> {
    pub(super) fn wrong_case(&self, pattern: &Pattern, ty: &Type) -> Diagnostic {
        let message = format!("this pattern cannot fit a value of type `{}`", self.cx.show_shape(ty));
        let help = match (pattern, ty) {
            (_, Type::Cell(_)) => "match what the cell holds: `match (!cell) { .. }`".into(),
            (Pattern::Tuple(..), Type::Tuple(tuple)) if tuple.data.is_none() => {
                format!("the tuple has {} components", tuple.parts.len())
            }
            (Pattern::Data(..), Type::Rust(_)) => {
                "this value is Rust's; write the snippet's variants without a path".into()
            }
            _ => "write a pattern of that type, a name or `_`".into(),
        };
        type_error(pattern.span(), message).help(help)
    }

    pub(super) fn uncovered(&self, missing: &str, has_guard: bool, span: Span) -> Diagnostic {
        let error = type_error(span, format!("this `match` has no arm for `{missing}`"));
        let error = if has_guard { error.note("an arm with a guard does not count") } else { error };
        error.help(format!("add `{missing} => ..`"))
    }

    pub(super) fn lent_through_match(&self, name: &Name) -> Diagnostic {
        let text = if name.text.is_empty() { "cell" } else { &name.text };
        let message = format!("`{text}` is lent for the whole `match`, and an arm may reach it");
        Diagnostic::new(Code::Overlap, name.span, message).help(format!("match a copy: write `!{text}` for `&{text}`"))
    }
}
