//! Naming and un-naming. A fresh value is *opened* by giving it a hidden `val`; a name that leaves scope is *avoided*.

use super::env::Env;
use crate::check::types::{Label, QType, Qual, Role, Subst, Tuple, Type, VarId, VarSet};

impl Env {
    /// The same value with no `fresh` in its qualifier, nor in a component's.
    pub fn open(&mut self, value: QType, label: &Label) -> QType {
        match &value.ty {
            Type::Tuple(tuple) if value.ty.is_tracked() => {
                self.cx.unpaid_steps += 1;
                let parts = self.components(tuple, &value.qual, label).into_iter().enumerate();
                tuple.with_parts(parts.map(|(index, part)| self.open(part, &label.component(tuple, index))).collect())
            }
            _ if value.qual.fresh => {
                let ty = value.ty.clone();
                ty.at(Qual::of(self.declare(label.clone(), Role::Val, value)))
            }
            _ => value,
        }
    }

    /// A tuple's components, with a name for what they share. Those that are fresh stay so.
    pub fn components(&mut self, tuple: &Tuple, whole: &Qual, label: &Label) -> Vec<QType> {
        let label = Label { text: None, is_component: true, ..label.clone() };
        match tuple.this {
            None => tuple.parts.clone(),
            Some(_) if tuple.is_sealed() => self.unseal(tuple, &label, Role::Val),
            Some(_) => {
                let shared = self.open(Type::Top.at(whole.clone()), &label).qual.vars;
                tuple.parts.iter().map(|part| self.at_self(tuple.this, &shared, part)).collect()
            }
        }
    }

    /// A sealed tuple's components, with a new fresh variable for each group that shares something.
    pub(super) fn unseal(&mut self, tuple: &Tuple, label: &Label, role: Role) -> Vec<QType> {
        let mut shared: Vec<Option<VarId>> = vec![None; tuple.parts.len()];
        let open = |(part, group): (&QType, &usize)| {
            if tuple.this.is_none_or(|this| !part.mentions(this)) {
                return part.clone();
            }
            let var =
                *shared[*group].get_or_insert_with(|| self.declare(label.clone(), role, Type::Top.at(Qual::fresh())));
            self.at_self(tuple.this, &VarSet::of(var), part)
        };
        tuple.parts.iter().zip(&tuple.groups).map(open).collect()
    }

    /// A supertype that mentions no name from `mark` on, and the local roots that it still reaches.
    pub fn avoid(&mut self, value: QType, mark: VarId) -> (QType, VarSet) {
        let is_local = |vars: &VarSet| vars.newest().is_some_and(|var| var >= mark);
        if !is_local(&value.qual.vars) && !value.ty.summary().is_some_and(|summary| is_local(&summary.free)) {
            return (value, VarSet::default());
        }
        let value = self.open(value, &Label::default());
        // A local is exactly its qualifier. After this, a local root stands only for its own cells.
        let (mut subst, mut roots) = (Subst::default(), VarSet::default());
        for local in value.free().since(mark) {
            let (mut vars, own) = self.cx.split_at(VarSet::of(*local), mark);
            vars.add(&own);
            roots.add(&own);
            subst.bind(*local, vars);
        }
        let value = subst.qtype(&mut self.cx, &value);
        let mut escaping = VarSet::default();
        (self.pack(value, &roots, &mut escaping), escaping)
    }

    /// Hides `roots` behind the value's self-reference, and makes the value reach them.
    fn pack(&mut self, mut value: QType, roots: &VarSet, escaping: &mut VarSet) -> QType {
        let roots: VarSet = value.free().iter().filter(|var| roots.contains(*var)).collect();
        if roots.is_empty() {
            return value;
        }
        if let Type::Tuple(tuple) = &value.ty {
            return self.pack_tuple(tuple, &roots, escaping);
        }
        let mut reached: VarSet = roots.iter().filter(|root| value.qual.vars.contains(*root)).collect();
        if roots.iter().any(|root| value.ty.mentions(root)) {
            let (old, this) = (value.ty.this(), self.cx.binder(Label::default()));
            let mut subst = widening(&roots, this);
            let mut ty = subst.ty(&mut self.cx, &value.ty.with_this(None));
            reached.add(&subst.used());
            value.ty = if subst.used().is_empty() {
                ty.with_this(old)
            } else {
                // A cyclic cell's `self` is now more than the cell, so it can no longer be written at it.
                ty = widening(&old.into_iter().collect(), this).ty(&mut self.cx, &ty);
                ty.with_this(Some(this))
            };
        }
        roots.iter().for_each(|root| value.qual.vars.remove(root));
        value.qual.fresh |= !reached.is_empty();
        escaping.add(&reached);
        value
    }

    /// A root that one component mentions is fresh there. One that several mention is what the tuple shares.
    fn pack_tuple(&mut self, tuple: &Tuple, roots: &VarSet, escaping: &mut VarSet) -> QType {
        let (shared, groups) = sharing(tuple, roots);
        let this = self.cx.binder(Label::default());
        let mut subst = widening(&shared, this);
        let mut parts = Vec::with_capacity(tuple.parts.len());
        let mut qual = Qual::default();
        for part in &tuple.parts {
            let part = subst.qtype(&mut self.cx, part);
            let part = self.pack(part, roots, escaping);
            qual.add(&part.qual);
            parts.push(part);
        }
        qual.vars.remove(this);
        qual.fresh |= !subst.used().is_empty();
        escaping.add(&subst.used());
        tuple.sharing(Some(this), groups, parts).at(qual)
    }
}

/// The roots that several components mention, and for each component the first that it is connected to by those.
fn sharing(tuple: &Tuple, roots: &VarSet) -> (VarSet, Vec<usize>) {
    let (mut first_mention, mut shared) = (vec![None; roots.len()], VarSet::default());
    let mut groups: Vec<usize> = (0..tuple.parts.len()).collect();
    let leader = |groups: &[usize], mut at: usize| {
        while groups[at] != at {
            at = groups[at];
        }
        at
    };
    for (index, part) in tuple.parts.iter().enumerate() {
        for root in part.free().iter() {
            let Ok(at) = roots.as_slice().binary_search(&root) else { continue };
            let first = *first_mention[at].get_or_insert(index);
            if first != index {
                shared.insert(root);
                let (one, other) = (leader(&groups, first), leader(&groups, index));
                groups[one.max(other)] = one.min(other);
            }
        }
    }
    (shared, (0..groups.len()).map(|at| leader(&groups, at)).collect())
}

fn widening(vars: &VarSet, this: VarId) -> Subst {
    let mut subst = Subst::default();
    vars.iter().for_each(|var| subst.bind_covariant(var, VarSet::of(this)));
    subst
}
