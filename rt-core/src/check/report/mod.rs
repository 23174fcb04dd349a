//! The checker's messages. Each says what happened in the user's names, and then what to write instead.

mod boundary;
mod dangling;
mod effect;
mod kill;
mod mismatch;
mod misuse;
mod overlap;
mod qualifier;
mod route;
mod use_after_kill;

pub use mismatch::Site;

use super::Checker;
use super::qualifier::VarId;
use super::types::Type;
use crate::diagnostic::Diagnostic;

/// Past this many, more errors help nobody, and telling their stories would take long.
const MOST_ERRORS: usize = 100;

impl Checker {
    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        let is_repeat = |earlier: &Diagnostic| earlier.span == diagnostic.span && earlier.code == diagnostic.code;
        if !self.has_enough_errors() && !self.diagnostics.iter().any(is_repeat) {
            self.diagnostics.push(diagnostic);
        }
        self.errors += 1;
    }

    pub(super) fn has_enough_errors(&self) -> bool {
        self.errors >= MOST_ERRORS || self.limit.is_some()
    }

    /// A variable's name in backticks, if it has one.
    fn quoted(&self, var: VarId) -> Option<String> {
        let label = &self.cx[var].label;
        label.qualifier_text.as_ref().or(label.text.as_ref()).map(|text| format!("`{text}`"))
    }

    fn describe(&self, var: VarId) -> String {
        let unnamed = if self.cx[var].label.is_component { "a shared cell" } else { "an unnamed cell" };
        self.quoted(var).unwrap_or_else(|| unnamed.to_string())
    }

    /// What `name` means here. Effects keep only the text of the expression that they came from.
    fn in_scope(&self, name: &str) -> Option<VarId> {
        self.scope.iter().copied().rfind(|var| self.cx[*var].label.text.as_deref() == Some(name))
    }

    fn is_function(&self, var: VarId) -> bool {
        matches!(self.cx[var].ty, Type::Function(_))
    }

    fn is_cell(&self, var: VarId) -> bool {
        matches!(self.cx.promote(&self.cx[var].ty), Type::Cell(_))
    }
}

fn quote_or(text: Option<&str>, otherwise: &str) -> String {
    text.map_or_else(|| otherwise.to_string(), |text| format!("`{text}`"))
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
