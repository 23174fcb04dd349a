//! Plots about `par`. A function that may write is made and hidden; then it runs beside another.

use super::annotate::Place;
use super::consume::Intent;
use super::par::{Side, thunk_of};
use super::scope::Kind;
use super::shape::{Shape, Var};
use super::{Generator, Shaped, choose};
use rt_core::syntax::ast::{Block, ExprKind, Stmt};
use std::rc::Rc;

impl Generator {
    pub(super) fn snippet_of_race(&mut self) -> Block {
        let mut stmts = self.some_arenas();
        stmts.extend((0..1 + self.weighted(&[2, 3])).map(|_| self.named_cell()));
        if self.chance(20) {
            stmts.extend(self.val(Self::detour));
        }
        self.budget = 0;
        choose!(self, {
            2 => {},
            5 => {
                let subject = self.worker(&mut stmts);
                stmts.extend(self.plot(&subject));
            },
            2 => {
                let subject = self.subject(self.usual_cell());
                stmts.extend(self.plot(&subject));
            },
            3 => stmts.extend(self.val(Self::behind_type)),
            3 => stmts.extend(self.def()),
            1 => stmts.extend(self.group().unwrap_or_default()),
        });
        self.budget = 0;
        stmts.extend(if self.chance(25) { self.val(Self::race_in_function) } else { self.val(Self::race) });
        self.budget = 0;
        self.ending(stmts, 5)
    }

    /// The shape of something that can read or write for a side. It adds the declarations that this needs.
    fn worker(&mut self, stmts: &mut Vec<Stmt>) -> Shape {
        let (cell, thunk, data) = (self.usual_cell(), self.usual_thunk(), self.style.staple.clone());
        let taking =
            |params: &[&Shape]| Shape::Function(params.iter().copied().cloned().collect(), Rc::new(data.clone()));
        let var =
            Rc::new(Var { name: self.new_text('T'), bound: if self.rng.bool() { &cell } else { &thunk }.clone() });
        choose!(self, {
            6 => thunk,
            3 => Shape::cell(thunk),
            2 => taking(&[&cell]),
            1 => taking(&[&cell, &cell]),
            2 => taking(&[&thunk]),
            1 => thunk_of(thunk),
            1 => Shape::Function([cell].into(), Rc::new(thunk)),
            1 => Shape::Tuple([thunk.clone(), thunk].into()),
            2 => Shape::Generic([var.clone()].into(), Rc::new(taking(&[&Shape::Var(var)]))),
            1 => Shape::Owner(Rc::new(cell)),
            self.style.lists / 5 => Shape::cell(Shape::list(data)),
            self.style.data / 3 => {
                let part = self.cell_or_thunk();
                self.data_around(part, stmts)
            },
        })
    }

    /// `(() => { ... }: () => Int @read(c))`, or the join of two such functions.
    fn behind_type(&mut self) -> Option<Shaped> {
        let (thunk, clues) = (self.usual_thunk(), self.clues());
        let function = self.introduce(&thunk)?;
        if self.chance(30) {
            let (condition, other) = (self.introduce(&Shape::Bool)?, self.introduce(&thunk)?);
            return Some((self.if_else(condition, function, other), thunk));
        }
        let ty = self.written(&thunk, Place::Value, clues);
        Some((self.node(ExprKind::Ascribe(Box::new(function), Box::new(ty))), thunk))
    }

    /// One side uses the latest value, which has been through the most.
    fn race(&mut self) -> Option<Shaped> {
        let latest = self.latest(|entry| entry.kind == Kind::Value && entry.shape.can_be_used())?;
        let side_on_latest = |this: &mut Self| {
            let value = this.mention(latest);
            this.side_that_uses(value)
        };
        let side = side_on_latest(self)?;
        let other = choose!(self, { 5 => self.side_on_cell(), 2 => side_on_latest(self), 3 => None });
        let other = other.or_else(|| self.any_side())?;
        Some(self.par(side, other))
    }

    fn side_on_cell(&mut self) -> Option<Side> {
        let usual = self.usual_cell();
        let cell = self.pick_value(|shape| *shape == usual || *shape == Shape::Arena)?;
        self.side_with(|this| this.exhaust(cell, Intent::Use))
    }

    /// `((x: Ref[Int], f: () => Int) => par(...))(...)`, where only their types keep the parameters apart.
    fn race_in_function(&mut self) -> Option<Shaped> {
        let shapes: Vec<_> = (0..1 + self.weighted(&[1, 2])).map(|_| self.cell_or_thunk()).collect();
        let (function, result) = self.inside_function(|this| {
            let params = this.params(&shapes, true);
            let (body, result) = this.race()?;
            Some((this.node(ExprKind::Lambda(params, Box::new(body))), result))
        })?;
        self.budget = 0;
        Some((self.call(function, &shapes, true)?, result))
    }
}
