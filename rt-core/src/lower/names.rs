//! Mentions of names, and the closures that capture them.

use super::lowering::{Layouts, Lowering};
use super::value::{Place, Value};
use crate::plan::{Closure, Layout, Node, Step, Types};
use crate::syntax::ast::BindingId;
use crate::typed::{self, Capture, Expr, Function, FunctionId, Use};
use std::rc::Rc;

impl<'a> Lowering<'a> {
    pub(super) fn mention(&mut self, place: &typed::Place) -> Value {
        if let Some(function) = self.built_at_mention(place.name) {
            return self.close(function);
        }
        let found = self.locate(place.name, &place.path);
        if found.is_owned && matches!(place.how, Use::Move | Use::MoveIfAlone) {
            found.moved()
        } else {
            self.copy(&found)
        }
    }

    pub(super) fn built_at_mention(&self, name: BindingId) -> Option<FunctionId> {
        self.program.ownership.built_at_mention(name, self.frame.function.as_ref().map(|function| function.0))
    }

    pub(super) fn locate(&self, name: BindingId, path: &[usize]) -> Place {
        let mut place = self.frame.slots[&Capture::Name(name)].clone();
        if matches!(&place.layout, Layout::Pointer(_, target) if !matches!(**target, Layout::Cell(_))) {
            place = place.target();
        }
        path.iter().fold(place, |place, index| self.part_of(&place, *index))
    }

    /// Where a name has the value of an operand, if the operation can use it there.
    pub(super) fn in_place(&mut self, operand: &Expr) -> Option<Place> {
        let place = operand.uncoerced().place().filter(|place| place.how == Use::Borrow)?;
        let found = match (self.built_at_mention(place.name), &self.frame.function) {
            (Some(named), Some((running, closure))) if named == *running => closure.clone(),
            (Some(named), _) => {
                let Value { node, layout } = self.close(named);
                Place::borrowed(node, layout)
            }
            (None, _) => self.locate(place.name, &place.path),
        };
        (found.layout != Layout::Never).then_some(Place { is_owned: false, ..found })
    }

    /// Where data is at its general layout: with its name if it can be, and otherwise in a new variable.
    pub(super) fn data_at(&mut self, data: &'a Expr, steps: &mut Vec<Step>) -> Place {
        let general = self.general(&data.shape);
        self.in_place(data).filter(|place| place.layout == general).unwrap_or_else(|| {
            let value = self.expr(data);
            let value = self.convert(value, &general);
            self.temporary(value, steps)
        })
    }

    /// The function that is written here.
    pub(super) fn function(&mut self, function: &'a Function) -> Value {
        if function.is_native {
            let Value { node, layout } = Value::tuple([self.native(&[function])]);
            let closure = Closure {
                function: function.id,
                types: self.types_around(function.id),
                captures: layout.parts().into(),
            };
            return Value::new(node, Layout::Closure(Rc::new(closure)));
        }
        let mut steps: Vec<Step> = Vec::new();
        self.declare_host(function.id, &mut steps);
        self.close(function.id).after(steps)
    }

    pub(super) fn close(&mut self, function: FunctionId) -> Value {
        self.close_with(function, self.types_around(function))
    }

    pub(super) fn types_around(&self, function: FunctionId) -> Types {
        self.frame.types[..self.program.ownership.function(function).type_depth].into()
    }

    pub(super) fn close_with(&mut self, function: FunctionId, types: Types) -> Value {
        let Value { node, layout } = self.captured(&self.program.ownership.function(function).captures);
        Value::new(node, Layout::Closure(Rc::new(Closure { function, types, captures: layout.parts().into() })))
    }

    /// Newest first.
    pub(super) fn captured(&mut self, captures: &[Capture]) -> Value {
        let ownership = &self.program.ownership;
        let capture = |capture: &Capture| {
            let slot = self.slot(*capture);
            let can_move = matches!(capture, Capture::Name(name) if !ownership.name(*name).shared);
            if can_move && slot.is_owned { slot.moved() } else { self.copy(&slot) }
        };
        Value::tuple(captures.iter().rev().map(capture))
    }

    pub(super) fn slot(&mut self, capture: Capture) -> Place {
        self.knots.iter_mut().for_each(|(group, is_needed)| *is_needed |= capture == Capture::Host(*group));
        self.frame.slots[&capture].clone()
    }

    /// Gives the captures of the running closure their places.
    pub(super) fn open_captures(&mut self, captures: &[Capture], held: &Place, steps: &mut Vec<Step>) {
        for (index, (capture, layout)) in captures.iter().rev().zip(held.layout.parts()).enumerate() {
            let mut place = Place { node: held.node.clone().field(index), layout: layout.clone(), ..*held };
            // An owned capture stays in its tuple, to be dropped in its turn.
            if let (Capture::Name(name), false) = (capture, held.is_owned) {
                let var = self.variable(Some(self.index.local(*name)), &Layout::borrowed(layout.clone()));
                steps.push(Step::Let(var, place.reference()));
                place.node = Node::Var(var).deref();
            }
            self.frame.slots.insert(*capture, place);
        }
    }

    pub(super) fn is_forced(&self) -> bool {
        self.layouts == Layouts::General
    }
}
