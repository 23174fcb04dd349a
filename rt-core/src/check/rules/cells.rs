//! The rules for cells: ordinary, cyclic and owning.

use super::checker::Checker;
use super::construct::builtin;
use super::effects::subject;
use super::failure::{Failure, Site};
use super::foreign::is_rust_place;
use super::looks::tail_span;
use super::moves::has_cells_to_move;
use super::value::{Hint, Value};
use crate::check::relations::Mismatch;
use crate::check::types::{Action, Cell, Effect, Label, Node, Origin, QType, Qual, Role, Type, VarSet};
use crate::check::written::Meaning;
use crate::span::Span;
use crate::syntax::ast::{Content, Expr, ExprKind, Prelude};
use crate::typed;
use std::rc::Rc;

/// An opened expression of a cell type.
pub struct CellOperand {
    pub expr: Box<typed::Expr>,
    cell: Rc<Node<Cell>>,
    reached: VarSet,
    subject: Option<Rc<str>>,
}

impl CellOperand {
    /// The same, under this name in messages.
    pub fn named(self, subject: Option<Rc<str>>) -> CellOperand {
        CellOperand { subject, ..self }
    }
}

/// What a write gives its cell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Written {
    Content,
    /// Of the list that the cell holds.
    Element,
}

impl Checker {
    /// If it is not a cell, the error holds the value of the whole operation.
    fn cell_operand(
        &mut self,
        operand: &Expr,
        hint: &Hint,
        action: Action,
        span: Span,
    ) -> Result<CellOperand, Box<Value>> {
        let value = self.operand(operand, hint);
        self.as_cell(value, operand, action, span)
    }

    pub(super) fn as_cell(
        &mut self,
        value: Value,
        operand: &Expr,
        action: Action,
        span: Span,
    ) -> Result<CellOperand, Box<Value>> {
        let Value { expr, ty, .. } = value;
        match ty.ty {
            Type::Cell(cell) if cell.owning && matches!(action, Action::Read | Action::Write) => {
                self.fail(Failure::Owned { operand, action, span })
            }
            Type::Cell(cell) if !cell.owning && action == Action::Swap => self.fail(Failure::NotOwning(operand)),
            Type::Cell(cell) => {
                return Ok(CellOperand {
                    expr: Box::new(expr),
                    cell,
                    reached: ty.qual.vars,
                    subject: subject(operand),
                });
            }
            Type::Nothing => return Err(Box::new(Value::unreachable(vec![expr], span))),
            other => self.fail(Failure::NotACell { operand, ty: &other, action, span }),
        }
        Err(Box::new(Value::error(span)))
    }

    pub(super) fn touch(&mut self, operand: &CellOperand, action: Action, span: Span) {
        let origin = Origin::new(action, span, operand.subject.clone());
        if action != Action::Free {
            let effect = if action == Action::Read { Effect::reading } else { Effect::using };
            self.use_cells(&effect(operand.reached.clone()), &origin);
        }
        if matches!(action, Action::Free | Action::Take | Action::Move | Action::SwapIn) {
            self.kill_cells(&operand.reached, &origin);
        }
    }

    pub(super) fn content_of(&mut self, operand: &CellOperand) -> QType {
        self.env.at_self(operand.cell.this, &operand.reached, &operand.cell.read)
    }

    pub(super) fn t_ref(
        &mut self,
        content: Option<&Content>,
        init: &Expr,
        arena: Option<&Qual>,
        hint: &Hint,
        span: Span,
    ) -> Value {
        if content.is_some() {
            return self.new_cell(content, init, arena, hint, span);
        }
        let (assumed, mark) = (self.contents.assumed.get(&span).cloned(), self.env.cx.mark());
        let cell = self.new_cell(assumed.as_ref(), init, arena, hint, span);
        self.note_unwritten(&cell.ty.ty, span, mark);
        cell
    }

    fn new_cell(
        &mut self,
        content: Option<&Content>,
        init: &Expr,
        arena: Option<&Qual>,
        hint: &Hint,
        span: Span,
    ) -> Value {
        let written = content.map(|content| self.reading(None, |reader| reader.cell_type_in(arena, content)));
        let owning = match &written {
            Some(Type::Cell(cell)) => cell.owning,
            _ => matches!(init.kind, ExprKind::Move(_)),
        };
        match (written, hint.ty()) {
            (written, _) if owning => self.t_owner(written, init, hint, span),
            (Some(Type::Cell(cell)), _) => self.ref_of_written_type(cell, init, span),
            (_, Some(Type::Cell(cell))) if !cell.owning => self.ref_of_inferred_type(Some(cell), init, arena, span),
            _ => self.ref_of_inferred_type(None, init, arena, span),
        }
    }

    fn ref_of_written_type(&mut self, cell: Rc<Node<Cell>>, init: &Expr, span: Span) -> Value {
        if let Some(write) = &cell.split
            && self.env.subsume(write, &cell.read).is_err()
        {
            let types_fit = self.env.s_bound(&write.ty, &cell.read.ty).is_ok();
            self.fail(Failure::UnreadableWrites { write, read: &cell.read, types_fit, span });
        }
        let content = self.env.at_self(cell.this, &VarSet::default(), &cell.read);
        let value = self.expect(init, &content, Site::Content(None));
        Value::new(typed::ExprKind::NewRef(Box::new(value.expr)), Type::Cell(cell).at(Qual::fresh()), span)
    }

    /// The content has the type that the context wants to write, if the value fits that, and else the value's own.
    fn ref_of_inferred_type(&mut self, wanted: Option<&Cell>, init: &Expr, arena: Option<&Qual>, span: Span) -> Value {
        let none = VarSet::default();
        let hint = wanted.map_or(Hint::None, |cell| Hint::of(&self.env.at_self(cell.this, &none, &cell.read).ty));
        let mut value = self.expr(init, &hint);
        let wanted = wanted.filter(|cell| !cell.write().ty.has_unknown());
        let wanted = wanted.and_then(|cell| {
            let content = self.env.cx.covariant_in(cell.this, cell.write());
            let initial = self.env.at_self(cell.this, &none, &content);
            self.env.subsume(&value.ty, &initial).ok().map(|_| (cell.this, content))
        });
        if wanted.is_none() && value.ty.any_qual(|qual| qual.fresh) {
            self.fail(Failure::FreshInCell { ty: &value.ty.ty, span: tail_span(init) });
            value.ty = Type::Error.untracked();
        }
        let (this, read) = wanted.unwrap_or_else(|| {
            let content =
                self.env.inferred.with_placeholders(&value.ty.ty.with_reads_as_uses(), span).at(value.ty.qual.clone());
            let content = self.natural_content(content);
            (None, if let Some(arena) = arena { self.with_room_for(arena, content) } else { content })
        });
        let kind = typed::ExprKind::NewRef(Box::new(value.coerce(read.clone()).expr));
        Value::new(kind, Type::from(Cell { this, owning: false, read, split: None }).at(Qual::fresh()), span)
    }

    /// A cell made from one `T` can store any `T`, as `Ref[T]` can.
    fn natural_content(&mut self, value: QType) -> QType {
        let value = self.env.open(value, &Label::default());
        match &value.ty {
            Type::Tuple(tuple) if value.ty.is_tracked() => {
                tuple.with_parts(tuple.parts.iter().map(|part| self.natural_content(part.clone())).collect())
            }
            Type::Var(var) if self.env.cx.covers(&self.env.cx.mention(*var), &value.qual.vars) => {
                value.ty.clone().at(self.env.cx.mention(*var))
            }
            _ => value,
        }
    }

    fn t_owner(&mut self, written: Option<Type>, init: &Expr, hint: &Hint, span: Span) -> Value {
        let (source, explicit) =
            if let ExprKind::Move(source) = &init.kind { (&**source, true) } else { (init, false) };
        let mark = self.env.cx.mark();
        let content = written.as_ref().or(hint.ty()).map(|owner| self.owned_type(owner));
        let hint = content.as_ref().map_or(Hint::None, |content| Hint::of(&content.ty));
        let operand = match self.cell_operand(source, &hint, Action::Move, span) {
            Ok(operand) => operand,
            Err(value) => return *value,
        };
        if !explicit && !self.env.cx.outside(operand.reached.clone(), mark).is_empty() {
            self.fail(Failure::OwnedWithoutMove(init));
        }
        self.touch(&operand, Action::Move, init.span);
        let ty = match written.zip(content) {
            Some((written, content)) => {
                self.check_owned(&operand, &content, init.span);
                written
            }
            None => Cell { this: None, owning: true, read: self.moved(&operand), split: None }.into(),
        };
        Value::new(typed::ExprKind::NewOwner(operand.expr), ty.at(Qual::fresh()), span)
    }

    /// What a new owner of this type starts with. Nothing can reach the owner yet.
    fn owned_type(&mut self, owner: &Type) -> QType {
        let Type::Cell(cell) = owner else { return Type::Unknown.untracked() };
        self.env.at_self(cell.this, &VarSet::default(), &cell.read)
    }

    /// An owner takes the cell itself, so it cannot take a view of one.
    fn check_owned(&mut self, operand: &CellOperand, content: &QType, span: Span) {
        let moved = self.moved(operand);
        let fit = self.env.subsume(&moved, content).and_then(|_| {
            let same = moved.ty.same_shape(&content.ty) || moved.ty.has_error() || content.ty.has_error();
            same.then_some(()).ok_or(Mismatch::Shape)
        });
        if let Err(why) = fit {
            self.fail(Failure::Mismatch { why: &why, found: &moved, expected: content, site: &Site::Owned, span });
        }
    }

    pub(super) fn t_deref(&mut self, cell: &Expr, span: Span) -> Value {
        self.read(cell, Action::Read, typed::ExprKind::Deref, span)
    }

    pub(super) fn t_take(&mut self, cell: &Expr, span: Span) -> Value {
        self.read(cell, Action::Take, typed::ExprKind::Take, span)
    }

    fn read(
        &mut self,
        cell: &Expr,
        action: Action,
        node: fn(Box<typed::Expr>) -> typed::ExprKind,
        span: Span,
    ) -> Value {
        let operand = match self.cell_operand(cell, &Hint::None, action, span) {
            Ok(operand) => operand,
            Err(value) => return *value,
        };
        self.touch(&operand, action, span);
        let content = self.content_of(&operand);
        Value::new(node(operand.expr), content, span)
    }

    pub(super) fn t_assgn(&mut self, target: &Expr, value: &Expr, span: Span) -> Value {
        let place = self.operand(target, &Hint::None);
        if is_rust_place(&place) {
            return self.t_rust_assign(place, target, value, span);
        }
        let operand = match self.as_cell(place, target, Action::Write, span) {
            Ok(operand) => operand,
            Err(failed) => {
                self.expr(value, &Hint::Type(Type::Error));
                return *failed;
            }
        };
        let value = self.stored(target, &operand, value, Written::Content);
        self.touch(&operand, Action::Write, span);
        Value::new(typed::ExprKind::Assign(operand.expr, Box::new(value.expr)), Type::Unit.untracked(), span)
    }

    /// Checks a value that goes into the cell `target`.
    pub(super) fn stored(&mut self, target: &Expr, operand: &CellOperand, value: &Expr, part: Written) -> Value {
        match (&target.kind, operand.cell.is_cyclic()) {
            (_, false) => self.stored_at(operand, &VarSet::default(), value, part),
            _ if self.is_one_cyclic_cell(&operand.reached) => self.stored_at(operand, &operand.reached, value, part),
            // The name may stand for several cells. Under a new, opaque qualifier it stands for the one it is.
            (ExprKind::Name(name), true) => {
                let outer = self.names.meaning(name);
                let cell = if let Meaning::Value(own) = &outer { own.ty.clone() } else { Type::Error };
                let itself = self.env.declare(Label::of(name), Role::Param, cell.clone().at(operand.reached.clone()));
                self.names.define(name, Meaning::Value(cell.at(self.env.cx.mention(itself))));
                let value = self.stored_at(operand, &self.env.cx.mention(itself), value, part);
                self.names.define(name, outer);
                value
            }
            _ => self.stored_at(operand, &VarSet::default(), value, part),
        }
    }

    fn stored_at(&mut self, operand: &CellOperand, itself: &VarSet, value: &Expr, part: Written) -> Value {
        let upper = if itself.is_empty() { &operand.reached } else { itself };
        let content = operand.cell.write_between(&mut self.env.cx, itself, upper);
        let content = if part == Written::Element { self.element_of(content) } else { content };
        let (checked, errors) = (self.expr(value, &Hint::of(&content.ty)), self.errors.count);
        let stored = checked.ty.clone();
        let checked = self.t_sub(checked, &content, Site::Content(operand.subject.clone()), tail_span(value));
        if self.errors.count > errors || stored.ty.has_error() {
            self.propose_content(
                &operand.cell,
                if part == Written::Element { builtin(Prelude::List, vec![stored]) } else { stored },
            );
        }
        checked
    }

    /// Whether `reached` is exactly one fresh cyclic cell, through aliases at most.
    fn is_one_cyclic_cell(&self, reached: &VarSet) -> bool {
        let mut reached = reached;
        while let [only] = reached.as_slice()
            && self.env.cx[*only].role == Role::Val
        {
            let var = &self.env.cx[*only];
            if var.qual.fresh {
                return var.qual.is_only_fresh()
                    && !var.label.is_many
                    && matches!(&var.ty, Type::Cell(cell) if cell.is_cyclic());
            }
            reached = &var.qual.vars;
        }
        false
    }

    pub(super) fn t_free(&mut self, cell: &Expr, span: Span) -> Value {
        let value = self.operand(cell, &Hint::None);
        if matches!(value.ty.ty, Type::Arena) {
            return self.t_free_arena(value, cell, span);
        }
        let operand = match self.as_cell(value, cell, Action::Free, span) {
            Ok(operand) => operand,
            Err(value) => return *value,
        };
        self.touch(&operand, Action::Free, span);
        Value::new(typed::ExprKind::Free(operand.expr), Type::Unit.untracked(), span)
    }

    pub(super) fn t_move(&mut self, cell: &Expr, hint: &Hint, span: Span) -> Value {
        let value = self.operand(cell, hint);
        if has_cells_to_move(&value.ty.ty) {
            return self.t_move_parts(value, cell, span);
        }
        match self.as_cell(value, cell, Action::Move, span) {
            Ok(operand) => self.move_cell(operand, span),
            Err(value) => *value,
        }
    }

    pub(super) fn move_cell(&mut self, operand: CellOperand, span: Span) -> Value {
        self.touch(&operand, Action::Move, span);
        let moved = self.moved(&operand);
        Value::new(typed::ExprKind::Move(operand.expr), moved, span)
    }

    /// Content that reached the cell still reaches the old, dead one.
    fn moved(&mut self, operand: &CellOperand) -> QType {
        let cell = &operand.cell;
        let Some(this) = cell.this else { return Type::Cell(cell.clone()).at(Qual::fresh()) };
        let mut both = operand.reached.clone();
        both.insert(this);
        let write = cell.write_between(&mut self.env.cx, &VarSet::of(this), &both);
        let read = self.env.at_self(Some(this), &both, &cell.read);
        let split = (!write.same(&read)).then_some(write);
        let moved = Cell { this: Some(this), owning: cell.owning, read, split };
        Type::from(moved).at(Qual::fresh())
    }

    /// The argument is moved in, so it must be alive, and must not be the holder.
    pub(super) fn t_swap(&mut self, holder: &Expr, incoming: &Expr, span: Span) -> Value {
        let owner = self.cell_operand(holder, &Hint::None, Action::Swap, span);
        let content = match &owner {
            Ok(owner) => owner.cell.write_between(&mut self.env.cx, &VarSet::default(), &owner.reached),
            Err(_) => Type::Unknown.untracked(),
        };
        let (owner, cell) = match (owner, self.cell_operand(incoming, &Hint::of(&content.ty), Action::SwapIn, span)) {
            (Ok(owner), Ok(cell)) => (owner, cell),
            (Ok(owner), Err(failed)) if matches!(failed.ty.ty, Type::Nothing) => {
                return Value::unreachable(vec![*owner.expr, failed.expr], span);
            }
            (Err(failed), _) | (_, Err(failed)) => return *failed,
        };
        self.check_owned(&cell, &content, incoming.span);
        self.touch(&owner, Action::Swap, span);
        self.touch(&cell, Action::SwapIn, span);
        let outgoing = self.content_of(&owner);
        Value::new(typed::ExprKind::Swap(owner.expr, cell.expr), outgoing, span)
    }
}
