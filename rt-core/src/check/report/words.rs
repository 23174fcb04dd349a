//! Small pieces of messages: how to speak of a variable, and of a number.

use crate::check::rules::View;
use crate::check::types::{Type, VarId};
use crate::diagnostic::{Code, Diagnostic};
use crate::span::Span;
use crate::syntax::ast::Name;

impl View<'_> {
    /// A variable's name in backticks, if it has one.
    pub(super) fn quoted(&self, var: VarId) -> Option<String> {
        let label = &self.cx[var].label;
        label.qualifier_text.as_ref().or(label.text.as_ref()).map(|text| format!("`{text}`"))
    }

    pub(super) fn describe(&self, var: VarId) -> String {
        let unnamed = if self.cx[var].label.is_component { "a shared cell" } else { "an unnamed cell" };
        self.quoted(var).unwrap_or_else(|| unnamed.to_string())
    }

    /// What `name` means here. Effects keep only the text of the expression that they came from.
    pub(super) fn in_scope(&self, name: &str) -> Option<VarId> {
        self.scope.iter().copied().rfind(|var| self.cx[*var].label.text.as_deref() == Some(name))
    }

    pub(super) fn is_function(&self, var: VarId) -> bool {
        matches!(self.cx[var].ty, Type::Function(_))
    }

    pub(super) fn is_cell(&self, var: VarId) -> bool {
        matches!(self.cx.promote(&self.cx[var].ty), Type::Cell(_))
    }
}

pub fn quote_or(text: Option<&str>, otherwise: &str) -> String {
    text.map_or_else(|| otherwise.to_string(), |text| format!("`{text}`"))
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

pub fn type_error(span: Span, message: String) -> Diagnostic {
    Diagnostic::new(Code::Type, span, message)
}

pub fn miscounted(what: &str, noun: &str, wanted: usize, given: usize) -> String {
    format!("{what} takes {}, but {given} {} given", count(wanted, noun), if given == 1 { "is" } else { "are" })
}

/// What is lent to Rust, which may have no name.
pub fn lent(name: &Name) -> String {
    quote_or(Some(&*name.text).filter(|text| !text.is_empty()), "this value")
}
