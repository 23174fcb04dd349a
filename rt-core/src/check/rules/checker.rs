//! The state that the typing rules share.

use super::errors::{Diagnose, Errors, Tally, View};
use super::failure::Failure;
use super::value::Hint;
use crate::check::relations::{Budget, Env};
use crate::check::types::{Cell, Checkpoint, Event, LogPosition, Node, QType, VarId, VarSet};
use crate::check::written::{Malformed, Names, Reader};
use crate::diagnostic::Diagnostic;
use crate::explanation::{Explanation, Statement};
use crate::span::Span;
use crate::syntax::ast;
use crate::typed;
use std::collections::HashMap;
use std::rc::Rc;

pub struct Checker {
    pub(super) env: Env,
    pub(super) names: Names,
    pub(super) recursion: Recursion,
    pub(super) flow: Flow,
    pub(super) errors: Errors,
    pub(super) listing: Listing,
    pub(super) contents: Contents,
    pub(super) has_par: bool,
    /// Those of the blocks being checked, oldest first.
    pub(super) early_instances: Vec<EarlyInstance>,
}

/// What is known of the cells whose content type is not written.
#[derive(Default)]
pub struct Contents {
    /// By the place of a `new Ref`, what earlier runs of the checker have found that it must hold.
    pub assumed: HashMap<Span, ast::Content>,
    pub proposed: HashMap<Span, ast::Content>,
    /// By the address of the type, which it keeps.
    pub unwritten: HashMap<*const Node<Cell>, Unwritten>,
}

#[derive(Clone)]
pub struct Unwritten {
    #[expect(dead_code, reason = "it keeps its address its own")]
    pub cell: Rc<Node<Cell>>,
    pub site: Span,
    pub mark: VarId,
    /// The join of its content with the writes that did not fit.
    pub wanted: Option<QType>,
}

/// A generic callee that is applied to types before a `shift`, and to the arguments that tell those types after it.
pub struct EarlyInstance {
    pub callee: Span,
    pub call: Span,
    /// The `val` that holds it.
    pub name: ast::Name,
    /// What the result of each type application reaches, whatever the types are.
    pub reached: Vec<VarSet>,
    /// The mark of the first continuation after it.
    pub resumed: Option<VarId>,
    /// The type applications, once the call has been checked.
    pub value: Option<typed::Expr>,
}

/// The paths that leave the code being checked early.
#[derive(Default)]
pub struct Flow {
    /// Outermost first.
    pub targets: Vec<Target>,
    /// Those whose targets have not ended yet.
    pub exits: Vec<Exit>,
    /// Whether every path to this place has jumped, since the branch or the body around it began.
    pub has_left: bool,
}

/// What a jump can leave, or cannot.
#[derive(Clone)]
pub struct Target {
    pub kind: TargetKind,
    pub start: Start,
}

#[derive(Clone)]
pub enum TargetKind {
    Loop,
    Function {
        hint: Hint,
        declared: Option<(QType, Rc<str>)>,
    },
    Continuation,
    /// The body of a class.
    Constructor,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Jump {
    Break,
    Continue,
    Return,
    Try,
}

pub struct Exit {
    pub jump: Jump,
    /// By its place among the targets. `None` is the Rust function around the snippet.
    pub target: Option<usize>,
    /// Those on its path since the target began.
    pub kills: Vec<Event>,
    pub returned: Option<Returned>,
}

pub struct Returned {
    /// As the function's caller sees it.
    pub ty: QType,
    /// The function's locals that it reaches.
    pub reached: VarSet,
    pub escaping: VarSet,
    pub span: Span,
}

/// What is kept from one check of a function's body to the next.
pub struct Recursion {
    /// By binding: the type that a recursive `def` last settled on, or that a continuation's parameter last had.
    pub settled: Vec<Option<QType>>,
    pub nest: Nest,
    /// The recursive `def`s being checked, each with its mark.
    pub open: Vec<(Option<ast::BindingId>, VarId)>,
}

/// The state of the outermost recursive `def` being checked.
#[derive(Default)]
pub struct Nest {
    /// Counts from 1.
    pub round: usize,
    /// Whether an inner function has grown in this round, and waits for the next.
    pub unsettled: bool,
}

/// What was inferred for each statement and call.
pub struct Listing {
    /// `None` if nobody has asked.
    pub statements: Option<Vec<Statement>>,
    pub block_depth: usize,
    /// How many type applications each call leaves out. Of several entries for one call, the last holds.
    pub omitted_applications: Vec<(Span, usize)>,
}

/// Where a statement began.
#[derive(Clone, Copy)]
pub struct Start {
    pub mark: VarId,
    pub log: LogPosition,
    pub scope: usize,
}

/// The state before an attempt that may be discarded.
pub struct Attempt {
    log: LogPosition,
    liveness: Checkpoint,
    pub errors: Tally,
    statements: usize,
    scope: usize,
    exits: usize,
    has_left: bool,
}

impl Checker {
    pub fn new(program: &ast::Program, explaining: bool, diagnose: Diagnose) -> Checker {
        let bindings = program.bindings.len();
        let budget = Budget::for_tokens(u64::from(program.body.span.last.0) + bindings as u64);
        Checker {
            env: Env::new(budget, program.body.span),
            names: Names::new(bindings),
            recursion: Recursion { settled: vec![None; bindings], nest: Nest::default(), open: Vec::new() },
            flow: Flow::default(),
            errors: Errors::new(diagnose),
            listing: Listing {
                statements: explaining.then(Vec::new),
                block_depth: 0,
                omitted_applications: Vec::new(),
            },
            early_instances: Vec::new(),
            contents: Contents::default(),
            has_par: false,
        }
    }

    /// A checker for another run, if this one has failed and proposes wider contents for some cells.
    pub fn successor(&mut self, program: &ast::Program) -> Option<Checker> {
        if self.errors.count == 0 || self.contents.proposed.is_empty() {
            return None;
        }
        let mut next = Checker::new(program, self.listing.statements.is_some(), self.errors.diagnose);
        next.contents.assumed = self.contents.assumed.drain().chain(self.contents.proposed.drain()).collect();
        Some(next)
    }

    pub fn error_count(&self) -> usize {
        self.errors.count
    }

    /// Whether the program is accepted, and all that there is to say about it.
    pub fn finish(mut self) -> (bool, Explanation) {
        self.env.spend();
        if let Some(span) = self.errors.untyped.filter(|_| self.errors.diagnostics.is_empty() && !self.names.incomplete)
        {
            self.fail(Failure::Untyped(span));
        }
        // After a limit, the other errors may be those of an attempt that would have been discarded.
        let diagnostics = match self.env.budget.exceeded() {
            Some((limit, span)) => vec![self.diagnose(Failure::Limit(limit, span))],
            None => self.errors.diagnostics,
        };
        let accepted = diagnostics.is_empty() && !self.names.incomplete;
        (accepted, Explanation { statements: self.listing.statements.unwrap_or_default(), diagnostics })
    }

    pub fn omitted_applications(self) -> Vec<(Span, usize)> {
        self.listing.omitted_applications
    }

    pub(super) fn start(&self) -> Start {
        Start { mark: self.env.cx.mark(), log: self.env.log.position(), scope: self.names.scope.len() }
    }

    pub(super) fn attempt(&mut self) -> Attempt {
        Attempt {
            log: self.env.log.position(),
            liveness: self.env.liveness.checkpoint(&self.env.cx),
            errors: self.errors.tally(),
            statements: self.listing.statements.as_ref().map_or(0, Vec::len),
            scope: self.names.scope.len(),
            exits: self.flow.exits.len(),
            has_left: self.flow.has_left,
        }
    }

    pub(super) fn discard(&mut self, attempt: Attempt) {
        self.env.log.truncate(attempt.log);
        self.env.liveness.roll_back(attempt.liveness);
        self.errors.roll_back(attempt.errors);
        self.listing.statements.iter_mut().for_each(|statements| statements.truncate(attempt.statements));
        self.names.scope.truncate(attempt.scope);
        self.flow.exits.truncate(attempt.exits);
        self.flow.has_left = attempt.has_left;
    }

    /// A failure is put into words at once, because its story is in a log and a scope that will not last.
    pub(super) fn fail(&mut self, failure: Failure) {
        if failure.follows_from_another() {
            return;
        }
        if !self.has_enough_errors() {
            self.errors.record(self.diagnose(failure));
        }
        self.errors.count += 1;
    }

    pub(super) fn has_enough_errors(&self) -> bool {
        self.errors.are_enough() || !self.env.budget.holds()
    }

    fn diagnose(&self, failure: Failure) -> Diagnostic {
        let Env { cx, log, at, .. } = &self.env;
        let view = View { cx, log, at: *at, scope: &self.names.scope, branches: &self.errors.branches };
        (self.errors.diagnose)(&view, failure)
    }

    /// Reads written types, in which `self` is the function `this`, and reports their mistakes.
    pub(super) fn reading<T>(&mut self, this: Option<VarId>, read: impl FnOnce(&mut Reader) -> T) -> T {
        let mut reader = Reader::new(&mut self.env, &mut self.names, this);
        let result = read(&mut reader);
        let mistakes = reader.finish();
        self.fail_each(&mistakes);
        result
    }

    fn fail_each(&mut self, mistakes: &[(Malformed, Span)]) {
        for (mistake, span) in mistakes {
            self.fail(Failure::Malformed(mistake, *span));
        }
    }

    pub(super) fn annotation(&mut self, written: &ast::QType) -> QType {
        self.reading(None, |reader| reader.annotation(written))
    }
}
