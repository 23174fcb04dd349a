//! Blocks, their variables, and the cells that end with them.

use super::carried::carried_cells;
use super::escape::Home;
use super::expr::Position;
use super::repr::{Repr, WEIGHT_LIMIT, content_has_destructor};
use super::scan::{is_lambda, uncoerced};
use super::statements::Statements;
use super::{Code, Emitter};
use rt_core::syntax::ast::BindingId;
use rt_core::typed::{Block, Expr, ExprKind, Local, Pattern, Stmt};
use std::rc::Rc;

/// The most cells of one block that are freed by a guard. Each guard borrows the one before it, which rustc cannot
/// check for thousands. If the block is left early, the others go when the snippet ends.
const GUARD_LIMIT: usize = 200;

/// What each binding is in the function being lowered. Lowering a callee, which may be the same function with other
/// arguments, interrupts that, and must leave it as it was.
pub struct Variables {
    current: Vec<Variable>,
    replaced: Vec<(BindingId, Variable)>,
}

#[derive(Clone)]
struct Variable {
    repr: Repr,
    access: Access,
}

/// How a binding's value is got from its Rust variable.
#[derive(Clone, Copy)]
pub enum Access {
    Direct,
    /// The variable is a stack cell, and the value a reference to it.
    Address,
    /// The variable is a reference to the value.
    Indirect,
}

impl Variables {
    pub fn new(count: usize) -> Self {
        Variables { current: vec![Variable { repr: Repr::Unit, access: Access::Direct }; count], replaced: Vec::new() }
    }

    pub fn declare(&mut self, name: BindingId, repr: Repr, access: Access) {
        let old = std::mem::replace(&mut self.current[name.0 as usize], Variable { repr, access });
        self.replaced.push((name, old));
    }

    pub fn mark(&self) -> usize {
        self.replaced.len()
    }

    pub fn roll_back(&mut self, mark: usize) {
        for (name, old) in self.replaced.drain(mark..).rev() {
            self.current[name.0 as usize] = old;
        }
    }
}

/// The block being lowered.
struct Scope {
    text: Statements,
    guards: usize,
    temporaries: usize,
    /// Sorted.
    releases: Vec<BindingId>,
    /// The stack cells that it declares.
    own_cells: Vec<BindingId>,
    /// Those, and the cells that its variables carry.
    stack_cells: Vec<BindingId>,
    /// Statements for its end, oldest first.
    frees: Vec<(BindingId, String)>,
}

pub fn variable_name(name: BindingId) -> String {
    format!("__v{}", name.0)
}

impl<'a> Emitter<'a, '_> {
    pub(super) fn block(&mut self, block: &'a Block, position: Position) -> Code {
        if block.stmts.is_empty() {
            return self.expr(&block.tail, position);
        }
        let scope = self.statements(block);
        let frees: String = scope.frees.iter().rev().map(|(_, free)| free.as_str()).collect();
        if let Some(frame) = &mut self.frame {
            frame.enter_tail(&frees, &scope.stack_cells);
        }
        let value = self.expr(&block.tail, position);
        let Code { text: tail, repr } = self.carry(value, &block.tail, &scope.own_cells);
        if let Some(frame) = &mut self.frame {
            frame.leave_tail(&frees, &scope.stack_cells);
        }
        self.outlive(&repr, |cell| scope.stack_cells.contains(cell));
        let text = match (scope.text.into_text(), &repr) {
            (stmts, _) if frees.is_empty() || repr == Repr::Jump => format!("{{ {stmts} {tail} }}"),
            (stmts, _) => format!("{{ {stmts} let __r = {tail}; {frees} __r }}"),
        };
        Code { text, repr }
    }

    fn statements(&mut self, block: &'a Block) -> Scope {
        let mut releases = block.releases.clone();
        releases.sort_unstable();
        let text = Statements::new(block.stmts.len());
        let mut scope = Scope {
            text,
            guards: 0,
            temporaries: 0,
            releases,
            own_cells: Vec::new(),
            stack_cells: Vec::new(),
            frees: Vec::new(),
        };
        for stmt in &block.stmts {
            match stmt {
                Stmt::Val(Pattern::Name(name), value) | Stmt::Def { name, value, .. } => {
                    self.define(name, value, &mut scope);
                }
                Stmt::Val(Pattern::Wildcard, value) | Stmt::Expr(value) => scope.text.push(&self.discard(value)),
                Stmt::Val(pattern, value) => {
                    let value = self.operand(value);
                    self.destructure(pattern, value, &mut scope);
                }
            }
        }
        if !scope.frees.is_empty() {
            let mut dead: Vec<_> = block.stmts.iter().filter_map(surely_killed).collect();
            dead.sort_unstable();
            scope.frees.retain(|(cell, _)| dead.binary_search(cell).is_err());
        }
        scope
    }

    fn define(&mut self, name: &'a Local, value: &'a Expr, scope: &mut Scope) {
        let inside = self.frame.as_ref().map(|frame| frame.lambda);
        if is_lambda(value) {
            let lambda = self.scan.lambda_id(uncoerced(value));
            if let Some((host, closure)) = self.host(lambda) {
                scope.text.bind(&[host], &closure);
            }
            if self.scan.built_at_mention(name.id, inside).is_none() {
                let closure = self.closure(lambda, value.span);
                self.bind(name, closure, scope);
            }
            return;
        }
        let may_end_here = !content_has_destructor(&name.shape)
            || (scope.releases.binary_search(&name.id).is_ok() && scope.guards < GUARD_LIMIT);
        let value = self.expr(value, Position::Operand);
        match &value.repr {
            Repr::Fresh(..) if may_end_here && self.home(name.id) != Home::Store => self.bind_local(name, value, scope),
            Repr::Closure(..) if !self.scan.binding(name.id).captured => {
                scope.stack_cells.extend(carried_cells(&value.repr));
                self.bind(name, value, scope);
            }
            _ => {
                let value = self.placed(value);
                self.bind(name, value, scope);
            }
        }
    }

    fn bind_local(&mut self, name: &Local, cell: Code, scope: &mut Scope) {
        let Repr::Fresh(content, origins) = cell.repr else { unreachable!("the cell has no place yet") };
        self.escapes.note_moves(&origins, name.id);
        if origins.is_empty() && !content_has_destructor(&name.shape) {
            self.escapes.countable[name.id.0 as usize] = true;
        }
        let on_stack = self.home(name.id) == Home::Stack;
        let local = format!("{}::new({})", self.local_type(&content), cell.text);
        scope.text.bind(&[variable_name(name.id)], &if on_stack { local } else { format!("__rt::Rc::new({local})") });
        scope.own_cells.push(name.id);
        scope.stack_cells.push(name.id);
        self.variables.declare(
            name.id,
            Repr::Local(name.id, content),
            if on_stack { Access::Address } else { Access::Direct },
        );
    }

    fn destructure(&mut self, pattern: &'a Pattern, value: Code, scope: &mut Scope) {
        match pattern {
            Pattern::Name(name) => self.bind(name, value, scope),
            Pattern::Wildcard if self.is_copy(&value.repr) => {}
            Pattern::Wildcard => scope.text.push(&format!("__rt::drop({});", value.text)),
            Pattern::Tuple(patterns) => {
                let value = match value.repr {
                    Repr::Boxed => self.converted(value, Repr::Tuple(vec![Repr::Boxed; patterns.len()].into())),
                    _ => value,
                };
                scope.temporaries += 1;
                let names: Vec<_> = (0..patterns.len()).map(|at| format!("__p{}_{at}", scope.temporaries)).collect();
                scope.text.bind(&names, &value.text);
                for ((pattern, name), repr) in patterns.iter().zip(names).zip(value.repr.parts()) {
                    self.destructure(pattern, Code::new(name, repr.clone()), scope);
                }
            }
        }
    }

    fn bind(&mut self, name: &'a Local, value: Code, scope: &mut Scope) {
        let (variable, value) = (variable_name(name.id), self.declare(name, value));
        scope.text.bind(std::slice::from_ref(&variable), &value);
        let cell = self.variable(name.id);
        if cell.repr != Repr::Cell || scope.releases.binary_search(&name.id).is_err() {
            return;
        }
        self.uses_store = true;
        let needs_guard = content_has_destructor(&name.shape) || (self.may_jump && self.frame.is_none());
        if needs_guard && scope.guards < GUARD_LIMIT {
            scope.guards += 1;
            scope.text.push(&format!("let __s = &mut *__rt::Release::new({variable}, __s);"));
            scope.text.end_batch();
        } else {
            // Without a destructor, nobody can tell if a panic leaves the cell to the store.
            scope.frees.push((name.id, format!("{};", self.free_in_store(cell, &name.shape))));
        }
    }

    /// Gives `name` its representation, and returns the value in that form.
    pub(super) fn declare(&mut self, name: &Local, value: Code) -> String {
        let mut repr = self.refined(&value.repr, &name.shape);
        let is_general = self.plans[name.id.0 as usize].general && repr.owns_data();
        if self.scan.binding(name.id).captured && (is_general || repr.weight() > WEIGHT_LIMIT) {
            repr = self.general(&name.shape);
        }
        let repr = self.as_capture(name.id, repr);
        let text = self.convert(value, &repr);
        self.variables.declare(name.id, repr, Access::Direct);
        text
    }

    /// The form in which closures hold `name`, if they do.
    pub(super) fn as_capture(&self, name: BindingId, repr: Repr) -> Repr {
        if self.scan.binding(name).shared && repr.owns_data() { Repr::Shared(Rc::new(repr)) } else { repr }
    }

    /// A variable as it is, neither copied nor moved.
    pub(super) fn variable(&self, name: BindingId) -> Code {
        let Variable { repr, access } = &self.variables.current[name.0 as usize];
        let text = match access {
            Access::Direct => variable_name(name),
            Access::Address => format!("&__v{}", name.0),
            Access::Indirect => format!("(*__v{})", name.0),
        };
        Code::new(text, repr.clone())
    }

    pub(super) fn is_moved(&self, name: BindingId, place: &Expr) -> bool {
        self.owns(name) && self.scan.moves.is_last_use(place)
    }

    /// Whether the function being lowered may give a variable's value away.
    pub(super) fn owns(&self, name: BindingId) -> bool {
        !self.scan.binding(name).shared && matches!(self.variables.current[name.0 as usize].access, Access::Direct)
    }

    /// Where `path` leads from `name`, which must have that field.
    pub(super) fn place(&self, name: BindingId, path: &[usize]) -> Code {
        let Code { mut text, mut repr } = self.variable(name);
        if let Repr::Shared(inner) = repr {
            (text, repr) = (format!("(*{text})"), Repr::clone(&inner));
        }
        for &index in path {
            (text, repr) = (format!("{text}.{index}"), repr.parts()[index].clone());
        }
        Code { text, repr }
    }

    /// The value of `expr`, which selects `path` from `name`.
    pub(super) fn read(&mut self, name: BindingId, path: &[usize], expr: &Expr) -> Code {
        if let Some(lambda) = self.scan.built_at_mention(name, self.frame.as_ref().map(|frame| frame.lambda)) {
            return self.closure(lambda, expr.span);
        }
        let Code { text, repr } = self.place(name, path);
        self.share(&repr);
        if self.is_copy(&repr) || self.is_moved(name, expr) {
            return Code { text, repr };
        }
        self.note_copy(&repr, &expr.shape, expr.span);
        Code::new(self.copy(&text, &repr), repr)
    }
}

/// The cell that a statement plainly kills, and that its block therefore need not release.
fn surely_killed(stmt: &Stmt) -> Option<BindingId> {
    let (Stmt::Val(_, value) | Stmt::Expr(value)) = stmt else { return None };
    let (ExprKind::Free(cell) | ExprKind::Move(cell) | ExprKind::Take(cell)) = &uncoerced(value).kind else {
        return None;
    };
    if let ExprKind::Name(name) = uncoerced(cell).kind { Some(name) } else { None }
}
