//! What an omitted qualifier means, by its place. Tuple components that have none may share cells.

use super::context::{Context, Label};
use super::qualifier::{Qual, VarId};
use super::ty::{Effect, Function, QType, Tuple, Type};

impl Type {
    /// The supertype whose functions may write what they read. A type that is inferred for a cell's content, a type
    /// argument or a parameter is widened so, since other values than the first must fit it.
    pub fn with_reads_as_uses(&self) -> Type {
        let widened = |part: &QType| QType { ty: part.ty.with_reads_as_uses(), qual: part.qual.clone() };
        match self {
            Type::Tuple(tuple) if self.is_tracked() => {
                tuple.sharing(tuple.this, tuple.groups.clone(), tuple.parts.iter().map(widened).collect())
            }
            Type::Function(function) => {
                let effect = Effect { writes: function.effect.uses.clone(), ..function.effect.clone() };
                Function { effect, result: widened(&function.result), params: function.params.clone(), ..***function }
                    .into()
            }
            _ => self.clone(),
        }
    }
}

impl Context {
    /// For a result or a cell's content. `None` if there is a hole and no default.
    pub fn with_default(&mut self, written: &QType, default: Option<&Qual>) -> Option<QType> {
        let Type::Tuple(tuple) = &written.ty else {
            return Some(if written.qual.any { written.ty.clone().at(default?.clone()) } else { written.clone() });
        };
        if !written.has_hole() {
            return Some(written.clone());
        }
        let this = self.tuple_self(tuple);
        let parts = tuple.parts.iter().map(|part| self.with_default(part, Some(&Qual::of(this))));
        let QType { ty, qual: mut union } = tuple.with_parts(parts.collect::<Option<Vec<QType>>>()?);
        if !written.qual.any {
            return Some(ty.with_this(Some(this)).at(written.qual.clone()));
        }
        union.vars.remove(this);
        if ty.mentions(this) {
            union.add(default?);
        }
        Some(ty.with_this(Some(this)).at(union))
    }

    /// In an arena and in a recursive type, where all that has no qualifier has the same one.
    pub fn in_each_hole(&mut self, written: &QType, default: &Qual) -> QType {
        match &written.ty {
            Type::Tuple(tuple) if written.qual.any && tuple.this.is_none() => {
                tuple.with_parts(tuple.parts.iter().map(|part| self.in_each_hole(part, default)).collect())
            }
            _ => self.with_default(written, Some(default)).expect("there is a default"),
        }
    }

    /// A hole stays, as `any`, unless it is inside a tuple that has a qualifier.
    pub fn as_parameter(&mut self, written: &QType) -> QType {
        let (Type::Tuple(tuple), true) = (&written.ty, written.ty.is_tracked()) else { return written.clone() };
        // A type that mentions the tuple's `self` speaks of all its components, so none of them can be apart from it.
        if written.ty.shares_through_types() {
            return self.as_type_argument(written);
        }
        let this = self.tuple_self(tuple);
        let mut parts = Vec::with_capacity(tuple.parts.len());
        for part in &tuple.parts {
            let is_shared = part.qual.any && !written.qual.any || part.qual.fresh && part.qual.vars.contains(this);
            parts.push(self.as_parameter(&if is_shared { part.ty.clone().at(Qual::of(this)) } else { part.clone() }));
        }
        tuple.sharing(Some(this), Vec::new(), parts).at(written.qual.clone())
    }

    /// One type parameter stands for many values, so no component of its argument is fresh by itself.
    pub fn as_type_argument(&mut self, written: &QType) -> QType {
        let Type::Tuple(tuple) = &written.ty else { return written.clone() };
        if !tuple.is_sealed() && !tuple.parts.iter().any(|part| part.any_qual(Qual::is_open)) {
            return written.clone();
        }
        let this = self.tuple_self(tuple);
        let mut parts = Vec::with_capacity(tuple.parts.len());
        for part in &tuple.parts {
            let mut part = self.as_type_argument(part);
            if part.qual.is_open() {
                part.qual.vars.insert(this);
                part.qual = part.qual.vars.into();
            }
            parts.push(part);
        }
        tuple.sharing(Some(this), Vec::new(), parts).at(written.qual.clone())
    }

    fn tuple_self(&mut self, tuple: &Tuple) -> VarId {
        tuple.this.unwrap_or_else(|| self.binder(Label::default()))
    }
}
