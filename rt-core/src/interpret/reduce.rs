//! The reduction rules, for expressions whose operands are values.

use super::hole::{Hole, is_rust_operation};
use super::location::{Death, Location};
use super::machine::{Control, Machine};
use super::operators;
use super::outcome::{Event, Reduced, stuck};
use super::store::Site;
use super::value::{Code, Env, Function, Tuple, Value};
use crate::span::Span;
use crate::syntax::ast::{BinaryOp, Block, Builtin, Content, Expr, ExprKind, Foreign, Name, Param};
use std::mem;
use std::rc::Rc;

/// How many bytes of a new string cost as much fuel as one step.
const BYTES_PER_STEP: u64 = 16;

type Contractum<'p> = Reduced<'p, (Value<'p>, Event)>;

impl<'p> Machine<'p> {
    /// Reduces `expr`, whose `count` operands are on top of the stack.
    pub(super) fn reduce(&mut self, expr: &'p Expr, count: usize) -> Reduced<'p, Event> {
        let site = Site { step: self.steps, span: expr.span };
        let operands = &self.operands[self.operands.len() - count..];
        let (value, event) = match &expr.kind {
            ExprKind::Foreign(Foreign::Method(..), _) if matches!(operands[0], Value::Function(_)) => {
                return self.call_operands(expr.span, count);
            }
            ExprKind::Binary(..) if matches!(operands, [Value::Cell(_), Value::Cell(_)]) => {
                self.compare_cells(expr, site)?
            }
            _ if is_rust_operation(expr)
                || matches!((&expr.kind, operands), (ExprKind::Binary(..), [Value::Data(_), _])) =>
            {
                let operands = self.operands.split_off(self.operands.len() - count);
                if let Some(event) = self.own_operation(expr, &operands, site)? {
                    return Ok(event);
                }
                self.control = Control::Rust(expr, operands);
                return Ok(Event::Focus);
            }
            ExprKind::Construct(constructor, _) => {
                let parts = self.operands.split_off(self.operands.len() - count);
                (self.construct(constructor, parts, expr.span)?, Event::Compute)
            }
            ExprKind::NewArena => {
                let arena = self.store.allocate_arena(site);
                (Value::Cell(arena), Event::Allocate(arena))
            }
            ExprKind::InArena(..) => {
                let (arena, cell) = (self.pop_cell(site)?, self.pop_cell(site)?);
                self.store.place(cell, arena, site)?;
                (Value::Cell(cell), Event::Place { cell, arena })
            }
            ExprKind::Builtin(Builtin::Par, _) => return self.fork(expr),
            ExprKind::For(each) => return self.round(expr, each, 0),
            ExprKind::Return(_) => {
                let value = self.pop();
                return Ok(self.leave(Control::Return(value)));
            }
            ExprKind::Call(..) => return self.call_operands(expr.span, count),
            ExprKind::Instantiate(..) => {
                let generic = self.pop();
                return self.instantiate(expr.span, generic);
            }
            ExprKind::Tuple(_) => {
                let parts = self.operands.split_off(self.operands.len() - count);
                (Value::Tuple(Rc::new(Tuple(parts))), Event::Compute)
            }
            ExprKind::Field(_, index) => match self.pop() {
                Value::Tuple(parts) if *index < parts.len() => (parts[*index].clone(), Event::Compute),
                _ => return stuck(expr.span, "there is no such component"),
            },
            ExprKind::Unary(op, _) => (operators::unary(*op, expr.span, self.pop())?, Event::Compute),
            ExprKind::Binary(op, span, ..) => {
                let right = self.pop();
                let value = operators::binary(*op, *span, self.pop(), right)?;
                if let Value::Str(text) = &value {
                    self.fuel = self.fuel.saturating_sub(text.len() as u64 / BYTES_PER_STEP);
                }
                (value, Event::Compute)
            }
            ExprKind::NewRef(content, operand) => self.step_ref(content.as_deref(), operand, site)?,
            ExprKind::Deref(_) => self.step_deref(site)?,
            ExprKind::Assign(..) => self.step_assign(site)?,
            ExprKind::Move(_) => self.step_move(site)?,
            ExprKind::Builtin(Builtin::Free, _) => self.step_free(site)?,
            ExprKind::Builtin(Builtin::Take, _) => self.take(site)?,
            ExprKind::Builtin(Builtin::Swap, _) => self.swap(site)?,
            ExprKind::Builtin(Builtin::Print, _) => self.print(expr.span)?,
            _ => return stuck(expr.span, "no rule applies"),
        };
        self.control = Control::Return(value);
        Ok(event)
    }

    /// The first of them is the callee.
    fn call_operands(&mut self, span: Span, count: usize) -> Reduced<'p, Event> {
        let callee = self.operands.remove(self.operands.len() - count);
        self.step_beta(span, callee, count - 1)
    }

    fn compare_cells(&mut self, expr: &Expr, site: Site) -> Contractum<'p> {
        let (right, left) = (self.pop_cell(site)?, self.pop_cell(site)?);
        self.store.read(left, site)?;
        self.store.read(right, site)?;
        match expr.kind {
            ExprKind::Binary(op @ (BinaryOp::Eq | BinaryOp::Ne), ..) => {
                Ok((Value::Bool((left == right) == (op == BinaryOp::Eq)), Event::Compute))
            }
            _ => stuck(site.span, "cells can only be the same or not"),
        }
    }

    pub(super) fn pop(&mut self) -> Value<'p> {
        self.operands.pop().unwrap_or_default()
    }

    fn pop_cell(&mut self, site: Site) -> Reduced<'p, Location> {
        match self.pop() {
            Value::Cell(location) => Ok(location),
            _ => stuck(site.span, "the operand is not a cell"),
        }
    }

    fn step_ref(&mut self, content: Option<&Content>, operand: &Expr, site: Site) -> Contractum<'p> {
        let moved = matches!(operand.kind, ExprKind::Move(_));
        let owning = content.map_or(moved, |content| matches!(content, Content::Own(_)));
        let content = if owning && !moved { self.step_move(site)?.0 } else { self.pop() };
        let location = self.store.allocate(content, owning, site);
        Ok((Value::Cell(location), Event::Allocate(location)))
    }

    fn step_deref(&mut self, site: Site) -> Contractum<'p> {
        let location = self.pop_cell(site)?;
        Ok((self.store.read(location, site)?.clone(), Event::Read(location)))
    }

    fn step_assign(&mut self, site: Site) -> Contractum<'p> {
        let value = self.pop();
        let location = self.pop_cell(site)?;
        *self.store.content(location, site)? = value;
        Ok((Value::Unit, Event::Write(location)))
    }

    fn step_free(&mut self, site: Site) -> Contractum<'p> {
        let location = self.pop_cell(site)?;
        self.store.free(location, site);
        Ok((Value::Unit, Event::Free(location)))
    }

    fn step_move(&mut self, site: Site) -> Contractum<'p> {
        let (operand, mut event) = (self.pop(), Event::Compute);
        if !matches!(operand, Value::Cell(_) | Value::Tuple(_) | Value::Data(_)) {
            return stuck(site.span, "the operand is not a cell");
        }
        Ok((self.moved(&operand, site, &mut event)?, event))
    }

    fn take(&mut self, site: Site) -> Contractum<'p> {
        let location = self.pop_cell(site)?;
        Ok((self.store.empty(location, Death::Taken, site)?, Event::Take(location)))
    }

    fn swap(&mut self, site: Site) -> Contractum<'p> {
        let incoming = self.pop_cell(site)?;
        let holder = self.pop_cell(site)?;
        let moved = self.store.relocate(incoming, site)?;
        match mem::replace(self.store.content(holder, site)?, Value::Cell(moved)) {
            Value::Cell(outgoing) if self.store.cells()[holder.0].owning => {
                Ok((Value::Cell(outgoing), Event::Swap { holder, incoming, outgoing }))
            }
            _ => stuck(site.span, "the holder is not an owning cell"),
        }
    }

    fn print(&mut self, span: Span) -> Contractum<'p> {
        match self.pop() {
            Value::Str(text) => self.output.push_str(&text),
            plain @ (Value::Unit | Value::Int(_) | Value::Bool(_)) => self.output.push_str(&format!("{plain:?}")),
            _ => return stuck(span, "only Unit, Int, Bool and Str can be printed"),
        }
        self.output.push('\n');
        Ok((Value::Unit, Event::Print))
    }

    /// The `count` arguments are on top of the stack.
    pub(super) fn step_beta(&mut self, span: Span, callee: Value<'p>, count: usize) -> Reduced<'p, Event> {
        let Value::Function(callee) = callee else { return stuck(span, "the callee is not a function") };
        // A generic `g` that was given a plain type stands for `x => g(x)`, and this is the inner call.
        if callee.is_generic() {
            self.push(Hole::Instance(span, count));
            return self.instantiate(span, Value::Function(callee));
        }
        match &callee.code {
            Code::Lambda(params, body) if params.len() == count => {
                self.enter(&callee);
                self.bind_arguments(params);
                self.control = Control::Eval(body);
            }
            &Code::Def(definition, list) if definition.def().param_lists[list].len() == count => {
                let def = definition.def();
                self.enter(&callee);
                if list == 0 && def.type_params.is_empty() {
                    self.bind_own_names(definition, Value::Function(callee.clone()));
                }
                self.bind_arguments(&def.param_lists[list]);
                self.control = if list + 1 == def.param_lists.len() {
                    Control::Eval(&def.body)
                } else {
                    Control::Return(self.close(callee.span, Code::Def(definition, list + 1)))
                };
            }
            Code::Continuation(frames, operands) if count == 1 => {
                self.control = Control::Return(self.pop());
                self.push(Hole::Reset(span, self.operands.len()));
                self.frames.extend_from_slice(frames);
                self.operands.extend_from_slice(operands);
            }
            _ => return stuck(span, "the function takes another number of arguments"),
        }
        Ok(Event::Call)
    }

    fn enter(&mut self, function: &Function<'p>) {
        (self.env, self.activation) = (function.env.clone(), self.steps);
    }

    fn bind_arguments(&mut self, params: &[Param]) {
        for (param, value) in params.iter().zip(self.operands.drain(self.operands.len() - params.len()..)) {
            self.env.bind(param.name.binding, value);
        }
    }

    /// Types are erased, but the body of a type abstraction runs at each application.
    pub(super) fn instantiate(&mut self, span: Span, generic: Value<'p>) -> Reduced<'p, Event> {
        let Value::Function(function) = &generic else { return stuck(span, "only a function takes type arguments") };
        self.enter(function);
        self.control = match function.code {
            Code::TypeLambda(body) => Control::Eval(body),
            Code::GenericDef(definition) => {
                self.bind_own_names(definition, generic.clone());
                Control::Return(self.close(function.span, Code::Def(definition, 0)))
            }
            _ => return stuck(span, "the function is not generic"),
        };
        Ok(Event::Call)
    }

    /// The `reset` stays around the body of the `shift`, and each call of the continuation gets one of its own.
    pub(super) fn shift(&mut self, span: Span, name: &Name, body: &'p Block) -> Reduced<'p, Event> {
        let reset = self.frames.iter().enumerate().rev().find_map(|(depth, frame)| match frame.hole {
            Hole::Reset(_, operands) => Some((depth, operands)),
            _ => None,
        });
        let Some((depth, operands)) = reset else { return stuck(span, "there is no `reset` around this `shift`") };
        let code = Code::Continuation(self.frames.split_off(depth + 1), self.operands.split_off(operands));
        self.env.bind(name.binding, Value::Function(Rc::new(Function { span, code, env: Env::default() })));
        self.control = Control::Block(body, 0);
        Ok(Event::Shift)
    }
}
