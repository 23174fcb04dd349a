//! Loops, and the jumps that take frames off the stack.

use super::hole::Hole;
use super::machine::{Control, Machine};
use super::outcome::{Event, Jump, Reduced, stuck};
use super::value::Value;
use crate::syntax::ast::{Expr, For};

impl<'p> Machine<'p> {
    /// Begins a round of a `for`, whose bounds or source are on top of the stack and stay there until it ends.
    pub(super) fn round(&mut self, expr: &'p Expr, each: &'p For, round: i64) -> Reduced<'p, Event> {
        let item = match (&each.end, &self.operands[..]) {
            (Some(_), [.., Value::Int(first), Value::Int(end)]) => first.checked_add(round).filter(|item| item < end),
            (None, [.., list]) if list.is_list() => {
                return self.enter_round(expr, each, round, list.parts().get(round as usize).cloned());
            }
            (None, [.., source]) => {
                self.control = Control::Rust(expr, vec![source.clone(), Value::Int(round)]);
                return Ok(Event::Focus);
            }
            _ => return stuck(expr.span, "a bound of the range is not an Int"),
        };
        self.enter_round(expr, each, round, item.map(Value::Int))
    }

    pub(super) fn enter_round(
        &mut self,
        expr: &'p Expr,
        each: &'p For,
        round: i64,
        item: Option<Value<'p>>,
    ) -> Reduced<'p, Event> {
        self.push(Hole::Round(expr, each, round));
        let Some(item) = item else {
            self.unwind(self.frames.len() - 1);
            self.control = Control::Return(Value::Unit);
            return Ok(Event::Round(false));
        };
        self.bind_pattern(&each.pattern, &item)?;
        self.control = Control::Eval(&each.body);
        Ok(Event::Round(true))
    }

    pub(super) fn loop_jump(&mut self, expr: &Expr, jump: Jump) -> Reduced<'p, Event> {
        let base = self.base();
        let Some(depth) = (base..self.frames.len()).rfind(|depth| self.frames[*depth].hole.is_loop()) else {
            return stuck(expr.span, "there is no loop around this jump");
        };
        if let Hole::Condition(repeated) = self.frames[depth].hole {
            self.frames[depth].hole = Hole::LoopBody(repeated);
        }
        self.unwind(if jump == Jump::Break { depth } else { depth + 1 });
        self.control = Control::Return(Value::Unit);
        Ok(Event::Jump(jump))
    }

    /// Leaves the running function, or the snippet, whose value `result` will give.
    pub(super) fn leave(&mut self, result: Control<'p>) -> Event {
        self.unwind(self.base());
        self.control = result;
        Event::Jump(Jump::Return)
    }

    /// How many frames belong to the callers of the running function.
    fn base(&self) -> usize {
        self.frames.iter().rposition(|frame| frame.activation != self.activation).map_or(0, |caller| caller + 1)
    }

    fn unwind(&mut self, depth: usize) {
        let operands: usize = self.frames.drain(depth..).map(|frame| frame.hole.operands()).sum();
        self.operands.truncate(self.operands.len() - operands);
    }
}
