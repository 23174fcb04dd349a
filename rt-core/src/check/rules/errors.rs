//! The errors so far, and the one way from the rules to words.

use super::failure::Failure;
use crate::check::types::{Context, Log, Qual, VarId};
use crate::diagnostic::{Code, Diagnostic};
use crate::span::Span;

/// Past this many, more errors help nobody, and telling their stories would take long.
const MOST_ERRORS: usize = 100;

/// Puts a failure into words. The rules are handed this function, so that they know no message.
pub type Diagnose = fn(&View, Failure) -> Diagnostic;

/// What a message may read, at the moment of its failure.
pub struct View<'a> {
    pub cx: &'a Context,
    pub log: &'a Log,
    /// The code being checked.
    pub at: Span,
    /// The named variables in scope, oldest first.
    pub scope: &'a [VarId],
    pub branches: &'a [Branch],
}

/// What one branch of an `if` reaches, so that an error about the whole can sit on the branch that causes it.
pub struct Branch {
    pub whole: Span,
    pub span: Span,
    pub qual: Qual,
}

pub struct Errors {
    pub diagnose: Diagnose,
    pub diagnostics: Vec<Diagnostic>,
    /// Counts those left out as repeats too.
    pub count: usize,
    /// The first expression left without a type. That fits everything, so it must never pass without an error.
    pub untyped: Option<Span>,
    pub branches: Vec<Branch>,
}

/// The errors at some earlier time.
pub struct Tally {
    diagnostics: usize,
    pub count: usize,
    untyped: Option<Span>,
}

impl Errors {
    pub fn new(diagnose: Diagnose) -> Errors {
        Errors { diagnose, diagnostics: Vec::new(), count: 0, untyped: None, branches: Vec::new() }
    }

    pub fn are_enough(&self) -> bool {
        self.count >= MOST_ERRORS
    }

    pub fn record(&mut self, new: Diagnostic) {
        let same_place = |old: &Diagnostic| old.span == new.span && old.code == new.code;
        // One kill in the wrong place is one mistake, however many uses follow it.
        let same_kill =
            |old: &Diagnostic| new.code == Code::UseAfterKill && old.related.is_some() && old.related == new.related;
        if !self.diagnostics.iter().any(|old| same_place(old) || same_kill(old)) {
            self.diagnostics.push(new);
        }
    }

    pub fn tally(&self) -> Tally {
        Tally { diagnostics: self.diagnostics.len(), count: self.count, untyped: self.untyped }
    }

    pub fn roll_back(&mut self, tally: Tally) {
        self.diagnostics.truncate(tally.diagnostics);
        (self.count, self.untyped) = (tally.count, tally.untyped);
    }
}
