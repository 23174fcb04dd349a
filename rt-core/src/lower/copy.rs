//! Copies. One clones the Rust values in a value, and shares its cells and functions.

use super::lowering::Lowering;
use super::value::{Place, Value};
use crate::plan::{Layout, Node, Op, Term};
use crate::typed::Form;

impl Lowering<'_> {
    pub(super) fn copy(&mut self, place: &Place) -> Value {
        match place.layout {
            Layout::Rust(index) if self.is_inlined() => {
                Value::new(self.copy_in_place(place, index), place.layout.clone())
            }
            _ => self.copy_with(place, Self::copy),
        }
    }

    /// One that asks rustc for no `Clone`. It happens only if an earlier copy has asked for that.
    pub(super) fn late_copy(&mut self, place: &Place) -> Value {
        self.copy_with(place, Self::late_copy)
    }

    fn copy_with(&mut self, place: &Place, copy_part: fn(&mut Self, &Place) -> Value) -> Value {
        let node = match &place.layout {
            Layout::Rust(index) => Op::CopyRust.of([self.copier(*index), place.reference()]),
            layout if layout.is_plain() => place.node.clone(),
            layout if !layout.has_field(Layout::is_rust) => Op::Clone.of([place.reference()]),
            Layout::Tuple(fields) => {
                Node::Tuple((0..fields.len()).map(|index| copy_part(self, &place.field(index)).node).collect())
            }
            _ => self.copy_parts(place, copy_part),
        };
        Value::new(node, place.layout.clone())
    }

    /// A `&mut` is borrowed again.
    fn copy_in_place(&self, place: &Place, rust_type: usize) -> Node {
        let term = |form: Form, operand: Node| {
            Node::Term(Box::new(Term {
                form: Some(form),
                operands: vec![operand],
                layout: Layout::Unit,
                span: self.at,
            }))
        };
        match &self.plan.rust_types[rust_type].written {
            Some(ty) if ty.is_mutable_reference() && place.is_owned => {
                term(Form::Borrow { is_mutable: true }, term(Form::Deref, place.node.clone()))
            }
            _ => term(Form::Copy, place.node.clone()),
        }
    }

    /// Moves what copies of a value must share behind counts. `general` is the layout of its type.
    pub(super) fn copyable(&mut self, value: Value, general: &Layout) -> Value {
        if !value.layout.has_field(is_unique) {
            return value;
        }
        match value.layout.clone() {
            Layout::Tuple(_) => self.map_parts(value, |this, index, field| {
                this.copyable(field, general.parts().get(index).unwrap_or(&Layout::Any))
            }),
            Layout::Choice(_) => self.dispatch(Place::owned(value.node, value.layout), general, |this, it| {
                this.copyable(it.moved(), general)
            }),
            // Only a count can tell which call is the last, and may move the captures.
            Layout::Closure(closure) if self.program.ownership.function(closure.function).gives_away => {
                self.convert(value, general)
            }
            Layout::Closure(closure) => {
                let captures =
                    self.map_parts(value, |this, _, it| if it.layout.is_shareable() { it } else { this.count(it) });
                Value::new(captures.node, closure.holding(captures.layout.parts().into()))
            }
            _ => self.count(value),
        }
    }
}

fn is_unique(layout: &Layout) -> bool {
    matches!(layout, Layout::Cell(_) | Layout::Closure(_) | Layout::Choice(_)) && !layout.is_shareable()
}
