//! Copies of values, and conversions between their representations.

use super::repr::Repr;
use super::{Code, Emitter, case, list, numbered, tuple};
use rt_core::typed::Shape;

impl Emitter<'_, '_> {
    /// The same value as `target`. The value's type must make that possible.
    pub(super) fn convert(&mut self, value: Code, target: &Repr) -> String {
        if value.repr == *target {
            return value.text;
        }
        self.share(&value.repr);
        let Code { text, repr } = value;
        match (&repr, target) {
            (Repr::Jump | Repr::Inferred | Repr::Carried(..), _) | (_, Repr::Inferred) => text,
            (Repr::Shared(inner) | Repr::Borrowed(inner), _) => {
                let copy = Code::new(self.copy("*__x", inner), Repr::clone(inner));
                format!("{{ let __x = {text}; {} }}", self.convert(copy, target))
            }
            (_, Repr::Shared(inner)) => format!("__rt::Rc::new({})", self.convert(Code { text, repr }, inner)),
            (Repr::Fresh(..), Repr::Fresh(..)) => text,
            (Repr::Fresh(..), _) => {
                let cell = self.placed(Code { text, repr });
                self.convert(cell, target)
            }
            (Repr::Local(cell, _), _) => {
                self.escapes.to_store.push(*cell);
                text
            }
            (Repr::Choice(closures), _) => {
                let arms = closures.iter().enumerate().map(|(index, closure)| {
                    let converted = self.convert(Code::new("__x", closure.clone()), target);
                    format!("{} => {converted}", case(index, closures.len(), "__x"))
                });
                format!("match {text} {{ {} }}", list(arms))
            }
            (Repr::Closure(..), Repr::Choice(closures)) => {
                let index = closures.iter().position(|closure| *closure == repr);
                case(index.expect("a choice has every closure that flows to it"), closures.len(), &text)
            }
            (Repr::Tuple(from), Repr::Tuple(to)) | (Repr::Closure(_, from), Repr::Closure(_, to)) => {
                if let Repr::Closure(lambda, _) = repr {
                    self.convert_captures(lambda, from, to);
                }
                let (pattern, fields) = self.convert_fields(from, to);
                format!("{{ let ({pattern}) = {text}; ({fields}) }}")
            }
            (_, Repr::Boxed) => self.boxed(Code { text, repr }),
            (Repr::Boxed, _) => self.unboxed(&text, target),
            _ => unreachable!("no type has values of both {repr:?} and {target:?}"),
        }
    }

    /// Names for the fields, and each of them converted.
    pub(super) fn convert_fields(&mut self, from: &[Repr], to: &[Repr]) -> (String, String) {
        let names = numbered("__x", from.len());
        let fields = (0..from.len()).map(|at| self.convert(Code::new(&names[at], from[at].clone()), &to[at]));
        (list(&names), list(fields))
    }

    pub(super) fn converted(&mut self, value: Code, target: Repr) -> Code {
        Code { text: self.convert(value, &target), repr: target }
    }

    /// Unboxes what `shape` tells about.
    pub(super) fn refine(&mut self, value: Code, shape: &Shape) -> Code {
        if !matches!(value.repr, Repr::Boxed | Repr::Tuple(_)) {
            return value;
        }
        let target = self.refined(&value.repr, shape);
        self.converted(value, target)
    }

    /// A closure that converts its argument.
    pub(super) fn converter(&mut self, from: &Repr, to: &Repr) -> String {
        format!("|__x| {}", self.convert(Code::new("__x", from.clone()), to))
    }

    /// A copy of what is at `place`.
    pub(super) fn copy(&self, place: &str, repr: &Repr) -> String {
        match repr {
            _ if self.is_copy(repr) => place.to_owned(),
            Repr::Rust(_) => format!("{}.copy(&{place})", self.cloner(repr)),
            Repr::Tuple(fields) | Repr::Closure(_, fields) if repr.owns_data() => {
                tuple(fields.iter().enumerate().map(|(index, field)| self.copy(&format!("({place}).{index}"), field)))
            }
            Repr::Choice(closures) if repr.owns_data() => {
                let arm = |(index, closure)| {
                    let copy = case(index, closures.len(), &self.copy("*__x", closure));
                    format!("{} => {copy}", case(index, closures.len(), "__x"))
                };
                format!("match &{place} {{ {} }}", list(closures.iter().enumerate().map(arm)))
            }
            _ => format!("__rt::Clone::clone(&{place})"),
        }
    }

    /// The runtime's `Cloner` of a `Str` or a Rust value.
    pub(super) fn cloner(&self, repr: &Repr) -> String {
        match repr {
            Repr::Rust(index) if self.frame.is_some() => format!("__k.{index}"),
            Repr::Rust(_) => format!("__rt::Probe::<{}>::NEW.cloner()", self.type_of(repr)),
            _ => "__rt::Cloner::STRING".to_owned(),
        }
    }
}
