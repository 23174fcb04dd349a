//! Patterns, and the arms of a `match`.

use super::{Resolver, Space};
use crate::syntax::ast::{Arm, Pattern};

impl Resolver {
    pub(super) fn arms(&mut self, arms: &mut [Arm]) {
        let last = arms.len().saturating_sub(1);
        for (index, Arm { pattern, guard, body }) in arms.iter_mut().enumerate() {
            self.scoped(|resolver| {
                resolver.find_variants(pattern);
                // It would take every value, which is not what `Red => 0, Green => 1` means.
                if let Pattern::Name(name) = pattern
                    && name.text.starts_with(char::is_uppercase)
                    && guard.is_none()
                    && index < last
                {
                    resolver.not_a_variant(name);
                }
                resolver.pattern(pattern, resolver.values.len());
                guard.iter_mut().chain([body]).for_each(|expr| resolver.expr(expr));
            });
        }
    }

    /// Only in an arm is a bare name a variant.
    fn find_variants(&mut self, pattern: &mut Pattern) {
        match pattern {
            Pattern::Name(name) => {
                if let Some(variant) = self.variant(name) {
                    *pattern = Pattern::Data(variant, Vec::new(), name.span);
                }
            }
            Pattern::Tuple(parts, _) | Pattern::Data(_, parts, _) => {
                parts.iter_mut().for_each(|part| self.find_variants(part));
            }
            Pattern::Wildcard(_) | Pattern::Literal(_) => {}
        }
    }

    /// `first` is the index in the scope of the pattern's first name.
    pub(super) fn pattern(&mut self, pattern: &mut Pattern, first: usize) {
        match pattern {
            Pattern::Name(name) => self.declare_distinct(Space::Value, name, first),
            Pattern::Wildcard(_) | Pattern::Literal(_) => {}
            Pattern::Tuple(parts, _) => parts.iter_mut().for_each(|part| self.pattern(part, first)),
            Pattern::Data(constructor, parts, _) => {
                self.constructor(constructor);
                parts.iter_mut().for_each(|part| self.pattern(part, first));
            }
        }
    }
}
