//! What a call has shown so far about each type argument, found by laying types side by side.

use crate::check::rules::checker::Checker;
use crate::check::types::{Cell, Function, Label, QType, Qual, Role, Subst, Tuple, Type, VarId, VarSet};

pub struct Unknowns {
    all: Vec<Unknown>,
    /// The callee's other binders: its selves, and its parameters, as the arguments seen so far.
    pub earlier: Subst,
    /// The parameter whose argument is being read.
    pub source: Option<VarId>,
    /// For each source, a name for the fresh values that it will return, as in `apply(1, n => new Ref(n))`.
    regions: Vec<(Option<VarId>, VarId)>,
}

struct Unknown {
    var: VarId,
    exact: Option<Type>,
    lower: Option<Type>,
    upper: Option<Type>,
    reached: VarSet,
    qualifier_is_written: bool,
}

/// Where the type with the unknowns lies, seen from the known one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Variance {
    Above,
    Below,
    Equal,
}

impl Variance {
    fn flip(self) -> Variance {
        match self {
            Variance::Above => Variance::Below,
            Variance::Below => Variance::Above,
            Variance::Equal => Variance::Equal,
        }
    }
}

impl Unknown {
    fn ty(&self) -> Option<&Type> {
        self.exact.as_ref().or(self.lower.as_ref()).or(self.upper.as_ref())
    }
}

impl Unknowns {
    pub fn new(generic: &Function, reached: &VarSet) -> Unknowns {
        let mut unknowns = Unknowns { all: Vec::new(), earlier: Subst::default(), source: None, regions: Vec::new() };
        unknowns.enter(generic);
        unknowns.earlier.bind_self(generic.this, reached);
        unknowns
    }

    /// Goes under the binders of the callee's next parameter list.
    pub fn enter(&mut self, function: &Function) {
        self.earlier.bind_self(function.this, &VarSet::default());
        for param in &function.params {
            self.earlier.bind_argument(&param.binder, &Type::Unknown.untracked());
            if function.generic {
                let (var, reached) = (param.binder.var, VarSet::default());
                self.all.push(Unknown {
                    var,
                    exact: None,
                    lower: None,
                    upper: None,
                    reached,
                    qualifier_is_written: false,
                });
            }
        }
    }

    pub fn give(&mut self, written: Vec<QType>) {
        for (unknown, QType { ty, qual }) in self.all.iter_mut().zip(written) {
            (unknown.exact, unknown.qualifier_is_written) = (Some(ty), !qual.is_open());
            unknown.reached = qual.vars;
        }
    }

    fn position(&self, var: VarId) -> Option<usize> {
        self.all.iter().position(|unknown| unknown.var == var)
    }

    fn subst(&self) -> Subst {
        let mut subst = self.earlier.clone();
        for unknown in &self.all {
            subst.bind_type(unknown.var, unknown.ty().cloned().unwrap_or(Type::Unknown), unknown.reached.clone());
        }
        subst
    }
}

impl Checker {
    /// `formal`, with what is known put in.
    pub(super) fn current(&mut self, unknowns: &Unknowns, formal: &QType) -> QType {
        unknowns.subst().qtype(&mut self.env.cx, formal)
    }

    pub(super) fn learn(&mut self, unknowns: &mut Unknowns, formal: &QType, known: &QType, variance: Variance) {
        if !unknowns.all.iter().any(|unknown| formal.mentions(unknown.var)) || !self.env.spend() {
            return;
        }
        if variance != Variance::Below {
            self.learn_qualifier(unknowns, formal, &known.qual);
        }
        let reached = &known.qual.vars;
        match (&formal.ty, &self.env.cx.promote(&known.ty).clone()) {
            (Type::Var(var), _) => self.learn_type(unknowns, *var, &known.ty, variance),
            (_, Type::Error) => unknowns.all.iter_mut().filter(|it| formal.mentions(it.var)).for_each(|unknown| {
                unknown.exact.get_or_insert(Type::Error);
            }),
            (Type::Tuple(formal), Type::Tuple(tuple)) if formal.data == tuple.data => {
                self.learn_tuple(unknowns, formal, tuple, &known.qual, variance)
            }
            (Type::Cell(formal), Type::Cell(cell)) => self.learn_cell(unknowns, formal, cell, reached, variance),
            (Type::Function(formal), Type::Function(function)) if formal.generic == function.generic => {
                self.learn_function(unknowns, formal, function, reached, variance);
            }
            _ => {}
        }
    }

    /// What the written names do not cover goes to the type's own qualifier variable, or else to the first one.
    fn learn_qualifier(&mut self, unknowns: &mut Unknowns, formal: &QType, known: &Qual) {
        let is_open = |var: &VarId| unknowns.position(*var).is_some_and(|at| !unknowns.all[at].qualifier_is_written);
        let mut open = formal.qual.vars.iter().filter(is_open);
        let own = open.clone().find(|var| matches!(formal.ty, Type::Var(own) if own == *var));
        let Some(at) = own.or_else(|| open.next()).and_then(|var| unknowns.position(var)) else { return };
        let cover = unknowns.subst().qual(&formal.qual).vars;
        let mut missing: VarSet =
            known.vars.iter().filter(|var| !self.env.cx.covers(&cover, &VarSet::of(*var))).collect();
        if known.fresh && !formal.qual.fresh {
            missing.insert(self.region(unknowns));
        }
        unknowns.all[at].reached.add(&missing);
    }

    fn region(&mut self, unknowns: &mut Unknowns) -> VarId {
        if let Some((_, region)) = unknowns.regions.iter().find(|(source, _)| *source == unknowns.source) {
            return *region;
        }
        let region = self.env.declare(Label::hidden(self.env.at), Role::Region(None), Type::Top.at(Qual::fresh()));
        unknowns.regions.push((unknowns.source, region));
        region
    }

    fn learn_type(&mut self, unknowns: &mut Unknowns, var: VarId, known: &Type, variance: Variance) {
        let Some(at) = unknowns.position(var).filter(|_| !known.has_unknown()) else { return };
        let unknown = &mut unknowns.all[at];
        let may_write = variance == Variance::Above && unknown.upper.iter().all(|it| it.same(&it.with_reads_as_uses()));
        let known = if may_write { known.with_reads_as_uses() } else { known.clone() };
        let known = self.env.cx.as_type_argument(&known.untracked());
        match (variance, unknown.lower.clone()) {
            (Variance::Equal, _) => unknown.exact = unknown.exact.take().or(Some(known.ty)),
            (Variance::Below, _) => unknown.upper = unknown.upper.take().or(Some(known.ty)),
            (Variance::Above, None) => unknown.lower = Some(known.ty),
            (Variance::Above, Some(lower)) => {
                let joined = self.env.join(&lower.clone().untracked(), &known).map(|joined| joined.ty);
                // Unrelated types meet only where the context asks for a common one.
                unknown.lower = joined.or(unknown.upper.clone()).or(Some(lower));
            }
        }
    }

    fn learn_tuple(
        &mut self,
        unknowns: &mut Unknowns,
        formal: &Tuple,
        known: &Tuple,
        whole: &Qual,
        variance: Variance,
    ) {
        for (formal, part) in formal.parts.iter().zip(&known.parts) {
            let shares = known.this.is_some_and(|this| part.qual.vars.contains(this));
            let mut part = self.env.at_self(known.this, &whole.vars, part);
            part.qual.fresh |= shares && whole.fresh;
            self.learn(unknowns, formal, &part, variance);
        }
    }

    fn learn_cell(
        &mut self,
        unknowns: &mut Unknowns,
        formal: &Cell,
        known: &Cell,
        reached: &VarSet,
        variance: Variance,
    ) {
        let read = self.env.at_self(known.this, reached, &known.read);
        let Some(formal_write) = &formal.split else {
            return self.learn(unknowns, &formal.read, &read, Variance::Equal);
        };
        let write = self.env.at_self(known.this, &VarSet::default(), known.write());
        self.learn(unknowns, &formal.read, &read, variance);
        self.learn(unknowns, formal_write, &write, variance.flip());
    }

    /// The known function's parameters stand for what the callee will pass to it.
    fn learn_function(
        &mut self,
        unknowns: &mut Unknowns,
        formal: &Function,
        known: &Function,
        reached: &VarSet,
        variance: Variance,
    ) {
        let mut subst = Subst::of_self(known.this, reached);
        unknowns.earlier.bind_self(formal.this, reached);
        for (formal_param, param) in formal.params.iter().zip(&known.params) {
            let ty = subst.qtype(&mut self.env.cx, &param.ty);
            self.learn(unknowns, &formal_param.ty, &ty, variance.flip());
            let given = match formal.generic {
                true => Type::Unknown.untracked(),
                false => self.current(unknowns, &formal_param.ty),
            };
            unknowns.earlier.bind_argument(&formal_param.binder, &given);
            subst.bind_argument(&param.binder, &given);
        }
        if formal.params.len() != known.params.len() {
            return;
        }
        let result = subst.qtype(&mut self.env.cx, &known.result);
        self.learn(unknowns, &formal.result, &result, variance);
        let effect = subst.effect(&known.effect);
        let halves = [(formal.effect.killed(), effect.killed()), (formal.effect.uses.clone(), effect.uses)];
        for (allowed, done) in halves {
            self.learn(unknowns, &Type::Top.at(allowed), &Type::Top.at(done), variance);
        }
    }

    /// In `[T, U <: Ref[T]]`, what is known of `U` tells about `T`.
    pub(super) fn learn_from_bounds(&mut self, unknowns: &mut Unknowns, generic: &Function) {
        for (at, param) in generic.params.iter().enumerate().rev() {
            if let Some(ty) = unknowns.all[at].ty().cloned() {
                let known = QType { ty, qual: unknowns.all[at].reached.clone().into() };
                self.learn(unknowns, &param.ty, &known, Variance::Above);
            }
        }
    }

    pub(super) fn fall_back_on_bounds(&mut self, unknowns: &mut Unknowns, generic: &Function) {
        for (at, param) in generic.params.iter().enumerate().filter(|(_, param)| !matches!(param.ty.ty, Type::Top)) {
            self.learn_bound(unknowns, at, &param.ty);
        }
    }

    fn learn_bound(&mut self, unknowns: &mut Unknowns, at: usize, bound: &QType) {
        let bound = self.current(unknowns, bound).ty;
        self.learn_type(unknowns, unknowns.all[at].var, &bound, Variance::Below);
    }

    /// A supertype that says `self` for the names in its covariant places, and those names.
    fn self_contained(&mut self, ty: &Type) -> (Type, VarSet) {
        let this = self.env.cx.binder(Label::default());
        let mut subst = Subst::of_self(ty.this(), &VarSet::of(this));
        let names = ty.clone().untracked().free();
        names.iter().for_each(|name| subst.bind_between(name, VarSet::of(name), VarSet::of(this)));
        let packed = subst.ty(&mut self.env.cx, &ty.with_this(None)).with_this(Some(this));
        (packed, subst.used().iter().filter(|name| names.contains(*name)).collect())
    }

    /// An inferred type that cannot be within its bound at every qualifier gives way to the bound. So does one that
    /// nothing constrains, unless it is only ever produced: then the least type is the most useful.
    pub(super) fn solve(&mut self, unknowns: &Unknowns, generic: &Function) -> Vec<QType> {
        let mut subst = Subst::of_self(generic.this, &VarSet::default());
        let mut solved = Vec::with_capacity(generic.params.len());
        for (param, unknown) in generic.params.iter().zip(&unknowns.all) {
            let bound = subst.ty(&mut self.env.cx, &param.ty.ty);
            let mut argument = QType { ty: bound.clone(), qual: unknown.reached.clone().into() };
            match unknown.ty() {
                Some(ty) if unknown.exact.is_some() || self.env.s_bound(ty, &bound).is_ok() => argument.ty = ty.clone(),
                Some(ty) => {
                    let (packed, hidden) = self.self_contained(ty);
                    if self.env.s_bound(&packed, &bound).is_ok() {
                        argument.ty = packed;
                        argument.qual.vars.add(&hidden);
                    }
                }
                None if !generic.result.has_contravariant(unknown.var) => argument.ty = Type::Nothing,
                None => {}
            }
            subst.bind_argument(&param.binder, &argument);
            solved.push(argument);
        }
        solved
    }
}
