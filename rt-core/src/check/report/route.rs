//! How one name leads to another: "`audit` captures `backup`, which is an alias of `ledger`".

use crate::check::Checker;
use crate::check::context::Role;
use crate::check::qualifier::{VarId, VarSet};
use crate::check::types::Type;
use crate::diagnostic::Diagnostic;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

/// A longer route is told by its two ends.
const LONGEST_TOLD: usize = 5;

impl Checker {
    /// A shortest chain from one of `starts` to `end`, both included.
    pub(super) fn route(&self, starts: &VarSet, end: VarId) -> Vec<VarId> {
        let mut came_from: BTreeMap<VarId, Option<VarId>> = starts.iter().map(|start| (start, None)).collect();
        let mut queue: Vec<VarId> = starts.iter().collect();
        let mut next = 0;
        while let Some(var) = queue.get(next).copied().filter(|_| !came_from.contains_key(&end)) {
            next += 1;
            for reached in self.cx[var].qual.vars.since(end) {
                if let Entry::Vacant(entry) = came_from.entry(*reached) {
                    entry.insert(Some(var));
                    queue.push(*reached);
                }
            }
        }
        let back = std::iter::successors(Some(end), |var| came_from.get(var).copied().flatten());
        let mut route: Vec<VarId> = back.collect();
        route.reverse();
        route
    }

    /// `None` if the route has no two names to connect.
    pub(super) fn tell(&self, route: &[VarId]) -> Option<String> {
        let mut named: Vec<VarId> = route.iter().copied().filter(|var| self.quoted(*var).is_some()).collect();
        named.dedup_by_key(|var| self.quoted(*var).map(|name| (name, self.cx[*var].label.span)));
        let (first, rest) = named.split_first().filter(|(_, rest)| !rest.is_empty())?;
        let mut text = self.describe(*first);
        for (index, (from, to)) in named.iter().zip(rest).enumerate() {
            if rest.len() > LONGEST_TOLD && index == 2 {
                let (skipped, last) = (rest.len() - 3, self.describe(rest[rest.len() - 1]));
                return Some(format!("{text}, which reaches {last} through {skipped} more names"));
            }
            let shadowed = if self.quoted(*from) == self.quoted(*to) { "an earlier " } else { "" };
            let joint = if index == 0 { "" } else { ", which" };
            text += &format!("{joint} {} {shadowed}{}", self.link(*from, *to), self.describe(*to));
        }
        Some(text)
    }

    fn link(&self, from: VarId, to: VarId) -> &'static str {
        let var = &self.cx[from];
        let is_only = !var.is_root() && var.qual.vars.len() == 1;
        match (&var.ty, &self.cx[to].ty) {
            _ if var.role != Role::Val => "may reach",
            (Type::Cell(_), Type::Cell(_)) if is_only => "is an alias of",
            (Type::Cell(_), Type::Cell(_)) => "may be an alias of",
            (Type::Function(_), _) => "captures",
            (Type::Tuple(_), _) => "holds",
            (_, Type::Function(_)) => "comes from",
            _ => "reaches",
        }
    }

    pub(super) fn with_route(&self, diagnostic: Diagnostic, starts: &VarSet, end: VarId) -> Diagnostic {
        match self.tell(&self.route(starts, end)) {
            Some(note) if !diagnostic.notes.contains(&note) => diagnostic.note(note),
            _ => diagnostic,
        }
    }

    /// Of two roots that may be one cell, the `any` parameter that makes it so, and the other.
    pub(super) fn aliasing_param(&self, left: VarId, right: VarId) -> (VarId, VarId) {
        if self.cx[left].qual.any { (left, right) } else { (right, left) }
    }

    pub(super) fn may_alias_note(&self, param: VarId, other: VarId) -> String {
        let (name, other) = (self.describe(param), self.describe(other));
        match self.cx[param].role {
            Role::TypeParam => format!("{name} is a type parameter's qualifier, so a caller may make it reach {other}"),
            _ => format!(
                "the parameter {name} takes any argument, so a caller may pass one that shares a cell with {other}"
            ),
        }
    }

    pub(super) fn fresh_param_help(&self, param: VarId) -> String {
        let var = &self.cx[param];
        let name = var.label.text.as_deref().unwrap_or("x");
        let ty = self.show_shape(&var.ty);
        let declaration = match (var.role, &var.ty) {
            (Role::TypeParam, _) => match &var.label.qualifier_text {
                Some(qualifier) => format!("`[{name}^{qualifier} <: {ty}^fresh]`"),
                None => format!("`[{name}^fresh]`"),
            },
            _ if var.label.is_component => format!("the component `{name}` as `{ty}^fresh`"),
            (_, Type::Function(_)) => format!("`{name}: (...)^fresh`"),
            _ => format!("`{name}: {ty}^fresh`"),
        };
        format!("declare {declaration}, so that callers must keep it separate")
    }
}
