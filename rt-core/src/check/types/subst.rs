//! Simultaneous substitution. Every binder that it passes is renamed, so nothing is ever captured.

use super::context::Context;
use super::qualifier::{Qual, VarId, VarSet};
use super::ty::{Binder, Cell, Effect, Function, Param, QType, Tuple, Type};
use crate::limits;

#[derive(Clone, Default)]
pub struct Subst {
    /// The last entry for a variable is the one in force.
    entries: Vec<Entry>,
}

#[derive(Clone)]
struct Entry {
    var: VarId,
    ty: Option<Type>,
    vars: VarSet,
    /// If `vars` is only an upper bound, the lower bound that stands in contravariant places.
    lower: Option<VarSet>,
    /// Likewise for `ty`.
    lower_ty: Option<Type>,
    used: bool,
}

impl Subst {
    /// Replaces a type's self-reference, if it has one.
    pub fn of_self(this: Option<VarId>, vars: &VarSet) -> Subst {
        let mut subst = Subst::default();
        subst.bind_self(this, vars);
        subst
    }

    pub fn bind_self(&mut self, this: Option<VarId>, vars: &VarSet) {
        this.inspect(|this| self.bind(*this, vars.clone()));
    }

    pub fn bind(&mut self, var: VarId, vars: VarSet) {
        self.entries.push(Entry { var, ty: None, vars, lower: None, lower_ty: None, used: false });
    }

    pub fn bind_type(&mut self, var: VarId, ty: Type, vars: VarSet) {
        self.entries.push(Entry { var, ty: Some(ty), vars, lower: None, lower_ty: None, used: false });
    }

    pub fn bind_between(&mut self, var: VarId, lower: VarSet, upper: VarSet) {
        self.entries.push(Entry { var, ty: None, vars: upper, lower: Some(lower), lower_ty: None, used: false });
    }

    /// For a type parameter of which only these bounds are known.
    pub fn bind_bounds(&mut self, var: VarId, lower: QType, upper: QType) {
        let (ty, vars) = (Some(upper.ty), upper.qual.vars);
        self.entries.push(Entry { var, ty, vars, lower: Some(lower.qual.vars), lower_ty: Some(lower.ty), used: false });
    }

    /// Drops the variable from contravariant places.
    pub fn bind_covariant(&mut self, var: VarId, vars: VarSet) {
        self.bind_between(var, VarSet::default(), vars);
    }

    /// Binds a parameter to an opened argument, component by component.
    pub fn bind_argument(&mut self, binder: &Binder, argument: &QType) {
        self.bind_type(binder.var, argument.ty.clone(), argument.qual.vars.clone());
        for (index, part) in binder.parts.iter().enumerate() {
            let component = match &argument.ty {
                Type::Tuple(tuple) => tuple.parts.get(index).filter(|_| tuple.this.is_none()),
                _ => None,
            };
            self.bind_argument(part, component.unwrap_or(argument));
        }
    }

    /// Makes the latest binding only an upper bound.
    pub fn loosen_last(&mut self) {
        self.entries.last_mut().into_iter().for_each(|entry| entry.lower = Some(VarSet::default()));
    }

    /// The variables that have been replaced by their upper bound somewhere.
    pub fn used(&self) -> VarSet {
        self.entries.iter().filter(|entry| entry.used).map(|entry| entry.var).collect()
    }

    pub fn qtype(&mut self, cx: &mut Context, qtype: &QType) -> QType {
        Traversal { cx, subst: self, nodes: 0 }.qtype(qtype, true)
    }

    pub fn contravariant(&mut self, cx: &mut Context, qtype: &QType) -> QType {
        Traversal { cx, subst: self, nodes: 0 }.qtype(qtype, false)
    }

    pub fn ty(&mut self, cx: &mut Context, ty: &Type) -> Type {
        Traversal { cx, subst: self, nodes: 0 }.ty(ty, true)
    }

    pub fn qual(&mut self, qual: &Qual) -> Qual {
        Qual { vars: self.vars(&qual.vars, true), ..*qual }
    }

    /// A parameter's qualifier, even if its type has become untracked.
    pub fn bound(&mut self, param: &QType) -> Qual {
        self.qual_of(param, false)
    }

    fn qual_of(&mut self, qtype: &QType, covariant: bool) -> Qual {
        let mut qual = Qual { vars: self.vars(&qtype.qual.vars, covariant), ..qtype.qual };
        // A bare `T` has its argument's qualifier in every place: if the one is erased, so is the other.
        if let Type::Var(var) = qtype.ty
            && !covariant
            && qtype.qual.vars.contains(var)
            && self.entries.iter().any(|entry| entry.var == var && entry.ty.is_some() && entry.lower_ty.is_none())
        {
            qual.vars.add(&self.vars(&VarSet::of(var), true));
        }
        qual
    }

    pub fn effect(&mut self, effect: &Effect) -> Effect {
        self.effect_at(effect, true)
    }

    fn effect_at(&mut self, effect: &Effect, covariant: bool) -> Effect {
        let [uses, writes] = [&effect.uses, &effect.writes].map(|vars| self.vars(vars, covariant));
        let mut replaced = Effect { uses, writes, kills: Vec::new() };
        for kill in &effect.kills {
            for var in self.vars(&VarSet::of(kill.var), covariant).iter() {
                replaced.add_kill(var, kill.origin.clone());
            }
        }
        replaced
    }

    fn vars(&mut self, vars: &VarSet, covariant: bool) -> VarSet {
        let mut replaced = VarSet::default();
        for var in vars.as_slice() {
            match self.entries.iter_mut().rfind(|entry| entry.var == *var) {
                Some(Entry { lower: Some(lower), .. }) if !covariant => replaced.add(lower),
                Some(entry) => {
                    entry.used = true;
                    replaced.add(&entry.vars);
                }
                None => replaced.insert(*var),
            }
        }
        replaced
    }
}

impl Cell {
    /// What may be written, given bounds on `self`. A stored value may reach only what the cell certainly is, and
    /// must accept all that it may be.
    pub fn write_between(&self, cx: &mut Context, lower: &VarSet, upper: &VarSet) -> QType {
        let Some(this) = self.this else { return self.write().clone() };
        let mut subst = Subst::default();
        subst.bind_between(this, lower.clone(), upper.clone());
        subst.contravariant(cx, self.write())
    }
}

impl Context {
    /// Drops a self-reference from contravariant places, where its growth would be unsound.
    pub fn covariant_in(&mut self, this: Option<VarId>, ty: &QType) -> QType {
        let Some(this) = this.filter(|this| ty.ty.mentions(*this)) else { return ty.clone() };
        let mut subst = Subst::default();
        subst.bind_covariant(this, VarSet::of(this));
        subst.qtype(self, ty)
    }
}

struct Traversal<'a> {
    cx: &'a mut Context,
    subst: &'a mut Subst,
    nodes: u32,
}

impl Traversal<'_> {
    fn qtype(&mut self, qtype: &QType, covariant: bool) -> QType {
        let qual = self.subst.qual_of(qtype, covariant);
        self.ty(&qtype.ty, covariant).at(qual)
    }

    fn ty(&mut self, ty: &Type, covariant: bool) -> Type {
        if ty.summary().is_some_and(|summary| summary.free.is_empty()) {
            return ty.clone();
        }
        let Some(entry) = self.subst.entries.iter().rfind(|entry| ty.mentions(entry.var)) else { return ty.clone() };
        // Splitting nested cells doubles the type at each level.
        self.nodes += 1;
        self.cx.unpaid_steps += 1;
        if self.nodes > limits::TYPE_SIZE {
            self.cx.overflowed = true;
            return Type::Error;
        }
        let outer = self.subst.entries.len();
        let replaced = match ty {
            Type::Tuple(tuple) => self.tuple(tuple, covariant),
            Type::Cell(cell) => self.cell(cell, covariant),
            Type::Function(function) => self.function(function, covariant),
            _ => entry.lower_ty.as_ref().filter(|_| !covariant).or(entry.ty.as_ref()).unwrap_or(ty).clone(),
        };
        self.subst.entries.truncate(outer);
        replaced
    }

    fn rename(&mut self, var: VarId) -> VarId {
        let renamed = self.cx.binder(self.cx[var].label.clone());
        self.subst.bind_type(var, Type::Var(renamed), VarSet::of(renamed));
        renamed
    }

    fn binder(&mut self, binder: &Binder) -> Binder {
        Binder { var: self.rename(binder.var), parts: binder.parts.iter().map(|part| self.binder(part)).collect() }
    }

    fn tuple(&mut self, tuple: &Tuple, covariant: bool) -> Type {
        let this = tuple.this.map(|this| self.rename(this));
        let parts = tuple.parts.iter().map(|part| self.qtype(part, covariant)).collect();
        tuple.sharing(this, tuple.groups.clone(), parts)
    }

    fn cell(&mut self, cell: &Cell, covariant: bool) -> Type {
        let this = cell.this.map(|this| self.rename(this));
        let splits = cell.split.is_some()
            || self.subst.entries.iter().any(|entry| entry.lower.is_some() && cell.read.mentions(entry.var));
        let read = self.qtype(&cell.read, covariant);
        let split = splits.then(|| self.qtype(cell.write(), !covariant)).filter(|write| !write.same(&read));
        Cell { this, owning: cell.owning, read, split }.into()
    }

    fn function(&mut self, function: &Function, covariant: bool) -> Type {
        let this = function.this.map(|this| self.rename(this));
        let mut params = Vec::with_capacity(function.params.len());
        for param in &function.params {
            let ty = self.qtype(&param.ty, !covariant);
            params.push(Param { binder: self.binder(&param.binder), ty });
        }
        let result = self.qtype(&function.result, covariant);
        let effect = self.subst.effect_at(&function.effect, covariant);
        Function { this, generic: function.generic, params, result, effect }.into()
    }
}
