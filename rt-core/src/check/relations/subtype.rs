//! Subtyping. It knows the value's qualifier, and may grow it so that a capture can hide behind `self`.

use super::arguments::Application;
use super::budget::Limit;
use super::env::Env;
use super::mismatch::{Fit, Mismatch};
use super::subqualifier::Freshness;
use crate::check::types::{Cell, Effect, Function, Label, QType, Qual, Role, Subst, Tuple, Type, VarId, VarSet};
use crate::limits;

impl Env {
    /// t-sub. Gives `expected`, with its holes filled.
    pub fn subsume(&mut self, actual: &QType, expected: &QType) -> Fit<QType> {
        if !actual.ty.is_tracked() && actual.ty.same(&expected.ty) {
            return Ok(actual.clone());
        }
        let mark = self.cx.mark();
        let named = self.open(actual.clone(), &Label::default());
        let fitted = self.sq_sub(&named, expected, mark)?;
        Ok(if expected.has_hole() { self.avoid(fitted, mark).0 } else { expected.clone() })
    }

    /// Whether a value of the type `ty` fits `bound` at every qualifier, without growing it.
    pub fn s_bound(&mut self, ty: &Type, bound: &Type) -> Fit<()> {
        if matches!(bound, Type::Top) || ty.same(bound) {
            return Ok(());
        }
        let opaque = Qual::of(self.declare(Label::default(), Role::Param, Type::Top.at(Qual::any())));
        self.subsume(&ty.clone().at(opaque.clone()), &bound.clone().at(opaque)).map(drop)
    }

    /// sq-sub, for an opened value. The result is opened too.
    pub(super) fn sq_sub(&mut self, actual: &QType, expected: &QType, mark: VarId) -> Fit<QType> {
        self.budget.subtyping_depth += 1;
        if self.budget.subtyping_depth > 2 * limits::TYPE_DEPTH {
            self.exceed(Limit::SubtypingDepth);
        }
        let fitted = match (self.spend(), self.cx.promote(&actual.ty), &expected.ty) {
            (false, ..) | (_, Type::Nothing | Type::Error, _) | (_, _, Type::Error) => Ok(expected.without_holes()),
            (_, Type::Tuple(_), Type::Tuple(tuple)) => self.s_tuple(actual, tuple, &expected.qual, mark),
            _ => self.s_type(&actual.ty, &actual.qual.vars, &expected.ty).and_then(|reached| {
                let freshness = Freshness { mark, exclusive: true };
                let reached = if expected.ty.is_tracked() { reached } else { VarSet::default() };
                Ok(expected.ty.clone().at(self.q_sub(&reached, &expected.qual, freshness)?))
            }),
        };
        self.budget.subtyping_depth -= 1;
        fitted
    }

    /// Gives the value's qualifier, grown.
    fn s_type(&mut self, actual: &Type, reached: &VarSet, expected: &Type) -> Fit<VarSet> {
        let mut actual = actual.clone();
        while let Type::Var(var) = actual
            && !actual.same(expected)
        {
            actual = self.cx[var].ty.clone();
        }
        match (&actual, expected) {
            (_, Type::Top) => Ok(reached.clone()),
            _ if actual.same(expected) => Ok(reached.clone()),
            (Type::Cell(actual), Type::Cell(expected)) => self.s_ref(actual, reached, expected),
            (Type::Function(actual), Type::Function(expected)) => self.s_fun(actual, reached, expected),
            _ if self.inferred.unify(&actual, expected) => Ok(reached.clone()),
            _ => Err(Mismatch::Shape),
        }
    }

    fn s_tuple(&mut self, actual: &QType, expected: &Tuple, whole: &Qual, mark: VarId) -> Fit<QType> {
        let actual = match &actual.ty {
            Type::Var(_) => self.open(self.cx.promote(&actual.ty).clone().at(actual.qual.clone()), &Label::default()),
            _ => actual.clone(),
        };
        let Type::Tuple(actual) = &actual.ty else { return Err(Mismatch::Shape) };
        if !actual.is_like(expected) {
            return Err(Mismatch::Shape);
        }
        let this = expected.this.filter(|_| !expected.is_sealed()).map(|_| self.flexible(&VarSet::default()));
        let wanted = match expected.is_sealed() {
            true => self.unseal(expected, &Label::default(), Role::Region(Some(mark))),
            false => expected
                .parts
                .iter()
                .map(|part| self.at_self(expected.this, &this.into_iter().collect(), part))
                .collect(),
        };
        let parts = actual.parts.iter().zip(&wanted).map(|(actual, wanted)| self.sq_sub(actual, wanted, mark));
        let parts = parts.collect::<Fit<Vec<QType>>>()?;
        let mut fitted = expected.with_parts(parts);
        if let Some(this) = this {
            let shared = self.cx[this].qual.vars.clone();
            let shared = self.q_sub(&shared, whole, Freshness { mark, exclusive: true })?;
            fitted = Subst::of_self(Some(this), &shared).qtype(&mut self.cx, &fitted);
            fitted.qual.vars.add(&shared);
        }
        self.q_sub(&fitted.qual.vars, whole, Freshness { mark, exclusive: false })?;
        Ok(fitted)
    }

    /// s-ref, split in two: contravariant in what is written and covariant in what is read.
    fn s_ref(&mut self, actual: &Cell, reached: &VarSet, expected: &Cell) -> Fit<VarSet> {
        if actual.owning != expected.owning || actual.owning && !actual.read.ty.same_shape(&expected.read.ty) {
            return Err(Mismatch::Shape);
        }
        // A write at `self` may reach only the very cell, which is an unknown part of the qualifier.
        let itself = self.declare(Label::default(), Role::Param, Type::Top.at(reached.clone()));
        let itself = self.cx.mention(itself);
        let this = self.flexible(reached);
        let (actual_self, expected_self) = match (actual.is_cyclic(), expected.may_be_cyclic()) {
            (true, true) => (itself.clone(), itself.clone()),
            (false, true) => (reached.clone(), itself.clone()),
            (_, false) => (reached.clone(), VarSet::of(this)),
        };
        let actual_read = self.at_self(actual.this, &actual_self, &actual.read);
        let expected_read = self.at_self(expected.this, &expected_self, &expected.read);
        self.subsume(&actual_read, &expected_read)?;
        let actual_write = actual.write_between(&mut self.cx, &itself, &actual_self);
        let expected_write = expected.write_between(&mut self.cx, &itself, &expected_self);
        self.subsume(&expected_write, &actual_write).map_err(|why| Mismatch::Write(Box::new(why)))?;
        Ok(self.cx[this].qual.vars.clone())
    }

    /// s-fun, and its twin for generic functions: apply the function to the parameters of its expected type.
    fn s_fun(&mut self, actual: &Function, reached: &VarSet, expected: &Function) -> Fit<VarSet> {
        if actual.generic != expected.generic || actual.params.len() != expected.params.len() {
            return Err(Mismatch::Shape);
        }
        let start = self.log.position();
        let this = self.flexible(reached);
        let mut promised = Subst::of_self(expected.this, &VarSet::of(this));
        let mut application = Application::new(actual, reached);
        let list_start = self.cx.mark();
        for (index, param) in expected.params.iter().enumerate() {
            let (label, ty) = (self.cx[param.binder.var].label.clone(), promised.qtype(&mut self.cx, &param.ty));
            let (_, argument) = self.declare_param(label, &ty, expected.generic, list_start);
            promised.bind_argument(&param.binder, &argument);
            self.pass(&mut application, index, &argument).map_err(|why| Mismatch::Parameter(Box::new(why)))?;
        }
        self.check_separation(&application).map_err(Mismatch::Clash)?;
        let result = application.subst.qtype(&mut self.cx, &actual.result);
        let promised_result = promised.qtype(&mut self.cx, &expected.result);
        self.subsume(&result, &promised_result)?;
        self.e_sub(&application.subst.effect(&actual.effect), &promised.effect(&expected.effect))?;
        if expected.params.iter().any(|param| param.ty.any_qual(|qual| qual.fresh)) {
            // Callers keep a fresh argument apart only from what the function reaches.
            let relied_on = self.observed_since(start, this);
            self.q_sub_named(&relied_on, &Qual::of(this))?;
        }
        Ok(self.cx[this].qual.vars.clone())
    }

    pub fn e_sub(&mut self, actual: &Effect, allowed: &Effect) -> Fit<()> {
        let culprit = |why: Mismatch, otherwise: VarId| match why {
            Mismatch::Reaches { var, .. } => var,
            _ => otherwise,
        };
        let killable = Qual::from(allowed.killed());
        for kill in &actual.kills {
            let fit = self.q_sub_named(&VarSet::of(kill.var), &killable);
            fit.map_err(|_| Mismatch::Kills(kill.var, kill.origin.clone()))?;
        }
        let Some(newest) = actual.uses.newest() else { return Ok(()) };
        let fit = self.q_sub_named(&actual.uses, &allowed.uses.clone().into());
        fit.map_err(|why| Mismatch::Uses(culprit(why, newest)))?;
        if self.ignores_writes || allowed.writes == allowed.uses {
            return Ok(());
        }
        let fit = self.q_sub_named(&actual.writes, &allowed.writes.clone().into());
        fit.map_err(|why| Mismatch::Writes(culprit(why, newest)))
    }

    pub fn flexible(&mut self, reached: &VarSet) -> VarId {
        self.declare(Label::default(), Role::Flexible, Type::Top.at(reached.clone()))
    }

    /// A part of a type, with the type's self-reference replaced.
    pub fn at_self(&mut self, this: Option<VarId>, vars: &VarSet, part: &QType) -> QType {
        match this {
            Some(_) => Subst::of_self(this, vars).qtype(&mut self.cx, part),
            None => part.clone(),
        }
    }
}
