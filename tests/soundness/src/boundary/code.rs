//! The Rust code of generated programs, as data. `Display` spells it for rustc, and the host gives it its meaning.

use crate::generate::Shape;
use fastrand::Rng;
use rt_core::syntax::ast::{RustId, RustType, TypeSource};
use std::fmt;
use std::rc::Rc;

/// The Rust types of `support.rs`, which print when they are made, cloned and dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resource {
    /// Not `Clone`.
    Token,
    Ticket,
}

impl Resource {
    /// Only the expansion reads the tokens, and that starts from the printed program.
    pub fn written(self) -> RustType {
        RustType { source: TypeSource::Written(RustId(0)), text: format!("{self:?}").into() }
    }
}

/// A Rust function that the snippet calls. Those without a path are in `support.rs`.
#[derive(Clone, Copy, Debug)]
pub enum Item {
    New(Resource),
    Replace,
    Look,
    Compare,
    Pass,
    Apply,
    Twice,
    Halve,
    Tickets,
}

/// A Rust expression that makes data.
#[derive(Clone, Debug)]
pub enum Datum {
    Unit,
    Int(i64),
    Bool(bool),
    String(&'static str),
    /// A `&str`, which only the value of a block may be.
    Str(&'static str),
    New(Resource),
    Tuple(Vec<Datum>),
}

/// The Rust locals around every snippet. They are `Copy` and never change, so any code may mention them.
pub static LOCALS: [(&str, Datum); 3] =
    [("number", Datum::Int(7)), ("truth", Datum::Bool(true)), ("word", Datum::Str("word"))];

/// What stands behind one `RustId`.
#[derive(Clone, Debug)]
pub enum Code {
    /// `#name`, with an index into [`LOCALS`].
    Local(usize),
    Item(Item),
    Splice(End),
    Block(Vec<Action>, Option<End>),
}

/// A statement. Its name is one that is lent to the block.
#[derive(Clone, Debug)]
pub enum Action {
    Look(Rc<str>),
    /// Prints nothing.
    Glance(Rc<str>),
    Write(Rc<str>, Datum),
    Call(Rc<str>, Vec<Datum>),
    /// Panics every second time, so that a function fails and then works again.
    Stumble,
}

/// A final expression.
#[derive(Clone, Debug)]
pub enum End {
    Give(Datum),
    /// Lent data.
    GiveBack(Rc<str>),
    /// What a lent cell held.
    Replace(Rc<str>, Datum),
    /// Inside a function of the snippet, where it ends only the block.
    Return(Datum),
    /// Outside, where it ends the Rust function.
    Leave,
    Panic,
    Unreachable,
}

impl Datum {
    /// Some value of a shape that is data.
    pub fn draw(shape: &Shape, rng: &mut Rng) -> Datum {
        match shape {
            Shape::Int | Shape::Countdown => Datum::Int(rng.i64(0..4)),
            Shape::Bool => Datum::Bool(rng.bool()),
            Shape::Str => Datum::String(["", "a", "ré"][rng.usize(..3)]),
            Shape::Rust(resource) => Datum::New(*resource),
            Shape::Tuple(parts) => Datum::Tuple(Datum::draw_each(parts, rng)),
            _ => Datum::Unit,
        }
    }

    pub fn draw_each(shapes: &[Shape], rng: &mut Rng) -> Vec<Datum> {
        shapes.iter().map(|shape| Datum::draw(shape, rng)).collect()
    }
}

/// `(a, b)`
pub fn list(items: &[impl ToString]) -> String {
    format!("({})", items.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "))
}

impl fmt::Display for Datum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Datum::Unit => write!(f, "()"),
            Datum::Int(number) => write!(f, "{number}"),
            Datum::Bool(truth) => write!(f, "{truth}"),
            Datum::String(text) => write!(f, "String::from({text:?})"),
            Datum::Str(text) => write!(f, "{text:?}"),
            Datum::New(resource) => write!(f, "{resource:?}::new()"),
            Datum::Tuple(parts) => f.write_str(&list(parts)),
        }
    }
}

/// What follows the `#`, or the `rust` and its lent names.
impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Code::Local(index) => f.write_str(LOCALS[*index].0),
            Code::Item(Item::New(resource)) => write!(f, "{resource:?}::new"),
            Code::Item(Item::Replace) => f.write_str("std::mem::replace"),
            Code::Item(item) => f.write_str(&format!("{item:?}").to_lowercase()),
            Code::Splice(end) => write!(f, "({end})"),
            Code::Block(actions, end) => {
                f.write_str("{ ")?;
                actions.iter().try_for_each(|action| write!(f, "{action}; "))?;
                end.iter().try_for_each(|end| write!(f, "{end} "))?;
                f.write_str("}")
            }
        }
    }
}

impl fmt::Display for Action {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Action::Look(name) => write!(f, "look(&{name})"),
            Action::Glance(name) => write!(f, "glance(&{name})"),
            Action::Write(cell, datum) => write!(f, "*{cell} = {datum}"),
            Action::Call(function, args) => write!(f, "look(&{function}{})", list(args)),
            Action::Stumble => write!(f, "stumble()"),
        }
    }
}

impl fmt::Display for End {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            End::Give(datum) => write!(f, "{datum}"),
            End::GiveBack(name) => write!(f, "{name}"),
            End::Replace(cell, datum) => write!(f, "std::mem::replace({cell}, {datum})"),
            End::Return(datum) => write!(f, "return {datum}"),
            End::Leave => write!(f, "return"),
            End::Panic => write!(f, "panic!(\"planned\")"),
            End::Unreachable => write!(f, "unreachable!()"),
        }
    }
}
