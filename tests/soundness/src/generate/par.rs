//! `par`, and the functions that are its sides.

use super::consume::Intent;
use super::shape::Shape;
use super::{Generator, Shaped, choose};
use rt_core::syntax::ast::ExprKind;
use std::rc::Rc;

/// A function without parameters, and the shape of its result.
pub type Side = Shaped;

impl Generator {
    pub(super) fn any_par(&mut self) -> Option<Shaped> {
        let (one, other) = (self.any_side()?, self.any_side()?);
        Some(self.par(one, other))
    }

    /// In either order.
    pub(super) fn par(&mut self, one: Side, other: Side) -> Shaped {
        let (first, second) = if self.rng.bool() { (one, other) } else { (other, one) };
        (self.builtin("par", vec![first.0, second.0]), Shape::Tuple([first.1, second.1].into()))
    }

    pub(super) fn any_side(&mut self) -> Option<Side> {
        let large = self.spend();
        if self.is_overdrawn() {
            return None;
        }
        let side = choose!(self, {
            8 => None,
            5 => self.pick_value(|shape| result_of_thunk(shape).is_some()).and_then(|thunk| self.side_that_uses(thunk)),
            2 => self.computed_side(),
            1 + 3 * large => self.side_with(Self::any_body),
            1 + 2 * large => {
                let result = self.some_shape(1);
                self.side_with(|this| this.shaped(result, Self::body))
            },
        });
        side.or_else(|| self.side_with(Self::action))
    }

    /// The value itself if it can be a side, or else a lambda that puts it to work.
    pub(super) fn side_that_uses(&mut self, value: Shaped) -> Option<Side> {
        match result_of_thunk(&value.1) {
            Some(result) if self.chance(70) => Some((value.0, result)),
            _ => self.side_with(|this| {
                let intent = this.some_intent();
                this.exhaust(value, intent)
            }),
        }
    }

    pub(super) fn side_with(&mut self, body: impl FnOnce(&mut Self) -> Option<Shaped>) -> Option<Side> {
        let (body, result) = self.inside_function(body)?;
        Some((self.node(ExprKind::Lambda(Vec::new(), Box::new(body))), result))
    }

    /// A function that comes out of a cell, a call or data, before either side starts.
    fn computed_side(&mut self) -> Option<Side> {
        let (result, thunk) = (self.style.staple.clone(), self.usual_thunk());
        let function = match self.pick_value(|shape| *shape != thunk && shape.leads_to(&thunk)) {
            Some(source) => self.exhaust(source, Intent::Obtain(&thunk))?.0,
            None => self.of_shape(&thunk)?,
        };
        Some((function, result))
    }

    /// Any function may come to run in a side, where its lines would have no fixed place in the trace.
    pub(super) fn is_silent(&self) -> bool {
        self.style.pars > 0 && self.is_in_function()
    }
}

pub fn thunk_of(result: Shape) -> Shape {
    Shape::Function([].into(), Rc::new(result))
}

fn result_of_thunk(shape: &Shape) -> Option<Shape> {
    match shape {
        Shape::Function(params, result) if params.is_empty() => Some((**result).clone()),
        _ => None,
    }
}
