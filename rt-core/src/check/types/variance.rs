//! In which places of a type a variable occurs.

use super::qualifier::VarId;
use super::ty::{Cell, QType, Type};

impl QType {
    pub fn has_contravariant(&self, var: VarId) -> bool {
        Search { var, lasting: false }.finds(self, false)
    }

    /// Whether the type parameter `var` always has its own qualifier, and nothing else has that.
    pub fn keeps_together(&self, var: VarId) -> bool {
        let is_qualified = self.qual.vars.contains(var);
        match &self.ty {
            Type::Var(own) if *own == var => is_qualified,
            Type::Tuple(tuple) if self.ty.mentions(var) => tuple.parts.iter().all(|part| part.keeps_together(var)),
            _ if is_qualified => false,
            Type::Cell(cell) if self.ty.mentions(var) => {
                cell.read.keeps_together(var) && cell.split.iter().all(|write| write.keeps_together(var))
            }
            Type::Function(function) if self.ty.mentions(var) => {
                let mut types = function.params.iter().map(|param| &param.ty).chain([&function.result]);
                !function.effect.uses.contains(var)
                    && !function.effect.killed().contains(var)
                    && types.all(|ty| ty.keeps_together(var))
            }
            _ => true,
        }
    }
}

impl Cell {
    /// Whether it can be written with a value that reaches it, whatever the type parameters in it stand for.
    /// Then its `self` is this one cell.
    pub fn is_cyclic(&self) -> bool {
        self.this.is_some_and(|var| Search { var, lasting: true }.finds(self.write(), true))
    }

    /// Whether it is cyclic for some type arguments. Then its `self` must not grow.
    pub fn may_be_cyclic(&self) -> bool {
        self.this.is_some_and(|var| Search { var, lasting: false }.finds(self.write(), true))
    }
}

struct Search {
    var: VarId,
    /// Whether to pass over qualifiers that a type argument could erase.
    lasting: bool,
}

impl Search {
    /// `here` says whether the top of `qtype` has the variance that is looked for.
    fn finds(&self, qtype: &QType, here: bool) -> bool {
        let in_qualifier = qtype.qual.vars.contains(self.var) && !(self.lasting && may_lose_qualifier(&qtype.ty));
        here && in_qualifier
            || match &qtype.ty {
                ty if !ty.mentions(self.var) => false,
                Type::Tuple(tuple) => tuple.parts.iter().any(|part| self.finds(part, here)),
                Type::Cell(cell) => match &cell.split {
                    Some(write) => self.finds(write, !here) || self.finds(&cell.read, here),
                    None => !self.lasting,
                },
                Type::Function(function) => {
                    let effect = &function.effect;
                    here && (effect.uses.contains(self.var) || effect.killed().contains(self.var))
                        || function.params.iter().any(|param| self.finds(&param.ty, !here))
                        || self.finds(&function.result, here)
                }
                _ => here,
            }
    }
}

/// Whether a type argument could make it untracked, which erases its qualifier.
fn may_lose_qualifier(ty: &Type) -> bool {
    match ty {
        Type::Var(_) => true,
        Type::Tuple(tuple) => tuple.parts.iter().any(|part| may_lose_qualifier(&part.ty)),
        _ => false,
    }
}
