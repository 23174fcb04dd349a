//! Whether two qualifiers may share a cell.

use super::env::Env;
use crate::check::types::{BEGINNING, Context, Footprint, VarId, VarSet};

/// A root of each side. They are the same, or one is an `any` parameter that may alias the other.
#[derive(Clone, Copy, Debug)]
pub struct Overlap {
    pub left: VarId,
    pub right: VarId,
}

impl Context {
    /// An overlap between the saturations of `left` and `right` that `permitted` does not cover.
    pub fn overlap(&self, left: &VarSet, right: &VarSet, permitted: &VarSet) -> Option<Overlap> {
        if left.is_empty() || right.is_empty() {
            return None;
        }
        let roots = self.roots_beyond(left, permitted, BEGINNING);
        let oldest = roots.iter().map(|root| self.age(root)).min()?;
        let others = self.roots_beyond(right, permitted, oldest);
        if let Some(shared) = roots.iter().rev().find(|root| others.contains(*root)) {
            return Some(Overlap { left: shared, right: shared });
        }
        let aliased = |params: &VarSet, roots: &VarSet| {
            let param = params.iter().rev().find(|param| self[*param].qual.any)?;
            Some((param, roots.iter().rev().find(|root| self.age(*root) < self[param].list_start)?))
        };
        let (left, right) = aliased(&roots, &others).or_else(|| aliased(&others, &roots).map(|(a, b)| (b, a)))?;
        Some(Overlap { left, right })
    }

    fn age(&self, root: VarId) -> VarId {
        if self[root].qual.any { BEGINNING } else { root }
    }

    /// Leaves out those that cannot alias a root as new as `oldest`.
    fn roots_beyond(&self, vars: &VarSet, permitted: &VarSet, oldest: VarId) -> VarSet {
        let mut roots = Vec::new();
        self.walk_beyond(vars, permitted, |id, var| {
            let relevant = id >= oldest || var.newest_any > oldest;
            if relevant && var.is_root() {
                roots.push(id);
            }
            relevant
        });
        roots.into_iter().collect()
    }
}

impl Env {
    /// What either may write or kill must be separate from all that the other reaches.
    pub fn independent(&mut self, left: &Footprint, right: &Footprint) -> Result<(), Overlap> {
        self.separate(&left.written, &right.reached, &VarSet::default())?;
        self.separate(&left.reached, &right.written, &VarSet::default())
    }

    /// Like [`Context::overlap`]. A `fresh` parameter is separate only from what its function observes, so relying
    /// on separation observes both sides.
    pub fn separate(&mut self, left: &VarSet, right: &VarSet, permitted: &VarSet) -> Result<(), Overlap> {
        if left.is_empty() || right.is_empty() {
            return Ok(());
        }
        self.log.observe(left);
        self.log.observe(right);
        self.cx.overlap(left, right, permitted).map_or(Ok(()), Err)
    }
}
