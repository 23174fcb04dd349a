//! Branches, loops and jumps.

use super::{Depth, Position, Walk};
use crate::typed::{Arm, Expr, ExprKind, Local, Match};
use std::mem;

impl<'a> Walk<'a> {
    /// Code that only some paths run.
    pub(super) fn path(&mut self, walk: impl FnOnce(&mut Self)) {
        let outer = mem::replace(&mut self.path_start, self.clock.now());
        walk(self);
        self.path_start = outer;
    }

    pub(super) fn branches(
        &mut self,
        test: &'a mut Expr,
        then: &'a mut Expr,
        otherwise: &'a mut Expr,
        position: Position,
    ) {
        self.operand(test);
        let start = self.clock.now();
        self.path(|walk| walk.expr(then, position));
        self.clock.enter_else(start);
        self.path(|walk| walk.expr(otherwise, position));
        self.clock.leave_else();
    }

    /// Nothing moves in a guard, so all of the earlier arms count as one alternative.
    pub(super) fn select(&mut self, Match { subject, arms, .. }: &'a mut Match, position: Position) {
        self.rust_expression(subject, |walk| {
            walk.depth.scopes += 1;
            let start = walk.clock.now();
            for (index, Arm { names, guard, body, .. }) in arms.iter_mut().enumerate() {
                if index > 0 {
                    walk.clock.enter_else(start);
                }
                names.iter().for_each(|name| walk.declare(name));
                guard.iter_mut().for_each(|guard| walk.repeatedly(|walk| walk.operand(guard)));
                walk.path(|walk| walk.expr(body, position.ending(walk.depth.scopes)));
                if index > 0 {
                    walk.clock.leave_else();
                }
            }
            walk.depth.scopes -= 1;
        });
    }

    pub(super) fn repeat(&mut self, test: Option<&'a mut Expr>, item: Option<&Local>, body: &'a mut Expr) {
        self.repeatedly(|walk| {
            item.inspect(|item| walk.declare(item));
            test.into_iter().for_each(|test| walk.operand(test));
            walk.path(|walk| walk.discard(body));
        });
    }

    pub(super) fn repeatedly(&mut self, round: impl FnOnce(&mut Self)) {
        let outer = self.depth;
        self.depth = Depth { loops: outer.loops + 1, repeated_below: outer.loops + 1, ..outer };
        self.path(round);
        self.depth = outer;
    }

    /// The value of a `return` is evaluated once, whatever loops it is in, unless it may itself go on with one.
    pub(super) fn leave_with(&mut self, value: &'a mut Expr, walk: impl FnOnce(&mut Self, &'a mut Expr, Position)) {
        let (outer, mut position) = (self.depth, Position::OPERAND);
        if !value.contains(&|part| matches!(part.kind, ExprKind::Break | ExprKind::Continue)) {
            self.depth.repeated_below = self.body.loops;
            position = self.body.position.unwrap_or(position);
        }
        walk(self, value, position);
        self.depth = outer;
        self.clock.leave(self.path_start);
    }
}
