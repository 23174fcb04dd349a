//! t-abs and t-tabs. A function's qualifier is all that its body observes, and its latent effect is the body's.

use super::block::local;
use super::checker::{Checker, Start};
use super::failure::Failure;
use super::value::{Hint, Value};
use crate::check::relations::Mismatch;
use crate::check::types::{Checkpoint, Effect, Event, Function, Param, QType, Qual, Subst, Type, VarId, VarSet};
use crate::span::Span;
use crate::syntax::ast::{self, Def, Expr};
use crate::typed::{self, TypeVar};

/// A latent effect that lists more names than this says `self` instead, where that means the same. It keeps a long
/// chain of functions, each with a cell of its own, linear.
const NAMES_WORTH_LISTING: usize = 16;

/// A function whose parameters are declared and whose body is being checked.
pub struct OpenFunction {
    start: Start,
    outer: Checkpoint,
    outer_first_kill: usize,
    /// Grows when a written result or effect puts a capture behind `self`.
    this: VarId,
    generic: bool,
    params: Vec<Param>,
    locals: Vec<typed::Local>,
    body_mark: VarId,
}

impl Checker {
    pub(super) fn t_abs(&mut self, params: &[ast::Param], body: &Expr, hint: &Hint, span: Span) -> Value {
        let (function, hint) = self.open_lambda(params, hint, span);
        let body = self.body(body, hint, None);
        self.close_function(function, body, None, span)
    }

    pub(super) fn t_tabs(&mut self, params: &[ast::TypeParam], body: &Expr, hint: &Hint, span: Span) -> Value {
        let function = self.open_type_lambda(params);
        let hint = match hint.ty() {
            Some(Type::Function(wanted)) if wanted.generic && wanted.params.len() == params.len() => {
                let mut subst = Subst::of_self(wanted.this, &VarSet::default());
                for (wanted, own) in wanted.params.iter().zip(&function.params) {
                    subst.bind_type(wanted.binder.var, Type::Var(own.binder.var), self.env.cx.mention(own.binder.var));
                }
                Hint::of(&subst.ty(&mut self.env.cx, &wanted.result.ty))
            }
            Some(Type::Error) => hint.clone(),
            _ => Hint::Body,
        };
        let body = self.body(body, hint, None);
        self.close_function(function, body, None, span)
    }

    pub(super) fn open_function(&mut self, generic: bool) -> OpenFunction {
        let (start, outer) = (self.start(), self.env.liveness.enter_function(&self.env.cx));
        let outer_first_kill = std::mem::replace(&mut self.env.log.first_kill, start.log.kills);
        let this = self.env.flexible(&VarSet::default());
        let (params, locals) = (Vec::new(), Vec::new());
        OpenFunction { start, outer, outer_first_kill, this, generic, params, locals, body_mark: self.env.cx.mark() }
    }

    pub(super) fn add_param(&mut self, function: &mut OpenFunction, name: &ast::Name, ty: &QType) -> QType {
        let (param, value) = self.reading(None, |reader| reader.value_param(Some(name), ty, function.this));
        function.locals.push(local(name, &param.ty.ty));
        function.params.push(param);
        function.body_mark = self.env.cx.mark();
        value
    }

    /// Also gives the hint for the body.
    fn open_lambda(&mut self, params: &[ast::Param], hint: &Hint, span: Span) -> (OpenFunction, Hint) {
        let mut function = self.open_function(false);
        let mut excused = matches!(hint.ty(), Some(Type::Error));
        let wanted = match hint.ty() {
            Some(Type::Function(wanted)) if !wanted.generic && wanted.params.len() == params.len() => Some(wanted),
            Some(Type::Function(wanted)) if !wanted.generic && params.iter().any(|param| param.ty.is_none()) => {
                self.fail(Failure::ParameterCount { wanted: wanted.params.len(), given: params.len(), span });
                excused = true;
                None
            }
            _ => None,
        };
        let mut subst = Subst::of_self(wanted.and_then(|wanted| wanted.this), &VarSet::default());
        for (index, param) in params.iter().enumerate() {
            let wanted = wanted.map(|wanted| &wanted.params[index]);
            let ty = match (&param.ty, wanted.map(|wanted| subst.qtype(&mut self.env.cx, &wanted.ty))) {
                (Some(written), _) => self.reading(Some(function.this), |reader| reader.parameter_type(written)),
                (None, Some(wanted)) if !wanted.ty.has_unknown() => wanted,
                (None, _) => {
                    if !excused {
                        self.fail(Failure::UntypedParam { name: &param.name, expected: hint.ty() });
                    }
                    Type::Error.untracked()
                }
            };
            let value = self.add_param(&mut function, &param.name, &ty);
            wanted.inspect(|wanted| subst.bind_argument(&wanted.binder, &value));
        }
        let hint = match wanted {
            Some(wanted) => Hint::of(&subst.ty(&mut self.env.cx, &wanted.result.ty)),
            None if excused => Hint::Type(Type::Error),
            None => Hint::Body,
        };
        (function, hint)
    }

    fn open_type_lambda(&mut self, params: &[ast::TypeParam]) -> OpenFunction {
        let mut function = self.open_function(true);
        function.params = self.reading(Some(function.this), |reader| reader.type_params(params));
        function.body_mark = self.env.cx.mark();
        function
    }

    pub(super) fn close_function(
        &mut self,
        open: OpenFunction,
        body: Value,
        declared: Option<Effect>,
        span: Span,
    ) -> Value {
        let OpenFunction { start, this, generic, params, .. } = open;
        let inferred = declared.is_none();
        let mut effect = match declared {
            Some(declared) => self.check_declared_effect(declared, start, open.body_mark),
            None => self.env.effect_since(start.log, open.body_mark),
        };
        self.env.log.observed.push(this);
        self.env.log.observe(&body.ty.qual.vars);
        params.iter().for_each(|param| param.binder.each(&mut |var| self.env.log.observed.push(var)));
        let captures = self.env.observed_since(start.log, this);
        if inferred {
            self.abbreviate(&mut effect, &captures, this);
        }
        self.env.log.truncate(start.log);
        self.env.log.first_kill = open.outer_first_kill;
        self.env.liveness.roll_back(open.outer);
        self.names.scope.truncate(start.scope);
        let type_params = params.iter().filter(|_| generic);
        let kind = typed::ExprKind::Function(Box::new(typed::Function {
            id: typed::FunctionId::default(),
            type_params: type_params.map(|param| (TypeVar(param.binder.var.0), param.ty.ty.shape())).collect(),
            params: open.locals,
            body: body.expr,
            is_native: false,
        }));
        self.env.log.observe(&captures);
        let ty = Type::from(Function { this: Some(this), generic, params, result: body.ty, effect });
        Value::new(kind, self.env.within_limits(ty.at(captures), span), span)
    }

    fn abbreviate(&self, effect: &mut Effect, captures: &VarSet, this: VarId) {
        if effect.uses.len() > NAMES_WORTH_LISTING && self.env.cx.covers(&effect.uses, captures) {
            effect.uses = effect.uses.since(this).iter().copied().chain([this]).collect();
            if effect.writes.len() > NAMES_WORTH_LISTING {
                effect.writes = effect.writes.since(this).iter().copied().chain([this]).collect();
            }
            effect.uses.add(&effect.writes);
        }
        if effect.kills.len() > NAMES_WORTH_LISTING
            && effect.kills[0].var < this
            && self.env.cx.covers(&effect.killed(), captures)
        {
            let origin = effect.kills[0].origin.clone();
            effect.kills.retain(|kill| kill.var > this);
            effect.add_kill(this, origin);
        }
    }

    /// e-sub, operation by operation, so that an error sits on the one that is not allowed.
    fn check_declared_effect(&mut self, mut declared: Effect, start: Start, body_mark: VarId) -> Effect {
        let [usable, writable, killable] =
            [declared.uses.clone(), declared.writes.clone(), declared.killed()].map(Qual::from);
        let kills = self.env.log.kills[start.log.kills..].iter().map(|event| (event.clone(), true));
        let uses = self.env.log.uses[start.log.uses..].iter().map(|event| (event.clone(), false));
        let events: Vec<(Event, bool)> = kills.chain(uses).collect();
        let mut reported = Vec::new();
        for (event, is_kill) in events {
            let vars = self.env.cx.outside(VarSet::of(event.var), body_mark);
            let allowed = match (is_kill, event.only_reads) {
                (true, _) => &killable,
                (false, true) => &usable,
                (false, false) => &writable,
            };
            if let Err(Mismatch::Reaches { var, .. }) = self.env.q_sub_named(&vars, allowed)
                && !reported.contains(&var)
            {
                reported.push(var);
                self.fail(Failure::UndeclaredEffect { event: &event, var, is_kill, declared: &declared });
            }
            let hit = |kill: VarId| self.env.cx.covers(&VarSet::of(kill), &vars);
            if let Some(kill) = declared.kills.iter_mut().find(|kill| is_kill && !vars.is_empty() && hit(kill.var)) {
                kill.origin.get_or_insert(event.origin);
            }
        }
        self.env.log.observe(&usable.vars);
        self.env.log.observe(&killable.vars);
        declared
    }

    /// A `def`'s value: a lambda for each parameter list. Without `with_body`, only its type means anything: it is
    /// the signature, with nothing inferred yet.
    pub(super) fn def_value(&mut self, def: &Def, with_body: bool, span: Span) -> Value {
        let mut functions = Vec::new();
        if !def.type_params.is_empty() {
            functions.push(self.open_type_lambda(&def.type_params));
        }
        for params in &def.param_lists {
            functions.push(self.open_lambda(params, &Hint::None, span).0);
        }
        let Some(innermost) = functions.pop() else { return Value::error(span) };
        let OpenFunction { this, ref params, .. } = innermost;
        let (result, declared) = self.reading(Some(this), |reader| reader.def_signature(def, this, params));
        let body = match result {
            Some(result) if with_body => {
                let hint = self.env.at_self(Some(this), &VarSet::default(), &result);
                self.body(&def.body, Hint::of(&hint.ty), Some((result, def.name.text.clone())))
            }
            Some(result) => Value { ty: result.without_holes(), ..Value::unit(span) },
            None if with_body => self.body(&def.body, Hint::Body, None),
            None => Value::error(span),
        };
        let mut value = self.close_function(innermost, body, declared, span);
        while let Some(function) = functions.pop() {
            value = self.close_function(function, value, None, span);
        }
        value
    }
}
