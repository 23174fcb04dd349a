//! Rust code that calls, clones, updates, reads and drops the parts of a snippet's value, in a seeded order.
//!
//! Each statement is run in the interpreter as it is written, so the driver knows which calls panic and which
//! handles are the same cell.

use super::code::{Datum, list};
use super::feature::Feature;
use super::host::{Host, Ran, Stop, stuck};
use super::loan::Loan;
use super::reach::reach;
use crate::generate::{Generated, Shape};
use fastrand::Rng;
use rt_core::interpret::{Location, Machine, Value};
use rt_core::span::Span;
use rt_core::syntax::ast::Program;
use rt_core::typed::Export;

pub struct Driver<'d, 'p> {
    machine: &'d mut Machine<'p>,
    host: &'d mut Host<'p>,
    rng: Rng,
    /// The whole snippet's, for what the interpreter reports.
    span: Span,
    /// The names of the methods, if the program is a class.
    methods: Vec<&'p str>,
    /// The handles and functions that can be used here.
    variables: Vec<Variable<'d, 'p>>,
    names: u32,
    code: String,
}

#[derive(Clone)]
struct Variable<'d, 'p> {
    name: String,
    value: Value<'p>,
    role: Role<'d>,
    holding: Holding,
    /// How many calls of `update` are around its declaration.
    depth: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Holding {
    Alone,
    /// A method of the object, which goes with all the others.
    Method,
    /// What a function from a method gives. If it is a function too, it is not `Clone`.
    Boxed,
}

#[derive(Clone, Copy)]
enum Role<'d> {
    Handle { location: Location, content: &'d Shape },
    Function { params: &'d [Shape], result: &'d Shape, export: &'d Export, once: bool },
}

impl Variable<'_, '_> {
    fn is_clone(&self) -> bool {
        match self.role {
            Role::Handle { .. } => true,
            Role::Function { once, .. } => !once && self.holding == Holding::Alone,
        }
    }
}

impl<'d, 'p> Driver<'d, 'p> {
    pub fn new(machine: &'d mut Machine<'p>, host: &'d mut Host<'p>, generated: &'p Generated) -> Driver<'d, 'p> {
        let (rng, span) = (Rng::with_seed(!generated.seed).fork(), generated.program.body.span);
        let Program { body, class, .. } = &generated.program;
        let methods = body.stmts.iter().filter(|stmt| class.iter().any(|class| class.methods.contains(&stmt.span)));
        let methods = methods.filter_map(|stmt| Some(&*stmt.def()?.name.text)).collect();
        Driver { machine, host, rng, span, methods, variables: Vec::new(), names: 0, code: String::new() }
    }

    pub fn drive(mut self, value: Value<'p>, shape: &'d Shape, export: &'d Export) -> Ran<'p, String> {
        match (&value, shape, export) {
            (Value::Tuple(values), Shape::Tuple(shapes), Export::Tuple(exports)) if !self.methods.is_empty() => {
                let parts = self.methods.clone().into_iter().zip(values.iter()).zip(shapes.iter().zip(exports));
                for ((name, value), (shape, export)) in parts {
                    self.receive(format!("value.{name}"), Holding::Method, value.clone(), shape, export)?;
                }
            }
            _ => self.receive("value".into(), Holding::Alone, value, shape, export)?,
        }
        for _ in 0..self.rng.u32(2..14) {
            self.statement()?;
        }
        self.rng.shuffle(&mut self.variables);
        while let Some(variable) = self.variables.pop() {
            self.discard(&variable);
        }
        Ok(self.code)
    }

    fn line(&mut self, line: &str) {
        self.code.extend([&"    ".repeat(self.host.lent.len()), line, "\n"]);
    }

    fn new_name(&mut self) -> String {
        self.names += 1;
        format!("r{}", self.names)
    }

    /// Takes the Rust variable `name` apart, and shows what is data.
    fn receive(
        &mut self,
        name: String,
        holding: Holding,
        value: Value<'p>,
        shape: &'d Shape,
        export: &'d Export,
    ) -> Ran<'p, ()> {
        let role = match (export, shape, &value) {
            (Export::Data, ..) => {
                self.line(&format!("look(&{name});"));
                self.host.look(&value);
                return Ok(());
            }
            (Export::Tuple(exports), Shape::Tuple(shapes), Value::Tuple(parts)) => {
                let names: Vec<_> = parts.iter().map(|_| self.new_name()).collect();
                self.line(&format!("let {} = {name};", list(&names)));
                let mut parts = names.into_iter().zip(parts.iter()).zip(shapes.iter().zip(exports));
                return parts.try_for_each(|((name, part), (shape, export))| {
                    self.receive(name, holding, part.clone(), shape, export)
                });
            }
            (Export::Handle, Shape::Cell(cell), &Value::Cell(location)) => Role::Handle { location, content: &cell.1 },
            (Export::Function { once, result: export }, Shape::Function(params, result), _) => {
                Role::Function { params, result, export, once: *once }
            }
            // The generator knew only a supertype, which does not say how to use it.
            (_, Shape::Top, _) => {
                self.line(&format!("drop({name});"));
                return Ok(());
            }
            _ => return Err(stuck(self.span, "Rust gets a value of another shape")),
        };
        self.variables.push(Variable { name, value, role, holding, depth: self.host.lent.len() });
        Ok(())
    }

    fn statement(&mut self) -> Ran<'p, ()> {
        let Some(index) = self.rng.choice(0..self.variables.len()) else { return Ok(()) };
        let variable = self.variables[index].clone();
        if self.may_reach_a_loan(&variable.value) {
            return Ok(());
        }
        if !self.host.lent.is_empty() {
            self.host.note(Feature::Reenters);
        }
        match (self.rng.u32(..10), variable.role) {
            (0, _) => {
                self.variables.remove(index);
                self.discard(&variable);
            }
            (1, _) if variable.is_clone() => {
                self.host.note(Feature::ClonesExport);
                let name = self.new_name();
                self.line(&format!("let {name} = {}.clone();", variable.name));
                self.variables.push(Variable { name, depth: self.host.lent.len(), ..variable });
            }
            (2 | 3, Role::Handle { location, content }) if !content.may_hold_token() => {
                self.host.note(Feature::GetsHandle);
                self.line(&format!("look(&{}.get());", variable.name));
                self.host.look(self.machine.content(location, self.span)?);
            }
            (4 | 5, Role::Handle { content, .. }) => {
                self.host.note(Feature::SetsHandle);
                let datum = Datum::draw(content, &mut self.rng);
                self.line(&format!("{}.set({datum});", variable.name));
                let former = self.host.replace(self.machine, &variable.value, &datum, self.span)?;
                self.host.expect_drops(&former);
            }
            (_, Role::Handle { location, content }) => self.update(&variable, location, content)?,
            (_, Role::Function { params, result, export, once }) => {
                self.host.note(if once { Feature::CallsFnOnce } else { Feature::CallsFn });
                if once {
                    self.variables.remove(index);
                    self.forget_siblings(&variable);
                }
                self.call(variable, params, result, export)?;
            }
        }
        Ok(())
    }

    /// The line after it shows what went with it.
    fn discard(&mut self, variable: &Variable) {
        self.forget_siblings(variable);
        let name = if variable.holding == Holding::Method { "value" } else { &variable.name };
        self.line(&format!("drop({name}); look(&\"{name}\");"));
        self.host.look(&Value::Str(name.into()));
    }

    fn forget_siblings(&mut self, gone: &Variable) {
        self.variables.retain(|other| gone.holding != Holding::Method || other.holding != Holding::Method);
    }

    fn call(
        &mut self,
        callee: Variable<'d, 'p>,
        params: &[Shape],
        result: &'d Shape,
        export: &'d Export,
    ) -> Ran<'p, ()> {
        let args = Datum::draw_each(params, &mut self.rng);
        let call = format!("{}{}", callee.name, list(&args));
        match self.host.call(self.machine, callee.value, &args, self.span) {
            Ok(value) => {
                if !matches!(export, Export::Data) {
                    self.host.note(Feature::ExportsFromCall);
                }
                let name = self.new_name();
                self.line(&format!("let {name} = {call};"));
                let is_boxed = !self.methods.is_empty() && callee.holding != Holding::Method;
                self.receive(name, if is_boxed { Holding::Boxed } else { Holding::Alone }, value, result, export)
            }
            Err(Stop::Panic) => {
                self.host.note(Feature::SurvivesPanic);
                self.line(&format!("attempt(|| {call});"));
                Ok(())
            }
            Err(stop) => Err(stop),
        }
    }

    /// Perhaps with other statements inside, and perhaps with a panic at the end.
    fn update(&mut self, handle: &Variable<'d, 'p>, location: Location, content: &Shape) -> Ran<'p, ()> {
        self.host.note(Feature::UpdatesHandle);
        let panics = self.rng.u32(..5) == 0;
        let (open, close) = if panics { ("attempt(|| ", "}));") } else { ("", "});") };
        self.line(&format!("{open}{}.update(|content| {{", handle.name));
        self.host.lend(self.machine, Loan { location, is_shared: false }, self.span)?;
        self.line("look(content);");
        self.host.look(self.machine.content(location, self.span)?);
        for _ in 0..self.rng.u32(..3) {
            self.statement()?;
        }
        if self.rng.bool() {
            let datum = Datum::draw(content, &mut self.rng);
            self.line(&format!("*content = {datum};"));
            self.host.replace(self.machine, &handle.value, &datum, self.span)?;
        }
        let depth = self.host.lent.len();
        for variable in self.variables.extract_if(.., |variable| variable.depth == depth).collect::<Vec<_>>() {
            self.discard(&variable);
        }
        if panics {
            self.host.note(Feature::SurvivesPanic);
            self.line("panic!(\"planned\");");
            self.host.panic("planned");
        }
        self.host.lent.pop();
        self.line(close);
        Ok(())
    }

    /// To touch a cell that is lent is a panic, and Rust's own fault.
    fn may_reach_a_loan(&self, value: &Value<'p>) -> bool {
        let cells = reach(self.machine, value);
        self.host.lent.iter().any(|loan| cells.contains(&loan.location))
    }
}
