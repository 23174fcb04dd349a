//! What a function holds: the values of the names that its code mentions.

use super::hole::{Hole, operand};
use super::value::{Code, Env, Frame, Function, Value};
use crate::syntax::ast::{Arm, BindingId, Block, Expr, ExprKind, StmtKind};
use std::collections::BTreeMap;

impl<'p> Function<'p> {
    /// Its free variables with their values, in the order of their declarations. A continuation also holds the
    /// operands that were evaluated before its `shift`, which have no name.
    pub fn captures(&self) -> Vec<(Option<BindingId>, Value<'p>)> {
        let mut named = BTreeMap::new();
        let mut unnamed: &[Value] = &[];
        match &self.code {
            Code::Lambda(_, body) | Code::TypeLambda(body) => mentioned(vec![body], &self.env, &mut named),
            Code::GenericDef(definition) | Code::Def(definition, _) => {
                mentioned(definition.with_later().map(|def| &def.body).collect(), &self.env, &mut named);
            }
            Code::Continuation(frames, operands) => {
                frames.iter().for_each(|frame| mentioned(remaining(frame), &frame.env, &mut named));
                unnamed = operands;
            }
        }
        let named = named.into_iter().map(|(binding, value)| (Some(binding), value));
        named.chain(unnamed.iter().map(|value| (None, value.clone()))).collect()
    }
}

/// Every declaration has its own id, so the names declared inside `code` are not in `env`.
fn mentioned<'p>(mut code: Vec<&Expr>, env: &Env<'p>, found: &mut BTreeMap<BindingId, Value<'p>>) {
    while let Some(expr) = code.pop() {
        let names = match &expr.kind {
            ExprKind::Name(name) => std::slice::from_ref(name),
            ExprKind::Rust(block) => &block.lent,
            _ => &[],
        };
        found.extend(names.iter().filter_map(|name| Some((name.binding?, env.get(name.binding?)?.clone()))));
        children(expr, 0, &mut code);
    }
}

/// The code that a frame has yet to run.
fn remaining<'p>(frame: &Frame<'p>) -> Vec<&'p Expr> {
    let mut code = Vec::new();
    match frame.hole {
        Hole::Operand(expr, index) => children(expr, index + 1, &mut code),
        Hole::Callee(call, _) => children(call, 1, &mut code),
        Hole::Statement(block, index) => statements(block, index + 1, &mut code),
        Hole::Condition(expr) if !matches!(expr.kind, ExprKind::While(..)) => children(expr, 1, &mut code),
        Hole::Condition(expr) | Hole::LoopBody(expr) => code.push(expr),
        Hole::Guard(_, arms) => code.extend(code_of(arms).skip(1)),
        Hole::Round(_, each, _) => code.push(&each.body),
        Hole::Instance(..) | Hole::Side(..) | Hole::Discard(_) | Hole::Reset(..) => {}
    }
    code
}

fn children<'p>(expr: &'p Expr, skipped: usize, code: &mut Vec<&'p Expr>) {
    match &expr.kind {
        ExprKind::Block(block) | ExprKind::Reset(block) | ExprKind::Shift(_, block) => statements(block, 0, code),
        ExprKind::Ascribe(body, _) | ExprKind::Lambda(_, body) | ExprKind::TypeLambda(_, body) => code.push(body),
        ExprKind::If(condition, then, otherwise) => {
            code.extend([condition, then].into_iter().chain(otherwise).skip(skipped).map(|child| &**child));
        }
        ExprKind::Match(subject, arms) => code.extend([&**subject].into_iter().chain(code_of(arms)).skip(skipped)),
        ExprKind::While(condition, body) => code.extend([&**condition, body]),
        ExprKind::For(each) => {
            code.extend([&each.source].into_iter().chain(&each.end).skip(skipped).chain([&each.body]))
        }
        _ => code.extend((skipped..).map_while(|index| operand(expr, index))),
    }
}

fn code_of(arms: &[Arm]) -> impl Iterator<Item = &Expr> {
    arms.iter().flat_map(|arm| arm.guard.iter().chain([&arm.body]))
}

fn statements<'p>(block: &'p Block, skipped: usize, code: &mut Vec<&'p Expr>) {
    code.extend(block.stmts[skipped..].iter().filter_map(|stmt| match &stmt.kind {
        StmtKind::Val { value, .. } | StmtKind::Expr(value) => Some(value),
        StmtKind::Def(def) => Some(&def.body),
        StmtKind::Alias(_) | StmtKind::Data(_) => None,
    }));
    code.extend(block.tail.as_deref());
}
