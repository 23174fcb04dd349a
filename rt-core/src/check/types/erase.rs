//! From types to the shapes that the emitter reads.

use super::ty::{Cell, Function, Type};
use crate::typed::{CellShape, FunctionShape, GenericShape, Shape, TypeVar};
use std::rc::Rc;

impl Type {
    pub fn shape(&self) -> Shape {
        match self {
            Type::Unit => Shape::Unit,
            Type::Int => Shape::Int,
            Type::Bool => Shape::Bool,
            Type::Str => Shape::Str,
            Type::Top => Shape::Top,
            Type::Nothing | Type::Unknown | Type::Error => Shape::Nothing,
            Type::Inferred => Shape::Inferred,
            Type::Rust(rust) => Shape::Rust(rust.clone()),
            Type::Var(var) => Shape::Var(TypeVar(var.0)),
            Type::Tuple(tuple) => {
                let erase = || Shape::Tuple(tuple.parts.iter().map(|part| part.ty.shape()).collect());
                tuple.summary.shape.get_or_init(erase).clone()
            }
            Type::Cell(cell) => cell.summary.shape.get_or_init(|| cell_shape(cell)).clone(),
            Type::Function(function) => function.summary.shape.get_or_init(|| function_shape(function)).clone(),
        }
    }
}

fn cell_shape(cell: &Cell) -> Shape {
    let read = cell.read.ty.shape();
    if cell.owning {
        return Shape::Owner(Rc::new(read));
    }
    Shape::Cell(Rc::new(CellShape { write: cell.write().ty.shape(), read }))
}

fn function_shape(function: &Function) -> Shape {
    let params = function.params.iter();
    let result = function.result.ty.shape();
    if function.generic {
        let params = params.map(|param| TypeVar(param.binder.var.0)).collect();
        return Shape::Generic(Rc::new(GenericShape { params, result }));
    }
    Shape::Function(Rc::new(FunctionShape { params: params.map(|param| param.ty.ty.shape()).collect(), result }))
}
