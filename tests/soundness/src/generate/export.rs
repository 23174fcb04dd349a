//! The end of a snippet that hands handles and functions to Rust.

use super::consume::Intent;
use super::shape::Shape;
use super::{Generator, Shaped, choose};
use rt_core::syntax::ast::{Block, ExprKind, StmtKind};
use std::rc::Rc;

impl Generator {
    /// Gives a snippet another value, in place of its plain one.
    pub(super) fn with_export(&mut self, mut body: Block) -> (Block, Shape) {
        body.stmts.extend(body.tail.take().map(|tail| self.stmt(StmtKind::Expr(*tail))));
        let parts = (0..1 + self.weighted(&[4, 4, 3, 1])).filter_map(|_| self.exported());
        let (mut parts, mut shapes): (Vec<_>, Vec<_>) = parts.unzip();
        let (tail, shape) = match parts.len() {
            0 | 1 => (parts.pop(), shapes.pop().unwrap_or(Shape::Unit)),
            _ => (Some(self.node(ExprKind::Tuple(parts))), Shape::Tuple(shapes.into())),
        };
        (self.block_of(body.stmts, tail), shape)
    }

    pub(super) fn exported(&mut self) -> Option<Shaped> {
        self.budget = 4;
        choose!(self, {
            5 => self.pick_value(|shape| shape.is_exportable() && !shape.is_plain()),
            5 => self.exported_action(),
            6 => {
                let shape = self.export_shape(2);
                self.shaped(shape, Self::of_shape)
            },
        })
    }

    /// A function that puts the snippet's values to work, whatever their shapes.
    fn exported_action(&mut self) -> Option<Shaped> {
        self.inside_function(|this| {
            let shapes: Vec<_> = (0..this.weighted(&[2, 1])).map(|_| this.data_shape(1)).collect();
            let params = this.params(&shapes, true);
            let intent = if this.chance(55) { Intent::Kill } else { Intent::Use };
            let (body, result) = this.touch(intent).filter(|(_, result)| result.is_exportable())?;
            Some((this.node(ExprKind::Lambda(params, Box::new(body))), Shape::Function(shapes.into(), Rc::new(result))))
        })
    }

    fn export_shape(&mut self, depth: u32) -> Shape {
        choose!(self, {
            3 - depth => self.data_shape(1),
            3 => Shape::cell(self.data_shape(1)),
            4 * depth => {
                let params = (0..self.weighted(&[3, 4, 1])).map(|_| self.data_shape(1)).collect();
                Shape::Function(params, Rc::new(self.export_shape(depth - 1)))
            },
            depth.min(1) => Shape::Tuple([self.export_shape(depth - 1), self.export_shape(depth - 1)].into()),
        })
    }
}
