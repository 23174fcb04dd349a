//! Blocks and their statements. `val x = e; rest` is the paper's `(x => rest)(e)`, with `x` avoided at the end.

use super::checker::{Checker, Start};
use super::failure::{Failure, Site};
use super::groups::{grouped, groups};
use super::looks::tail_span;
use super::value::{Hint, Value};
use crate::check::types::{Action, Label, QType, Qual, Role, Subst, Tuple, Type, VarId, VarSet};
use crate::check::written::Meaning;
use crate::span::Span;
use crate::syntax::ast::{self, BindingId, Block, Claim, Expr, ExprKind, Name, Pattern, Stmt, StmtKind};
use crate::typed::{self, Depth, Export, Shape};
use std::collections::HashSet;

/// What becomes of a snippet's value.
#[derive(Clone, Copy)]
pub enum Purpose<'a> {
    Export,
    Verify(Option<&'a Claim>),
}

impl Checker {
    pub fn program(&mut self, block: &Block, purpose: Purpose) -> typed::Program {
        let start = self.start();
        let stmts = self.statements(block);
        let before_tail = self.start();
        let tail = self.tail(block, &Hint::Snippet);
        let span = result_span(block);
        if let Purpose::Verify(Some(claim)) = purpose {
            self.check_claim(claim, &tail.ty, before_tail);
        }
        let value = tail.ty.clone();
        let (body, ty) = self.finish_block(stmts, tail, start, span);
        let exported = matches!(purpose, Purpose::Export) && !ty.ty.has_error();
        let export = if exported { self.export(value, span) } else { Export::Data };
        self.typed_program(body, block.span, export)
    }

    /// An imported `def` that nothing mentions is left out, so that its Rust code asks nothing of the importer.
    pub(super) fn typed_program(&mut self, mut body: typed::Block, own: Span, export: Export) -> typed::Program {
        let is_own = |stmt: &typed::Stmt| stmt.value().span.first <= own.last;
        if !body.stmts.iter().all(is_own) {
            let mut names = HashSet::new();
            body.tail.add_mentions(&mut names);
            let mut needed = typed::Stmt::needed(&body.stmts, &mut names, is_own).into_iter();
            body.stmts.retain(|_| needed.next() == Some(true));
        }
        let is_rust =
            |expr: &typed::Expr| matches!(expr.kind, typed::ExprKind::Rust(..) | typed::ExprKind::Foreign(..));
        if !body.stmts.iter().map(typed::Stmt::value).chain([&*body.tail]).any(|expr| expr.contains(&is_rust)) {
            let recursive = self.recursive_types();
            let number = |shape: &Shape| if let Shape::Rust(ty) = shape { ty.number() } else { None };
            let seen = body.tail.shape.contents(&recursive, Depth::Type).into_iter().filter_map(number);
            self.env.inferred.fill_placeholders(&Vec::from_iter(seen));
        }
        let (inferred, binding_count) = (self.env.inferred.shapes(), self.names.count());
        let (recursive, ownership) = (self.recursive_types(), typed::Ownership::default());
        typed::Program { body, export, class: None, inferred, recursive, binding_count, ownership }
    }

    pub(super) fn recursive_types(&self) -> Vec<typed::Recursive> {
        self.names.unfoldings.iter().map(|unfolding| unfolding.erased()).collect()
    }

    pub(super) fn t_block(&mut self, block: &Block, hint: &Hint, span: Span) -> Value {
        let start = self.start();
        self.listing.block_depth += 1;
        let mut stmts = self.statements(block);
        let tail = self.tail(block, hint);
        self.fill_in_instances(&mut stmts);
        self.listing.block_depth -= 1;
        let (block, ty) = self.finish_block(stmts, tail, start, result_span(block));
        Value::new(typed::ExprKind::Block(block), ty, span)
    }

    pub(super) fn statements(&mut self, block: &Block) -> Vec<typed::Stmt> {
        let mut stmts = Vec::with_capacity(block.stmts.len());
        for run in block.stmts.chunk_by(Stmt::is_in_run_with) {
            match run {
                _ if !self.env.budget.holds() => {}
                [first, ..] if first.data().is_some() => self.declarations(run),
                [stmt] if stmt.def().is_none() => stmts.extend(self.statement(stmt)),
                defs => groups(defs).iter().for_each(|group| self.t_defs(group, &mut stmts)),
            }
        }
        stmts
    }

    fn declarations(&mut self, run: &[Stmt]) {
        for group in grouped(&Vec::from_iter(run.iter().filter_map(Stmt::data)), |data| &data.siblings) {
            self.env.at = group[0].name.span;
            self.reading(None, |reader| match &group[..] {
                [alone] if !alone.siblings.contains(&0) => reader.declare_data(alone),
                _ => reader.declare_recursive(&group),
            });
        }
    }

    fn tail(&mut self, block: &Block, hint: &Hint) -> Value {
        let Some(tail) = &block.tail else {
            return if self.flow.has_left {
                Value::unreachable(Vec::new(), block.span)
            } else {
                Value::unit(block.span)
            };
        };
        let start = self.start();
        let value = self.expr(tail, hint);
        self.explain_statement(tail.span, &value.ty, start);
        value
    }

    pub(super) fn finish_block(
        &mut self,
        stmts: Vec<typed::Stmt>,
        tail: Value,
        start: Start,
        span: Span,
    ) -> (typed::Block, QType) {
        let (ty, escaping) = self.leave_scope(tail.ty, start.mark, span);
        let releases = self.releases(start.scope, &escaping);
        self.names.scope.truncate(start.scope);
        (typed::Block { stmts, tail: Box::new(tail.expr), releases }, ty)
    }

    /// Leaves a scope with `value`. A root that escapes becomes fresh, so it must be alive (t-app-fresh).
    pub(super) fn leave_scope(&mut self, value: QType, mark: VarId, span: Span) -> (QType, VarSet) {
        let (avoided, escaping) = self.env.avoid(value.clone(), mark);
        match escaping.iter().find(|root| self.env.liveness.is_killed(&self.env.cx, *root)) {
            Some(root) => {
                self.fail(Failure::Dangling { root, reached: &value.qual.vars, span });
                (Type::Error.untracked(), escaping)
            }
            None => (avoided, escaping),
        }
    }

    /// The cells and arenas that the block could have freed as its last step without dangling.
    fn releases(&self, scope: usize, escaping: &VarSet) -> Vec<BindingId> {
        let locals =
            self.names.scope[scope..].iter().filter(|var| !escaping.contains(**var)).map(|var| &self.env.cx[*var]);
        let cells = locals.filter(|var| matches!(var.ty, Type::Cell(_) | Type::Arena) && var.qual.is_only_fresh());
        cells.filter_map(|var| var.label.binding).collect()
    }

    fn statement(&mut self, stmt: &Stmt) -> Option<typed::Stmt> {
        let start = self.start();
        let (typed, ty) = match &stmt.kind {
            StmtKind::Val { pattern, ty, value } => self.t_val(pattern, ty.as_deref(), value),
            StmtKind::Def(_) | StmtKind::Data(_) => unreachable!("these are checked in groups"),
            StmtKind::Expr(Expr { kind: ExprKind::Instantiate(callee, types), span }) if types.is_empty() => {
                return self.instantiate_early(callee, *span);
            }
            StmtKind::Expr(expr) => {
                let value = self.expr(expr, &Hint::Type(Type::Unit));
                (typed::Stmt::Expr(value.expr), value.ty)
            }
            StmtKind::Alias(alias) => {
                self.reading(None, |reader| reader.declare_alias(alias));
                return None;
            }
        };
        self.explain_statement(stmt.span, &ty, start);
        Some(typed)
    }

    fn t_val(&mut self, pattern: &Pattern, written: Option<&ast::QType>, expr: &Expr) -> (typed::Stmt, QType) {
        let name = if let Pattern::Name(name) = pattern { Label::of(name).text } else { None };
        let value = match written {
            Some(written) => {
                let expected = self.annotation(written);
                self.expect(expr, &expected, Site::Annotation(name.clone()))
            }
            None => self.expr(expr, &pattern_hint(pattern)),
        };
        if let (Some(name), ExprKind::Move(_), Some(kill)) = (name, &expr.kind, self.env.log.kills.last())
            && kill.origin.action == Action::Move
            && kill.origin.span == expr.span
        {
            kill.origin.heir.get_or_init(|| name);
        }
        self.bind_value(pattern, value)
    }

    pub(super) fn bind_value(&mut self, pattern: &Pattern, value: Value) -> (typed::Stmt, QType) {
        if !pattern.is_simple() {
            let whole = value.ty.clone();
            let (simple, value) = self.as_simple_pattern(pattern, value);
            return (self.bind_value(&simple, value).0, whole);
        }
        let value = self.unpacked(pattern, value);
        let ty = self.destructurable(pattern, &value.ty);
        let value = value.coerce(ty);
        (typed::Stmt::Val(self.bind_pattern(pattern, value.ty.clone()), value.expr), value.ty)
    }

    /// A supertype that is a tuple wherever the pattern is one, and no type parameter where that looks into it.
    pub(super) fn destructurable(&self, pattern: &Pattern, value: &QType) -> QType {
        let patterns = match pattern {
            Pattern::Name(_) | Pattern::Wildcard(_) => return value.clone(),
            Pattern::Tuple(patterns, _) => patterns,
            _ => return self.env.cx.promote(&value.ty).clone().at(value.qual.clone()),
        };
        let (this, groups, parts) = match self.env.cx.promote(&value.ty) {
            Type::Tuple(tuple) if tuple.data.is_none() && tuple.parts.len() == patterns.len() => {
                (tuple.this, tuple.groups.clone(), tuple.parts.clone())
            }
            Type::Nothing => (None, Vec::new(), vec![Type::Nothing.untracked(); patterns.len()]),
            _ => return value.clone(),
        };
        let parts = patterns.iter().zip(&parts).map(|(pattern, part)| self.destructurable(pattern, part)).collect();
        Type::from(Tuple { data: None, this, groups, parts }).at(value.qual.clone())
    }

    fn bind_pattern(&mut self, pattern: &Pattern, value: QType) -> typed::Pattern {
        let (patterns, span) = match pattern {
            Pattern::Name(name) => return typed::Pattern::Name(self.bind(name, value)),
            Pattern::Wildcard(_) => return typed::Pattern::Wildcard,
            Pattern::Tuple(patterns, span) => (patterns, *span),
            Pattern::Literal(_) | Pattern::Data(..) => unreachable!("the pattern is simple"),
        };
        let parts = match &value.ty {
            Type::Tuple(tuple) if tuple.data.is_none() && tuple.parts.len() == patterns.len() => {
                self.env.components(tuple, &value.qual, &Label::hidden(span))
            }
            other => {
                self.fail(Failure::Pattern { ty: other, parts: patterns.len(), span });
                vec![Type::Error.untracked(); patterns.len()]
            }
        };
        typed::Pattern::Tuple(
            patterns.iter().zip(parts).map(|(pattern, part)| self.bind_pattern(pattern, part)).collect(),
        )
    }

    /// Gives a value a name. A tuple's fresh components get names of their own, so that they stay separate.
    pub(super) fn bind(&mut self, name: &Name, value: QType) -> typed::Local {
        let label = Label::of(name);
        let value = if matches!(value.ty, Type::Tuple(_)) { self.env.open(value, &label) } else { value };
        let var = self.env.declare(label, Role::Val, value);
        let ty = self.in_its_own_name(var);
        self.names.scope.push(var);
        let local = local(name, &ty);
        self.names.define(name, Meaning::Value(ty.at(Qual::from(self.env.cx.mention(var)))));
        local
    }

    /// A `val` that is exactly a tuple's unnamed shared part can stand for it, in types that the user gets to read.
    fn in_its_own_name(&mut self, var: VarId) -> Type {
        let (ty, qual) = (self.env.cx[var].ty.clone(), &self.env.cx[var].qual);
        if let [shared] = *qual.vars.as_slice()
            && !qual.fresh
            && self.env.cx[shared].label.text.is_none()
        {
            self.env.cx[var].ty = Subst::of_self(Some(shared), &VarSet::of(var)).ty(&mut self.env.cx, &ty);
        }
        self.env.cx[var].ty.clone()
    }
}

pub fn local(name: &Name, ty: &Type) -> typed::Local {
    let id = name.binding.unwrap_or(BindingId(u32::MAX));
    typed::Local { id, text: name.text.clone(), span: name.span, shape: ty.shape() }
}

fn result_span(block: &Block) -> Span {
    block.tail.as_deref().map_or(block.span, tail_span)
}

/// In `val (a, b) = #pair`, the pattern is all that says what comes from Rust.
fn pattern_hint(pattern: &Pattern) -> Hint {
    fn skeleton(pattern: &Pattern) -> QType {
        match pattern {
            Pattern::Tuple(parts, _) => QType::tuple(parts.iter().map(skeleton).collect()),
            _ => Type::Unknown.untracked(),
        }
    }
    Hint::of(&skeleton(pattern).ty)
}
