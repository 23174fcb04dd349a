//! Equality of types up to the names of their binders, with or without qualifiers and effects.

use super::qualifier::{Qual, VarId, VarSet};
use super::ty::{Binder, Cell, Function, QType, Tuple, Type};
use std::rc::Rc;

impl Type {
    pub fn same(&self, other: &Type) -> bool {
        Comparison { erased: false, binders: Vec::new() }.types(self, other)
    }

    /// Whether the two are one type at run time, so that no coercion lies between them.
    pub fn same_shape(&self, other: &Type) -> bool {
        Comparison { erased: true, binders: Vec::new() }.types(self, other)
    }
}

impl QType {
    pub fn same(&self, other: &QType) -> bool {
        self.qual == other.qual && self.ty.same(&other.ty)
    }
}

struct Comparison {
    erased: bool,
    /// The left type's enclosing binders, each with the right type's.
    binders: Vec<(VarId, VarId)>,
}

impl Comparison {
    fn types(&mut self, left: &Type, right: &Type) -> bool {
        let outer = self.binders.len();
        let equal = match (left, right) {
            (Type::Var(left), Type::Var(right)) => self.counterpart(*left) == Some(*right),
            (Type::Rust(left), Type::Rust(right)) => left == right,
            (Type::Tuple(a), Type::Tuple(b)) => self.shared(Rc::ptr_eq(a, b), left) || self.tuples(a, b),
            (Type::Cell(a), Type::Cell(b)) => self.shared(Rc::ptr_eq(a, b), left) || self.cells(a, b),
            (Type::Function(a), Type::Function(b)) => self.shared(Rc::ptr_eq(a, b), left) || self.functions(a, b),
            _ => std::mem::discriminant(left) == std::mem::discriminant(right),
        };
        self.binders.truncate(outer);
        equal
    }

    fn shared(&self, one_node: bool, ty: &Type) -> bool {
        one_node
            && self.binders.iter().all(|(left, right)| left == right || !ty.mentions(*left) && !ty.mentions(*right))
    }

    /// `None` if a binder of the right type hides it.
    fn counterpart(&self, var: VarId) -> Option<VarId> {
        let left = self.binders.iter().rposition(|pair| pair.0 == var);
        let other = left.map_or(var, |at| self.binders[at].1);
        (self.binders.iter().rposition(|pair| pair.1 == other) == left).then_some(other)
    }

    fn sets(&self, left: &VarSet, right: &VarSet) -> bool {
        left.len() == right.len() && left.iter().all(|var| self.counterpart(var).is_some_and(|var| right.contains(var)))
    }

    fn quals(&self, left: &Qual, right: &Qual) -> bool {
        self.erased || left.fresh == right.fresh && left.any == right.any && self.sets(&left.vars, &right.vars)
    }

    fn qtypes(&mut self, left: &QType, right: &QType) -> bool {
        self.quals(&left.qual, &right.qual) && self.types(&left.ty, &right.ty)
    }

    fn selves(&mut self, left: Option<VarId>, right: Option<VarId>) -> bool {
        self.binders.extend(left.zip(right));
        self.erased || left.is_some() == right.is_some()
    }

    fn binders(&mut self, left: &Binder, right: &Binder) -> bool {
        self.binders.push((left.var, right.var));
        self.erased
            || left.parts.len() == right.parts.len()
                && left.parts.iter().zip(&right.parts).all(|(left, right)| self.binders(left, right))
    }

    fn tuples(&mut self, left: &Tuple, right: &Tuple) -> bool {
        left.is_like(right)
            && (self.erased || left.groups == right.groups)
            && self.selves(left.this, right.this)
            && left.parts.iter().zip(&right.parts).all(|(left, right)| self.qtypes(left, right))
    }

    fn cells(&mut self, left: &Cell, right: &Cell) -> bool {
        left.owning == right.owning
            && self.selves(left.this, right.this)
            && self.qtypes(&left.read, &right.read)
            && match (&left.split, &right.split) {
                (None, None) => true,
                (Some(left), Some(right)) => self.qtypes(left, right),
                // Comparing with the other's one type a second time would double the work at each level.
                (Some(write), None) => self.erased && write.ty.same_shape(&left.read.ty),
                (None, Some(write)) => self.erased && write.ty.same_shape(&right.read.ty),
            }
    }

    fn functions(&mut self, left: &Function, right: &Function) -> bool {
        left.generic == right.generic
            && left.params.len() == right.params.len()
            && self.selves(left.this, right.this)
            && left.params.iter().zip(&right.params).all(|(a, b)| {
                (self.erased && left.generic || self.qtypes(&a.ty, &b.ty)) && self.binders(&a.binder, &b.binder)
            })
            && self.qtypes(&left.result, &right.result)
            && (self.erased
                || self.sets(&left.effect.uses, &right.effect.uses)
                    && self.sets(&left.effect.writes, &right.effect.writes)
                    && self.sets(&left.effect.killed(), &right.effect.killed()))
    }
}
