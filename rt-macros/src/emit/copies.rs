//! Where the snippet copies Rust values, and so needs them to be `Clone`.

use super::repr::Repr;
use super::{Emitter, insert};
use rt_core::span::{Span, TokenId};
use rt_core::typed::{Shape, TypeVar};
use std::collections::HashMap;

#[derive(Default)]
pub struct Copies<'a> {
    /// A place, and the index of the Rust type that is copied there.
    places: Vec<(TokenId, usize)>,
    /// Type variables whose values are copied while boxed, when their Rust type is not in sight.
    variables: Vec<TypeVar>,
    arguments: HashMap<TypeVar, Vec<(&'a Shape, Span)>>,
}

impl<'a> Copies<'a> {
    pub fn note_instantiation(&mut self, variables: &[TypeVar], arguments: &'a [Shape], span: Span) {
        for (variable, argument) in variables.iter().zip(arguments) {
            self.arguments.entry(*variable).or_default().push((argument, span));
        }
    }
}

impl Emitter<'_, '_> {
    pub(super) fn note_copy(&mut self, repr: &Repr, shape: &Shape, span: Span) {
        match (repr, shape) {
            (Repr::Rust(index), _) => insert(&mut self.copies.places, (span.first, *index)),
            (Repr::Tuple(fields), Shape::Tuple(shapes)) => {
                fields.iter().zip(shapes.iter()).for_each(|(field, shape)| self.note_copy(field, shape, span));
            }
            (Repr::Tuple(parts) | Repr::Closure(_, parts) | Repr::Choice(parts), _) => {
                parts.iter().for_each(|part| self.note_copy(part, &Shape::Top, span))
            }
            (Repr::Boxed, Shape::Var(variable)) => self.copies.variables.push(*variable),
            (Repr::Boxed, Shape::Rust(_) | Shape::Tuple(_)) => {
                let content = self.general(shape);
                self.note_copy(&content, shape, span);
            }
            _ => {}
        }
    }

    /// Statements that make rustc ask for `Clone` at each copy.
    pub(super) fn clone_checks(&mut self) -> String {
        while let Some(variable) = self.copies.variables.pop() {
            for (argument, span) in self.copies.arguments.remove(&variable).unwrap_or_default() {
                self.note_copy(&Repr::Boxed, argument, span);
            }
        }
        let check = |(token, index): &(TokenId, usize)| format!("~{} {{ __rt::copied(__k.{index}); }}", token.0);
        self.copies.places.iter().map(check).collect()
    }
}
