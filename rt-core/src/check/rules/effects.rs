//! Effect sequencing: uses and kills take place in order, and no use may follow a kill of the same cell.

use super::checker::Checker;
use super::failure::Failure;
use crate::check::types::{Effect, Event, Origin, VarSet};
use crate::syntax::ast::{Expr, ExprKind, Foreign};
use std::rc::Rc;

impl Checker {
    /// eff-seq: a use may follow only kills of separate cells.
    pub(super) fn use_cells(&mut self, Effect { uses, writes, .. }: &Effect, origin: &Rc<Origin>) {
        self.env.log.observe(uses);
        let mut dead = None;
        for var in uses.as_slice() {
            let event = Event { var: *var, origin: origin.clone(), only_reads: !writes.contains(*var) };
            if self.env.liveness.is_dead(&self.env.cx, *var) {
                dead = Some(event.clone());
            }
            self.env.log.uses.push(event);
        }
        if let Some(event) = dead {
            self.fail(Failure::UseAfterKill { used: &event, loop_mark: None });
        }
    }

    pub(super) fn kill_cells(&mut self, vars: &VarSet, origin: &Rc<Origin>) {
        vars.iter().for_each(|var| self.env.kill(Event::kill(var, origin.clone())));
    }

    /// A latent effect takes place. The function's own check has put its uses and kills in a safe order.
    pub(super) fn perform(&mut self, effect: &Effect, call: &Rc<Origin>) {
        self.use_cells(effect, call);
        for kill in &effect.kills {
            self.env.kill(Event::kill(kill.var, call.around(kill.origin.as_ref())));
        }
    }
}

/// A short expression's text, for messages.
pub fn subject(expr: &Expr) -> Option<Rc<str>> {
    match &expr.kind {
        ExprKind::Name(name) if !name.text.is_empty() => Some(name.text.clone()),
        ExprKind::Field(tuple, index) if !matches!(tuple.kind, ExprKind::Deref(_)) => {
            subject(tuple).map(|tuple| format!("{tuple}.{index}").into())
        }
        ExprKind::Foreign(Foreign::Field(name), owner) if !matches!(owner[0].kind, ExprKind::Deref(_)) => {
            subject(&owner[0]).map(|owner| format!("{owner}.{}", name.text).into())
        }
        ExprKind::Deref(cell) => subject(cell).map(|cell| format!("!{cell}").into()),
        _ => None,
    }
}
