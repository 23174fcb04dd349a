//! Omitted type applications. Each happens where it would be written: after a call's callee, before its arguments.

use super::block::local;
use super::calls::Step;
use super::checker::{Checker, EarlyInstance};
use super::effects::subject;
use super::failure::{Callee, Failure};
use super::value::{Hint, Value};
use crate::check::types::{Action, Effect, Function, Label, Origin, QType, Subst, Type, VarSet};
use crate::check::written::Meaning;
use crate::span::Span;
use crate::syntax::ast::{Expr, ExprKind, Name, Param};
use crate::typed;

impl Checker {
    /// Reads a generic `g` as `{ val f = g; (x, y) => f(x, y) }`, so that each call infers its own type arguments.
    pub(super) fn instantiate_for(&mut self, value: Value, expected: &Type) -> Value {
        let (Type::Function(generic), Type::Function(wanted)) = (self.env.cx.promote(&value.ty.ty), expected) else {
            return value;
        };
        if !generic.generic || wanted.generic || wanted.params.iter().any(|param| param.ty.ty.has_unknown()) {
            return value;
        }
        let (start, span) = (self.start(), value.expr.span);
        let function = self.names.made_up(span);
        let names: Vec<Name> = wanted.params.iter().map(|_| self.names.made_up(span)).collect();
        let mention = |name: &Name| Expr { kind: ExprKind::Name(name.clone()), span };
        let call = ExprKind::Call(Box::new(mention(&function)), names.iter().map(mention).collect());
        let params = names.into_iter().map(|name| Param { name, ty: None }).collect();
        let lambda = Expr { kind: ExprKind::Lambda(params, Box::new(Expr { kind: call, span })), span };

        let binding = typed::Stmt::Val(typed::Pattern::Name(self.bind(&function, value.ty)), value.expr);
        let lambda = self.expr(&lambda, &Hint::of(expected));
        let (block, ty) = self.finish_block(vec![binding], lambda, start, span);
        Value::new(typed::ExprKind::Block(block), ty, span)
    }

    /// Exposes the function of the first of `steps`. If that is a call, applies the function to types until it is plain.
    pub(super) fn apply_omitted(
        &mut self,
        function: Value,
        steps: &mut [(Step, Span)],
        callee: &Callee,
        hint: &Hint,
    ) -> Value {
        let mut function = self.expose(function);
        let (Step::Call(arguments), span) = &steps[0] else { return function };
        let (head, span) = (function.expr.span, *span);
        // A call that the compiler made up borrows the span of one of its operands.
        let is_written = head != span && arguments.iter().all(|argument| argument.expr.span != span);
        let early = self.early_instances.iter().rposition(|early| (early.callee, early.call) == (head, span));
        let mut count = 0;
        while let Some(mut generic) = self.as_generic(&function.ty.ty).filter(|_| self.env.spend()) {
            if let Some(reached) = early.and_then(|index| self.early_instances[index].reached.get(count)) {
                generic.effect = Effect::default();
                generic.result.qual.fresh = false;
                generic.result.qual.vars.add(reached);
            }
            let arguments = self.infer_type_arguments(&generic, &function.ty.qual.vars, None, steps, hint);
            if early.is_some_and(|index| !self.early_instances[index].admits(&arguments)) {
                self.fail(Failure::TypesDependOnShift { callee, span });
            }
            let mut instance = self.t_tapp(function, &generic, arguments, None, callee, span);
            instance.ty = self.env.within_limits(instance.ty, span);
            function = self.expose(instance);
            count += 1;
        }
        if is_written && matches!(function.ty.ty, Type::Function(_)) {
            self.listing.omitted_applications.push((span, count));
        }
        let Some(index) = early else { return function };
        let name = self.early_instances[index].name.clone();
        self.early_instances[index].value = Some(function.expr);
        self.names.define(&name, Meaning::Value(function.ty));
        self.t_var(&name, &Hint::None, span)
    }

    /// The omitted type applications of a call that a `shift` interrupts. Their arguments are not known yet, but types
    /// are erased, so what they do is what they would do for `Nothing`. [`Self::fill_in_instances`] ends the statement.
    pub(super) fn instantiate_early(&mut self, callee: &Expr, call: Span) -> Option<typed::Stmt> {
        let attempt = self.attempt();
        let Value { expr, mut ty, .. } = self.operand(callee, &Hint::None);
        let mut reached = Vec::new();
        while let Some(generic) = self.as_generic(&ty.ty) {
            let mut subst = Subst::of_self(generic.this, &ty.qual.vars);
            generic.params.iter().for_each(|param| subst.bind_type(param.binder.var, Type::Nothing, VarSet::default()));
            self.perform(&subst.effect(&generic.effect), &Origin::new(Action::Call, call, subject(callee)));
            let result = subst.qtype(&mut self.env.cx, &generic.result);
            ty = self.env.open(result, &Label::hidden(callee.span));
            self.env.log.observe(&ty.qual.vars);
            reached.push(ty.qual.vars.clone());
        }
        if reached.is_empty() {
            self.discard(attempt);
            return None;
        }
        let name = self.names.made_up(call);
        let pattern = typed::Pattern::Name(local(&name, &ty.ty));
        self.early_instances.push(EarlyInstance { callee: expr.span, call, name, reached, resumed: None, value: None });
        Some(typed::Stmt::Val(pattern, expr))
    }

    /// Gives a block's early instances the type arguments that their calls have inferred since.
    pub(super) fn fill_in_instances(&mut self, stmts: &mut [typed::Stmt]) {
        for stmt in stmts.iter_mut().rev() {
            if let typed::Stmt::Val(typed::Pattern::Name(local), placeholder) = stmt
                && let Some(early) = self.early_instances.pop_if(|early| early.name.binding == Some(local.id))
                && let Some(value) = early.value
            {
                local.shape = value.shape.clone();
                *placeholder = value;
            }
        }
    }

    fn as_generic(&self, ty: &Type) -> Option<Function> {
        let Type::Function(function) = self.env.cx.promote(ty) else { return None };
        function.generic.then(|| Function::clone(function))
    }
}

impl EarlyInstance {
    /// Every call of the continuation shares the instance. If that has cells, it may keep an argument from one call for
    /// the next, so its type arguments must mean the same in all of them.
    fn admits(&self, arguments: &[QType]) -> bool {
        let has_cells = self.reached.last().is_some_and(|reached| !reached.is_empty());
        let varies = |argument: &QType| self.resumed.is_some_and(|mark| !argument.free().since(mark).is_empty());
        !has_cells || !arguments.iter().any(varies)
    }
}
