//! t-app, t-tapp and their fresh forms, along a whole chain such as `f[T](a)(b)`.

use super::borrowing::may_borrow;
use super::checker::Checker;
use super::effects::subject;
use super::failure::{Callee, Failure, Site};
use super::foreign::{holds_rust, is_splice};
use super::looks::tail_span;
use super::value::{Hint, Value};
use crate::check::relations::Application;
use crate::check::types::{Action, Function, Label, Origin, QType, Type};
use crate::check::written::Meaning;
use crate::span::Span;
use crate::syntax::ast::{self, Expr, ExprKind};
use crate::typed;

pub enum Step<'a> {
    Call(Vec<Argument<'a>>),
    Instantiate(&'a [ast::QType]),
}

pub struct Argument<'a> {
    pub expr: &'a Expr,
    /// Set if inferring type arguments has checked it already. It is opened.
    pub value: Option<Value>,
}

/// What all the steps of a chain have in common.
struct Chain<'a> {
    callee: Callee,
    hint: &'a Hint,
}

impl Checker {
    pub(super) fn t_calls(&mut self, expr: &Expr, hint: &Hint) -> Value {
        let (head, mut steps) = flatten(expr);
        if let (ExprKind::Name(name), Some((Step::Call(arguments), _))) = (&head.kind, steps.first())
            && let (Meaning::Probe(_), [argument]) = (self.names.meaning(name), &arguments[..])
        {
            self.probed_by_call(name, argument.expr);
            return Value::error(expr.span);
        }
        let chain = Chain { callee: subject(head), hint };
        let mut value = self.expr(head, &Hint::None);
        if is_splice(head) && matches!(steps[0].0, Step::Call(_)) {
            value = self.as_rust(head, value);
        }
        let mut next = 0;
        while next < steps.len() && self.env.spend() {
            value = self.step(value, &mut steps[next..], &chain);
            value.ty = self.env.within_limits(value.ty, expr.span);
            if let (ExprKind::Foreign(ast::Foreign::Path(_, Some(made)), _), 0) = (&head.kind, next) {
                self.env.inferred.guess(&value.ty.ty, made);
            }
            next += 1;
        }
        value
    }

    /// A call of a function that has been checked.
    pub(super) fn apply(
        &mut self,
        function: Value,
        arguments: &[Expr],
        callee: Callee,
        hint: &Hint,
        span: Span,
    ) -> Value {
        let arguments = arguments.iter().map(|expr| Argument { expr, value: None }).collect();
        self.step(function, &mut [(Step::Call(arguments), span)], &Chain { callee, hint })
    }

    /// Takes the first of `steps`. The others may tell its type arguments.
    fn step(&mut self, function: Value, steps: &mut [(Step, Span)], chain: &Chain) -> Value {
        let Chain { callee, hint, .. } = chain;
        let function = self.apply_omitted(function, steps, callee, hint);
        let ((step, span), rest) = steps.split_first_mut().expect("a step is left");
        let span = *span;
        match (function.ty.ty.clone(), step) {
            (Type::Function(ty), Step::Call(arguments)) if !ty.generic && ty.params.len() == arguments.len() => {
                self.t_app(function, &ty, std::mem::take(arguments), chain, span)
            }
            (Type::Function(ty), Step::Instantiate(written)) if ty.generic && ty.params.len() == written.len() => {
                let given: Vec<QType> = written.iter().map(|written| self.annotation(written)).collect();
                let spans: Vec<Span> = written.iter().map(|written| written.span).collect();
                let arguments = self.infer_type_arguments(&ty, &function.ty.qual.vars, Some(given), rest, hint);
                self.t_tapp(function, &ty, arguments, Some(&spans), callee, span)
            }
            (ty, Step::Call(arguments)) if holds_rust(&ty) => {
                let arguments: Vec<&Expr> = arguments.iter().map(|argument| argument.expr).collect();
                self.t_rust_call(function, callee, &arguments, span)
            }
            (ty, step) => self.misapplied(function, &ty, step, callee, span),
        }
    }

    fn misapplied(&mut self, function: Value, ty: &Type, step: &Step, callee: &Callee, span: Span) -> Value {
        let (given, of_types) = match step {
            Step::Call(arguments) => (arguments.len(), false),
            Step::Instantiate(written) => (written.len(), true),
        };
        let diverges = matches!(ty, Type::Nothing);
        if !diverges {
            self.fail(Failure::BadCall { callee, ty, given, of_types, span });
        }
        if let Step::Call(arguments) = step {
            for argument in arguments.iter().filter(|argument| argument.value.is_none()) {
                self.expr(argument.expr, &Hint::Type(Type::Error));
            }
        }
        if diverges { Value::unreachable(vec![function.expr], span) } else { Value::error(span) }
    }

    fn t_app(&mut self, function: Value, ty: &Function, arguments: Vec<Argument>, chain: &Chain, span: Span) -> Value {
        let callee = &chain.callee;
        let mut application = Application::new(ty, &function.ty.qual.vars);
        let exprs: Vec<&Expr> = arguments.iter().map(|argument| argument.expr).collect();
        let (mut passed, mut reached, mut waiting) = (Vec::with_capacity(arguments.len()), Vec::new(), Vec::new());
        for (index, Argument { expr, value }) in arguments.into_iter().enumerate() {
            let param = &ty.params[index];
            let expected = application.subst.contravariant(&mut self.env.cx, &param.ty);
            let (value, borrowing) = match value {
                Some(value) => (value, None),
                None if may_borrow(expr, &expected.ty) => self.borrowing_argument(expr, &expected.ty),
                None => (self.argument(expr, &Hint::of(&expected.ty)), None),
            };
            waiting.extend(borrowing.map(|borrowing| (index, borrowing)));
            let mut value = self.instantiate_for(value, &expected.ty);
            if value.ty.any_qual(|qual| qual.fresh) {
                value.ty = self.env.open(value.ty, &Label::hidden(expr.span));
            }
            reached.extend(self.passed_on(&function.expr, &value.ty));
            if let Err(why) = self.env.pass(&mut application, index, &value.ty) {
                let Label { text, is_generic, .. } = self.env.cx[param.binder.var].label.clone();
                let site = Site::Argument { callee: callee.clone(), param: text, is_generic };
                self.fail(Failure::Mismatch {
                    why: &why,
                    found: &value.ty,
                    expected: &expected,
                    site: &site,
                    span: tail_span(expr),
                });
            }
            passed.push(value.coerce(expected).expr);
        }
        if let Err(clash) = self.env.check_separation(&application) {
            self.fail(Failure::Overlap { clash: &clash, callee, arguments: &exprs, span: exprs[clash.index].span });
        }
        let result = self.finish_application(application, callee, span);
        for (index, borrowing) in waiting {
            passed[index] = self.after_call(borrowing);
        }
        Value::new(typed::ExprKind::Call(Box::new(function.expr), passed, reached), result, span)
    }

    /// A fresh argument is a hidden `val`, which lasts to the end of the chain.
    pub(super) fn argument(&mut self, expr: &Expr, hint: &Hint) -> Value {
        let mut value = self.expr(expr, hint);
        value.ty = self.env.open(value.ty, &Label::hidden(expr.span));
        value
    }

    /// `spans` are those of the arguments, if they were written.
    pub(super) fn t_tapp(
        &mut self,
        function: Value,
        ty: &Function,
        arguments: Vec<QType>,
        spans: Option<&[Span]>,
        callee: &Callee,
        span: Span,
    ) -> Value {
        let mut application = Application::new(ty, &function.ty.qual.vars);
        let span_of = |index: usize| spans.map_or(span, |spans| spans[index]);
        for (index, argument) in arguments.iter().enumerate() {
            self.env.log.observe(&argument.qual.vars);
            let bound = application.subst.qtype(&mut self.env.cx, &ty.params[index].ty);
            if let Err(why) = self.env.pass(&mut application, index, argument) {
                let param = self.env.cx[ty.params[index].binder.var].label.text.clone();
                self.fail(Failure::Mismatch {
                    why: &why,
                    found: argument,
                    expected: &bound,
                    site: &Site::Bound(param),
                    span: span_of(index),
                });
            }
        }
        if let Err(clash) = self.env.check_separation(&application) {
            self.fail(Failure::Overlap { clash: &clash, callee, arguments: &[], span: span_of(clash.index) });
        }
        let result = self.finish_application(application, callee, span);
        let shapes = arguments.iter().map(|argument| argument.ty.shape()).collect();
        Value::new(typed::ExprKind::Instantiate(Box::new(function.expr), shapes), result, span)
    }

    fn finish_application(&mut self, mut application: Application, callee: &Callee, span: Span) -> QType {
        let Function { effect, result, .. } = application.function;
        if !effect.uses.is_empty() || !effect.kills.is_empty() {
            self.perform(&application.subst.effect(effect), &Origin::new(Action::Call, span, callee.clone()));
        }
        let result = application.subst.qtype(&mut self.env.cx, result);
        self.env.log.observe(&result.qual.vars);
        result
    }
}

/// The head of a chain, and its steps in order, each with the span up to its end.
fn flatten(mut expr: &Expr) -> (&Expr, Vec<(Step<'_>, Span)>) {
    let mut steps = Vec::new();
    loop {
        let (inner, step) = match &expr.kind {
            ExprKind::Call(inner, arguments) => {
                (inner, Step::Call(arguments.iter().map(|expr| Argument { expr, value: None }).collect()))
            }
            ExprKind::Instantiate(inner, arguments) => (inner, Step::Instantiate(arguments)),
            _ => break,
        };
        steps.push((step, expr.span));
        expr = inner;
    }
    steps.reverse();
    (expr, steps)
}
