//! The machine's state, and the steps that find the next redex: the paper's evaluation contexts, kept as a stack.

use super::hole::{Hole, is_rust_operation, operand};
use super::outcome::{Event, Jump, Outcome, Reduced, Step, stuck};
use super::store::Store;
use super::tail::is_tail_call;
use super::value::{Code, Definition, Env, Frame, Function, Kind, Value};
use crate::check;
use crate::span::Span;
use crate::syntax::ast::{self, BinaryOp, BindingId, Block, Expr, ExprKind, Foreign, Name, Program, StmtKind};
use std::collections::{HashMap, HashSet};
use std::mem;
use std::rc::Rc;

/// A program in the middle of its run.
pub struct Machine<'p> {
    program: &'p Program,
    pub(super) control: Control<'p>,
    pub(super) env: Env<'p>,
    pub(super) activation: u64,
    pub(super) frames: Vec<Frame<'p>>,
    /// The operands that the frames have evaluated so far.
    pub(super) operands: Vec<Value<'p>>,
    pub(super) store: Store<'p>,
    pub(super) output: String,
    pub(super) steps: u64,
    pub(super) fuel: u64,
    pub(super) outcome: Option<Outcome<'p>>,
    /// The declarations that have been passed.
    pub(super) structs: HashMap<BindingId, &'p ast::Data>,
    /// Whether the second side of each `par` runs before the first.
    pub(super) is_mirrored: bool,
    /// The checker is asked only once a generic function is called.
    omitted_applications: Option<HashMap<Span, usize>>,
}

/// What the next step will work on.
#[derive(Clone, Debug)]
pub enum Control<'p> {
    Eval(&'p Expr),
    /// The rest of a block, from the statement with this index.
    Block(&'p Block, usize),
    /// Hands a value to the innermost frame.
    Return(Value<'p>),
    /// A Rust operation, with the values of its operands. Those of a `for` are its source and the number of the round.
    Rust(&'p Expr, Vec<Value<'p>>),
}

/// A finished run.
#[derive(Debug)]
pub struct Run<'p> {
    pub outcome: Outcome<'p>,
    pub steps: u64,
    /// The printed lines, each with its line end.
    pub output: String,
    /// The cells as the run left them, and the uses and kills that happened.
    pub store: Store<'p>,
}

impl<'p> Machine<'p> {
    /// A machine that will take at most `fuel` steps. Joining long strings costs extra fuel, which bounds memory.
    pub fn new(program: &'p Program, fuel: u64) -> Machine<'p> {
        Machine {
            program,
            control: Control::Block(&program.body, 0),
            env: Env::default(),
            activation: 0,
            frames: Vec::new(),
            operands: Vec::new(),
            store: Store::default(),
            output: String::new(),
            steps: 0,
            fuel,
            outcome: None,
            structs: HashMap::new(),
            is_mirrored: false,
            omitted_applications: None,
        }
    }

    /// The same machine, which runs the sides of each `par` in the other order.
    pub fn mirrored(self) -> Machine<'p> {
        Machine { is_mirrored: true, ..self }
    }

    /// Takes one step. Once that is impossible it gives `None`, and [`Machine::outcome`] says why.
    pub fn step(&mut self) -> Option<Step> {
        if self.outcome.is_some() {
            return None;
        }
        self.try_step().map_err(|outcome| self.outcome = Some(outcome)).ok()
    }

    /// Takes all the remaining steps.
    pub fn finish(mut self) -> Run<'p> {
        loop {
            if let Some(outcome) = self.outcome {
                return Run { outcome, steps: self.steps, output: self.output, store: self.store };
            }
            self.step();
        }
    }

    pub fn outcome(&self) -> Option<&Outcome<'p>> {
        self.outcome.as_ref()
    }

    pub fn control(&self) -> &Control<'p> {
        &self.control
    }

    pub fn env(&self) -> &Env<'p> {
        &self.env
    }

    /// The names that the current code can mention, oldest first. [`Program::bindings`] has their text.
    pub fn scope(&self) -> Vec<(BindingId, Value<'p>)> {
        let mut seen = HashSet::new();
        let visible = self.env.iter().filter(|(id, _)| seen.insert(&self.program.bindings[id.0 as usize].text));
        let mut scope: Vec<_> = visible.map(|(id, value)| (id, value.clone())).collect();
        scope.reverse();
        scope
    }

    pub fn store(&self) -> &Store<'p> {
        &self.store
    }

    /// The lines printed so far.
    pub fn output(&self) -> &str {
        &self.output
    }

    /// Hands over the lines printed since the last call, so that a long run need not keep them.
    pub fn take_output(&mut self) -> String {
        mem::take(&mut self.output)
    }

    /// How many steps have been taken, counting one that failed.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// How many frames wait for a value. A call in tail position adds none.
    pub fn depth(&self) -> usize {
        self.frames.len()
    }

    /// The step that called the running function, or 0 in the snippet's own code.
    pub fn activation(&self) -> u64 {
        self.activation
    }

    fn try_step(&mut self) -> Reduced<'p, Step> {
        if let (Control::Return(value), []) = (&self.control, &self.frames[..]) {
            return Err(Outcome::Value(value.clone()));
        }
        self.fuel = self.fuel.checked_sub(1).ok_or(Outcome::OutOfFuel)?;
        self.steps += 1;
        match mem::replace(&mut self.control, Control::Return(Value::Unit)) {
            Control::Eval(expr) => Ok(Step { span: expr.span, event: self.eval(expr)? }),
            Control::Block(block, index) => Ok(self.statement(block, index)),
            Control::Return(value) => self.fill_hole(value),
            Control::Rust(expr, _) => Err(Outcome::Rust { span: expr.span }),
        }
    }

    fn eval(&mut self, expr: &'p Expr) -> Reduced<'p, Event> {
        match &expr.kind {
            ExprKind::Literal(literal) => self.control = Control::Return(literal.into()),
            ExprKind::Name(name) => self.control = Control::Return(self.look_up(name)?),
            ExprKind::Block(block) => self.control = Control::Block(block, 0),
            ExprKind::Ascribe(inner, _) => self.control = Control::Eval(inner),
            ExprKind::Lambda(params, body) => return Ok(self.abstraction(expr.span, Code::Lambda(params, body))),
            ExprKind::TypeLambda(_, body) => return Ok(self.abstraction(expr.span, Code::TypeLambda(body))),
            ExprKind::If(condition, ..)
            | ExprKind::While(condition, _)
            | ExprKind::Binary(BinaryOp::And | BinaryOp::Or, _, condition, _) => {
                self.descend(Hole::Condition(expr), condition)
            }
            ExprKind::Break => return self.loop_jump(expr, Jump::Break),
            ExprKind::Continue => return self.loop_jump(expr, Jump::Continue),
            ExprKind::Return(None) => return Ok(self.leave(Control::Return(Value::Unit))),
            ExprKind::Return(Some(value)) if is_tail_call(value) => return Ok(self.leave(Control::Eval(value))),
            ExprKind::Call(callee, _) if !is_rust_operation(expr) => self.descend(Hole::Callee(expr, 0), callee),
            ExprKind::Reset(block) => {
                self.push(Hole::Reset(expr.span, self.operands.len()));
                self.control = Control::Block(block, 0);
            }
            ExprKind::Shift(name, block) => return self.shift(expr.span, name, block),
            ExprKind::Rust(_) => return Err(Outcome::Rust { span: expr.span }),
            ExprKind::Continuation(_) | ExprKind::Error => return stuck(expr.span, "this code has a syntax error"),
            _ => return self.next_operand(expr, 0),
        }
        Ok(Event::Focus)
    }

    fn look_up(&self, name: &Name) -> Reduced<'p, Value<'p>> {
        let value = name.binding.and_then(|binding| self.env.get(binding));
        value.map_or_else(|| stuck(name.span, "this name has no value"), |value| Ok(value.clone()))
    }

    pub(super) fn close(&self, span: Span, code: Code<'p>) -> Value<'p> {
        Value::Function(Rc::new(Function { span, code, env: self.env.clone() }))
    }

    fn abstraction(&mut self, span: Span, code: Code<'p>) -> Event {
        self.control = Control::Return(self.close(span, code));
        Event::Compute
    }

    pub(super) fn push(&mut self, hole: Hole<'p>) {
        self.frames.push(Frame { hole, env: self.env.clone(), activation: self.activation });
    }

    fn descend(&mut self, hole: Hole<'p>, expr: &'p Expr) {
        self.push(hole);
        self.control = Control::Eval(expr);
    }

    fn next_operand(&mut self, expr: &'p Expr, index: usize) -> Reduced<'p, Event> {
        let Some(next) = operand(expr, index) else { return self.reduce(expr, index) };
        self.descend(Hole::Operand(expr, index), next);
        Ok(Event::Focus)
    }

    fn statement(&mut self, block: &'p Block, index: usize) -> Step {
        let Some(stmt) = block.stmts.get(index) else {
            self.control = block.tail.as_deref().map_or(Control::Return(Value::Unit), Control::Eval);
            return Step { span: block.tail.as_ref().map_or(block.span, |tail| tail.span), event: Event::Focus };
        };
        self.control = Control::Block(block, index + 1);
        match &stmt.kind {
            StmtKind::Val { value, .. } | StmtKind::Expr(value) => self.descend(Hole::Statement(block, index), value),
            StmtKind::Def(def) => {
                self.env.bind(def.name.binding, Definition(&block.stmts[index..]).close(&self.env));
                return Step { span: stmt.span, event: Event::Bind };
            }
            StmtKind::Data(data) => self.structs.extend(data.name.binding.map(|binding| (binding, &**data))),
            StmtKind::Alias(_) => {}
        }
        Step { span: stmt.span, event: Event::Focus }
    }

    fn fill_hole(&mut self, value: Value<'p>) -> Reduced<'p, Step> {
        let Some(Frame { hole, env, activation }) = self.frames.pop() else { return Err(Outcome::Value(value)) };
        (self.env, self.activation) = (env, activation);
        let (span, event) = match hole {
            Hole::Operand(expr, 0) => (expr.span, self.receiver_done(expr, value)?),
            Hole::Operand(expr, index) => (expr.span, self.operand_done(expr, index, value)?),
            Hole::Callee(call, applied) => (call.span, self.callee_done(call, applied, value)?),
            Hole::Instance(span, count) => (span, self.step_beta(span, value, count)?),
            Hole::Statement(block, index) => (block.stmts[index].span, self.statement_done(block, index, value)?),
            Hole::Condition(expr) => (expr.span, self.branch(expr, value)?),
            Hole::Guard(expr, arms) => (expr.span, self.guard_done(expr, arms, &value)?),
            Hole::LoopBody(expr) => (expr.span, self.eval(expr)?),
            Hole::Round(expr, each, round) => (expr.span, self.round(expr, each, round + 1)?),
            Hole::Side(expr, start, middle) => (expr.span, self.side_done(expr, start, middle, value)?),
            Hole::Discard(span) => {
                self.control = Control::Return(Value::Unit);
                (span, Event::Focus)
            }
            Hole::Reset(span, _) => {
                self.control = Control::Return(value);
                (span, Event::Focus)
            }
        };
        Ok(Step { span, event })
    }

    /// Type arguments that were left out are applied where they would stand: before the value arguments.
    fn callee_done(&mut self, call: &'p Expr, applied: usize, callee: Value<'p>) -> Reduced<'p, Event> {
        if matches!(&callee, Value::Function(function) if function.is_generic()) {
            let omitted = self.omitted_applications.get_or_insert_with(|| check::omitted_applications(self.program));
            if omitted.get(&call.span).is_none_or(|count| applied < *count) {
                self.push(Hole::Callee(call, applied + 1));
                return self.instantiate(call.span, callee);
            }
        }
        self.operand_done(call, 0, callee)
    }

    /// A method of a struct is a function in one of its fields.
    fn receiver_done(&mut self, expr: &'p Expr, value: Value<'p>) -> Reduced<'p, Event> {
        match (&expr.kind, &value) {
            (ExprKind::Foreign(Foreign::Method(name, _), _), Value::Data(data))
                if matches!(data.kind, Kind::Struct(_)) =>
            {
                self.callee_done(expr, 0, data.member(name)?)
            }
            _ => self.operand_done(expr, 0, value),
        }
    }

    fn operand_done(&mut self, expr: &'p Expr, index: usize, value: Value<'p>) -> Reduced<'p, Event> {
        self.operands.push(value);
        match &expr.kind {
            ExprKind::Match(_, arms) => self.try_arms(expr, arms),
            _ => self.next_operand(expr, index + 1),
        }
    }

    fn statement_done(&mut self, block: &'p Block, index: usize, value: Value<'p>) -> Reduced<'p, Event> {
        self.control = Control::Block(block, index + 1);
        let StmtKind::Val { pattern, .. } = &block.stmts[index].kind else { return Ok(Event::Focus) };
        self.bind_pattern(pattern, &value).map(|()| Event::Bind)
    }

    fn branch(&mut self, expr: &'p Expr, condition: Value<'p>) -> Reduced<'p, Event> {
        let Value::Bool(truth) = condition else { return stuck(expr.span, "the condition is not a Bool") };
        match (&expr.kind, truth) {
            (ExprKind::If(_, then, None), true) => self.descend(Hole::Discard(expr.span), then),
            (ExprKind::If(_, next, _), true)
            | (ExprKind::If(_, _, Some(next)), false)
            | (ExprKind::Binary(BinaryOp::And, _, _, next), true)
            | (ExprKind::Binary(BinaryOp::Or, _, _, next), false) => self.control = Control::Eval(next),
            (ExprKind::Binary(..), _) => self.control = Control::Return(condition),
            (ExprKind::While(_, body), true) => self.descend(Hole::LoopBody(expr), body),
            _ => self.control = Control::Return(Value::Unit),
        }
        Ok(Event::Branch(truth))
    }
}
