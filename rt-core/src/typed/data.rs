//! Structs, enums and lists, apart from the types of their parts.

use crate::syntax::ast::{self, BindingId, Prelude};
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct Data {
    pub name: Rc<str>,
    pub kind: DataKind,
    /// `None` if it is built in.
    pub id: Option<BindingId>,
    /// A struct has one, and a list has none.
    pub variants: Vec<Variant>,
    /// Of a struct.
    pub fields: Vec<Rc<str>>,
    /// Where each type argument is among the components of its tuple.
    pub arguments: Vec<Argument>,
    /// Its place among the program's recursive types, if it is one.
    pub recursion: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DataKind {
    Prelude(Prelude),
    Struct,
    Enum,
}

#[derive(Clone, Debug)]
pub struct Variant {
    pub name: Rc<str>,
    /// Among the parts of all the variants.
    pub parts: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Argument {
    Component(usize),
    /// The component is a cell that does not exist, and only makes the argument invariant.
    Content(usize),
    /// It is somewhere inside the components.
    Hidden,
}

impl Data {
    pub fn builtin(prelude: Prelude) -> Rc<Data> {
        let variant =
            |it: &ast::Variant| Variant { name: it.name().into(), parts: it.index()..it.index() + it.arity() };
        Rc::new(Data {
            name: prelude.name().into(),
            kind: DataKind::Prelude(prelude),
            id: None,
            variants: prelude.variants().iter().map(variant).collect(),
            fields: Vec::new(),
            arguments: (0..prelude.arity()).map(Argument::Component).collect(),
            recursion: None,
        })
    }

    pub fn declared(syntax: &ast::Data, recursion: Option<usize>) -> Data {
        let mut end = 0;
        let variant = |it: &ast::Alternative| {
            end += it.parts.len();
            Variant { name: it.name.text.clone(), parts: end - it.parts.len()..end }
        };
        let argument = |(index, param): (usize, &ast::TypeParam)| {
            let is_bare =
                |part: &ast::QType| matches!(&part.ty, ast::Type::Named(name, _) if name.binding == param.name.binding);
            recursion
                .map(|_| index)
                .or_else(|| syntax.parts().position(is_bare))
                .map_or(Argument::Hidden, Argument::Component)
        };
        Data {
            name: syntax.name.text.clone(),
            kind: if syntax.is_struct { DataKind::Struct } else { DataKind::Enum },
            id: syntax.name.binding,
            variants: syntax.variants.iter().map(variant).collect(),
            fields: syntax.fields().map(|field| field.text.clone()).collect(),
            arguments: syntax.params.iter().enumerate().map(argument).collect(),
            recursion,
        }
    }

    pub fn is_builtin(&self) -> bool {
        matches!(self.kind, DataKind::Prelude(_))
    }

    /// Whether its components are its fields.
    pub fn is_flat_struct(&self) -> bool {
        self.kind == DataKind::Struct && self.recursion.is_none()
    }

    /// Whether one component stands for any number of values.
    pub fn has_many(&self) -> bool {
        self.kind == DataKind::Prelude(Prelude::List) || self.recursion.is_some()
    }

    pub fn field(&self, name: &str) -> Option<usize> {
        self.fields.iter().position(|field| **field == *name)
    }
}

impl PartialEq for Data {
    fn eq(&self, other: &Data) -> bool {
        (self.kind, self.id, self.recursion) == (other.kind, other.id, other.recursion)
    }
}

impl Eq for Data {}

impl Hash for Data {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}
