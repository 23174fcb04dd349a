//! Instances: each is a lambda, compiled to a `fn` item for one representation of its captures and arguments.

use super::block::{Access, variable_name};
use super::boxing::list_values;
use super::expr::Position;
use super::repr::Repr;
use super::scan::{Capture, HostId, LambdaId, is_lambda};
use super::{Code, Emitter, list, numbered, tuple};
use rt_core::syntax::ast::BindingId;
use std::collections::HashMap;
use std::mem;
use std::rc::Rc;

/// How many instances a lambda gets before further calls share its general one. This bounds the size of the code, and
/// ends polymorphic recursion.
const INSTANCE_LIMIT: usize = 12;

/// A callee is lowered in the middle of its caller, to learn the representation of its result, only up to this depth.
const NESTING_LIMIT: usize = 96;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Key {
    pub lambda: LambdaId,
    /// The closure, and then the arguments.
    pub inputs: Vec<Repr>,
}

pub struct Instance {
    pub key: Key,
    /// Set when the body is finished, or earlier if a caller cannot wait for that.
    pub result: Option<Repr>,
    /// One for each input.
    pub patterns: Vec<String>,
    pub body: String,
}

/// The entry of a boxed closure: it unboxes the arguments, calls an instance and boxes the result.
pub struct Thunk {
    pub closure: Repr,
    pub body: String,
    pub list_values: String,
}

pub struct Functions {
    pub instances: Vec<Instance>,
    pub thunks: Vec<Thunk>,
    instance_ids: HashMap<Key, usize>,
    thunk_ids: HashMap<Repr, usize>,
    /// By lambda.
    instance_counts: Vec<usize>,
    deferred: Vec<Deferred>,
}

enum Deferred {
    Instance(usize),
    Thunk(usize),
}

/// The function being lowered.
#[derive(Default)]
pub struct Frame {
    pub lambda: LambdaId,
    instance: usize,
    /// Whether it has a self tail call.
    pub loops: bool,
    /// The instance, and its result, of each self tail call that needs another. It is called once the blocks have ended.
    pub exits: Vec<(usize, Repr)>,
    /// What a tail call must do first, to end the blocks around it.
    pub frees: String,
    /// The stack cells of those blocks, and those that it was given.
    pub stack_cells: Vec<BindingId>,
}

impl Frame {
    pub fn enter_tail(&mut self, frees: &str, stack_cells: &[BindingId]) {
        self.frees.insert_str(0, frees);
        self.stack_cells.extend_from_slice(stack_cells);
    }

    pub fn leave_tail(&mut self, frees: &str, stack_cells: &[BindingId]) {
        self.frees.drain(..frees.len());
        self.stack_cells.truncate(self.stack_cells.len() - stack_cells.len());
    }
}

impl Functions {
    pub fn new(lambdas: usize) -> Self {
        Functions {
            instances: Vec::new(),
            thunks: Vec::new(),
            instance_ids: HashMap::new(),
            thunk_ids: HashMap::new(),
            instance_counts: vec![0; lambdas],
            deferred: Vec::new(),
        }
    }

    /// Whether this instance exists or may be made.
    pub fn admits(&self, key: &Key) -> bool {
        self.instance_counts[key.lambda] < INSTANCE_LIMIT || self.instance_ids.contains_key(key)
    }
}

impl Emitter<'_, '_> {
    /// The number of an instance, and the representation of its result.
    pub(super) fn instance(&mut self, key: Key) -> (usize, Repr) {
        let body = self.scan.lambdas[key.lambda].body;
        let next = self.functions.instances.len();
        let id = *self.functions.instance_ids.entry(key.clone()).or_insert(next);
        if id == next {
            self.functions.instance_counts[key.lambda] += 1;
            self.functions.instances.push(Instance { key, result: None, patterns: Vec::new(), body: String::new() });
            // The next list of a curried function must stay known, or its tail calls could not be loops.
            if self.depth < NESTING_LIMIT || is_lambda(body) {
                self.lower_instance(id);
            } else {
                self.functions.deferred.push(Deferred::Instance(id));
            }
        }
        let result = self.functions.instances[id].result.take().unwrap_or_else(|| self.general(&body.shape));
        self.functions.instances[id].result = Some(result.clone());
        (id, result)
    }

    pub(super) fn current_key(&self) -> &Key {
        &self.functions.instances[self.frame.as_ref().expect("a function is being lowered").instance].key
    }

    /// Whether the variable of a host is a reference to it.
    pub(super) fn borrows_host(&self, host: HostId) -> bool {
        self.frame.is_some() && self.current_key().inputs[0].parts().contains(&Repr::Borrowed(Repr::Host(host).into()))
    }

    /// The number of a closure's thunk.
    pub(super) fn thunk(&mut self, closure: &Repr) -> usize {
        self.uses_store = true;
        let Functions { thunks, thunk_ids, deferred, .. } = &mut self.functions;
        *thunk_ids.entry(closure.clone()).or_insert_with(|| {
            deferred.push(Deferred::Thunk(thunks.len()));
            thunks.push(Thunk {
                closure: closure.clone(),
                body: String::new(),
                list_values: list_values("__c.1", closure),
            });
            thunks.len() - 1
        })
    }

    pub(super) fn lower_deferred(&mut self) {
        while let Some(next) = self.functions.deferred.pop() {
            match next {
                Deferred::Instance(id) => self.lower_instance(id),
                Deferred::Thunk(id) => self.lower_thunk(id),
            }
        }
    }

    fn lower_instance(&mut self, id: usize) {
        let key = self.functions.instances[id].key.clone();
        let body = self.scan.lambdas[key.lambda].body;
        let caller = self.frame.replace(Frame { lambda: key.lambda, instance: id, ..Frame::default() });
        let mark = self.variables.mark();
        let (patterns, prologue) = self.declare_inputs(&key);
        let value = self.expr(body, Position::Tail);
        let exits = mem::take(&mut self.frame.as_mut().expect("the frame is still there").exits);
        let joined = exits.iter().fold(value.repr.clone(), |repr, (_, result)| self.join(&repr, result, &body.shape));
        let result = match self.functions.instances[id].result.take() {
            Some(promised) => promised,
            None if joined == Repr::Jump => self.general(&body.shape),
            None => joined,
        };
        let value = self.convert(value, &result);
        let names = numbered("__a", patterns.len());
        let call = |(callee, repr)| Code::new(format!("__f{callee}({} __k, __s)", list(&names)), repr);
        let exits: Vec<_> = exits.into_iter().map(|exit| self.convert(call(exit), &result)).collect();
        self.variables.roll_back(mark);
        let Frame { loops, stack_cells, .. } = mem::replace(&mut self.frame, caller).expect("the frame is still there");
        self.outlive(&result, |cell| stack_cells.contains(cell));
        let instance = &mut self.functions.instances[id];
        instance.result = Some(result);
        if !loops && exits.is_empty() {
            (instance.patterns, instance.body) = (patterns, prologue + &value);
            return;
        }
        let (inputs, round) = (tuple(&names), tuple(patterns));
        let rounds = match loops {
            true => format!("let mut __next = {inputs}; loop {{ let {round} = __next; {prologue} break {value}; }}"),
            false => format!("let {round} = {inputs}; {prologue} {value}"),
        };
        let leave = |body, (exit, call)| format!("let {inputs} = 'exit{exit}: {{ return {{ {body} }}; }}; {call}");
        (instance.patterns, instance.body) = (names, exits.into_iter().enumerate().fold(rounds, leave));
    }

    /// A pattern for each input, and statements that prepare the parameters that will be captured.
    fn declare_inputs(&mut self, key: &Key) -> (Vec<String>, String) {
        let lambda = &self.scan.lambdas[key.lambda];
        let captures = lambda.captures.iter().zip(key.inputs[0].parts()).map(|(capture, repr)| match *capture {
            Capture::Binding(name) => {
                match repr {
                    Repr::Borrowed(value) => self.variables.declare(name, Repr::clone(value), Access::Indirect),
                    _ => self.variables.declare(name, repr.clone(), Access::Direct),
                }
                variable_name(name)
            }
            Capture::Host(host) => format!("__h{host}"),
        });
        let mut patterns = vec![tuple(captures)];
        let mut prologue = String::new();
        for (param, repr) in lambda.params.iter().zip(&key.inputs[1..]) {
            let name = variable_name(param.id);
            let value = match repr {
                Repr::Fresh(content, _) => {
                    self.variables.declare(param.id, Repr::Local(param.id, Rc::clone(content)), Access::Address);
                    self.frame.as_mut().expect("a function is being lowered").stack_cells.push(param.id);
                    format!("{}::new({name})", self.local_type(content))
                }
                _ => self.declare(param, Code::new(&name, repr.clone())),
            };
            if value != name {
                prologue += &format!("let {name} = {value};");
            }
            patterns.push(name);
        }
        (patterns, prologue)
    }

    fn lower_thunk(&mut self, id: usize) {
        let closure = self.functions.thunks[id].closure.clone();
        let Repr::Closure(lambda, _) = closure else { unreachable!("a thunk is made for a closure") };
        self.frame = Some(Frame::default());
        let names = numbered("__a", self.scan.lambdas[lambda].params.len());
        let arguments = names.iter().map(|name| Code::new(name, Repr::Boxed)).collect();
        let result = self.apply_closure(self.callee_at(Code::new("__c.1", closure)), arguments);
        let result = self.convert(result, &Repr::Boxed);
        let take = |(index, name)| format!("let {name} = __rest[{index}].take();");
        let rest: String = names.iter().skip(1).enumerate().map(take).collect();
        self.functions.thunks[id].body = format!("let __k = __c.0; {rest} {result}");
        self.frame = None;
    }
}
