//! What all messages about a value and its expected type have in common.

use super::words::quote_or;
use crate::check::rules::{Site, View};
use crate::check::types::{QType, Qual, Role, VarId};
use crate::diagnostic::{Code, Diagnostic};
use crate::span::Span;

/// A value, and the type that it does not fit.
pub(super) struct Misfit<'a> {
    pub found: &'a QType,
    pub expected: &'a QType,
    pub site: &'a Site,
    pub span: Span,
}

impl Site {
    pub(super) fn source(&self) -> String {
        match self {
            Site::Annotation(Some(name)) => format!("the type written for `{name}`"),
            Site::Argument { callee, param, .. } => {
                let param =
                    param.as_deref().map_or("this parameter".to_string(), |name| format!("the parameter `{name}`"));
                format!("{param} of {}", quote_or(callee.as_deref(), "the function"))
            }
            Site::Bound(param) => format!("the bound of {}", quote_or(param.as_deref(), "the type parameter")),
            Site::Result(function) => format!("the result type of `{function}`"),
            Site::Content(cell) => format!("the content type of {}", quote_or(cell.as_deref(), "the cell")),
            Site::Owned => "the owning cell's content type".to_string(),
            _ => "the written type".to_string(),
        }
    }
}

impl View<'_> {
    /// An error that starts by showing both types.
    pub(super) fn comparing(&self, misfit: &Misfit, code: Code, message: String) -> Diagnostic {
        let (expected, found) = (self.cx.show_expected(misfit.expected), self.show_found(misfit.found));
        Diagnostic::new(code, misfit.span, message).note(format!("expected `{expected}`, found `{found}`"))
    }

    /// An argument has been given a hidden name by now, which the user knows as `fresh`.
    fn show_found(&self, found: &QType) -> String {
        let mut qual = Qual { fresh: found.qual.fresh, ..Qual::default() };
        self.cx.walk_beyond(&found.qual.vars, &Default::default(), |id, _| {
            let hidden = self.is_unnamed(id);
            if hidden {
                qual.fresh = true
            } else {
                qual.vars.insert(id)
            }
            hidden
        });
        self.cx.show(&found.ty.clone().at(qual)).text
    }

    pub(super) fn is_unnamed(&self, var: VarId) -> bool {
        let var = &self.cx[var];
        var.label.text.is_none() && var.label.binding.is_none() && var.role == Role::Val
    }
}
