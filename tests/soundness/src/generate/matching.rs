//! `match` on the snippet's own values: tuples and variants of cells, functions and data, with guards that use and kill.

use super::consume::Intent;
use super::control::Filling;
use super::scope::Kind;
use super::shape::Shape;
use super::{Generator, Shaped, choose};
use rt_core::syntax::ast::{Arm, Expr, ExprKind, Literal, Pattern, Stmt, StmtKind};

impl Generator {
    pub(super) fn match_statement(&mut self, fill: Filling) -> Option<Stmt> {
        let whole = self.matching(&mut |this| fill(this).map(|block| this.braces(block)))?;
        Some(self.stmt(StmtKind::Expr(whole)))
    }

    /// Its arms may give what their patterns name.
    pub(super) fn any_match(&mut self) -> Option<Shaped> {
        let shape = self.some_shape(1);
        let whole = self.matching(&mut |this| {
            let actions = this.weighted(&[3, 1]);
            let (block, _) = this.block(actions, |this| this.shaped(shape.clone(), Self::of_shape))?;
            Some(this.braces(block))
        })?;
        Some((whole, shape))
    }

    fn matching(&mut self, body: &mut dyn FnMut(&mut Self) -> Option<Expr>) -> Option<Expr> {
        let (subject, shape) = self.matched()?;
        let count = 2 + self.weighted(&[5, 3, 1]);
        // The others are left to cover every value by luck.
        let has_default = self.chance(85);
        let arm = |index: usize| {
            let is_default = has_default && index + 1 == count;
            self.in_arm(|this| {
                let pattern = this.case(&shape, !is_default);
                let guard = if !is_default && this.chance(40) { Some(this.guard()?) } else { None };
                Some(Arm { pattern, guard, body: body(this)? })
            })
        };
        let arms = (0..count).map(arm).collect::<Option<_>>()?;
        Some(self.node(ExprKind::Match(Box::new(subject), arms)))
    }

    /// The kills of one arm spare the next, so the generator forgets them.
    pub(super) fn in_arm(&mut self, arm: impl FnOnce(&mut Self) -> Option<Arm>) -> Option<Arm> {
        let killed: Vec<_> = self.scope.iter().map(|entry| entry.killed).collect();
        let arm = self.scoped(|this| {
            this.answer = None;
            arm(this)
        });
        self.scope.iter_mut().zip(killed).for_each(|(entry, killed)| entry.killed = killed);
        arm
    }

    fn matched(&mut self) -> Option<Shaped> {
        let part = |this: &mut Self| {
            choose!(this, {
                4 => this.shaped(Shape::Bool, Self::of_shape),
                2 => this.shaped(Shape::Int, Self::of_shape),
                1 => this.shaped(Shape::Str, Self::of_shape),
                3 => this.shaped(this.usual_cell(), Self::of_shape),
                4 => this.any(),
                this.style.data / 2 => { let shape = this.some_container(1); this.shaped(shape, Self::of_shape) },
            })
        };
        let parts = (0..1 + self.weighted(&[2, 5, 2])).map(|_| part(self)).collect::<Option<Vec<_>>>()?;
        let (mut parts, mut shapes): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
        match parts.len() {
            1 => parts.pop().zip(shapes.pop()),
            _ => Some((self.node(ExprKind::Tuple(parts)), Shape::Tuple(shapes.into()))),
        }
    }

    pub(super) fn case(&mut self, shape: &Shape, may_fail: bool) -> Pattern {
        let literal = match shape {
            Shape::Tuple(parts) if self.chance(90) => {
                return Pattern::Tuple(parts.iter().map(|part| self.case(part, may_fail)).collect(), self.span());
            }
            Shape::Data(data) if self.has_pattern(data, may_fail) && self.chance(if may_fail { 85 } else { 40 }) => {
                let variant = self.some_variant(data);
                return self.variant_pattern(data, variant, |this, part| this.case(part, may_fail));
            }
            Shape::Bool => Some(Literal::Bool(self.rng.bool())),
            Shape::Int => Some(Literal::Int(self.rng.i64(-1..4))),
            Shape::Str => Some(Literal::Str(["", "a"][self.rng.usize(..2)].into())),
            _ => None,
        };
        match literal.filter(|_| may_fail && self.chance(70)) {
            Some(literal) => Pattern::Literal(Box::new(self.node(ExprKind::Literal(literal)))),
            None if self.chance(if shape.is_plain() { 60 } else { 20 }) => Pattern::Wildcard(self.span()),
            None => {
                let text = self.new_text('p');
                self.declare(&text, Kind::Value, shape.clone());
                Pattern::Name(self.name(&text))
            }
        }
    }

    /// Every use in it is a copy.
    fn guard(&mut self) -> Option<Expr> {
        self.scoped(|this| {
            this.outer = this.scope.len();
            let work = choose!(this, {
                4 => None,
                3 => this.touch(Intent::Use).map(|touch| this.effect(touch)),
                2 => this.touch(Intent::Kill).map(|touch| this.effect(touch)),
                this.jumpiness() / 20 => this.early_exit(&mut Self::unit_block),
            });
            let test = this.of_shape(&Shape::Bool)?;
            let block = this.block_of(work.into_iter().collect(), Some(test));
            Some(this.braces(block))
        })
    }
}
