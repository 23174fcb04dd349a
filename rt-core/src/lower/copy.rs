//! Copies. One clones the Rust values in a value, and shares its cells and functions.

use super::lowering::Lowering;
use super::value::{Place, Value};
use crate::plan::{Layout, Node, Op};

impl Lowering<'_> {
    pub(super) fn copy(&mut self, place: &Place) -> Value {
        let node = match &place.layout {
            Layout::Rust(index) => Op::CopyRust.of([Node::Copier(*index), place.reference()]),
            Layout::Tuple(fields) if place.layout.has_field(Layout::is_rust) => {
                Node::Tuple((0..fields.len()).map(|index| self.copy(&place.field(index)).node).collect())
            }
            layout if layout.is_plain() => place.node.clone(),
            _ => Op::Clone.of([place.reference()]),
        };
        Value::new(node, place.layout.clone())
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
