//! The content type of a cell that is made with less than it comes to hold, such as `new Ref([])`.
//!
//! A write that does not fit proposes a wider content. The program is then checked again as if that had been written,
//! so a bad proposal can reject a program but cannot accept one.

use super::checker::{Checker, Unwritten};
use super::value::Hint;
use crate::check::types::{Cell, Node, QType, Role, Type, VarId};
use crate::check::written::Meaning;
use crate::span::Span;
use crate::syntax::ast::{self, Content, FunctionType, Inputs, Name, QualItem};
use crate::typed::DataKind;
use std::rc::Rc;

impl Checker {
    /// `cell` has been made at `site`, after the names before `mark`, and the user has not said what it holds.
    pub(super) fn note_unwritten(&mut self, cell: &Type, site: Span, mark: VarId) {
        if let Type::Cell(cell) = cell {
            let unwritten = Unwritten { cell: cell.clone(), site, mark, wanted: None };
            self.contents.unwritten.insert(Rc::as_ptr(cell), unwritten);
        }
    }

    /// Only for data and for the cells of an arena, whose exact types would be a burden to write.
    pub(super) fn propose_content(&mut self, cell: &Rc<Node<Cell>>, stored: QType) {
        let Some(Unwritten { site, mark, wanted, .. }) = self.contents.unwritten.get(&Rc::as_ptr(cell)).cloned() else {
            return;
        };
        let so_far = wanted.unwrap_or_else(|| self.env.inferred.without_placeholders(&cell.read));
        // The value may have been made from a placeholder, as if that were Rust's. Without those it will have a type.
        let stored = if stored.ty.has_error() { so_far.clone() } else { self.env.avoid(stored, mark).0 };
        let is_in_arena =
            self.env.cx.saturate(stored.qual.vars.clone()).iter().any(|var| matches!(self.env.cx[var].ty, Type::Arena));
        if stored.any_qual(|qual| qual.is_open()) || !is_in_arena && !has_data(&stored.ty) {
            return;
        }
        let wider = self.common_type(&so_far, &stored, &Hint::None);
        let Some(wider) = wider.filter(|wider| !wider.same(&cell.read)) else { return };
        if let Some(written) = (Speller { checker: self, site, mark }).qtype(&wider) {
            self.contents.proposed.insert(site, Content::Invariant(written));
            self.contents.unwritten.entry(Rc::as_ptr(cell)).and_modify(|it| it.wanted = Some(wider));
        }
    }
}

fn has_data(ty: &Type) -> bool {
    ty.data().is_some() || ty.components().iter().any(|part| has_data(&part.ty))
}

/// Writes types as the user could have at `site`. Unlike a type, that means the same in another run of the checker.
struct Speller<'a> {
    checker: &'a Checker,
    site: Span,
    mark: VarId,
}

impl Speller<'_> {
    fn qtype(&self, QType { ty, qual }: &QType) -> Option<ast::QType> {
        let has_types = qual.vars.iter().any(|var| self.checker.env.cx[var].role == Role::TypeParam);
        let is_implied = match ty {
            Type::Var(_) => has_types,
            Type::Tuple(tuple) => {
                tuple.this.is_none() && (has_types || tuple.data.as_ref().is_none_or(|it| it.is_builtin()))
            }
            _ => false,
        };
        let mut written = self.unqualified(ty)?;
        if ty.is_tracked() && !is_implied {
            let item = |var: VarId| Some(QualItem::Path(self.name(var).filter(|_| !has_types)?, Vec::new()));
            written.qual =
                Some(ast::Qual { items: qual.vars.iter().map(item).collect::<Option<_>>()?, span: self.site });
        }
        Some(written)
    }

    fn unqualified(&self, ty: &Type) -> Option<ast::QType> {
        let all = |types: &[QType]| types.iter().map(|part| self.qtype(part)).collect::<Option<Vec<_>>>();
        let ty = match ty {
            Type::Unit => ast::Type::Unit,
            Type::Int => ast::Type::Int,
            Type::Bool => ast::Type::Bool,
            Type::Str => ast::Type::Str,
            Type::Top => ast::Type::Top,
            Type::Nothing => ast::Type::Nothing,
            Type::Arena => ast::Type::Arena,
            Type::Rust(rust) if rust.number().is_none() => ast::Type::Rust(rust.clone()),
            Type::Var(var) => ast::Type::Named(self.name(*var)?, Vec::new()),
            Type::Tuple(tuple) => match tuple.data.as_ref().map(|data| (data, data.kind)) {
                None => ast::Type::Tuple(None, all(&tuple.parts)?),
                Some((_, DataKind::Prelude(prelude))) => ast::Type::Prelude(prelude, all(&tuple.parts)?),
                Some((data, _)) => {
                    let Meaning::Data(definition) = self.checker.names.of_binding(data.id?) else { return None };
                    let arguments = data.arguments.iter().map(|place| self.qtype(tuple.argument(*place)?));
                    let name = Some(definition.syntax.name.clone()).filter(|_| definition.mark <= self.mark)?;
                    ast::Type::Named(name, arguments.collect::<Option<_>>()?)
                }
            },
            Type::Cell(cell) if !cell.owning && cell.split.is_none() && cell.this.is_none() => {
                ast::Type::Ref(None, Box::new(Content::Invariant(self.qtype(&cell.read)?)))
            }
            Type::Function(function) if !function.generic => {
                let params = function.params.iter().map(|param| Some((None, self.unqualified(&param.ty.ty)?)));
                let (inputs, result) =
                    (Inputs::Values(params.collect::<Option<_>>()?), self.unqualified(&function.result.ty)?);
                ast::Type::Function(Box::new(FunctionType { self_name: None, inputs, result, effects: None }))
            }
            _ => return None,
        };
        Some(ast::QType { ty, qual: None, span: self.site })
    }

    fn name(&self, var: VarId) -> Option<Name> {
        let label = &self.checker.env.cx[var].label;
        let name = Name { text: label.text.clone()?, ..Name::made_up(self.site, Some(label.binding?)) };
        (var < self.mark).then_some(name)
    }
}
