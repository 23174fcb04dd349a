//! Structs and enums. One that is not recursive is read like an alias of a tuple.

use super::annotation::Reader;
use super::definition::Definition;
use super::malformed::Malformed;
use super::names::Meaning;
use crate::check::types::{Effect, Function, Label, Param, QType, Qual, Type};
use crate::span::Span;
use crate::syntax::ast::{self, Name, Prelude};
use crate::typed::Data;
use std::mem;
use std::rc::Rc;

impl Reader<'_> {
    pub(super) fn prelude_type(&mut self, prelude: Prelude, arguments: &[ast::QType], span: Span) -> Type {
        let (wanted, given) = (prelude.arity(), arguments.len());
        if wanted != given {
            self.refuse(Malformed::ArgumentCount { name: prelude.name().into(), wanted, given }, span);
            return Type::Error;
        }
        QType::labelled(Some(Data::builtin(prelude)), arguments.iter().map(|it| self.annotation(it)).collect()).ty
    }

    /// One that does not mention itself.
    pub fn declare_data(&mut self, syntax: &Rc<ast::Data>) {
        let mistakes = self.mistakes.len();
        let mut definition = self.definition(syntax, None);
        self.type_params(&syntax.params);
        let whole = self.flat_type(&definition);
        if mistakes == self.mistakes.len() {
            definition.whole = syntax.params.is_empty().then_some(whole);
            self.define_data(definition);
        }
    }

    pub(super) fn definition(&mut self, syntax: &Rc<ast::Data>, recursion: Option<usize>) -> Definition {
        let (data, arena) =
            (Rc::new(Data::declared(syntax, recursion)), syntax.arena.as_ref().map(|it| self.arena(it)));
        self.env.cx.binder(Label::default());
        Definition {
            syntax: syntax.clone(),
            data,
            arena,
            mark: self.env.cx.mark(),
            whole: None,
            has_rest: false,
            outer: Vec::new(),
        }
    }

    fn arena(&mut self, name: &Name) -> Qual {
        match self.names.meaning(name) {
            Meaning::Value(arena) if matches!(self.env.cx.promote(&arena.ty), Type::Arena | Type::Error) => {
                return arena.qual;
            }
            Meaning::Undeclared => {}
            _ => self.refuse(Malformed::NotAnArena(name.text.clone()), name.span),
        }
        Qual::default()
    }

    pub(super) fn define_data(&mut self, definition: Definition) {
        let definition = Rc::new(definition);
        for (index, variant) in definition.syntax.variants.iter().enumerate() {
            self.names.define(&variant.name, Meaning::Variant(definition.clone(), index));
        }
        self.names.define(&definition.syntax.name, Meaning::Data(definition.clone()));
    }

    /// Reads the parts of all the variants, with the type parameters as they are bound now.
    pub(super) fn parts(&mut self, definition: &Definition) -> Vec<QType> {
        let (selves, arena) = (mem::take(&mut self.selves), self.arena.clone());
        self.arena = definition.arena.clone().or(arena.clone());
        let mut parts: Vec<QType> = definition.syntax.parts().map(|part| self.annotation(part)).collect();
        (self.selves, self.arena) = (selves, arena);
        if let Some(arena) = &definition.arena {
            parts.iter_mut().for_each(|part| *part = self.env.cx.in_each_hole(part, arena));
        }
        parts
    }

    pub(super) fn flat_type(&mut self, definition: &Definition) -> QType {
        definition.whole.clone().unwrap_or_else(|| {
            let whole = QType::labelled(Some(definition.data.clone()), self.parts(definition)).ty.at(Qual::any());
            self.env.within_limits(whole, definition.syntax.name.span)
        })
    }

    /// The type of a function that makes a variant from these of its parts, in this order.
    pub fn constructor(&mut self, definition: &Definition, variant: usize, order: &[usize]) -> Type {
        let unfolding = definition.data.recursion.map(|index| self.names.unfoldings[index].clone());
        let (type_params, whole) = match &unfolding {
            Some(unfolding) => (unfolding.params.clone(), unfolding.whole.clone()),
            None => (self.type_params(&definition.syntax.params), self.flat_type(definition)),
        };
        let declared = unfolding.as_ref().map_or(whole.ty.components(), |unfolding| &unfolding.parts);
        let (first, list_start) = (definition.data.variants[variant].parts.start, self.env.cx.mark());
        let (mut params, mut exact) = (Vec::new(), Vec::new());
        for index in order {
            let Some(part) = declared.get(first + index) else { return Type::Error };
            let label = definition.syntax.variants[variant].parts[*index].0.as_ref().map(Label::of).unwrap_or_default();
            let (param, value) = self.env.declare_param(label, part, false, list_start);
            params.push(param);
            if unfolding.is_none() && (part.any_qual(Qual::is_open) || matches!(part.ty, Type::Var(_))) {
                exact.push((first + index, value));
            }
        }
        let mut result = whole.without_holes();
        if !exact.is_empty() {
            let mut parts = result.ty.components().to_vec();
            exact.into_iter().for_each(|(index, value)| parts[index] = value);
            result = QType::labelled(Some(definition.data.clone()), parts);
        }
        let plain = pure_function(false, params, result);
        if type_params.is_empty() { plain } else { pure_function(true, type_params, plain.untracked()) }
    }
}

fn pure_function(generic: bool, params: Vec<Param>, result: QType) -> Type {
    Function { this: None, generic, params, result, effect: Effect::default() }.into()
}
