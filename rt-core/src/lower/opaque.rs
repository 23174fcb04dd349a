//! Values that hide what they hold: a `Top`, and a function whose code is not known.

use super::calls::Arguments;
use super::lowering::Lowering;
use super::value::{Place, Value};
use crate::plan::{Layout, Node, Op, Signature};

impl Lowering<'_> {
    /// Frees a layout of the stack, as what hides it has no lifetime but the run's.
    pub(super) fn detach(&mut self, layout: &Layout) -> Layout {
        layout.visit(&mut |part| match part {
            Layout::Host(host) => self.plan.hosts[*host].is_hidden = true,
            Layout::Native(native, _) => self.plan.natives[*native].is_hidden = true,
            _ => {}
        });
        self.holds.count(layout)
    }

    /// Whether a `Top` must keep such a value. A host owns Rust locals only in a snippet that returns a function.
    pub(super) fn must_keep(&self, layout: &Layout) -> bool {
        match self.program.export.has_function() {
            true => layout.may_destruct(),
            false => layout.may_link() || layout.reaches(Layout::is_rust),
        }
    }

    pub(super) fn hide(&mut self, value: Value) -> Node {
        if !self.must_keep(&value.layout) {
            return value.then(Op::EmptyTop.of([]));
        }
        self.detach(&value.layout);
        self.crossings.hidden.push(value.layout);
        Op::NewTop.of([value.node, self.run()])
    }

    /// Gives any function the layout of an unknown one with this signature.
    pub(super) fn erase(&mut self, function: Value, signature: &Signature) -> Node {
        let Value { node, layout } = function;
        self.crossings.hidden.push(layout.clone());
        let call = self.entry_point(&Layout::borrowed(layout.clone()), signature);
        if self.may_consume(&layout) {
            let consume = self.entry_point(&layout, signature);
            Op::ConsumingFunction.of([node, call, consume, self.run()])
        } else if layout.may_link() {
            Op::LinkedFunction.of([node, call, self.run()])
        } else {
            Op::NewFunction.of([node, call])
        }
    }

    /// Whether it makes a difference to a call that nothing else holds the function.
    pub(super) fn may_consume(&self, function: &Layout) -> bool {
        let ownership = &self.program.ownership;
        match function {
            Layout::Closure(closure) => ownership.function(closure.function).consumes,
            Layout::Choice(cases) => cases.iter().any(|case| self.may_consume(case)),
            _ => ownership.functions.iter().any(|closure| closure.consumes),
        }
    }

    fn entry_point(&mut self, function: &Layout, signature: &Signature) -> Node {
        self.lambda([function, &signature.param], true, |this, [function, argument]| {
            let result = this.apply_packed(function.target(), argument.moved(), &signature.result);
            this.convert(result, &signature.result).node
        })
    }

    /// A call with the one argument that stands for a list of them.
    fn apply_packed(&mut self, callee: Place, packed: Value, result: &Layout) -> Value {
        let arity = match callee.layout.parts().first().filter(|_| matches!(callee.layout, Layout::Choice(_))) {
            Some(first) => self.arity(first),
            None => self.arity(&callee.layout),
        };
        let mut steps = Vec::new();
        let values = match arity {
            0 => Vec::new(),
            1 => vec![packed],
            _ if matches!(packed.layout, Layout::Tuple(_)) => self.unpack(packed, &mut steps),
            _ => {
                let fields = self.convert(packed, &Layout::Tuple(vec![Layout::Any; arity].into()));
                self.unpack(fields, &mut steps)
            }
        };
        self.apply(callee, Arguments { values, types: Vec::new() }, result).after(steps)
    }

    fn arity(&self, function: &Layout) -> usize {
        if let Layout::Closure(closure) = function { self.index.function(closure.function).params.len() } else { 1 }
    }
}
