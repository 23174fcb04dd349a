//! What a Rust expression has lent to it, and until when.
//!
//! An operation lends its own cells and functions once its operands have been evaluated, by the rules of a `rust` block.
//! What an inner operation has lent stays so until the outermost ends, unless something after it needs those cells.
//! Then it ends at once, and rustc checks that its result does not borrow from it.

use super::checker::Checker;
use super::conversion::{from_rust, node};
use super::effects::subject;
use super::failure::Failure;
use super::value::{Loans, Pending, Value};
use crate::check::types::{Footprint, LogPosition, Type};
use crate::span::Span;
use crate::syntax::ast::{Expr, Name};
use crate::typed::{self, Form};

/// How Rust takes an operand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Value,
    /// Where it is. It must be data.
    Looked,
    /// The same, or the content of a cell.
    Shared,
    Mutable,
}

/// An operand of a Rust operation.
pub struct Part {
    pub expr: typed::Expr,
    pub loans: Loans,
    pub is_faulty: bool,
    /// The log and the number of exits, when it had been evaluated.
    end: (LogPosition, usize),
}

impl Checker {
    pub(super) fn part(&mut self, value: Value, written: &Expr, mode: Mode) -> Part {
        let value = self.as_rust(written, value);
        self.named_part(
            value,
            Name { text: subject(written).unwrap_or_default(), ..Name::made_up(written.span, None) },
            mode,
        )
    }

    pub(super) fn named_part(&mut self, mut value: Value, name: Name, mode: Mode) -> Part {
        let (end, is_faulty) = ((self.env.log.position(), self.flow.exits.len()), value.ty.ty.has_error());
        let loans = value.open.as_deref_mut().map(std::mem::take);
        let (expr, loans) = match loans {
            Some(loans) => opened(value.into_term(), loans, mode),
            None => self.own_part(value, name, mode),
        };
        Part { expr, loans, is_faulty, end }
    }

    pub(super) fn without_loans(&self, expr: typed::Expr) -> Part {
        Part { expr, loans: Loans::default(), is_faulty: false, end: (self.env.log.position(), self.flow.exits.len()) }
    }

    fn own_part(&mut self, value: Value, name: Name, mode: Mode) -> (typed::Expr, Loans) {
        let value = self.expose(value);
        let Value { mut expr, ty, .. } = self.for_rust(value);
        let (span, uses_cells) = (expr.span, !ty.qual.is_empty());
        let form = match (&ty.ty, mode) {
            (Type::Nothing, _) => {
                let never = Value { expr, ty, open: None }.coerce(self.env.inferred.of(span).untracked());
                return (from_rust(never.expr, never.ty.ty).expr, Loans::default());
            }
            (data, _) if data.is_data() || data.has_error() => {
                if mode != Mode::Value && expr.uncoerced().place().is_some() && expr.shape == ty.ty.shape() {
                    expr = node(Form::InPlace, vec![expr], span);
                }
                return (expr, Loans::default());
            }
            (Type::Cell(_), Mode::Value | Mode::Looked) => {
                self.fail(Failure::CellByValue(&name));
                return (expr, Loans::default());
            }
            (Type::Cell(_), _) => Form::Loan { is_mutable: mode == Mode::Mutable },
            _ if matches!(expr.kind, typed::ExprKind::Function(_)) => Form::Lambda { uses_cells },
            _ => Form::Function { uses_cells },
        };
        let pending = Some(Pending { name, ty, is_shared: mode != Mode::Mutable });
        (node(form, vec![expr], span), Loans { pending, ..Loans::default() })
    }

    /// A field on the left of a comparison stays where it is, unless the right side may change it first.
    pub(super) fn compared_parts(&mut self, field: Value, left: &Expr, right: &Expr) -> Vec<Part> {
        let pending = field.open.as_ref().and_then(|loans| loans.pending.clone());
        let (mut first, second) = (self.part(field, left, Mode::Value), self.rust_part(right, Mode::Looked));
        if !self.is_needed(&first, &Footprint::default()) {
            (first.expr, first.loans) = opened(first.expr, Loans { pending, ..first.loans }, Mode::Looked);
        }
        vec![first, second]
    }

    /// The value of an operation on these operands, at a type that is left to rustc.
    pub(super) fn operation(&mut self, form: Form, mut parts: Vec<Part>, span: Span) -> Value {
        let mut loans = self.lend_together(&mut parts);
        for part in parts.iter_mut().rev() {
            self.end_if_needed(part, &loans.cells);
            loans.cells.add(&part.loans.cells);
            loans.called.add(&part.loans.called);
        }
        let is_faulty = parts.iter().any(|part| part.is_faulty);
        let term = node(form, parts.into_iter().map(|part| part.expr).collect(), span);
        if is_faulty { Value::error(span) } else { self.open_value(term, loans) }
    }

    pub(super) fn open_value(&mut self, term: typed::Expr, loans: Loans) -> Value {
        let ty = self.env.inferred.of(term.span);
        Value { open: Some(Box::new(loans)), ..from_rust(term, ty) }
    }

    /// Starts the loans that the operands have been waiting for.
    fn lend_together(&mut self, parts: &mut [Part]) -> Loans {
        let (mut loans, mut earlier) = (Loans::default(), Vec::<(Pending, Footprint)>::new());
        for this in parts.iter_mut().filter_map(|part| part.loans.pending.take()) {
            let own = self.lend(&this.name, &this.ty, this.is_shared);
            for (other, theirs) in earlier.iter().filter(|(other, _)| this.is_cell() || other.is_cell()) {
                if let Err(overlap) = self.env.independent(&own, theirs) {
                    let (this, other) = ((&this.name, &own.reached), (&other.name, &theirs.reached));
                    self.fail(Failure::LentOverlap { this, other, overlap });
                    break;
                }
            }
            if this.is_cell() { &mut loans.cells } else { &mut loans.called }.add(&own);
            earlier.push((this, own));
        }
        loans
    }

    /// For an operand whose loans cannot wait for an operation.
    pub(super) fn lent_at_once(&mut self, mut part: Part) -> Part {
        let loans = self.lend_together(std::slice::from_mut(&mut part));
        self.end_if_needed(&mut part, &loans.cells);
        part.loans.cells.add(&loans.cells);
        part.loans.called.add(&loans.called);
        Part { end: (self.env.log.position(), self.flow.exits.len()), ..part }
    }

    /// An operand that Rust has gone on using, through all that has been checked since. `fault` is for one whose
    /// loan cannot end early.
    pub(super) fn lasting_until_now(&mut self, part: Part, fault: Option<Failure>) -> typed::Expr {
        if !self.is_needed(&part, &Footprint::default()) {
            return part.expr;
        }
        fault.into_iter().for_each(|fault| self.fail(fault));
        self.ended(part.expr)
    }

    pub(super) fn end_if_needed(&mut self, part: &mut Part, lent_later: &Footprint) {
        if self.is_needed(part, lent_later) {
            let base = part.expr.base_mut();
            *base = self.ended(base.take());
            (part.loans.cells, part.loans.called) = Default::default();
        }
    }

    fn ended(&mut self, term: typed::Expr) -> typed::Expr {
        let ty = self.env.inferred.of(term.span);
        from_rust(term, ty).expr
    }

    /// Whether what has happened since the operand was evaluated is at odds with its loans.
    pub(super) fn is_needed(&mut self, part: &Part, lent_later: &Footprint) -> bool {
        let (Loans { cells, called, .. }, (log, exits)) = (&part.loans, part.end);
        if cells.reached.is_empty() && called.reached.is_empty() {
            return false;
        }
        let on_exits = self.flow.exits[exits..].iter().flat_map(|exit| &exit.kills);
        let mut excluding = Footprint::of(self.env.log.kills[log.kills..].iter().chain(on_exits));
        let mut touched = Footprint::of(&self.env.log.uses[log.uses..]);
        excluding.add(lent_later);
        touched.add(&excluding);
        self.env.independent(cells, &touched).is_err() || self.env.independent(called, &excluding).is_err()
    }
}

/// A Rust expression becomes an operand. A field that it would have copied may be used where it is, and its cell is
/// then lent anew.
fn opened(term: typed::Expr, mut loans: Loans, mode: Mode) -> (typed::Expr, Loans) {
    match term.kind {
        typed::ExprKind::Foreign(Form::Copy, _) if mode == Mode::Value => (term, Loans { pending: None, ..loans }),
        typed::ExprKind::Foreign(Form::Copy, mut operands) => {
            let mut place = operands.remove(0);
            let is_borrowed = has_borrow(&place);
            if let (Some(pending), typed::ExprKind::Foreign(Form::Loan { is_mutable }, _)) =
                (&mut loans.pending, &mut place.base_mut().kind)
                && !is_borrowed
            {
                *is_mutable = mode == Mode::Mutable;
                pending.is_shared = !*is_mutable;
            }
            (place, loans.only_pending())
        }
        _ => (term, loans.only_pending()),
    }
}

/// A `&` or `&mut` has said how the cell is lent.
fn has_borrow(place: &typed::Expr) -> bool {
    match &place.kind {
        typed::ExprKind::Foreign(Form::Borrow { .. }, _) => true,
        typed::ExprKind::Foreign(form, operands) if form.is_projection() => has_borrow(&operands[0]),
        _ => false,
    }
}

impl Loans {
    /// A place that starts from a cell has no other loan, and that one has not begun.
    fn only_pending(self) -> Loans {
        if self.pending.is_some() { Loans { pending: self.pending, ..Loans::default() } } else { self }
    }
}

impl Pending {
    fn is_cell(&self) -> bool {
        matches!(self.ty.ty, Type::Cell(_))
    }
}
