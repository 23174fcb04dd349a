//! What the methods and functions of `support.rs` do, for the interpreter.

use super::code::{Code, Datum, Item, Resource};
use super::feature::Feature;
use super::host::{Host, Ran, stuck};
use super::loan::{Loan, shared_operands};
use rt_core::interpret::{Machine, Value};
use rt_core::span::Span;
use rt_core::syntax::ast::{Expr, ExprKind, Foreign, RustBlock};
use std::mem;

impl<'p> Host<'p> {
    /// Does a Rust operation, and tells the machine how it went.
    pub(super) fn operation(&mut self, machine: &mut Machine<'p>, expr: &Expr, operands: &[Value<'p>]) -> Ran<'p, ()> {
        let (span, outer_loans) = (expr.span, self.lent.len());
        let value = match (&expr.kind, operands) {
            (ExprKind::For(_), [source, Value::Int(round)]) => {
                self.lend_cells(machine, expr, operands)?;
                self.next_item(machine, source, *round);
                return Ok(());
            }
            (ExprKind::Foreign(Foreign::Try, _), [Value::Rust(option)]) => match number_in(option) {
                Some(number) => Value::Int(number),
                None => {
                    self.note(Feature::PassesErrorOn);
                    machine.give_back(operands[0].clone());
                    return Ok(());
                }
            },
            // The operation that it is an operand of starts the loan.
            (ExprKind::Foreign(Foreign::Borrow { .. } | Foreign::Cast(_), _), [same]) => same.clone(),
            (ExprKind::Foreign(Foreign::Field(_), _), [owner]) => Value::Int(mark(&content(machine, owner, span)?)),
            (ExprKind::Assign(..), [cell, Value::Int(mark)]) => {
                self.note(Feature::WritesField);
                set_mark(machine, cell, *mark, span)?
            }
            (ExprKind::Foreign(Foreign::Method(name, _), _), _) => {
                self.lend_cells(machine, expr, operands)?;
                self.method(machine, &name.text, operands, span)?
            }
            (ExprKind::Call(callee, _), _) => {
                let item = self.item(callee).ok_or(stuck(span, "there is no such Rust function"))?;
                self.lend_cells(machine, expr, operands)?;
                self.function(machine, item, operands, span)?
            }
            _ => return Err(stuck(span, "this Rust operation does not take such operands")),
        };
        self.lent.truncate(outer_loans);
        machine.give(value);
        Ok(())
    }

    fn item(&self, callee: &Expr) -> Option<Item> {
        let (ExprKind::Rust(RustBlock { code, .. }) | ExprKind::Foreign(Foreign::Path(code, _), _)) = callee.kind
        else {
            return None;
        };
        if let Code::Item(item) = self.blocks[code.0 as usize] { Some(item) } else { None }
    }

    fn lend_cells(&mut self, machine: &mut Machine<'p>, expr: &Expr, operands: &[Value<'p>]) -> Ran<'p, ()> {
        for (operand, is_shared) in operands.iter().zip(shared_operands(expr)) {
            match *operand {
                Value::Cell(location) => self.lend(machine, Loan { location, is_shared }, expr.span)?,
                Value::Function(_) => self.note(Feature::LendsToOperation),
                _ => {}
            }
        }
        Ok(())
    }

    fn method(&mut self, machine: &mut Machine<'p>, name: &str, operands: &[Value<'p>], span: Span) -> Ran<'p> {
        self.note(Feature::CallsMethod);
        let (receiver, own) = (&operands[0], content(machine, &operands[0], span)?);
        match (name, &operands[1..]) {
            ("peek" | "spend", []) => {
                self.look(&own);
                Ok(Value::Int(mark(&own)))
            }
            ("survey", [function]) => self.apply(machine, function, Value::Int(mark(&own)), span),
            ("bump", [Value::Int(step)]) => set_mark(machine, receiver, mark(&own).wrapping_add(*step), span),
            ("visit", [function]) => match self.apply(machine, function, Value::Int(mark(&own)), span)? {
                Value::Int(mark) => set_mark(machine, receiver, mark, span),
                _ => Err(stuck(span, "a mark is not an Int")),
            },
            ("trade", [other]) => {
                let theirs = replace(machine, other, own, span)?;
                replace(machine, receiver, theirs, span).map(|_| Value::Unit)
            }
            _ => Err(stuck(span, "there is no such method")),
        }
    }

    fn function(&mut self, machine: &mut Machine<'p>, item: Item, operands: &[Value<'p>], span: Span) -> Ran<'p> {
        self.note(Feature::CallsRustFunction);
        match (item, operands) {
            (Item::Look | Item::Compare, _) => {
                let contents = operands.iter().map(|operand| content(machine, operand, span));
                contents.collect::<Ran<Vec<_>>>()?.iter().for_each(|content| self.look(content));
                Ok(Value::Unit)
            }
            (Item::New(resource), []) => Ok(self.make(&Datum::New(resource))),
            (Item::Pass | Item::Tickets, [same]) => Ok(same.clone()),
            (Item::Replace, [cell, new]) => replace(machine, cell, new.clone(), span),
            (Item::Apply, [argument, function]) => self.apply(machine, function, argument.clone(), span),
            (Item::Twice, [function]) => {
                let once = self.apply(machine, function, Value::Int(1), span)?;
                self.apply(machine, function, once, span)
            }
            (Item::Halve, [Value::Int(even)]) if even % 2 == 0 => Ok(Value::Rust(format!("Some({})", even / 2).into())),
            (Item::Halve, [Value::Int(_)]) => Ok(Value::Rust("None".into())),
            _ => Err(stuck(span, "this Rust function does not take such arguments")),
        }
    }

    fn apply(&mut self, machine: &mut Machine<'p>, function: &Value<'p>, argument: Value<'p>, span: Span) -> Ran<'p> {
        machine.call(span, function.clone(), vec![argument], |machine| self.finish(machine))
    }

    /// `tickets(n)` is its `n` here. A cell gives 1 and 2, and stays lent through the round.
    fn next_item(&mut self, machine: &mut Machine<'p>, source: &Value<'p>, round: i64) {
        self.note(Feature::Iterates);
        machine.give_item(match source {
            Value::Int(count) => (round < *count).then(|| self.make(&Datum::New(Resource::Ticket))),
            _ => (round < 2).then_some(Value::Int(round + 1)),
        });
    }
}

/// Of a cell. Data is its own.
fn content<'p>(machine: &mut Machine<'p>, operand: &Value<'p>, span: Span) -> Ran<'p> {
    match operand {
        Value::Cell(location) => Ok(machine.read(*location, span)?.clone()),
        data => Ok(data.clone()),
    }
}

/// Gives the former content.
pub fn replace<'p>(machine: &mut Machine<'p>, cell: &Value, new: Value<'p>, span: Span) -> Ran<'p> {
    let Value::Cell(location) = *cell else { return Err(stuck(span, "Rust writes what is not a cell")) };
    Ok(mem::replace(machine.content(location, span)?, new))
}

/// The label and the mark in `Ticket(3)+2`. A mark of 0 is not shown.
pub fn label_and_mark(shown: &str) -> (&str, i64) {
    let (label, mark) = shown.split_at(shown.find(['+', '-']).unwrap_or(shown.len()));
    (label, mark.parse().unwrap_or(0))
}

fn mark(resource: &Value) -> i64 {
    label_and_mark(&format!("{resource:?}")).1
}

fn set_mark<'p>(machine: &mut Machine<'p>, cell: &Value<'p>, mark: i64, span: Span) -> Ran<'p> {
    let shown = format!("{:?}", content(machine, cell, span)?);
    let (label, _) = label_and_mark(&shown);
    let marked = if mark == 0 { label.to_owned() } else { format!("{label}{mark:+}") };
    replace(machine, cell, Value::Rust(marked.into()), span).map(|_| Value::Unit)
}

fn number_in(option: &str) -> Option<i64> {
    option.strip_prefix("Some(")?.strip_suffix(')')?.parse().ok()
}
