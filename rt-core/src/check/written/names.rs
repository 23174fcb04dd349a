//! What the names of a program mean.

use super::definition::{Definition, Unfolding};
use crate::check::types::{QType, Qual, Type, VarId};
use crate::span::Span;
use crate::syntax::ast::{self, BindingId, Name};
use std::rc::Rc;

pub struct Names {
    /// By binding. Bindings are unique, so scopes need no stack.
    meanings: Vec<Meaning>,
    /// The named variables in scope, oldest first.
    pub scope: Vec<VarId>,
    /// Whether the tree has a hole whose error an earlier pass reported.
    pub incomplete: bool,
    /// One for each recursive type.
    pub unfoldings: Vec<Rc<Unfolding>>,
}

#[derive(Clone, Default)]
pub enum Meaning {
    #[default]
    Undeclared,
    /// The type of a mention of it.
    Value(QType),
    /// A type parameter, an alias's argument, or an alias without parameters.
    Type(QType),
    Alias(Rc<ast::Alias>),
    Data(Rc<Definition>),
    Variant(Rc<Definition>, usize),
    /// A qualifier variable, or a type's name for itself.
    Qualifier(Qual),
    /// A continuation whose parameter type is being found out, and that type once a use has shown it.
    Probe(Option<Type>),
}

impl Names {
    pub fn new(bindings: usize) -> Names {
        Names {
            meanings: vec![Meaning::Undeclared; bindings],
            scope: Vec::new(),
            incomplete: false,
            unfoldings: Vec::new(),
        }
    }

    pub fn define(&mut self, name: &Name, meaning: Meaning) {
        if let Some(binding) = name.binding {
            self.meanings[binding.0 as usize] = meaning;
        }
    }

    /// For a declaration whose mistakes have been reported.
    pub fn forget(&mut self, data: &ast::Data) {
        let names = data.variants.iter().map(|variant| &variant.name).chain([&data.name]);
        names.for_each(|name| self.define(name, Meaning::Undeclared));
    }

    pub fn meaning(&mut self, name: &Name) -> Meaning {
        self.incomplete |= name.binding.is_none();
        name.binding.map(|binding| self.meanings[binding.0 as usize].clone()).unwrap_or_default()
    }

    pub fn of_binding(&self, binding: BindingId) -> &Meaning {
        &self.meanings[binding.0 as usize]
    }

    pub fn count(&self) -> u32 {
        self.meanings.len() as u32
    }

    /// A new name for code that the checker writes.
    pub fn made_up(&mut self, span: Span) -> Name {
        let binding = BindingId(self.count());
        self.meanings.push(Meaning::Undeclared);
        Name::made_up(span, Some(binding))
    }
}
