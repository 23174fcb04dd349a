//! Qualifiers: the sets of names that a value may reach.

/// A name in the typing context, or a binder in a type. A variable's qualifier mentions only smaller ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct VarId(pub u32);

/// A sorted set. Popping from it walks a reachability graph newest first, so no walk needs a visited set.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct VarSet(Vec<VarId>);

impl VarSet {
    pub fn of(var: VarId) -> VarSet {
        VarSet(vec![var])
    }

    pub fn as_slice(&self) -> &[VarId] {
        &self.0
    }

    pub fn iter(&self) -> std::iter::Copied<std::slice::Iter<'_, VarId>> {
        self.0.iter().copied()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn contains(&self, var: VarId) -> bool {
        self.0.binary_search(&var).is_ok()
    }

    pub fn intersects(&self, other: &VarSet) -> bool {
        self.iter().any(|var| other.contains(var))
    }

    pub fn newest(&self) -> Option<VarId> {
        self.0.last().copied()
    }

    pub fn pop(&mut self) -> Option<VarId> {
        self.0.pop()
    }

    pub fn insert(&mut self, var: VarId) {
        match self.0.last() {
            Some(last) if last.0 >= var.0 => {
                if let Err(at) = self.0.binary_search(&var) {
                    self.0.insert(at, var);
                }
            }
            _ => self.0.push(var),
        }
    }

    pub fn remove(&mut self, var: VarId) {
        if let Ok(at) = self.0.binary_search(&var) {
            self.0.remove(at);
        }
    }

    pub fn add(&mut self, other: &VarSet) {
        if self.0.is_empty() {
            self.0.extend_from_slice(&other.0);
        } else if !other.0.is_empty() {
            other.iter().for_each(|var| self.insert(var));
        }
    }

    /// The members declared at or after `mark`.
    pub fn since(&self, mark: VarId) -> &[VarId] {
        &self.0[self.0.partition_point(|var| *var < mark)..]
    }
}

impl FromIterator<VarId> for VarSet {
    fn from_iter<I: IntoIterator<Item = VarId>>(vars: I) -> VarSet {
        let mut vars: Vec<VarId> = vars.into_iter().collect();
        if vars.len() > 1 {
            vars.sort_unstable();
            vars.dedup();
        }
        VarSet(vars)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Qual {
    pub vars: VarSet,
    pub fresh: bool,
    /// On a parameter, every argument fits. On an expected type it is a hole, which the value's qualifier fills.
    pub any: bool,
}

impl Qual {
    pub fn fresh() -> Qual {
        Qual { fresh: true, ..Qual::default() }
    }

    pub fn any() -> Qual {
        Qual { any: true, ..Qual::default() }
    }

    pub fn of(var: VarId) -> Qual {
        VarSet::of(var).into()
    }

    pub fn is_empty(&self) -> bool {
        !self.is_open() && self.vars.is_empty()
    }

    /// Whether it stands for cells beyond those of its names.
    pub fn is_open(&self) -> bool {
        self.fresh || self.any
    }

    pub fn is_only_fresh(&self) -> bool {
        self.fresh && self.vars.is_empty()
    }

    pub fn add(&mut self, other: &Qual) {
        if self.any || other.any {
            *self = Qual::any();
        } else {
            self.fresh |= other.fresh;
            self.vars.add(&other.vars);
        }
    }
}

impl From<VarSet> for Qual {
    fn from(vars: VarSet) -> Qual {
        Qual { vars, fresh: false, any: false }
    }
}
