//! What may pass between a snippet and Rust. Rust does not follow the rules, so it gets only what it cannot misuse.

use super::checker::Checker;
use super::failure::{Failure, Refusal};
use super::value::{Hint, Value};
use crate::check::types::{
    Action, Cell, Effect, Footprint, Function, Label, Origin, QType, Subst, Tuple, Type, VarSet,
};
use crate::check::written::Meaning;
use crate::span::Span;
use crate::syntax::ast::{Name, RustBlock, RustForm};
use crate::typed::{self, Export};

/// A value as Rust gets it, with all that Rust can touch and kill through it.
pub struct Exported {
    pub export: Export,
    pub reached: VarSet,
    pub killed: VarSet,
    /// Of a function, what its result reaches.
    pub returned: VarSet,
    /// The cells that leave the snippet to become handles, as they do beside a `par`.
    leaving: VarSet,
}

impl Exported {
    fn new(export: Export, reached: VarSet, killed: VarSet) -> Exported {
        Exported { export, reached, killed, returned: VarSet::default(), leaving: VarSet::default() }
    }
}

impl Checker {
    pub(super) fn t_rust(&mut self, block: &RustBlock, hint: &Hint, span: Span) -> Value {
        let mut lent = Vec::with_capacity(block.lent.len());
        let mut earlier: Vec<(&Name, Footprint, bool)> = Vec::new();
        for (index, name) in block.lent.iter().enumerate() {
            let value = self.t_var(name, &Hint::None, name.span);
            let value = self.expose(value);
            let value = self.for_rust(value);
            let (is_cell, is_shared) = (matches!(value.ty.ty, Type::Cell(_)), block.shared.contains(&index));
            let own = self.lend(name, &value.ty, is_shared);
            if name.binding.is_some()
                && earlier.iter().any(|(other, ..)| other.binding == name.binding)
                && (!is_cell || is_shared)
            {
                self.fail(Failure::LentTwice(name));
            }
            for (other, theirs, _) in earlier.iter().filter(|(.., other_is_cell)| is_cell || *other_is_cell) {
                if let Err(overlap) = self.env.independent(&own, theirs) {
                    self.fail(Failure::LentOverlap {
                        this: (name, &own.reached),
                        other: (other, &theirs.reached),
                        overlap,
                    });
                    break;
                }
            }
            earlier.push((name, own, is_cell));
            lent.push(value.expr);
        }
        let ty = match (hint, block.form) {
            (Hint::Type(Type::Top) | Hint::None | Hint::Body | Hint::Snippet, RustForm::Statements) => Type::Unit,
            (Hint::Body, RustForm::Value) => Type::Unit,
            (Hint::Snippet, RustForm::Value) => Type::Inferred,
            (Hint::Type(ty) | Hint::Operand(ty), _) if !matches!(ty, Type::Top) => known_or_int(ty),
            _ => Type::Int,
        };
        let ty = self.env.inferred.with_placeholders(&ty, span);
        if !ty.is_data() {
            self.fail(Failure::FromRust { ty: &ty, span });
            return Value::error(span);
        }
        Value::new(typed::ExprKind::Rust(block.code, lent, block.shared.clone()), ty.untracked(), span)
    }

    /// Gives all that Rust can touch through the lent value.
    pub(super) fn lend(&mut self, name: &Name, value: &QType, is_shared: bool) -> Footprint {
        let mut reached = value.qual.vars.clone();
        self.env.log.observe(&reached);
        let used = match &value.ty {
            ty if ty.is_data() || ty.has_error() => Ok(Effect::default()),
            Type::Cell(cell) if holds_data(cell) && is_shared => Ok(Effect::reading(reached.clone())),
            Type::Cell(cell) if holds_data(cell) => Ok(Effect::using(reached.clone())),
            Type::Function(function) if !function.generic => data_params(function).and_then(|mut subst| {
                subst.bind_self(function.this, &reached);
                let effect = subst.effect(&function.effect);
                match &function.result.ty {
                    _ if !effect.kills.is_empty() => Err(Refusal::Kills),
                    result if !result.is_data() => Err(Refusal::Result(result.clone())),
                    _ => Ok(effect),
                }
            }),
            other => Err(Refusal::Type(other.clone())),
        };
        match used {
            Ok(used) => {
                self.use_cells(&used, &Origin::new(Action::Lend, name.span, Label::of(name).text));
                reached.add(&used.uses);
                Footprint { reached, written: used.writes }
            }
            Err(refusal) => {
                // A type parameter has been replaced by its bound, which the user did not write.
                let refusal = match (refusal, name.binding.map(|binding| self.names.of_binding(binding))) {
                    (Refusal::Type(Type::Top), Some(Meaning::Value(declared))) => Refusal::Type(declared.ty.clone()),
                    (refusal, _) => refusal,
                };
                self.fail(Failure::NotLendable(name, &refusal));
                Footprint::default()
            }
        }
    }

    /// How the snippet's value passes to Rust. Its locals are still named, which tells what its parts share.
    pub(super) fn export(&mut self, value: QType, span: Span) -> Export {
        self.exported(value).map(|exported| exported.export).unwrap_or_else(|refusal| {
            self.fail(Failure::NotExportable(&refusal, span));
            Export::Data
        })
    }

    pub(super) fn exported(&mut self, value: QType) -> Result<Exported, Refusal> {
        let value = self.env.open(value, &Label::default());
        let leaf = |export: Export| Exported::new(export, value.qual.vars.clone(), VarSet::default());
        if let Some(shape) = self.public_shape(&value.ty).filter(|shape| *shape != value.ty.shape()) {
            return Ok(leaf(Export::Converted(shape)));
        }
        match &value.ty {
            ty if ty.is_data() || matches!(ty, Type::Nothing) => Ok(leaf(Export::Data)),
            Type::Cell(cell) if holds_data(cell) => {
                let leaving = if self.has_par { value.qual.vars.clone() } else { VarSet::default() };
                Ok(Exported { leaving, ..leaf(Export::Handle) })
            }
            Type::Tuple(tuple) if tuple.data.is_none() => self.exported_tuple(tuple),
            Type::Function(function) if !function.generic => self.exported_function(function, &value.qual.vars),
            other => Err(Refusal::Type(other.clone())),
        }
    }

    /// Rust may use the components in any order.
    fn exported_tuple(&mut self, tuple: &Tuple) -> Result<Exported, Refusal> {
        let (mut exports, mut reached, mut killed) = (Vec::new(), VarSet::default(), VarSet::default());
        let mut leaving = VarSet::default();
        for part in &tuple.parts {
            let part = self.exported(part.clone())?;
            let none = VarSet::default();
            let overlap = self.env.cx.overlap(&part.killed, &reached, &none);
            if let Some(overlap) = overlap.or_else(|| self.env.cx.overlap(&killed, &part.reached, &none)) {
                return Err(Refusal::KillsSibling(overlap));
            }
            let overlap = self.env.cx.overlap(&part.leaving, &reached, &none);
            if let Some(overlap) = overlap.or_else(|| self.env.cx.overlap(&leaving, &part.reached, &none)) {
                return Err(Refusal::SharedHandle(overlap.left));
            }
            exports.push(part.export);
            leaving.add(&part.leaving);
            reached.add(&part.reached);
            killed.add(&part.killed);
        }
        Ok(Exported { leaving, ..Exported::new(Export::Tuple(exports), reached, killed) })
    }

    /// It can be called only once if it, or a function that it returns, kills what it captures.
    fn exported_function(&mut self, function: &Function, captures: &VarSet) -> Result<Exported, Refusal> {
        let mut subst = data_params(function)?;
        subst.bind_self(function.this, captures);
        let (effect, mark) = (subst.effect(&function.effect), self.env.cx.mark());
        let result = subst.qtype(&mut self.env.cx, &function.result);
        let result = self.exported(result)?;
        if let Some(kept) = self.env.cx.outside(result.leaving, mark).newest() {
            return Err(Refusal::SharedHandle(kept));
        }
        let (mut reached, mut killed) = (self.env.cx.outside(result.reached, mark), effect.killed());
        if let Some(overlap) = self.env.cx.overlap(&killed, &reached, &VarSet::default()) {
            return Err(Refusal::ReturnsKilled(overlap));
        }
        let returned = reached.clone();
        killed.add(&self.env.cx.outside(result.killed, mark));
        [captures, &effect.uses, &killed].into_iter().for_each(|vars| reached.add(vars));
        let export = Export::Function { once: !killed.is_empty(), result: Box::new(result.export) };
        Ok(Exported { returned, ..Exported::new(export, reached, killed) })
    }
}

fn holds_data(cell: &Cell) -> bool {
    !cell.owning && cell.read.ty.is_data() && cell.write().ty.same_shape(&cell.read.ty)
}

/// Binds a function's parameters to arguments from Rust, which reach no cell.
fn data_params(function: &Function) -> Result<Subst, Refusal> {
    let mut subst = Subst::default();
    for param in &function.params {
        if !param.ty.ty.is_data() {
            return Err(Refusal::Parameter(param.ty.ty.clone()));
        }
        subst.bind_argument(&param.binder, &param.ty);
    }
    Ok(subst)
}

fn known_or_int(ty: &Type) -> Type {
    match ty {
        Type::Unknown => Type::Int,
        Type::Tuple(tuple) if ty.has_unknown() => {
            tuple.with_parts(tuple.parts.iter().map(|part| known_or_int(&part.ty).untracked()).collect()).ty
        }
        _ => ty.clone(),
    }
}
