//! Operations on cells. Each works on the layout that the cell really has, whatever type it is seen at.

use super::general::has_any;
use super::lowering::Lowering;
use super::value::{Place, Value};
use crate::plan::{Layout, Node, Op, Step};
use crate::span::Span;
use crate::syntax::ast::BinaryOp;
use crate::typed::{Expr, ExprKind, Shape};

/// A cell that is ready for an operation.
pub struct CellAt {
    pub reference: Node,
    /// `Any` exactly if the cell is uniform.
    pub content: Layout,
}

impl CellAt {
    pub fn new(cell: Place) -> CellAt {
        let cell = cell.target();
        CellAt { reference: cell.reference(), content: cell.layout.parts().first().cloned().unwrap_or(Layout::Any) }
    }

    pub fn is_uniform(&self) -> bool {
        self.content == Layout::Any
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn cell(&mut self, operand: &'a Expr, steps: &mut Vec<Step>) -> CellAt {
        CellAt::new(self.in_place(operand).unwrap_or_else(|| {
            let value = self.expr(operand);
            self.temporary(value, steps)
        }))
    }

    pub(super) fn new_ref(&mut self, content: &'a Expr) -> Value {
        let value = self.expr(content);
        let value = self.generalize(value, &content.shape);
        self.new_cell(value)
    }

    /// `content` is general, or a cell to own.
    fn new_cell(&mut self, content: Value) -> Value {
        if has_any(&content.layout) {
            let content = self.convert(content, &Layout::Any).node;
            return Value::new(Op::NewAnyCell.of([content, self.owner_of_cycles()]), Layout::Any);
        }
        Value::new(self.cell_around(content.node, &content.layout), Layout::cell(content.layout))
    }

    pub(super) fn new_owner(&mut self, cell: &'a Expr, owner: &Shape) -> Value {
        let owned = self.move_cell(cell);
        let layout = CellAt::new(Place::owned(Node::UNIT, self.general(owner))).content;
        let owned = self.convert(owned, &layout);
        self.new_cell(owned)
    }

    pub(super) fn deref(&mut self, cell: &'a Expr, result: &Shape) -> Value {
        let mut steps = Vec::new();
        let cell = self.cell(cell, &mut steps);
        self.content_of(cell, result, &mut steps).after(steps)
    }

    /// A copy, on its way to the shape `result`.
    pub(super) fn content_of(&mut self, cell: CellAt, result: &Shape, steps: &mut Vec<Step>) -> Value {
        let general = self.general(result);
        match (cell.is_uniform(), &general) {
            (true, Layout::Top) => Value::unit(Op::CheckAny.of([cell.reference])),
            (false, Layout::Top) => Value::unit(Op::Drop.of([Op::Read.of([cell.reference])])),
            (true, _) => Value::new(Op::GetAny.of([cell.reference, self.run()]), Layout::Any),
            _ if !cell.content.has_field(Layout::is_rust) => Value::new(Op::Get.of([cell.reference]), cell.content),
            // A copy that is hidden at once asks for no `Clone`.
            _ if general.has_field(|part| matches!(part, Layout::Top | Layout::Any)) => {
                let content = self.read(cell, steps);
                let copy = self.boxed_copy(&content);
                self.convert_by_routine(copy, &general)
            }
            _ => {
                let content = self.read(cell, steps);
                self.copy(&content)
            }
        }
    }

    /// Where the value of a read, or of a field of one, is until the block of these steps ends.
    pub(super) fn looked_at(&mut self, read: &'a Expr, steps: &mut Vec<Step>) -> Place {
        let general = self.general(&read.shape);
        let value = match &read.kind {
            ExprKind::Field(whole, index) => {
                let whole = self.looked_at(whole, steps);
                return self.part_of(&whole, *index);
            }
            ExprKind::Deref(cell) => match self.cell(cell, steps) {
                cell if cell.content == general && !cell.is_uniform() => return self.read(cell, steps),
                cell => self.content_of(cell, &read.shape, steps),
            },
            _ => unreachable!("it is a read"),
        };
        let value = self.refine(value, &read.shape);
        self.temporary(value, steps)
    }

    pub(super) fn same_cell(&mut self, one: &'a Expr, other: &'a Expr, at: Span) -> Value {
        let mut steps = Vec::new();
        let address = |cell: CellAt| if cell.is_uniform() { Op::AddressAny } else { Op::Address }.of([cell.reference]);
        let addresses = [one, other].map(|cell| self.cell(cell, &mut steps)).map(address);
        Value::new(Node::Binary(BinaryOp::Eq, at, Box::new(addresses)), Layout::Bool).after(steps)
    }

    /// The content of a typed cell, which cannot be changed until the block of these steps ends.
    pub(super) fn read(&mut self, cell: CellAt, steps: &mut Vec<Step>) -> Place {
        self.temporary(Value::new(Op::Read.of([cell.reference]), Layout::borrowed(cell.content)), steps).target()
    }

    pub(super) fn assign(&mut self, cell: &'a Expr, content: &'a Expr) -> Value {
        let mut steps = Vec::new();
        let at = self.cell(cell, &mut steps);
        if let Some(suffixes) = self.appended(cell, content).filter(|_| at.content == Layout::Str) {
            return self.append(&at, &suffixes, steps);
        }
        let content = self.expr(content);
        let node = match at.is_uniform() {
            true => self.replace(at, content).dropped(),
            false => Op::Set.of([self.convert(content, &at.content).node, at.reference]),
        };
        Value::unit(node.after(steps))
    }

    pub(super) fn swap(&mut self, owner: &'a Expr, cell: &'a Expr) -> Value {
        let mut steps = Vec::new();
        let owner = self.cell(owner, &mut steps);
        self.cycles.can_be_swapped |= owner.content.reaches(Layout::is_opaque);
        let moved = self.move_cell(cell);
        self.replace(owner, moved).after(steps)
    }

    fn replace(&mut self, cell: CellAt, content: Value) -> Value {
        let content = self.convert(content, &cell.content).node;
        let node = match cell.is_uniform() {
            true => Op::ReplaceAny.of([content, cell.reference, self.run()]),
            false => Op::Replace.of([content, cell.reference]),
        };
        Value::new(node, cell.content)
    }

    pub(super) fn take(&mut self, cell: &'a Expr) -> Value {
        let mut steps = Vec::new();
        let cell = self.cell(cell, &mut steps);
        let node = if cell.is_uniform() {
            Op::TakeAny.of([cell.reference, self.run()])
        } else {
            Op::Take.of([cell.reference])
        };
        Value::new(node, cell.content).after(steps)
    }

    pub(super) fn move_cell(&mut self, cell: &'a Expr) -> Value {
        let content = self.take(cell);
        self.new_cell(content)
    }

    pub(super) fn free(&mut self, cell: &'a Expr) -> Value {
        let mut steps = Vec::new();
        let cell = self.cell(cell, &mut steps);
        let operation = if cell.is_uniform() { Op::FreeAny } else { Op::Free };
        Value::unit(operation.of([cell.reference]).after(steps))
    }
}
