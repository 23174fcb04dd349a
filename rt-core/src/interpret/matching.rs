//! Patterns, and the choice of an arm. The subject of a `match` stays on top of the operands until one is chosen.

use super::hole::Hole;
use super::machine::{Control, Machine};
use super::outcome::{Event, Outcome, Reduced, stuck};
use super::value::{Kind, Value};
use crate::syntax::ast::{Arm, BindingId, Constructor, Expr, ExprKind, Literal, Pattern};

type Bindings<'p> = Vec<(Option<BindingId>, Value<'p>)>;

const MISFIT: &str = "the value does not fit this pattern";

impl<'p> Machine<'p> {
    pub(super) fn bind_pattern(&mut self, pattern: &Pattern, value: &Value<'p>) -> Reduced<'p, ()> {
        if self.try_pattern(pattern, value)? { Ok(()) } else { stuck(pattern.span(), MISFIT) }
    }

    fn try_pattern(&mut self, pattern: &Pattern, value: &Value<'p>) -> Reduced<'p, bool> {
        let Some(bound) = bindings(pattern, value)? else { return Ok(false) };
        bound.into_iter().for_each(|(name, part)| self.env.bind(name, part));
        Ok(true)
    }

    /// Goes on with the first of these arms that the subject fits.
    pub(super) fn try_arms(&mut self, expr: &'p Expr, arms: &'p [Arm]) -> Reduced<'p, Event> {
        let Some(subject) = self.operands.last().cloned() else { return stuck(expr.span, "there is no subject") };
        for (index, arm) in arms.iter().enumerate() {
            if !self.try_pattern(&arm.pattern, &subject)? {
                continue;
            }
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

/// The names that the pattern gives to parts of the value, if it fits.
fn bindings<'p>(pattern: &Pattern, value: &Value<'p>) -> Reduced<'p, Option<Bindings<'p>>> {
    let (mut bound, mut pending) = (Vec::new(), vec![(pattern, value)]);
    while let Some((pattern, value)) = pending.pop() {
        match (pattern, value) {
            (Pattern::Name(name), _) => bound.push((name.binding, value.clone())),
            (Pattern::Wildcard(_), _) => {}
            (Pattern::Data(Constructor::Struct { fields, .. }, patterns, _), Value::Data(data)) => {
                for (name, pattern) in fields.iter().zip(patterns).rev() {
                    let Some(part) = data.field(&name.text) else { return stuck(name.span, "there is no such field") };
                    pending.push((pattern, part));
                }
            }
            _ if !has_head(pattern, value)? => return Ok(None),
            _ if pattern.parts().len() != value.parts().len() => return stuck(pattern.span(), MISFIT),
            _ => pending.extend(pattern.parts().iter().zip(value.parts()).rev()),
        }
    }
    Ok(Some(bound))
}

/// Whether the value fits, apart from its parts.
fn has_head<'p>(pattern: &Pattern, value: &Value<'p>) -> Reduced<'p, bool> {
    match (pattern, value) {
        (_, Value::Rust(_)) => Err(Outcome::Rust { span: pattern.span() }),
        (Pattern::Tuple(..), Value::Tuple(_)) => Ok(true),
        (Pattern::Data(constructor, ..), Value::Data(data)) => match (constructor, data.kind) {
            (Constructor::Variant(wanted), Kind::Variant(found)) => Ok(wanted.binding == found.binding),
            (Constructor::Builtin(wanted, _), Kind::Builtin(found)) => Ok(*wanted == found),
            _ => stuck(pattern.span(), MISFIT),
        },
        (Pattern::Literal(literal), _) => match (&literal.kind, value) {
            (ExprKind::Literal(Literal::Unit), Value::Unit) => Ok(true),
            (ExprKind::Literal(Literal::Int(wanted)), Value::Int(found)) => Ok(wanted == found),
            (ExprKind::Literal(Literal::Bool(wanted)), Value::Bool(found)) => Ok(wanted == found),
            (ExprKind::Literal(Literal::Str(wanted)), Value::Str(found)) => Ok(wanted == found),
            _ => stuck(literal.span, MISFIT),
        },
        _ => stuck(pattern.span(), MISFIT),
    }
}
