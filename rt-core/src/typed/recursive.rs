//! The recursive structs and enums of a program. Each has one layout, whatever its type arguments are.

use super::data::Data;
use super::shape::Shape;
use std::collections::HashSet;
use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct Recursive {
    pub data: Rc<Data>,
    /// For each variant, the tuple of its parts.
    pub payloads: Vec<Shape>,
    pub is_in_arena: bool,
}

/// How far [`Shape::contents`] looks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    /// At what a copy of the value copies.
    Value,
    /// Also into cells and the signatures of functions.
    Type,
}

impl Shape {
    /// This shape and all that are inside it, those inside its recursive types too.
    pub fn contents<'a>(&'a self, recursive: &'a [Recursive], depth: Depth) -> Vec<&'a Shape> {
        let (mut found, mut entered, mut next) = (vec![self], HashSet::new(), 0);
        while let Some(&shape) = found.get(next) {
            next += 1;
            match shape {
                Shape::Named(index, _) if entered.insert(*index) => found.extend(&recursive[*index].payloads),
                Shape::Named(..) => {}
                Shape::Cell(cell) if depth == Depth::Type => found.push(&cell.read),
                Shape::Owner(owned) if depth == Depth::Type => found.push(owned),
                Shape::Function(it) if depth == Depth::Type => found.extend(it.params.iter().chain([&it.result])),
                Shape::Generic(it) if depth == Depth::Type => found.push(&it.result),
                _ => found.extend(shape.parts()),
            }
        }
        found
    }

    /// Whether a value of this shape may need the uniform layout, of which each plan has its own.
    pub fn is_uniform(&self, recursive: &[Recursive]) -> bool {
        self.contents(recursive, Depth::Type).iter().any(|shape| match shape {
            Shape::Generic(_) | Shape::Var(_) => true,
            Shape::Cell(cell) => cell.write != cell.read,
            _ => false,
        })
    }
}
