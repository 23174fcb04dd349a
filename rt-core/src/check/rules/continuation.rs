//! The continuation of a `shift`: an ordinary closure, whose parameter type may have to be found out.

use super::checker::{Checker, Start, TargetKind};
use super::value::{Hint, Value};
use crate::check::types::{QType, Qual, Subst, Type, VarSet};
use crate::check::written::Meaning;
use crate::span::Span;
use crate::syntax::ast::{Continuation, Expected, Expr, Name};
use crate::typed;

impl Checker {
    pub(super) fn t_continuation(&mut self, continuation: &Continuation, hint: &Hint, span: Span) -> Value {
        let start = self.start();
        for early in &mut self.early_instances {
            early.resumed.get_or_insert(start.mark);
        }
        let param = self.expected_of_shift(&continuation.expected);
        let param = param.unwrap_or_else(|| self.probe(continuation, start));
        let mut function = self.open_function(false);
        self.add_param(&mut function, &continuation.param, &param);
        // A function's result cannot be left for rustc to infer.
        let rest_hint = if matches!(hint, Hint::Snippet) { &Hint::None } else { hint };
        let (rest, _) = self.within(TargetKind::Continuation, |this| this.expr(&continuation.rest, rest_hint));
        let closure = self.close_function(function, rest, None, continuation.rest.span);
        let name = typed::Pattern::Name(self.bind(&continuation.name, closure.ty));
        let value = self.expr(&continuation.scope, hint);
        let (block, ty) = self.finish_block(vec![typed::Stmt::Val(name, closure.expr)], value, start, span);
        Value::new(typed::ExprKind::Block(block), ty, span)
    }

    fn expected_of_shift(&mut self, expected: &Expected) -> Option<QType> {
        let none = VarSet::default();
        match expected {
            Expected::Unknown => None,
            Expected::Written(written) => Some(self.annotation(written)),
            Expected::ContentOf(cell) => {
                let Type::Cell(cell) = self.type_of_name(cell)? else { return None };
                (!cell.owning).then(|| self.env.at_self(cell.this, &none, cell.write()))
            }
            Expected::ParameterOf(function, index) => {
                let Type::Function(function) = self.type_of_name(function)? else { return None };
                let param = function.params.get(*index).filter(|_| !function.generic)?;
                let mut subst = Subst::of_self(function.this, &none);
                function.params.iter().for_each(|param| subst.bind_argument(&param.binder, &Type::Unit.untracked()));
                let ty = subst.qtype(&mut self.env.cx, &param.ty);
                ty.same(&param.ty).then_some(ty)
            }
        }
    }

    fn type_of_name(&mut self, name: &Name) -> Option<Type> {
        let Meaning::Value(value) = self.names.meaning(name) else { return None };
        Some(self.env.cx.promote(&value.ty).clone())
    }

    /// Checks the shift's body once, only to see what the continuation is first called with.
    fn probe(&mut self, continuation: &Continuation, start: Start) -> QType {
        if let Some(earlier) = self.recall(&continuation.name) {
            return earlier;
        }
        let (attempt, incomplete) = (self.attempt(), self.names.incomplete);
        self.names.define(&continuation.name, Meaning::Probe(None));
        self.expr(&continuation.scope, &Hint::None);
        self.discard(attempt);
        self.names.incomplete = incomplete;
        let Meaning::Probe(Some(seen)) = self.names.meaning(&continuation.name) else {
            return Type::Nothing.untracked();
        };
        let seen = self.env.avoid(seen.untracked(), start.mark).0;
        // What is still local after avoidance is a type parameter inside the shift's body.
        let param = unqualified(if seen.free().since(start.mark).is_empty() { seen.ty } else { Type::Top });
        if param.free().is_empty() {
            self.remember(&continuation.name, param.clone());
        }
        param
    }

    pub(super) fn probed_as_value(&mut self, name: &Name, hint: &Hint, span: Span) -> Value {
        if let Some(Type::Function(wanted)) = hint.ty()
            && let [param] = &wanted.params[..]
            && !wanted.generic
            && !param.ty.ty.has_unknown()
        {
            let seen = self.env.at_self(wanted.this, &VarSet::default(), &param.ty);
            self.saw_argument(name, seen.ty);
        }
        Value::error(span)
    }

    pub(super) fn probed_by_call(&mut self, name: &Name, argument: &Expr) {
        let seen = self.expr(argument, &Hint::None).ty.ty;
        self.saw_argument(name, seen);
    }

    fn saw_argument(&mut self, name: &Name, seen: Type) {
        // In `k(k(1))` the inner call decides, and the outer one sees only an error.
        if matches!(self.names.meaning(name), Meaning::Probe(None | Some(Type::Nothing))) && !seen.has_error() {
            self.names.define(name, Meaning::Probe(Some(seen.with_reads_as_uses())));
        }
    }
}

/// A parameter of this type that takes every argument.
fn unqualified(ty: Type) -> QType {
    match &ty {
        Type::Tuple(tuple) if tuple.this.is_none() => {
            let parts = tuple.parts.iter().map(|part| unqualified(part.ty.clone())).collect();
            tuple.with_parts(parts).ty.at(Qual::any())
        }
        _ => ty.at(Qual::any()),
    }
}
