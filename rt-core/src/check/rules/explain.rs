//! Records what is known at the end of a statement.

use super::checker::{Checker, Start};
use crate::check::types::{QType, VarId, VarSet};
use crate::explanation::{Declared, Statement};
use crate::span::Span;
use crate::syntax::ast::BindingId;

impl Checker {
    pub(super) fn explain_statement(&mut self, span: Span, ty: &QType, start: Start) {
        if self.listing.statements.is_none() {
            return;
        }
        let effect = self.env.effect_since(start.log, start.mark);
        let (shown, shown_effect) = (self.env.cx.show(ty), self.env.cx.show_effect(&effect));
        let mut mentioned = ty.free();
        mentioned.add(&effect.uses);
        mentioned.add(&effect.killed());
        let dead: VarSet =
            self.names.scope.iter().copied().filter(|var| self.env.liveness.is_dead(&self.env.cx, *var)).collect();
        let statement = Statement {
            span,
            depth: self.listing.block_depth,
            qualifier: self.env.cx.show_qualifier(&ty.qual),
            writable: shown.writable
                && shown_effect.writable
                && mentioned.iter().all(|var| self.is_visible(var, start)),
            ty: shown.text,
            effect: shown_effect.text,
            declares: self.names.scope[start.scope..].iter().filter_map(|var| self.declared(*var)).collect(),
            dead: self.bindings(dead.iter()),
            fresh: ty.qual.fresh,
            reaches: self.saturated(ty.qual.vars.clone()),
            kills: self.saturated(effect.killed()),
            writes: self.saturated(effect.writes),
            uses: self.saturated(effect.uses),
        };
        if let Some(statements) = &mut self.listing.statements {
            statements.push(statement);
        }
    }

    /// Whether no later name hides it where the statement begins.
    fn is_visible(&self, var: VarId, start: Start) -> bool {
        let label = &self.env.cx[var].label;
        let head = label.text.as_deref().and_then(|text| text.split('.').next());
        let mut labels = self.names.scope[..start.scope].iter().rev().map(|var| &self.env.cx[*var].label);
        labels.find(|other| other.text.as_deref() == head).is_none_or(|other| other.binding == label.binding)
    }

    fn declared(&self, var: VarId) -> Option<Declared> {
        let declared = &self.env.cx[var];
        let binding = declared.label.binding?;
        let (mut points_to, mut fresh) = (Vec::new(), declared.qual.fresh);
        // A tuple's components, and what they share, are part of the declaration.
        self.env.cx.walk_beyond(&declared.qual.vars, &VarSet::default(), |id, reached| {
            let is_part = reached.label.binding.is_none_or(|own| own == binding);
            fresh |= is_part && reached.qual.fresh;
            points_to.extend((!is_part).then_some(id));
            is_part
        });
        let ty = self.env.cx.show(&declared.ty.clone().at(self.env.cx.mention(var))).text;
        Some(Declared { binding, ty, fresh, points_to: self.bindings(points_to.into_iter()) })
    }

    fn saturated(&self, vars: VarSet) -> Vec<BindingId> {
        self.bindings(self.env.cx.saturate(vars).iter())
    }

    fn bindings(&self, vars: impl Iterator<Item = VarId>) -> Vec<BindingId> {
        let mut bindings = Vec::new();
        for binding in vars.filter_map(|var| self.env.cx[var].label.binding) {
            if let Err(at) = bindings.binary_search(&binding) {
                bindings.insert(at, binding);
            }
        }
        bindings
    }
}
