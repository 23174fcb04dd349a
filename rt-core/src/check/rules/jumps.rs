//! `break`, `continue`, `return` and `?`. A jump takes the kills of its path along, to where that path goes on.

use super::checker::{Checker, Exit, Jump, Returned, Target, TargetKind};
use super::failure::{Failure, Misplaced, Site};
use super::looks::tail_span;
use super::value::{Hint, Value};
use crate::check::types::{Event, QType, Type, VarSet};
use crate::span::Span;
use crate::syntax::ast::Expr;
use crate::typed::{self, Form};
use std::mem;
use std::rc::Rc;

/// Copying a kill is cheap beside a step of the budget, but many jumps after many kills must not go unpaid.
const KILLS_PER_STEP: u64 = 64;

impl Jump {
    fn word(self) -> &'static str {
        match self {
            Jump::Break => "break",
            Jump::Continue => "continue",
            Jump::Return => "return",
            Jump::Try => "?",
        }
    }
}

impl Checker {
    /// Checks code that only some paths run, and says whether it always jumps. If so, nothing after it sees its kills.
    pub(super) fn path<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> (T, bool) {
        let (before, kills) = (self.env.liveness.checkpoint(&self.env.cx), self.env.log.kills.len());
        let outer = mem::take(&mut self.flow.has_left);
        let checked = check(self);
        let has_left = mem::replace(&mut self.flow.has_left, outer);
        if has_left {
            self.env.log.kills.truncate(kills);
            self.env.liveness.roll_back(before);
        }
        (checked, has_left)
    }

    pub(super) fn optionally<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        self.path(check).0
    }

    /// Also gives the exits that lead to this target.
    pub(super) fn within<T>(&mut self, kind: TargetKind, check: impl FnOnce(&mut Self) -> T) -> (T, Vec<Exit>) {
        let (target, earlier) = (self.flow.targets.len(), self.flow.exits.len());
        self.flow.targets.push(Target { kind, start: self.start() });
        let outer = mem::take(&mut self.flow.has_left);
        let checked = check(self);
        self.flow.has_left = outer;
        self.flow.targets.pop();
        (checked, self.flow.exits.extract_if(earlier.., |exit| exit.target == Some(target)).collect())
    }

    /// The paths of these exits join the present one. The log has the kills of that from `first` on.
    pub(super) fn rejoin<'a>(&mut self, exits: impl Iterator<Item = &'a Exit>, first: usize) {
        let mut kills = exits.flat_map(|exit| &exit.kills).peekable();
        if kills.peek().is_none() {
            return;
        }
        let mut known: VarSet = self.env.log.kills[first..].iter().map(|event| event.var).collect();
        for event in kills {
            if !known.contains(event.var) {
                known.insert(event.var);
                event.origin.skippable.set(true);
                self.env.kill(event.clone());
            }
        }
    }

    /// The body of a function. Its value and its kills are those of all its paths.
    pub(super) fn body(&mut self, body: &Expr, hint: Hint, declared: Option<(QType, Rc<str>)>) -> Value {
        let (first_kill, kind) =
            (self.env.log.kills.len(), TargetKind::Function { hint: hint.clone(), declared: declared.clone() });
        let (value, exits) = self.within(kind, |this| this.expr(body, &hint));
        let value = self.as_result(value, declared.as_ref(), tail_span(body));
        self.rejoin(exits.iter(), first_kill);
        let mut ty = value.ty.clone();
        for returned in exits.iter().filter_map(|exit| exit.returned.as_ref()) {
            ty = self.common_type(&ty, &returned.ty, &hint).unwrap_or_else(|| {
                self.fail(Failure::Returns { found: &returned.ty, other: &ty, span: returned.span });
                Type::Error.untracked()
            });
        }
        value.coerce(ty)
    }

    fn as_result(&mut self, value: Value, declared: Option<&(QType, Rc<str>)>, span: Span) -> Value {
        match declared {
            Some((result, function)) => self.t_sub(value, result, Site::Result(function.clone()), span),
            None => value,
        }
    }

    pub(super) fn t_loop_jump(&mut self, jump: Jump, span: Span) -> Value {
        let Ok(target) = self.target_of(jump, span) else { return Value::error(span) };
        self.exit(jump, target, None);
        let kind = if jump == Jump::Break { typed::ExprKind::Break } else { typed::ExprKind::Continue };
        Value::new(kind, Type::Nothing.untracked(), span)
    }

    pub(super) fn t_return(&mut self, operand: Option<&Expr>, span: Span) -> Value {
        let Ok(target) = self.target_of(Jump::Return, span) else { return Value::error(span) };
        let Some(Target { kind: TargetKind::Function { hint, declared }, start }) =
            target.map(|target| self.flow.targets[target].clone())
        else {
            return self.return_from_rust(operand, span);
        };
        let at = operand.map_or(span, tail_span);
        let mut value = operand.map_or(Value::unit(span), |operand| self.expr(operand, &hint));
        let (reached, escaping) = (value.ty.qual.vars.clone(), VarSet::default());
        let mut returned = Returned { ty: Type::Error.untracked(), reached, escaping, span: at };
        (value.ty, returned.escaping) = self.leave_scope(value.ty, start.mark, at);
        let spared = returned.escaping.iter().filter_map(|root| self.env.cx[root].label.binding).collect();
        let Value { expr, ty, .. } = self.as_result(value, declared.as_ref(), at);
        self.exit(Jump::Return, target, Some(Returned { ty, ..returned }));
        Value::new(typed::ExprKind::Return(Box::new(expr), spared), Type::Nothing.untracked(), span)
    }

    fn return_from_rust(&mut self, operand: Option<&Expr>, span: Span) -> Value {
        let value = self.t_operation(Form::Return, operand.as_slice(), span);
        self.exit(Jump::Return, None, None);
        Value::unreachable(vec![self.convert(value, &Type::Unit).expr], span)
    }

    /// Whether a `return` here gives a Rust value.
    pub(super) fn returns_to_rust(&self) -> bool {
        match self.flow.targets.iter().map(|it| &it.kind).rfind(|kind| !matches!(kind, TargetKind::Loop)) {
            Some(TargetKind::Function { hint, .. }) => hint.ty().is_some_and(Type::is_rust),
            _ => true,
        }
    }

    /// The path of an error that `?` passes on.
    pub(super) fn may_return(&mut self, span: Span) {
        let Ok(target) = self.target_of(Jump::Try, span) else { return };
        if let Some(TargetKind::Function { hint, .. }) = target.map(|target| &self.flow.targets[target].kind)
            && !matches!(hint, Hint::Type(Type::Rust(_) | Type::Error))
            && !hint.ty().is_some_and(|ty| ty.is_data() && ty.prelude().is_some())
        {
            self.fail(Failure::Misplaced(Misplaced::Try, span));
        }
        self.exit(Jump::Try, target, None);
    }

    /// `None` is the Rust function around the snippet.
    fn target_of(&mut self, jump: Jump, span: Span) -> Result<Option<usize>, ()> {
        let wants_loop = matches!(jump, Jump::Break | Jump::Continue);
        let target = self.flow.targets.iter().rposition(|it| wants_loop || !matches!(it.kind, TargetKind::Loop));
        let misplaced = match target.map(|target| &self.flow.targets[target].kind) {
            Some(TargetKind::Continuation) => Misplaced::InContinuation(jump.word()),
            Some(TargetKind::Function { .. } | TargetKind::Constructor) | None if wants_loop => {
                Misplaced::OutsideLoop(jump.word())
            }
            Some(TargetKind::Constructor) => Misplaced::InConstructor(jump.word()),
            _ => return Ok(target),
        };
        self.fail(Failure::Misplaced(misplaced, span));
        Err(())
    }

    fn exit(&mut self, jump: Jump, target: Option<usize>, returned: Option<Returned>) {
        let first = target.map_or(0, |target| self.flow.targets[target].start.log.kills);
        let kills = self.env.log.kills[first..].to_vec();
        let mut exit = Exit { jump, target, kills: Vec::new(), returned };
        self.add_kills(&mut exit, &kills);
        self.flow.exits.push(exit);
        self.flow.has_left |= jump != Jump::Try;
    }

    pub(super) fn add_kills(&mut self, exit: &mut Exit, kills: &[Event]) {
        self.env.cx.unpaid_steps += kills.len() as u64 / KILLS_PER_STEP;
        exit.kills.extend_from_slice(kills);
    }
}
