//! Selective continuation-passing style: `shift` and `reset` become ordinary closures, which the ordinary rules check.
//!
//! `reset { before; val x = shift k { body }; after }` becomes `{ before; val k = x => after; body }`.
//! Code without a `shift` in it stays as it is.

mod expected;
mod functions;
mod lower;
mod search;
mod steps;

use crate::diagnostic::{Code, Diagnostic};
use crate::limits::TREE_DEPTH;
use crate::span::Span;
use crate::syntax::ast::{Binding, Block, Expr, ExprKind, Program, StmtKind};
use functions::InertFunctions;
use search::{has_control, height};

/// Rewrites every `reset` of a resolved program. `None` if it has no `reset` and no `shift`.
pub fn transform(program: &Program) -> Result<Option<Program>, Vec<Diagnostic>> {
    let mut found = false;
    program.body.for_each_child(&mut |expr| found = found || has_control(expr));
    if !found {
        return Ok(None);
    }
    let mut program = program.clone();
    let mut walker =
        Walker { bindings: &mut program.bindings, inert: InertFunctions::default(), errors: Vec::new(), depth: 0 };
    walker.block(&mut program.body, Delimiter::Missing);
    if walker.errors.is_empty() { Ok(Some(program)) } else { Err(walker.errors) }
}

/// What a `shift` would meet first on its way out.
#[derive(Clone, Copy)]
enum Delimiter {
    Missing,
    Reset,
    /// A function, a loop or an arm, inside a `reset`.
    Barrier(&'static str),
}

impl Delimiter {
    fn behind(self, barrier: &'static str) -> Delimiter {
        if matches!(self, Delimiter::Missing) { self } else { Delimiter::Barrier(barrier) }
    }
}

/// Checks where each `shift` stands, and lowers each `reset` after those inside it.
struct Walker<'a> {
    bindings: &'a mut Vec<Binding>,
    inert: InertFunctions,
    errors: Vec<Diagnostic>,
    depth: usize,
}

impl Walker<'_> {
    fn block(&mut self, block: &mut Block, delimiter: Delimiter) {
        for stmt in &mut block.stmts {
            self.inert.note(stmt);
            let inner = if matches!(stmt.kind, StmtKind::Def(_)) { delimiter.behind("function") } else { delimiter };
            stmt.expr_mut().into_iter().for_each(|expr| self.expr(expr, inner));
        }
        block.tail.iter_mut().for_each(|tail| self.expr(tail, delimiter));
    }

    fn expr(&mut self, expr: &mut Expr, delimiter: Delimiter) {
        self.depth += 1;
        match &mut expr.kind {
            ExprKind::Block(block) => self.block(block, delimiter),
            ExprKind::Reset(body) => {
                self.block(body, Delimiter::Reset);
                self.lower(expr);
            }
            ExprKind::Shift(name, body) => {
                self.errors.extend(misplaced(expr.span.to(name.span), delimiter));
                self.block(body, Delimiter::Reset);
            }
            ExprKind::Lambda(_, body) | ExprKind::TypeLambda(_, body) => self.expr(body, delimiter.behind("function")),
            ExprKind::While(..) | ExprKind::For(_) => {
                expr.for_each_child_mut(&mut |child| self.expr(child, delimiter.behind("loop")))
            }
            ExprKind::Match(subject, arms) => {
                self.expr(subject, delimiter);
                let inside = arms.iter_mut().flat_map(|arm| arm.guard.iter_mut().chain([&mut arm.body]));
                inside.for_each(|child| self.expr(child, delimiter.behind("`match` arm")));
            }
            _ => expr.for_each_child_mut(&mut |child| self.expr(child, delimiter)),
        }
        self.depth -= 1;
    }

    fn lower(&mut self, reset: &mut Expr) {
        let ExprKind::Reset(body) = std::mem::replace(&mut reset.kind, ExprKind::Error) else { return };
        if !self.errors.is_empty() {
            return;
        }
        let lowered = lower::reset(body, self.bindings, &self.inert);
        match lowered.filter(|lowered| self.depth + height(lowered) <= TREE_DEPTH + 1) {
            Some(lowered) => reset.kind = lowered.kind,
            None => self.errors.push(too_deep(reset.span)),
        }
    }
}

fn misplaced(shift: Span, delimiter: Delimiter) -> Option<Diagnostic> {
    let error = |message: String| Diagnostic::new(Code::Syntax, shift, message);
    match delimiter {
        Delimiter::Reset => None,
        Delimiter::Missing => Some(
            error("this `shift` is not inside a `reset`".to_owned())
                .help("put `reset { .. }` around the code that the continuation should run, in the same function"),
        ),
        Delimiter::Barrier(barrier) => Some(
            error(format!("a `shift` cannot reach its `reset` from inside a {barrier}"))
                .help(format!("move the `shift` out of the {barrier}, or give it a `reset` inside the {barrier}")),
        ),
    }
}

fn too_deep(reset: Span) -> Diagnostic {
    let keyword = Span { first: reset.first, last: reset.first };
    Diagnostic::new(Code::Limit, keyword, format!("this `reset` nests more than {TREE_DEPTH} deep"))
        .note("all that follows a `shift` becomes a function inside the code before it")
        .help("split it into several `reset`s")
}
