//! Which of a block's functions some code needs.

use super::tree::{Expr, ExprKind, Stmt};
use crate::syntax::ast::BindingId;
use std::collections::HashSet;

impl Expr {
    pub fn add_mentions(&self, names: &mut HashSet<BindingId>) {
        if let ExprKind::Name(name, _) = self.kind {
            names.insert(name);
        }
        self.for_each_child(&mut |child| child.add_mentions(names));
    }
}

impl Stmt {
    /// For each statement, whether it is `wanted` or binds a function that is among `names`. All that such a one
    /// mentions is added to those.
    pub fn needed(stmts: &[Stmt], names: &mut HashSet<BindingId>, wanted: impl Fn(&Stmt) -> bool) -> Vec<bool> {
        let mut needed = Vec::with_capacity(stmts.len());
        for group in stmts.chunk_by(Stmt::is_in_group_with).rev() {
            let is_named = |stmt: &Stmt| stmt.named_function().is_some_and(|(name, _)| names.contains(&name.id));
            let is_needed = group.iter().any(|stmt| wanted(stmt) || is_named(stmt));
            group.iter().filter(|_| is_needed).for_each(|stmt| stmt.value().add_mentions(names));
            needed.extend(group.iter().map(|_| is_needed));
        }
        needed.reverse();
        needed
    }
}
