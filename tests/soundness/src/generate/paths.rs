//! Plots about paths. They only kill and use one or two cells, among branches, loops, jumps and calls.

use super::consume::Intent;
use super::scope::Kind;
use super::shape::Shape;
use super::{Generator, Shaped, choose};
use rt_core::syntax::ast::{Block, ExprKind, Stmt};
use std::rc::Rc;

impl Generator {
    pub(super) fn snippet_of_paths(&mut self) -> Block {
        let mut stmts = self.some_arenas();
        stmts.extend((0..self.weighted(&[1, 5, 2])).map(|_| self.named_cell()));
        let cells = self.scope.len();
        self.budget = 0;
        choose!(self, {
            3 => stmts.extend(self.story(3).stmts),
            6 => stmts.extend(self.val(Self::function_of_paths)),
            3 => stmts.extend(self.group().into_iter().flatten()),
        });
        self.budget = 0;
        self.use_the_unused(cells, &mut stmts);
        self.ending(stmts, 15)
    }

    fn function_of_paths(&mut self) -> Option<Shaped> {
        let (cell, data) = (self.usual_cell(), self.style.staple.clone());
        let shapes = if self.chance(25) { vec![cell.clone()] } else { Vec::new() };
        let result = choose!(self, {
            4 => Shape::Unit,
            1 => data.clone(),
            4 => cell,
            1 => Shape::Function([].into(), Rc::new(data)),
        });
        self.inside_function(|this| {
            let params = this.params(&shapes, true);
            this.targets.result = Some(result.clone());
            let mut stmts =
                if this.chance(if result.is_atom() { 20 } else { 75 }) { vec![this.named_cell()] } else { Vec::new() };
            stmts.extend(this.story(3).stmts);
            let tail = if this.rng.bool() { this.introduce(&result) } else { this.of_shape(&result) }?;
            let block = this.block_of(stmts, Some(tail));
            let (body, shape) = (Box::new(this.braces(block)), Shape::Function(shapes.into(), Rc::new(result)));
            Some((this.node(ExprKind::Lambda(params, body)), shape))
        })
    }

    /// Statements, nested no deeper than this.
    pub(super) fn story(&mut self, depth: u32) -> Block {
        self.scoped(|this| {
            let beats = 1 + this.weighted(if depth == 0 { &[1] } else { &[4, 4, 1] });
            let stmts = (0..beats).filter_map(|_| this.beat(depth)).collect();
            this.block_of(stmts, None)
        })
    }

    fn beat(&mut self, depth: u32) -> Option<Stmt> {
        self.budget = 0;
        let (nests, in_loop) = (depth.min(1), u32::from(self.targets.round.is_some()));
        let inner = &mut |this: &mut Self| Some(this.story(depth - 1));
        choose!(self, {
            10 => self.on_a_cell(Intent::Kill),
            10 => self.on_a_cell(Intent::Use),
            self.style.natives / 10 => Some(self.harmless_operation()),
            self.style.operations / 6 => self.rust_statement(),
            2 * nests => Some(self.named_cell()),
            nests * self.style.arenas / 15 => Some(self.named_arena()),
            3 * depth => self.conditional(inner),
            depth * self.style.matches / 5 => self.match_statement(inner),
            depth * (7 - 5 * in_loop) => self.some_loop(inner),
            nests * self.jumpiness() / 2 => self.early_exit(&mut |this| Some(this.story(u32::from(depth > 2)))),
        })
    }

    pub(super) fn kill_and_exit(&mut self) -> Option<Block> {
        let exit = self.early_exit(&mut |this| {
            let kill = this.on_a_cell(Intent::Kill)?;
            Some(this.block_of(vec![kill], None))
        })?;
        Some(self.block_of(vec![exit], None))
    }

    /// It takes no care to spare a cell that it has killed, since the path may have left.
    fn on_a_cell(&mut self, intent: Intent) -> Option<Stmt> {
        let index =
            self.pick(|entry| entry.kind == Kind::Value && (entry.shape.is_cell() || entry.shape == Shape::Arena))?;
        let cell = self.mention(index);
        self.exhaust(cell, intent).map(|touch| self.effect(touch))
    }
}
