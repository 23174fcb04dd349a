//! What may pass between a snippet and Rust. Rust does not follow the rules, so it gets only what it cannot misuse.

use super::checker::Checker;
use super::failure::{Failure, Refusal};
use super::value::{Hint, Value};
use crate::check::types::{Action, Cell, Function, Label, Origin, QType, Subst, Tuple, Type, VarSet};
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
}

impl Exported {
    fn new(export: Export, reached: VarSet, killed: VarSet) -> Exported {
        Exported { export, reached, killed, returned: VarSet::default() }
    }
}

impl Checker {
    pub(super) fn t_rust(&mut self, block: &RustBlock, hint: &Hint, span: Span) -> Value {
        let mut lent = Vec::with_capacity(block.lent.len());
        let mut earlier: Vec<(&Name, VarSet, bool)> = Vec::new();
        for name in &block.lent {
            let value = self.t_var(name, &Hint::None, name.span);
            let value = self.expose(value);
            let (reached, is_cell) = (self.lend(name, &value.ty), matches!(value.ty.ty, Type::Cell(_)));
            if !is_cell && name.binding.is_some() && earlier.iter().any(|(other, ..)| other.binding == name.binding) {
                self.fail(Failure::LentTwice(name));
            }
            for (other, other_reached, _) in earlier.iter().filter(|(.., other_is_cell)| is_cell || *other_is_cell) {
                if let Err(overlap) = self.env.separate(&reached, other_reached, &VarSet::default()) {
                    self.fail(Failure::LentOverlap { this: (name, &reached), other: (other, other_reached), overlap });
                    break;
                }
            }
            earlier.push((name, reached, is_cell));
            lent.push(value.expr);
        }
        let ty = match (hint, block.form) {
            (Hint::Type(Type::Top) | Hint::None | Hint::Body | Hint::Snippet, RustForm::Statements) => Type::Unit,
            (Hint::Body, RustForm::Value) => Type::Unit,
            (Hint::Snippet, RustForm::Value) => Type::Inferred,
            (Hint::Type(ty) | Hint::Operand(ty), _) if !matches!(ty, Type::Top) => known_or_int(ty),
            _ => Type::Int,
        };
        if !ty.is_data() {
            self.fail(Failure::FromRust { ty: &ty, span });
            return Value::error(span);
        }
        Value::new(typed::ExprKind::Rust(block.code, lent), ty.untracked(), span)
    }

    /// Gives all that Rust can touch through the lent value.
    pub(super) fn lend(&mut self, name: &Name, value: &QType) -> VarSet {
        let mut reached = value.qual.vars.clone();
        self.env.log.observe(&reached);
        let used = match &value.ty {
            ty if ty.is_data() || ty.has_error() => Ok(VarSet::default()),
            Type::Cell(cell) if holds_data(cell) => Ok(reached.clone()),
            Type::Function(function) if !function.generic => data_params(function).and_then(|mut subst| {
                subst.bind_self(function.this, &reached);
                let effect = subst.effect(&function.effect);
                match &function.result.ty {
                    _ if !effect.kills.is_empty() => Err(Refusal::Kills),
                    result if !result.is_data() => Err(Refusal::Result(result.clone())),
                    _ => Ok(effect.uses),
                }
            }),
            other => Err(Refusal::Type(other.clone())),
        };
        match used {
            Ok(used) => {
                self.use_cells(&used, &Origin::new(Action::Lend, name.span, Label::of(name).text));
                reached.add(&used);
                reached
            }
            Err(refusal) => {
                // A type parameter has been replaced by its bound, which the user did not write.
                let refusal = match (refusal, name.binding.map(|binding| self.names.of_binding(binding))) {
                    (Refusal::Type(Type::Top), Some(Meaning::Value(declared))) => Refusal::Type(declared.ty.clone()),
                    (refusal, _) => refusal,
                };
                self.fail(Failure::NotLendable(name, &refusal));
                VarSet::default()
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
        match &value.ty {
            ty if ty.is_data() || matches!(ty, Type::Nothing) => Ok(leaf(Export::Data)),
            Type::Cell(cell) if holds_data(cell) => Ok(leaf(Export::Handle)),
            Type::Tuple(tuple) => self.exported_tuple(tuple),
            Type::Function(function) if !function.generic => self.exported_function(function, &value.qual.vars),
            other => Err(Refusal::Type(other.clone())),
        }
    }

    /// Rust may use the components in any order.
    fn exported_tuple(&mut self, tuple: &Tuple) -> Result<Exported, Refusal> {
        let (mut exports, mut reached, mut killed) = (Vec::new(), VarSet::default(), VarSet::default());
        for part in &tuple.parts {
            let part = self.exported(part.clone())?;
            let none = VarSet::default();
            let overlap = self.env.cx.overlap(&part.killed, &reached, &none);
            if let Some(overlap) = overlap.or_else(|| self.env.cx.overlap(&killed, &part.reached, &none)) {
                return Err(Refusal::KillsSibling(overlap));
            }
            exports.push(part.export);
            reached.add(&part.reached);
            killed.add(&part.killed);
        }
        Ok(Exported::new(Export::Tuple(exports), reached, killed))
    }

    /// It can be called only once if it, or a function that it returns, kills what it captures.
    fn exported_function(&mut self, function: &Function, captures: &VarSet) -> Result<Exported, Refusal> {
        let mut subst = data_params(function)?;
        subst.bind_self(function.this, captures);
        let (effect, mark) = (subst.effect(&function.effect), self.env.cx.mark());
        let result = subst.qtype(&mut self.env.cx, &function.result);
        let result = self.exported(result)?;
        let (mut reached, mut killed) = (self.env.cx.outside(result.reached, mark), effect.killed());
        if let Some(overlap) = self.env.cx.overlap(&killed, &reached, &VarSet::default()) {
            return Err(Refusal::ReturnsKilled(overlap));
        }
        let returned = reached.clone();
        killed.add(&self.env.cx.outside(result.killed, mark));
        [captures, &effect.uses, &killed].into_iter().for_each(|vars| reached.add(vars));
        let export = Export::Function { once: !killed.is_empty(), result: Box::new(result.export) };
        Ok(Exported { export, reached, killed, returned })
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
            QType::tuple(tuple.parts.iter().map(|part| known_or_int(&part.ty).untracked()).collect()).ty
        }
        _ => ty.clone(),
    }
}
