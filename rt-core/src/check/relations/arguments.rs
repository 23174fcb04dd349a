//! The two sides of a parameter: what the body may assume of it, and what a call must prove of its argument.

use super::env::Env;
use super::mismatch::{Clash, Fit, Mismatch};
use crate::check::types::{Binder, Function, Label, Param, QType, Qual, Role, Subst, Type, VarId, VarSet};

/// One argument list on its way into a function.
pub struct Application<'f> {
    pub function: &'f Function,
    reached: VarSet,
    /// The function's `self` and the parameters passed so far.
    pub subst: Subst,
    passed: Vec<Passed>,
}

/// An argument, or a component of one.
struct Passed {
    index: usize,
    param: VarId,
    /// The parameters that its own qualifier names, directly or not, and the tuples that it is part of.
    names: VarSet,
    bound: Qual,
    reached: VarSet,
    /// Whether the body can touch it directly, and not only through its components.
    is_leaf: bool,
}

impl<'f> Application<'f> {
    pub fn new(function: &'f Function, reached: &VarSet) -> Application<'f> {
        let subst = Subst::of_self(function.this, reached);
        Application { function, reached: reached.clone(), subst, passed: Vec::new() }
    }

    /// Generic code may call a function that was made for `T := Int`. That function takes a parameter of the type `T`
    /// to reach nothing, whatever the argument's qualifier here, so the qualifier is only an upper bound. So is a whole
    /// tuple's, which a function may take to be no more than its components'.
    fn loosen_if_erasable(&mut self, ty: &Type) {
        if matches!(ty, Type::Var(_) | Type::Tuple(_)) {
            self.subst.loosen_last();
        }
    }
}

/// A parameter, or a component of one.
struct Formal<'a> {
    index: usize,
    binder: &'a Binder,
    written: &'a QType,
    /// With the earlier arguments put in.
    ty: &'a Type,
}

/// The tuple parameters around a component.
#[derive(Clone, Default)]
struct Enclosing {
    params: VarSet,
    selves: VarSet,
}

impl Env {
    /// Gives the parameter as the function's type has it, and its value inside the body.
    pub fn declare_param(&mut self, label: Label, ty: &QType, generic: bool, list_start: VarId) -> (Param, QType) {
        if generic {
            let var = self.declare_in_list(label, Role::TypeParam, ty.clone(), list_start);
            let value = QType { ty: Type::Var(var), qual: self.cx.mention(var).into() };
            return (Param { binder: Binder { var, parts: Vec::new() }, ty: ty.clone() }, value);
        }
        let ty = self.cx.as_parameter(ty);
        let (binder, value) = self.declare_components(label, &ty, list_start);
        (Param { binder, ty }, value)
    }

    fn declare_components(&mut self, label: Label, ty: &QType, list_start: VarId) -> (Binder, QType) {
        let var = self.declare_in_list(label.clone(), Role::Param, ty.clone(), list_start);
        let (Type::Tuple(tuple), true) = (&ty.ty, ty.ty.is_tracked()) else {
            return (Binder { var, parts: Vec::new() }, ty.ty.clone().at(self.cx.mention(var)));
        };
        let mut subst = Subst::of_self(tuple.this, &self.cx.mention(var));
        let declare = |(index, part): (usize, &QType)| {
            let part = subst.qtype(&mut self.cx, part);
            self.declare_components(label.component(tuple, index), &part, list_start)
        };
        let (parts, values) = tuple.parts.iter().enumerate().map(declare).unzip();
        (Binder { var, parts }, tuple.with_parts(values))
    }

    /// Checks an opened argument, or a type argument, against its parameter. Separation waits for the whole list.
    pub fn pass(&mut self, application: &mut Application, index: usize, argument: &QType) -> Fit<()> {
        let param = &application.function.params[index];
        if !application.function.generic {
            let fit =
                self.pass_component(application, index, &param.binder, &param.ty, argument, &Enclosing::default());
            return fit
                .map(drop)
                .inspect_err(|_| application.subst.bind_argument(&param.binder, &Type::Error.untracked()));
        }
        let bound = application.subst.contravariant(&mut self.cx, &param.ty);
        let fit = self.s_bound(&argument.ty, &bound.ty).and_then(|()| {
            let formal = Formal { index, binder: &param.binder, written: &param.ty, ty: &bound.ty };
            self.record(application, formal, argument.qual.vars.clone(), &Enclosing::default())
        });
        application.subst.bind_argument(&param.binder, argument);
        application.loosen_if_erasable(&bound.ty);
        fit.map(drop)
    }

    fn pass_component(
        &mut self,
        application: &mut Application,
        index: usize,
        binder: &Binder,
        written: &QType,
        argument: &QType,
        enclosing: &Enclosing,
    ) -> Fit<VarSet> {
        let ty = application.subst.contravariant(&mut self.cx, written);
        let formal = Formal { index, binder, written, ty: &ty.ty };
        let (Type::Tuple(tuple), false) = (&written.ty, binder.parts.is_empty()) else {
            let reached = self.sq_sub(argument, &ty.ty.clone().at(Qual::any()), self.cx.mark())?.qual.vars;
            return self.record(application, formal, reached, enclosing);
        };
        let promoted = self.cx.promote(&argument.ty).clone().at(argument.qual.clone());
        let argument = self.open(promoted, &Label::default());
        let components = match &argument.ty {
            Type::Tuple(actual) if actual.is_like(tuple) => actual.parts.clone(),
            Type::Nothing | Type::Error => vec![argument.clone(); tuple.parts.len()],
            _ => return Err(Mismatch::Shape),
        };
        let mut inner = enclosing.clone();
        inner.params.insert(binder.var);
        inner.params.add(&written.qual.vars);
        tuple.this.inspect(|this| inner.selves.insert(*this));
        application.subst.bind_self(tuple.this, &argument.qual.vars);
        let mut reached = argument.qual.vars.clone();
        for ((part, written), component) in binder.parts.iter().zip(&tuple.parts).zip(&components) {
            reached.add(&self.pass_component(application, index, part, written, component, &inner)?);
        }
        self.record(application, formal, reached, enclosing)
    }

    fn record(
        &mut self,
        application: &mut Application,
        formal: Formal,
        reached: VarSet,
        enclosing: &Enclosing,
    ) -> Fit<VarSet> {
        let Formal { index, binder, written, ty } = formal;
        let bound = application.subst.bound(written);
        if !bound.is_open() && !written.qual.vars.intersects(&enclosing.selves) {
            self.q_sub_named(&reached, &bound)?;
        }
        application.subst.bind(binder.var, reached.clone());
        application.loosen_if_erasable(ty);
        if !reached.is_empty() {
            let mut names = written.qual.vars.clone();
            names.add(&enclosing.params);
            for earlier in &application.passed {
                if names.contains(earlier.param) {
                    names.add(&earlier.names);
                }
            }
            let is_leaf = binder.parts.is_empty() || written.ty.shares_through_types();
            application.passed.push(Passed {
                index,
                param: binder.var,
                names,
                bound,
                reached: reached.clone(),
                is_leaf,
            });
        }
        Ok(reached)
    }

    /// t-app-fresh and t-tapp-fresh.
    pub fn check_separation(&mut self, application: &Application) -> Result<(), Clash> {
        for fresh in application.passed.iter().filter(|passed| passed.bound.fresh) {
            let others = application.passed.iter();
            let others = others.filter(|it| it.is_leaf && it.param != fresh.param && !it.names.contains(fresh.param));
            let others = others.map(|other| (Some(other.index), &other.reached));
            for (other_index, other) in others.chain([(None, &application.reached)]) {
                self.separate(&fresh.reached, other, &fresh.bound.vars).map_err(|overlap| Clash {
                    index: fresh.index,
                    param: fresh.param,
                    reached: fresh.reached.clone(),
                    other_index,
                    other_reached: other.clone(),
                    overlap,
                })?;
            }
        }
        Ok(())
    }
}
