//! Steps the interpreter, runs the Rust code that it meets, and notes what the compiled program must print.

use super::code::{Action, Code, Datum, End, LOCALS, Resource};
use super::feature::Feature;
use super::loan::Loan;
use super::operations::{label_and_mark, replace};
use super::reach::reach;
use rt_core::interpret::{Access, Cell, Control, Death, Event, Jump, Location, Machine, Outcome, State, Value};
use rt_core::span::Span;
use rt_core::syntax::ast::{Expr, ExprKind, RustBlock};
use std::collections::BTreeSet;
use std::rc::Rc;
use std::{fmt, ptr};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expected {
    Line(String),
    /// This Rust value was in a cell that was freed or written, so it is dropped between the lines around.
    Drop(Rc<str>),
}

/// Why code gave no value.
#[derive(Debug)]
pub enum Stop<'p> {
    Panic,
    /// It returned from the Rust function around the snippet.
    Left,
    /// Something else touched a cell while Rust had it as `&mut`, or changed one that Rust had as `&`.
    Lent(Location),
    /// A dead cell, no rule or no fuel.
    Machine(Outcome<'p>),
}

pub type Ran<'p, T = Value<'p>> = Result<T, Stop<'p>>;

pub struct Host<'p> {
    pub(super) blocks: &'p [Code],
    pub expected: Vec<Expected>,
    pub features: BTreeSet<Feature>,
    /// The cells that Rust holds, innermost last.
    pub lent: Vec<Loan>,
    pub depends_on_schedule: bool,
    /// How many `par`s have begun and not ended.
    forks: usize,
    /// The bodies of those that have been evaluated.
    type_lambdas: BTreeSet<*const Expr>,
    made: u32,
    stumbled: bool,
}

impl<'p> Host<'p> {
    pub fn new(blocks: &'p [Code]) -> Host<'p> {
        Host {
            blocks,
            expected: Vec::new(),
            features: BTreeSet::new(),
            lent: Vec::new(),
            depends_on_schedule: false,
            forks: 0,
            type_lambdas: BTreeSet::new(),
            made: 0,
            stumbled: false,
        }
    }

    pub fn note(&mut self, feature: Feature) {
        self.features.insert(feature);
    }

    fn expect_line(&mut self, line: String) {
        self.depends_on_schedule |= self.forks > 0;
        self.expected.push(Expected::Line(line));
    }

    pub fn finish(&mut self, machine: &mut Machine<'p>) -> Ran<'p> {
        let (outer_loans, outer_forks) = (self.lent.len(), self.forks);
        let ran = self.run(machine);
        self.forks = outer_forks;
        self.lent.truncate(outer_loans);
        ran
    }

    fn run(&mut self, machine: &mut Machine<'p>) -> Ran<'p> {
        // For each loop over a cell, how deep its rounds are and how many loans came before its own.
        let (mut has_left, mut loops) = (false, Vec::new());
        loop {
            while let Some((_, outer_loans)) = loops.pop_if(|(depth, _)| *depth > machine.depth()) {
                self.lent.truncate(outer_loans);
            }
            match (machine.outcome(), machine.control()) {
                (Some(Outcome::Value(_)), _) if has_left => return Err(self.leave()),
                (Some(Outcome::Value(value)), _) => return Ok(value.clone()),
                (Some(Outcome::Panic { reason: index @ "index out of range", .. }), _) => return Err(self.panic(index)),
                (Some(Outcome::Panic { .. }), _) => return Err(self.panic("arithmetic")),
                (Some(outcome), _) => return Err(outcome.clone().into()),
                (None, &Control::Eval(Expr { kind: ExprKind::Rust(block), span })) => {
                    let outer_loans = self.lent.len();
                    let value = self.block(machine, block, *span);
                    self.lent.truncate(outer_loans);
                    machine.give(value?);
                }
                (None, Control::Rust(expr, operands)) => {
                    let (expr, operands, outer_loans) = (*expr, operands.clone(), self.lent.len());
                    let (accesses, depth) = (machine.store().accesses().len(), machine.depth());
                    self.operation(machine, expr, &operands)?;
                    self.keeps_off(&machine.store().accesses()[accesses..], outer_loans)?;
                    loops.extend((self.lent.len() > outer_loans).then_some((depth + 1, outer_loans)));
                }
                (None, _) => {
                    has_left |= self.step(machine)? == Some(Event::Jump(Jump::Return)) && machine.activation() == 0
                }
            }
        }
    }

    fn step(&mut self, machine: &mut Machine<'p>) -> Ran<'p, Option<Event>> {
        let (before, accesses) = (machine.store().cells().to_vec(), machine.store().accesses().len());
        if let Control::Eval(Expr { kind: ExprKind::TypeLambda(_, body), .. }) = machine.control() {
            self.type_lambdas.insert(&**body);
        }
        let event = machine.step().map(|step| step.event);
        self.features.extend(event.and_then(|event| self.feature_of(event, &before, machine)));
        match event {
            Some(Event::Side(0)) => self.forks += 1,
            Some(Event::Join) => self.forks -= 1,
            _ => {}
        }
        machine.take_output().lines().for_each(|line| self.expect_line(line.into()));
        for (index, (old, new)) in before.iter().zip(machine.store().cells()).enumerate() {
            if let State::Live(content) = &old.state
                && (event == Some(Event::Write(Location(index))) || matches!(new.state, State::Dead(Death::Freed, _)))
            {
                self.expect_drops(content);
            }
        }
        self.keeps_off(&machine.store().accesses()[accesses..], self.lent.len()).map(|()| event)
    }

    /// Fails if an access is at odds with one of the oldest `loans`.
    fn keeps_off(&mut self, accesses: &[Access], loans: usize) -> Ran<'p, ()> {
        for &Access { location, only_reads, .. } in accesses {
            if self.lent[..loans].iter().any(|loan| loan.forbids(location, only_reads)) {
                return Err(Stop::Lent(location));
            }
            if self.lent[..loans].iter().any(|loan| loan.location == location) {
                self.note(Feature::ReadsSharedCell);
            }
        }
        Ok(())
    }

    fn feature_of(&self, event: Event, before: &[Cell], machine: &Machine<'p>) -> Option<Feature> {
        match (event, machine.control()) {
            (Event::Jump(_), _) => Some(Feature::Jumps),
            (Event::Arm(_), _) => Some(Feature::ChoosesArm),
            (Event::Join, _) => Some(Feature::Forks),
            (Event::Shift, _) => Some(Feature::Shifts),
            (Event::Call, &Control::Eval(body @ Expr { kind: ExprKind::Block(block), .. })) => {
                (self.type_lambdas.contains(&ptr::from_ref(body)) && !block.stmts.is_empty())
                    .then_some(Feature::RunsTypeLambda)
            }
            (Event::Read(_), Control::Return(Value::Function(function))) => {
                function.is_generic().then_some(Feature::ReadsGeneric)
            }
            (Event::Write(Location(index)), _) => match (&before[index].state, &machine.store().cells()[index].state) {
                (State::Live(Value::Str(old)), State::Live(Value::Str(new))) => {
                    (!old.is_empty() && new.len() > old.len() && new.starts_with(&**old)).then_some(Feature::Appends)
                }
                (_, State::Live(new)) => reach(machine, new).contains(&Location(index)).then_some(Feature::ClosesCycle),
                _ => None,
            },
            _ => None,
        }
    }

    /// A function, a list or a variant in a cell may have other holders, so what it holds need not go with it.
    pub fn expect_drops(&mut self, content: &Value) {
        match content {
            Value::Rust(shown) => {
                self.note(Feature::DropsContent);
                self.expected.push(Expected::Drop(label_and_mark(shown).0.into()));
            }
            Value::Tuple(parts) => parts.iter().for_each(|part| self.expect_drops(part)),
            _ => {}
        }
    }

    fn block(&mut self, machine: &mut Machine<'p>, block: &RustBlock, span: Span) -> Ran<'p> {
        let env = machine.env().clone();
        let loan = |text: &str| {
            let binding = block.lent.iter().find(|name| *name.text == *text).and_then(|name| name.binding);
            binding.and_then(|binding| env.get(binding)).cloned().ok_or(stuck(span, "a lent name has no value"))
        };
        for (index, name) in block.lent.iter().enumerate() {
            let feature = match loan(&name.text)? {
                Value::Cell(location) => {
                    self.lend(machine, Loan { location, is_shared: block.shared.contains(&index) }, span)?;
                    Feature::LendsCell
                }
                Value::Function(_) => Feature::LendsFunction,
                _ => Feature::LendsData,
            };
            self.note(feature);
        }
        let (actions, end) = match &self.blocks[block.code.0 as usize] {
            Code::Local(index) => {
                self.note(Feature::ReadsLocal);
                return Ok(self.make(&LOCALS[*index].1));
            }
            Code::Item(_) => return Err(stuck(span, "a Rust function is not called")),
            Code::Splice(end) => (&[][..], Some(end)),
            Code::Block(actions, end) => (&actions[..], end.as_ref()),
        };
        for action in actions {
            match action {
                Action::Look(name) => match loan(name)? {
                    Value::Cell(location) => self.look(machine.read(location, span)?),
                    data => self.look(&data),
                },
                Action::Glance(_) => {}
                Action::Write(cell, datum) => drop(self.replace(machine, &loan(cell)?, datum, span)?),
                Action::Call(function, args) => {
                    let result = self.call(machine, loan(function)?, args, span)?;
                    self.look(&result);
                }
                Action::Stumble => self.stumble()?,
            }
        }
        match end {
            None => Ok(Value::Unit),
            Some(End::Give(datum)) => Ok(self.make(datum)),
            Some(End::Return(datum)) => {
                self.note(Feature::ReturnsFromBlock);
                Ok(self.make(datum))
            }
            Some(End::GiveBack(name)) => loan(name),
            Some(End::Replace(cell, datum)) => self.replace(machine, &loan(cell)?, datum, span),
            Some(End::Leave) => Err(self.leave()),
            Some(End::Panic) => Err(self.panic("planned")),
            Some(End::Unreachable) => Err(self.panic("internal error: entered unreachable code")),
        }
    }

    fn stumble(&mut self) -> Ran<'p, ()> {
        self.depends_on_schedule |= self.forks > 0;
        self.stumbled = !self.stumbled;
        if self.stumbled { Err(self.panic("planned")) } else { Ok(()) }
    }

    pub fn lend(&mut self, machine: &mut Machine<'p>, loan: Loan, span: Span) -> Ran<'p, ()> {
        let Loan { location, is_shared } = loan;
        if is_shared {
            machine.read(location, span)?;
            self.note(Feature::SharesCell);
        } else {
            machine.content(location, span)?;
        }
        if self.lent.iter().any(|other| other.forbids(location, is_shared)) {
            return Err(Stop::Lent(location));
        }
        self.lent.push(loan);
        Ok(())
    }

    /// Gives the former content.
    pub fn replace(&mut self, machine: &mut Machine<'p>, cell: &Value, datum: &Datum, span: Span) -> Ran<'p> {
        replace(machine, cell, self.make(datum), span)
    }

    pub fn call(&mut self, machine: &mut Machine<'p>, function: Value<'p>, args: &[Datum], span: Span) -> Ran<'p> {
        let args = args.iter().map(|arg| self.make(arg)).collect();
        machine.call(span, function, args, |machine| self.finish(machine))
    }

    pub(super) fn make(&mut self, datum: &Datum) -> Value<'p> {
        match datum {
            Datum::Unit => Value::Unit,
            Datum::Int(number) => Value::Int(*number),
            Datum::Bool(truth) => Value::Bool(*truth),
            Datum::String(text) | Datum::Str(text) => Value::Str((*text).into()),
            Datum::Tuple(parts) => Value::Tuple(Rc::new(parts.iter().map(|part| self.make(part)).collect())),
            Datum::New(resource) => {
                self.note(if *resource == Resource::Token { Feature::MakesToken } else { Feature::MakesTicket });
                self.made += 1;
                let label = format!("{resource:?}({})", self.made);
                self.expect_line(format!("new {label}"));
                Value::Rust(label.into())
            }
        }
    }

    pub fn look(&mut self, value: &Value) {
        self.expect_line(format!("see {value:?}"));
    }

    fn leave(&mut self) -> Stop<'p> {
        self.note(Feature::LeavesSnippet);
        Stop::Left
    }

    pub fn panic(&mut self, message: &str) -> Stop<'p> {
        self.note(Feature::Panics);
        self.expect_line(format!("panic: {message}"));
        Stop::Panic
    }
}

pub fn stuck<'p>(span: Span, reason: &'static str) -> Stop<'p> {
    Stop::Machine(Outcome::Stuck { span, reason })
}

impl<'p> From<Outcome<'p>> for Stop<'p> {
    fn from(outcome: Outcome<'p>) -> Stop<'p> {
        Stop::Machine(outcome)
    }
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Expected::Line(line) => f.write_str(line),
            Expected::Drop(label) => write!(f, "drop {label}"),
        }
    }
}

impl fmt::Display for Stop<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Stop::Panic => f.write_str("it panics"),
            Stop::Left => f.write_str("it returns from the Rust function"),
            Stop::Lent(location) => write!(f, "{location} is touched while it is lent"),
            Stop::Machine(outcome) => outcome.fmt(f),
        }
    }
}
