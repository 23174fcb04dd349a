//! `move` of a tuple or a struct, which is a `move` of each cell in it.

use super::checker::Checker;
use super::effects::subject;
use super::failure::{DataFault, Failure};
use super::value::{Hint, Value};
use crate::check::types::{Action, QType, Type};
use crate::span::Span;
use crate::syntax::ast::Expr;
use crate::typed::{self, DataKind};
use std::rc::Rc;

/// Whether it is a tuple or a struct with a cell in it, at any depth.
pub fn has_cells_to_move(ty: &Type) -> bool {
    let is_cell = |part: &Type| matches!(part, Type::Cell(_)) || has_cells_to_move(part);
    ty.is_tracked() && is_flat(ty) && ty.components().iter().any(|part| is_cell(&part.ty))
}

fn is_flat(ty: &Type) -> bool {
    ty.data().is_none_or(|data| data.is_flat_struct())
}

/// Whether it may be or have a cell that its type does not show, which would stay behind.
fn hides_cells(part: &QType) -> bool {
    match &part.ty {
        ty if !ty.is_tracked() => false,
        Type::Top | Type::Var(_) | Type::Arena => true,
        ty if is_flat(ty) => !has_cells_to_move(ty) && ty.components().iter().any(hides_cells),
        ty => !part.qual.is_empty() || ty.data().is_some_and(|data| data.kind == DataKind::Struct),
    }
}

impl Checker {
    /// `whole` is opened.
    pub(super) fn t_move_parts(&mut self, whole: Value, written: &Expr, span: Span) -> Value {
        let (start, name) = (self.start(), self.names.made_up(span));
        let binding = typed::Stmt::Val(typed::Pattern::Name(self.bind(&name, whole.ty)), whole.expr);
        let whole = self.t_var(&name, &Hint::None, span);
        let moved = self.moved_part(whole, subject(written), written, span);
        let (block, ty) = self.finish_block(vec![binding], moved, start, span);
        Value::new(typed::ExprKind::Block(block), ty, span)
    }

    fn moved_part(&mut self, part: Value, text: Option<Rc<str>>, written: &Expr, span: Span) -> Value {
        match part.ty.ty.clone() {
            Type::Cell(_) => match self.as_cell(part, written, Action::Move, span) {
                Ok(cell) => self.move_cell(cell.named(text), span),
                Err(failed) => *failed,
            },
            ty if hides_cells(&part.ty) => {
                self.fail(Failure::Data(DataFault::Immovable(&ty), written.span));
                Value::error(span)
            }
            Type::Tuple(tuple) if has_cells_to_move(&part.ty.ty) => {
                let moved = |(index, ty): (usize, &_)| {
                    let field =
                        Value::new(typed::ExprKind::Field(Box::new(part.expr.clone()), index), Clone::clone(ty), span);
                    let text = text.as_ref().map(|text| format!("{text}{}", tuple.selector(index)).into());
                    let Value { expr, ty, .. } = self.moved_part(field, text, written, span);
                    (expr, ty)
                };
                let (exprs, types) = tuple.parts.iter().enumerate().map(moved).unzip();
                Value::new(typed::ExprKind::Tuple(exprs), tuple.with_parts(types), span)
            }
            _ => part,
        }
    }
}
