//! Written types. Their shapes are right; their qualifiers and effects are guesses.

use super::nominal::{Form, Nominal, field};
use super::scope::{Entry, Kind};
use super::shape::{Shape, Var};
use super::{Generator, choose};
use rt_core::span::Span;
use rt_core::syntax::ast::{
    Content, Effects, FunctionType, Inputs, Name, QType, Qual, QualItem, Selector, Type, TypeParam,
};
use std::rc::Rc;

/// Where a type stands, which decides the qualifiers that make sense on it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Parameter,
    Value,
    Content,
}

/// What a guess may draw on.
#[derive(Clone, Copy)]
pub struct Clues {
    /// Where the mentions of the annotated code begin.
    since: usize,
    /// Whether `self` means something here.
    has_self: bool,
    /// Whether a cell's content needs no qualifier, since an arena supplies one.
    is_in_arena: bool,
}

impl Clues {
    pub fn in_arena(self, is_in_arena: bool) -> Clues {
        Clues { is_in_arena, ..self }
    }
}

impl Generator {
    /// Taken before the code that will be annotated is generated.
    pub(super) fn clues(&self) -> Clues {
        Clues { since: self.mentions.len(), has_self: false, is_in_arena: false }
    }

    /// In a function's signature, where `self` is that function.
    pub(super) fn clues_in_signature(&mut self) -> Clues {
        Clues { has_self: self.chance(20), ..self.clues() }
    }

    /// For code that has been generated already, and ends in the latest mention.
    pub(super) fn clues_from_last_mention(&self) -> Clues {
        Clues { since: self.mentions.len().saturating_sub(1), has_self: false, is_in_arena: false }
    }

    pub(super) fn written(&mut self, shape: &Shape, place: Place, clues: Clues) -> QType {
        let ty =
            self.scoped(|this| this.alias_for(shape, clues).unwrap_or_else(|| this.bare_type(shape, place, clues)));
        let percent = match shape {
            Shape::Nothing => 0,
            _ if shape.is_atom() => self.style.qualifiers / 40,
            Shape::Var(_) | Shape::Tuple(_) => self.style.qualifiers / 2,
            Shape::Data(_) => self.style.qualifiers / if shape.is_tracked() { 2 } else { 20 },
            _ => self.style.qualifiers,
        };
        if place == Place::Parameter && shape.can_be_used() && self.chance(self.style.separation) {
            return self.only(ty, QualItem::Fresh);
        }
        let is_needed = place == Place::Content && shape.needs_qualifier() && !clues.is_in_arena;
        let qual = (is_needed || self.guess(percent)).then(|| self.qualifier(shape, place, clues));
        QType { ty, qual, span: self.span() }
    }

    pub(super) fn only(&mut self, ty: Type, item: fn(Span) -> QualItem) -> QType {
        let span = self.span();
        QType { ty, qual: Some(Qual { items: vec![item(span)], span }), span }
    }

    pub(super) fn guess(&mut self, percent: u32) -> bool {
        let guesses = self.style.guesses > 0 && self.chance(percent);
        self.style.guesses -= u32::from(guesses);
        guesses
    }

    fn bare_type(&mut self, shape: &Shape, place: Place, clues: Clues) -> Type {
        match shape {
            Shape::Unit => Type::Unit,
            Shape::Int | Shape::Countdown => Type::Int,
            Shape::Bool => Type::Bool,
            Shape::Str => Type::Str,
            Shape::Rust(resource) => Type::Rust(resource.written()),
            Shape::Top => Type::Top,
            Shape::Nothing => Type::Nothing,
            Shape::Arena => Type::Arena,
            Shape::Data(data) if self.is_nameable(data) => self.data_type(data, place, clues),
            Shape::Data(_) | Shape::Sibling(..) => Type::Top,
            Shape::Var(var) => Type::Named(self.name(&var.name), Vec::new()),
            Shape::Tuple(parts) => {
                let name = self.self_name(15);
                let place = if place == Place::Value && self.style.separation > 0 { Place::Parameter } else { place };
                Type::Tuple(name, parts.iter().map(|part| self.written(part, place, clues)).collect())
            }
            Shape::Cell(cell) => {
                let name = self.self_name(if cell.1.is_atom() { 0 } else { 10 });
                Type::Ref(name, Box::new(self.content(&cell.0, &cell.1, clues)))
            }
            Shape::Owner(owned) => Type::Ref(None, Box::new(self.owned_content(owned, clues))),
            Shape::Function(params, result) => {
                let self_name = self.self_name(15);
                let inputs = Inputs::Values(params.iter().map(|param| self.parameter_in_type(param)).collect());
                self.function_type(self_name, inputs, result, clues)
            }
            Shape::Generic(vars, result) => {
                let self_name = self.self_name(15);
                let inputs = Inputs::Types(vars.iter().map(|var| self.type_param(var)).collect());
                self.function_type(self_name, inputs, result, clues)
            }
        }
    }

    fn data_type(&mut self, data: &Nominal, place: Place, clues: Clues) -> Type {
        // Such an argument needs a qualifier, as a cell's content does.
        let place = if data.takes_argument_in() { Place::Content } else { place };
        let args = data.args.iter().map(|arg| self.written(arg, place, clues)).collect();
        match data.form() {
            Form::Builtin(prelude) => Type::Prelude(prelude, args),
            Form::Struct | Form::Enum => Type::Named(self.name(&data.declaration().name), args),
        }
    }

    fn alias_for(&mut self, shape: &Shape, clues: Clues) -> Option<Type> {
        if self.style.aliases == 0 {
            return None;
        }
        let argument = [self.usual_cell()];
        // A generic alias for a part of its own argument would be written without end.
        let is_in_argument = shape.is_atom() || *shape == self.style.staple;
        let index = self.pick(|entry| match &entry.kind {
            Kind::Alias(Some(_)) if is_in_argument => false,
            Kind::Alias(param) => entry.shape.substitute(param.as_slice(), &argument) == *shape,
            _ => false,
        })?;
        let (text, generic) = (self.scope[index].text.clone(), self.scope[index].kind != Kind::Alias(None));
        // The argument is written without aliases, one of which might stand for it.
        let args = generic.then(|| {
            let ty = self.bare_type(&argument[0], Place::Content, self.clues());
            QType { ty, qual: Some(self.qualifier(&argument[0], Place::Content, clues)), span: self.span() }
        });
        Some(Type::Named(self.name(&text), args.into_iter().collect()))
    }

    fn self_name(&mut self, percent: u32) -> Option<Name> {
        self.chance(percent).then(|| self.qualifier_name('s', Shape::Top))
    }

    fn qualifier_name(&mut self, initial: char, shape: Shape) -> Name {
        let text = self.new_text(initial);
        self.declare(&text, Kind::Qualifier, shape);
        self.name(&text)
    }

    pub(super) fn content(&mut self, write: &Shape, read: &Shape, clues: Clues) -> Content {
        let clues = Clues { has_self: true, ..clues };
        if write == read && matches!(read, Shape::Function(..)) && self.chance(self.style.knots) {
            let ty = self.scoped(|this| this.bare_type(read, Place::Content, clues));
            return Content::Invariant(self.only(ty, QualItem::SelfRef));
        }
        if write == read && !self.chance(if read.is_atom() { 2 } else { 12 }) {
            return Content::Invariant(self.written(read, Place::Content, clues));
        }
        let write = self.written(write, Place::Content, clues);
        Content::Split { write, read: self.written(read, Place::Content, clues) }
    }

    pub(super) fn owned_content(&mut self, owned: &Shape, clues: Clues) -> Content {
        Content::Own(self.unqualified(owned, clues))
    }

    pub(super) fn unqualified(&mut self, shape: &Shape, clues: Clues) -> QType {
        QType { ty: self.scoped(|this| this.bare_type(shape, Place::Value, clues)), qual: None, span: self.span() }
    }

    fn parameter_in_type(&mut self, shape: &Shape) -> (Option<Name>, QType) {
        let clues = self.clues_in_signature();
        let ty = self.written(shape, Place::Parameter, clues);
        (self.chance(60).then(|| self.qualifier_name('p', shape.clone())), ty)
    }

    fn function_type(&mut self, self_name: Option<Name>, inputs: Inputs, result: &Shape, clues: Clues) -> Type {
        let clues = Clues { has_self: true, ..clues };
        let result = self.written(result, Place::Value, clues);
        let effects = self.guess(self.style.qualifiers * 2 / 3 + 5 + self.style.reads).then(|| self.effects(clues));
        Type::Function(Box::new(FunctionType { self_name, inputs, result, effects }))
    }

    /// Also declares the variable.
    pub(super) fn type_param(&mut self, var: &Rc<Var>) -> TypeParam {
        let has_bound = var.bound != Shape::Top || self.chance(self.style.qualifiers / 3);
        let bound = has_bound.then(|| self.written(&var.bound, Place::Parameter, self.clues()));
        let shape = Shape::Var(var.clone());
        self.declare(&var.name, Kind::TypeVar, shape.clone());
        let (qualifier, fresh) = choose!(self, {
            4 => (None, false), 4 => (Some(self.qualifier_name('q', shape)), false), 1 + self.style.clashes / 20 => (None, true),
        });
        TypeParam { name: self.name(&var.name), qualifier, fresh, bound }
    }

    pub(super) fn effects(&mut self, clues: Clues) -> Effects {
        if self.sometimes(self.style.reads) {
            let reads = Some(self.effect_half(clues));
            let [uses, kills] =
                [25, self.style.kills].map(|percent| self.chance(percent).then(|| self.effect_half(clues)));
            return Effects { uses, reads, kills, span: self.span() };
        }
        let (uses, kills) = choose!(self, {
            1 => (Some(Vec::new()), Some(Vec::new())),
            2 => (Some(self.effect_half(clues)), None),
            6 => (None, Some(self.effect_half(clues))),
            4 => (Some(self.effect_half(clues)), Some(self.effect_half(clues))),
        });
        Effects { uses, reads: None, kills, span: self.span() }
    }

    fn effect_half(&mut self, clues: Clues) -> Vec<QualItem> {
        let own = clues.has_self && self.chance(50);
        let mut items = if own && self.chance(60) { Vec::new() } else { self.some_names(None, clues) };
        items.extend(own.then(|| QualItem::SelfRef(self.span())));
        items
    }

    fn qualifier(&mut self, shape: &Shape, place: Place, clues: Clues) -> Qual {
        let span = self.span();
        let at = |wanted| u32::from(place == wanted);
        let (fresh, own) = (1 - at(Place::Content), u32::from(clues.has_self));
        let (with_names, extra) = choose!(self, {
            8 + 6 * (1 - at(Place::Parameter)) => (true, None),
            1 => (false, None),
            fresh + 10 * at(Place::Parameter) => (false, Some(QualItem::Fresh(span))),
            (6 + 4 * at(Place::Value)) * fresh => (true, Some(QualItem::Fresh(span))),
            2 * at(Place::Parameter) => (false, Some(QualItem::Any(span))),
            5 * own => (false, Some(QualItem::SelfRef(span))),
            3 * own => (true, Some(QualItem::SelfRef(span))),
        });
        let mut items = if with_names { self.some_names(Some(shape), clues) } else { Vec::new() };
        items.extend(extra);
        Qual { items, span }
    }

    /// Most of the names that the annotated code mentions, or else a few names, preferably of the same shape.
    fn some_names(&mut self, like: Option<&Shape>, clues: Clues) -> Vec<QualItem> {
        let nameable = |entry: &Entry| matches!(entry.kind, Kind::Value | Kind::Qualifier) && !entry.shape.is_atom();
        let mut chosen: Vec<usize> = Vec::new();
        if self.chance(75) {
            let mentioned = &self.mentions[clues.since..];
            chosen.extend((0..self.scope.len()).filter(|&index| mentioned.contains(&self.scope[index].text)));
            // A cell is mostly an alias of cells like it, whatever else was mentioned on the way.
            let like = like.filter(|shape| shape.is_cell() && self.rng.u32(..100) < 70);
            chosen.retain(|&index| {
                like.is_none_or(|like| self.scope[index].shape.fits(like)) && self.rng.u32(..100) < 88
            });
        }
        for _ in 0..self.weighted(if chosen.is_empty() { &[0, 5, 3, 2] } else { &[3, 1] }) {
            let like = like.filter(|_| self.chance(85));
            let similar = self.pick(|entry| nameable(entry) && like.is_some_and(|shape| entry.shape.fits(shape)));
            chosen.extend(similar.or_else(|| self.pick(nameable)));
        }
        chosen.retain(|&index| !self.later_defs.contains(&self.scope[index].text));
        chosen.sort_unstable();
        chosen.dedup();
        chosen.into_iter().map(|index| self.path(index)).collect()
    }

    fn path(&mut self, index: usize) -> QualItem {
        let Entry { text, shape, kind, .. } = &self.scope[index];
        let selector = match shape {
            _ if *kind != Kind::Value => None,
            Shape::Tuple(parts) if self.rng.bool() => Some(Selector::Index(self.rng.usize(..parts.len()))),
            Shape::Data(data) if data.form() == Form::Struct && !data.is_recursive() && self.rng.bool() => {
                Some(Selector::Field(field(self.rng.usize(..data.parts(0).len()))))
            }
            _ => None,
        };
        QualItem::Path(self.name(&text.clone()), selector.into_iter().collect())
    }
}
