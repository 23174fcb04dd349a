//! A plot about variance. Two values hold different cells, and one is written through a type that fits both. Then what
//! was written is killed, and looked for in the value under its own type.

use super::annotate::Place;
use super::consume::Intent;
use super::shape::Shape;
use super::{Generator, Shaped, choose};
use rt_core::syntax::ast::{Constructor, Expr, ExprKind, Stmt};
use std::mem;
use std::rc::Rc;

impl Generator {
    /// The scope ends in two cells.
    pub(super) fn plot_of_views(&mut self, stmts: &mut Vec<Stmt>) -> Option<()> {
        let (cells, stored) = ([self.scope.len() - 2, self.scope.len() - 1], self.cell_or_thunk());
        let (values, shape) = match self.chance(35) {
            true => self.made_by_one_function(cells, &stored, stmts),
            false => self.made_in_place(cells, &stored, stmts),
        }?;
        let names = values.map(|value| {
            let text = self.new_text('v');
            stmts.push(self.plain_val(&text, value));
            text
        });
        let view = self.view_of(&names, cells, &shape)?;
        stmts.push(self.without(cells[0], |this| this.written_through(view))?);
        let (victim, first) = (self.mention(cells[1]), self.variable(&names[0]));
        self.budget = 0;
        stmts.push(self.exhaust(victim, Intent::Kill).map(|kill| self.effect(kill))?);
        let found = self.without(cells[1], |this| this.exhaust((first, shape), Intent::Obtain(&stored)))?;
        stmts.push(self.exhaust(found, Intent::Use).map(|touch| self.effect(touch))?);
        Some(())
    }

    /// Makes code that does not mention this entry of the scope.
    fn without<T>(&mut self, index: usize, make: impl FnOnce(&mut Self) -> T) -> T {
        let hidden = mem::replace(&mut self.scope[index].shape, Shape::Unit);
        let made = make(self);
        self.scope[index].shape = hidden;
        made
    }

    fn made_in_place(
        &mut self,
        cells: [usize; 2],
        stored: &Shape,
        stmts: &mut Vec<Stmt>,
    ) -> Option<([Expr; 2], Shape)> {
        let part = if self.chance(65) { stored.clone() } else { Shape::cell(stored.clone()) };
        let shape = if self.style.declarations > 0 && self.chance(40) {
            stmts.extend(self.group_of(1, true, &mut |_, param| Shape::cell(param.unwrap_or_default())));
            self.latest_type_of(stored.clone())
        } else {
            self.data_around(part, stmts)
        };
        let [one, other] = [cells[1], cells[0]].map(|hidden| {
            self.budget = 0;
            self.without(hidden, |this| this.introduce(&shape))
        });
        Some(([one?, other?], shape))
    }

    /// The function declares their type, which may name its parameter.
    fn made_by_one_function(
        &mut self,
        cells: [usize; 2],
        stored: &Shape,
        stmts: &mut Vec<Stmt>,
    ) -> Option<([Expr; 2], Shape)> {
        let outer = mem::take(&mut self.scope);
        let made = self.inside_function(|this| {
            let (params, mut stmts) = (this.params(&[this.usual_cell()], true), Vec::new());
            let shape = this.data_around(Shape::cell(stored.clone()), &mut stmts);
            let value = this.introduce(&shape)?;
            let block = this.block_of(stmts, Some(value));
            let body = Box::new(this.braces(block));
            Some((this.node(ExprKind::Lambda(params, body)), shape))
        });
        self.scope = outer;
        let ((function, shape), text) = (made?, self.new_text('f'));
        stmts.push(self.plain_val(&text, function));
        let call = |cell| {
            let (cell, _) = self.mention(cell);
            self.builtin(&text, vec![cell])
        };
        Some((cells.map(call), shape))
    }

    fn view_of(&mut self, names: &[Rc<str>; 2], cells: [usize; 2], shape: &Shape) -> Option<Shaped> {
        let [one, other] = names.each_ref().map(|name| self.variable(name));
        Some(choose!(self, {
            3 => {
                let clues = self.clues();
                self.mentions.extend(cells.map(|cell| self.scope[cell].text.clone()));
                let ty = self.written(shape, Place::Content, clues);
                (self.node(ExprKind::Ascribe(Box::new(one), Box::new(ty))), shape.clone())
            },
            3 => {
                let condition = self.introduce(&Shape::Bool)?;
                (self.if_else(condition, one, other), shape.clone())
            },
            2 => (self.node(ExprKind::Construct(Constructor::List, vec![one, other])), Shape::list(shape.clone())),
        }))
    }
}
