//! The methods of lists, and loops over them. They look at a list where it is, if nobody can tell that from a copy.

use super::cells::CellAt;
use super::lowering::Lowering;
use super::value::{Place, Value};
use crate::plan::{Layout, Node, Op, Step};
use crate::span::Span;
use crate::syntax::ast::{ListMethod, Prelude};
use crate::typed::{DataKind, Expr, ExprKind, Shape, Use};

impl<'a> Lowering<'a> {
    pub(super) fn list_call(&mut self, method: ListMethod, at: Span, operands: &'a [Expr]) -> Value {
        let (receiver, arguments, mut steps) = (&operands[0], &operands[1..], Vec::new());
        if method.writes() {
            let cell = self.cell(receiver, &mut steps);
            let arguments = self.list_arguments(arguments, &mut steps);
            return self.change_list(method, at, cell, arguments).after(steps);
        }
        let (list, index) = match &receiver.shape {
            Shape::Cell(shape) => {
                let cell = self.cell(receiver, &mut steps);
                let index = self.list_arguments(arguments, &mut steps).pop();
                (self.list_in(cell, &shape.read, &mut steps), index)
            }
            // A cell cannot be read while other code runs.
            _ if is_read(receiver) && arguments.iter().all(|it| !it.contains(&may_write)) => {
                let index = self.list_arguments(arguments, &mut steps).pop();
                (self.looked_at(receiver, &mut steps), index)
            }
            _ => (self.data_at(receiver, &mut steps), self.list_arguments(arguments, &mut steps).pop()),
        };
        let value = match index {
            Some(index) => {
                let element = &list.layout.parts()[0];
                let copy = self.copier_of(element, Self::copy);
                Value::new(Op::GetAt.of([list.reference(), index.node, copy]), optional(element))
            }
            None if method == ListMethod::Len => Value::new(Op::Length.of([list.reference()]), Layout::Int),
            None => Value::new(Op::IsEmpty.of([list.reference()]), Layout::Bool),
        };
        value.after(steps)
    }

    fn list_arguments(&mut self, arguments: &'a [Expr], steps: &mut Vec<Step>) -> Vec<Value> {
        let argument = |argument: &'a Expr| {
            let value = self.expr(argument);
            self.temporary(value, steps).moved()
        };
        arguments.iter().map(argument).collect()
    }

    fn list_in(&mut self, cell: CellAt, shape: &Shape, steps: &mut Vec<Step>) -> Place {
        if matches!(cell.content, Layout::List(_)) {
            return self.read(cell, steps);
        }
        let copy = self.content_of(cell, shape, steps);
        let copy = self.generalize(copy, shape);
        self.temporary(copy, steps)
    }

    fn change_list(&mut self, method: ListMethod, at: Span, cell: CellAt, mut arguments: Vec<Value>) -> Value {
        let Layout::List(element) = &cell.content else {
            return self.change_uniform_list(method, at, &cell, arguments);
        };
        let stored = arguments.pop_if(|_| method.takes_element()).map(|value| self.convert(value, element));
        let operands = arguments.into_iter().chain(stored).map(|value| value.node).chain([cell.reference]).collect();
        match method {
            ListMethod::Pop => Value::new(Node::Runtime(Op::Pop, operands), optional(element)),
            ListMethod::Remove => Value::new(Node::Checked(Op::RemoveAt, at, operands), (**element).clone()),
            ListMethod::Set => Value::unit(Node::Checked(Op::SetAt, at, operands)),
            ListMethod::Push => Value::unit(Node::Runtime(Op::Push, operands)),
            _ => Value::unit(Node::Runtime(Op::Clear, operands)),
        }
    }

    /// The list spends the operation in a typed cell of its own.
    fn change_uniform_list(&mut self, method: ListMethod, at: Span, cell: &CellAt, arguments: Vec<Value>) -> Value {
        let (list, mut steps) = (Layout::List(Layout::Any.into()), Vec::new());
        let exchange = |this: &mut Self, list: Node| {
            Op::ReplaceAny.of([Op::BoxList.of([list, this.run()]), cell.reference.clone(), this.run()])
        };
        let taken = Op::UnboxList.of([exchange(self, Op::NewList.of([Node::Array(Vec::new())]))]);
        let own = self.temporary(Value::new(Op::NewCell.of([taken]), Layout::cell(list)), &mut steps);
        let result = self.change_list(method, at, CellAt::new(own.clone()), arguments);
        let result = self.temporary(result, &mut steps);
        steps.push(Step::Do(Op::Drop.of([exchange(self, Op::Take.of([own.reference()]))])));
        result.moved().after(steps)
    }

    /// What a `for` over a list iterates.
    pub(super) fn elements(&mut self, source: &'a Expr, body: &'a Expr, steps: &mut Vec<Step>) -> Node {
        let general = self.general(&source.shape);
        let element = &general.parts()[0];
        if let Some(place) = source.place().filter(|place| place.how == Use::Copy)
            && let list = self.locate(place.name, &place.path)
            && list.layout == general
        {
            return Op::CopyEach.of([list.reference(), self.copier_of(element, Self::copy)]);
        }
        if let ExprKind::Deref(cell) = &source.kind
            && self.only_grows_lists(body)
        {
            let cell = self.cell(cell, steps);
            if cell.content == general {
                return Op::WalkList.of([cell.reference, self.copier_of(element, Self::copy)]);
            }
            let mut inner = Vec::new();
            let copy = self.content_of(cell, &source.shape, &mut inner).after(inner);
            return self.convert(copy, &general).node;
        }
        self.expr(source).node
    }
}

fn optional(content: &Layout) -> Layout {
    Layout::Enum(DataKind::Prelude(Prelude::Option), [content.clone(), Layout::Unit].into())
}

/// Whether it is the content of a cell that has a name, or a part of that.
pub fn is_read(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Deref(cell) => cell.uncoerced().place().is_some(),
        ExprKind::Field(whole, _) => is_read(whole),
        _ => false,
    }
}

fn may_write(expr: &Expr) -> bool {
    use ExprKind::{Binary, Deref, Field, ListCall, Literal, Name, Unary};
    match expr.kind {
        ListCall(method, ..) => method.writes(),
        _ => !matches!(expr.kind, Literal(_) | Name(..) | Field(..) | Unary(..) | Binary(..) | Deref(_)),
    }
}
