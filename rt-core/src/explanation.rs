//! What the checker knew at each statement, for listings, pictures and tests.

use crate::diagnostic::Diagnostic;
use crate::span::Span;
use crate::syntax::ast::BindingId;

/// Also made for a program that has errors.
#[derive(Clone, Debug, Default)]
pub struct Explanation {
    /// Every `val`, `def`, expression statement and final expression of every block, in the order of their ends.
    pub statements: Vec<Statement>,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub span: Span,
    /// How many blocks surround it, not counting the snippet.
    pub depth: usize,
    /// The type of its value, with the qualifier, as a user would write it.
    pub ty: String,
    /// The qualifier alone: `{}`, `fresh`, `{fresh, a}`.
    pub qualifier: String,
    /// `@pure`, or `@use(a) @kill(b)` with both halves written unless the second is empty.
    pub effect: String,
    /// Whether those texts mention only names that could be written at this place.
    pub writable: bool,
    /// The names it declares, each with the names that its qualifier mentions.
    pub declares: Vec<Declared>,
    /// The names in scope after it that reach a dead cell, as far as the enclosing function can know.
    pub dead: Vec<BindingId>,
    /// Whether its value may reach cells that had no name before.
    pub fresh: bool,
    /// Every name that its value reaches, directly or through other names.
    pub reaches: Vec<BindingId>,
    /// Its effect, saturated in the same way.
    pub uses: Vec<BindingId>,
    /// Those of its uses that may do more than read.
    pub writes: Vec<BindingId>,
    pub kills: Vec<BindingId>,
}

#[derive(Clone, Debug)]
pub struct Declared {
    pub binding: BindingId,
    pub ty: String,
    pub fresh: bool,
    pub points_to: Vec<BindingId>,
}
