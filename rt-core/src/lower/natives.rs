//! Native functions. Each group is lowered once, where it is written, for the general layouts of its parameters.

use super::lowering::{Exit, Frame, Lowering};
use super::value::{Place, Value};
use crate::plan::{Hold, Layout, Member, Native, Node, Part, Round, Step};
use crate::syntax::ast::BindingId;
use crate::typed::{Capture, Expr, ExprKind, Form, Function, FunctionId};
use std::mem;

/// rustc walks the type of a closure as a tree, with those of the closures that it captures. One whose tree would have
/// more than this many goes behind a `dyn Fn`, as one that calls itself does.
const WEIGHT_LIMIT: usize = 256;

impl<'a> Lowering<'a> {
    /// The Rust closure of a group, or a counted pointer to one that needs that itself.
    pub(super) fn native(&mut self, group: &[&'a Function]) -> Value {
        let first = group[0].id;
        let captured = self.captured(&self.program.ownership.natives[&first]);
        let number = self.declare_native(group, &captured.layout);
        let mut holds: Vec<Hold> = captured.layout.holds().into_iter().map(|hold| self.holds.root(hold)).collect();
        holds.sort_unstable();
        holds.dedup();
        let layout = Layout::Native(number, holds.into());
        let (knot, itself) = self.unnamed(&Layout::counted(layout.clone()));
        self.knots.push((first, false));
        group.iter().for_each(|function| self.lower_member(function, &captured.layout, &itself));
        let mut weight = 1;
        // A native around this one has no weight yet, and is held through its knot.
        let weight_of = |native: &usize| self.weights.get(native).copied().unwrap_or(1);
        captured.layout.visit(&mut |part| weight += if let Layout::Native(it, _) = part { weight_of(it) } else { 0 });
        let has_knot = self.knots.pop().is_some_and(|(_, is_needed)| is_needed) || weight > WEIGHT_LIMIT;
        self.weights.insert(number, if has_knot { 1 } else { weight });
        self.plan.natives[number].knot = has_knot.then_some(knot);
        Value::new(Node::Native(number, Box::new(captured.node)), if has_knot { itself.layout } else { layout })
    }

    /// Its signatures come first, as its bodies may call each other.
    fn declare_native(&mut self, group: &[&Function], captured: &Layout) -> usize {
        let (native, mut parts, mut keeps_borrows) = (self.plan.natives.len(), Vec::<Part>::new(), false);
        for function in group {
            let types = self.with_type_arguments(&self.types_around(function.id), &function.type_params, &[]);
            let inputs: Vec<Layout> = function.params.iter().map(|it| self.general_with(&types, &it.shape)).collect();
            let inputs: Vec<Layout> = inputs.into_iter().map(|input| self.on_any_hold(input)).collect();
            keeps_borrows |= self.keeps_borrows(function, &[captured.parts(), &inputs].concat());
            let result = self.general_with(&types, &function.body.shape);
            let part = parts.iter().position(|part| part.result == result).unwrap_or_else(|| {
                parts.push(Part { inputs: Vec::new(), result, rounds: Vec::new(), has_jumps: false });
                parts.len() - 1
            });
            self.members.insert(function.id, Member { native, part, round: parts[part].inputs.len() });
            parts[part].inputs.push(inputs);
        }
        let borrows_locals = !self.takes_locals() && group.iter().any(|function| function.body.contains(&is_rust_code));
        let (span, captures) = (group[0].body.span, self.variable(None, &Layout::borrowed(captured.clone())));
        self.plan.natives.push(Native {
            span,
            parts,
            captures,
            knot: None,
            borrows_locals,
            keeps_borrows,
            is_hidden: false,
            crosses: false,
            is_method: false,
        });
        native
    }

    /// A cell that is passed need not be counted for that.
    fn on_any_hold(&mut self, general: Layout) -> Layout {
        match general {
            Layout::Pointer(_, cell) if !self.is_forced() => Layout::Pointer(self.holds.fresh(), cell),
            other => other,
        }
    }

    pub(super) fn takes_locals(&self) -> bool {
        self.program.export.has_function() || self.program.class.is_some()
    }

    fn lower_member(&mut self, function: &'a Function, captured: &Layout, itself: &Place) {
        let (member, first) = (self.members[&function.id], self.program.ownership.function(function.id).group.start);
        let Native { captures, ref parts, .. } = self.plan.natives[member.native];
        let (inputs, general) = (parts[member.part].inputs[member.round].clone(), parts[member.part].result.clone());
        let is_alone = parts.len() == 1 && parts[0].inputs.len() == 1;
        let types = self.with_type_arguments(&self.types_around(function.id), &function.type_params, &[]);
        let exit = Exit { result: Some(general.clone()), is_taken: false };
        let outer = mem::replace(&mut self.frame, Frame { types, member: Some(member), exit, ..Frame::default() });

        let mut steps = Vec::new();
        self.frame.slots.insert(Capture::Host(first), Place { is_owned: false, ..itself.clone() });
        let (params, rebinding) = self.bind_params(function, &inputs);
        let held = Place::borrowed(Node::Var(captures).deref(), captured.clone());
        self.open_captures(&self.program.ownership.natives[&first], &held, &mut steps);
        steps.extend(params.iter().copied().map(Step::Identify).chain(rebinding));
        let value = self.expr(&function.body);
        // A Rust closure cannot say that its result borrows from an argument.
        self.frame.homes.extend(inputs.iter().flat_map(Layout::holds));
        self.holds.outlive(&self.frame.homes, &value.layout);

        let is_awaited = self.frame.exit.is_taken || self.knots.last().is_some_and(|(_, is_needed)| *is_needed);
        let keeps_layout = is_alone && !is_awaited && !matches!(value.layout, Layout::Jump | Layout::Never);
        let result = if keeps_layout { value.layout.clone() } else { general };
        let body = self.convert(value, &result).node.after(steps);
        let has_jumped = mem::replace(&mut self.frame, outer).has_jumped;
        let part = &mut self.plan.natives[member.native].parts[member.part];
        part.rounds.push(Round { params, body });
        (part.result, part.has_jumps) = (result, part.has_jumps || has_jumped);
    }

    /// `native` is the place of the function's Rust closure, or of a pointer to that.
    pub(super) fn call_native(&mut self, function: FunctionId, mut native: Place, values: Vec<Value>) -> Value {
        while matches!(native.layout, Layout::Pointer(..)) {
            native = native.target();
        }
        let member = self.members[&function];
        let (inputs, result) =
            (self.inputs_of(member, values), &self.plan.natives[member.native].parts[member.part].result);
        Value::new(Node::CallNative(member, Box::new(native.node), inputs), result.clone())
    }

    /// Functions with different results cannot jump into each other. Nor can they be in a cycle of tail calls.
    pub(super) fn jump_to_native(&mut self, function: FunctionId, values: Vec<Value>, spared: &[BindingId]) -> Value {
        let member = self.members[&function];
        if self.frame.member.is_none_or(|own| own.part != member.part) {
            let native = self.slot(Capture::Host(self.program.ownership.function(function).group.start));
            return self.call_native(function, native, values);
        }
        let passed = Layout::Tuple(self.plan.natives[member.native].parts[member.part].inputs[member.round][..].into());
        self.holds.outlive(&self.frame.homes, &passed);
        self.frame.has_jumped = true;
        Value::new(Node::Jump(member.round, self.inputs_of(member, values), self.guards_of(spared)), Layout::Jump)
    }

    fn inputs_of(&mut self, member: Member, values: Vec<Value>) -> Vec<Node> {
        let inputs = self.plan.natives[member.native].parts[member.part].inputs[member.round].clone();
        values.into_iter().zip(&inputs).map(|(value, input)| self.convert(value, input).node).collect()
    }
}

/// Whether it may mention a Rust local.
fn is_rust_code(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Rust(..) | ExprKind::Foreign(Form::Splice(_), _))
}
