//! Where a Rust value meets a type that may be its own. The checker lets it pass, and rustc decides.

use super::checker::Checker;
use super::value::Value;
use crate::check::types::{QType, Type};
use crate::syntax::ast::{Literal, Pattern, Prelude, RustType};
use crate::typed::{self, Form, Shape};

impl Checker {
    /// Gives the value the expected type, if rustc may find that it has it. Where that is `Unit`, the result of a Rust
    /// operation is dropped.
    pub(super) fn convert(&mut self, value: Value, expected: &Type) -> Value {
        let span = value.expr.span;
        if value.ty.ty.data().is_some() && !expected.is_rust() {
            return value;
        }
        let value = if expected.is_rust() && value.ty.ty.is_data() { self.for_rust(value) } else { value };
        let expected =
            &if value.ty.ty.is_rust() { self.env.inferred.with_placeholders(expected, span) } else { expected.clone() };
        let term = match (&value.expr.kind, expected) {
            (_, Type::Unit) if value.open.is_some() => node(Form::Discard, vec![value.into_term()], span),
            (_, Type::Unit) => return value,
            _ if !expected.is_data() || expected.has_error() || value.ty.ty.same(expected) => return value,
            (typed::ExprKind::Literal(literal), Type::Rust(rust)) if may_have_type(literal, rust) => {
                node(Form::Literal(literal.clone()), Vec::new(), span)
            }
            (_, Type::Rust(rust)) if rust.is_mutable_reference() && is_inferred_place(&value) => {
                let forms = [Form::InPlace, Form::Deref, Form::Borrow { is_mutable: true }];
                forms.into_iter().fold(value.expr, |operand, form| node(form, vec![operand], span))
            }
            _ if may_agree(&value.ty.ty, expected) => value.into_term(),
            _ => return value,
        };
        from_rust(term, expected.clone())
    }

    /// Data as Rust gets it. Any other value stays as it is.
    pub(super) fn for_rust(&mut self, value: Value) -> Value {
        let Some(shape) = self.public_shape(&value.ty.ty).filter(|shape| *shape != value.ty.ty.shape()) else {
            return value;
        };
        let (ty, span) = (if value.ty.ty.is_data() { value.ty } else { Type::Inferred.untracked() }, value.expr.span);
        Value { expr: typed::Expr { kind: typed::ExprKind::Coerce(Box::new(value.expr)), shape, span }, ty, open: None }
    }

    /// A struct has the names of its fields there, and rustc infers what an absent variant holds. `None` if it is not
    /// made of data and structs.
    pub(super) fn public_shape(&mut self, ty: &Type) -> Option<Shape> {
        let Type::Tuple(tuple) = ty else { return ty.is_data().then(|| ty.shape()) };
        let mut part = |part: &QType| match (&part.ty, ty.prelude()) {
            (Type::Nothing, Some(_)) => Some(self.env.inferred.spare().shape()),
            _ => self.public_shape(&part.ty),
        };
        let mut parts: Vec<Shape> = tuple.parts.iter().map(&mut part).collect::<Option<_>>()?;
        match (&tuple.data, ty.shape()) {
            (None, _) => Some(Shape::Tuple(parts.into())),
            (Some(data), Shape::Tuple(_)) => Some(Shape::Record(data.clone(), parts.into())),
            (_, Shape::List(_)) => Some(Shape::List(parts.remove(0).into())),
            (Some(data), Shape::Enum(kind, _)) if data.is_builtin() => {
                parts.resize(data.variants.len(), Shape::Unit);
                Some(Shape::Enum(kind, parts.into()))
            }
            _ => None,
        }
    }

    /// The same value, whose loans end with it.
    pub(super) fn closed(&self, value: Value) -> Value {
        Value { open: None, ..value }
    }

    /// A Rust value that a pattern takes apart is a tuple of Rust values.
    pub(super) fn unpacked(&mut self, pattern: &Pattern, value: Value) -> Value {
        if !opens_rust(pattern, &value.ty.ty) {
            return value;
        }
        let (ty, span) = (self.type_of_pattern(pattern, &value.ty.ty), value.expr.span);
        let term = typed::Expr { shape: ty.shape(), ..node(Form::Unpack, vec![value.into_term()], span) };
        from_rust(term, ty)
    }

    fn type_of_pattern(&mut self, pattern: &Pattern, whole: &Type) -> Type {
        match (pattern, whole) {
            (Pattern::Tuple(patterns, _), _) => {
                let part =
                    |index: usize| if let Type::Tuple(it) = whole { &it.parts[index].ty } else { &Type::Unknown };
                let parts =
                    patterns.iter().enumerate().map(|(index, it)| self.type_of_pattern(it, part(index)).untracked());
                QType::tuple(parts.collect()).ty
            }
            (Pattern::Name(name), Type::Unknown) => self.env.inferred.of(name.span),
            (Pattern::Wildcard(span), Type::Unknown) => self.env.inferred.of(*span),
            _ => whole.clone(),
        }
    }
}

impl Value {
    /// As a part of a Rust expression.
    pub(super) fn into_term(self) -> typed::Expr {
        match self.expr.kind {
            typed::ExprKind::FromRust(term) if self.open.is_some() => *term,
            _ => self.expr,
        }
    }
}

pub fn node(form: Form, operands: Vec<typed::Expr>, span: crate::span::Span) -> typed::Expr {
    typed::Expr { kind: typed::ExprKind::Foreign(form, operands), shape: typed::Shape::Unit, span }
}

pub fn from_rust(term: typed::Expr, ty: Type) -> Value {
    let span = term.span;
    Value::new(typed::ExprKind::FromRust(Box::new(term)), ty.untracked(), span)
}

/// Its own type cannot show that it is a `&mut`, to be borrowed again and not copied.
fn is_inferred_place(value: &Value) -> bool {
    value.ty.ty.number().is_some() && value.expr.uncoerced().place().is_some()
}

/// Whether the pattern fits the data as far as that is known, and takes a Rust value in it apart.
fn opens_rust(pattern: &Pattern, ty: &Type) -> bool {
    fn search(pattern: &Pattern, ty: &Type) -> Option<bool> {
        match (pattern, ty) {
            (Pattern::Tuple(patterns, _), Type::Tuple(tuple))
                if tuple.data.is_none() && patterns.len() == tuple.parts.len() =>
            {
                patterns.iter().zip(&tuple.parts).try_fold(false, |any, (it, part)| Some(any | search(it, &part.ty)?))
            }
            (Pattern::Tuple(..), Type::Rust(_)) => Some(true),
            (Pattern::Tuple(..), _) => None,
            _ => Some(false),
        }
    }
    search(pattern, ty) == Some(true) && ty.is_data()
}

fn may_have_type(literal: &Literal, rust: &RustType) -> bool {
    rust.number().is_some()
        || match literal {
            Literal::Int(_) => rust.is_integer(),
            Literal::Str(_) => rust.without_lifetimes() == "&str",
            Literal::Unit | Literal::Bool(_) => false,
        }
}

pub fn may_agree(actual: &Type, expected: &Type) -> bool {
    match (actual, expected) {
        _ if !actual.is_data() || actual.has_error() => false,
        _ if actual.same(expected) || actual.number().is_some() || expected.number().is_some() => true,
        (Type::Tuple(actual), Type::Tuple(expected)) if actual.is_like(expected) => {
            actual.parts.iter().zip(&expected.parts).all(|(actual, expected)| may_agree(&actual.ty, &expected.ty))
        }
        (Type::Rust(actual), Type::Rust(expected)) => actual.without_lifetimes() == expected.without_lifetimes(),
        (Type::Rust(text), Type::Str) if text.without_lifetimes() == "&str" => true,
        (Type::Rust(rust), own) | (own, Type::Rust(rust)) if own.data().is_some() => {
            own.prelude().is_some_and(|it| rust.text.contains(if it == Prelude::List { "Vec" } else { it.name() }))
        }
        (Type::Rust(rust), own) | (own, Type::Rust(rust)) => {
            matches!((own, &*rust.text), (Type::Int, "i64") | (Type::Bool, "bool") | (Type::Str, "String"))
        }
        _ => false,
    }
}
