//! Arenas, whose name stands for all the cells that they have or will have, and the identity of cells.

use super::checker::Checker;
use super::effects::subject;
use super::failure::{DataFault, Failure};
use super::value::{Hint, Value};
use crate::check::types::{Action, Effect, Origin, QType, Qual, Type};
use crate::span::Span;
use crate::syntax::ast::{BinaryOp, Expr, ExprKind, UnaryOp};
use crate::typed;

impl Checker {
    pub(super) fn t_in_arena(&mut self, cell: &Expr, written: &Expr, hint: &Hint, span: Span) -> Value {
        let ExprKind::NewRef(content, init) = &cell.kind else { return Value::error(span) };
        let arena = self.operand(written, &Hint::None);
        let cell = self.t_ref(content.as_deref(), init, Some(&arena.ty.qual), hint, cell.span);
        if !matches!(arena.ty.ty, Type::Arena) {
            self.fail(Failure::Data(DataFault::NotAnArena(&arena.ty.ty), written.span));
            return Value::error(span);
        }
        self.use_cells(
            &Effect::using(arena.ty.qual.vars.clone()),
            &Origin::new(Action::Allocate, span, subject(written)),
        );
        let kind = typed::ExprKind::InArena(Box::new(cell.expr), Box::new(arena.expr));
        Value::new(kind, cell.ty.ty.at(arena.ty.qual), span)
    }

    pub(super) fn t_free_arena(&mut self, arena: Value, written: &Expr, span: Span) -> Value {
        self.kill_cells(&arena.ty.qual.vars, &Origin::new(Action::Free, span, subject(written)));
        Value::new(typed::ExprKind::Free(Box::new(arena.expr)), Type::Unit.untracked(), span)
    }

    /// A cell of an arena has room for all that reaches no more than that arena.
    pub(super) fn with_room_for(&mut self, arena: &Qual, content: QType) -> QType {
        match &content.ty {
            Type::Tuple(tuple)
                if content.ty.is_tracked() && tuple.data.as_ref().is_none_or(|data| data.recursion.is_none()) =>
            {
                tuple.with_parts(tuple.parts.iter().map(|part| self.with_room_for(arena, part.clone())).collect())
            }
            Type::Var(_) | Type::Tuple(_) => content,
            _ if self.env.cx.covers(&arena.vars, &content.qual.vars) => content.ty.at(arena.clone()),
            _ => content,
        }
    }

    /// `==` or `!=`, on two opened cells.
    pub(super) fn t_same(&mut self, op: BinaryOp, cells: [(Value, &Expr); 2], span: Span) -> Value {
        let [one, other] = cells.map(|(cell, written)| {
            self.use_cells(
                &Effect::reading(cell.ty.qual.vars),
                &Origin::new(Action::Compare, written.span, subject(written)),
            );
            Box::new(cell.expr)
        });
        let same = Value::new(typed::ExprKind::Same(one, other), Type::Bool.untracked(), span);
        if op == BinaryOp::Eq {
            same
        } else {
            Value::new(typed::ExprKind::Unary(UnaryOp::Not, Box::new(same.expr)), same.ty, span)
        }
    }
}
