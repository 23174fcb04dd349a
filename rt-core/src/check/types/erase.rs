//! From types to the shapes that the emitter reads.

use super::ty::{Cell, Function, Tuple, Type};
use crate::syntax::ast::Prelude;
use crate::typed::{CellShape, DataKind, FunctionShape, GenericShape, Shape, TypeVar};
use std::rc::Rc;

impl Type {
    pub fn shape(&self) -> Shape {
        match self {
            Type::Unit => Shape::Unit,
            Type::Int => Shape::Int,
            Type::Bool => Shape::Bool,
            Type::Str => Shape::Str,
            Type::Arena => Shape::Arena,
            Type::Top => Shape::Top,
            Type::Nothing | Type::Unknown | Type::Error => Shape::Nothing,
            Type::Inferred => Shape::Inferred,
            Type::Rust(rust) => Shape::Rust(rust.clone()),
            Type::Var(var) => Shape::Var(TypeVar(var.0)),
            Type::Tuple(tuple) => tuple.summary.shape.get_or_init(|| tuple_shape(tuple)).clone(),
            Type::Cell(cell) => cell.summary.shape.get_or_init(|| cell_shape(cell)).clone(),
            Type::Function(function) => function.summary.shape.get_or_init(|| function_shape(function)).clone(),
        }
    }
}

fn tuple_shape(tuple: &Tuple) -> Shape {
    let parts: Vec<Shape> = tuple.parts.iter().map(|part| part.ty.shape()).collect();
    let Some(data) = tuple.data.as_ref().filter(|data| !data.is_flat_struct()) else {
        return Shape::Tuple(parts.into());
    };
    if let Some(index) = data.recursion {
        let arguments = data.arguments.iter().filter_map(|place| tuple.argument(*place));
        return Shape::Named(index, arguments.map(|argument| argument.ty.shape()).collect());
    }
    let payloads = data.variants.iter().map(|variant| &parts[variant.parts.clone()]);
    match data.kind {
        DataKind::Prelude(Prelude::List) => Shape::List(Rc::new(parts[0].clone())),
        DataKind::Prelude(_) => {
            Shape::Enum(data.kind, payloads.map(|it| it.first().cloned().unwrap_or(Shape::Unit)).collect())
        }
        _ => Shape::Enum(data.kind, payloads.map(|parts| Shape::Tuple(parts.into())).collect()),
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
