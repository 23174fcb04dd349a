//! Things to do with a value: call it, read it, write it, take it apart, kill it.

use super::annotate::Place;
use super::shape::{Shape, Var, arguments};
use super::{Generator, Shaped, choose};
use rt_core::syntax::ast::{Expr, ExprKind, Foreign};
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Intent<'a> {
    Use,
    Kill,
    /// To put a cell or a function into it.
    Store,
    /// To arrive at this shape.
    Obtain(&'a Shape),
}

impl Generator {
    pub(super) fn some_intent(&mut self) -> Intent<'static> {
        if self.chance(self.style.kills) { Intent::Kill } else { Intent::Use }
    }

    /// Goes on until nothing more can be done with the result, or until it is what the intent asks for.
    pub(super) fn exhaust(&mut self, mut value: Shaped, intent: Intent) -> Option<Shaped> {
        loop {
            match intent {
                Intent::Obtain(goal) if value.1.fits(goal) && !self.may_go_on(&value.1, goal) => return Some(value),
                Intent::Use | Intent::Kill | Intent::Store if !value.1.can_be_used() => return Some(value),
                _ => value = self.consume(value, intent)?,
            }
        }
    }

    fn may_go_on(&mut self, shape: &Shape, goal: &Shape) -> bool {
        matches!(shape, Shape::Cell(cell) if cell.1.leads_to(goal)) && self.chance(30)
    }

    /// One operation on `value`.
    pub(super) fn consume(&mut self, (expr, shape): Shaped, intent: Intent) -> Option<Shaped> {
        if self.is_overdrawn() {
            return None;
        }
        if intent == Intent::Kill && self.style.data > 0 && shape.has_cells_to_move() && self.chance(30) {
            return self.move_and_look(expr, &shape);
        }
        match &shape {
            Shape::Var(var) => self.consume((expr, var.bound.clone()), intent),
            Shape::Tuple(parts) => {
                let index = self.promising_part(parts, intent)?;
                Some((self.node(ExprKind::Field(Box::new(expr), index)), parts[index].clone()))
            }
            Shape::Cell(cell) if intent == Intent::Store && shape.has_room() => {
                Some((self.store(expr, &cell.0)?, Shape::Unit))
            }
            Shape::Data(data) => self.consume_data(expr, data, intent),
            Shape::Arena => self.consume_arena(expr, intent),
            Shape::Cell(cell) => self.consume_cell(expr, &shape, &cell.0, &cell.1, intent),
            Shape::Owner(owned) => self.consume_owner(expr, &shape, owned, intent),
            Shape::Function(params, result) => Some((self.call(expr, params, true)?, (**result).clone())),
            Shape::Generic(vars, result) => self.instantiate(expr, vars, result, intent),
            _ => None,
        }
    }

    fn consume_cell(
        &mut self,
        cell: Expr,
        shape: &Shape,
        write: &Shape,
        read: &Shape,
        intent: Intent,
    ) -> Option<Shaped> {
        let (kill, unaimed) = (u32::from(intent == Intent::Kill), u32::from(!matches!(intent, Intent::Obtain(_))));
        let passes_through = u32::from(intent != Intent::Kill || read.can_be_used());
        let writable = u32::from(intent == Intent::Use && *write != Shape::Nothing);
        let reads = if self.is_scarce(read) { 1 } else { 40 };
        let lendable = u32::from(intent != Intent::Kill && shape.is_lendable());
        let has_methods = lendable * unaimed * u32::from(matches!(read, Shape::Rust(_)));
        Some(choose!(self, {
            passes_through * reads => (self.node(ExprKind::Deref(Box::new(cell))), read.clone()),
            writable * (self.style.writes + if write.is_plain() { 8 } else { 25 }) => (self.assign(cell, write)?, Shape::Unit),
            24 * kill => (self.builtin("free", vec![cell]), Shape::Unit),
            8 * kill + 2 * (1 - unaimed) => (self.builtin("take", vec![cell]), read.clone()),
            8 * kill => return self.move_and_look(cell, shape),
            lendable * self.style.rust => {
                let goal = if unaimed == 1 && self.chance(70) { &Shape::Unit } else { read };
                self.lent((cell, shape.clone()), goal)
            },
            has_methods * 2 * self.style.operations => self.operate_on(cell, read)?,
            passes_through * 60 * u32::from(write == read && read.element().is_some()) => self.consume_list_cell(cell, read.element()?, intent)?,
            u32::from(intent == Intent::Use) * self.style.data / 10 => self.compared(cell, shape)?,
        }))
    }

    fn move_and_look(&mut self, cell: Expr, shape: &Shape) -> Option<Shaped> {
        let moved = (self.node(ExprKind::Move(Box::new(cell))), shape.clone());
        if self.rng.bool() { Some(moved) } else { self.consume(moved, Intent::Use) }
    }

    pub(super) fn assign(&mut self, cell: Expr, content: &Shape) -> Option<Expr> {
        let value = self.storable(content)?;
        Some(self.node(ExprKind::Assign(Box::new(cell), Box::new(value))))
    }

    /// An assignment, or a method if the cell holds a list.
    pub(super) fn store(&mut self, cell: Expr, content: &Shape) -> Option<Expr> {
        match content.element().filter(|_| self.chance(80)) {
            Some(element) => self.store_element(cell, element),
            None => self.assign(cell, content),
        }
    }

    /// A cell takes no unnamed cell, so a new one is rarely worth trying.
    pub(super) fn storable(&mut self, content: &Shape) -> Option<Expr> {
        let named =
            (content.is_cell() && self.chance(85)).then(|| self.pick_value(|shape| shape.fits(content))).flatten();
        named.map(|named| named.0).or_else(|| self.expected(content))
    }

    fn consume_owner(&mut self, owner: Expr, shape: &Shape, owned: &Shape, intent: Intent) -> Option<Shaped> {
        let kill = u32::from(intent == Intent::Kill);
        Some(choose!(self, {
            30 - 20 * kill => {
                let incoming = if self.rng.bool() { self.introduce(owned)? } else { self.of_shape(owned)? };
                (self.builtin("swap", vec![owner, incoming]), owned.clone())
            },
            10 => (self.builtin("take", vec![owner]), owned.clone()),
            1 => (self.node(ExprKind::Deref(Box::new(owner))), owned.clone()),
            15 * kill => (self.builtin("free", vec![owner]), Shape::Unit),
            8 * kill => return self.move_and_look(owner, shape),
        }))
    }

    /// `known` says whether the checker will know the parameters' types when it meets the arguments.
    pub(super) fn call(&mut self, callee: Expr, params: &[Shape], known: bool) -> Option<Expr> {
        let args = params.iter().map(|param| if known { self.expected(param) } else { self.of_shape(param) });
        let args = args.collect::<Option<_>>()?;
        Some(match callee.kind {
            ExprKind::Foreign(Foreign::Field(name), mut owner) if self.chance(80) => {
                self.method(owner.remove(0), &name.text, args)
            }
            _ => self.node(ExprKind::Call(Box::new(callee), args)),
        })
    }

    fn instantiate(&mut self, generic: Expr, vars: &[Rc<Var>], result: &Shape, intent: Intent) -> Option<Shaped> {
        let args = match intent {
            Intent::Obtain(goal) => arguments(vars, || goal.clone()),
            _ => arguments(vars, || self.some_shape(1)),
        };
        let instance = result.substitute(vars, &args);
        if let (Shape::Function(open, _), Shape::Function(params, result)) = (result, &instance)
            && vars.iter().all(|var| open.iter().any(|param| param.mentions(var)))
            && !matches!(intent, Intent::Obtain(goal) if !result.leads_to(goal))
            && self.chance(60)
        {
            // Rust code would get no type from a parameter whose own is yet to be inferred.
            let has_rust = self.style.rust > 0 && params.iter().any(Shape::is_data);
            let infers_lambdas = matches!(open[0], Shape::Var(_)) && vars.len() == 1 && !has_rust;
            return Some((self.call(generic, params, infers_lambdas)?, (**result).clone()));
        }
        let written = args.iter().map(|arg| self.written(arg, Place::Value, self.clues())).collect();
        Some((self.node(ExprKind::Instantiate(Box::new(generic), written)), instance))
    }
}
