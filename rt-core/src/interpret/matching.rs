//! Chooses the arm of a `match`. The subject stays on top of the operands until one is chosen.

use super::hole::Hole;
use super::machine::{Control, Machine};
use super::outcome::{Event, Outcome, Reduced, stuck};
use super::value::Value;
use crate::syntax::ast::{Arm, Expr, ExprKind, Literal, Pattern};

impl<'p> Machine<'p> {
    /// Goes on with the first of these arms that the subject fits.
    pub(super) fn try_arms(&mut self, expr: &'p Expr, arms: &'p [Arm]) -> Reduced<'p, Event> {
        let Some(subject) = self.operands.last().cloned() else { return stuck(expr.span, "there is no subject") };
        for (index, arm) in arms.iter().enumerate() {
            if !fits(&arm.pattern, &subject)? {
                continue;
            }
            self.bind_pattern(&arm.pattern, &subject)?;
            let Some(guard) = &arm.guard else { return Ok(self.enter_arm(arm)) };
            self.push(Hole::Guard(expr, &arms[index..]));
            self.control = Control::Eval(guard);
            return Ok(Event::Focus);
        }
        stuck(expr.span, "no arm fits the value")
    }

    /// The guard is that of the first of these arms.
    pub(super) fn guard_done(&mut self, expr: &'p Expr, arms: &'p [Arm], truth: &Value<'p>) -> Reduced<'p, Event> {
        match truth {
            Value::Bool(true) => Ok(self.enter_arm(&arms[0])),
            Value::Bool(false) => self.try_arms(expr, &arms[1..]),
            _ => stuck(expr.span, "the guard is not a Bool"),
        }
    }

    fn enter_arm(&mut self, arm: &'p Arm) -> Event {
        self.operands.pop();
        self.control = Control::Eval(&arm.body);
        Event::Arm(arm.pattern.span())
    }
}

fn fits<'p>(pattern: &Pattern, value: &Value<'p>) -> Reduced<'p, bool> {
    match (pattern, value) {
        (Pattern::Name(_) | Pattern::Wildcard(_), _) => Ok(true),
        (_, Value::Rust(_)) => Err(Outcome::Rust { span: pattern.span() }),
        (Pattern::Tuple(patterns, _), Value::Tuple(parts)) if patterns.len() == parts.len() => {
            patterns.iter().zip(parts.iter()).try_fold(true, |all, (pattern, part)| Ok(fits(pattern, part)? && all))
        }
        (Pattern::Literal(literal), _) => match (&literal.kind, value) {
            (ExprKind::Literal(Literal::Unit), Value::Unit) => Ok(true),
            (ExprKind::Literal(Literal::Int(wanted)), Value::Int(found)) => Ok(wanted == found),
            (ExprKind::Literal(Literal::Bool(wanted)), Value::Bool(found)) => Ok(wanted == found),
            (ExprKind::Literal(Literal::Str(wanted)), Value::Str(found)) => Ok(wanted == found),
            _ => stuck(literal.span, "the value does not fit this pattern"),
        },
        _ => stuck(pattern.span(), "the value does not fit this pattern"),
    }
}
