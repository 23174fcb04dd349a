//! A guess at the least type above two others. Callers confirm it by subtyping, so soundness does not rest on it.

use super::env::Env;
use crate::check::types::{
    Binder, Cell, Effect, Function, Label, Param, QType, Qual, Subst, Tuple, Type, VarId, VarSet,
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Up,
    Down,
}

impl Direction {
    fn flip(self) -> Direction {
        if self == Direction::Up { Direction::Down } else { Direction::Up }
    }
}

/// Renames the binders of two types to common ones.
struct Alignment {
    this: VarId,
    left: Subst,
    right: Subst,
}

impl Env {
    pub fn join(&mut self, left: &QType, right: &QType) -> Option<QType> {
        self.merge(left, right, Direction::Up)
    }

    fn merge(&mut self, left: &QType, right: &QType, direction: Direction) -> Option<QType> {
        let qual = self.merge_quals(&left.qual, &right.qual, direction);
        Some(self.merge_types(&left.ty, &right.ty, direction)?.at(qual))
    }

    fn merge_quals(&self, left: &Qual, right: &Qual, direction: Direction) -> Qual {
        let mut merged = left.clone();
        match direction {
            Direction::Up => merged.add(right),
            Direction::Down if left.any => merged = right.clone(),
            Direction::Down if right.any => {}
            Direction::Down => {
                merged = Qual { fresh: left.fresh && right.fresh, ..self.meet(&left.vars, &right.vars).into() }
            }
        }
        merged
    }

    fn meet(&self, left: &VarSet, right: &VarSet) -> VarSet {
        let within = |cover: &VarSet, var: &VarId| self.cx.covers(cover, &VarSet::of(*var));
        left.iter().filter(|var| within(right, var)).chain(right.iter().filter(|var| within(left, var))).collect()
    }

    fn merge_types(&mut self, left: &Type, right: &Type, direction: Direction) -> Option<Type> {
        let up = direction == Direction::Up;
        match (left, right) {
            _ if !self.spend() => None,
            _ if left.same(right) => Some(left.clone()),
            (Type::Error, _) | (_, Type::Error) => Some(Type::Error),
            (Type::Nothing, other) | (other, Type::Nothing) => Some(if up { other.clone() } else { Type::Nothing }),
            (Type::Top, other) | (other, Type::Top) => Some(if up { Type::Top } else { other.clone() }),
            (open, other) | (other, open) if open.number().is_some() && other.is_data() => Some(other.clone()),
            (Type::Var(_), _) | (_, Type::Var(_)) => self.merge_variables(left, right, direction),
            (Type::Tuple(left), Type::Tuple(right)) => self.merge_tuples(left, right, direction),
            (Type::Cell(left), Type::Cell(right)) => self.merge_cells(left, right, direction),
            (Type::Function(left), Type::Function(right)) => self.merge_functions(left, right, direction),
            _ => None,
        }
    }

    /// The newer type parameter may be bounded by the other type, but not the other way round.
    fn merge_variables(&mut self, left: &Type, right: &Type, direction: Direction) -> Option<Type> {
        let id = |ty: &Type| if let Type::Var(var) = ty { Some(*var) } else { None };
        let (newer, other) = if id(left) > id(right) { (left, right) } else { (right, left) };
        let bound = self.cx[id(newer)?].ty.clone();
        match direction {
            Direction::Down => Some(newer.clone()),
            Direction::Up if matches!(bound, Type::Top) => None,
            Direction::Up => self.merge_types(&bound, other, direction),
        }
    }

    fn align(&mut self, left: Option<VarId>, right: Option<VarId>) -> Alignment {
        let this = self.cx.binder(Label::default());
        let common = VarSet::of(this);
        Alignment { this, left: Subst::of_self(left, &common), right: Subst::of_self(right, &common) }
    }

    fn merge_aligned(&mut self, both: &mut Alignment, left: &QType, right: &QType, to: Direction) -> Option<QType> {
        let (left, right) = (both.left.qtype(&mut self.cx, left), both.right.qtype(&mut self.cx, right));
        self.merge(&left, &right, to)
    }

    fn merge_tuples(&mut self, left: &Tuple, right: &Tuple, direction: Direction) -> Option<Type> {
        if !left.is_like(right) {
            return None;
        }
        let mut both = self.align(left.this, right.this);
        let parts = left.parts.iter().zip(&right.parts);
        let parts = parts.map(|(left, right)| self.merge_aligned(&mut both, left, right, direction));
        let parts = parts.collect::<Option<Vec<QType>>>()?;
        let groups = match (left.this, right.this) {
            (None, _) => right.groups.clone(),
            (_, None) => left.groups.clone(),
            _ if left.groups == right.groups => left.groups.clone(),
            _ if left.is_sealed() && right.is_sealed() => vec![0; parts.len()],
            _ => Vec::new(),
        };
        Some(left.sharing(Some(both.this), groups, parts))
    }

    fn merge_cells(&mut self, left: &Cell, right: &Cell, direction: Direction) -> Option<Type> {
        if left.owning != right.owning {
            return None;
        }
        let mut both = self.align(left.this, right.this);
        let read = self.merge_aligned(&mut both, &left.read, &right.read, direction)?;
        let write = self.merge_aligned(&mut both, left.write(), right.write(), direction.flip())?;
        let split = (!write.same(&read)).then_some(write);
        Some(Cell { this: Some(both.this), owning: left.owning, read, split }.into())
    }

    fn merge_functions(&mut self, left: &Function, right: &Function, direction: Direction) -> Option<Type> {
        if left.generic != right.generic || left.params.len() != right.params.len() {
            return None;
        }
        let mut both = self.align(left.this, right.this);
        let mut params = Vec::with_capacity(left.params.len());
        for (left, right) in left.params.iter().zip(&right.params) {
            let ty = self.merge_aligned(&mut both, &left.ty, &right.ty, direction.flip())?;
            params.push(Param {
                binder: self.merge_binders(&mut both, Some(&left.binder), Some(&right.binder), &ty.ty),
                ty,
            });
        }
        let result = self.merge_aligned(&mut both, &left.result, &right.result, direction)?;
        let (mut effect, other) = (both.left.effect(&left.effect), both.right.effect(&right.effect));
        match direction {
            Direction::Up => effect.add(&other),
            Direction::Down => {
                let (uses, killed) =
                    (self.meet(&effect.uses, &other.uses), self.meet(&effect.killed(), &other.killed()));
                effect = Effect::using(self.meet(&effect.writes, &other.writes));
                effect.uses.add(&uses);
                killed.iter().for_each(|var| effect.add_kill(var, None));
            }
        }
        Some(Function { this: Some(both.this), generic: left.generic, params, result, effect }.into())
    }

    /// The merged parameter has components if either side has them, and its type is still a tuple.
    fn merge_binders(
        &mut self,
        both: &mut Alignment,
        left: Option<&Binder>,
        right: Option<&Binder>,
        ty: &Type,
    ) -> Binder {
        let label = left.or(right).map(|binder| self.cx[binder.var].label.clone()).unwrap_or_default();
        let var = self.cx.binder(label);
        for (side, subst) in [(left, &mut both.left), (right, &mut both.right)] {
            side.inspect(|side| side.each(&mut |old| subst.bind_type(old, Type::Var(var), VarSet::of(var))));
        }
        let has_parts = left.into_iter().chain(right).any(|side| !side.parts.is_empty());
        let (Type::Tuple(tuple), true) = (ty, has_parts) else { return Binder { var, parts: Vec::new() } };
        let merge = |(index, part): (usize, &QType)| {
            let [left, right] = [left, right].map(|side| side?.parts.get(index));
            self.merge_binders(both, left, right, &part.ty)
        };
        Binder { var, parts: tuple.parts.iter().enumerate().map(merge).collect() }
    }
}
