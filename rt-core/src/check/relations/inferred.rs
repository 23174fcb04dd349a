//! The Rust types that are left to rustc. The checker knows only that each is data.

use crate::check::types::{QType, Type};
use crate::span::Span;
use crate::syntax::ast::RustType;
use crate::typed::Shape;
use std::collections::{HashMap, HashSet};

#[derive(Default)]
pub struct Inferred {
    /// By the code that has the type, so that a second check of a body finds the same numbers.
    numbers: HashMap<(Span, usize), u32>,
    /// Those that stand for what an empty list or an absent variant holds.
    placeholders: HashSet<u32>,
    /// By number, what each has had to be equal to.
    equals: Vec<Option<Type>>,
    /// What a constructor such as `Vec::<u8>::new` probably gives.
    guesses: Vec<(u32, RustType)>,
}

impl Inferred {
    pub fn of(&mut self, code: Span) -> Type {
        self.numbered(code, 0)
    }

    /// One that no code has.
    pub fn spare(&mut self) -> Type {
        self.equals.push(None);
        Type::Rust(RustType::inferred(self.equals.len() as u32 - 1))
    }

    /// `ty`, with a placeholder for each type argument `Nothing` of a list, an `Option` or a `Result`.
    pub fn with_placeholders(&mut self, ty: &Type, code: Span) -> Type {
        self.placeholders_in(ty, code, &mut 0)
    }

    fn placeholders_in(&mut self, ty: &Type, code: Span, count: &mut usize) -> Type {
        let Type::Tuple(tuple) = ty else { return ty.clone() };
        if tuple.data.as_ref().is_some_and(|data| !data.is_builtin()) {
            return ty.clone();
        }
        let mut replace = |part: &Type| {
            if !matches!(part, Type::Nothing) || tuple.data.is_none() {
                return self.placeholders_in(part, code, count);
            }
            *count += 1;
            let placeholder = self.numbered(code, *count);
            self.placeholders.extend(placeholder.number());
            placeholder
        };
        let parts = tuple.parts.iter().map(|part| QType { ty: replace(&part.ty), qual: part.qual.clone() }).collect();
        tuple.sharing(tuple.this, tuple.groups.clone(), parts)
    }

    pub fn is_placeholder(&self, ty: &Type) -> bool {
        ty.number().is_some_and(|number| self.placeholders.contains(&number))
    }

    /// What a placeholder has turned out to be. Any other type stays.
    pub fn settled(&self, value: QType) -> QType {
        if self.is_placeholder(&value.ty) { self.resolved(&value.ty).untracked() } else { value }
    }

    /// With `Nothing` again for those that are still open.
    pub fn without_placeholders(&self, value: &QType) -> QType {
        let value = self.settled(value.clone());
        match &value.ty {
            Type::Tuple(tuple) => {
                let parts = tuple.parts.iter().map(|part| self.without_placeholders(part)).collect();
                tuple.sharing(tuple.this, tuple.groups.clone(), parts).at(value.qual.clone())
            }
            open if self.is_placeholder(open) => Type::Nothing.untracked(),
            _ => value,
        }
    }

    fn numbered(&mut self, code: Span, part: usize) -> Type {
        let next = self.equals.len() as u32;
        let number = *self.numbers.entry((code, part)).or_insert(next);
        self.equals.resize(self.equals.len().max(number as usize + 1), None);
        Type::Rust(RustType::inferred(number))
    }

    /// Makes `one` fit `other`, if all that they differ in is left to rustc. That checks the rest.
    pub fn unify(&mut self, one: &Type, other: &Type) -> bool {
        match (self.resolved(one), self.resolved(other)) {
            (one, other) if !one.is_data() || !other.is_data() => false,
            (one, other) if one.same(&other) => true,
            (Type::Tuple(one), Type::Tuple(other)) if one.is_like(&other) => {
                let is_absent = |part: &QType| one.data.is_some() && matches!(part.ty, Type::Nothing);
                one.parts.iter().zip(&other.parts).all(|(one, other)| is_absent(one) || self.unify(&one.ty, &other.ty))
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
            Type::Tuple(tuple) if tuple.data.as_ref().is_some_and(|data| data.is_builtin()) => {
                tuple.parts.iter().all(|part| !matches!(part.ty, Type::Nothing) && self.can_be_named(&part.ty))
            }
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

    /// Where no Rust code can tell, what nothing has filled is the unit. `seen` are the numbers that Rust gets.
    pub fn fill_placeholders(&mut self, seen: &[u32]) {
        let last = |number: &u32| self.resolved(&Type::Rust(RustType::inferred(*number))).number();
        let seen: Vec<u32> = seen.iter().filter_map(last).collect();
        for number in self.placeholders.iter().filter(|number| !seen.contains(number)) {
            self.equals[*number as usize].get_or_insert(Type::Unit);
        }
    }

    pub fn shapes(&self) -> Vec<Option<Shape>> {
        self.equals.iter().map(|equal| equal.as_ref().map(|equal| self.resolved(equal).shape())).collect()
    }
}
