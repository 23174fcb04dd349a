//! Arithmetic and comparison.

use super::outcome::{Outcome, Reduced, stuck};
use super::value::Value;
use crate::span::Span;
use crate::syntax::ast::{BinaryOp, UnaryOp};

const OVERFLOW: &str = "arithmetic overflow";
const MISMATCH: &str = "this operator does not take such operands";

pub(super) fn unary<'p>(op: UnaryOp, span: Span, operand: Value<'p>) -> Reduced<'p, Value<'p>> {
    match (op, operand) {
        (UnaryOp::Not, Value::Bool(truth)) => Ok(Value::Bool(!truth)),
        (UnaryOp::Negate, Value::Int(number)) => integers(BinaryOp::Sub, span, 0, number),
        _ => stuck(span, MISMATCH),
    }
}

pub(super) fn binary<'p>(op: BinaryOp, span: Span, left: Value<'p>, right: Value<'p>) -> Reduced<'p, Value<'p>> {
    let equal = match (left, right) {
        (Value::Int(left), Value::Int(right)) => return integers(op, span, left, right),
        (Value::Str(left), Value::Str(right)) if op == BinaryOp::Add => {
            return Ok(Value::Str([left, right].concat().into()));
        }
        (Value::Str(left), Value::Str(right)) => left == right,
        (Value::Bool(left), Value::Bool(right)) => left == right,
        (Value::Unit, Value::Unit) => true,
        _ => return stuck(span, MISMATCH),
    };
    match op {
        BinaryOp::Eq => Ok(Value::Bool(equal)),
        BinaryOp::Ne => Ok(Value::Bool(!equal)),
        _ => stuck(span, MISMATCH),
    }
}

fn integers<'p>(op: BinaryOp, span: Span, left: i64, right: i64) -> Reduced<'p, Value<'p>> {
    let checked = |number: Option<i64>| number.map(Value::Int).ok_or(Outcome::Panic { span, reason: OVERFLOW });
    match op {
        BinaryOp::Div | BinaryOp::Rem if right == 0 => Err(Outcome::Panic { span, reason: "division by zero" }),
        BinaryOp::Add => checked(left.checked_add(right)),
        BinaryOp::Sub => checked(left.checked_sub(right)),
        BinaryOp::Mul => checked(left.checked_mul(right)),
        BinaryOp::Div => checked(left.checked_div(right)),
        BinaryOp::Rem => checked(left.checked_rem(right)),
        BinaryOp::Eq => Ok(Value::Bool(left == right)),
        BinaryOp::Ne => Ok(Value::Bool(left != right)),
        BinaryOp::Lt => Ok(Value::Bool(left < right)),
        BinaryOp::Le => Ok(Value::Bool(left <= right)),
        BinaryOp::Gt => Ok(Value::Bool(left > right)),
        BinaryOp::Ge => Ok(Value::Bool(left >= right)),
        BinaryOp::And | BinaryOp::Or => stuck(span, MISMATCH),
    }
}
