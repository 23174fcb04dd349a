//! The functions whose text shows that applying them to types runs no code, so that nobody can tell when it happens.

use crate::syntax::ast::{BindingId, Expr, ExprKind, Pattern, Stmt, StmtKind};
use std::collections::HashSet;

#[derive(Default)]
pub struct InertFunctions(HashSet<BindingId>);

impl InertFunctions {
    pub fn note(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Def(def) => self.0.extend(def.name.binding),
            StmtKind::Val { pattern: Pattern::Name(name), value, .. } if self.contains(value) => {
                self.0.extend(name.binding);
            }
            _ => {}
        }
    }

    pub fn contains(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Lambda(..) => true,
            ExprKind::TypeLambda(_, inner) | ExprKind::Ascribe(inner, _) => self.contains(inner),
            ExprKind::Block(block) if block.stmts.is_empty() => block.tail.as_ref().is_some_and(|it| self.contains(it)),
            ExprKind::Name(name) => name.binding.is_some_and(|binding| self.0.contains(&binding)),
            _ => false,
        }
    }
}
