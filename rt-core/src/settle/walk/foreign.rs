//! Rust expressions, which may go on using a place of the snippet's until they end.

use super::{Body, Position, Walk};
use crate::typed::{Closure, Expr, ExprKind, Form, Function};

impl<'a> Walk<'a> {
    pub(super) fn rust_expression(&mut self, term: &'a mut Expr, meanwhile: impl FnOnce(&mut Self)) {
        self.holding(|walk| {
            walk.term(term);
            meanwhile(walk);
        });
    }

    /// The places that Rust uses in this code must last to its end.
    pub(super) fn holding(&mut self, code: impl FnOnce(&mut Self)) {
        let earlier = self.held.len();
        code(self);
        self.held.split_off(earlier).iter().for_each(|(name, path)| self.mention(*name, path));
    }

    pub(super) fn term(&mut self, term: &'a mut Expr) {
        if term.form().is_none() {
            return self.operand(term);
        }
        let ExprKind::Foreign(form, operands) = &mut term.kind else { unreachable!("it has a form") };
        let lends = form.lends();
        match (form, &mut operands[..], lends) {
            (Form::Lambda { .. }, [lambda], _) => self.lent_lambda(lambda.function_mut().expect("it is a lambda")),
            (Form::Return, [value], _) => self.leave_with(value, |walk, value, _| walk.term(value)),
            (Form::Return, ..) => self.clock.leave(self.path_start),
            (_, [lent], true) => {
                self.held.extend(lent.uncoerced().place().map(|place| (place.name, place.path)));
                self.borrow(lent, |_| {});
            }
            (_, operands, _) => operands.iter_mut().for_each(|operand| self.term(operand)),
        }
    }

    /// Its body runs among the names around it, any number of times, as a loop's does.
    fn lent_lambda(&mut self, lambda: &'a mut Function) {
        let (id, outer) = (self.next_id(), self.body);
        lambda.id = id;
        self.functions.push(Closure { group: id..id, type_depth: self.type_depth, ..Closure::default() });
        self.repeatedly(|walk| {
            walk.body = Body { position: None, loops: walk.depth.loops, lambda_loops: walk.depth.loops };
            lambda.params.iter().for_each(|param| walk.declare(param));
            walk.expr(&mut lambda.body, Position::OPERAND);
        });
        self.body = outer;
    }
}
