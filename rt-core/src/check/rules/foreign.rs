//! Rust's methods, fields, calls and casts. Their operands follow the rules; their types are left to rustc.

use super::checker::Checker;
use super::conversion::{from_rust, node};
use super::failure::{Callee, Failure};
use super::loans::{Mode, Part};
use super::looks::is_own_choice;
use super::members::has_own_member;
use super::value::{Hint, Loans, Value};
use crate::check::types::Type;
use crate::span::Span;
use crate::syntax::ast::{self, Constructor, Expr, ExprKind, Foreign, Literal, Name, Prelude, RustForm};
use crate::typed::{self, Form};

impl Checker {
    pub(super) fn t_foreign(&mut self, form: &Foreign, operands: &[Expr], hint: &Hint, span: Span) -> Value {
        let (written, operands) = (operands, Vec::from_iter(operands));
        match form {
            Foreign::Literal(code, Some(ty)) if hint.ty().and_then(Type::number).is_none() => {
                let is_other_float = |hint: &&Type| matches!(hint, Type::Rust(it) if it.is_float() && ty.is_float());
                let ty = hint.ty().filter(is_other_float).cloned().unwrap_or(Type::Rust(ty.clone()));
                from_rust(node(Form::Tokens(*code), Vec::new(), span), ty)
            }
            Foreign::Literal(code, _) | Foreign::Path(code, _) => self.operation(Form::Tokens(*code), Vec::new(), span),
            Foreign::Variant(name) => self.operation(Form::Variant(name.clone()), Vec::new(), span),
            Foreign::Field(name) => {
                let base = self.rust_operand(operands[0], Mode::Shared);
                if has_own_member(&base.ty.ty, None) {
                    return self.t_own_field(base, operands[0], name, span);
                }
                self.t_place(Form::Field(name.clone()), operands[0], base, span)
            }
            Foreign::Method(name, types) => {
                let receiver = self.rust_operand(operands[0], Mode::Mutable);
                if has_own_member(&receiver.ty.ty, Some(name)) {
                    return self.t_own_method(receiver, name, written, hint, span);
                }
                let receiver = self.checked_part(receiver, operands[0], Mode::Mutable);
                self.with_arguments(Form::Method(name.clone(), *types), vec![receiver], &operands[1..], span)
            }
            Foreign::Borrow { is_mutable } => self.t_borrow(*is_mutable, operands[0], hint, span),
            Foreign::Deref => self.t_star(operands[0], span),
            Foreign::Cast(ty) => self.t_cast(operands[0], ty, span),
            Foreign::Try => self.t_try(operands[0], span),
        }
    }

    /// Rust's `?` also converts the error, so it serves wherever it can.
    fn t_try(&mut self, operand: &Expr, span: Span) -> Value {
        let may_be_own = matches!(operand.kind, ExprKind::Construct(..)) || is_own_choice(operand);
        let value = match may_be_own && !self.returns_to_rust() {
            true => self.operand(operand, &Hint::None),
            false => self.rust_operand(operand, Mode::Value),
        };
        if let Some(prelude @ (Prelude::Option | Prelude::Result)) = value.ty.ty.prelude()
            && !(value.ty.ty.is_data() && self.returns_to_rust())
        {
            return self.t_own_try(value, prelude, span);
        }
        let part = self.checked_part(value, operand, Mode::Value);
        let value = self.operation(Form::Try, vec![part], span);
        self.may_return(Span { first: span.last, ..span });
        value
    }

    /// An operation that takes all its operands by value.
    pub(super) fn t_operation(&mut self, form: Form, operands: &[&Expr], span: Span) -> Value {
        self.with_arguments(form, Vec::new(), operands, span)
    }

    fn with_arguments(&mut self, form: Form, mut parts: Vec<Part>, arguments: &[&Expr], span: Span) -> Value {
        parts.extend(arguments.iter().map(|argument| self.rust_part(argument, Mode::Value)));
        self.operation(form, parts, span)
    }

    pub(super) fn t_rust_call(&mut self, function: Value, callee: &Callee, arguments: &[&Expr], span: Span) -> Value {
        let name = Name { text: callee.clone().unwrap_or_default(), ..Name::made_up(function.expr.span, None) };
        let function = self.named_part(function, name, Mode::Mutable);
        self.with_arguments(Form::Call, vec![function], arguments, span)
    }

    /// Rust evaluates the value first, which the back end sees to it that nobody can tell.
    pub(super) fn t_rust_assign(&mut self, place: Value, target: &Expr, value: &Expr, span: Span) -> Value {
        let place = self.part(place, target, Mode::Mutable);
        let assignment = self.with_arguments(Form::Assign, vec![place], &[value], span);
        self.convert(assignment, &Type::Unit)
    }

    /// A read of a field, or of what a reference points at. It stays open to become a place in a larger expression.
    pub(super) fn t_place(&mut self, projection: Form, written: &Expr, base: Value, span: Span) -> Value {
        let mut place = self.part(base, written, Mode::Shared);
        place.expr = node(projection, vec![place.expr], span);
        let pending = place.loans.pending.clone();
        let mut value = self.operation(Form::Copy, vec![place], span);
        value.open.iter_mut().for_each(|loans| loans.pending = pending.clone());
        value
    }

    fn t_star(&mut self, operand: &Expr, span: Span) -> Value {
        let reference = self.rust_operand(operand, Mode::Shared);
        if !is_rust(&reference)
            && !may_hold_reference(&reference.ty.ty)
            && !is_splice(operand)
            && !reference.ty.ty.has_error()
        {
            self.fail(Failure::StraySign { sign: '*', operand, span });
            return Value::error(span);
        }
        self.t_place(Form::Deref, operand, reference, span)
    }

    fn t_borrow(&mut self, is_mutable: bool, operand: &Expr, hint: &Hint, span: Span) -> Value {
        let mut place = self.rust_part(operand, if is_mutable { Mode::Mutable } else { Mode::Shared });
        let is_expected = matches!(hint.ty(), Some(Type::Rust(_) | Type::Error));
        if !is_expected && (place.loans.pending.is_some() || matches!(hint, Hint::Type(ty) if !ty.is_data())) {
            self.fail(Failure::StraySign { sign: '&', operand, span });
            return Value::error(span);
        }
        let pending = place.loans.pending.clone();
        place = self.lent_at_once(place);
        match place.is_faulty {
            true => Value::error(span),
            false => self.open_value(
                node(Form::Borrow { is_mutable }, vec![place.expr], span),
                Loans { pending, ..place.loans },
            ),
        }
    }

    fn t_cast(&mut self, operand: &Expr, written: &ast::QType, span: Span) -> Value {
        let value = self.expr(operand, &Hint::None);
        // A number is an `Int` here: nothing else would tell rustc its type.
        let value = if is_splice(operand) { self.as_rust(operand, value) } else { value };
        let value = self.named_part(value, Name::made_up(operand.span, None), Mode::Value);
        let (cast, ty) = (self.operation(Form::Cast, vec![value], span), self.annotation(written).ty);
        if !matches!(ty, Type::Int | Type::Rust(_)) {
            self.fail(Failure::BadCast { ty: &ty, span: written.span });
        }
        if cast.open.is_none() || !matches!(ty, Type::Int | Type::Rust(_)) {
            return Value::error(span);
        }
        from_rust(typed::Expr { shape: ty.shape(), ..cast.into_term() }, ty)
    }

    pub(super) fn rust_part(&mut self, operand: &Expr, mode: Mode) -> Part {
        let value = self.rust_operand(operand, mode);
        self.checked_part(value, operand, mode)
    }

    fn checked_part(&mut self, value: Value, operand: &Expr, mode: Mode) -> Part {
        // rustc could not tell the type of a number that has a method called on it.
        let is_number =
            matches!(operand.kind, ExprKind::Literal(Literal::Int(_)) | ExprKind::Foreign(Foreign::Literal(..), _));
        if mode == Mode::Mutable && is_number {
            return self.named_part(value, Name::made_up(operand.span, None), mode);
        }
        self.part(value, operand, mode)
    }

    /// Checks an operand of a Rust operation, whose literals are Rust's where they give its value.
    pub(super) fn rust_operand(&mut self, operand: &Expr, mode: Mode) -> Value {
        let is_argument = mode != Mode::Mutable;
        let hint = match &operand.kind {
            ExprKind::Tuple(parts) if mode == Mode::Value => {
                return self.t_operation(Form::Tuple, &parts.iter().collect::<Vec<_>>(), operand.span);
            }
            ExprKind::Lambda(params, body) => return self.t_rust_lambda(params, body, operand.span),
            ExprKind::Foreign(Foreign::Literal(..), _) | ExprKind::Unary(..) | ExprKind::Binary(..) if !is_argument => {
                Hint::None
            }
            // It may be a struct's or a list's.
            ExprKind::Foreign(Foreign::Field(_) | Foreign::Method(..) | Foreign::Try, _) => Hint::None,
            ExprKind::Construct(Constructor::Builtin(..), _) if is_argument => {
                Hint::Type(self.env.inferred.of(operand.span))
            }
            ExprKind::Foreign(..) | ExprKind::Unary(..) | ExprKind::Binary(..) | ExprKind::Rust(_) => {
                Hint::Type(self.env.inferred.of(operand.span))
            }
            ExprKind::If(..) | ExprKind::Match(..) | ExprKind::Block(_) if mode == Mode::Value => {
                Hint::Type(self.env.inferred.of(operand.span))
            }
            _ => Hint::None,
        };
        self.operand(operand, &hint)
    }

    /// Rust tells the types of the parameters that have none, and of the result.
    fn t_rust_lambda(&mut self, params: &[ast::Param], body: &Expr, span: Span) -> Value {
        let mut function = self.open_function(false);
        for ast::Param { name, ty } in params {
            let ty = match ty {
                Some(written) => self.reading(None, |reader| reader.parameter_type(written)),
                None => self.env.inferred.of(name.span).untracked(),
            };
            self.add_param(&mut function, name, &ty);
        }
        let result = self.env.inferred.of(span);
        let mut body = self.body(body, Hint::Type(result.clone()), None);
        if matches!(body.ty.ty, Type::Nothing) {
            body = body.coerce(result.untracked());
        }
        self.close_function(function, body, None, span)
    }

    /// A literal or a splice has no effect, so it can still be read as Rust's after it has been checked.
    pub(super) fn as_rust(&mut self, written: &Expr, value: Value) -> Value {
        let form = match &written.kind {
            ExprKind::Literal(literal) => Form::Literal(literal.clone()),
            ExprKind::Foreign(Foreign::Literal(code, _), _) => Form::Tokens(*code),
            ExprKind::Rust(block) if is_splice(written) => Form::Splice(block.code),
            _ => return value,
        };
        self.operation(form, Vec::new(), written.span)
    }
}

pub fn is_splice(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::Rust(block) if block.form == RustForm::Splice)
}

pub fn is_rust(value: &Value) -> bool {
    value.ty.ty.is_rust()
}

/// Whether it is a Rust value, or a cell of one.
pub fn holds_rust(ty: &Type) -> bool {
    ty.is_rust() || matches!(ty, Type::Cell(cell) if cell.read.ty.is_rust())
}

/// On any other cell, a `*` is a slip for `!`.
fn may_hold_reference(ty: &Type) -> bool {
    let Type::Cell(cell) = ty else { return false };
    matches!(&cell.read.ty, Type::Rust(content) if content.text.starts_with('&') || content.number().is_some())
}

/// Whether it is a field of a Rust value, or what a reference points at.
pub fn is_rust_place(value: &Value) -> bool {
    value.open.is_some()
        && matches!(&value.expr.kind, typed::ExprKind::FromRust(term) if matches!(term.form(), Some(Form::Copy)))
}
