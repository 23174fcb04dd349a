//! Types as the back end knows them.

use super::data::{Data, DataKind};
use crate::syntax::ast::RustType;
use std::rc::Rc;

/// A type without its qualifiers and effects.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shape {
    Unit,
    Int,
    Bool,
    Str,
    Top,
    Nothing,
    Rust(RustType),
    /// Whatever the Rust around the snippet expects. Only a `rust` block that gives the snippet's value has it,
    /// with the blocks and branches that lead there.
    Inferred,
    Var(TypeVar),
    /// Also a struct that is not recursive.
    Tuple(Rc<[Shape]>),
    /// Such a struct as Rust gets it.
    Record(Rc<Data>, Rc<[Shape]>),
    List(Rc<Shape>),
    /// One that is not recursive, with what each variant holds: a tuple, unless the enum is built in.
    Enum(DataKind, Rc<[Shape]>),
    /// A recursive struct or enum, by its place among the program's, with its type arguments.
    Named(usize, Rc<[Shape]>),
    Arena,
    Cell(Rc<CellShape>),
    /// An owning cell, and the cell that it owns.
    Owner(Rc<Shape>),
    Function(Rc<FunctionShape>),
    Generic(Rc<GenericShape>),
}

/// Bound by a [`GenericShape`] or a generic function. Two shapes may differ only in these numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TypeVar(pub u32);

#[derive(Debug, PartialEq, Eq)]
pub struct CellShape {
    pub write: Shape,
    pub read: Shape,
}

#[derive(Debug, PartialEq, Eq)]
pub struct FunctionShape {
    pub params: Vec<Shape>,
    pub result: Shape,
}

#[derive(Debug, PartialEq, Eq)]
pub struct GenericShape {
    pub params: Vec<TypeVar>,
    pub result: Shape,
}

impl Shape {
    /// Those that a value of this shape holds directly.
    pub fn parts(&self) -> &[Shape] {
        match self {
            Shape::Tuple(parts) | Shape::Record(_, parts) | Shape::Enum(_, parts) => parts,
            Shape::List(element) => std::slice::from_ref(element),
            _ => &[],
        }
    }

    /// Whether `test` holds of this shape or, if it is made of parts, of one that is not.
    pub fn has_part(&self, test: &dyn Fn(&Shape) -> bool) -> bool {
        match self {
            Shape::Tuple(_) | Shape::Record(..) | Shape::Enum(..) | Shape::List(_) => {
                self.parts().iter().any(|part| part.has_part(test))
            }
            _ => test(self),
        }
    }

    /// Whether it makes no difference if a value is copied or moved.
    pub fn is_plain(&self) -> bool {
        match self {
            Shape::Tuple(parts) | Shape::Enum(_, parts) => parts.iter().all(Shape::is_plain),
            _ => matches!(self, Shape::Unit | Shape::Int | Shape::Bool | Shape::Nothing),
        }
    }

    /// Whether Rust can make and read such a value.
    pub fn is_data(&self) -> bool {
        use Shape::{Bool, Inferred, Int, Rust, Str, Unit};
        !self.has_part(&|part| !matches!(part, Unit | Int | Bool | Str | Rust(_) | Inferred))
    }

    pub fn is_cell(&self) -> bool {
        matches!(self, Shape::Cell(_) | Shape::Owner(_))
    }

    pub fn is_function(&self) -> bool {
        matches!(self, Shape::Function(_) | Shape::Generic(_))
    }

    /// Whether a copy may clone a Rust value.
    pub fn may_clone(&self) -> bool {
        self.has_part(&|part| matches!(part, Shape::Rust(_) | Shape::Inferred | Shape::Var(_) | Shape::Named(..)))
    }

    /// Whether dropping a value may run the user's code.
    pub fn may_destruct(&self) -> bool {
        self.has_part(&|part| match part {
            Shape::Cell(cell) => cell.read.may_destruct(),
            Shape::Owner(owned) => owned.may_destruct(),
            _ => !part.is_plain() && *part != Shape::Str,
        })
    }
}
