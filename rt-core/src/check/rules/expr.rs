//! The dispatch over expressions, and the rules for names, constants and tuples.

use super::checker::{Checker, Jump};
use super::effects::subject;
use super::failure::{Failure, Site};
use super::foreign::{holds_rust, is_splice};
use super::looks::tail_span;
use super::value::{Hint, Value};
use crate::check::types::{Label, QType, Qual, Type};
use crate::check::written::Meaning;
use crate::span::Span;
use crate::syntax::ast::{self, Builtin, Expr, ExprKind, Literal, Name};
use crate::typed::{self, Form};

impl Checker {
    /// The hidden names that an expression gives to its fresh operands end with it.
    pub(super) fn expr(&mut self, expr: &Expr, hint: &Hint) -> Value {
        let outer = std::mem::replace(&mut self.env.at, expr.span);
        if !self.env.spend() {
            return Value::error(expr.span);
        }
        let (mark, known) = (self.env.cx.mark(), self.without_placeholder(hint));
        let hint = known.as_ref().unwrap_or(hint);
        let mut value = self.rule(expr, hint);
        value.ty = self.env.inferred.settled(value.ty);
        if value.ty.ty.is_tracked() && self.env.cx.mark() > mark {
            value.ty = self.env.within_limits(value.ty, expr.span);
            value.ty = self.leave_scope(value.ty, mark, expr.span).0;
        }
        value.ty = self.env.within_limits(value.ty, expr.span);
        if let Hint::Type(expected) = hint {
            value = self.instantiate_for(value, expected);
            value = self.convert(value, expected);
        }
        if value.ty.ty.has_error() || value.ty.ty.has_unknown() {
            self.errors.untyped.get_or_insert(expr.span);
        }
        self.env.log.observe(&value.ty.qual.vars);
        self.env.at = outer;
        value
    }

    /// A placeholder is filled by the first value that it is asked of.
    fn without_placeholder(&self, hint: &Hint) -> Option<Hint> {
        let known = self.env.inferred.resolved(hint.ty().filter(|ty| self.env.inferred.is_placeholder(ty))?);
        Some(if self.env.inferred.is_placeholder(&known) { Hint::None } else { Hint::Type(known) })
    }

    fn rule(&mut self, expr: &Expr, hint: &Hint) -> Value {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Literal(literal) => t_cst(literal, span),
            ExprKind::Name(name) => self.t_var(name, hint, span),
            ExprKind::Tuple(parts) => self.t_tuple(parts, hint, span),
            ExprKind::Field(tuple, index) => self.t_field(tuple, *index, span),
            ExprKind::Block(block) => self.t_block(block, hint, span),
            ExprKind::Ascribe(value, ty) => self.t_ascribe(value, ty),
            ExprKind::Unary(op, operand) => self.t_unary(*op, operand, hint, span),
            ExprKind::Binary(op, at, left, right) => self.t_binary(*op, *at, left, right, hint),
            ExprKind::If(condition, then, otherwise) => self.t_if(condition, then, otherwise.as_deref(), hint, span),
            ExprKind::Match(subject, arms) => self.t_match(subject, arms, hint, span),
            ExprKind::While(condition, body) => self.t_while(condition, body, span),
            ExprKind::For(each) => self.t_for(each, span),
            ExprKind::Break => self.t_loop_jump(Jump::Break, span),
            ExprKind::Continue => self.t_loop_jump(Jump::Continue, span),
            ExprKind::Return(value) => self.t_return(value.as_deref(), span),
            ExprKind::Lambda(params, body) => self.t_abs(params, body, hint, span),
            ExprKind::TypeLambda(params, body) => self.t_tabs(params, body, hint, span),
            ExprKind::Call(..) | ExprKind::Instantiate(..) => self.t_calls(expr, hint),
            ExprKind::NewRef(content, value) => self.t_ref(content.as_deref(), value, None, hint, span),
            ExprKind::NewArena => Value::new(typed::ExprKind::NewArena, Type::Arena.at(Qual::fresh()), span),
            ExprKind::InArena(cell, arena) => self.t_in_arena(cell, arena, hint, span),
            ExprKind::Construct(constructor, parts) => self.t_construct(constructor, parts, hint, span),
            ExprKind::Deref(cell) => self.t_deref(cell, span),
            ExprKind::Assign(cell, value) => self.t_assgn(cell, value, span),
            ExprKind::Move(cell) => self.t_move(cell, hint, span),
            ExprKind::Builtin(builtin, arguments) => self.t_builtin(*builtin, arguments, hint, span),
            ExprKind::Continuation(continuation) => self.t_continuation(continuation, hint, span),
            ExprKind::Rust(block) => self.t_rust(block, hint, span),
            ExprKind::Foreign(form, operands) => self.t_foreign(form, operands, hint, span),
            ExprKind::Reset(_) | ExprKind::Shift(..) | ExprKind::Error => self.already_reported(span),
        }
    }

    fn t_builtin(&mut self, builtin: Builtin, arguments: &[Expr], hint: &Hint, span: Span) -> Value {
        match (builtin, arguments) {
            (Builtin::Free, [cell]) => self.t_free(cell, span),
            (Builtin::Take, [cell]) => self.t_take(cell, span),
            (Builtin::Swap, [holder, cell]) => self.t_swap(holder, cell, span),
            (Builtin::Par, [first, second]) => self.t_par([first, second], hint, span),
            (Builtin::Print, [value]) => self.t_print(value, span),
            _ => self.already_reported(span),
        }
    }

    fn already_reported(&mut self, span: Span) -> Value {
        self.names.incomplete = true;
        Value::error(span)
    }

    /// Checks `expr` against a type, which may have holes.
    pub(super) fn expect(&mut self, expr: &Expr, expected: &QType, site: Site) -> Value {
        let value = self.expr(expr, &Hint::of(&expected.ty));
        self.t_sub(value, expected, site, tail_span(expr))
    }

    pub(super) fn t_sub(&mut self, value: Value, expected: &QType, site: Site, span: Span) -> Value {
        match self.env.subsume(&value.ty, expected) {
            Ok(fitted) => value.coerce(fitted),
            Err(why) => {
                self.fail(Failure::Mismatch { why: &why, found: &value.ty, expected, site: &site, span });
                Value { ty: expected.without_holes(), ..value }
            }
        }
    }

    /// An operand that is about to be taken apart: opened, and at the bound of its type if that is a parameter.
    pub(super) fn operand(&mut self, expr: &Expr, hint: &Hint) -> Value {
        let value = self.expr(expr, hint);
        self.expose(value)
    }

    pub(super) fn expose(&mut self, value: Value) -> Value {
        let mut value = self.promoted(value);
        value.ty = self.env.open(value.ty, &Label::hidden(value.expr.span));
        value
    }

    pub(super) fn promoted(&self, value: Value) -> Value {
        if !matches!(value.ty.ty, Type::Var(_)) {
            return value;
        }
        let bound = self.env.cx.promote(&value.ty.ty).clone().at(value.ty.qual.clone());
        value.coerce(bound)
    }

    pub(super) fn t_var(&mut self, name: &Name, hint: &Hint, span: Span) -> Value {
        match (self.names.meaning(name), name.binding) {
            (Meaning::Value(ty), Some(binding)) => {
                ty.qual.vars.newest().inspect(|var| self.env.cx[*var].last_mention = Some(span));
                Value::new(typed::ExprKind::Name(binding, typed::Use::Copy), ty, span)
            }
            (Meaning::Probe(_), _) => self.probed_as_value(name, hint, span),
            (Meaning::Qualifier(_) | Meaning::Variant(..), _) => {
                self.fail(Failure::NotAValue(name));
                Value::error(span)
            }
            _ => self.already_reported(span),
        }
    }

    fn t_tuple(&mut self, parts: &[Expr], hint: &Hint, span: Span) -> Value {
        let (mut exprs, mut types) = (Vec::new(), Vec::new());
        for (index, part) in parts.iter().enumerate() {
            let hint = self.hint_for_component(hint, index, parts.len()).unwrap_or(Hint::None);
            let Value { expr, ty, .. } = self.expr(part, &hint);
            exprs.push(expr);
            types.push(ty);
        }
        Value::new(typed::ExprKind::Tuple(exprs), QType::tuple(types), span)
    }

    pub(super) fn hint_for_component(&mut self, hint: &Hint, index: usize, count: usize) -> Option<Hint> {
        let tuple = hint.ty()?.as_tuple().filter(|tuple| tuple.parts.len() == count)?;
        let ty = self.env.at_self(tuple.this, &Default::default(), &tuple.parts[index]).ty;
        (!matches!(ty, Type::Unknown)).then_some(Hint::Type(ty))
    }

    fn t_field(&mut self, operand: &Expr, index: usize, span: Span) -> Value {
        let value = self.operand(operand, &Hint::None);
        match &value.ty.ty {
            ty if holds_rust(ty) || is_splice(operand) => self.t_place(Form::Index(index), operand, value, span),
            Type::Tuple(tuple) if tuple.data.is_none() && index < tuple.parts.len() => {
                Value::new(typed::ExprKind::Field(Box::new(value.expr), index), tuple.parts[index].clone(), span)
            }
            Type::Nothing => Value::unreachable(vec![value.expr], span),
            other => {
                self.fail(Failure::NoComponent { ty: other, index, span });
                Value::error(span)
            }
        }
    }

    fn t_ascribe(&mut self, value: &Expr, ty: &ast::QType) -> Value {
        let expected = self.annotation(ty);
        self.expect(value, &expected, Site::Annotation(subject(value)))
    }
}

fn t_cst(literal: &Literal, span: Span) -> Value {
    let ty = match literal {
        Literal::Unit => Type::Unit,
        Literal::Int(_) => Type::Int,
        Literal::Bool(_) => Type::Bool,
        Literal::Str(_) => Type::Str,
    };
    Value::new(typed::ExprKind::Literal(literal.clone()), ty.untracked(), span)
}
