//! Names in types, qualifiers and effects.

use super::{Resolver, Space};
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::ast::{
    Alias, Content, Effects, FunctionType, Inputs, Name, Prelude, QType, QualItem, RustType, Type, TypeParam,
};

impl Resolver {
    pub(super) fn alias(&mut self, alias: &mut Alias) {
        let reported = self.diagnostics.len();
        self.scoped(|resolver| {
            resolver.type_params(&mut alias.params);
            resolver.qtype(&mut alias.ty);
        });
        let undeclared = super::unbound::message(Space::Type, &alias.name.text);
        if let Some(error) = self.diagnostics[reported..].iter_mut().find(|error| error.message == undeclared) {
            let message = format!("the type `{}` is defined by itself", alias.name.text);
            *error = Diagnostic::new(Code::Unbound, error.span, message)
                .help("an alias only abbreviates a type, so it cannot be recursive: declare a `struct` or an `enum`");
        }
        self.declare(Space::Type, &mut alias.name);
    }

    pub(super) fn type_params(&mut self, params: &mut [TypeParam]) {
        let (first_value, first_type) = (self.values.len(), self.types.len());
        for TypeParam { name, qualifier, bound, .. } in params {
            bound.iter_mut().for_each(|bound| self.qtype(bound));
            self.declare_distinct(Space::Type, name, first_type);
            qualifier.iter_mut().for_each(|name| self.declare_distinct(Space::Value, name, first_value));
        }
    }

    pub(super) fn qtype(&mut self, qtype: &mut QType) {
        match &mut qtype.ty {
            Type::Unit
            | Type::Int
            | Type::Bool
            | Type::Str
            | Type::Top
            | Type::Nothing
            | Type::Rust(_)
            | Type::Arena => {}
            Type::Prelude(_, arguments) => arguments.iter_mut().for_each(|argument| self.qtype(argument)),
            Type::Named(name, arguments) => {
                if self.types.find(name).is_none()
                    && let Some(builtin) = builtin_type(name, arguments)
                {
                    qtype.ty = builtin;
                    return self.qtype(qtype);
                }
                self.mention(Space::Type, name);
                self.data.note_mention(name);
                arguments.iter_mut().for_each(|argument| self.qtype(argument));
            }
            Type::Ref(name, content) => self.with_self(name, |resolver| resolver.content(content)),
            Type::Tuple(name, parts) => {
                self.with_self(name, |resolver| parts.iter_mut().for_each(|part| resolver.qtype(part)));
            }
            Type::Function(function) => self.function(function),
        }
        if let Some(qual) = &mut qtype.qual {
            self.items(&mut qual.items);
        }
    }

    fn with_self(&mut self, name: &mut Option<Name>, inside: impl FnOnce(&mut Self)) {
        self.scoped(|resolver| {
            name.iter_mut().for_each(|name| resolver.declare(Space::Value, name));
            inside(resolver);
        });
    }

    fn function(&mut self, function: &mut FunctionType) {
        let FunctionType { self_name, inputs, result, effects } = function;
        self.with_self(self_name, |resolver| {
            match inputs {
                Inputs::Types(params) => resolver.type_params(params),
                Inputs::Values(params) => resolver.inputs(params),
            }
            resolver.qtype(result);
            effects.iter_mut().for_each(|effects| resolver.effects(effects));
        });
    }

    fn inputs(&mut self, params: &mut [(Option<Name>, QType)]) {
        let first = self.values.len();
        for (name, ty) in params {
            self.qtype(ty);
            name.iter_mut().for_each(|name| self.declare_distinct(Space::Value, name, first));
        }
    }

    pub(super) fn content(&mut self, content: &mut Content) {
        match content {
            Content::Invariant(ty) | Content::Own(ty) => self.qtype(ty),
            Content::Split { write, read } => {
                self.qtype(write);
                self.qtype(read);
            }
        }
    }

    pub(super) fn effects(&mut self, effects: &mut Effects) {
        effects.uses.iter_mut().chain(&mut effects.reads).chain(&mut effects.kills).for_each(|items| self.items(items));
    }

    fn items(&mut self, items: &mut [QualItem]) {
        for item in items {
            if let QualItem::Path(name, _) = item
                && !self.look_up(Space::Value, name)
            {
                self.unbound_in_qualifier(name);
            }
        }
    }
}

/// What a name means where no type is declared under it.
fn builtin_type(name: &Name, arguments: &mut Vec<QType>) -> Option<Type> {
    match (Prelude::named(&name.text), &*name.text) {
        (Some(prelude), _) => Some(Type::Prelude(prelude, std::mem::take(arguments))),
        _ if !arguments.is_empty() => None,
        (_, "Arena") => Some(Type::Arena),
        (_, text) => RustType::primitive(text).map(Type::Rust),
    }
}
