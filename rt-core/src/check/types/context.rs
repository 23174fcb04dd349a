//! The typing context, and the walks over its reachability graph.
//!
//! Variables are never removed. A scope is a range of ids, and those at or after its *mark* are local to it.

use super::qualifier::{Qual, VarId, VarSet};
use super::ty::{QType, Tuple, Type};
use crate::span::Span;
use crate::syntax::ast::{BindingId, Name};
use std::ops::{Index, IndexMut};
use std::rc::Rc;

#[derive(Default)]
pub struct Context {
    vars: Vec<Var>,
    /// Steps taken on types since the checker's budget last paid for them.
    pub unpaid_steps: u64,
    /// Whether a substitution gave up, because its result was past the limit of size.
    pub overflowed: bool,
}

pub struct Var {
    pub label: Label,
    pub role: Role,
    /// A type parameter's is its bound.
    pub ty: Type,
    pub qual: Qual,
    /// An `any` parameter may alias the variables before this one: the first of its list.
    pub list_start: VarId,
    /// The oldest root that it reaches. An `any` parameter is older than everything.
    pub oldest_root: VarId,
    /// The latest `list_start` of an `any` parameter that it reaches.
    pub newest_any: VarId,
    /// Who has taken this unnamed fresh value, during subtyping.
    pub claim: Option<Claim>,
    /// For messages.
    pub last_mention: Option<Span>,
}

/// How messages and listings speak of a variable.
#[derive(Clone, Default)]
pub struct Label {
    pub text: Option<Rc<str>>,
    /// The `t` of `T^t`.
    pub qualifier_text: Option<Rc<str>>,
    pub span: Span,
    /// The name that it is, or is a component of.
    pub binding: Option<BindingId>,
    pub is_component: bool,
    /// Whether it stands for the elements of a list, or the parts of a recursive value.
    pub is_many: bool,
    /// Whether it is inside an enum or such a value, where no selector leads.
    pub is_unselectable: bool,
    /// Whether it is a parameter declared at a bare `T`, whose qualifier a type argument supplies.
    pub is_generic: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// Stands for exactly its qualifier, so q-self applies.
    Val,
    /// Stands for an unknown part of its qualifier.
    Param,
    TypeParam,
    /// The `self` of an expected type: a `Val` whose qualifier grows to cover what is asked of it.
    Flexible,
    /// A fresh `Val` that also stands for the unnamed fresh values given to it, from the given mark on.
    Region(Option<VarId>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Claim {
    Exclusive,
    Inferred,
    Region(VarId),
}

impl Label {
    pub fn hidden(span: Span) -> Label {
        Label { span, ..Label::default() }
    }

    pub fn of(name: &Name) -> Label {
        let text = (!name.text.is_empty() && &*name.text != "_").then(|| name.text.clone());
        Label { text, span: name.span, binding: name.binding, ..Label::default() }
    }

    pub fn component(&self, tuple: &Tuple, index: usize) -> Label {
        let selector = if self.is_unselectable { String::new() } else { tuple.selector(index) };
        let text = self.text.as_ref().map(|text| format!("{text}{selector}").into());
        let is_many = self.is_many || tuple.data.as_ref().is_some_and(|data| data.has_many());
        Label { text, is_component: true, is_many, is_unselectable: selector.is_empty(), ..self.clone() }
    }
}

impl Var {
    /// Whether it has cells of its own, which no older name accounts for.
    pub fn is_root(&self) -> bool {
        self.qual.is_open()
    }

    pub fn is_tracked(&self) -> bool {
        !self.qual.is_empty()
    }

    pub fn is_exact(&self) -> bool {
        !matches!(self.role, Role::Param | Role::TypeParam)
    }
}

impl Index<VarId> for Context {
    type Output = Var;

    fn index(&self, var: VarId) -> &Var {
        &self.vars[var.0 as usize - 1]
    }
}

impl IndexMut<VarId> for Context {
    fn index_mut(&mut self, var: VarId) -> &mut Var {
        &mut self.vars[var.0 as usize - 1]
    }
}

/// Ids start at 1, which leaves this to mean "before everything".
pub const BEGINNING: VarId = VarId(0);
pub const END: VarId = VarId(u32::MAX);

impl Context {
    /// The id that the next variable will get.
    pub fn mark(&self) -> VarId {
        VarId(self.vars.len() as u32 + 1)
    }

    pub fn push(&mut self, label: Label, role: Role, declared: QType, list_start: VarId) -> VarId {
        let id = self.mark();
        let QType { ty, qual } = declared;
        let (mut oldest_root, mut newest_any) = match qual {
            Qual { any: true, .. } => (BEGINNING, list_start),
            Qual { fresh: true, .. } => (id, BEGINNING),
            _ => (END, BEGINNING),
        };
        for var in qual.vars.as_slice() {
            oldest_root = oldest_root.min(self[*var].oldest_root);
            newest_any = newest_any.max(self[*var].newest_any);
        }
        self.vars.push(Var {
            label,
            role,
            ty,
            qual,
            list_start,
            oldest_root,
            newest_any,
            claim: None,
            last_mention: None,
        });
        id
    }

    /// A variable that only a type will bind. Nothing is known about it.
    pub fn binder(&mut self, label: Label) -> VarId {
        self.push(label, Role::Param, Type::Top.at(Qual::any()), self.mark())
    }

    /// An id that no variable has yet, for a self-reference in a type that is only shown.
    pub fn spare(&self, index: u32) -> VarId {
        VarId(self.mark().0 + index)
    }

    /// `None` for a [spare](Self::spare) id.
    pub fn get(&self, var: VarId) -> Option<&Var> {
        self.vars.get(var.0 as usize - 1)
    }

    /// The qualifier of a mention of `var`. Untracked names appear in no qualifier.
    pub fn mention(&self, var: VarId) -> VarSet {
        if self[var].is_tracked() { VarSet::of(var) } else { VarSet::default() }
    }

    /// s-tvar: the first bound that is not a type parameter.
    pub fn promote<'a>(&'a self, mut ty: &'a Type) -> &'a Type {
        while let Type::Var(var) = ty {
            ty = &self[*var].ty;
        }
        ty
    }

    /// Replaces the locals by what they reach outside their scope. Also gives the local roots on the way.
    pub fn split_at(&self, mut vars: VarSet, mark: VarId) -> (VarSet, VarSet) {
        let mut roots = Vec::new();
        while let Some(var) = vars.newest().filter(|var| *var >= mark) {
            vars.pop();
            vars.add(&self[var].qual.vars);
            if self[var].is_root() {
                roots.push(var);
            }
        }
        (vars, roots.into_iter().collect())
    }

    pub fn outside(&self, vars: VarSet, mark: VarId) -> VarSet {
        self.split_at(vars, mark).0
    }

    pub fn saturate(&self, mut pending: VarSet) -> VarSet {
        let mut reached = Vec::new();
        while let Some(var) = pending.pop() {
            pending.add(&self[var].qual.vars);
            reached.push(var);
        }
        reached.into_iter().collect()
    }

    /// Visits what `vars` reach and `cover` does not stand for, newest first. `enter` says whether to go on into the
    /// visited variable's qualifier (q-var). An exact member of `cover` stands for its whole qualifier (q-self).
    pub fn walk_beyond(&self, vars: &VarSet, cover: &VarSet, mut enter: impl FnMut(VarId, &Var) -> bool) {
        let (mut pending, mut cover) = (vars.clone(), cover.clone());
        while let Some(var) = pending.pop() {
            if cover.contains(var) {
                continue;
            }
            while let Some(newer) = cover.newest().filter(|newer| *newer > var) {
                cover.pop();
                if self[newer].is_exact() {
                    cover.add(&self[newer].qual.vars);
                }
            }
            if cover.newest() != Some(var) && enter(var, &self[var]) {
                pending.add(&self[var].qual.vars);
            }
        }
    }

    /// `vars <: cover`, by q-sub, q-var, q-qvar and q-self.
    pub fn covers(&self, cover: &VarSet, vars: &VarSet) -> bool {
        let mut covered = true;
        self.walk_beyond(vars, cover, |_, var| {
            covered &= !var.is_root();
            covered
        });
        covered
    }
}
