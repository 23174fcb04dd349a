//! Things to do with a list, and with a cell that holds one.

use super::consume::Intent;
use super::control::{Counter, Filling};
use super::shape::Shape;
use super::{Generator, Shaped, choose};
use rt_core::syntax::ast::{Block, Expr, ExprKind, For};

impl Generator {
    pub(super) fn consume_list(&mut self, list: Expr, element: &Shape, intent: Intent) -> Option<Shaped> {
        let (unaimed, uses) = (u32::from(!matches!(intent, Intent::Obtain(_))), u32::from(intent == Intent::Use));
        Some(choose!(self, {
            5 => (self.with_index(list, "get", None), Shape::option(element.clone())),
            8 * unaimed => (self.over_elements(list, element, &mut |this, first| this.round(first, intent))?, Shape::Unit),
            uses => self.measured(list),
        }))
    }

    pub(super) fn consume_list_cell(&mut self, cell: Expr, element: &Shape, intent: Intent) -> Option<Shaped> {
        let uses = u32::from(intent == Intent::Use);
        Some(choose!(self, {
            4 => (self.with_index(cell, "get", None), Shape::option(element.clone())),
            4 => (self.method(cell, "pop", Vec::new()), Shape::option(element.clone())),
            3 => (self.with_index(cell, "remove", None), element.clone()),
            12 * uses => return self.store_element(cell, element).map(|store| (store, Shape::Unit)),
            uses => (self.method(cell, "clear", Vec::new()), Shape::Unit),
            2 * uses => self.measured(cell),
        }))
    }

    pub(super) fn store_element(&mut self, cell: Expr, element: &Shape) -> Option<Expr> {
        let value = self.storable(element)?;
        Some(if self.chance(75) {
            self.method(cell, "push", vec![value])
        } else {
            self.with_index(cell, "set", Some(value))
        })
    }

    fn measured(&mut self, list: Expr) -> Shaped {
        let (name, shape) = if self.chance(70) { ("len", Shape::Int) } else { ("is_empty", Shape::Bool) };
        (self.method(list, name, Vec::new()), shape)
    }

    /// The index is seldom out of range, which would end the run.
    fn with_index(&mut self, list: Expr, name: &str, element: Option<Expr>) -> Expr {
        let index = choose!(self, { 30 => 0, if name == "get" { 15 } else { 3 } => 1, 1 => -1 });
        let arguments = [self.int(index)].into_iter().chain(element).collect();
        self.method(list, name, arguments)
    }

    /// A `for` over any list, mostly of cells.
    pub(super) fn list_loop(&mut self, fill: Filling) -> Option<Expr> {
        let named = self.pick_value(|shape| shape.element().is_some());
        let (list, shape) = named.or_else(|| self.shaped(Shape::list(self.usual_cell()), Self::introduce))?;
        self.over_elements(list, shape.element()?, &mut |this, _| fill(this))
    }

    /// `fill` is told where the names of the pattern begin in the scope.
    fn over_elements(
        &mut self,
        source: Expr,
        element: &Shape,
        fill: &mut dyn FnMut(&mut Self, usize) -> Option<Block>,
    ) -> Option<Expr> {
        let (pattern, body) = self.inside_loop(Counter::None, |this| {
            let first = this.scope.len();
            Some((this.pattern(element.clone(), false), fill(this, first)?))
        })?;
        let body = self.braces(body);
        Some(self.node(ExprKind::For(Box::new(For { pattern, source, end: None, body }))))
    }

    fn round(&mut self, first: usize, intent: Intent) -> Option<Block> {
        let stmts = self.touch_since(first, intent).map(|touch| self.effect(touch)).into_iter().collect();
        Some(self.block_of(stmts, None))
    }
}
