//! One walk over the program, to find what each function captures.
//!
//! A function that is bound by `def` or `val` is not built there. Whoever mentions it captures its captures instead,
//! and builds it on the spot. So recursion needs no knot, and a cell is captured once however many helpers reach it.

use super::moves::Moves;
use rt_core::syntax::ast::{BindingId, RustId};
use rt_core::typed::{Block, Expr, ExprKind, Local, Pattern, Program, Stmt, TypeVar};
use std::collections::HashMap;
use std::{mem, ptr};

/// A named function with more captures than this is built once, so that a long chain of them stays linear in size.
const SPREAD_LIMIT: usize = 24;

/// Functions are numbered in the order in which they start.
pub type LambdaId = usize;
pub type HostId = usize;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Capture {
    Binding(BindingId),
    Host(HostId),
}

#[derive(Clone, Copy, Default)]
pub struct Binding<'a> {
    pub local: Option<&'a Local>,
    /// The function that the name is bound to directly.
    pub lambda: Option<LambdaId>,
    pub captured: bool,
    /// Captured, and not just by the later lists of its own curried function, which are its only user.
    pub shared: bool,
    /// How many functions are around its declaration.
    depth: usize,
}

/// A lambda, or a type lambda, which at run time is a lambda without parameters.
pub struct Lambda<'a> {
    pub params: &'a [Local],
    pub type_params: &'a [TypeVar],
    pub body: &'a Expr,
    pub captures: Vec<Capture>,
    /// Only an outermost function with `rust` blocks inside has one.
    pub host: Option<HostId>,
    /// The depth of the parameters of its first list, if it is a later list of a curried function, or else of its own.
    nest_depth: usize,
    /// The first function after those inside this one.
    end: LambdaId,
}

#[derive(Default)]
pub struct Scan<'a> {
    /// By [`BindingId`].
    pub bindings: Vec<Binding<'a>>,
    pub lambdas: Vec<Lambda<'a>>,
    /// By [`HostId`], its `rust` blocks.
    pub hosts: Vec<Vec<&'a Expr>>,
    /// The `rust` blocks outside functions.
    pub inline_blocks: Vec<RustId>,
    pub moves: Moves,
    lambda_ids: HashMap<*const Expr, LambdaId>,
    host_entries: HashMap<*const Expr, (HostId, usize)>,
    /// The functions that the walk is in, outermost first.
    open: Vec<LambdaId>,
}

impl<'a> Scan<'a> {
    pub fn of(program: &'a Program) -> Self {
        let mut scan = Scan::default();
        scan.block(&program.body);
        for lambda in 0..scan.lambdas.len() {
            scan.spread_named_functions(lambda);
        }
        scan
    }

    pub fn binding(&self, id: BindingId) -> &Binding<'a> {
        &self.bindings[id.0 as usize]
    }

    pub fn lambda_id(&self, lambda: &Expr) -> LambdaId {
        self.lambda_ids[&ptr::from_ref(lambda)]
    }

    pub fn is_hosted(&self, block: &Expr) -> bool {
        self.host_entries.contains_key(&ptr::from_ref(block))
    }

    /// The host of a `rust` block in a function, and the block's place in it.
    pub fn host_entry(&self, block: &Expr) -> (HostId, usize) {
        self.host_entries[&ptr::from_ref(block)]
    }

    /// The function that a mention of `name` in the function `inside` must build, if `name` is not a variable there.
    pub fn built_at_mention(&self, name: BindingId, inside: Option<LambdaId>) -> Option<LambdaId> {
        self.binding(name).lambda.filter(|&id| {
            let lambda = &self.lambdas[id];
            inside.is_some_and(|inside| (id..lambda.end).contains(&inside)) || lambda.captures.len() <= SPREAD_LIMIT
        })
    }

    /// Whatever a function mentions started before it, and so has been spread already.
    fn spread_named_functions(&mut self, id: LambdaId) {
        let mut captures = Vec::new();
        for capture in mem::take(&mut self.lambdas[id].captures) {
            if let Capture::Binding(name) = capture
                && let Some(named) = self.built_at_mention(name, Some(id))
            {
                captures.extend_from_slice(&self.lambdas[named].captures);
            } else {
                captures.push(capture);
            }
        }
        captures.sort_unstable();
        captures.dedup();
        self.lambdas[id].captures = captures;
    }

    fn declare(&mut self, local: &'a Local, lambda: Option<LambdaId>) {
        let index = local.id.0 as usize;
        if self.bindings.len() <= index {
            self.bindings.resize(index + 1, Binding::default());
        }
        self.bindings[index] =
            Binding { local: Some(local), lambda, captured: false, shared: false, depth: self.open.len() };
        self.moves.declare(local);
    }

    fn block(&mut self, block: &'a Block) {
        for stmt in &block.stmts {
            match stmt {
                Stmt::Val(Pattern::Name(name), value) | Stmt::Def { name, value, .. } => {
                    self.declare(name, is_lambda(value).then_some(self.lambdas.len()));
                    self.expr(value);
                }
                Stmt::Val(pattern, value) => {
                    self.expr(value);
                    self.pattern(pattern);
                }
                Stmt::Expr(value) => self.expr(value),
            }
        }
        self.expr(&block.tail);
    }

    fn pattern(&mut self, pattern: &'a Pattern) {
        match pattern {
            Pattern::Name(name) => self.declare(name, None),
            Pattern::Wildcard => {}
            Pattern::Tuple(fields) => fields.iter().for_each(|field| self.pattern(field)),
        }
    }

    fn expr(&mut self, expr: &'a Expr) {
        if let Some((name, path)) = place(expr) {
            self.mention(name);
            return self.moves.consume(name, path, expr);
        }
        match &expr.kind {
            ExprKind::Literal(_) | ExprKind::Name(_) => {}
            ExprKind::Block(block) => self.block(block),
            ExprKind::Lambda(params, body) => self.lambda(expr, params, &[], body),
            ExprKind::TypeLambda(type_params, body) => self.lambda(expr, &[], type_params, body),
            ExprKind::If(condition, then, otherwise) => self.branches(condition, then, otherwise),
            ExprKind::While(condition, body) => self.repeat(condition, body),
            ExprKind::Rust(code, lent) => self.rust(expr, *code, lent),
            ExprKind::Instantiate(callee, _) => self.call(callee, &[]),
            ExprKind::Call(callee, arguments) => self.call(callee, arguments),
            ExprKind::Tuple(operands) | ExprKind::Unreachable(operands) => self.exprs(operands),
            ExprKind::Binary(_, _, left, right) | ExprKind::Assign(left, right) | ExprKind::Swap(left, right) => {
                self.expr(left);
                self.expr(right);
            }
            ExprKind::Field(operand, _)
            | ExprKind::Unary(_, operand)
            | ExprKind::NewRef(operand)
            | ExprKind::NewOwner(operand)
            | ExprKind::Deref(operand)
            | ExprKind::Move(operand)
            | ExprKind::Free(operand)
            | ExprKind::Take(operand)
            | ExprKind::Print(operand)
            | ExprKind::Coerce(operand) => self.expr(operand),
        }
    }

    fn exprs(&mut self, exprs: &'a [Expr]) {
        for expr in exprs {
            self.expr(expr);
        }
    }

    /// A call borrows a named function until it returns, so what that holds is dropped when its block ends.
    fn call(&mut self, callee: &'a Expr, arguments: &'a [Expr]) {
        let named = place(uncoerced(callee));
        if named.is_none() {
            self.expr(callee);
        }
        self.exprs(arguments);
        if let Some((name, path)) = named {
            self.mention(name);
            self.moves.touch(name, &path);
        }
    }

    fn branches(&mut self, condition: &'a Expr, then: &'a Expr, otherwise: &'a Expr) {
        self.expr(condition);
        let start = self.moves.now();
        self.expr(then);
        self.moves.enter_else(start);
        self.expr(otherwise);
        self.moves.leave_else();
    }

    fn repeat(&mut self, condition: &'a Expr, body: &'a Expr) {
        self.moves.loops += 1;
        self.expr(condition);
        self.expr(body);
        self.moves.loops -= 1;
    }

    fn mention(&mut self, name: BindingId) {
        let binding = &mut self.bindings[name.0 as usize];
        if binding.depth < self.open.len() {
            binding.captured = true;
            binding.shared |= self.open.last().is_some_and(|&id| binding.depth < self.lambdas[id].nest_depth);
            self.capture(Capture::Binding(name));
        }
    }

    fn capture(&mut self, capture: Capture) {
        if let Some(&innermost) = self.open.last() {
            self.lambdas[innermost].captures.push(capture);
        }
    }

    fn lambda(&mut self, expr: &'a Expr, params: &'a [Local], type_params: &'a [TypeVar], body: &'a Expr) {
        let id = self.lambdas.len();
        self.lambda_ids.insert(expr, id);
        let outer = self.open.last().map(|&outer| &self.lambdas[outer]);
        let curried = outer.filter(|outer| ptr::eq(uncoerced(outer.body), expr));
        let nest_depth = curried.map_or(self.open.len() + 1, |outer| outer.nest_depth);
        self.lambdas.push(Lambda { nest_depth, params, type_params, body, captures: Vec::new(), host: None, end: id });
        self.open.push(id);
        for param in params {
            self.declare(param, None);
        }
        self.expr(body);
        self.open.pop();
        let mut captures = mem::take(&mut self.lambdas[id].captures);
        captures.sort_unstable();
        captures.dedup();
        for &capture in &captures {
            match capture {
                Capture::Binding(name) => self.mention(name),
                Capture::Host(_) => self.capture(capture),
            }
        }
        self.lambdas[id].captures = captures;
        self.lambdas[id].end = self.lambdas.len();
    }

    fn rust(&mut self, block: &'a Expr, code: RustId, lent: &'a [Expr]) {
        self.exprs(lent);
        let Some(&outermost) = self.open.first() else { return self.inline_blocks.push(code) };
        let host = *self.lambdas[outermost].host.get_or_insert_with(|| {
            self.hosts.push(Vec::new());
            self.hosts.len() - 1
        });
        self.host_entries.insert(block, (host, self.hosts[host].len()));
        self.hosts[host].push(block);
        self.capture(Capture::Host(host));
    }
}

/// Subtyping changes no representation, so a coercion is no step at run time.
pub fn uncoerced(mut expr: &Expr) -> &Expr {
    while let ExprKind::Coerce(operand) = &expr.kind {
        expr = operand;
    }
    expr
}

pub fn is_lambda(expr: &Expr) -> bool {
    matches!(uncoerced(expr).kind, ExprKind::Lambda(..) | ExprKind::TypeLambda(..))
}

/// A name, and the fields that `expr` selects from it.
pub fn place(expr: &Expr) -> Option<(BindingId, Vec<usize>)> {
    match &expr.kind {
        ExprKind::Name(name) => Some((*name, Vec::new())),
        ExprKind::Field(tuple, index) => {
            let (name, mut path) = place(uncoerced(tuple))?;
            path.push(*index);
            Some((name, path))
        }
        _ => None,
    }
}
