//! The state of the walk. The other files here add its methods, one family each.

use super::holds::Holds;
use super::index::Index;
use super::value::{Place, Value};
use crate::plan::{
    Closure, Guard, Hold, Layout, Member, Node, Plan, RoutineId, Runs, Spelling, Step, Types, Var, Variable,
};
use crate::span::Span;
use crate::syntax::ast::BindingId;
use crate::typed::{Capture, Expr, FunctionId, Local, Program, Shape};
use once_cell::unsync::OnceCell;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::rc::Rc;

/// Past this many in one scope, names are numbered, so that the search among them stays short.
const BARE_NAME_LIMIT: usize = 500;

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
    /// The place among the plan's Rust types of each that is written, and of the snippet's own.
    pub named: Vec<(Shape, usize)>,
    /// The same for each that the checker has numbered.
    pub inferred: HashMap<u32, usize>,
    /// The recursive types whose payloads are being laid out.
    pub undefined: Vec<usize>,
    /// Whether any function may change a list other than by `push`, once that has been asked.
    pub functions_change_lists: OnceCell<bool>,
    pub members: HashMap<FunctionId, Member>,
    /// For each native, how many closures its Rust type shows.
    pub weights: HashMap<usize, usize>,
    /// The native groups that the walk is in, and whether each has needed a pointer to itself.
    pub knots: Vec<(FunctionId, bool)>,
    /// The expression being lowered.
    pub at: Span,
    /// The number of each outermost function's host.
    pub hosts: HashMap<FunctionId, usize>,
    /// For each `rust` block in a function, the function that is outermost, and its place in that one's host.
    pub hosted: HashMap<*const Expr, (FunctionId, usize)>,
    pub cycles: Cycles,
    pub crossings: Crossings,
    /// How many expressions the walk is in, those of callers included.
    pub depth: usize,
}

/// The routine, the native or the snippet whose body is being lowered.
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
    /// Of a native, the function whose body this is.
    pub member: Option<Member>,
    pub exit: Exit,
    /// How many times the body has left a loop or its round.
    pub jumps: usize,
    /// The variables that last as long as the Rust expression being lowered.
    pub deferred: Vec<Var>,
    /// The names of the variables in scope that are spelt bare, oldest first.
    pub bare_names: Vec<Rc<str>>,
}

/// Where a `return` goes.
#[derive(Default)]
pub struct Exit {
    /// The general one.
    pub result: Option<Layout>,
    pub is_taken: bool,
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
    /// The type arguments of the routines that are being lowered, and of their rounds.
    pub open: Vec<Types>,
    /// By the skeleton of their entries.
    pub known: HashMap<Entry, Vec<(Entry, RoutineId)>>,
    pub counts: HashMap<FunctionId, usize>,
    /// Those that the type list of each generic `def` has been laid out for.
    pub type_arguments: HashMap<FunctionId, HashSet<Types>>,
    /// Those whose bodies are not lowered yet, and whether a caller counts on a general result.
    pub unfinished: HashMap<usize, bool>,
    pub deferred: Vec<(Entry, RoutineId)>,
}

/// What may reach another thread, if the plan has any.
#[derive(Default)]
pub struct Crossings {
    /// What opaque values hold, and whatever else a routine must know to be `Send` and `Sync`.
    pub hidden: Vec<Layout>,
    /// What sides reach where rustc sees the real types.
    pub seen: Vec<Layout>,
    /// The contents of the cells that two sides may read at once. `None` if that may be any cell.
    pub shared: Option<Vec<Layout>>,
}

/// What decides the plan's [`Runs`].
#[derive(Clone, Copy, Default)]
pub struct Cycles {
    pub needs_run: bool,
    pub are_possible: bool,
    pub are_made_in_functions: bool,
    /// Whether a cell that may be in one can move into an older cell.
    pub can_be_swapped: bool,
}

impl Cycles {
    pub fn runs(self, is_called_by_rust: bool) -> Runs {
        match self {
            Cycles { needs_run: false, .. } => Runs::None,
            Cycles { are_possible: false, .. } => Runs::ForChains,
            Cycles { are_made_in_functions: true, can_be_swapped: false, .. } if is_called_by_rust => Runs::PerCall,
            _ => Runs::One,
        }
    }
}

impl<'a> Lowering<'a> {
    pub fn new(program: &'a Program, layouts: Layouts) -> Self {
        let plan = Plan {
            body: Node::UNIT,
            routines: Vec::new(),
            variables: Vec::new(),
            holds: Vec::new(),
            rust_types: Vec::new(),
            carried: Vec::new(),
            copies: Vec::new(),
            uniform_cases: Vec::new(),
            rust_blocks: Vec::new(),
            hosts: Vec::new(),
            natives: Vec::new(),
            named: BTreeMap::new(),
            records: Vec::new(),
            pools: Vec::new(),
            runs: Runs::None,
            is_threaded: false,
            private_cells: HashSet::new(),
        };
        let mut lowering = Lowering {
            program,
            index: Index::of(program),
            layouts,
            plan,
            holds: Holds::new(),
            frame: Frame::default(),
            instances: Instances::default(),
            conversions: HashMap::new(),
            named: Vec::new(),
            inferred: HashMap::new(),
            undefined: Vec::new(),
            functions_change_lists: OnceCell::new(),
            members: HashMap::new(),
            weights: HashMap::new(),
            knots: Vec::new(),
            at: Span::default(),
            hosts: HashMap::new(),
            hosted: HashMap::new(),
            cycles: Cycles::default(),
            crossings: Crossings::default(),
            depth: 0,
        };
        lowering.choose_pools();
        lowering.prepare_for_threads();
        lowering
    }

    pub fn finish(mut self, body: Node) -> Plan {
        let copies = self.required_copies();
        self.plan.carried = self.carried_types();
        self.finish_named();
        self.mark_what_crosses();
        let runs = self.cycles.runs(self.program.export.has_function());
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

    /// Whether rustc sees the real types of the code being lowered.
    pub fn is_inlined(&self) -> bool {
        self.program.ownership.inlining.is_some() && self.frame.rounds.is_empty()
    }

    pub fn variable(&mut self, name: Option<&Local>, layout: &Layout) -> Var {
        let name = name.filter(|name| !name.text.is_empty()).map(|name| (Rc::clone(&name.text), name.span));
        let mut spelling = Spelling::Numbered;
        if let Some((text, _)) = name.as_ref().filter(|_| self.is_inlined())
            && can_be_bare(text)
            && self.frame.bare_names.len() < BARE_NAME_LIMIT
            && !self.frame.bare_names.contains(text)
        {
            self.frame.bare_names.push(Rc::clone(text));
            spelling = Spelling::Bare;
        }
        self.plan.variables.push(Variable { name, spelling, layout: layout.clone() });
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

/// A name with a capital may be one of the user's constants, which a `let` would not hide, or may break a lint.
fn can_be_bare(name: &str) -> bool {
    name.starts_with(char::is_lowercase)
        && !name.contains(char::is_uppercase)
        && !name.contains("__")
        && !matches!(name, "self" | "super" | "crate")
}

/// The place of `item` in `table`, to which it is added if it is new.
pub fn intern<T: Clone + PartialEq>(table: &mut Vec<T>, item: &T) -> usize {
    table.iter().position(|known| known == item).unwrap_or_else(|| {
        table.push(item.clone());
        table.len() - 1
    })
}
