//! `def`s. A recursive one is checked under an assumed type, which grows until the body confirms it.

use super::checker::{Checker, Nest};
use super::failure::Failure;
use super::value::Value;
use crate::check::relations::Limit;
use crate::check::types::{QType, Subst, Type, VarSet};
use crate::check::written::Meaning;
use crate::limits;
use crate::span::Span;
use crate::syntax::ast::{BindingId, Def, Name};
use crate::typed;

/// For this many rounds, nested recursive functions grow once in each round of the outermost one, so that their
/// rounds add up and do not multiply. After that each settles by itself, starting from its last answer.
const SHARED_ROUNDS: usize = 6;

impl Checker {
    pub(super) fn t_def(&mut self, def: &Def, span: Span) -> (typed::Stmt, QType) {
        self.env.at = def.name.span;
        let value = if def.param_lists.len() > limits::TYPE_DEPTH as usize {
            self.env.exceed(Limit::ParameterLists);
            Value::error(span)
        } else if def.recursive {
            self.recursion.open.push((def.name.binding, self.env.cx.mark()));
            let value = self.fixed_point(def, span);
            self.recursion.open.pop();
            value
        } else {
            self.def_value(def, true, span)
        };
        let name = self.bind(&def.name, value.ty.clone());
        (typed::Stmt::Def { name, recursive: def.recursive, value: value.expr }, value.ty)
    }

    fn fixed_point(&mut self, def: &Def, span: Span) -> Value {
        if def.result.is_none() {
            self.fail(Failure::MissingResult(&def.name));
        }
        let attempt = self.attempt();
        let signature = self.def_value(def, false, span).ty;
        self.discard(attempt);
        let recalled = self.recall(&def.name).and_then(|earlier| self.env.join(&signature, &earlier));
        let mut assumed = recalled.unwrap_or(signature);
        let outermost = self.recursion.nest.round == 0;
        loop {
            if outermost {
                self.recursion.nest = Nest { round: self.recursion.nest.round + 1, unsettled: false };
            }
            let attempt = self.attempt();
            let value = self.assuming(def, &assumed, span);
            let grown = self.env.join(&assumed, &value.ty).filter(|grown| !grown.same(&assumed));
            let waits = grown.is_some() && !outermost && self.recursion.nest.round <= SHARED_ROUNDS;
            let repeats =
                !waits && (grown.is_some() || outermost && self.recursion.nest.unsettled) && self.env.budget.holds();
            self.recursion.nest.unsettled |= waits;
            assumed = grown.unwrap_or(assumed);
            if repeats {
                self.discard(attempt);
                continue;
            }
            if !waits && self.env.subsume(&value.ty, &assumed).is_err() {
                self.fail(Failure::NoFixedPoint { name: &def.name, inferred: &value.ty });
            }
            if outermost {
                self.recursion.nest = Nest::default();
            } else {
                self.remember(&def.name, assumed);
            }
            return value;
        }
    }

    fn assuming(&mut self, def: &Def, assumed: &QType, span: Span) -> Value {
        let start = self.start();
        self.bind(&def.name, assumed.clone());
        let mut value = self.def_value(def, true, span);
        self.names.scope.truncate(start.scope);
        value.ty = self.env.avoid(value.ty, start.mark).0;
        self.env.at = def.name.span;
        value
    }

    /// If `callee` starts with a `def` that is being checked, the names in that `def` which `argument` reaches.
    /// A tail call ends its blocks before the next round starts, so they must not release these.
    pub(super) fn passed_on(&self, callee: &typed::Expr, argument: &QType) -> Vec<BindingId> {
        let Some((_, mark)) = self.recursion.open.iter().rfind(|(name, _)| *name == callee.head()) else {
            return Vec::new();
        };
        let (_, locals) = self.env.cx.split_at(argument.free(), *mark);
        locals.iter().filter_map(|local| self.env.cx[local].label.binding).collect()
    }

    /// An error must not outlive the attempt that reported it.
    pub(super) fn remember(&mut self, name: &Name, ty: QType) {
        if let Some(binding) = name.binding.filter(|_| !ty.ty.has_error()) {
            self.recursion.settled[binding.0 as usize] = Some(ty);
        }
    }

    /// The type remembered in an earlier round of an enclosing function, in this round's variables. It is only a
    /// first guess, so a variable that has no counterpart is left out.
    pub(super) fn recall(&mut self, name: &Name) -> Option<QType> {
        let earlier = self.recursion.settled[name.binding?.0 as usize].clone()?;
        let mut subst = Subst::default();
        for var in earlier.free().iter() {
            let label = &self.env.cx[var].label;
            match label.binding.filter(|_| !label.is_component).map(|binding| self.names.of_binding(binding)) {
                Some(Meaning::Value(now) | Meaning::Type(now)) => {
                    subst.bind_type(var, now.ty.clone(), now.qual.vars.clone());
                }
                _ => subst.bind_type(var, Type::Top, VarSet::default()),
            }
        }
        Some(subst.qtype(&mut self.env.cx, &earlier))
    }
}
