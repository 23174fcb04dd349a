//! The snippet's value, as Rust gets it.

use super::lowering::Lowering;
use super::value::{Place, Value};
use crate::plan::{self, Layout, Node, Op};
use crate::typed::{Export, FunctionShape, Shape};

impl Lowering<'_> {
    pub(super) fn export(&mut self, value: Value, shape: &Shape, export: &Export) -> Node {
        match (export, shape) {
            (Export::Handle, _) if self.plan.is_threaded => {
                Op::MoveToHandle.of([self.generalize(value, shape).node.deref().borrowed()])
            }
            (Export::Handle, _) => Op::NewHandle.of([self.generalize(value, shape).node]),
            (Export::Function { once, result }, Shape::Function(function)) => {
                self.export_function(value, function, *once, result)
            }
            (Export::Tuple(exports), Shape::Tuple(shapes)) => {
                let mut steps = Vec::new();
                let fields = self.unpack(value, &mut steps).into_iter().zip(&**shapes).zip(exports);
                Node::Tuple(fields.map(|((field, shape), export)| self.export(field, shape, export)).collect())
                    .after(steps)
            }
            (Export::Converted(public), _) => self.generalize(value, public).node,
            _ => self.generalize(value, shape).node,
        }
    }

    fn export_function(&mut self, function: Value, shape: &FunctionShape, once: bool, result: &Export) -> Node {
        let function = Value::new(function.node, self.holds.count(&function.layout));
        let holds_only_data = !function.layout.reaches(is_local);
        let function = if once { function } else { self.shared_by_clones(function) };
        let (var, held) = self.unnamed(&if once { function.layout } else { Layout::borrowed(function.layout) });
        let mut steps = Vec::new();
        let callee: Place = if once { self.temporary(held.moved(), &mut steps) } else { held.target().target() };
        let code =
            self.call_from_rust(callee, shape, |this, value| this.export(value.after(steps), &shape.result, result));
        Node::Export(Box::new(plan::Export { held: (var, function.node), once, holds_only_data, code }))
    }

    fn shared_by_clones(&mut self, function: Value) -> Value {
        if function.layout.is_shareable() {
            return function;
        }
        let share = if function.layout.reaches(is_local) { Op::NewRc } else { Op::NewArc };
        Value::new(share.of([function.node]), Layout::counted(function.layout))
    }
}

/// A function that holds only data can go to another thread.
fn is_local(part: &Layout) -> bool {
    part.is_opaque() || matches!(part, Layout::Cell(_) | Layout::Pointer(..) | Layout::Host(_) | Layout::Native(..))
}
