//! What the checker knew, looked up by a place in the running program.

use crate::source::{Source, encloses, for_each_block, items};
use rt_core::explanation::{Declared, Statement};
use rt_core::span::Span;
use rt_core::syntax::ast::{BindingId, Block, Expr, ExprKind, For, Param, Pattern, StmtKind};
use std::collections::HashMap;

pub struct Facts<'a> {
    statements: &'a HashMap<Span, Statement>,
    /// Every statement, before those inside it, with the names that are dead when it begins.
    outline: Vec<(Span, &'a [BindingId])>,
    declarations: HashMap<BindingId, (&'a Statement, &'a Declared)>,
    /// The written type of each parameter that has one, and `Int` for the item of a range.
    parameters: HashMap<BindingId, &'a str>,
    source: &'a Source,
}

impl<'a> Facts<'a> {
    pub fn new(source: &'a Source, statements: &'a HashMap<Span, Statement>) -> Facts<'a> {
        let declarations = statements
            .values()
            .flat_map(|statement| statement.declares.iter().map(move |name| (name.binding, (statement, name))));
        let mut facts = Facts {
            statements,
            outline: Vec::new(),
            declarations: declarations.collect(),
            parameters: HashMap::new(),
            source,
        };
        facts.add(&source.program().body, &[]);
        source.program().body.for_each_child(&mut |expr| facts.add_inner_names(expr));
        facts
    }

    fn add(&mut self, block: &Block, mut dead: &'a [BindingId]) {
        for stmt in &block.stmts {
            if let StmtKind::Def(def) = &stmt.kind {
                def.param_lists.iter().for_each(|params| self.add_parameters(params));
            }
        }
        for (span, expr) in items(block) {
            self.outline.push((span, dead));
            if let Some(expr) = expr {
                for_each_block(expr, &mut |inner| self.add(inner, dead));
            }
            dead = self.dead_after(span).unwrap_or(dead);
        }
    }

    fn add_inner_names(&mut self, expr: &Expr) {
        if let ExprKind::Lambda(params, _) = &expr.kind {
            self.add_parameters(params);
        }
        if let ExprKind::For(each) = &expr.kind
            && let For { pattern: Pattern::Name(item), end: Some(_), .. } = &**each
        {
            self.parameters.extend(item.binding.map(|item| (item, "Int")));
        }
        expr.for_each_child(&mut |child| self.add_inner_names(child));
    }

    fn add_parameters(&mut self, params: &[Param]) {
        let typed = params.iter().filter_map(|param| Some((param.name.binding?, param.ty.as_ref()?.span)));
        self.parameters.extend(typed.map(|(name, ty)| (name, self.source.text(ty))));
    }

    pub fn dead_after(&self, statement: Span) -> Option<&'a [BindingId]> {
        self.statements.get(&statement).map(|statement| &statement.dead[..])
    }

    /// The innermost statement around a place, and the names that are dead when it begins.
    pub fn around(&self, place: Span) -> (Option<&'a Statement>, &'a [BindingId]) {
        let found = self.outline.iter().rfind(|(span, _)| encloses(*span, place));
        found.map_or((None, &[]), |(span, dead)| (self.statements.get(span), dead))
    }

    /// With the type of the value that the name was given, or for a parameter the type that was written.
    pub fn declaration(&self, name: BindingId) -> Option<Declared> {
        if let Some(ty) = self.parameters.get(&name) {
            return Some(Declared { binding: name, ty: ty.to_string(), fresh: false, points_to: Vec::new() });
        }
        let &(statement, declared) = self.declarations.get(&name)?;
        Some(match statement.declares.len() {
            1 => Declared { ty: statement.ty.clone(), ..declared.clone() },
            // The components of a fresh tuple may share a cell, so none is shown as fresh by itself.
            _ => Declared { fresh: false, ..declared.clone() },
        })
    }
}
