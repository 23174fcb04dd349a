//! Rust code in a snippet: blocks that give data, that borrow the snippet's values, or that never end.
//!
//! The checker gives a block the type that its context expects, and only rustc would notice another. So a block is
//! ascribed unless its context is certain.

use super::annotate::Place;
use super::scope::Kind;
use super::shape::Shape;
use super::style::Story;
use super::{Generator, Shaped, choose};
use crate::boundary::code::{Action, Code, Datum, End, Resource};
use rt_core::syntax::ast::{Content, Expr, ExprKind, Literal, RustBlock, RustForm, RustId, Stmt, StmtKind};
use std::rc::Rc;

/// Where code stands, which decides what `return` means in it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    Outside,
    /// In the body of a class, or of a `reset`, where it is inside a function if a `shift` comes first.
    Enclosed,
    InFunction,
}

type Loan = (Rc<str>, Shape);

impl Generator {
    /// A shape that can cross the boundary as it is.
    pub(super) fn data_shape(&mut self, depth: u32) -> Shape {
        choose!(self, {
            6 => self.style.staple.clone(),
            self.style.tokens / 10 => Shape::Rust(Resource::Token),
            4 => Shape::Rust(Resource::Ticket),
            3 => Shape::Int,
            2 => Shape::Str,
            1 => Shape::Bool,
            3 * depth => Shape::Tuple([self.data_shape(depth - 1), self.data_shape(0)].into()),
        })
    }

    /// Rust code that gives `goal`, in any context.
    pub(super) fn rust_value(&mut self, goal: &Shape) -> Expr {
        let code = self.bare_rust_value(goal);
        let has_default_type = match &code.kind {
            ExprKind::Rust(block) if *goal == Shape::Int => block.form == RustForm::Splice,
            ExprKind::Rust(block) => block.form == RustForm::Statements,
            _ => false,
        };
        if has_default_type { code } else { self.with_type(code, goal) }
    }

    /// Rust code that gives `goal`, where the checker expects just that.
    pub(super) fn bare_rust_value(&mut self, goal: &Shape) -> Expr {
        let exact = Datum::draw(goal, &mut self.rng);
        let datum = match exact {
            Datum::String(text) if self.rng.bool() => Datum::Str(text),
            _ => exact.clone(),
        };
        let local = [Shape::Int, Shape::Bool, Shape::Str].iter().position(|shape| shape == goal);
        let code = choose!(self, {
            10 * u32::from(*goal != Shape::Unit) => Code::Splice(End::Give(datum)),
            5 * u32::from(local.is_some() && self.style.story != Story::Class) => Code::Local(local.unwrap_or_default()),
            3 => Code::Block(Vec::new(), (*goal != Shape::Unit).then_some(End::Give(datum))),
            u32::from(self.standing == Standing::InFunction) => Code::Block(Vec::new(), Some(End::Return(exact))),
            3 => {
                let loans = self.loans(self.mentions.len());
                return self.lend(&loans, goal);
            },
        });
        self.rust(code, &[])
    }

    /// A new cell, filled by Rust code.
    pub(super) fn rust_cell(&mut self, content: &Shape) -> Expr {
        let written = self.rng.bool().then(|| Content::Invariant(self.written(content, Place::Content, self.clues())));
        let value = if written.is_some() { self.bare_rust_value(content) } else { self.rust_value(content) };
        self.node(ExprKind::NewRef(written.map(Box::new), Box::new(value)))
    }

    pub(super) fn with_type(&mut self, expr: Expr, shape: &Shape) -> Expr {
        let ty = self.written(shape, Place::Content, self.clues());
        self.node(ExprKind::Ascribe(Box::new(expr), Box::new(ty)))
    }

    pub(super) fn rust(&mut self, code: Code, loans: &[Loan]) -> Expr {
        let form = match code {
            Code::Local(_) | Code::Item(_) | Code::Splice(_) => RustForm::Splice,
            Code::Block(_, None) => RustForm::Statements,
            Code::Block(_, Some(_)) => RustForm::Value,
        };
        let id = RustId(self.blocks.len() as u32);
        self.blocks.push(code);
        let lent = loans.iter().map(|(text, _)| self.name(text)).collect();
        self.node(ExprKind::Rust(RustBlock { code: id, lent, shared: Vec::new(), form }))
    }

    /// A branch that gives `goal`, beside one that diverges and is mostly not taken.
    pub(super) fn risky_branch(&mut self, goal: &Shape) -> Option<Expr> {
        let safe_first = self.rng.bool();
        let condition = match self.chance(45) {
            true => self.node(ExprKind::Literal(Literal::Bool(safe_first))),
            false => self.of_shape(&Shape::Bool)?,
        };
        let safe = self.of_shape(goal)?;
        let end = choose!(self, {
            2 => End::Panic,
            1 => End::Unreachable,
            3 * u32::from(self.standing == Standing::Outside) => End::Leave,
        });
        let code = if self.chance(25) { Code::Splice(end) } else { Code::Block(Vec::new(), Some(end)) };
        let risky = self.rust(code, &[]);
        let (then, otherwise) = if safe_first { (safe, risky) } else { (risky, safe) };
        let branch = self.if_else(condition, then, otherwise);
        Some(if *goal == Shape::Int { branch } else { self.with_type(branch, goal) })
    }

    /// Lends some of what is in scope, perhaps with a function made for the purpose.
    pub(super) fn lending(&mut self) -> Option<Stmt> {
        let lending = self.scoped(|this| {
            let (since, mut stmts) = (this.mentions.len(), Vec::new());
            if this.chance(35) {
                let params: Vec<_> = (0..this.weighted(&[2, 3, 1])).map(|_| this.data_shape(1)).collect();
                let result = if this.chance(30) { Shape::Unit } else { this.data_shape(1) };
                let (text, function) = (this.new_text('g'), this.lambda(&params, &result, true)?);
                stmts.push(this.plain_val(&text, function));
                this.declare(&text, Kind::Value, Shape::Function(params.into(), Rc::new(result)));
            }
            let loans = this.loans(since);
            let code = this.lend(&loans, &Shape::Unit);
            let block = this.block_of(stmts, Some(code));
            Some(this.braces(block))
        })?;
        Some(self.stmt(StmtKind::Expr(lending)))
    }

    /// A few names that can be lent. The cells mentioned `since` are mostly spared, as a lent function uses them.
    fn loans(&mut self, since: usize) -> Vec<Loan> {
        let mut spared =
            if self.chance(85 - self.style.sharing) { self.mentions[since..].to_vec() } else { Vec::new() };
        let mut loans = Vec::new();
        for _ in 0..1 + self.weighted(&[4, 4, 1]) {
            let Some(index) = self.pick_usable(|entry| entry.shape.is_lendable() && !spared.contains(&entry.text))
            else {
                break;
            };
            let text = self.scope[index].text.clone();
            spared.push(text.clone());
            if !self.scope[index].killed {
                loans.push((text, self.mention(index).1));
            }
        }
        loans
    }

    /// A block that does something with each loan, and gives `goal`.
    fn lend(&mut self, loans: &[Loan], goal: &Shape) -> Expr {
        let shared: Vec<_> =
            (0..loans.len()).filter(|&at| loans[at].1.is_cell() && self.sometimes(self.style.sharing)).collect();
        let with_modes = || loans.iter().enumerate().map(|(at, loan)| (loan, shared.contains(&at)));
        let mut actions: Vec<_> = with_modes().flat_map(|(loan, is_shared)| self.actions_on(loan, is_shared)).collect();
        self.rng.shuffle(&mut actions);
        if self.standing == Standing::InFunction && self.sometimes(self.style.divergence) {
            actions.insert(self.rng.usize(..=actions.len()), Action::Stumble);
        }
        let datum = Datum::draw(goal, &mut self.rng);
        let mut exclusive = with_modes().filter(|(_, is_shared)| !is_shared).map(|(loan, _)| loan);
        let source = exclusive.find(|(_, shape)| shape == goal || *shape == Shape::cell(goal.clone()));
        let end = (*goal != Shape::Unit).then(|| match source {
            Some((cell, Shape::Cell(_))) => End::Replace(cell.clone(), datum),
            Some((data, _)) => End::GiveBack(data.clone()),
            None => End::Give(datum),
        });
        let mut code = self.rust(Code::Block(actions, end), loans);
        if let ExprKind::Rust(block) = &mut code.kind {
            block.shared = shared;
        }
        code
    }

    fn actions_on(&mut self, (text, shape): &Loan, is_shared: bool) -> Vec<Action> {
        let look = if self.is_silent() { Action::Glance } else { Action::Look }(text.clone());
        match shape {
            Shape::Cell(cell) if !is_shared && self.rng.bool() => {
                vec![look, Action::Write(text.clone(), Datum::draw(&cell.0, &mut self.rng))]
            }
            Shape::Function(params, _) => {
                let calls = 0..self.rng.u32(1..3);
                calls.map(|_| Action::Call(text.clone(), Datum::draw_each(params, &mut self.rng))).collect()
            }
            _ => vec![look],
        }
    }

    /// Lends the value of an expression, which needs a name for that, to a block that gives `goal`.
    pub(super) fn lent(&mut self, (value, shape): Shaped, goal: &Shape) -> Shaped {
        let (text, stmts) = match &value.kind {
            ExprKind::Name(name) => (name.text.clone(), Vec::new()),
            _ => {
                let text = self.new_text('h');
                let val = self.plain_val(&text, value);
                (text, vec![val])
            }
        };
        let code = self.lend(&[(text, shape)], goal);
        let code = if *goal == Shape::Unit { code } else { self.with_type(code, goal) };
        let block = self.block_of(stmts, Some(code));
        (self.braces(block), goal.clone())
    }
}
