//! All that a relation between types may read or change.

use super::budget::{Budget, Limit};
use super::inferred::Inferred;
use crate::check::types::{
    Context, Effect, Event, Footprint, Label, Liveness, Log, LogPosition, QType, Role, Type, VarId, VarSet,
};
use crate::limits;
use crate::span::Span;

pub struct Env {
    pub cx: Context,
    pub log: Log,
    pub liveness: Liveness,
    pub budget: Budget,
    pub inferred: Inferred,
    /// The code being checked.
    pub at: Span,
    /// Whether `@use` counts as no more than `@read`, as it does in a test's claim.
    pub ignores_writes: bool,
}

impl Env {
    pub fn new(budget: Budget, at: Span) -> Env {
        let (cx, log, liveness, inferred) = Default::default();
        Env { cx, log, liveness, budget, inferred, at, ignores_writes: false }
    }

    pub fn declare(&mut self, label: Label, role: Role, declared: QType) -> VarId {
        self.declare_in_list(label, role, declared, self.cx.mark())
    }

    pub fn declare_in_list(&mut self, label: Label, role: Role, declared: QType, list_start: VarId) -> VarId {
        let var = self.cx.push(label, role, declared, list_start);
        self.liveness.register(&self.cx, var);
        var
    }

    pub fn kill(&mut self, event: Event) {
        self.log.observed.push(event.var);
        self.liveness.kill(&self.cx, event.var);
        self.log.kills.push(event);
    }

    /// The effect of everything since `start`, on the names before `mark`.
    pub fn effect_since(&self, start: LogPosition, mark: VarId) -> Effect {
        let Footprint { reached, written } = Footprint::of(&self.log.uses[start.uses..]);
        let [uses, writes] = [reached, written].map(|vars| self.cx.outside(vars, mark));
        let mut effect = Effect { uses, writes, kills: Vec::new() };
        self.log.kills[start.kills..].iter().for_each(|event| effect.add_kill(event.var, Some(event.origin.clone())));
        while let Some(local) = effect.kills.pop_if(|kill| kill.var >= mark) {
            self.cx[local.var].qual.vars.iter().for_each(|var| effect.add_kill(var, local.origin.clone()));
        }
        effect
    }

    pub fn observed_since(&self, start: LogPosition, mark: VarId) -> VarSet {
        self.cx.outside(self.log.observed[start.observed..].iter().copied().collect(), mark)
    }

    /// Takes one step of the budget. False once any limit has been passed.
    pub fn spend(&mut self) -> bool {
        let has_fuel = self.budget.pay(1 + std::mem::take(&mut self.cx.unpaid_steps));
        if self.cx.overflowed {
            self.exceed(Limit::SubstitutionSize);
        } else if !has_fuel {
            self.exceed(Limit::Steps);
        }
        self.budget.holds()
    }

    pub fn exceed(&mut self, limit: Limit) {
        self.budget.exceed(limit, self.at);
    }

    pub fn within_limits(&mut self, ty: QType, span: Span) -> QType {
        let limit = match ty.ty.summary() {
            Some(summary) if summary.size > limits::TYPE_SIZE => Limit::TypeSize,
            Some(summary) if summary.depth > limits::TYPE_DEPTH => Limit::TypeDepth,
            _ => return ty,
        };
        self.budget.exceed(limit, span);
        Type::Error.untracked()
    }
}
