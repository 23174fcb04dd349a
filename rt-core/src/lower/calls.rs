//! Calls, instantiations and tail calls.

use super::borrows::takes_a_borrow;
use super::lowering::Lowering;
use super::value::{Place, Value};
use crate::plan::{Layout, Node, Op, Signature, Step};
use crate::syntax::ast::BindingId;
use crate::typed::{Capture, Expr, ExprKind, FunctionId};

/// One list: of values or of types.
pub struct Arguments {
    pub values: Vec<Value>,
    /// Their general layouts. Those that are missing are unknown.
    pub types: Vec<Layout>,
}

/// How much must be known of a callee.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Callee {
    Any,
    /// It leads to a tail call, which jumps into its code.
    Known,
}

impl<'a> Lowering<'a> {
    pub(super) fn call(&mut self, call: &'a Expr) -> Value {
        self.call_of(call, Callee::Any)
    }

    fn call_of(&mut self, call: &'a Expr, need: Callee) -> Value {
        if let Some(closure) = self.named_instantiation(call) {
            return closure;
        }
        if let ExprKind::Call(callee, arguments, _) = &call.kind
            && arguments.iter().any(|argument| argument.form().is_some())
        {
            return self.borrowing_call(callee, arguments, &call.shape);
        }
        if let Some((function, values)) = self.native_operands(call) {
            let native = self.slot(Capture::Host(self.program.ownership.function(function).group.start));
            return self.call_native(function, native, values);
        }
        let mut steps = Vec::new();
        let (callee, arguments) = self.operands(call, need, &mut steps);
        let result = self.general(&call.shape);
        self.apply(callee, arguments, &result).after(steps)
    }

    /// A call that names a native function needs no closure.
    fn native_operands(&mut self, call: &'a Expr) -> Option<(FunctionId, Vec<Value>)> {
        let ExprKind::Call(callee, arguments, _) = &call.kind else { return None };
        let ExprKind::Name(name, _) = callee.uncoerced().kind else { return None };
        let function = self.built_at_mention(name).filter(|function| self.members.contains_key(function))?;
        Some((function, arguments.iter().map(|argument| self.expr(argument)).collect()))
    }

    /// The type list of a generic `def` runs no code, and has no captures but those of the next list.
    fn named_instantiation(&mut self, call: &Expr) -> Option<Value> {
        let ExprKind::Instantiate(callee, shapes) = &call.kind else { return None };
        let ExprKind::Name(name, _) = callee.uncoerced().kind else { return None };
        let generic = self.index.function(self.built_at_mention(name)?);
        let next = generic.next_list()?;
        let given: Vec<Layout> = shapes.iter().map(|shape| self.general(shape)).collect();
        let outer = self.frame.types[..self.program.ownership.function(generic.id).type_depth].into();
        let mut types = self.with_type_arguments(&outer, &generic.type_params, &given);
        if !self.admits_types(generic.id, &types) {
            types = self.with_type_arguments(&outer, &generic.type_params, &[]);
        }
        Some(self.close_with(next.id, types))
    }

    /// The callee is owned if nothing else holds it.
    fn operands(&mut self, call: &'a Expr, need: Callee, steps: &mut Vec<Step>) -> (Place, Arguments) {
        let (callee, values, types) = match &call.kind {
            ExprKind::Call(callee, arguments, _) => (callee, &arguments[..], &[][..]),
            ExprKind::Instantiate(callee, shapes) => (callee, &[][..], &shapes[..]),
            _ => unreachable!("it is a call"),
        };
        let callee = self.callee_as(callee, need, steps);
        let argument = |argument: &'a Expr| {
            let value = self.expr(argument);
            self.within_limit(value, &argument.shape)
        };
        let values = values.iter().map(argument).collect();
        (callee, Arguments { values, types: types.iter().map(|shape| self.general(shape)).collect() })
    }

    pub(super) fn callee(&mut self, callee: &'a Expr, steps: &mut Vec<Step>) -> Place {
        self.callee_as(callee, Callee::Any, steps)
    }

    fn callee_as(&mut self, callee: &'a Expr, need: Callee, steps: &mut Vec<Step>) -> Place {
        let is_forced = self.is_forced() && need == Callee::Any && !takes_a_borrow(&callee.shape);
        let value = match self.in_place(callee) {
            Some(place) if is_forced && matches!(place.layout, Layout::Closure(_)) => self.copy(&place),
            Some(place) => return place,
            None if need == Callee::Known => self.call_of(callee.uncoerced(), need),
            None => self.expr(callee),
        };
        let value = if is_forced { self.generalize(value, &callee.shape) } else { value };
        self.temporary(value, steps)
    }

    /// `result` is the general layout of the call's type.
    pub(super) fn apply(&mut self, callee: Place, arguments: Arguments, result: &Layout) -> Value {
        match callee.layout.clone() {
            Layout::Closure(closure) if self.members.contains_key(&closure.function) => {
                let native = Place::borrowed(callee.node.field(0), closure.captures[0].clone());
                self.call_native(closure.function, native, arguments.values)
            }
            Layout::Closure(_) => {
                let (entry, inputs) = self.entry(callee, arguments);
                let (routine, result) = self.instance(entry);
                Value::new(Node::Call(routine, self.at, inputs), result)
            }
            Layout::Choice(_) => {
                let (Arguments { values, types }, mut steps) = (arguments, Vec::new());
                let values: Vec<Place> = values.into_iter().map(|value| self.temporary(value, &mut steps)).collect();
                let call = |this: &mut Self, case: Place| {
                    let values = values.iter().cloned().map(Place::moved).collect();
                    this.apply(case, Arguments { values, types: types.clone() }, result)
                };
                self.dispatch(callee, result, call).after(steps)
            }
            Layout::Function(signature) => self.apply_unknown(callee, &signature, arguments.values),
            _ => {
                let mut steps = Vec::new();
                let any = if callee.is_owned { callee.moved() } else { self.copy(&callee) };
                let function = Value::new(Op::UnboxFunction.of([any.node]), Layout::function(Layout::Any, Layout::Any));
                let function = self.temporary(function, &mut steps);
                self.apply(function, arguments, result).after(steps)
            }
        }
    }

    fn apply_unknown(&mut self, callee: Place, signature: &Signature, arguments: Vec<Value>) -> Value {
        let argument = self.convert(Value::packed(arguments), &signature.param).node;
        let node = match callee.is_owned && self.may_consume(&callee.layout) {
            true => Op::ConsumeFunction.of([callee.node, argument, self.run()]),
            false => Op::CallFunction.of([callee.reference(), argument, self.run()]),
        };
        Value::new(node, signature.result.clone())
    }

    pub(super) fn tail_call(&mut self, call: &'a Expr, spared: &[BindingId]) -> Value {
        if let Some((function, values)) = self.native_operands(call) {
            return self.jump_to_native(function, values, spared);
        }
        let mut steps = Vec::new();
        let (mut callee, arguments) = self.operands(call, Callee::Known, &mut steps);
        // Only a closure that this round was lent can be lent to the next.
        if let (Layout::Closure(closure), false) = (&callee.layout, callee.is_owned)
            && !matches!(&self.frame.function, Some((running, held)) if *running == closure.function && !held.is_owned)
        {
            let own = self.close(closure.function);
            callee = self.temporary(own, &mut steps);
        }
        let (entry, inputs) = self.entry(callee, arguments);
        let round = self.round(entry);
        Value::new(Node::Jump(round, inputs, self.guards_of(spared)), Layout::Jump).after(steps)
    }
}
