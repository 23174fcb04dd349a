//! Arenas and their cells, and the identity of cells.

use super::consume::Intent;
use super::scope::Kind;
use super::shape::Shape;
use super::{Generator, Shaped, choose};
use rt_core::syntax::ast::{BinaryOp, Expr, ExprKind, Stmt};
use std::rc::Rc;

impl Generator {
    /// What a program with arenas starts with.
    pub(super) fn some_arenas(&mut self) -> Vec<Stmt> {
        let count = if self.style.arenas > 0 { self.weighted(&[1, 6, 2]) } else { 0 };
        (0..count).map(|_| self.named_arena()).collect()
    }

    pub(super) fn named_arena(&mut self) -> Stmt {
        let (text, arena) = (self.new_text('g'), self.node(ExprKind::NewArena));
        self.declare(&text, Kind::Value, Shape::Arena);
        self.plain_val(&text, arena)
    }

    /// Where a new cell or declaration is to be, if anywhere.
    pub(super) fn some_arena(&mut self) -> Option<Rc<str>> {
        if let Some(home) = self.home.clone().filter(|home| self.scope.iter().any(|entry| entry.text == *home)) {
            return self.chance(95).then_some(home);
        }
        if !self.sometimes(2 * self.style.arenas) {
            return None;
        }
        let index = self.pick_usable(|entry| entry.shape == Shape::Arena)?;
        self.mention(index);
        Some(self.scope[index].text.clone())
    }

    pub(super) fn placed(&mut self, cell: Expr, arena: Option<Rc<str>>) -> Expr {
        let Some(arena) = arena.filter(|_| matches!(cell.kind, ExprKind::NewRef(..))) else { return cell };
        let arena = self.variable(&arena);
        self.node(ExprKind::InArena(Box::new(cell), Box::new(arena)))
    }

    pub(super) fn consume_arena(&mut self, arena: Expr, intent: Intent) -> Option<Shaped> {
        let kill = u32::from(intent == Intent::Kill);
        Some(choose!(self, {
            10 => self.cell_in(arena)?,
            40 * kill => (self.builtin("free", vec![arena]), Shape::Unit),
            // Never right, since its cells would keep the old name.
            kill => (self.node(ExprKind::Move(Box::new(arena))), Shape::Arena),
        }))
    }

    /// Only a name can follow `in`.
    fn cell_in(&mut self, arena: Expr) -> Option<Shaped> {
        let (text, stmts) = match &arena.kind {
            ExprKind::Name(name) => (name.text.clone(), Vec::new()),
            _ => {
                let text = self.new_text('g');
                (text.clone(), vec![self.plain_val(&text, arena)])
            }
        };
        let content = self.introduce(&self.style.staple.clone())?;
        let cell = self.node(ExprKind::NewRef(None, Box::new(content)));
        let cell = self.placed(cell, Some(text));
        let block = self.block_of(stmts, Some(cell));
        Some((self.braces(block), self.usual_cell()))
    }

    /// `cell == other`
    pub(super) fn compared(&mut self, cell: Expr, shape: &Shape) -> Option<Shaped> {
        let (op, other) = (self.rng.choice([BinaryOp::Eq, BinaryOp::Ne])?, self.of_shape(shape)?);
        let (left, right) = if self.rng.bool() { (cell, other) } else { (other, cell) };
        Some((self.binary(op, left, right), Shape::Bool))
    }
}
