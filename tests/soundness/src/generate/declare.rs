//! Declarations of structs and enums, and the choice of a shape that has them in it.

use super::annotate::{Clues, Place};
use super::nominal::{Declaration, Form, Nominal, Variant, field};
use super::scope::Kind;
use super::shape::{Shape, Var};
use super::{Generator, choose};
use rt_core::syntax::ast::{self, Alternative, Prelude, QType, Stmt, StmtKind, TypeParam};
use std::mem;
use std::rc::Rc;

/// Chooses the shape of a part, given the declaration's parameter if it has one.
pub type Parts<'a> = &'a mut dyn FnMut(&mut Generator, Option<Shape>) -> Shape;

impl Generator {
    /// What a program with data starts with.
    pub(super) fn some_declarations(&mut self) -> Vec<Stmt> {
        let count = if self.style.declarations > 0 { 1 + self.weighted(&[4, 1]) } else { 0 };
        (0..count).flat_map(|_| self.any_declaration()).collect()
    }

    pub(super) fn any_declaration(&mut self) -> Vec<Stmt> {
        self.declaration(&mut |this, param| match param.filter(|_| this.chance(70)) {
            Some(param) => this.holder_of(param),
            None if this.chance(20) => Shape::Function([].into(), Rc::new(this.style.staple.clone())),
            None => this.some_shape(1),
        })
    }

    /// A type parameter as a part: mostly itself, and else where it is given out or taken in.
    pub(super) fn holder_of(&mut self, param: Shape) -> Shape {
        choose!(self, {
            10 => param,
            5 => Shape::cell(param),
            1 => Shape::list(param),
            1 => Shape::Function([].into(), Rc::new(param)),
            2 => Shape::Function([param].into(), Rc::new(Shape::Unit)),
        })
    }

    /// One declaration, or two that mention each other. They are the latest entries of the scope.
    pub(super) fn declaration(&mut self, part: Parts) -> Vec<Stmt> {
        let (siblings, is_generic) = (self.weighted(&[10, 10, 2]), self.chance(45));
        self.group_of(siblings, is_generic, part)
    }

    /// With no siblings, it is one declaration that does not mention itself.
    pub(super) fn group_of(&mut self, siblings: usize, is_generic: bool, part: Parts) -> Vec<Stmt> {
        let param = is_generic.then(|| Rc::new(Var { name: self.new_text('T'), bound: Shape::Top }));
        let arena = self.some_arena();
        let member = |index: usize| {
            let args: Rc<[Shape]> = param.iter().cloned().map(Shape::Var).collect();
            let sibling = (siblings > 0).then(|| Shape::Sibling((index + 1) % siblings, args.clone()));
            let form = if self.rng.bool() { Form::Struct } else { Form::Enum };
            let name = self.new_text(if form == Form::Struct { 'S' } else { 'E' });
            let variants = self.variants(form, sibling, &mut |this| part(this, args.first().cloned()));
            Declaration { name, form, params: param.iter().cloned().collect(), arena: arena.clone(), variants }
        };
        let group: Rc<[Declaration]> = (0..siblings.max(1)).map(member).collect();
        let args: Rc<[Shape]> = param.into_iter().map(Shape::Var).collect();
        let members: Vec<_> =
            (0..group.len()).map(|index| Nominal { group: group.clone(), index, args: args.clone() }).collect();
        for member in &members {
            self.declare(&member.declaration().name, Kind::Data, Shape::Data(member.clone()));
        }
        members.iter().map(|member| self.scoped(|this| this.written_declaration(member))).collect()
    }

    fn variants(
        &mut self,
        form: Form,
        sibling: Option<Shape>,
        part: &mut dyn FnMut(&mut Self) -> Shape,
    ) -> Vec<Variant> {
        let counts = match form {
            Form::Struct => vec![1 + self.weighted(&[4, 5, 1])],
            _ => [self.weighted(&[3, 1]), 1 + self.weighted(&[3, 1]), 1][..2 + self.weighted(&[4, 1])].to_vec(),
        };
        let variant = |count| Variant { name: self.new_text('V'), parts: (0..count).map(|_| part(self)).collect() };
        let mut variants: Vec<_> = counts.into_iter().map(variant).collect();
        if let Some((last, sibling)) = variants.last_mut().zip(sibling) {
            last.parts.push(self.link(form, sibling));
        }
        variants
    }

    /// The part that makes a type recursive. A struct has only links that can be empty.
    fn link(&mut self, form: Form, sibling: Shape) -> Shape {
        let is_enum = u32::from(form == Form::Enum);
        choose!(self, {
            16 * is_enum => sibling,
            2 * is_enum => Shape::Function([].into(), Rc::new(sibling)),
            3 => Shape::option(sibling),
            3 => Shape::list(sibling),
            self.style.arenas.min(3) => Shape::cell(Shape::option(sibling)),
            self.style.arenas.min(3) => Shape::cell(Shape::list(sibling)),
        })
    }

    fn written_declaration(&mut self, data: &Nominal) -> Stmt {
        let Declaration { name, form, params, arena, variants } = data.declaration();
        let params = params.iter().map(|var| self.data_param(var, data.is_recursive())).collect();
        let (is_struct, clues) = (*form == Form::Struct, self.clues().in_arena(arena.is_some()));
        let alternative = |(index, variant): (usize, &Variant)| {
            let part = |(index, shape): (usize, &Shape)| {
                (is_struct.then(|| self.name(&field(index))), self.written_part(shape, data.is_recursive(), clues))
            };
            let parts = data.parts(index).iter().enumerate().map(part).collect();
            Alternative { name: self.name(if is_struct { name } else { &variant.name }), parts }
        };
        let variants = variants.iter().enumerate().map(alternative).collect();
        let (name, arena) = (self.name(name), arena.as_ref().map(|arena| self.name(arena)));
        self.stmt(StmtKind::Data(Rc::new(ast::Data { name, params, arena, is_struct, variants, siblings: Vec::new() })))
    }

    /// Mostly without guesses, which a recursive type seldom allows.
    fn written_part(&mut self, shape: &Shape, is_recursive: bool, clues: Clues) -> QType {
        if self.chance(if is_recursive { 10 } else { 30 }) {
            return self.written(shape, Place::Parameter, clues);
        }
        let (guesses, separation) = (mem::take(&mut self.style.guesses), mem::take(&mut self.style.separation));
        let written = self.written(shape, Place::Value, clues);
        (self.style.guesses, self.style.separation) = (guesses, separation);
        written
    }

    /// A recursive type refuses all but the plainest.
    fn data_param(&mut self, var: &Rc<Var>, is_recursive: bool) -> TypeParam {
        if self.chance(if is_recursive { 3 } else { 25 }) {
            return self.type_param(var);
        }
        self.declare(&var.name, Kind::TypeVar, Shape::Var(var.clone()));
        TypeParam { name: self.name(&var.name), qualifier: None, fresh: false, bound: None }
    }

    /// Whether its name and its constructors are in scope. A value can outlive them.
    pub(super) fn is_nameable(&self, data: &Nominal) -> bool {
        matches!(data.form(), Form::Builtin(_)) || self.scope.iter().any(|entry| entry.text == data.declaration().name)
    }

    /// A list, an `Option`, a `Result` or a declared type. It has `argument` wherever it takes one.
    pub(super) fn container_of(&mut self, argument: Shape) -> Shape {
        let declared = self.pick(|entry| entry.kind == Kind::Data).filter(|_| self.chance(70));
        match declared.map(|index| &self.scope[index].shape) {
            Some(open @ Shape::Data(data)) => open.substitute(&data.declaration().params, &[argument]),
            _ => self.builtin_of(argument),
        }
    }

    pub(super) fn builtin_of(&mut self, argument: Shape) -> Shape {
        choose!(self, {
            2 + self.style.lists / 4 => Shape::list(argument),
            self.style.lists / 5 => Shape::cell(Shape::list(argument)),
            4 => Shape::option(argument),
            1 => Shape::builtin(Prelude::Result, &[argument, Shape::Int]),
            1 => Shape::builtin(Prelude::Result, &[self.usual_cell(), argument]),
        })
    }

    pub(super) fn some_container(&mut self, depth: u32) -> Shape {
        let argument = if self.chance(20) { self.style.staple.clone() } else { self.some_shape(depth) };
        self.container_of(if argument == Shape::Countdown { Shape::Int } else { argument })
    }
}
