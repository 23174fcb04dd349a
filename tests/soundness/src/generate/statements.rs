//! Statements, blocks and the snippet as a whole.

use super::annotate::Place;
use super::consume::Intent;
use super::nominal::Nominal;
use super::scope::Kind;
use super::shape::{Shape, Var, arguments};
use super::{Generator, Shaped, choose};
use rt_core::syntax::ast::{Alias, Block, ExprKind, Pattern, Stmt, StmtKind, TypeParam};
use std::rc::Rc;

impl Generator {
    /// A few cells, some definitions, and a use of each.
    pub(super) fn snippet(&mut self) -> Block {
        let mut stmts = self.declarations();
        self.budget = 3;
        self.use_the_unused(0, &mut stmts);
        self.ending(stmts, 35)
    }

    pub(super) fn declarations(&mut self) -> Vec<Stmt> {
        let mut stmts = self.some_arenas();
        stmts.extend((0..self.weighted(&[1, 5, 5, 1])).map(|_| self.named_cell()));
        stmts.extend(self.some_declarations());
        while self.budget > 0 {
            stmts.extend(self.statements(1));
        }
        stmts
    }

    pub(super) fn named_cell(&mut self) -> Stmt {
        let text = self.new_text('c');
        let cell = match self.style.staple.clone() {
            Shape::Int => {
                let content = self.int(self.names.into());
                self.node(ExprKind::NewRef(None, Box::new(content)))
            }
            staple => self.rust_cell(&staple),
        };
        let arena = self.some_arena();
        let cell = self.placed(cell, arena);
        self.declare(&text, Kind::Value, self.usual_cell());
        self.plain_val(&text, cell)
    }

    /// Perhaps a kill, and then a look at what is left. Its value is plain data.
    pub(super) fn ending(&mut self, mut stmts: Vec<Stmt>, kill_percent: u32) -> Block {
        if self.chance(kill_percent) {
            stmts.extend(self.touch(Intent::Kill).map(|kill| self.effect(kill)));
        }
        let mut looks: Vec<_> = (0..1 + self.weighted(&[12, 3, 1])).filter_map(|_| self.touch(Intent::Use)).collect();
        stmts.extend(looks.extract_if(.., |look| !look.1.is_plain()).map(|look| self.effect(look)));
        if self.sometimes(2 * self.style.data) {
            looks.extend(self.pick_value(|shape| shape.form().is_some() && shape.is_printable()));
        }
        let mut looks: Vec<_> = looks.into_iter().map(|look| look.0).collect();
        let tail = if looks.len() > 1 { Some(self.node(ExprKind::Tuple(looks))) } else { looks.pop() };
        self.block_of(stmts, tail)
    }

    /// Calls each function declared since `start` that nothing mentions, and names the result for later.
    pub(super) fn use_the_unused(&mut self, start: usize, stmts: &mut Vec<Stmt>) {
        let mut index = start;
        while index < self.scope.len() && !self.is_overdrawn() {
            let (text, newer) = (&self.scope[index].text, &self.scope[index + 1..]);
            let is_visible = newer.iter().all(|entry| entry.text != *text);
            let entry = &self.scope[index];
            let is_function = matches!(entry.shape, Shape::Function(..) | Shape::Generic(..));
            if is_visible && is_function && entry.kind == Kind::Value && !entry.used {
                let function = self.mention(index);
                stmts.extend(self.val(|this| this.consume(function, Intent::Use)));
            }
            index += 1;
        }
    }

    pub(super) fn block(
        &mut self,
        statements: usize,
        tail: impl FnOnce(&mut Self) -> Option<Shaped>,
    ) -> Option<(Block, Shape)> {
        self.scoped(|this| {
            let start = this.scope.len();
            let extra = if statements > 0 && this.budget > 0 { this.weighted(&[5, 3, 1]) } else { 0 };
            let mut stmts: Vec<_> = (0..statements + extra).flat_map(|_| this.statements(4)).collect();
            if this.chance(50) {
                this.use_the_unused(start, &mut stmts);
            }
            let (tail, shape) = tail(this)?;
            Some((this.block_of(stmts, Some(tail)), shape))
        })
    }

    /// One statement, or a run of `def`s or of declarations.
    fn statements(&mut self, activity: u32) -> Vec<Stmt> {
        if self.budget > 0 && self.sometimes(self.style.groups / activity) {
            self.budget -= 1;
            return if self.chance(65) { self.group() } else { self.reversed_defs() }.unwrap_or_default();
        }
        if self.budget > 0 && self.sometimes(self.style.declarations) {
            return self.any_declaration();
        }
        self.statement(activity).into_iter().collect()
    }

    /// `activity` weighs uses and kills against declarations.
    fn statement(&mut self, activity: u32) -> Option<Stmt> {
        let large = self.spend();
        if self.is_overdrawn() {
            return None;
        }
        choose!(self, {
            3 + 37 * large => self.val(Self::any),
            3 * activity * large => self.val(|this| this.shaped(this.usual_cell(), Self::introduce)),
            large * self.style.functions * 2 / (1 + activity) => self.def(),
            12 * activity => self.action().map(|action| self.effect(action)),
            self.style.nested_cells / 2 => self.store_something(),
            large * self.style.branches / 2 => self.conditional(&mut Self::unit_block),
            large * self.style.matches => self.match_statement(&mut Self::unit_block),
            large * self.style.loops => self.some_loop(&mut Self::unit_block),
            u32::from(self.budget > -8) * self.jumpiness() => self.early_exit(&mut Self::unit_block),
            large * self.style.aliases => Some(self.alias(|this, _| this.some_shape(2))),
            activity.min(2) * self.style.lending => self.lending(),
            self.style.divergence / 4 => self.risky_branch(&Shape::Unit).map(|risk| self.effect((risk, Shape::Unit))),
            self.style.operations => self.rust_statement(),
            self.style.strings => self.string_work(),
            large * self.style.staging / 4 => self.staged_call().map(|call| self.effect(call)),
            large * self.style.stored_functions * 2 => self.unknown_call().map(|call| self.effect(call)),
            large * self.style.stored_functions => self.val(Self::knot),
            large * self.style.lists / 5 => self.list_loop(&mut Self::unit_block).map(|each| self.stmt(StmtKind::Expr(each))),
            self.style.arenas / 5 => Some(self.named_arena()),
            u32::from(self.budget > -4) * self.style.pars => self.val(Self::any_par),
        })
    }

    /// Uses or kills something in scope.
    pub(super) fn action(&mut self) -> Option<Shaped> {
        let intent = if self.chance(6) { Intent::Kill } else { self.some_intent() };
        self.touch(intent).or_else(|| self.shaped(Shape::Int, Self::introduce))
    }

    pub(super) fn touch(&mut self, intent: Intent) -> Option<Shaped> {
        let pick = if intent == Intent::Kill { Self::pick_victim } else { Self::pick_value };
        let value = pick(self, Shape::can_be_used)?;
        self.exhaust(value, intent)
    }

    /// Printing makes the order of effects visible to the comparison with rustc.
    pub(super) fn effect(&mut self, (expr, shape): Shaped) -> Stmt {
        if self.is_silent() {
            return self.stmt(StmtKind::Expr(expr));
        }
        if shape.is_data() && !shape.is_plain() && self.sometimes(2 * self.style.rust) {
            let (look, _) = self.lent((expr, shape), &Shape::Unit);
            return self.stmt(StmtKind::Expr(look));
        }
        // A line right after a `free` or an assignment shows whether the content was dropped at once.
        let printed = shape.is_plain() && self.chance(if shape == Shape::Unit { 3 + self.style.rust } else { 40 });
        let expr = if printed { self.builtin("print", vec![expr]) } else { expr };
        self.stmt(StmtKind::Expr(expr))
    }

    fn store_something(&mut self) -> Option<Stmt> {
        let holds_tracked = |shape: &Shape| matches!(shape, Shape::Cell(cell) if !cell.0.is_plain());
        let (cell, Shape::Cell(content)) = self.pick_value(holds_tracked)? else { return None };
        let assignment = self.assign(cell, &content.0)?;
        Some(self.stmt(StmtKind::Expr(assignment)))
    }

    pub(super) fn val(&mut self, make: impl FnOnce(&mut Self) -> Option<Shaped>) -> Option<Stmt> {
        let clues = self.clues();
        let (value, mut shape) = make(self)?;
        let typed = self.chance(self.style.annotations);
        if typed && self.chance(self.style.subtyping * 3) {
            shape = self.widened(&shape);
        }
        let ty = typed.then(|| Box::new(self.written(&shape, Place::Value, clues)));
        let (value, ty) = match value.kind {
            ExprKind::Ascribe(value, written) if !typed && self.sometimes(2 * self.style.rust) => {
                (*value, Some(written))
            }
            _ => (value, ty),
        };
        let pattern = self.pattern(shape, true);
        Some(self.stmt(StmtKind::Val { pattern, ty, value }))
    }

    pub(super) fn widened(&mut self, shape: &Shape) -> Shape {
        match shape {
            Shape::Var(var) => var.bound.clone(),
            Shape::Tuple(parts) => {
                Shape::Tuple(parts.iter().map(|p| if self.rng.bool() { self.widened(p) } else { p.clone() }).collect())
            }
            Shape::Cell(cell) if self.chance(60) => Shape::Cell(Rc::new((Shape::Nothing, cell.1.clone()))),
            Shape::Cell(cell) => Shape::Cell(Rc::new((cell.0.clone(), self.widened(&cell.1)))),
            // Never right, since an owning cell must not be read as an ordinary one.
            Shape::Owner(owned) => Shape::Cell(Rc::new((Shape::Nothing, (**owned).clone()))),
            Shape::Function(params, result) => Shape::Function(params.clone(), Rc::new(self.widened(result))),
            Shape::Generic(vars, function) if matches!(**function, Shape::Function(..)) => {
                function.substitute(vars, &arguments(vars, || self.usual_cell()))
            }
            // Never right either, since a label sets data apart from a tuple.
            Shape::Data(data) if data.parts(0).len() > 1 && self.chance(30) => Shape::Tuple(data.parts(0).into()),
            Shape::Data(data) if !data.args.is_empty() => {
                Shape::Data(Nominal { args: data.args.iter().map(|arg| self.widened(arg)).collect(), ..data.clone() })
            }
            _ => Shape::Top,
        }
    }

    pub(super) fn pattern(&mut self, shape: Shape, may_shadow: bool) -> Pattern {
        if let Shape::Tuple(parts) = &shape
            && self.chance(55)
        {
            return Pattern::Tuple(parts.iter().map(|part| self.pattern(part.clone(), false)).collect(), self.span());
        }
        if let Shape::Data(data) = &shape
            && self.has_pattern(data, false)
            && self.chance(25)
        {
            return self.variant_pattern(data, 0, |this, part| this.pattern(part.clone(), false));
        }
        if self.chance(2) {
            return Pattern::Wildcard(self.span());
        }
        let shadows = may_shadow && self.chance(3);
        let shadowed = shadows.then(|| self.pick(|entry| entry.text.starts_with(['c', 'v']))).flatten();
        let text = shadowed.map(|index| self.scope[index].text.clone()).unwrap_or_else(|| self.new_text('v'));
        self.declare(&text, Kind::Value, shape);
        Pattern::Name(self.name(&text))
    }

    /// `make` is given the alias's parameter, or else a cell.
    pub(super) fn alias(&mut self, make: impl FnOnce(&mut Self, Shape) -> Shape) -> Stmt {
        let text = self.new_text('A');
        let var = self.chance(60).then(|| Rc::new(Var { name: self.new_text('T'), bound: Shape::Top }));
        let (params, ty, shape) = self.scoped(|this| {
            let declare = |var: &Rc<Var>| {
                this.declare(&var.name, Kind::TypeVar, Shape::Var(var.clone()));
                TypeParam { name: this.name(&var.name), qualifier: None, fresh: false, bound: None }
            };
            let params = var.iter().map(declare).collect();
            let shape = make(this, var.clone().map_or(this.usual_cell(), Shape::Var));
            (params, this.unqualified(&shape, this.clues()), shape)
        });
        self.declare(&text, Kind::Alias(var), shape);
        let name = self.name(&text);
        self.stmt(StmtKind::Alias(Rc::new(Alias { name, params, ty })))
    }
}
