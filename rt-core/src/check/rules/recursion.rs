//! `def`s. Those that call each other are checked under assumed types, which grow until the bodies confirm them.

use super::checker::{Checker, Nest, Start};
use super::failure::Failure;
use super::groups::Member;
use super::value::Value;
use crate::check::relations::Limit;
use crate::check::types::{QType, Subst, Type, VarSet};
use crate::check::written::Meaning;
use crate::limits;
use crate::syntax::ast::{BindingId, Name};
use crate::typed;

/// For this many rounds, nested recursive functions grow once in each round of the outermost one, so that their
/// rounds add up and do not multiply. After that each settles by itself, starting from its last answer.
const SHARED_ROUNDS: usize = 6;

impl Checker {
    pub(super) fn t_defs(&mut self, group: &[Member], stmts: &mut Vec<typed::Stmt>) {
        let (start, Member { def: first, span }) = (self.start(), group[0]);
        self.env.at = first.name.span;
        let values = if group.iter().any(|member| member.def.param_lists.len() > limits::TYPE_DEPTH as usize) {
            self.env.exceed(Limit::ParameterLists);
            Vec::new()
        } else if first.recursive || group.len() > 1 {
            let outer = self.recursion.open.len();
            self.recursion.open.extend(group.iter().map(|member| (member.def.name.binding, start.mark)));
            let values = self.fixed_point(group);
            self.recursion.open.truncate(outer);
            values
        } else {
            vec![self.def_value(first, true, span)]
        };
        for (index, (Member { def, span }, value)) in group.iter().zip(values).enumerate() {
            let start = Start { scope: self.names.scope.len(), ..start };
            let name = self.bind(&def.name, value.ty.clone());
            self.explain_statement(*span, &value.ty, start);
            stmts.push(typed::Stmt::Def { name, value: value.expr, joins_next: index + 1 < group.len() });
        }
    }

    fn fixed_point(&mut self, group: &[Member]) -> Vec<Value> {
        let mut assumed: Vec<QType> = group.iter().map(|member| self.first_guess(member, group.len() == 1)).collect();
        let outermost = self.recursion.nest.round == 0;
        loop {
            if outermost {
                self.recursion.nest = Nest { round: self.recursion.nest.round + 1, unsettled: false };
            }
            let attempt = self.attempt();
            let (values, has_grown) = self.round(group, &mut assumed);
            let waits = has_grown && !outermost && self.recursion.nest.round <= SHARED_ROUNDS;
            let repeats =
                !waits && (has_grown || outermost && self.recursion.nest.unsettled) && self.env.budget.holds();
            self.recursion.nest.unsettled |= waits;
            if repeats {
                self.discard(attempt);
                continue;
            }
            for ((Member { def, .. }, value), assumed) in group.iter().zip(&values).zip(assumed) {
                if !waits && self.env.subsume(&value.ty, &assumed).is_err() {
                    self.fail(Failure::NoFixedPoint { name: &def.name, inferred: &value.ty });
                }
                if !outermost {
                    self.remember(&def.name, assumed);
                }
            }
            if outermost {
                self.recursion.nest = Nest::default();
            }
            return values;
        }
    }

    fn first_guess(&mut self, Member { def, span }: &Member, is_alone: bool) -> QType {
        if def.result.is_none() {
            self.fail(Failure::MissingResult { name: &def.name, is_alone });
        }
        let attempt = self.attempt();
        let signature = self.def_value(def, false, *span).ty;
        self.discard(attempt);
        self.recall(&def.name).and_then(|earlier| self.env.join(&signature, &earlier)).unwrap_or(signature)
    }

    /// Checks each body once, and says whether an assumption has grown. The later bodies see that at once.
    fn round(&mut self, group: &[Member], assumed: &mut [QType]) -> (Vec<Value>, bool) {
        let (start, mut values, mut has_grown) = (self.start(), Vec::new(), false);
        group.iter().zip(&*assumed).for_each(|(member, assumed)| _ = self.bind(&member.def.name, assumed.clone()));
        for (Member { def, span }, assumed) in group.iter().zip(assumed) {
            let mut value = self.def_value(def, true, *span);
            value.ty = self.env.avoid(value.ty, start.mark).0;
            self.env.at = def.name.span;
            if let Some(grown) = self.env.join(assumed, &value.ty).filter(|grown| !grown.same(assumed)) {
                self.bind(&def.name, grown.clone());
                (*assumed, has_grown) = (grown, true);
            }
            values.push(value);
        }
        self.names.scope.truncate(start.scope);
        (values, has_grown)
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
