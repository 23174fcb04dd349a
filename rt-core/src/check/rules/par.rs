//! `par`. Each side is checked where it stands, as code that neither precedes the other nor follows it.

use super::checker::Checker;
use super::failure::{Failure, Touch};
use super::foreign::is_splice;
use super::looks::tail;
use super::value::{Hint, Value};
use crate::check::types::{Event, Footprint, QType, VarId, VarSet};
use crate::span::Span;
use crate::syntax::ast::{Expr, ExprKind, Foreign, RustForm};
use crate::typed::{self, Shape};
use std::borrow::Cow;

struct CheckedSide {
    value: Value,
    uses: Vec<Event>,
    kills: Vec<Event>,
    /// Its own names begin here. They are nothing to the other side.
    mark: VarId,
}

impl CheckedSide {
    fn touches(&self) -> impl Iterator<Item = Touch<'_>> {
        let kills = self.kills.iter().map(|event| Touch { event, is_kill: true });
        kills.chain(self.uses.iter().map(|event| Touch { event, is_kill: false }))
    }
}

impl Checker {
    pub(super) fn t_par(&mut self, functions: [&Expr; 2], hint: &Hint, span: Span) -> Value {
        self.has_par = true;
        let (start, mut stmts) = (self.start(), Vec::new());
        let bodies = functions.map(|function| self.body_of_side(function, &mut stmts));
        let [first, second] = [0, 1].map(|index| {
            let hint = self.hint_for_component(hint, index, 2).unwrap_or_else(|| self.own_hint(&bodies[index]));
            self.side(&bodies[index], hint)
        });
        let [one, other] = [&first, &second].map(|side| self.footprint(side, side.uses.iter().chain(&side.kills)));
        if self.env.independent(&one, &other).is_err() {
            self.report_race(&first, &second, &other);
        }
        let shared = self.read_by_both(one.reached, &other.reached);
        first.kills.into_iter().chain(second.kills).for_each(|event| self.env.kill(event));
        let ty = QType::tuple(vec![first.value.ty, second.value.ty]);
        let sides = [(first.value.expr, functions[0]), (second.value.expr, functions[1])];
        let sides = sides.map(|(body, function)| typed::Side { body, span: function.span, takes: Vec::new() });
        let both = Value::new(typed::ExprKind::Par(Box::new(typed::Par { sides, shared })), ty, span);
        let (block, ty) = self.finish_block(stmts, both, start, span);
        Value::new(typed::ExprKind::Block(block), ty, span)
    }

    /// Reads a function that is not a lambda as `() => f()`. If it has to be computed, that happens before the `par`.
    fn body_of_side<'e>(&mut self, function: &'e Expr, stmts: &mut Vec<typed::Stmt>) -> Cow<'e, Expr> {
        let span = function.span;
        let callee = match &function.kind {
            ExprKind::Lambda(params, body) if params.is_empty() => return Cow::Borrowed(body),
            ExprKind::Name(_) | ExprKind::Foreign(Foreign::Path(..), _) => function.clone(),
            _ if is_splice(function) => function.clone(),
            _ => {
                let (Value { expr, ty, .. }, name) = (self.expr(function, &Hint::None), self.names.made_up(span));
                if ty.ty.is_data() && !ty.ty.is_rust() && !ty.ty.has_error() {
                    self.fail(Failure::NotASide(&ty.ty, span));
                    return Cow::Owned(Expr { kind: ExprKind::Error, span });
                }
                stmts.push(typed::Stmt::Val(typed::Pattern::Name(self.bind(&name, ty)), expr));
                Expr { kind: ExprKind::Name(name), span }
            }
        };
        Cow::Owned(Expr { kind: ExprKind::Call(Box::new(callee), Vec::new()), span })
    }

    /// A side is there for its value, so a `rust` block may give any.
    fn own_hint(&mut self, body: &Expr) -> Hint {
        let is_block = matches!(&tail(body).kind, ExprKind::Rust(block) if block.form == RustForm::Value);
        if is_block { Hint::Type(self.env.inferred.of(body.span)) } else { Hint::Body }
    }

    /// Its kills wait until both sides have been checked.
    fn side(&mut self, body: &Expr, hint: Hint) -> CheckedSide {
        let (start, before) = (self.start(), self.env.liveness.checkpoint(&self.env.cx));
        let value = self.body(body, hint, None);
        self.env.liveness.roll_back(before);
        let (uses, kills) =
            (self.env.log.uses[start.log.uses..].to_vec(), self.env.log.kills.split_off(start.log.kills));
        CheckedSide { value, uses, kills, mark: start.mark }
    }

    fn footprint<'a>(&self, side: &CheckedSide, events: impl IntoIterator<Item = &'a Event> + Clone) -> Footprint {
        let Footprint { reached, written } = Footprint::of(events);
        Footprint { reached: self.env.cx.outside(reached, side.mark), written: self.env.cx.outside(written, side.mark) }
    }

    fn report_race(&mut self, first: &CheckedSide, second: &CheckedSide, all_of_second: &Footprint) {
        let mut clash = |side: &CheckedSide, touch: Touch, other: &Footprint| {
            let own = self.footprint(side, [touch.event]);
            self.env.independent(other, &own).err().map(|overlap| (own, overlap))
        };
        let found = first.touches().find_map(|touch| Some((touch, clash(first, touch, all_of_second)?.0)));
        let (one, own) = found.expect("some touch of the first side has a part in the race");
        let found = second.touches().find_map(|touch| Some((touch, clash(second, touch, &own)?.1)));
        let (other, overlap) = found.expect("some touch of the second side is at odds with that");
        self.fail(Failure::Race { touches: [one, other], overlap });
    }

    /// The shapes of the names that stand for the cells which both sides may read.
    fn read_by_both(&self, one: VarSet, other: &VarSet) -> Vec<Shape> {
        let (cx, none) = (&self.env.cx, VarSet::default());
        let is_shared = |var: &VarId| cx[*var].is_root() && cx.overlap(&VarSet::of(*var), other, &none).is_some();
        cx.saturate(one).iter().filter(is_shared).map(|root| cx[root].ty.shape()).collect()
    }
}
