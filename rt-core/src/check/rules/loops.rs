//! `while` and `for`. A loop's effect must compose with itself, along the paths that reach its next round.

use super::block::local;
use super::checker::{Checker, Jump, Start, TargetKind};
use super::failure::{DataFault, Failure, Site};
use super::foreign::is_rust;
use super::loans::Mode;
use super::looks::is_own_choice;
use super::value::{Hint, Value};
use crate::check::types::{Event, QType, Type, VarSet};
use crate::span::Span;
use crate::syntax::ast::{Expr, ExprKind, For, Literal, Name, Pattern};
use crate::typed::{self, Form};

impl Checker {
    pub(super) fn t_while(&mut self, test: &Expr, body: &Expr, span: Span) -> Value {
        let earlier = self.flow.exits.len();
        let ((checked_test, body), breaks) = self.repeatedly(|this| {
            let test = this.expect(test, &Type::Bool.untracked(), Site::Condition);
            (test, this.optionally(|this| this.expr(body, &Hint::Type(Type::Unit))))
        });
        let kind = typed::ExprKind::While(Box::new(checked_test.expr), Box::new(body.expr));
        let value = Value::new(kind, Type::Unit.untracked(), span);
        let returns = self.flow.exits[earlier..].iter().any(|exit| exit.jump == Jump::Return);
        if matches!(test.kind, ExprKind::Literal(Literal::Bool(true))) && returns && !breaks {
            self.flow.has_left = true;
            return Value::unreachable(vec![value.expr], span);
        }
        value
    }

    pub(super) fn t_for(&mut self, each: &For, span: Span) -> Value {
        let at = each.pattern.span();
        let mut source = match &each.end {
            Some(end) => self.t_range(&each.source, end),
            None if is_own_choice(&each.source) => self.operand(&each.source, &Hint::None),
            None => self.rust_operand(&each.source, Mode::Value),
        };
        if matches!(&source.ty.ty, Type::Cell(cell) if cell.read.ty.is_list()) {
            self.fail(Failure::Data(DataFault::LoopOverCell(&each.source), each.source.span));
            source = Value::error(each.source.span);
        }
        let is_own = matches!(source.expr.kind, typed::ExprKind::Range(..));
        let item = match &source.ty.ty {
            Type::Error => Type::Error.untracked(),
            _ if is_own => Type::Int.untracked(),
            list if list.is_list() => self.element_of(source.ty.clone()),
            _ => self.env.inferred.of(at).untracked(),
        };
        let source = match each.end {
            Some(_) => self.named_part(source, Name::made_up(span, None), Mode::Value),
            None if source.ty.ty.is_list() => self.without_loans(source.expr),
            None => self.part(source, &each.source, Mode::Value),
        };
        let (borrowed, source) = (source.loans.pending.clone(), self.lent_at_once(source));
        let ((item, body), _) = self.repeatedly(|this| this.optionally(|this| this.round_of(each, item, at)));
        let source = self.lasting_until_now(source, borrowed.as_ref().map(|it| Failure::LentThroughLoop(&it.name)));
        Value::new(typed::ExprKind::For(Box::new(item), Box::new(source), Box::new(body)), Type::Unit.untracked(), span)
    }

    /// A range of `Int`s, unless a bound is a Rust value.
    fn t_range(&mut self, first: &Expr, end: &Expr) -> Value {
        let (int, span) = (Type::Int.untracked(), first.span.to(end.span));
        let one = self.operand(first, &Hint::Operand(Type::Int));
        let one = self.closed(one);
        let other = self.operand(end, &if is_rust(&one) { Hint::None } else { Hint::Operand(Type::Int) });
        if is_rust(&one) || is_rust(&other) {
            let other = self.closed(other);
            let bounds = vec![self.part(one, first, Mode::Value), self.part(other, end, Mode::Value)];
            return self.operation(Form::Range, bounds, span);
        }
        let [one, other] = [one, other].map(|bound| {
            let span = bound.expr.span;
            Box::new(self.t_sub(bound, &int, Site::Operand(".."), span).expr)
        });
        Value::new(typed::ExprKind::Range(one, other), int, span)
    }

    /// The name of the item, and the body.
    fn round_of(&mut self, each: &For, item: QType, at: Span) -> (typed::Local, typed::Expr) {
        let start = self.start();
        let name = if let Pattern::Name(name) = &each.pattern { name.clone() } else { self.names.made_up(at) };
        let (item_name, mut stmts) = (local(&name, &item.ty), Vec::new());
        self.bind(&name, item);
        if !matches!(each.pattern, Pattern::Name(_) | Pattern::Wildcard(_)) {
            let whole = self.t_var(&name, &Hint::None, at);
            stmts.push(self.bind_value(&each.pattern, whole).0);
        }
        stmts.push(typed::Stmt::Expr(self.expr(&each.body, &Hint::Type(Type::Unit)).expr));
        let (block, ty) = self.finish_block(stmts, Value::unit(each.body.span), start, each.body.span);
        (item_name, Value::new(typed::ExprKind::Block(block), ty, each.body.span).expr)
    }

    /// Checks one round, and says whether it may `break`.
    fn repeatedly<T>(&mut self, round: impl FnOnce(&mut Self) -> T) -> (T, bool) {
        let (start, earlier) = (self.start(), self.flow.exits.len());
        let (checked, exits) = self.within(TargetKind::Loop, round);
        let leading_to = |jump: Jump| exits.iter().filter(move |exit| exit.jump == jump);
        self.rejoin(leading_to(Jump::Continue), start.log.kills);
        self.check_next_round(start);
        self.after_earlier_rounds(earlier, start);
        self.rejoin(leading_to(Jump::Break), start.log.kills);
        self.env.log.may_skip(start.log.kills);
        (checked, leading_to(Jump::Break).next().is_some())
    }

    /// Each round has its own locals, so only outer names count.
    fn check_next_round(&mut self, Start { log: start, mark, .. }: Start) {
        if self.env.log.kills.len() == start.kills || self.has_enough_errors() {
            return;
        }
        let used = self.env.effect_since(start, mark).uses;
        let mut any_dead = |vars: &VarSet| vars.iter().any(|var| self.env.liveness.is_dead(&self.env.cx, var));
        if !any_dead(&used) {
            return;
        }
        let is_dead = |event: &&Event| any_dead(&self.env.cx.outside(VarSet::of(event.var), mark));
        let dead: Vec<Event> = self.env.log.uses[start.uses..].iter().filter(is_dead).cloned().collect();
        dead.iter().for_each(|event| self.fail(Failure::UseAfterKill { used: event, loop_mark: Some(mark) }));
    }

    /// A `return` in the loop may come after whole rounds, and so after their kills.
    fn after_earlier_rounds(&mut self, first_exit: usize, start: Start) {
        let (kills, mut exits) =
            (self.env.log.kills[start.log.kills..].to_vec(), self.flow.exits.split_off(first_exit));
        for exit in exits.iter_mut().filter(|_| !kills.is_empty()) {
            self.add_kills(exit, &kills);
            let Some(returned) = &exit.returned else { continue };
            let is_dead = |root: &_| *root < start.mark && self.env.liveness.is_killed(&self.env.cx, *root);
            if let Some(root) = returned.escaping.iter().find(is_dead) {
                self.fail(Failure::Dangling { root, reached: &returned.reached, span: returned.span });
            }
        }
        self.flow.exits.append(&mut exits);
    }
}
