//! Things to do with a struct or a variant: read a field, match it, pass it on with `?`, move it.

use super::consume::Intent;
use super::nominal::{Form, Nominal, field};
use super::scope::Kind;
use super::shape::Shape;
use super::{Generator, Shaped};
use rt_core::syntax::ast::{Arm, Expr, ExprKind, Foreign, Prelude};
use std::rc::Rc;

impl Generator {
    pub(super) fn consume_data(&mut self, whole: Expr, data: &Nominal, intent: Intent) -> Option<Shaped> {
        // A recursive value has no last part.
        self.spend();
        match data.form() {
            Form::Builtin(Prelude::List) => self.consume_list(whole, &data.args[0], intent),
            Form::Struct if !self.is_nameable(data) || self.chance(85) => {
                let parts = data.parts(0);
                let index = self.promising_part(&parts, intent)?;
                let name = self.name(&field(index));
                Some((self.node(ExprKind::Foreign(Foreign::Field(name), vec![whole])), parts[index].clone()))
            }
            _ if self.can_pass_on(data) && self.chance(70) => Some((self.tried(whole), data.args[0].clone())),
            _ if self.is_nameable(data) => self.each_variant(whole, data, intent),
            _ => None,
        }
    }

    pub(super) fn promising_part(&mut self, parts: &[Shape], intent: Intent) -> Option<usize> {
        let promising = |part: &Shape| match intent {
            Intent::Obtain(goal) => part.leads_to(goal),
            Intent::Store if parts.iter().any(Shape::has_room) => part.has_room(),
            _ => part.can_be_used() || !parts.iter().any(Shape::can_be_used),
        };
        let indices: Vec<_> = (0..parts.len()).filter(|&index| promising(&parts[index])).collect();
        self.rng.choice(indices)
    }

    /// A `match` whose arms work on a part where it is, or give one.
    fn each_variant(&mut self, whole: Expr, data: &Nominal, intent: Intent) -> Option<Shaped> {
        let goal = match intent {
            Intent::Obtain(goal) => Some(goal.clone()),
            Intent::Use | Intent::Kill if self.chance(35) => {
                let variant = self.some_variant(data);
                self.rng.choice(data.parts(variant))
            }
            _ => None,
        };
        let mut variants: Vec<_> = (0..data.variants().len()).collect();
        self.rng.shuffle(&mut variants);
        if variants.len() > 1 && self.chance(2) {
            variants.pop();
        }
        let arm = |variant| self.in_arm(|this| this.variant_arm(data, variant, goal.as_ref(), intent));
        let arms = variants.into_iter().map(arm).collect::<Option<_>>()?;
        Some((self.node(ExprKind::Match(Box::new(whole), arms)), goal.unwrap_or(Shape::Unit)))
    }

    fn variant_arm(&mut self, data: &Nominal, variant: usize, goal: Option<&Shape>, intent: Intent) -> Option<Arm> {
        let first = self.scope.len();
        let pattern = self.variant_pattern(data, variant, |this, part| this.case(part, false));
        let intent = goal.map_or(intent, Intent::Obtain);
        let touch = self.touch_since(first, intent);
        let body = match goal {
            Some(goal) => touch.map(|touch| touch.0).or_else(|| self.of_shape(goal))?,
            None => {
                let stmts = touch.map(|touch| self.effect(touch)).into_iter().collect();
                let block = self.block_of(stmts, None);
                self.braces(block)
            }
        };
        Some(Arm { pattern, guard: None, body })
    }

    /// Works on one of the names that a pattern has declared, from this place in the scope on.
    pub(super) fn touch_since(&mut self, first: usize, intent: Intent) -> Option<Shaped> {
        let shapes: Vec<_> = self.scope[first..].iter().map(|entry| entry.shape.clone()).collect();
        let index = first + self.promising_part(&shapes, intent)?;
        let part = (self.scope[index].kind == Kind::Value).then(|| self.mention(index))?;
        self.exhaust(part, intent)
    }

    /// Whether the enclosing function can return its `None` or its `Err`.
    fn can_pass_on(&self, data: &Nominal) -> bool {
        let Some(Shape::Data(result)) = &self.targets.result else { return false };
        matches!(data.form(), Form::Builtin(_)) && data.form() == result.form() && data.args[1..] == result.args[1..]
    }

    fn tried(&mut self, whole: Expr) -> Expr {
        self.node(ExprKind::Foreign(Foreign::Try, vec![whole]))
    }

    /// `() => { ...; val part = whole?; ... }`
    pub(super) fn fallible_lambda(&mut self) -> Option<Shaped> {
        let error = self.rng.bool().then(|| self.some_shape(0));
        let mut fallible = || match (self.some_shape(0), error.clone()) {
            (part, Some(error)) => (part.clone(), Shape::builtin(Prelude::Result, &[part, error])),
            (part, None) => (part.clone(), Shape::option(part)),
        };
        let ((part, whole), (_, result)) = (fallible(), fallible());
        self.inside_function(|this| {
            this.targets.result = Some(result.clone());
            let actions = this.weighted(&[1, 1]);
            let (block, _) = this.block(actions, |this| {
                let whole = this.of_shape(&whole)?;
                let part = (this.tried(whole), part);
                this.bind_then(part, &result)
            })?;
            let body = Box::new(this.braces(block));
            Some((this.node(ExprKind::Lambda(Vec::new(), body)), Shape::Function([].into(), Rc::new(result))))
        })
    }
}
