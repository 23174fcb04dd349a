//! How one name leads to another: "`audit` captures `backup`, which is an alias of `ledger`".

use crate::check::rules::View;
use crate::check::types::{Qual, Role, Type, VarId, VarSet};
use crate::diagnostic::Diagnostic;

/// A longer route is told by its two ends.
const LONGEST_TOLD: usize = 5;

enum Link {
    Alias,
    MayAlias,
    Captures,
    Holds,
    MayHold,
    ContentReaches,
    ComesFrom,
    MayReach,
    InArena,
    Element,
}

impl Link {
    fn words(self) -> &'static str {
        match self {
            Link::Alias => "is an alias of",
            Link::MayAlias => "may be an alias of",
            Link::Captures => "captures",
            Link::Holds => "holds",
            Link::MayHold => "may hold",
            Link::ContentReaches => "holds a value that may reach",
            Link::ComesFrom => "comes from",
            Link::MayReach => "may reach",
            Link::InArena => "is in the arena",
            Link::Element => "may be any part of",
        }
    }
}

impl View<'_> {
    /// A shortest chain from one of `starts` to `end`, both included.
    pub(super) fn route(&self, starts: &VarSet, end: VarId) -> Vec<VarId> {
        let index = |var: VarId| var.0 as usize;
        let mut came_from: Vec<Option<VarId>> = vec![None; index(self.cx.mark())];
        let mut queue: Vec<VarId> = starts.iter().collect();
        let mut next = 0;
        while let Some(var) = queue.get(next).copied().filter(|var| *var != end) {
            next += 1;
            for reached in self.cx[var].qual.vars.since(end).iter().filter(|reached| !starts.contains(**reached)) {
                if came_from[index(*reached)].is_none() {
                    came_from[index(*reached)] = Some(var);
                    queue.push(*reached);
                }
            }
        }
        let back = std::iter::successors(Some(end), |var| came_from[index(*var)]);
        let mut route: Vec<VarId> = back.collect();
        route.reverse();
        route
    }

    /// Like [`Self::route`], if there is one.
    pub(super) fn try_route(&self, starts: &VarSet, end: VarId) -> Option<Vec<VarId>> {
        Some(self.route(starts, end)).filter(|route| starts.contains(route[0]))
    }

    /// A qualifier lists all that a function observes, however indirectly. This puts back the functions and cells in
    /// between, so that the route follows what the user wrote.
    fn as_written(&self, starts: &VarSet, route: &[VarId]) -> Vec<VarId> {
        let mut written: Vec<VarId> = Vec::with_capacity(route.len());
        for to in route.iter().copied() {
            for _ in 0..LONGEST_TOLD {
                let among = match written.last() {
                    None => starts,
                    Some(from) if self.is_function(*from) => &self.cx[*from].qual.vars,
                    Some(_) => break,
                };
                let Some(between) = among.since(to).iter().rfind(|var| self.leads_to(**var, to)) else { break };
                written.push(*between);
            }
            written.push(to);
        }
        written
    }

    fn leads_to(&self, from: VarId, to: VarId) -> bool {
        match &self.cx[from].ty {
            _ if self.quoted(from).is_none() => false,
            Type::Function(_) => self.cx[from].qual.vars.contains(to),
            Type::Cell(cell) => cell.read.qual.vars.contains(to) && !self.cx[from].qual.vars.contains(to),
            _ => false,
        }
    }

    /// Whether each name of the route is certainly the same cell as the next, or a function that captures it.
    pub(super) fn is_certain(&self, route: &[VarId]) -> bool {
        route.windows(2).all(|pair| {
            matches!(self.link(pair[0], pair[1]), Link::Alias | Link::Captures | Link::Holds | Link::InArena)
        })
    }

    /// `None` if the route has no two names to connect.
    pub(super) fn tell(&self, route: &[VarId]) -> Option<String> {
        let mut named = self.as_written(&VarSet::default(), route);
        named.retain(|var| self.quoted(*var).is_some());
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
            text += &format!("{joint} {} {shadowed}{}", self.link(*from, *to).words(), self.describe(*to));
        }
        Some(text)
    }

    fn link(&self, from: VarId, to: VarId) -> Link {
        let var = &self.cx[from];
        let is_only = !var.is_root() && var.qual.vars.len() == 1;
        match (&var.ty, &self.cx[to].ty) {
            (Type::Cell(_), Type::Arena) if var.qual.vars.contains(to) => Link::InArena,
            (Type::Cell(_), _) if self.cx[to].label.is_many && !var.label.is_many => Link::Element,
            (Type::Cell(cell), held) if !var.qual.vars.contains(to) && cell.read.qual.vars.contains(to) => {
                match (cell.read.ty.same_shape(held), cell.read.qual.vars.len()) {
                    (true, 1) => Link::Holds,
                    (true, _) => Link::MayHold,
                    (false, _) => Link::ContentReaches,
                }
            }
            // An escaped cell's content is known only by the name of that cell.
            (Type::Cell(one), Type::Cell(other)) if !one.read.ty.same_shape(&other.read.ty) => Link::ComesFrom,
            (Type::Cell(_), Type::Cell(_)) if is_only => Link::Alias,
            (Type::Cell(_), Type::Cell(_)) => Link::MayAlias,
            _ if var.role != Role::Val => Link::MayReach,
            (Type::Function(_), held) if is_only && self.is_function(to) && var.ty.same(held) => Link::Alias,
            (Type::Function(_), _) => Link::Captures,
            (Type::Tuple(_), _) => Link::Holds,
            (_, Type::Function(_)) => Link::ComesFrom,
            _ => Link::MayReach,
        }
    }

    pub(super) fn with_route(&self, diagnostic: Diagnostic, starts: &VarSet, end: VarId) -> Diagnostic {
        self.with_told(diagnostic, &self.as_written(starts, &self.route(starts, end)))
    }

    pub(super) fn with_told(&self, diagnostic: Diagnostic, route: &[VarId]) -> Diagnostic {
        match self.tell(route) {
            Some(note) if !diagnostic.notes.contains(&note) => diagnostic.note(note),
            _ => diagnostic,
        }
    }

    /// Of two roots that may be one cell, the `any` parameter that makes it so, and the other. A `fresh` parameter is
    /// separate only from what is declared by then, so a later list comes first.
    pub(super) fn aliasing_param(&self, left: VarId, right: VarId) -> (VarId, VarId) {
        let list = |var: VarId| self.cx[var].qual.any.then_some(self.cx[var].list_start);
        if list(left) >= list(right) { (left, right) } else { (right, left) }
    }

    pub(super) fn may_alias_note(&self, param: VarId, other: VarId) -> String {
        let (name, other_name) = (self.describe(param), self.describe(other));
        match self.cx[param].role {
            Role::TypeParam => format!("a caller may choose {name} so that it reaches {other_name}"),
            _ if self.is_function(param) => format!("a caller may pass as {name} a function that reaches {other_name}"),
            _ if self.is_function(other) => format!("a caller may pass as {name} a cell that {other_name} captures"),
            _ if self.cx[other].role == Role::Param => {
                format!("a caller may pass the same cell as {name} and as {other_name}")
            }
            _ => format!("a caller may pass {other_name} as {name}"),
        }
    }

    pub(super) fn fresh_param_help(&self, param: VarId) -> String {
        let var = &self.cx[param];
        let name = var.label.text.as_deref().unwrap_or("x");
        let ty = self.cx.show(&var.ty.clone().at(Qual::fresh())).text;
        let declaration = match (var.role, &var.label.qualifier_text) {
            (Role::TypeParam, Some(qualifier)) => format!("`[{name}^{qualifier} <: {ty}]`"),
            (Role::TypeParam, None) if matches!(var.ty, Type::Top) => format!("`[{name}^fresh]`"),
            (Role::TypeParam, None) => format!("`[{name} <: {ty}]`"),
            _ if var.label.is_component => format!("the component `{name}` as `{ty}`"),
            _ => format!("`{name}: {ty}`"),
        };
        format!("declare {declaration}, so that callers must keep it separate")
    }
}
