//! Operations on `Str`, which look at a string where it is. Nobody can tell that from a copy.

use super::cells::CellAt;
use super::lowering::Lowering;
use super::value::Value;
use crate::plan::{Layout, Node, Op, Step};
use crate::span::Span;
use crate::syntax::ast::{BinaryOp, BindingId, Literal};
use crate::typed::{Expr, ExprKind};

impl<'a> Lowering<'a> {
    pub(super) fn concat(&mut self, left: &'a Expr, right: &'a Expr) -> Value {
        let (left, mut steps) = (self.expr(left), Vec::new());
        let left = self.temporary(left, &mut steps).node;
        let right = self.borrowed_text(right, &mut steps);
        Value::new(Op::Concat.of([left, right]).after(steps), Layout::Str)
    }

    pub(super) fn compare_texts(&mut self, operator: BinaryOp, at: Span, left: &'a Expr, right: &'a Expr) -> Value {
        let mut steps = Vec::new();
        let operands = if only_reads(right) {
            [self.borrowed_text(left, &mut steps), self.borrowed_text(right, &mut steps)]
        } else if read_cell(left).is_some() && self.is_quiet(right) {
            let right = self.borrowed_text(right, &mut steps);
            [self.borrowed_text(left, &mut steps), right]
        } else {
            [self.owned_text(left, &mut steps), self.borrowed_text(right, &mut steps)]
        };
        Value::new(Node::Binary(operator, at, Box::new(operands)).after(steps), Layout::Bool)
    }

    /// A `&str`. Until the block of these steps ends, nothing may move or change the string.
    pub(super) fn borrowed_text(&mut self, text: &'a Expr, steps: &mut Vec<Step>) -> Node {
        if let Some(place) = text.place().map(|place| self.locate(place.name, &place.path))
            && place.layout == Layout::Str
        {
            return Op::AsStr.of([place.reference()]);
        }
        if let ExprKind::Deref(cell) = &text.kind
            && let Some(cell) = self.in_place(cell).map(CellAt::new).filter(|cell| cell.content == Layout::Str)
        {
            return Op::AsStr.of([self.read(cell, steps).reference()]);
        }
        self.owned_text(text, steps)
    }

    /// A `&str` that nothing can change.
    fn owned_text(&mut self, text: &'a Expr, steps: &mut Vec<Step>) -> Node {
        if let ExprKind::Literal(literal @ Literal::Str(_)) = &text.kind {
            return Node::Literal(literal.clone());
        }
        let text = self.expr(text);
        Op::AsStr.of([self.temporary(text, steps).reference()])
    }

    /// The `a, b, ...` of `cell := !cell + a + b + ...`, if they cannot change the cell.
    pub(super) fn appended(&self, cell: &Expr, content: &'a Expr) -> Option<Vec<&'a Expr>> {
        let (mut start, mut suffixes) = (content, Vec::new());
        while let ExprKind::Binary(BinaryOp::Add, _, left, right) = &start.kind {
            suffixes.push(&**right);
            start = left;
        }
        suffixes.reverse();
        let is_same_cell = read_cell(start).is_some_and(|read| Some(read) == named_cell(cell));
        (is_same_cell && !suffixes.is_empty() && suffixes.iter().all(|suffix| self.is_quiet(suffix)))
            .then_some(suffixes)
    }

    pub(super) fn append(&mut self, cell: &CellAt, suffixes: &[&'a Expr], mut steps: Vec<Step>) -> Value {
        let suffixes: Vec<Node> = suffixes.iter().map(|suffix| self.owned_text(suffix, &mut steps)).collect();
        steps.extend(suffixes.into_iter().map(|suffix| Step::Do(Op::Append.of([suffix, cell.reference.clone()]))));
        Value::unit(Node::UNIT.after(steps))
    }
}

fn only_reads(text: &Expr) -> bool {
    match &text.kind {
        ExprKind::Literal(_) => true,
        ExprKind::Deref(cell) => cell.uncoerced().place().is_some(),
        _ => text.place().is_some(),
    }
}

fn read_cell(text: &Expr) -> Option<BindingId> {
    if let ExprKind::Deref(cell) = &text.kind { named_cell(cell) } else { None }
}

/// A name of a cell keeps it to the end of its block, which a name of a tuple or of a type variable need not.
fn named_cell(cell: &Expr) -> Option<BindingId> {
    let cell = cell.uncoerced();
    if let ExprKind::Name(name, _) = cell.kind { cell.shape.is_cell().then_some(name) } else { None }
}
