//! Appending to and comparing the content of a `Str` cell, which an expansion may do in place.

use super::shape::Shape;
use super::{Generator, choose};
use rt_core::syntax::ast::{BinaryOp, Expr, Stmt};
use std::rc::Rc;

impl Generator {
    /// Declares a cell if there is none.
    pub(super) fn string_work(&mut self) -> Option<Stmt> {
        let shape = Shape::cell(Shape::Str);
        let Some(index) = self.pick_usable(|entry| entry.shape == shape) else {
            return self.val(|this| this.shaped(shape, Self::introduce));
        };
        self.mention(index);
        let cell = self.scope[index].text.clone();
        let work = if self.chance(60) {
            let joined = self.with_content(&cell, BinaryOp::Add)?;
            (self.write(&cell, joined), Shape::Unit)
        } else {
            let op = if self.rng.bool() { BinaryOp::Eq } else { BinaryOp::Ne };
            (self.with_content(&cell, op)?, Shape::Bool)
        };
        let (work, content) = (self.effect(work), self.read(&cell));
        let shown = self.builtin("print", vec![content]);
        let block = self.block_of(vec![work], Some(shown));
        let whole = self.braces(block);
        Some(self.effect((whole, Shape::Unit)))
    }

    /// Mostly `!cell op other`, where `other` may read or write the same cell.
    fn with_content(&mut self, cell: &Rc<str>, op: BinaryOp) -> Option<Expr> {
        let other = choose!(self, {
            4 => self.of_shape(&Shape::Str)?,
            1 => self.read(cell),
            2 => {
                let (content, value) = (self.introduce(&Shape::Str)?, self.of_shape(&Shape::Str)?);
                let write = (self.write(cell, content), Shape::Unit);
                let stmts = vec![self.effect(write)];
                let block = self.block_of(stmts, Some(value));
                self.braces(block)
            },
        });
        let content = self.read(cell);
        Some(if self.chance(80) { self.binary(op, content, other) } else { self.binary(op, other, content) })
    }
}
