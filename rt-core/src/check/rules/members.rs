//! What is read from data without a `match`: the fields of a struct, and `?`. Rust's are spelt alike.

use super::checker::Checker;
use super::effects::subject;
use super::failure::{DataFault, Failure};
use super::value::{Hint, Value};
use crate::check::types::{Label, QType, Type};
use crate::span::Span;
use crate::syntax::ast::{Arm, Constructor, Expr, ExprKind, ListMethod, Name, Pattern, Prelude};
use crate::typed::{self, DataKind};
use std::ops::Range;

/// Whether its fields and methods are the snippet's, and not Rust's. `method` is `None` for a field.
pub fn has_own_member(ty: &Type, method: Option<&Name>) -> bool {
    let holder = if let Type::Cell(cell) = ty { &cell.read.ty } else { ty };
    let is_list_method = holder.is_list() && method.is_some_and(|name| ListMethod::named(&name.text).is_some());
    is_list_method || holder.data().is_some() && !holder.is_data() || matches!(holder, Type::Arena)
}

impl Checker {
    /// These parts of a struct or an enum, counted over all its variants. They are aliases, and never fresh.
    pub(super) fn parts_of(&mut self, value: &QType, parts: Range<usize>) -> Vec<QType> {
        let opened = value.ty.this().map(|_| self.env.open(value.clone(), &Label::default()));
        let components = opened.as_ref().unwrap_or(value).ty.components();
        let parts = match value.ty.data().and_then(|data| data.recursion) {
            Some(index) => self.reading(None, |reader| reader.unfold(index, components, parts)),
            None => components[parts].to_vec(),
        };
        parts.into_iter().map(|part| self.env.inferred.settled(part)).collect()
    }

    /// `base` is opened.
    pub(super) fn t_own_field(&mut self, base: Value, written: &Expr, name: &Name, span: Span) -> Value {
        let Some(data) = base.ty.ty.data().filter(|data| data.kind == DataKind::Struct).cloned() else {
            self.fail(Failure::Data(
                DataFault::NoMember { ty: &base.ty.ty, owner: written, name: &name.text },
                name.span,
            ));
            return Value::error(span);
        };
        let Some(index) = data.field(&name.text) else {
            self.fail(Failure::Data(DataFault::NoField(&data, &name.text), name.span));
            return Value::error(span);
        };
        let ty = self.parts_of(&base.ty, index..index + 1).remove(0);
        let field = Value::new(typed::ExprKind::Field(Box::new(base.expr), index), ty, span);
        let declared = data.recursion.map(|it| self.names.unfoldings[it].parts[index].ty.shape());
        if declared.is_none_or(|declared| declared == field.expr.shape) {
            return field;
        }
        // It is not laid out as its type here says, so it cannot be used where it is.
        let block = typed::Block { stmts: Vec::new(), tail: Box::new(field.expr), releases: Vec::new() };
        Value::new(typed::ExprKind::Block(block), field.ty, span)
    }

    /// `operands` are the receiver, whose value is opened, and the arguments.
    pub(super) fn t_own_method(
        &mut self,
        receiver: Value,
        name: &Name,
        operands: &[Expr],
        hint: &Hint,
        span: Span,
    ) -> Value {
        let (written, arguments) = (&operands[0], &operands[1..]);
        let holder = if let Type::Cell(cell) = &receiver.ty.ty { &cell.read.ty } else { &receiver.ty.ty };
        if let Some(method) = ListMethod::named(&name.text).filter(|_| holder.is_list()) {
            return self.t_list_call(receiver, method, name, operands, span);
        }
        let function = self.t_own_field(receiver, written, name, written.span.to(name.span));
        let callee = subject(written).map_or(name.text.clone(), |owner| format!("{owner}.{}", name.text).into());
        self.apply(function, arguments, Some(callee), hint, span)
    }

    /// `match (value) { Ok(it) => it, Err(error) => return Err(error) }`, and likewise for an `Option`.
    pub(super) fn t_own_try(&mut self, value: Value, prelude: Prelude, span: Span) -> Value {
        let at = Span { first: span.last, ..span };
        let arm = |(index, variant): (usize, &crate::syntax::ast::Variant)| {
            let constructor =
                Constructor::Builtin(*variant, Name { text: variant.name().into(), ..Name::made_up(at, None) });
            let names: Vec<Name> = (0..variant.arity()).map(|_| self.names.made_up(at)).collect();
            let mut parts: Vec<Expr> =
                names.iter().map(|name| Expr { kind: ExprKind::Name(name.clone()), span: at }).collect();
            let body = if index == 0 {
                parts.remove(0)
            } else {
                let passed_on = Expr { kind: ExprKind::Construct(constructor.clone(), parts), span: at };
                Expr { kind: ExprKind::Return(Some(Box::new(passed_on))), span }
            };
            Arm {
                pattern: Pattern::Data(constructor, names.into_iter().map(Pattern::Name).collect(), at),
                guard: None,
                body,
            }
        };
        let arms: Vec<Arm> = prelude.variants().iter().enumerate().map(arm).collect();
        self.match_value(value, &arms, span)
    }
}
