//! The methods of a list, and of a cell that holds one.

use super::cells::Written;
use super::checker::Checker;
use super::construct::builtin;
use super::failure::{DataFault, Failure, Site};
use super::value::{Hint, Value};
use crate::check::types::{Action, QType, Type, VarSet};
use crate::span::Span;
use crate::syntax::ast::{Expr, ListMethod, Name, Prelude};
use crate::typed;

impl Checker {
    /// `operands` are the receiver, whose value is opened, and the arguments.
    pub(super) fn t_list_call(
        &mut self,
        receiver: Value,
        method: ListMethod,
        name: &Name,
        operands: &[Expr],
        span: Span,
    ) -> Value {
        let (written, arguments) = (&operands[0], &operands[1..]);
        if let Some(fault) = misuse(&receiver.ty.ty, method, &name.text, arguments.len()) {
            self.fail(Failure::Data(fault, name.span));
            arguments.iter().for_each(|argument| _ = self.expr(argument, &Hint::Type(Type::Error)));
            return Value::error(span);
        }
        let (mut list, mut exprs) = (receiver.ty.clone(), Vec::new());
        let index = arguments.first().filter(|_| method.takes_index());
        exprs.extend(index.map(|index| self.expect(index, &Type::Int.untracked(), Site::Index).expr));
        if list.ty.is_list() {
            exprs.insert(0, receiver.expr);
        } else {
            let action = if method.writes() { Action::Write } else { Action::Read };
            let cell = match self.as_cell(receiver, written, action, span) {
                Ok(cell) => cell,
                Err(failed) => return *failed,
            };
            let element = arguments.last().filter(|_| method.takes_element());
            exprs.extend(element.map(|element| self.stored(written, &cell, element, Written::Element).expr));
            self.touch(&cell, action, span);
            list = self.content_of(&cell);
            exprs.insert(0, *cell.expr);
        }
        let element = self.element_of(list);
        let ty = match method {
            ListMethod::Len => Type::Int.untracked(),
            ListMethod::IsEmpty => Type::Bool.untracked(),
            ListMethod::Get | ListMethod::Pop => builtin(Prelude::Option, vec![element]),
            ListMethod::Remove => element,
            ListMethod::Push | ListMethod::Set | ListMethod::Clear => Type::Unit.untracked(),
        };
        Value::new(typed::ExprKind::ListCall(method, name.span, exprs), ty, span)
    }

    /// Of a list whose qualifier has only names.
    pub(super) fn element_of(&mut self, list: QType) -> QType {
        let shared: &VarSet = &list.qual.vars;
        let element = list.ty.components().first().map(|element| self.env.at_self(list.ty.this(), shared, element));
        self.env.inferred.settled(element.unwrap_or(Type::Error.untracked()))
    }
}

fn misuse<'a>(receiver: &Type, method: ListMethod, name: &'a str, given: usize) -> Option<DataFault<'a>> {
    match receiver {
        _ if given != method.arity() => Some(DataFault::ArgumentCount { method: name, wanted: method.arity(), given }),
        _ if !method.writes() => None,
        Type::Cell(cell) if cell.write().ty.is_list() => None,
        Type::Cell(_) => Some(DataFault::ReadOnlyList(name)),
        _ => Some(DataFault::ListWithoutCell(name)),
    }
}
