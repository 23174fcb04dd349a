//! The type and effect checker. Functions are named after the rules of *Free to Move* that they implement;
//! `docs/architecture.md` has the map, and the places where the checker departs from the printed rules.

// What the checker knows.
mod context;
mod effects;
mod equality;
mod erase;
mod liveness;
mod qualifier;
mod subst;
mod types;
mod variance;

// Relations between types.
mod arguments;
mod avoid;
mod join;
mod separation;
mod subqualifier;
mod subtype;

// From written types to types.
mod annotation;
mod defaults;

// Typing rules.
mod block;
mod boundary;
mod calls;
mod cells;
mod continuation;
mod control;
mod expr;
mod functions;
mod inference;
mod instantiate;
mod operators;
mod recursion;

// Telling the user.
mod claim;
mod explain;
mod print;
mod report;

use crate::diagnostic::{Code, Diagnostic};
use crate::explanation::{Explanation, Statement};
use crate::span::Span;
use crate::syntax::ast::{self, Name};
use crate::{cps, limits, typed};
use block::Purpose;
use context::{Context, Label, Role};
use effects::{Log, LogPosition};
use liveness::{Checkpoint, Liveness};
use qualifier::{Qual, VarId};
use std::rc::Rc;
use types::{QType, Type};

/// Checks a snippet whose value passes to Rust. Errors that parsing reported are not repeated.
pub fn check(program: &ast::Program) -> Result<typed::Program, Vec<Diagnostic>> {
    let (typed, explanation) = run(program, Purpose::Export, false);
    typed.ok_or(explanation.diagnostics)
}

/// Checks a program whose value stays in the language, so that it may have any type, and its claim if it has one.
/// A wrong claim is a `type` or `effect` error that shows what was inferred.
pub fn verify(program: &ast::Program) -> Vec<Diagnostic> {
    run(program, Purpose::Verify(program.claim.as_ref()), false).1.diagnostics
}

/// Like [`verify`], and records what was inferred for each statement.
pub fn explain(program: &ast::Program) -> Explanation {
    run(program, Purpose::Verify(program.claim.as_ref()), true).1
}

fn run(program: &ast::Program, purpose: Purpose, explaining: bool) -> (Option<typed::Program>, Explanation) {
    let transformed = match cps::transform(program) {
        Ok(transformed) => transformed,
        Err(diagnostics) => return (None, Explanation { statements: Vec::new(), diagnostics }),
    };
    let program = transformed.as_ref().unwrap_or(program);
    let mut checker = Checker::new(program, explaining);
    let typed = checker.program(&program.body, purpose);
    checker.spend();
    if let Some(span) = checker.untyped.filter(|_| checker.diagnostics.is_empty() && !checker.incomplete) {
        checker.report_untyped(span);
    }
    // After a limit, the other errors may be those of an attempt that would have been discarded.
    let diagnostics = checker.limit.map_or(checker.diagnostics, |limit| vec![limit]);
    let typed = (diagnostics.is_empty() && !checker.incomplete).then_some(typed);
    (typed, Explanation { statements: checker.statements.unwrap_or_default(), diagnostics })
}

struct Checker {
    cx: Context,
    /// What each binding means. Bindings are unique, so scopes need no stack.
    meanings: Vec<Meaning>,
    /// The named variables in scope, oldest first.
    scope: Vec<VarId>,
    /// What `self` means in the type being read, innermost last.
    selves: Vec<VarId>,
    log: Log,
    liveness: Liveness,
    /// By binding: the type that a recursive `def` last settled on, or that a continuation's parameter last had.
    settled: Vec<Option<QType>>,
    nest: recursion::Nest,
    branches: Vec<control::Branch>,
    /// The self tail calls of the `def`s being checked, by address, each with the mark of its function.
    tail_calls: Vec<(*const ast::Expr, VarId)>,
    diagnostics: Vec<Diagnostic>,
    /// Counts those left out as repeats too.
    errors: usize,
    /// Whether the tree has a hole whose error an earlier pass reported.
    incomplete: bool,
    /// The first expression left without a type. That fits everything, so it must never pass without an error.
    untyped: Option<Span>,
    limit: Option<Diagnostic>,
    fuel: u64,
    /// The expression being checked.
    at: Span,
    subtyping_depth: u32,
    annotation_depth: u32,
    block_depth: usize,
    /// Whether the code being checked was moved by a rewrite, so that arguments may have overtaken their callee.
    in_rewrite: bool,
    statements: Option<Vec<Statement>>,
}

#[derive(Clone, Default)]
enum Meaning {
    #[default]
    Undeclared,
    /// The type of a mention of it.
    Value(QType),
    /// A type parameter, an alias's argument, or an alias without parameters.
    Type(QType),
    Alias(Rc<ast::Alias>),
    /// A qualifier variable, or a type's name for itself.
    Qualifier(Qual),
    /// A continuation whose parameter type is being found out, and that type once a use has shown it.
    Probe(Option<Type>),
}

/// A checked expression.
struct Value {
    expr: typed::Expr,
    ty: QType,
}

/// What an expression's context expects. It only guides inference: the result is checked afterwards.
#[derive(Clone)]
enum Hint {
    None,
    /// Nothing, as the body of a function.
    Body,
    /// Whatever the Rust around the snippet expects.
    Snippet,
    Type(Type),
}

impl Hint {
    fn of(ty: &Type) -> Hint {
        if matches!(ty, Type::Unknown) { Hint::None } else { Hint::Type(ty.clone()) }
    }

    fn ty(&self) -> Option<&Type> {
        if let Hint::Type(ty) = self { Some(ty) } else { None }
    }
}

/// The state before an attempt that may be discarded.
struct Attempt {
    log: LogPosition,
    liveness: Checkpoint,
    diagnostics: usize,
    errors: usize,
    untyped: Option<Span>,
    statements: usize,
    scope: usize,
}

impl Checker {
    fn new(program: &ast::Program, explaining: bool) -> Checker {
        let size = u64::from(program.body.span.last.0) + program.bindings.len() as u64;
        Checker {
            cx: Context::default(),
            meanings: vec![Meaning::Undeclared; program.bindings.len()],
            scope: Vec::new(),
            selves: Vec::new(),
            log: Log::default(),
            liveness: Liveness::default(),
            settled: vec![None; program.bindings.len()],
            nest: recursion::Nest::default(),
            branches: Vec::new(),
            tail_calls: Vec::new(),
            diagnostics: Vec::new(),
            errors: 0,
            incomplete: false,
            untyped: None,
            limit: None,
            fuel: limits::CHECKING_STEPS + limits::CHECKING_STEPS_PER_TOKEN * size,
            at: program.body.span,
            subtyping_depth: 0,
            annotation_depth: 0,
            block_depth: 0,
            in_rewrite: false,
            statements: explaining.then(Vec::new),
        }
    }

    fn declare(&mut self, label: Label, role: Role, declared: QType) -> VarId {
        self.declare_in_list(label, role, declared, self.cx.mark())
    }

    fn declare_in_list(&mut self, label: Label, role: Role, declared: QType, list_start: VarId) -> VarId {
        let var = self.cx.push(label, role, declared, list_start);
        self.liveness.register(&self.cx, var);
        var
    }

    fn define(&mut self, name: &Name, meaning: Meaning) {
        if let Some(binding) = name.binding {
            self.meanings[binding.0 as usize] = meaning;
        }
    }

    fn meaning(&mut self, name: &Name) -> Meaning {
        self.incomplete |= name.binding.is_none();
        name.binding.map(|binding| self.meanings[binding.0 as usize].clone()).unwrap_or_default()
    }

    fn attempt(&mut self) -> Attempt {
        Attempt {
            log: self.log.position(),
            liveness: self.liveness.checkpoint(&self.cx),
            diagnostics: self.diagnostics.len(),
            errors: self.errors,
            untyped: self.untyped,
            statements: self.statements.as_ref().map_or(0, Vec::len),
            scope: self.scope.len(),
        }
    }

    fn discard(&mut self, attempt: Attempt) {
        self.log.truncate(attempt.log);
        self.liveness.roll_back(attempt.liveness);
        self.diagnostics.truncate(attempt.diagnostics);
        self.errors = attempt.errors;
        self.untyped = attempt.untyped;
        self.statements.iter_mut().for_each(|statements| statements.truncate(attempt.statements));
        self.scope.truncate(attempt.scope);
    }

    /// Takes one step of the budget. False once any limit has been passed, which ends all checking.
    fn spend(&mut self) -> bool {
        self.fuel = self.fuel.saturating_sub(1 + std::mem::take(&mut self.cx.unpaid_steps));
        if self.cx.overflowed {
            self.exceed(format!("this type has more than {} parts", limits::TYPE_SIZE));
        } else if self.fuel == 0 {
            self.exceed("checking this takes too many steps".to_string());
        }
        self.limit.is_none()
    }

    fn exceed(&mut self, message: String) {
        let help = "split the code into smaller functions and write their types";
        self.limit.get_or_insert_with(|| Diagnostic::new(Code::Limit, self.at, message).help(help));
    }

    fn within_limits(&mut self, ty: QType, span: Span) -> QType {
        let message = match ty.ty.summary() {
            Some(summary) if summary.size > limits::TYPE_SIZE => format!("more than {} parts", limits::TYPE_SIZE),
            Some(summary) if summary.depth > limits::TYPE_DEPTH => format!("more than {} levels", limits::TYPE_DEPTH),
            _ => return ty,
        };
        let help = "build the value from fewer or flatter parts, or keep bulk data in a `Rust[T]`";
        self.limit
            .get_or_insert_with(|| Diagnostic::new(Code::Limit, span, format!("this type has {message}")).help(help));
        Type::Error.untracked()
    }
}
