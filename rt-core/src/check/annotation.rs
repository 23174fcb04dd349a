//! From written types to types. An omitted qualifier comes out as a hole, which `defaults` fills by its place.

use super::context::{Label, Role};
use super::qualifier::{Qual, VarId, VarSet};
use super::subst::Subst;
use super::types::{Cell, Effect, Function, Param, QType, Tuple, Type};
use super::{Checker, Meaning};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::span::Span;
use crate::syntax::ast::{self, Content, Inputs, Name, QualItem};

impl Checker {
    pub(super) fn annotation(&mut self, written: &ast::QType) -> QType {
        self.annotation_depth += 1;
        if self.annotation_depth > limits::TYPE_DEPTH {
            self.at = written.span;
            self.exceed(format!("this type has more than {} levels", limits::TYPE_DEPTH));
        }
        let bare = if self.spend() { self.bare_type(&written.ty, written.span) } else { Type::Error.untracked() };
        self.annotation_depth -= 1;
        let qtype = match &written.qual {
            Some(qual) if qual.items.iter().any(is_unresolved) => {
                self.incomplete = true;
                Type::Error.untracked()
            }
            Some(qual) => bare.ty.at(self.qualifier(&qual.items)),
            None => bare,
        };
        self.within_limits(qtype, written.span)
    }

    fn bare_type(&mut self, written: &ast::Type, span: Span) -> QType {
        let ty = match written {
            ast::Type::Unit => Type::Unit,
            ast::Type::Int => Type::Int,
            ast::Type::Bool => Type::Bool,
            ast::Type::Str => Type::Str,
            ast::Type::Top => Type::Top,
            ast::Type::Nothing => Type::Nothing,
            ast::Type::Rust(rust) => Type::Rust(rust.clone()),
            ast::Type::Named(name, arguments) => return self.named_type(name, arguments, span),
            ast::Type::Ref(name, content) => self.cell_type(name.as_ref(), content),
            ast::Type::Tuple(name, parts) => self.tuple_type(name.as_ref(), parts),
            ast::Type::Function(function) => self.function_type(function),
        };
        ty.at(Qual::any())
    }

    fn named_type(&mut self, name: &Name, arguments: &[ast::QType], span: Span) -> QType {
        let wanted = match self.meaning(name) {
            Meaning::Type(ty) if arguments.is_empty() => return ty,
            Meaning::Alias(alias) if alias.params.len() == arguments.len() => {
                let arguments = arguments.iter().map(|argument| (self.annotation(argument), argument.span)).collect();
                return self.expand_alias(&alias, arguments);
            }
            Meaning::Type(_) => 0,
            Meaning::Alias(alias) => alias.params.len(),
            _ => return Type::Error.untracked(),
        };
        self.report_count(span, &format!("`{}`", name.text), "type argument", wanted, arguments.len());
        Type::Error.untracked()
    }

    /// Checks an alias where it is declared. One with parameters is read again at each use, like a macro.
    pub(super) fn declare_alias(&mut self, alias: &std::rc::Rc<ast::Alias>) {
        let errors = self.errors;
        let outer = std::mem::take(&mut self.selves);
        self.type_params(&alias.params);
        let ty = self.annotation(&alias.ty);
        self.selves = outer;
        let expands = !alias.params.is_empty();
        let meaning = match errors == self.errors {
            true if expands => Meaning::Alias(alias.clone()),
            true => Meaning::Type(ty),
            false => Meaning::Undeclared,
        };
        self.define(&alias.name, meaning);
    }

    fn expand_alias(&mut self, alias: &ast::Alias, arguments: Vec<(QType, Span)>) -> QType {
        let outer = std::mem::take(&mut self.selves);
        for (param, (argument, span)) in alias.params.iter().zip(arguments) {
            if let Some(bound) = &param.bound {
                let (bound, given) = (self.annotation(bound), self.as_type_argument(&argument));
                let bound = self.as_type_argument(&bound);
                if self.s_bound(&given.ty, &bound.ty).is_err() {
                    self.report_bound(span, &param.name.text, &given.ty, &bound.ty);
                }
            }
            param.qualifier.iter().for_each(|name| self.define(name, Meaning::Qualifier(argument.qual.clone())));
            self.define(&param.name, Meaning::Type(argument));
        }
        let expanded = self.annotation(&alias.ty);
        self.selves = outer;
        expanded
    }

    fn name_self(&mut self, name: Option<&Name>) -> VarId {
        let this = self.cx.binder(name.map(Label::of).unwrap_or_default());
        name.inspect(|name| self.define(name, Meaning::Qualifier(Qual::of(this))));
        this
    }

    fn tuple_type(&mut self, name: Option<&Name>, parts: &[ast::QType]) -> Type {
        let this = name.map(|name| self.name_self(Some(name)));
        let parts = parts.iter().map(|part| self.annotation(part)).collect::<Vec<QType>>();
        let parts = parts.iter().map(|part| self.covariant_in(this, part)).collect();
        Tuple { this, groups: Vec::new(), parts }.into()
    }

    pub(super) fn cell_type(&mut self, name: Option<&Name>, content: &Content) -> Type {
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
        let read = self.covariant_in(Some(this), &read);
        let split = split.filter(|write| !write.same(&read));
        Cell { this: Some(this), owning: matches!(content, Content::Own(_)), read, split }.into()
    }

    fn content(&mut self, written: &ast::QType) -> QType {
        let content = self.annotation(written);
        if content.any_qual(|qual| qual.fresh) {
            self.report_fresh_content(written.span);
            return Type::Error.untracked();
        }
        self.with_default(&content, None).unwrap_or_else(|| {
            self.report_unqualified_content(written.span, &content.ty);
            Type::Error.untracked()
        })
    }

    fn owned_content(&mut self, written: &ast::QType) -> QType {
        let owned = self.annotation(written).ty;
        if matches!(owned, Type::Cell(_) | Type::Error) {
            return owned.at(Qual::fresh());
        }
        let message = format!("an owning cell holds a cell, not `{}`", self.show_shape(&owned));
        self.report(Diagnostic::new(Code::Type, written.span, message).help("write `Ref[own Ref[...]]`"));
        Type::Error.untracked()
    }

    fn function_type(&mut self, written: &ast::FunctionType) -> Type {
        let this = self.name_self(written.self_name.as_ref());
        let scope = self.scope.len();
        self.selves.push(this);
        let params = match &written.inputs {
            Inputs::Types(params) => self.type_params(params),
            Inputs::Values(params) => {
                let list_start = self.cx.mark();
                let declare = |(name, ty): &(Option<Name>, ast::QType)| {
                    let ty = self.parameter_type(ty);
                    self.value_param(name.as_ref(), &ty, list_start).0
                };
                params.iter().map(declare).collect()
            }
        };
        let own = Function::own_names(Some(this), &params, |var| self.cx[var].is_tracked());
        let result = self.result_type(&written.result, &own);
        let effect = self.written_effect(written.effects.as_ref(), own);
        self.selves.pop();
        self.scope.truncate(scope);
        let generic = matches!(written.inputs, Inputs::Types(_));
        let function = Type::from(Function { this: None, generic, params, result, effect }).untracked();
        self.covariant_in(Some(this), &function).ty.with_this(Some(this))
    }

    fn result_type(&mut self, written: &ast::QType, own: &VarSet) -> QType {
        let mut items = written.qual.iter().flat_map(|qual| &qual.items);
        if let Some(QualItem::Any(span)) = items.find(|item| matches!(item, QualItem::Any(_))) {
            let error = Diagnostic::new(Code::Qualifier, *span, "a function's result cannot be `any`");
            self.report(
                error.help(
                    "name what it may reach, or omit the qualifier: that means `fresh`, `self` and the parameters",
                ),
            );
        }
        let result = self.annotation(written);
        let default = Qual { fresh: true, ..own.clone().into() };
        self.with_default(&result, Some(&default)).unwrap_or(result)
    }

    /// Reads a parameter's type or a bound, inside the function whose `self` is innermost.
    pub(super) fn parameter_type(&mut self, written: &ast::QType) -> QType {
        let mut ty = self.annotation(written);
        let Some(this) = self.selves.last().copied().filter(|this| ty.mentions(*this)) else { return ty };
        // Either separate from the function or within it: that is every argument.
        if ty.qual.fresh && ty.qual.vars.contains(this) {
            ty.qual = Qual::any();
        }
        // The `self` of a function with a body is still growing, so the body must assume nothing about it.
        if ty.qual.vars.contains(this) || ty.mentions(this) && self.cx[this].role == Role::Flexible {
            let error = Diagnostic::new(Code::Qualifier, written.span, "a parameter cannot be limited to `self`");
            self.report(error.help("name the cells that it may alias, or write `^any`"));
            return Type::Error.untracked();
        }
        let mut subst = Subst::default();
        subst.bind_covariant(this, VarSet::of(this));
        subst.contravariant(&mut self.cx, &ty)
    }

    pub(super) fn value_param(&mut self, name: Option<&Name>, ty: &QType, list_start: VarId) -> (Param, QType) {
        let is_generic = matches!(ty.ty, Type::Var(var) if ty.qual == Qual::of(var));
        let label = Label { is_generic, ..name.map(Label::of).unwrap_or_default() };
        let (param, value) = self.declare_param(label, ty, false, list_start);
        if let Some(name) = name {
            self.define(name, Meaning::Value(value.clone()));
            self.scope.push(param.binder.var);
        }
        (param, value)
    }

    pub(super) fn type_params(&mut self, written: &[ast::TypeParam]) -> Vec<Param> {
        let list_start = self.cx.mark();
        written.iter().map(|param| self.type_param(param, list_start)).collect()
    }

    fn type_param(&mut self, written: &ast::TypeParam, list_start: VarId) -> Param {
        let bound = written.bound.as_ref().map_or(Type::Top.at(Qual::any()), |bound| self.parameter_type(bound));
        let mut bound = self.as_type_argument(&bound);
        if written.fresh && bound.ty.is_tracked() {
            bound.qual = Qual { fresh: true, ..bound.qual.vars.into() };
        }
        let qualifier_text = written.qualifier.as_ref().map(|name| name.text.clone());
        let (param, value) =
            self.declare_param(Label { qualifier_text, ..Label::of(&written.name) }, &bound, true, list_start);
        written.qualifier.iter().for_each(|name| self.define(name, Meaning::Qualifier(value.qual.clone())));
        self.define(&written.name, Meaning::Type(value));
        param
    }

    /// `own` is what an omitted `@use` means.
    pub(super) fn written_effect(&mut self, written: Option<&ast::Effects>, own: VarSet) -> Effect {
        let mut effect = Effect { uses: own, kills: Vec::new() };
        if let Some(items) = written.and_then(|effects| effects.uses.as_ref()) {
            effect.uses = self.effect_names(items);
        }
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
                let error = Diagnostic::new(Code::Effect, *span, "an effect lists names, not `fresh` or `any`");
                self.report(error.help("write `self` for what the function captures, or a parameter's name"));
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
        let error = Diagnostic::new(Code::Unbound, span, "`self` is not inside a function type or a cell's content");
        self.report(error.help("name the cells that the value may reach, or omit the qualifier"));
        Qual::any()
    }

    fn path_qualifier(&mut self, name: &Name, path: &[usize]) -> Qual {
        let mut value = match self.meaning(name) {
            Meaning::Value(value) | Meaning::Type(value) => value,
            Meaning::Qualifier(qual) => Type::Top.at(qual),
            _ => return Qual::any(),
        };
        for index in path {
            value = match &value.ty {
                Type::Tuple(tuple) if *index < tuple.parts.len() && tuple.this.is_none() => tuple.parts[*index].clone(),
                Type::Error => value,
                _ => {
                    self.report_no_component(name.span, &value.ty, *index);
                    return Qual::any();
                }
            };
        }
        value.qual
    }

    /// Drops a self-reference from contravariant places, where its growth would be unsound.
    pub(super) fn covariant_in(&mut self, this: Option<VarId>, ty: &QType) -> QType {
        let Some(this) = this.filter(|this| ty.ty.mentions(*this)) else { return ty.clone() };
        let mut subst = Subst::default();
        subst.bind_covariant(this, VarSet::of(this));
        subst.qtype(&mut self.cx, ty)
    }
}

fn is_unresolved(item: &QualItem) -> bool {
    matches!(item, QualItem::Path(name, _) if name.binding.is_none())
}
