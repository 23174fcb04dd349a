//! Plots about data. Each leaves a second way to a cell; then one thing is killed and another used.

use super::consume::Intent;
use super::nominal::Nominal;
use super::par::thunk_of;
use super::scope::Kind;
use super::shape::Shape;
use super::{Generator, Shaped, choose};
use rt_core::syntax::ast::{Block, Stmt};

impl Generator {
    pub(super) fn snippet_of_data(&mut self) -> Block {
        let mut stmts = self.some_arenas();
        stmts.extend([self.named_cell(), self.named_cell()]);
        self.budget = 0;
        if self.chance(40) {
            self.plot_of_views(&mut stmts);
            return self.block_of(stmts, None);
        }
        choose!(self, {
            4 => self.plot_of_parts(&mut stmts),
            1 + self.style.arenas / 10 => self.plot_of_escape(&mut stmts),
            self.style.arenas / 20 => self.plot_of_ring(&mut stmts),
        });
        for intent in [Intent::Kill, Intent::Use] {
            self.budget = 0;
            let is_simple = intent == Intent::Kill && self.chance(60);
            let wanted =
                |shape: &Shape| matches!(shape, Shape::Cell(cell) if cell.1.is_atom()) || *shape == Shape::Arena;
            let value = self.pick_value(|shape| if is_simple { wanted(shape) } else { shape.can_be_used() });
            stmts.extend(value.and_then(|value| self.exhaust(value, intent)).map(|touch| self.effect(touch)));
        }
        self.block_of(stmts, None)
    }

    /// Data that holds `part`. It adds the declarations that this needs.
    pub(super) fn data_around(&mut self, part: Shape, stmts: &mut Vec<Stmt>) -> Shape {
        if self.style.declarations == 0 {
            return self.builtin_of(part);
        }
        stmts.extend(self.declaration(&mut |this, param| match param {
            Some(param) if this.chance(85) => this.holder_of(param),
            _ if this.chance(85) => part.clone(),
            _ => Shape::Int,
        }));
        self.latest_type_of(part)
    }

    /// The type that has just been declared, with this argument if it takes one.
    pub(super) fn latest_type_of(&self, part: Shape) -> Shape {
        let Some(Shape::Data(data)) = self.scope.last().map(|entry| &entry.shape) else { return part };
        let args = data.args.iter().map(|_| part.clone()).collect();
        Shape::Data(Nominal { args, ..data.clone() })
    }

    pub(super) fn usual_thunk(&self) -> Shape {
        thunk_of(self.style.staple.clone())
    }

    pub(super) fn cell_or_thunk(&mut self) -> Shape {
        if self.chance(70) { self.usual_cell() } else { self.usual_thunk() }
    }

    /// A value goes into data and comes out again, where it might look fresh.
    fn plot_of_parts(&mut self, stmts: &mut Vec<Stmt>) -> Option<()> {
        let part = self.cell_or_thunk();
        let shape = self.data_around(part.clone(), stmts);
        stmts.push(self.val(|this| this.entrance(&shape))?);
        for _ in 0..self.weighted(&[2, 3, 2]) {
            self.budget = 0;
            let whole = self.pick_value(|other| *other == shape)?;
            stmts.push(self.val(|this| match this.chance(70) && shape.leads_to(&part) {
                true => this.exhaust(whole, Intent::Obtain(&part)),
                false => this.handed_on(whole),
            })?);
        }
        Some(())
    }

    /// A cell of an arena, or a value of a local type, outlives the names in its type and is then written.
    fn plot_of_escape(&mut self, stmts: &mut Vec<Stmt>) -> Option<()> {
        let escape = self.val(|this| {
            this.scoped(|this| {
                let mut stmts = vec![if this.style.arenas > 0 { this.named_arena() } else { this.named_cell() }];
                this.home = this.scope.last().filter(|it| it.shape == Shape::Arena).map(|it| it.text.clone());
                let part = Shape::cell(this.cell_or_thunk());
                let shape = if this.chance(80) { this.data_around(part, &mut stmts) } else { part };
                let value = this.introduce(&shape);
                this.home = None;
                let block = this.block_of(stmts, Some(value?));
                Some((this.braces(block), shape))
            })
        })?;
        stmts.push(escape);
        let index = self.scope.iter().rposition(|entry| entry.kind == Kind::Value)?;
        let escaped = self.mention(index);
        stmts.push(self.written_through(escaped)?);
        Some(())
    }

    /// Cells of an arena hold closures that mention each other.
    fn plot_of_ring(&mut self, stmts: &mut Vec<Stmt>) -> Option<()> {
        stmts.push(self.named_arena());
        let thunk = self.usual_thunk();
        let holder = Shape::cell(if self.chance(70) { thunk } else { Shape::list(thunk) });
        self.home = self.scope.last().map(|entry| entry.text.clone());
        for _ in 0..2 {
            self.budget = 1;
            stmts.extend(self.val(|this| this.shaped(holder.clone(), Self::introduce)));
        }
        self.home = None;
        for _ in 0..1 + self.weighted(&[2, 1]) {
            let cell = self.pick_value(|shape| *shape == holder)?;
            stmts.push(self.written_through(cell)?);
        }
        Some(())
    }

    pub(super) fn written_through(&mut self, value: Shaped) -> Option<Stmt> {
        self.budget = 1;
        self.exhaust(value, Intent::Store).map(|store| self.effect(store))
    }
}
