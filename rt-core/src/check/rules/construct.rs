//! Values of structs, enums and lists. A declared constructor is checked as a call of a generic function.

use super::checker::Checker;
use super::failure::{DataFault, Failure};
use super::looks::{is_all_rust, tail_span};
use super::value::{Hint, Value};
use crate::check::types::{QType, Type, VarSet};
use crate::check::written::{Definition, Meaning};
use crate::span::Span;
use crate::syntax::ast::{Constructor, Expr, Name, Prelude, Variant};
use crate::typed::{self, Data, DataKind, Form};
use std::rc::Rc;

/// What a constructor makes, or what a pattern looks for.
pub struct Chosen {
    pub data: Rc<Data>,
    /// `None` if it is built in.
    pub definition: Option<Rc<Definition>>,
    pub variant: usize,
    /// For each part that is written, its place in the declaration.
    pub order: Vec<usize>,
}

impl Checker {
    pub(super) fn t_construct(&mut self, constructor: &Constructor, parts: &[Expr], hint: &Hint, span: Span) -> Value {
        if let Constructor::List = constructor {
            return self.t_list(parts, hint, span);
        }
        match (self.chosen(constructor, parts.len(), span), constructor) {
            (Some(_), Constructor::Builtin(variant, name)) => self.t_builtin_variant(*variant, name, parts, hint, span),
            (Some(chosen), _) => self.t_declared(&chosen, parts, hint, span),
            (None, _) => {
                parts.iter().for_each(|part| _ = self.expr(part, &Hint::Type(Type::Error)));
                Value::error(span)
            }
        }
    }

    /// `None` after an error.
    pub(super) fn chosen(&mut self, constructor: &Constructor, given: usize, span: Span) -> Option<Chosen> {
        let declared =
            |(definition, variant): (Rc<Definition>, usize)| (definition.data.clone(), Some(definition), variant);
        let (data, definition, variant) = match constructor {
            Constructor::Builtin(variant, _) => (Data::builtin(variant.of()), None, variant.index()),
            Constructor::Variant(name) => self.definition_of(name).map(declared)?,
            Constructor::Struct { name, .. } => self.definition_of(name).map(declared)?,
            Constructor::List => unreachable!("a list has no variants"),
        };
        let order = match constructor {
            Constructor::Struct { fields, has_rest, .. } => self.order_of(&data, fields, *has_rest, span)?,
            _ if data.variants[variant].parts.len() == given => (0..given).collect(),
            _ => {
                self.fail(Failure::Data(DataFault::PartCount { variant: &data.variants[variant], given }, span));
                return None;
            }
        };
        Some(Chosen { data, definition, variant, order })
    }

    fn definition_of(&mut self, name: &Name) -> Option<(Rc<Definition>, usize)> {
        match self.names.meaning(name) {
            Meaning::Variant(definition, index) => return Some((definition, index)),
            Meaning::Data(definition) if definition.data.kind == DataKind::Struct => return Some((definition, 0)),
            Meaning::Undeclared => self.names.incomplete = true,
            Meaning::Type(ty) if ty.ty.has_error() => {}
            _ => self.fail(Failure::Data(DataFault::NotAStruct(&name.text), name.span)),
        }
        None
    }

    fn order_of(&mut self, data: &Data, fields: &[Name], has_rest: bool, span: Span) -> Option<Vec<usize>> {
        let (mut order, mut is_given) = (Vec::new(), vec![false; data.fields.len()]);
        for field in fields {
            let Some(index) = data.field(&field.text) else {
                self.fail(Failure::Data(DataFault::NoField(data, &field.text), field.span));
                return None;
            };
            // Name resolution has reported a field that stands twice.
            self.names.incomplete |= std::mem::replace(&mut is_given[index], true);
            order.push(index);
        }
        match is_given.iter().position(|is_given| !is_given).filter(|_| !has_rest) {
            Some(missing) => self.fail(Failure::Data(DataFault::MissingField(data, missing), span)),
            None => return (order.len() <= data.fields.len()).then_some(order),
        }
        None
    }

    fn t_declared(&mut self, chosen: &Chosen, parts: &[Expr], hint: &Hint, span: Span) -> Value {
        let Chosen { data, definition, variant, order } = chosen;
        let definition = definition.as_ref().expect("it is declared");
        let ty = self.reading(None, |reader| reader.constructor(definition, *variant, order));
        let function = Value { ty: ty.untracked(), ..Value::unit(span) };
        let mut value = self.apply(function, parts, Some(data.variants[*variant].name.clone()), hint, span);
        let typed::ExprKind::Call(_, arguments, _) = value.expr.take().kind else { return Value::error(span) };
        let (stmts, parts) = self.in_declared_order(arguments.into_iter().map(without_loans).collect(), order);
        let kind = if data.is_flat_struct() {
            typed::ExprKind::Tuple(parts)
        } else {
            typed::ExprKind::Variant(*variant, parts)
        };
        let whole = Value::new(kind, value.ty, span);
        if stmts.is_empty() {
            return whole;
        }
        let block = typed::Block { stmts, tail: Box::new(whole.expr), releases: Vec::new() };
        Value::new(typed::ExprKind::Block(block), whole.ty, span)
    }

    /// Fields are evaluated as they are written, so those in another order get names first.
    fn in_declared_order(&mut self, parts: Vec<typed::Expr>, order: &[usize]) -> (Vec<typed::Stmt>, Vec<typed::Expr>) {
        if order.is_sorted() {
            return (Vec::new(), parts);
        }
        let name = |(part, index): (typed::Expr, &usize)| {
            let (shape, span) = (part.shape.clone(), part.span);
            let id = self.names.made_up(span).binding.expect("it has been made with one");
            let mention = typed::Expr { kind: typed::ExprKind::Name(id, typed::Use::Copy), shape: shape.clone(), span };
            (
                typed::Stmt::Val(typed::Pattern::Name(typed::Local { id, text: Rc::default(), span, shape }), part),
                (*index, mention),
            )
        };
        let (stmts, mut mentions): (Vec<_>, Vec<_>) = parts.into_iter().zip(order).map(name).unzip();
        mentions.sort_by_key(|(index, _)| *index);
        (stmts, mentions.into_iter().map(|(_, mention)| mention).collect())
    }

    /// It is Rust's where a Rust value is expected, or where only Rust code can tell what it holds.
    fn t_builtin_variant(&mut self, variant: Variant, name: &Name, parts: &[Expr], hint: &Hint, span: Span) -> Value {
        let inner = self.hint_for_argument(hint, variant.of(), variant.index());
        if hint.ty().is_some_and(Type::is_rust) || inner.ty().is_none() && parts.iter().any(is_all_rust) {
            let constructor = self.operation(Form::Variant(name.clone()), Vec::new(), name.span);
            return if let [part] = parts { self.t_rust_call(constructor, &None, &[part], span) } else { constructor };
        }
        let (mut arguments, mut exprs) = (vec![Type::Nothing.untracked(); variant.of().arity()], Vec::new());
        for Value { expr, ty, .. } in parts.iter().map(|part| self.expr(part, &inner)) {
            arguments[variant.index()] = ty;
            exprs.push(expr);
        }
        Value::new(typed::ExprKind::Variant(variant.index(), exprs), builtin(variant.of(), arguments), span)
    }

    /// The elements meet as the branches of an `if` do.
    fn t_list(&mut self, elements: &[Expr], hint: &Hint, span: Span) -> Value {
        let (mut hint, mut ty) = (self.hint_for_argument(hint, Prelude::List, 0), Type::Nothing.untracked());
        let mut values = Vec::with_capacity(elements.len());
        for element in elements {
            let value = self.expr(element, &hint);
            ty = self.common_type(&ty, &value.ty, &hint).unwrap_or_else(|| {
                self.fail(Failure::Data(
                    DataFault::Elements { found: &value.ty.ty, other: &ty.ty },
                    tail_span(element),
                ));
                Type::Error.untracked()
            });
            if hint.ty().is_none() && !matches!(ty.ty, Type::Nothing) {
                hint = Hint::of(&ty.ty);
            }
            values.push(value);
        }
        let elements = values.into_iter().map(|value| value.coerce(ty.clone()).expr).collect();
        Value::new(typed::ExprKind::List(elements), builtin(Prelude::List, vec![ty]), span)
    }

    fn hint_for_argument(&mut self, hint: &Hint, prelude: Prelude, index: usize) -> Hint {
        let argument = match hint.ty() {
            Some(Type::Error) => Type::Error,
            Some(ty) if ty.prelude() == Some(prelude) && index < prelude.arity() => {
                self.env.at_self(ty.this(), &VarSet::default(), &ty.components()[index]).ty
            }
            _ => Type::Unknown,
        };
        if matches!(argument, Type::Nothing) { Hint::None } else { Hint::of(&argument) }
    }
}

pub fn builtin(prelude: Prelude, arguments: Vec<QType>) -> QType {
    QType::labelled(Some(Data::builtin(prelude)), arguments)
}

/// A part outlives its constructor, so its loans must end before that.
fn without_loans(mut argument: typed::Expr) -> typed::Expr {
    if let typed::ExprKind::Foreign(Form::Argument, term) = &mut argument.kind {
        argument.kind = typed::ExprKind::FromRust(Box::new(term.remove(0)));
    }
    argument
}
