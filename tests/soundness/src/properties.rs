//! What must hold of every program.

use crate::boundary::{Stop, rehearse};
use crate::generate::{Family, Generated};
use crate::walk::{local_types, mentions_par};
use crate::{cases_directory, monitor, releases};
use rt_core::check::{check, explain, verify};
use rt_core::diagnostic::Diagnostic;
use rt_core::interpret::{self, Machine, Outcome, Run};
use rt_core::lower::{self, Layouts};
use rt_core::syntax::ast::{Expr, ExprKind, Program, StmtKind};
use rt_core::syntax::{self, ClaimKind};
use rt_core::typed;
use std::panic::{self, AssertUnwindSafe};

/// Enough for all but a few of the generated programs that end.
pub const FUEL: u64 = 5_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Property {
    NoDeadCell,
    /// No side of a `par` in an accepted program changes a cell that the other touches.
    NoRace,
    /// The other order of the sides gives the same value, and prints the same lines in some order.
    SidesCommute,
    NeverStuck,
    /// Nothing touches a cell while it is lent to Rust, but for reads during a shared loan.
    LoansAreExclusive,
    /// No cell is used after the expansion would have freed it at the end of its block.
    ReleasesAreSafe,
    EffectIsKept,
    QualifierIsKept,
    TypeParsesBack,
    /// What the macro accepts, the teaching tool accepts.
    VerdictsAgree,
    NoPanic,
}

#[derive(Clone, Debug)]
pub struct Violation {
    pub property: Property,
    pub detail: String,
}

/// How closely an accepted program is looked at. Each level includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Scrutiny {
    /// Run it.
    Outcome,
    /// Hold each statement to its inferred effect and qualifier.
    Statements,
    /// Parse the printed type and effect of each top-level statement, and claim them.
    Printing,
}

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ending {
    Value,
    DeadCell,
    LentCell,
    Race,
    Stuck,
    /// Of arithmetic or an index, or planned by Rust code.
    Panic,
    OutOfFuel,
}

impl Ending {
    fn of(outcome: &Outcome) -> Ending {
        match outcome {
            Outcome::Value(_) => Ending::Value,
            Outcome::DeadCell { .. } => Ending::DeadCell,
            Outcome::Race { .. } => Ending::Race,
            Outcome::Stuck { .. } | Outcome::Rust { .. } => Ending::Stuck,
            Outcome::Panic { .. } => Ending::Panic,
            Outcome::OutOfFuel => Ending::OutOfFuel,
        }
    }
}

#[derive(Debug)]
pub struct Trial {
    /// The first error.
    pub rejection: Option<Diagnostic>,
    pub ending: Ending,
}

/// Resolves, checks and runs a program.
pub fn examine(mut program: Program, scrutiny: Scrutiny) -> Result<Trial, Violation> {
    without_panic(|| {
        let unresolved = syntax::resolve(&mut program).into_iter().next();
        let checked = unresolved.map_or_else(|| check(&program), |error| Err(vec![error]));
        let run = interpret::run(&program, FUEL);
        let (outcome, ending) = (&run.outcome, Ending::of(&run.outcome));
        match (&checked, ending) {
            (Ok(_), Ending::DeadCell) => violated(Property::NoDeadCell, outcome)?,
            (Ok(_), Ending::Race) => violated(Property::NoRace, outcome)?,
            (Ok(_), Ending::Stuck) => violated(Property::NeverStuck, outcome)?,
            (Ok(typed), _) => {
                if ending == Ending::Value && mentions_par(&program) {
                    sides_commute(&program, &run)?;
                }
                releases::watch(&program, typed)?;
                scrutinise(&program, scrutiny)?;
            }
            (Err(_), _) => {}
        }
        Ok(Trial { rejection: checked.err().and_then(|errors| errors.into_iter().next()), ending })
    })
}

/// Like [`examine`]. A program with Rust in it runs with its driver, and only its outcome is looked at. It is also
/// lowered, which finds a panic there far sooner than rustc would.
pub fn examine_generated(generated: Generated, scrutiny: Scrutiny) -> Result<Trial, Violation> {
    if generated.family == Family::Pure {
        return examine(generated.program, scrutiny);
    }
    without_panic(|| {
        let (program, checked) = generated.checked();
        checked.iter().for_each(lay_out);
        let stop = rehearse(&generated, &program, checked.as_ref().ok().map(|typed| &typed.export)).stop;
        let ending = match &stop {
            None | Some(Stop::Left) => Ending::Value,
            Some(Stop::Panic) => Ending::Panic,
            Some(Stop::Lent(_)) => Ending::LentCell,
            Some(Stop::Machine(outcome)) => Ending::of(outcome),
        };
        match (&checked, ending, stop) {
            (Ok(_), Ending::DeadCell, Some(stop)) => violated(Property::NoDeadCell, stop),
            (Ok(_), Ending::LentCell, Some(stop)) => violated(Property::LoansAreExclusive, stop),
            (Ok(_), Ending::Race, Some(stop)) => violated(Property::NoRace, stop),
            (Ok(_), Ending::Stuck, Some(stop)) => violated(Property::NeverStuck, stop),
            _ => Ok(Trial { rejection: checked.err().and_then(|errors| errors.into_iter().next()), ending }),
        }
    })
}

fn sides_commute(program: &Program, run: &Run) -> Result<(), Violation> {
    let summary = |run: &Run| {
        let mut lines: Vec<_> = run.output.lines().collect();
        lines.sort_unstable();
        format!("{} after {lines:?}", run.outcome)
    };
    let (usual, mirrored) = (summary(run), summary(&Machine::new(program, FUEL).mirrored().finish()));
    if usual == mirrored {
        Ok(())
    } else {
        violated(Property::SidesCommute, format!("{usual}, but mirrored {mirrored}"))
    }
}

fn lay_out(program: &typed::Program) {
    match &program.class {
        Some(class) => drop(lower::class(program, class)),
        None => [Layouts::Best, Layouts::General].into_iter().for_each(|layouts| drop(lower::plan(program, layouts))),
    }
}

pub fn without_panic<T>(work: impl FnOnce() -> Result<T, Violation>) -> Result<T, Violation> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
        violated(Property::NoPanic, text.unwrap_or("a panic without a message"))
    })
}

fn violated<T>(property: Property, detail: impl ToString) -> Result<T, Violation> {
    Err(Violation { property, detail: detail.to_string() })
}

fn scrutinise(program: &Program, scrutiny: Scrutiny) -> Result<(), Violation> {
    if scrutiny >= Scrutiny::Statements {
        let explanation = explain(program);
        if let Some(error) = explanation.diagnostics.first() {
            return violated(Property::VerdictsAgree, format!("only `explain` reports {error}"));
        }
        monitor::watch(program, &explanation)?;
    }
    if scrutiny >= Scrutiny::Printing {
        (0..program.body.stmts.len()).filter_map(|index| ending_at(program, index)).try_for_each(parses_back)?;
    }
    Ok(())
}

/// The program cut short, so that its value is that of this statement.
fn ending_at(program: &Program, index: usize) -> Option<Program> {
    let mut program = program.clone();
    let later = program.body.stmts.split_off(index + 1);
    let last = program.body.stmts.pop()?;
    let tail = match &last.kind {
        StmtKind::Val { value, ty: None, .. } | StmtKind::Expr(value) => value.clone(),
        StmtKind::Val { value, ty: Some(ty), .. } => {
            Expr { kind: ExprKind::Ascribe(Box::new(value.clone()), ty.clone()), span: last.span }
        }
        StmtKind::Def(def) => {
            program.body.stmts.push(last.clone());
            // It may mention the later `def`s of its run.
            program.body.stmts.extend(later.into_iter().take_while(|stmt| stmt.def().is_some()));
            Expr { kind: ExprKind::Name(def.name.clone()), span: def.name.span }
        }
        StmtKind::Alias(_) | StmtKind::Data(_) => return None,
    };
    program.body.tail = Some(Box::new(tail));
    Some(program)
}

fn parses_back(program: Program) -> Result<(), Violation> {
    let mut explanation = explain(&program);
    let last = explanation.statements.pop().filter(|last| last.writable && explanation.diagnostics.is_empty());
    let Some(last) = last else { return Ok(()) };
    // The name of a type that has left its block cannot be written.
    if local_types(&program).iter().any(|name| last.ty.contains(&**name)) {
        return Ok(());
    }
    let source = syntax::print(&program);
    for (kind, text) in [(ClaimKind::Type, &last.ty), (ClaimKind::Effect, &last.effect)] {
        let (Ok(tokens), Ok(claim)) = (source.parse(), text.parse()) else {
            return violated(Property::TypeParsesBack, format!("`{text}` is not made of Rust tokens"));
        };
        let parsed = syntax::parse_with_claim(tokens, kind, claim, &cases_directory());
        if let Some(error) = parsed.diagnostics.into_iter().chain(verify(&parsed.program)).next() {
            return violated(Property::TypeParsesBack, format!("claiming `{text}` gives {error}"));
        }
    }
    Ok(())
}
