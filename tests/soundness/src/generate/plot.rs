//! Short programs with one subject. A value is made, handed on and exercised; then one thing is killed and another
//! used. A free-form program with a subtle fault nearly always has a plain one too, which hides it.

use super::annotate::Place;
use super::consume::Intent;
use super::scope::{Entry, Kind};
use super::shape::{Shape, Var};
use super::{Generator, Shaped, choose};
use rt_core::syntax::ast::{Block, ExprKind, Stmt};
use std::mem;
use std::rc::Rc;

impl Generator {
    pub(super) fn plotted_snippet(&mut self) -> Block {
        let (draws, clashes) = (self.rng.clone(), self.style.clashes);
        let subject = self.subject(self.usual_cell());
        let is_knot =
            self.style.knots > 0 && matches!(&subject, Shape::Cell(cell) if matches!(cell.1, Shape::Function(..)));
        let cells = self.weighted(if is_knot { &[5, 1] } else { &[0, 2, 3] });
        let mut stmts = self.some_arenas();
        stmts.extend((0..cells).map(|_| self.named_cell()));
        if self.style.aliases > 0 {
            // The same draws give the subject again, with the alias's parameter in place of each cell.
            stmts.push(self.alias(|this, cell| {
                let later = mem::replace(&mut this.rng, draws);
                let shape = this.subject(cell);
                this.rng = later;
                shape
            }));
        }
        let subject =
            if self.sometimes(self.style.data * 5 / 2) { self.data_around(subject, &mut stmts) } else { subject };
        if cells > 0 && self.chance(20) {
            stmts.extend(self.val(Self::detour));
        }
        if self.chance(20) {
            stmts.extend(self.val(|this| this.plot_in_function(&subject)));
            stmts.extend(self.scene(&subject));
        } else {
            stmts.extend(self.plot(&subject));
        }
        self.budget = 0;
        // If a function has killed and used already, one call of it is the whole story.
        if self.style.clashes < clashes && self.chance(75) {
            self.use_the_unused(cells, &mut stmts);
            return self.block_of(stmts, None);
        }
        if self.chance(if is_knot { 10 } else { 40 }) {
            return self.ending(stmts, 70);
        }
        for (intent, shape) in [(Intent::Kill, &self.usual_cell()), (Intent::Use, &subject)] {
            let value = self.pick_value(|other| other == shape).or_else(|| self.pick_value(Shape::can_be_used));
            stmts.extend(value.and_then(|value| self.exhaust(value, intent)).map(|touch| self.effect(touch)));
        }
        self.block_of(stmts, None)
    }

    /// A second way to a cell, which does not name it.
    pub(super) fn detour(&mut self) -> Option<Shaped> {
        let (cell, shape) = self.pick_value(Shape::is_cell)?;
        Some(match self.chance(70) {
            true => (self.node(ExprKind::NewRef(None, Box::new(cell))), Shape::cell(shape)),
            false => {
                (self.node(ExprKind::Lambda(Vec::new(), Box::new(cell))), Shape::Function([].into(), Rc::new(shape)))
            }
        })
    }

    /// The shapes that holes hide in.
    pub(super) fn subject(&mut self, cell: Shape) -> Shape {
        let function = |params: &[&Shape], result: &Shape| {
            Shape::Function(params.iter().copied().cloned().collect(), Rc::new(result.clone()))
        };
        let data = self.style.staple.clone();
        let thunk = function(&[], &data);
        let part = choose!(self, {
            8 => cell.clone(),
            2 => thunk.clone(),
            1 => Shape::cell(cell.clone()),
            1 => Shape::Tuple([cell.clone(), cell.clone()].into()),
            1 => function(&[], &cell),
            1 => function(&[&cell], &data),
        });
        let var =
            Rc::new(Var { name: self.new_text('T'), bound: if self.chance(30) { Shape::Top } else { part.clone() } });
        let open = Shape::Var(var.clone());
        choose!(self, {
                            3 => part,
                            7 => Shape::cell(part),
                            5 => Shape::cell(thunk),
                            3 => Shape::Tuple([part, cell].into()),
                1 => Shape::Tuple([part, cell.clone(), cell.clone(), cell].into()),
                            1 => Shape::Owner(Rc::new(if part.is_cell() { part } else { Shape::cell(data) })),
                            2 => function(&[], &part),
                            4 => function(&[&part], &data),
                            3 => function(&[&part, &cell], &data),
                            2 => function(&[&cell], &part),
                            3 => function(&[&cell], &function(&[&part], &data)),
                            3 => Shape::Generic([var].into(), Rc::new(function(&[&open], &data))),
                            2 => Shape::Generic([var].into(), Rc::new(function(&[&open, &cell], &open))),
        2 => Shape::Generic([var].into(), Rc::new(function(&[&open, &function(&[&open], &open)], &open))),
        1 => Shape::Generic([var].into(), Rc::new(function(&[&open, &function(&[&open, &cell], &cell)], &cell))),
                        })
    }

    pub(super) fn plot(&mut self, subject: &Shape) -> Vec<Stmt> {
        let mut stmts = Vec::new();
        for _ in 0..1 + self.weighted(if subject.is_cell() { &[1, 1] } else { &[9, 1] }) {
            // Deep in debt, a function's body is only its result.
            self.budget = if subject.is_cell() && self.chance(60) { -5 } else { 1 };
            stmts.extend(self.val(|this| {
                let value = this.entrance(subject)?;
                if this.chance(if matches!(subject, Shape::Tuple(_)) { 50 } else { 15 }) {
                    this.handed_on(value)
                } else {
                    Some(value)
                }
            }));
        }
        for _ in 0..1 + self.weighted(if subject.is_cell() { &[2, 6, 3] } else { &[6, 4, 1] }) {
            stmts.extend(self.scene(subject));
        }
        stmts
    }

    /// Often from a block, whose cells the value then outlives, and which may use no others.
    pub(super) fn entrance(&mut self, subject: &Shape) -> Option<Shaped> {
        let cells = self.weighted(if matches!(subject, Shape::Tuple(_)) { &[3, 4, 3] } else { &[7, 3] });
        let outer = (cells > 0 && self.style.declarations == 0 && self.chance(40)).then(|| mem::take(&mut self.scope));
        let value = self.scoped(|this| {
            let mut stmts = Vec::from_iter(this.sometimes(this.style.arenas).then(|| this.named_arena()));
            stmts.extend((0..cells).map(|_| this.named_cell()));
            let value = this.introduce(subject)?;
            let block = this.block_of(stmts, Some(value));
            Some((this.braces(block), subject.clone()))
        });
        self.scope.extend(outer.into_iter().flatten());
        value
    }

    fn scene(&mut self, subject: &Shape) -> Option<Stmt> {
        self.budget = 0;
        // The latest of its names has been through the most.
        let latest = self.scope.iter().rposition(|entry| entry.kind == Kind::Value && entry.shape == *subject);
        let latest =
            latest.filter(|&index| index + 1 == self.scope.len() && self.chance(50)).map(|index| self.mention(index));
        let value = latest.or_else(|| self.pick_value(|shape| shape == subject).filter(|_| self.chance(85)));
        let value = value.or_else(|| self.pick_value(Shape::can_be_used))?;
        if self.chance(45) {
            return self.val(|this| this.handed_on(value));
        }
        match &value.1 {
            Shape::Cell(cell) if !cell.0.is_atom() && self.chance(70) => {
                self.store(value.0, &cell.0).map(|assignment| self.effect((assignment, Shape::Unit)))
            }
            _ => self.val(|this| this.consume(value, Intent::Use)),
        }
    }

    /// The same value, by a route that might lose track of what it reaches.
    pub(super) fn handed_on(&mut self, (value, shape): Shaped) -> Option<Shaped> {
        let expr = choose!(self, {
                    8 => {
                        let shape = if self.chance(15) { self.widened(&shape) } else { shape };
                        let ty = self.written(&shape, Place::Value, self.clues_from_last_mention());
                        return Some((self.node(ExprKind::Ascribe(Box::new(value), Box::new(ty))), shape));
                    },
                    4 => {
                        let function = self.lambda(std::slice::from_ref(&shape), &shape, true)?;
                        self.node(ExprKind::Call(Box::new(function), vec![value]))
                    },
                    2 => {
                        let bound = if self.rng.bool() { Shape::Top } else { shape.clone() };
                        let var = Rc::new(Var { name: self.new_text('T'), bound });
                        let open = Shape::Var(var.clone());
                        let function = self.type_lambda(&[var], &Shape::Function([open.clone()].into(), Rc::new(open)))?;
                        self.node(ExprKind::Call(Box::new(function), vec![value]))
                    },
                    4 + self.style.knots / 20 * u32::from(shape.is_cell()) => { let is_another = |entry: &Entry| entry.kind == Kind::Value && entry.shape == shape && !entry.used;
        let other = self.pick(is_another).map(|index| self.mention(index).0).or_else(|| self.of_shape(&shape))?;
        let condition = self.introduce(&Shape::Bool)?;
                        self.if_else(condition, value, other)
                    },
                    3 * u32::from(shape.is_cell() || self.style.data > 0 && shape.has_cells_to_move()) => self.node(ExprKind::Move(Box::new(value))),
                    1 => return Some(self.boxed((value, shape))),
                });
        Some((expr, shape))
    }

    /// `((x: Ref[Int], ...) => { plot })(...)`, where the cells are parameters that may alias.
    fn plot_in_function(&mut self, subject: &Shape) -> Option<Shaped> {
        let cell = self.usual_cell();
        let shapes =
            choose!(self, { 4 => vec![cell], 2 => vec![cell.clone(), cell], 2 => vec![subject.clone(), cell] });
        let (function, result) = self.inside_function(|this| {
            let params = this.params(&shapes, true);
            let stmts = this.plot(subject);
            let (body, result) = if this.rng.bool() {
                let (value, shape) = this.pick(|entry| entry.kind == Kind::Value).map(|index| this.mention(index))?;
                (this.block_of(stmts, Some(value)), shape)
            } else {
                (this.ending(stmts, 50), Shape::Top)
            };
            let body = this.braces(body);
            Some((this.node(ExprKind::Lambda(params, Box::new(body))), result))
        })?;
        self.budget = 0;
        Some((self.call(function, &shapes, true)?, result))
    }
}
