//! Subqualifying, where the expected qualifier may be fresh, a hole, or able to grow.

use super::env::Env;
use super::mismatch::{Fit, Mismatch};
use crate::check::types::{Claim, Qual, Role, VarId, VarSet};

/// What the `fresh` of an expected qualifier may stand for.
#[derive(Clone, Copy)]
pub struct Freshness {
    /// The names from here on were made for the value under test, and nothing else knows them.
    pub mark: VarId,
    /// False for a whole tuple, whose components have already divided those names among them.
    pub exclusive: bool,
}

impl Env {
    /// `vars <: expected`. Gives `expected` with its hole or its `fresh` replaced by the names that it stands for.
    pub(super) fn q_sub(&mut self, vars: &VarSet, expected: &Qual, freshness: Freshness) -> Fit<VarSet> {
        if expected.any {
            if freshness.exclusive {
                let (_, unnamed) = self.cx.split_at(vars.clone(), freshness.mark);
                unnamed.iter().try_for_each(|root| self.claim(root, Claim::Inferred))?;
            }
            return Ok(vars.clone());
        }
        let mut fitted = expected.vars.clone();
        let mut pending = vars.clone();
        while !pending.is_empty() {
            for gap in self.gaps(&std::mem::take(&mut pending), &expected.vars) {
                let var = &self.cx[gap];
                let unnamed = gap >= freshness.mark && var.is_exact();
                if !var.is_root() && self.cx.covers(&expected.vars, &var.qual.vars) {
                    continue;
                } else if unnamed && expected.fresh && !freshness.exclusive {
                    fitted.insert(gap);
                } else if let Some(this) = self.flexible_seeing(gap, &expected.vars) {
                    self.cx[this].qual.vars.insert(gap);
                } else if let Some(region) = self.region_taking(gap, &expected.vars, freshness.mark) {
                    self.claim(gap, Claim::Region(region))?;
                } else if unnamed && expected.fresh {
                    self.claim(gap, Claim::Exclusive)?;
                    fitted.insert(gap);
                } else if !var.is_root() && expected.vars.iter().any(|var| self.cx[var].role == Role::Flexible) {
                    pending.add(&var.qual.vars);
                } else {
                    return Err(Mismatch::Reaches { var: gap, allowed: expected.clone() });
                }
            }
        }
        Ok(fitted)
    }

    /// `vars <: expected`, where nothing counts as fresh.
    pub fn q_sub_named(&mut self, vars: &VarSet, expected: &Qual) -> Fit<()> {
        self.q_sub(vars, expected, Freshness { mark: self.cx.mark(), exclusive: false }).map(drop)
    }

    /// The roots and parameters that `vars` reach beyond `cover`.
    fn gaps(&self, vars: &VarSet, cover: &VarSet) -> Vec<VarId> {
        let mut gaps = Vec::new();
        self.cx.walk_beyond(vars, cover, |id, var| {
            if var.is_root() || !var.is_exact() {
                gaps.push(id);
            }
            var.is_exact()
        });
        gaps
    }

    /// The outermost `self` in whose scope `var` is.
    fn flexible_seeing(&self, var: VarId, cover: &VarSet) -> Option<VarId> {
        cover.iter().find(|this| *this > var && self.cx[*this].role == Role::Flexible)
    }

    fn region_taking(&self, var: VarId, cover: &VarSet, mark: VarId) -> Option<VarId> {
        let takes = |region: &VarId| matches!(self.cx[*region].role, Role::Region(from) if var >= from.unwrap_or(mark));
        cover.iter().find(takes).filter(|_| self.cx[var].is_exact())
    }

    /// Two places that are separate by their types cannot both take one unnamed value.
    fn claim(&mut self, root: VarId, claim: Claim) -> Fit<()> {
        match self.cx[root].claim.replace(claim) {
            Some(earlier) if earlier != claim || claim == Claim::Exclusive => Err(Mismatch::Shared),
            _ => Ok(()),
        }
    }
}
