//! What Rust can do to a run. A caller that knows what the Rust code means plays Rust's part between steps.

use super::location::Location;
use super::machine::{Control, Machine};
use super::outcome::Outcome;
use super::store::Site;
use super::value::Value;
use crate::span::Span;
use crate::syntax::ast::{Expr, ExprKind};
use std::mem;

impl<'p> Machine<'p> {
    /// Skips the code that is about to be evaluated, which gave `value`.
    pub fn give(&mut self, value: Value<'p>) {
        self.control = Control::Return(value);
    }

    /// Skips a `?`, which passes `value` on to the caller.
    pub fn give_back(&mut self, value: Value<'p>) {
        self.leave(Control::Return(value));
    }

    /// Answers a `for` that waits for Rust. `None` ends it.
    pub fn give_item(&mut self, item: Option<Value<'p>>) {
        if let Control::Rust(expr @ Expr { kind: ExprKind::For(each), .. }, ref operands) = self.control
            && let [_, Value::Int(round)] = operands[..]
        {
            self.outcome = self.enter_round(expr, each, round, item).err();
        }
    }

    /// Reads a cell, on behalf of the code at `span`.
    pub fn read(&mut self, location: Location, span: Span) -> Result<&Value<'p>, Outcome<'p>> {
        self.store.read(location, Site { step: self.steps, span })
    }

    /// Likewise, and may write it.
    pub fn content(&mut self, location: Location, span: Span) -> Result<&mut Value<'p>, Outcome<'p>> {
        self.store.content(location, Site { step: self.steps, span })
    }

    /// Calls a function on a stack of its own, which `finish` steps to its end. However that goes, the machine is
    /// then where it was before, but for its store, output and fuel.
    pub fn call<E: From<Outcome<'p>>>(
        &mut self,
        span: Span,
        function: Value<'p>,
        args: Vec<Value<'p>>,
        finish: impl FnOnce(&mut Self) -> Result<Value<'p>, E>,
    ) -> Result<Value<'p>, E> {
        let count = args.len();
        let stacks = (mem::take(&mut self.frames), mem::replace(&mut self.operands, args));
        let waiting = (self.control.clone(), self.env.clone(), self.activation, self.outcome.take());
        // The call is a step, so that it has an activation of its own.
        self.steps += 1;
        let result = self.step_beta(span, function, count).map_err(E::from).and_then(|_| finish(self));
        (self.frames, self.operands) = stacks;
        (self.control, self.env, self.activation, self.outcome) = waiting;
        result
    }
}
