//! A body as a flat list of what happens before its value, and the way from there back to a tree.

use crate::span::Span;
use crate::syntax::ast::{Block, Continuation, Expected, Expr, ExprKind, Name, Stmt};

pub enum Step {
    Stmt(Stmt),
    /// All later steps become a function, which `scope` may call.
    Capture(Box<Capture>),
}

pub struct Capture {
    pub name: Name,
    pub param: Name,
    pub expected: Expected,
    pub scope: Expr,
    pub span: Span,
}

/// Builds from the last step backwards, so that a long body takes no stack.
pub fn assemble(steps: Vec<Step>, value: Expr, span: Span) -> Expr {
    let (mut rest, mut reversed) = (value, Vec::new());
    for step in steps.into_iter().rev() {
        match step {
            Step::Stmt(stmt) => reversed.push(stmt),
            Step::Capture(capture) => {
                let Capture { name, param, expected, scope, span: at } = *capture;
                let body = block(std::mem::take(&mut reversed), rest, span);
                let continuation = Continuation { name, param, expected, rest: body, scope };
                rest = Expr { kind: ExprKind::Continuation(Box::new(continuation)), span: at };
            }
        }
    }
    block(reversed, rest, span)
}

fn block(mut reversed: Vec<Stmt>, tail: Expr, span: Span) -> Expr {
    if reversed.is_empty() {
        return tail;
    }
    reversed.reverse();
    Expr { kind: ExprKind::Block(Block { stmts: reversed, tail: Some(Box::new(tail)), span }), span }
}
