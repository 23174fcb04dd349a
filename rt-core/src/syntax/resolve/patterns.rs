//! Patterns, and the arms of a `match`.

use super::{Resolver, Space};
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::ast::{Arm, Name, Pattern, Variant};

const OTHER_ENUMS: &str = "a `match` knows `Some`, `None`, `Ok` and `Err`; match Rust's other enums in `rust { .. }`";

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

    fn find_variants(&mut self, pattern: &mut Pattern) {
        match pattern {
            Pattern::Name(name) if Variant::named(&name.text).is_some() && self.values.find(name).is_none() => {
                *pattern = Pattern::Variant(name.clone(), Vec::new(), name.span);
                self.find_variants(pattern);
            }
            Pattern::Variant(name, parts, span) => {
                match Variant::named(&name.text) {
                    None => self.not_a_variant(name),
                    Some(variant) if variant.arity() != parts.len() || parts.is_empty() && *span != name.span => {
                        let form = if variant.arity() == 0 { "" } else { "(value)" };
                        let message = format!("this is not how `{}` is matched", name.text);
                        let help = format!("write `{}{form}`", name.text);
                        self.diagnostics.push(Diagnostic::new(Code::Type, *span, message).help(help));
                    }
                    Some(_) => {}
                }
                parts.iter_mut().for_each(|part| self.find_variants(part));
            }
            Pattern::Tuple(parts, _) => parts.iter_mut().for_each(|part| self.find_variants(part)),
            _ => {}
        }
    }

    fn not_a_variant(&mut self, name: &Name) {
        let error = Diagnostic::new(Code::Unbound, name.span, format!("`{}` is not a variant", name.text));
        self.diagnostics.push(error.help(OTHER_ENUMS));
    }

    /// `first` is the index in the scope of the pattern's first name.
    pub(super) fn pattern(&mut self, pattern: &mut Pattern, first: usize) {
        match pattern {
            Pattern::Name(name) => self.declare_distinct(Space::Value, name, first),
            Pattern::Wildcard(_) | Pattern::Literal(_) => {}
            Pattern::Tuple(parts, _) | Pattern::Variant(_, parts, _) => {
                parts.iter_mut().for_each(|part| self.pattern(part, first))
            }
        }
    }
}
