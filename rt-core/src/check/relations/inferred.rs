//! The Rust types that are left to rustc. The checker knows only that each is data.

use crate::check::types::Type;
use crate::span::Span;
use crate::syntax::ast::RustType;
use crate::typed::Shape;
use std::collections::HashMap;

#[derive(Default)]
pub struct Inferred {
    /// By the code that has the type, so that a second check of a body finds the same numbers.
    numbers: HashMap<Span, u32>,
    /// By number, what each has had to be equal to.
    equals: Vec<Option<Type>>,
    /// What a constructor such as `Vec::<u8>::new` probably gives.
    guesses: Vec<(u32, RustType)>,
}

impl Inferred {
    pub fn of(&mut self, code: Span) -> Type {
        let next = self.equals.len() as u32;
        let number = *self.numbers.entry(code).or_insert(next);
        self.equals.resize(self.equals.len().max(number as usize + 1), None);
        Type::Rust(RustType::inferred(number))
    }

    /// Makes two types of data equal, if all that they differ in is left to rustc. That checks the rest.
    pub fn unify(&mut self, one: &Type, other: &Type) -> bool {
        match (self.resolved(one), self.resolved(other)) {
            (one, other) if !one.is_data() || !other.is_data() => false,
            (one, other) if one.same(&other) => true,
            (Type::Tuple(one), Type::Tuple(other)) if one.parts.len() == other.parts.len() => {
                one.parts.iter().zip(&other.parts).all(|(one, other)| self.unify(&one.ty, &other.ty))
            }
            (one, other) => self.bind(&one, &other) || self.bind(&other, &one),
        }
    }

    pub fn guess(&mut self, open: &Type, ty: &RustType) {
        self.guesses.extend(open.number().map(|number| (number, ty.clone())));
    }

    /// Whether a type can be written in Rust, if need be by a guess, which rustc then checks.
    pub fn can_be_named(&mut self, ty: &Type) -> bool {
        match self.resolved(ty) {
            Type::Tuple(tuple) => tuple.parts.iter().all(|part| self.can_be_named(&part.ty)),
            Type::Cell(cell) => self.can_be_named(&cell.read.ty),
            Type::Function(it) => {
                it.params.iter().all(|param| self.can_be_named(&param.ty.ty)) && self.can_be_named(&it.result.ty)
            }
            open if open.number().is_some() => {
                let is_about =
                    |guess: &&(u32, RustType)| self.resolved(&Type::Rust(RustType::inferred(guess.0))).same(&open);
                let guess = self.guesses.iter().find(is_about).map(|guess| Type::Rust(guess.1.clone()));
                guess.is_some_and(|guess| self.bind(&open, &guess))
            }
            _ => true,
        }
    }

    fn bind(&mut self, open: &Type, to: &Type) -> bool {
        let number = open.number().filter(|number| !self.occurs(*number, to));
        number.inspect(|number| self.equals[*number as usize] = Some(to.clone())).is_some()
    }

    fn occurs(&self, number: u32, ty: &Type) -> bool {
        match self.resolved(ty) {
            Type::Tuple(tuple) => tuple.parts.iter().any(|part| self.occurs(number, &part.ty)),
            ty => ty.number() == Some(number),
        }
    }

    pub fn resolved<'a>(&'a self, mut ty: &'a Type) -> Type {
        while let Some(equal) = ty.number().and_then(|number| self.equals[number as usize].as_ref()) {
            ty = equal;
        }
        ty.clone()
    }

    pub fn shapes(&self) -> Vec<Option<Shape>> {
        self.equals.iter().map(|equal| equal.as_ref().map(|equal| self.resolved(equal).shape())).collect()
    }
}
