//! The parts of a program, by their numbers.

use crate::syntax::ast::BindingId;
use crate::typed::{Block, Expr, ExprKind, Function, FunctionId, Local, Par, Pattern, Program, Shape, Stmt};
use std::collections::HashMap;

#[derive(Default)]
pub struct Index<'a> {
    functions: Vec<&'a Function>,
    /// For each list of a function that is bound directly.
    function_names: HashMap<FunctionId, &'a Local>,
    locals: HashMap<BindingId, &'a Local>,
    /// The `rust` blocks in each outermost function.
    hosted: HashMap<FunctionId, Vec<&'a Expr>>,
    /// The cells that are made in an arena.
    arena_cells: Vec<&'a Shape>,
    pars: Vec<&'a Par>,
}

impl<'a> Index<'a> {
    pub fn of(program: &'a Program) -> Index<'a> {
        let mut index = Index::default();
        index.declare(&program.body);
        program.body.for_each_child(&mut |expr| index.add(expr, None));
        if program.ownership.inlining.is_some() {
            index.hosted.clear();
        }
        index
    }

    pub fn function(&self, id: FunctionId) -> &'a Function {
        self.functions[id.0 as usize]
    }

    pub fn function_name(&self, id: FunctionId) -> Option<&'a Local> {
        self.function_names.get(&id).copied()
    }

    pub fn local(&self, id: BindingId) -> &'a Local {
        self.locals[&id]
    }

    pub fn hosted(&self, outermost: FunctionId) -> Option<&[&'a Expr]> {
        self.hosted.get(&outermost).map(Vec::as_slice)
    }

    pub fn functions(&self) -> &[&'a Function] {
        &self.functions
    }

    pub fn arena_cells(&self) -> &[&'a Shape] {
        &self.arena_cells
    }

    pub fn pars(&self) -> &[&'a Par] {
        &self.pars
    }

    fn add(&mut self, expr: &'a Expr, mut outermost: Option<FunctionId>) {
        match (&expr.kind, outermost) {
            (ExprKind::Block(block), _) => self.declare(block),
            (ExprKind::For(item, ..), _) => _ = self.locals.insert(item.id, item),
            (ExprKind::InArena(..), _) => self.arena_cells.push(&expr.shape),
            (ExprKind::Par(par), _) => self.pars.push(par),
            (ExprKind::Match(whole), _) => {
                self.locals.extend(whole.arms.iter().flat_map(|arm| &arm.names).map(|name| (name.id, name)));
            }
            (ExprKind::Rust(..), Some(outermost)) => self.hosted.entry(outermost).or_default().push(expr),
            (ExprKind::Function(function), _) => {
                self.functions.push(function);
                self.locals.extend(function.params.iter().map(|param| (param.id, param)));
                outermost.get_or_insert(function.id);
            }
            _ => {}
        }
        expr.for_each_child(&mut |child| self.add(child, outermost));
    }

    fn declare(&mut self, block: &'a Block) {
        for stmt in &block.stmts {
            match stmt {
                Stmt::Val(pattern, _) => self.pattern(pattern),
                Stmt::Def { name, .. } => _ = self.locals.insert(name.id, name),
                Stmt::Expr(_) => {}
            }
            if let Some((name, function)) = stmt.named_function() {
                self.function_names.extend(function.lists().map(|list| (list.id, name)));
            }
        }
    }

    fn pattern(&mut self, pattern: &'a Pattern) {
        match pattern {
            Pattern::Name(name) => _ = self.locals.insert(name.id, name),
            Pattern::Wildcard => {}
            Pattern::Tuple(fields) => fields.iter().for_each(|field| self.pattern(field)),
        }
    }
}
