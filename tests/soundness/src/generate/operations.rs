//! Rust's methods, fields, functions and iterators, on the snippet's own values and cells.
//!
//! As with a block, a result is ascribed unless it goes straight to another operation.

use super::annotate::Place;
use super::consume::Intent;
use super::control::Filling;
use super::shape::Shape;
use super::{Generator, Shaped, choose};
use crate::boundary::code::{Code, Item, Resource};
use rt_core::syntax::ast::{Def, Expr, ExprKind, Foreign, QType, RustId, RustType, Stmt, StmtKind, Type, TypeSource};
use std::rc::Rc;

impl Generator {
    /// A cast that changes nothing, but makes the functions around it native.
    pub(super) fn harmless_operation(&mut self) -> Stmt {
        let (number, ty) = (self.int(7), self.written(&Shape::Int, Place::Content, self.clues()));
        let cast = self.node(ExprKind::Foreign(Foreign::Cast(Box::new(QType { qual: None, ..ty })), vec![number]));
        self.stmt(StmtKind::Expr(cast))
    }

    /// An operation for its effect.
    pub(super) fn rust_statement(&mut self) -> Option<Stmt> {
        let resource = self.some_resource();
        let operation = choose!(self, {
            8 => {
                let cell = self.of_shape(&Shape::cell(resource.clone()))?;
                self.change(cell, &resource)?
            },
            2 => {
                let arguments = vec![self.shared(&resource)?, self.shared(&resource)?];
                self.call_item(Item::Compare, arguments)
            },
            2 => {
                // Only rustc knows the type of this name.
                let (text, number) = (self.new_text('n'), self.number_from_rust()?);
                let (stmts, name) = (vec![self.plain_val(&text, number)], self.variable(&text));
                let look = self.look_at(name);
                let block = self.block_of(stmts, Some(look));
                self.braces(block)
            },
            4 * u32::from(self.budget > -4) => self.rust_loop(&mut Self::unit_block)?,
            self.jumpiness() / 5 * u32::from(self.budget > -4) => self.rust_loop(&mut Self::kill_and_exit)?,
            4 * u32::from(self.budget > -4) => self.fallible_call()?,
            self.style.sharing / 4 => self.use_during_survey(&resource)?,
        });
        Some(self.stmt(StmtKind::Expr(operation)))
    }

    /// An operation on a cell of this resource, which gives plain data.
    pub(super) fn operate_on(&mut self, cell: Expr, resource: &Shape) -> Option<Shaped> {
        if self.rng.bool() {
            return Some((self.change(cell, resource)?, Shape::Unit));
        }
        let number = if self.rng.bool() { self.method(cell, "peek", Vec::new()) } else { self.mark_of(cell) };
        Some((self.with_type(number, &Shape::Int), Shape::Int))
    }

    fn change(&mut self, cell: Expr, resource: &Shape) -> Option<Expr> {
        let (name, argument) = choose!(self, {
            5 => ("bump", self.number_argument()?),
            4 => ("visit", self.lent_function(&Shape::Int, &Shape::Int)?),
            2 => ("trade", self.exclusive(resource)?),
            3 => {
                let (field, value) = (self.mark_of(cell), self.number_argument()?);
                return Some(self.node(ExprKind::Assign(Box::new(field), Box::new(value))));
            },
        });
        let call = self.method(cell, name, vec![argument]);
        Some(self.with_type(call, &Shape::Unit))
    }

    /// An operation that gives an `Int` or a resource.
    pub(super) fn rust_result(&mut self, goal: &Shape) -> Option<Expr> {
        let operation = match goal {
            Shape::Int => self.number_from_rust()?,
            Shape::Rust(resource) => choose!(self, {
                2 => return Some(self.call_item(Item::New(*resource), Vec::new())),
                2 => self.of_shape(goal).map(|value| self.call_item(Item::Pass, vec![value]))?,
                3 => {
                    let arguments = vec![self.exclusive(goal)?, self.of_shape(goal)?];
                    self.call_item(Item::Replace, arguments)
                },
                2 => {
                    let input = self.some_resource();
                    let arguments = vec![self.of_shape(&input)?, self.lent_function(&input, goal)?];
                    self.call_item(Item::Apply, arguments)
                },
            }),
            _ => return None,
        };
        Some(self.with_type(operation, goal))
    }

    fn number_from_rust(&mut self) -> Option<Expr> {
        let resource = self.some_resource();
        Some(choose!(self, {
            5 => self.receiver(&resource).map(|receiver| self.method(receiver, "peek", Vec::new()))?,
            3 => self.receiver(&resource).map(|receiver| self.mark_of(receiver))?,
            2 => self.spent(&resource)?,
            2 => self.lent_function(&Shape::Int, &Shape::Int).map(|function| self.call_item(Item::Twice, vec![function]))?,
            12 * u32::from(self.targets.takes_errors) => self.attempt()?,
            self.style.sharing / 12 => self.shared(&resource).map(|receiver| self.method(receiver, "peek", Vec::new()))?,
            self.style.sharing / 12 => self.survey(&resource)?,
        }))
    }

    /// `(&cell).survey(function)`, which calls the function during the loan.
    fn survey(&mut self, resource: &Shape) -> Option<Expr> {
        let (receiver, function) = (self.shared(resource)?, self.lent_function(&Shape::Int, &Shape::Int)?);
        Some(self.method(receiver, "survey", vec![function]))
    }

    /// `{ val h = cell; (&h).survey(x => { ...; x }) }`, where the function reads or writes that very cell.
    fn use_during_survey(&mut self, resource: &Shape) -> Option<Expr> {
        let (text, shape) = (self.new_text('h'), Shape::cell(resource.clone()));
        let val = self.of_shape(&shape).map(|cell| self.plain_val(&text, cell))?;
        let function = self.inside_function(|this| {
            let (params, cell) = (this.params(&[Shape::Int], true), this.variable(&text));
            let touch = this.exhaust((cell, shape), Intent::Use).map(|touch| this.effect(touch))?;
            let result = this.variable(&params[0].name.text);
            let block = this.block_of(vec![touch], Some(result));
            let body = this.braces(block);
            Some(this.node(ExprKind::Lambda(params, Box::new(body))))
        })?;
        let cell = self.variable(&text);
        let receiver = self.borrow(cell, false);
        let call = self.method(receiver, "survey", vec![function]);
        let number = self.with_type(call, &Shape::Int);
        let block = self.block_of(vec![val], Some(number));
        Some(self.braces(block))
    }

    /// A method that takes `self` moves its receiver as it would in Rust, so this one has a name that nothing else uses.
    fn spent(&mut self, resource: &Shape) -> Option<Expr> {
        let (text, value) = (self.new_text('h'), self.of_shape(resource)?);
        let (stmts, receiver) = (vec![self.plain_val(&text, value)], self.variable(&text));
        let call = self.method(receiver, "spend", Vec::new());
        let number = self.with_type(call, &Shape::Int);
        let block = self.block_of(stmts, Some(number));
        Some(self.braces(block))
    }

    fn number_argument(&mut self) -> Option<Expr> {
        if self.chance(45) { self.number_from_rust() } else { self.of_shape(&Shape::Int) }
    }

    fn some_resource(&mut self) -> Shape {
        match &self.style.staple {
            Shape::Rust(_) if self.rng.u32(..100) < 85 => self.style.staple.clone(),
            _ => Shape::Rust(Resource::Ticket),
        }
    }

    /// The resource, or a cell of it.
    fn receiver(&mut self, resource: &Shape) -> Option<Expr> {
        let shape = if self.chance(65) { Shape::cell(resource.clone()) } else { resource.clone() };
        self.of_shape(&shape)
    }

    fn shared(&mut self, resource: &Shape) -> Option<Expr> {
        self.receiver(resource).map(|lent| self.borrow(lent, false))
    }

    fn exclusive(&mut self, resource: &Shape) -> Option<Expr> {
        self.of_shape(&Shape::cell(resource.clone())).map(|cell| self.borrow(cell, true))
    }

    /// A lambda that is written in place, or any other function.
    fn lent_function(&mut self, param: &Shape, result: &Shape) -> Option<Expr> {
        let params = std::slice::from_ref(param);
        if self.chance(55) {
            let is_typed = *param != Shape::Int || self.chance(70);
            return self.lambda(params, result, is_typed);
        }
        let shape = Shape::Function(params.into(), Rc::new(result.clone()));
        if let Some((named, _)) = self.pick_value(|other| *other == shape) {
            return Some(named);
        }
        let (text, function) = (self.new_text('g'), self.lambda(params, result, true)?);
        let (stmts, name) = (vec![self.plain_val(&text, function)], self.variable(&text));
        let block = self.block_of(stmts, Some(name));
        Some(self.braces(block))
    }

    /// `for (t in #tickets(2)) ...` or `for (i in &cell) ...`
    fn rust_loop(&mut self, fill: Filling) -> Option<Expr> {
        if self.rng.bool() {
            let count = self.int(2);
            let tickets = self.call_item(Item::Tickets, vec![count]);
            return self.for_loop(tickets, None, Shape::Rust(Resource::Ticket), fill);
        }
        let cell = Shape::cell(self.some_resource());
        let source = self.of_shape(&cell).map(|cell| self.borrow(cell, false))?;
        self.for_loop(source, None, Shape::Int, fill)
    }

    /// `{ def f(): Rust[Option<i64>] = { ...; Some(number) }; #look(&f()) }`, whose body may have `?`.
    fn fallible_call(&mut self) -> Option<Expr> {
        let (text, span) = (self.new_text('f'), self.span());
        let (block, _) = self.inside_function(|this| {
            this.targets.takes_errors = true;
            this.block(1, |this| {
                let number = if this.chance(70) { this.attempt() } else { this.of_shape(&Shape::Int) }?;
                Some((this.builtin("Some", vec![number]), Shape::Top))
            })
        })?;
        let ty = Type::Rust(RustType { source: TypeSource::Written(RustId(0)), text: "Option<i64>".into() });
        let def = Def {
            name: self.name(&text),
            type_params: Vec::new(),
            param_lists: vec![Vec::new()],
            result: Some(QType { ty, qual: None, span }),
            effects: None,
            body: self.braces(block),
            recursive: false,
            siblings: Vec::new(),
        };
        let (stmts, call) = (vec![self.stmt(StmtKind::Def(Box::new(def)))], self.builtin(&text, Vec::new()));
        let look = self.look_at(call);
        let block = self.block_of(stmts, Some(look));
        Some(self.braces(block))
    }

    /// `#halve(number)?`, which leaves the function for an odd one.
    fn attempt(&mut self) -> Option<Expr> {
        let option = self.of_shape(&Shape::Int).map(|number| self.call_item(Item::Halve, vec![number]))?;
        Some(self.node(ExprKind::Foreign(Foreign::Try, vec![option])))
    }

    fn look_at(&mut self, value: Expr) -> Expr {
        let lent = self.borrow(value, false);
        self.call_item(Item::Look, vec![lent])
    }

    fn borrow(&mut self, lent: Expr, is_mutable: bool) -> Expr {
        self.node(ExprKind::Foreign(Foreign::Borrow { is_mutable }, vec![lent]))
    }

    fn mark_of(&mut self, owner: Expr) -> Expr {
        let name = self.name(&"mark".into());
        self.node(ExprKind::Foreign(Foreign::Field(name), vec![owner]))
    }

    pub(super) fn method(&mut self, receiver: Expr, name: &str, arguments: Vec<Expr>) -> Expr {
        let (name, operands) = (self.name(&name.into()), [receiver].into_iter().chain(arguments).collect());
        self.node(ExprKind::Foreign(Foreign::Method(name, None), operands))
    }

    fn call_item(&mut self, item: Item, arguments: Vec<Expr>) -> Expr {
        let mut callee = self.rust(Code::Item(item), &[]);
        if let (ExprKind::Rust(block), Item::New(_) | Item::Replace) = (&callee.kind, item) {
            let made = if let Item::New(resource) = item { Some(resource.written()) } else { None };
            callee.kind = ExprKind::Foreign(Foreign::Path(block.code, made), Vec::new());
        }
        self.node(ExprKind::Call(Box::new(callee), arguments))
    }
}
