//! From written types to types. An omitted qualifier comes out as a hole, which `defaults` fills by its place.

use super::malformed::Malformed;
use super::names::{Meaning, Names};
use crate::check::relations::{Env, Limit};
use crate::check::types::{Cell, Effect, Function, Label, Param, QType, Qual, Role, Subst, Tuple, Type, VarId, VarSet};
use crate::limits;
use crate::span::Span;
use crate::syntax::ast::{self, Content, Inputs, Name, QualItem, Selector};

/// Reads one annotation, or one part of a signature.
pub struct Reader<'a> {
    pub(super) env: &'a mut Env,
    pub(super) names: &'a mut Names,
    /// What an omitted qualifier means in a cell's content, if that is in an arena.
    pub(super) arena: Option<Qual>,
    /// What `self` means, innermost last.
    pub(super) selves: Vec<VarId>,
    depth: u32,
    pub(super) mistakes: Vec<(Malformed, Span)>,
}

impl<'a> Reader<'a> {
    /// `this` is the function whose signature is read, if there is one.
    pub fn new(env: &'a mut Env, names: &'a mut Names, this: Option<VarId>) -> Reader<'a> {
        Reader { env, names, arena: None, selves: this.into_iter().collect(), depth: 0, mistakes: Vec::new() }
    }

    /// What was wrong, in the order of reading.
    pub fn finish(self) -> Vec<(Malformed, Span)> {
        self.mistakes
    }

    pub(super) fn refuse(&mut self, mistake: Malformed, span: Span) {
        self.mistakes.push((mistake, span));
    }

    pub fn annotation(&mut self, written: &ast::QType) -> QType {
        self.depth += 1;
        if self.depth > limits::TYPE_DEPTH {
            self.env.at = written.span;
            self.env.exceed(Limit::WrittenDepth);
        }
        let bare = if self.env.spend() { self.bare_type(&written.ty, written.span) } else { Type::Error.untracked() };
        self.depth -= 1;
        let qtype = match &written.qual {
            Some(qual) if qual.items.iter().any(is_unresolved) => {
                self.names.incomplete = true;
                Type::Error.untracked()
            }
            Some(qual) => bare.ty.at(self.qualifier(&qual.items)),
            None => bare,
        };
        self.env.within_limits(qtype, written.span)
    }

    fn bare_type(&mut self, written: &ast::Type, span: Span) -> QType {
        let ty = match written {
            ast::Type::Unit => Type::Unit,
            ast::Type::Int => Type::Int,
            ast::Type::Bool => Type::Bool,
            ast::Type::Str => Type::Str,
            ast::Type::Top => Type::Top,
            ast::Type::Nothing => Type::Nothing,
            ast::Type::Arena => Type::Arena,
            ast::Type::Prelude(prelude, arguments) => self.prelude_type(*prelude, arguments, span),
            ast::Type::Rust(rust) => Type::Rust(rust.clone()),
            ast::Type::Named(name, arguments) => return self.named_type(name, arguments, span),
            ast::Type::Ref(name, content) => self.cell_type(name.as_ref(), content),
            ast::Type::Tuple(name, parts) => self.tuple_type(name.as_ref(), parts),
            ast::Type::Function(function) => self.function_type(function),
        };
        ty.at(Qual::any())
    }

    fn named_type(&mut self, name: &Name, arguments: &[ast::QType], span: Span) -> QType {
        let wanted = match self.names.meaning(name) {
            Meaning::Type(ty) if arguments.is_empty() => return ty,
            Meaning::Alias(alias) if alias.params.len() == arguments.len() => {
                let arguments = self.arguments(arguments);
                return self.expand(&alias.params, arguments, |reader| reader.annotation(&alias.ty));
            }
            Meaning::Data(definition) if definition.syntax.params.len() == arguments.len() => {
                let arguments = self.arguments(arguments);
                return match definition.data.recursion {
                    Some(_) => self.folded(&definition, arguments),
                    None => self.expand(&definition.syntax.params, arguments, |reader| reader.flat_type(&definition)),
                };
            }
            Meaning::Data(definition) => definition.syntax.params.len(),
            Meaning::Type(_) => 0,
            Meaning::Alias(alias) => alias.params.len(),
            _ => return Type::Error.untracked(),
        };
        self.refuse(Malformed::ArgumentCount { name: name.text.clone(), wanted, given: arguments.len() }, span);
        Type::Error.untracked()
    }

    fn arguments(&mut self, written: &[ast::QType]) -> Vec<(QType, Span)> {
        written.iter().map(|argument| (self.annotation(argument), argument.span)).collect()
    }

    /// Checks an alias where it is declared. One with parameters is read again at each use, like a macro.
    pub fn declare_alias(&mut self, alias: &std::rc::Rc<ast::Alias>) {
        let mistakes = self.mistakes.len();
        let outer = std::mem::take(&mut self.selves);
        self.type_params(&alias.params);
        let ty = self.annotation(&alias.ty);
        self.selves = outer;
        let expands = !alias.params.is_empty();
        let meaning = match mistakes == self.mistakes.len() {
            true if expands => Meaning::Alias(alias.clone()),
            true => Meaning::Type(ty),
            false => Meaning::Undeclared,
        };
        self.names.define(&alias.name, meaning);
    }

    /// Reads a declaration's `body` with these arguments for its parameters.
    fn expand(
        &mut self,
        params: &[ast::TypeParam],
        arguments: Vec<(QType, Span)>,
        body: impl FnOnce(&mut Self) -> QType,
    ) -> QType {
        let outer = std::mem::take(&mut self.selves);
        for (param, (argument, span)) in params.iter().zip(arguments) {
            if let Some(bound) = &param.bound {
                let (bound, given) = (self.annotation(bound), self.env.cx.as_type_argument(&argument));
                let bound = self.env.cx.as_type_argument(&bound);
                if self.env.s_bound(&given.ty, &bound.ty).is_err() {
                    let param = param.name.text.clone();
                    self.refuse(Malformed::OutOfBound { param, given: given.ty, bound: bound.ty }, span);
                }
            }
            param.qualifier.iter().for_each(|name| self.names.define(name, Meaning::Qualifier(argument.qual.clone())));
            self.names.define(&param.name, Meaning::Type(argument));
        }
        let expanded = body(self);
        self.selves = outer;
        expanded
    }

    fn name_self(&mut self, name: Option<&Name>) -> VarId {
        let this = self.env.cx.binder(name.map(Label::of).unwrap_or_default());
        name.inspect(|name| self.names.define(name, Meaning::Qualifier(Qual::of(this))));
        this
    }

    fn tuple_type(&mut self, name: Option<&Name>, parts: &[ast::QType]) -> Type {
        let this = name.map(|name| self.name_self(Some(name)));
        let parts = parts.iter().map(|part| self.annotation(part)).collect::<Vec<QType>>();
        let parts = parts.iter().map(|part| self.env.cx.covariant_in(this, part)).collect();
        Tuple { data: None, this, groups: Vec::new(), parts }.into()
    }

    pub fn cell_type_in(&mut self, arena: Option<&Qual>, content: &Content) -> Type {
        self.arena = arena.cloned();
        self.cell_type(None, content)
    }

    fn cell_type(&mut self, name: Option<&Name>, content: &Content) -> Type {
        let this = self.name_self(name);
        self.selves.push(this);
        let (read, split) = match content {
            Content::Invariant(content) => (self.content(content), None),
            Content::Split { write, read } => {
                let write = self.content(write);
                (self.content(read), Some(write))
            }
            Content::Own(owned) => (self.owned_content(owned), None),
        };
        self.selves.pop();
        let read = self.env.cx.covariant_in(Some(this), &read);
        let split = split.filter(|write| !write.same(&read));
        Cell { this: Some(this), owning: matches!(content, Content::Own(_)), read, split }.into()
    }

    fn content(&mut self, written: &ast::QType) -> QType {
        let content = self.annotation(written);
        self.as_content(content, written.span)
    }

    pub(super) fn as_content(&mut self, content: QType, span: Span) -> QType {
        if content.any_qual(|qual| qual.fresh) {
            self.refuse(Malformed::FreshContent, span);
            return Type::Error.untracked();
        }
        if let Some(arena) = &self.arena {
            return self.env.cx.in_each_hole(&content, arena);
        }
        self.env.cx.with_default(&content, None).unwrap_or_else(|| {
            self.refuse(Malformed::UnqualifiedContent(content.ty), span);
            Type::Error.untracked()
        })
    }

    fn owned_content(&mut self, written: &ast::QType) -> QType {
        let owned = self.annotation(written).ty;
        if matches!(owned, Type::Cell(_) | Type::Error) {
            return owned.at(Qual::fresh());
        }
        self.refuse(Malformed::OwnsNoCell(owned), written.span);
        Type::Error.untracked()
    }

    fn function_type(&mut self, written: &ast::FunctionType) -> Type {
        let this = self.name_self(written.self_name.as_ref());
        let scope = self.names.scope.len();
        self.selves.push(this);
        let params = match &written.inputs {
            Inputs::Types(params) => self.type_params(params),
            Inputs::Values(params) => {
                let list_start = self.env.cx.mark();
                let declare = |(name, ty): &(Option<Name>, ast::QType)| {
                    let ty = self.parameter_type(ty);
                    self.value_param(name.as_ref(), &ty, list_start).0
                };
                params.iter().map(declare).collect()
            }
        };
        let own = Function::own_names(Some(this), &params, |var| self.env.cx[var].is_tracked());
        let result = self.result_type(&written.result, &own);
        let effect = self.written_effect(written.effects.as_ref(), own);
        self.selves.pop();
        self.names.scope.truncate(scope);
        let generic = matches!(written.inputs, Inputs::Types(_));
        let function = Type::from(Function { this: None, generic, params, result, effect }).untracked();
        self.env.cx.covariant_in(Some(this), &function).ty.with_this(Some(this))
    }

    fn result_type(&mut self, written: &ast::QType, own: &VarSet) -> QType {
        let mut items = written.qual.iter().flat_map(|qual| &qual.items);
        if let Some(QualItem::Any(span)) = items.find(|item| matches!(item, QualItem::Any(_))) {
            self.refuse(Malformed::AnyResult, *span);
        }
        let result = self.annotation(written);
        let default = Qual { fresh: true, ..own.clone().into() };
        self.env.cx.with_default(&result, Some(&default)).unwrap_or(result)
    }

    /// Reads a parameter's type or a bound, inside the function whose `self` is innermost.
    pub fn parameter_type(&mut self, written: &ast::QType) -> QType {
        let mut ty = self.annotation(written);
        let Some(this) = self.selves.last().copied().filter(|this| ty.mentions(*this)) else { return ty };
        // Either separate from the function or within it: that is every argument.
        if ty.qual.fresh && ty.qual.vars.contains(this) {
            ty.qual = Qual::any();
        }
        // The `self` of a function with a body is still growing, so the body must assume nothing about it.
        if ty.qual.vars.contains(this) || ty.mentions(this) && self.env.cx[this].role == Role::Flexible {
            self.refuse(Malformed::ParameterWithinSelf, written.span);
            return Type::Error.untracked();
        }
        let mut subst = Subst::default();
        subst.bind_covariant(this, VarSet::of(this));
        subst.contravariant(&mut self.env.cx, &ty)
    }

    pub fn value_param(&mut self, name: Option<&Name>, ty: &QType, list_start: VarId) -> (Param, QType) {
        let is_generic = matches!(ty.ty, Type::Var(var) if ty.qual == Qual::of(var));
        let label = Label { is_generic, ..name.map(Label::of).unwrap_or_default() };
        let (param, value) = self.env.declare_param(label, ty, false, list_start);
        if let Some(name) = name {
            self.names.define(name, Meaning::Value(value.clone()));
            self.names.scope.push(param.binder.var);
        }
        (param, value)
    }

    pub fn type_params(&mut self, written: &[ast::TypeParam]) -> Vec<Param> {
        let list_start = self.env.cx.mark();
        written.iter().map(|param| self.type_param(param, list_start)).collect()
    }

    fn type_param(&mut self, written: &ast::TypeParam, list_start: VarId) -> Param {
        let bound = written.bound.as_ref().map_or(Type::Top.at(Qual::any()), |bound| self.parameter_type(bound));
        let mut bound = self.env.cx.as_type_argument(&bound);
        if written.fresh && bound.ty.is_tracked() {
            bound.qual = Qual { fresh: true, ..bound.qual.vars.into() };
        }
        let qualifier_text = written.qualifier.as_ref().map(|name| name.text.clone());
        let (param, value) =
            self.env.declare_param(Label { qualifier_text, ..Label::of(&written.name) }, &bound, true, list_start);
        written.qualifier.iter().for_each(|name| self.names.define(name, Meaning::Qualifier(value.qual.clone())));
        self.names.define(&written.name, Meaning::Type(value));
        param
    }

    /// The written result and effects of a `def` whose last parameter list is `params`.
    pub fn def_signature(&mut self, def: &ast::Def, this: VarId, params: &[Param]) -> (Option<QType>, Option<Effect>) {
        let result = def.result.as_ref().map(|written| {
            let result = self.annotation(written);
            self.env.cx.covariant_in(Some(this), &result)
        });
        let own = Function::own_names(Some(this), params, |var| var == this || self.env.cx[var].is_tracked());
        (result, def.effects.as_ref().map(|written| self.written_effect(Some(written), own)))
    }

    /// `own` is what an omitted `@use` means, unless there is a `@read`.
    pub fn written_effect(&mut self, written: Option<&ast::Effects>, own: VarSet) -> Effect {
        let reads = written.and_then(|effects| effects.reads.as_ref());
        let mut effect = Effect::using(match written.and_then(|effects| effects.uses.as_ref()) {
            Some(items) => self.effect_names(items),
            None if reads.is_some() => VarSet::default(),
            None => own,
        });
        reads.inspect(|items| effect.uses.add(&self.effect_names(items)));
        if let Some(items) = written.and_then(|effects| effects.kills.as_ref()) {
            self.effect_names(items).iter().for_each(|var| effect.add_kill(var, None));
        }
        effect
    }

    fn effect_names(&mut self, items: &[QualItem]) -> VarSet {
        let mut names = VarSet::default();
        for item in items {
            let qual = self.qualifier(std::slice::from_ref(item));
            if qual.is_open() {
                let (QualItem::Fresh(span) | QualItem::Any(span) | QualItem::SelfRef(span)) = item else { continue };
                self.refuse(Malformed::OpenEffect, *span);
            }
            names.add(&qual.vars);
        }
        names
    }

    fn qualifier(&mut self, items: &[QualItem]) -> Qual {
        let mut qual = Qual::default();
        for item in items {
            qual.add(&match item {
                QualItem::Fresh(_) => Qual::fresh(),
                QualItem::Any(_) => Qual::any(),
                QualItem::SelfRef(span) => self.self_qualifier(*span),
                QualItem::Path(name, path) => self.path_qualifier(name, path),
            });
        }
        qual
    }

    fn self_qualifier(&mut self, span: Span) -> Qual {
        if let Some(this) = self.selves.last() {
            return Qual::of(*this);
        }
        self.refuse(Malformed::UnboundSelf, span);
        Qual::any()
    }

    fn path_qualifier(&mut self, name: &Name, path: &[Selector]) -> Qual {
        let mut value = match self.names.meaning(name) {
            Meaning::Value(value) | Meaning::Type(value) => value,
            Meaning::Qualifier(qual) => Type::Top.at(qual),
            Meaning::Variant(..) => return Qual::default(),
            _ => return Qual::any(),
        };
        for selector in path {
            value = match self.selected(&value, selector) {
                Some(part) => part,
                None if matches!(value.ty, Type::Error) => value,
                None => {
                    self.refuse(Malformed::NoComponent { ty: value.ty, selector: selector.clone() }, name.span);
                    return Qual::any();
                }
            };
        }
        value.qual
    }

    fn selected(&mut self, value: &QType, selector: &Selector) -> Option<QType> {
        let components = value.ty.this().is_none().then(|| value.ty.components())?;
        match (selector, value.ty.data()) {
            (Selector::Index(index), None) => components.get(*index).cloned(),
            (Selector::Field(name), Some(data)) => {
                let field = data.field(name)?;
                let unfolded = data.recursion.map(|index| self.unfold(index, components, field..field + 1).remove(0));
                unfolded.or_else(|| components.get(field).cloned())
            }
            _ => None,
        }
    }
}

fn is_unresolved(item: &QualItem) -> bool {
    matches!(item, QualItem::Path(name, _) if name.binding.is_none())
}
