//! What a step did, and how a run ended.

use super::location::{Death, Location};
use super::value::Value;
use crate::span::Span;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    /// The code that was reduced.
    pub span: Span,
    pub event: Event,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// The machine only moved to the next piece of code, or looked up a name.
    Focus,
    /// An operator, a tuple or a function gave a value.
    Compute,
    /// A `val` or `def` declared its names.
    Bind,
    /// An `if`, `while`, `&&` or `||` found its condition to be this.
    Branch(bool),
    /// A `match` chose the arm with this pattern.
    Arm(Span),
    /// A `for` began a round, or found no item left.
    Round(bool),
    /// The frames that it leaves are gone. A `return` that ends in a call has yet to work out its value.
    Jump(Jump),
    /// A function or continuation was entered, with values or with types.
    Call,
    /// The function of this side of a `par`, 0 or 1, was entered.
    Side(usize),
    /// Both sides have ended without a race.
    Join,
    /// Of a cell or an arena.
    Allocate(Location),
    /// A new cell became one of an arena's.
    Place {
        cell: Location,
        arena: Location,
    },
    Read(Location),
    Write(Location),
    /// The cell may have been dead already.
    Free(Location),
    Take(Location),
    /// Of a tuple or a struct, the last cell that was moved.
    Move {
        from: Location,
        to: Location,
    },
    /// `incoming` was moved into `holder`, which gave up `outgoing`.
    Swap {
        holder: Location,
        incoming: Location,
        outgoing: Location,
    },
    /// A line was added to the output.
    Print,
    /// A `shift` took the rest of its `reset` off the stack.
    Shift,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Jump {
    Break,
    Continue,
    Return,
}

#[derive(Clone, Debug)]
pub enum Outcome<'p> {
    Value(Value<'p>),
    /// What the checker promises will never happen. Steps count from 1.
    DeadCell {
        step: u64,
        span: Span,
        location: Location,
        death: Death,
        killed_at: Span,
    },
    /// Nor will this: the sides of a `par` touched one cell at these places, and did not both only read it.
    Race {
        span: Span,
        location: Location,
        other: Span,
    },
    /// No rule applies: the program is ill-typed.
    Stuck {
        span: Span,
        reason: &'static str,
    },
    /// Overflow, division by zero or an index out of range, at the operator or the method.
    Panic {
        span: Span,
        reason: &'static str,
    },
    OutOfFuel,
    /// Only rustc can run Rust code.
    Rust {
        span: Span,
    },
}

impl fmt::Display for Outcome<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Outcome::Value(value) => write!(f, "{value:?}"),
            Outcome::DeadCell { step, location, death, .. } => {
                write!(f, "step {step} touches {location}, which was {death}")
            }
            Outcome::Race { location, .. } => write!(f, "the sides of a `par` race for {location}"),
            Outcome::Stuck { reason, .. } => write!(f, "stuck: {reason}"),
            Outcome::Panic { reason, .. } => write!(f, "panic: {reason}"),
            Outcome::OutOfFuel => f.write_str("out of steps"),
            Outcome::Rust { .. } => f.write_str("the interpreter cannot run Rust code"),
        }
    }
}

/// A rule either applies or ends the run.
pub(super) type Reduced<'p, T> = Result<T, Outcome<'p>>;

pub(super) fn stuck<'p, T>(span: Span, reason: &'static str) -> Reduced<'p, T> {
    Err(Outcome::Stuck { span, reason })
}
