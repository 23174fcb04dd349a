//! The state of the walk. The other files here add its methods, one family each.

use super::holds::Holds;
use super::index::Index;
use super::value::{Place, Value};
use crate::plan::{Closure, Guard, Hold, Layout, Node, Plan, RoutineId, Runs, Step, Types, Var, Variable};
use crate::syntax::ast::BindingId;
use crate::typed::{Capture, Expr, FunctionId, Local, Program, Shape};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layouts {
    Best,
    /// Knows as little as it can. A program must mean the same, and tests check that.
    General,
}

pub struct Lowering<'a> {
    pub program: &'a Program,
    pub index: Index<'a>,
    pub layouts: Layouts,
    /// Its tables, so far.
    pub plan: Plan,
    pub holds: Holds,
    pub frame: Frame,
    pub instances: Instances,
    pub conversions: HashMap<(Layout, Layout), RoutineId>,
    /// The shape of each of the plan's Rust types.
    pub rust_shapes: Vec<Shape>,
    /// The number of each outermost function's host.
    pub hosts: HashMap<FunctionId, usize>,
    /// For each `rust` block in a function, the function that is outermost, and its place in that one's host.
    pub hosted: HashMap<*const Expr, (FunctionId, usize)>,
    pub cycles: Cycles,
    /// How many expressions the walk is in, those of callers included.
    pub depth: usize,
}

/// The routine, or the snippet, whose body is being lowered.
#[derive(Default)]
pub struct Frame {
    /// The closure that is running.
    pub function: Option<(FunctionId, Place)>,
    pub types: Types,
    pub slots: HashMap<Capture, Place>,
    /// Those of the blocks that the walk is in.
    pub homes: Vec<Hold>,
    pub guards: Vec<(BindingId, Guard)>,
    pub loops: usize,
    /// The call of the routine, and then each different tail call.
    pub rounds: Vec<Entry>,
    pub has_jumped: bool,
}

/// The layouts with which a function's body starts.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Entry {
    pub closure: Rc<Closure>,
    pub consumes: bool,
    /// Those of the closure, and then the function's own.
    pub types: Types,
    pub arguments: Vec<Layout>,
}

#[derive(Default)]
pub struct Instances {
    /// By the skeleton of their entries.
    pub known: HashMap<Entry, Vec<(Entry, RoutineId)>>,
    pub counts: HashMap<FunctionId, usize>,
    /// Those that the type list of each generic `def` has been laid out for.
    pub type_arguments: HashMap<FunctionId, HashSet<Types>>,
    /// Those whose bodies are not lowered yet, and whether a caller counts on a general result.
    pub unfinished: HashMap<usize, bool>,
    pub deferred: Vec<(Entry, RoutineId)>,
}

/// What decides the plan's [`Runs`].
#[derive(Default)]
pub struct Cycles {
    pub needs_run: bool,
    pub are_possible: bool,
    pub are_made_in_functions: bool,
    /// Whether a cell that may be in one can move into an older cell.
    pub can_be_swapped: bool,
}

impl<'a> Lowering<'a> {
    pub fn new(program: &'a Program, layouts: Layouts) -> Self {
        let plan = Plan {
            body: Node::UNIT,
            routines: Vec::new(),
            variables: Vec::new(),
            holds: Vec::new(),
            rust_types: Vec::new(),
            copies: Vec::new(),
            uniform_cases: Vec::new(),
            rust_blocks: Vec::new(),
            hosts: Vec::new(),
            runs: Runs::None,
        };
        Lowering {
            program,
            index: Index::of(program),
            layouts,
            plan,
            holds: Holds::new(),
            frame: Frame::default(),
            instances: Instances::default(),
            conversions: HashMap::new(),
            rust_shapes: Vec::new(),
            hosts: HashMap::new(),
            hosted: HashMap::new(),
            cycles: Cycles::default(),
            depth: 0,
        }
    }

    pub fn finish(mut self, body: Node) -> Plan {
        let copies = self.program.ownership.copies.iter().map(|(span, shape)| (*span, self.rust_type(shape))).collect();
        let runs = match self.cycles {
            Cycles { needs_run: false, .. } => Runs::None,
            Cycles { are_possible: false, .. } => Runs::ForChains,
            Cycles { are_made_in_functions: true, can_be_swapped: false, .. } if self.program.export.has_function() => {
                Runs::PerCall
            }
            _ => Runs::One,
        };
        Plan { body, copies, runs, holds: self.holds.solve(), ..self.plan }
    }

    pub fn run(&mut self) -> Node {
        self.cycles.needs_run = true;
        Node::Run
    }

    /// The run, for a cell that it will own.
    pub fn owner_of_cycles(&mut self) -> Node {
        self.cycles.are_possible = true;
        // A conversion is made once, and may be called from anywhere.
        self.cycles.are_made_in_functions |= !self.frame.rounds.is_empty() || !self.conversions.is_empty();
        self.run()
    }

    pub fn variable(&mut self, name: Option<&Local>, layout: &Layout) -> Var {
        let name = name.filter(|name| !name.text.is_empty()).map(|name| (Rc::clone(&name.text), name.span));
        self.plan.variables.push(Variable { name, layout: layout.clone() });
        Var(self.plan.variables.len() - 1)
    }

    /// A new variable without a name, and its place.
    pub fn unnamed(&mut self, layout: &Layout) -> (Var, Place) {
        let var = self.variable(None, layout);
        (var, Place::owned(Node::Var(var), layout.clone()))
    }

    /// Keeps a value until the block of these steps ends.
    pub fn temporary(&mut self, value: Value, steps: &mut Vec<Step>) -> Place {
        let (var, place) = self.unnamed(&value.layout);
        steps.push(Step::Let(var, value.node));
        place
    }

    /// Takes a tuple or a closure apart.
    pub fn unpack(&mut self, value: Value, steps: &mut Vec<Step>) -> Vec<Value> {
        let (vars, places): (Vec<Var>, Vec<Place>) = value.layout.parts().iter().map(|part| self.unnamed(part)).unzip();
        steps.push(Step::Unpack(vars, value.node));
        places.into_iter().map(Place::moved).collect()
    }

    pub fn map_parts(&mut self, value: Value, mut map: impl FnMut(&mut Self, usize, Value) -> Value) -> Value {
        let mut steps = Vec::new();
        let parts = self.unpack(value, &mut steps).into_iter().enumerate();
        Value::tuple(parts.map(|(index, part)| map(self, index, part))).after(steps)
    }
}

/// The place of `item` in `table`, to which it is added if it is new.
pub fn intern<T: Clone + PartialEq>(table: &mut Vec<T>, item: &T) -> usize {
    table.iter().position(|known| known == item).unwrap_or_else(|| {
        table.push(item.clone());
        table.len() - 1
    })
}
