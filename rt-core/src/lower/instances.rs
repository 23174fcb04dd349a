//! The routines of a function: one for each list of layouts that it is called with, up to a limit.

use super::calls::Arguments;
use super::join::joined;
use super::lowering::{Entry, Exit, Frame, Lowering};
use super::value::{Place, Value};
use crate::plan::{Layout, Node, Round, Routine, RoutineId, Types, Var};
use crate::typed::FunctionId;
use std::mem;
use std::rc::Rc;

/// Past this many routines and rounds of a function, its arguments are general.
const INSTANCE_LIMIT: usize = 64;
/// Past this many routines that differ only in their holds, callers share one, and so count their cells if any does.
const HOLD_VARIANT_LIMIT: usize = 4;
/// Deeper than this, a callee is lowered later and gives a general result, so that the stack stays small.
const NESTING_LIMIT: usize = 96;

impl Entry {
    /// A closure that has no captures is not passed.
    fn closure_input(&self) -> Option<Layout> {
        let closure = Layout::Closure(Rc::clone(&self.closure));
        (!self.closure.captures.is_empty()).then(|| if self.consumes { closure } else { Layout::borrowed(closure) })
    }

    fn inputs(&self) -> Layout {
        Layout::Tuple(self.closure_input().into_iter().chain(self.arguments.iter().cloned()).collect())
    }

    fn skeleton(&self) -> Entry {
        let Layout::Closure(closure) = Layout::Closure(Rc::clone(&self.closure)).skeleton() else { unreachable!() };
        Entry { closure, arguments: self.arguments.iter().map(Layout::skeleton).collect(), ..self.clone() }
    }
}

impl Lowering<'_> {
    /// How a call of a closure starts, and the inputs to give.
    pub(super) fn entry(&mut self, callee: Place, arguments: Arguments) -> (Entry, Vec<Node>) {
        let Layout::Closure(closure) = callee.layout.clone() else { unreachable!("this function is known") };
        let function = self.index.function(closure.function);
        let Arguments { mut values, types } = arguments;
        let mut entry = Entry {
            consumes: callee.is_owned && self.may_consume(&callee.layout) && !closure.captures.is_empty(),
            types: self.with_type_arguments(&closure.types, &function.type_params, &types),
            arguments: values.iter().map(|value| value.layout.clone()).collect(),
            closure,
        };
        let is_at_limit = self.instances.counts.get(&function.id).is_some_and(|count| *count >= INSTANCE_LIMIT);
        if is_at_limit && !self.instances.known.contains_key(&entry.skeleton()) {
            entry.types = self.with_type_arguments(&entry.closure.types, &function.type_params, &[]);
            entry.arguments =
                function.params.iter().map(|param| self.general_with(&entry.types, &param.shape)).collect();
            values = values.into_iter().zip(&entry.arguments).map(|(value, to)| self.convert(value, to)).collect();
        }
        let closure = entry.closure_input().map(|_| if entry.consumes { callee.node } else { callee.reference() });
        (entry, closure.into_iter().chain(values.into_iter().map(|value| value.node)).collect())
    }

    /// Whether a type list that needs no routine may be laid out for these types. It has the limit of one that does.
    pub(super) fn admits_types(&mut self, list: FunctionId, types: &Types) -> bool {
        let known = self.instances.type_arguments.entry(list).or_default();
        known.contains(types) || known.len() < INSTANCE_LIMIT && known.insert(Rc::clone(types))
    }

    /// The routine for an entry, and the layout of its result.
    pub(super) fn instance(&mut self, entry: Entry) -> (RoutineId, Layout) {
        let id = self.known_instance(&entry).unwrap_or_else(|| self.new_instance(entry));
        if let Some(is_awaited) = self.instances.unfinished.get_mut(&id.0) {
            *is_awaited = true;
        }
        (id, self.plan.routines[id.0].result.clone())
    }

    fn known_instance(&mut self, entry: &Entry) -> Option<RoutineId> {
        let (variants, inputs) = (self.instances.known.get(&entry.skeleton())?, entry.inputs());
        let mut roots =
            |inputs: &Layout| inputs.holds().into_iter().map(|hold| self.holds.root(hold)).collect::<Vec<_>>();
        let wanted = roots(&inputs);
        let same = variants.iter().find(|(known, _)| roots(&known.inputs()) == wanted);
        let unfinished = || variants.iter().find(|(_, id)| self.instances.unfinished.contains_key(&id.0));
        let (known, id) = same.or_else(unfinished).or(variants.get(HOLD_VARIANT_LIMIT - 1))?;
        self.holds.unify(&known.inputs(), &inputs);
        Some(*id)
    }

    fn new_instance(&mut self, entry: Entry) -> RoutineId {
        let (id, function) = (RoutineId(self.plan.routines.len()), self.index.function(entry.closure.function));
        let name = self.index.function_name(function.id).map(|name| Rc::clone(&name.text)).filter(|it| !it.is_empty());
        let result = self.general_with(&entry.types, &function.body.shape);
        let name = name.unwrap_or_else(|| "lambda".into());
        self.plan.routines.push(Routine { name, params: Vec::new(), result, body: Node::UNIT });
        self.instances.known.entry(entry.skeleton()).or_default().push((entry.clone(), id));
        self.instances.unfinished.insert(id.0, false);
        *self.instances.counts.entry(function.id).or_default() += 1;
        // A tail call must know what the earlier lists give, and those call nothing.
        if self.depth > NESTING_LIMIT && function.next_list().is_none() {
            self.instances.deferred.push((entry, id));
        } else {
            self.lower_routine(entry, id);
        }
        id
    }

    pub(super) fn lower_deferred(&mut self) {
        while let Some((entry, id)) = self.instances.deferred.pop() {
            self.lower_routine(entry, id);
        }
    }

    /// The round of the present routine that a tail call starts.
    pub(super) fn round(&mut self, entry: Entry) -> usize {
        let (skeleton, inputs) = (entry.skeleton(), entry.inputs());
        self.frame.has_jumped = true;
        self.holds.outlive(&self.frame.homes, &inputs);
        if let Some(index) = self.frame.rounds.iter().position(|round| round.skeleton() == skeleton) {
            self.holds.unify(&self.frame.rounds[index].inputs(), &inputs);
            return index;
        }
        *self.instances.counts.entry(entry.closure.function).or_default() += 1;
        self.frame.rounds.push(entry);
        self.frame.rounds.len() - 1
    }

    fn lower_routine(&mut self, entry: Entry, id: RoutineId) {
        let inputs = entry.inputs();
        let exit = Exit { result: Some(self.plan.routines[id.0].result.clone()), is_taken: false };
        let caller = mem::replace(&mut self.frame, Frame { rounds: vec![entry], exit, ..Frame::default() });
        let (mut params, mut values, open) = (Vec::new(), Vec::new(), self.instances.open.len());
        while let Some(entry) = self.frame.rounds.get(values.len()).cloned() {
            self.instances.open.push(Rc::clone(&entry.types));
            let (vars, value) = self.lower_round(&entry);
            params.push(vars);
            values.push(value);
        }
        self.instances.open.truncate(open);
        // The result is settled before it is converted, as a conversion may call this routine.
        let is_awaited = self.instances.unfinished.remove(&id.0) == Some(true);
        let result = &mut self.plan.routines[id.0].result;
        if !is_awaited && !self.frame.exit.is_taken {
            *result = Some(joined(&values, result)).filter(|it| *it != Layout::Jump).unwrap_or(Layout::Never);
        }
        let result = result.clone();
        let bodies = values.into_iter().map(|value| self.convert(value, &result).node);
        let mut rounds: Vec<Round> =
            params.into_iter().zip(bodies).map(|(params, body)| Round { params, body }).collect();
        let Round { params, body } = if self.frame.has_jumped {
            let params: Vec<Var> = inputs.parts().iter().map(|input| self.variable(None, input)).collect();
            Round { body: Node::Rounds(params.iter().copied().map(Node::Var).collect(), rounds), params }
        } else {
            rounds.swap_remove(0)
        };
        self.frame = caller;
        let routine = &mut self.plan.routines[id.0];
        (routine.params, routine.body) = (params, body);
    }

    fn lower_round(&mut self, entry: &Entry) -> (Vec<Var>, Value) {
        let function = self.index.function(entry.closure.function);
        let (held, closure) = match entry.closure_input() {
            Some(input) => {
                let (var, place) = self.unnamed(&input);
                (Some(var), place.target())
            }
            None => (None, Place::borrowed(Node::Tuple(Vec::new()), Layout::Closure(Rc::clone(&entry.closure)))),
        };
        self.frame.types = Rc::clone(&entry.types);
        self.frame.homes.clear();
        let mut steps = Vec::new();
        self.open_captures(&self.program.ownership.function(function.id).captures, &closure, &mut steps);
        self.frame.function = Some((function.id, closure));
        let (params, rebinding) = self.bind_params(function, &entry.arguments);
        steps.extend(rebinding);
        let value = self.expr(&function.body);
        self.holds.outlive(&self.frame.homes, &value.layout);
        (held.into_iter().chain(params).collect(), value.after(steps))
    }
}
