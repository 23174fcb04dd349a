//! New structs, variants and lists, and the patterns that mirror them.

use super::Generator;
use super::nominal::{Form, Nominal, field};
use super::shape::Shape;
use rt_core::syntax::ast::{Constructor, Expr, ExprKind, Pattern, Prelude};
use std::mem;

/// Past this many constructors inside each other, a value has as few parts as it can.
const NESTING: u32 = 3;

impl Generator {
    pub(super) fn construct(&mut self, data: &Nominal) -> Option<Expr> {
        if !self.is_nameable(data) {
            return None;
        }
        let arena = data.declaration().arena.clone().or(self.home.clone());
        let outer = mem::replace(&mut self.home, arena);
        self.nesting += 1;
        let made = match data.form() {
            Form::Builtin(Prelude::List) => self.list_literal(&data.args[0]),
            _ => self.variant_literal(data),
        };
        self.nesting -= 1;
        self.home = outer;
        let made = made?;
        // Rust code can do nothing with a part whose type no value has shown.
        let needs_type = self.style.rust > 0 && !shows_its_arguments(&made, data);
        if needs_type { Some(self.ascribed(|_| Some((made, Shape::Data(data.clone()))))?.0) } else { Some(made) }
    }

    fn list_literal(&mut self, element: &Shape) -> Option<Expr> {
        let length = self.weighted(if self.nesting > NESTING { &[1] } else { &[1, 4, 6, 1] });
        let elements = (0..length).map(|_| self.of_shape(element)).collect::<Option<_>>()?;
        Some(self.node(ExprKind::Construct(Constructor::List, elements)))
    }

    fn variant_literal(&mut self, data: &Nominal) -> Option<Expr> {
        let variant = match data.form() {
            _ if self.nesting <= NESTING => self.some_variant(data),
            form => usize::from(form == Form::Builtin(Prelude::Option)),
        };
        let (shapes, (constructor, order)) = (data.parts(variant), self.constructor(data, variant, false));
        let make = if data.args.is_empty() { Self::expected } else { Self::of_shape };
        let part = |index: usize| {
            // A part of a type in an arena takes no cell from outside it.
            let is_new = self.home.is_some() && shapes[index].is_cell() && self.chance(80);
            if is_new { self.introduce(&shapes[index]) } else { make(self, &shapes[index]) }
        };
        let parts = order.into_iter().map(part).collect::<Option<_>>()?;
        Some(self.node(ExprKind::Construct(constructor, parts)))
    }

    /// One with parts is likelier.
    pub(super) fn some_variant(&mut self, data: &Nominal) -> usize {
        let weights: Vec<_> = data.variants().iter().map(|it| if it.parts.is_empty() { 1 } else { 6 }).collect();
        self.weighted(&weights)
    }

    /// Also gives the parts in the order in which they are to be written.
    fn constructor(&mut self, data: &Nominal, variant: usize, may_omit: bool) -> (Constructor, Vec<usize>) {
        let mut order: Vec<_> = (0..data.variants()[variant].parts.len()).collect();
        if data.form() != Form::Struct {
            return (Constructor::Variant(self.name(&data.variants()[variant].name)), order);
        }
        if self.chance(40) {
            self.rng.shuffle(&mut order);
        }
        let has_rest = may_omit && order.len() > 1 && self.chance(20);
        order.truncate(order.len() - usize::from(has_rest));
        let fields = order.iter().map(|index| self.name(&field(*index))).collect();
        (Constructor::Struct { name: Box::new(self.name(&data.declaration().name)), fields, has_rest }, order)
    }

    pub(super) fn variant_pattern(
        &mut self,
        data: &Nominal,
        variant: usize,
        mut part: impl FnMut(&mut Self, &Shape) -> Pattern,
    ) -> Pattern {
        let (shapes, (constructor, order)) = (data.parts(variant), self.constructor(data, variant, true));
        self.nesting += 1;
        let parts = order.into_iter().map(|index| part(self, &shapes[index])).collect();
        self.nesting -= 1;
        Pattern::Data(constructor, parts, self.span())
    }

    /// Whether a pattern can look into it here.
    pub(super) fn has_pattern(&self, data: &Nominal, may_fail: bool) -> bool {
        let has_variants = may_fail && data.form() != Form::Builtin(Prelude::List);
        (has_variants || data.form() == Form::Struct) && self.is_nameable(data) && self.nesting < NESTING
    }
}

fn shows_its_arguments(made: &Expr, data: &Nominal) -> bool {
    match (data.form(), &made.kind) {
        (Form::Builtin(Prelude::List | Prelude::Option), ExprKind::Construct(_, parts)) => !parts.is_empty(),
        _ => data.args.is_empty(),
    }
}
