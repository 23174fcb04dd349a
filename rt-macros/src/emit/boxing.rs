//! To and from the runtime's `Value`, the form of a value about which nothing is known.

use super::expr::receiver;
use super::repr::Repr;
use super::{Code, Emitter, case, insert};

impl Emitter<'_, '_> {
    pub(super) fn boxed(&mut self, value: Code) -> String {
        let text = &value.text;
        match &value.repr {
            Repr::Str | Repr::Rust(_) => format!("__rt::Value::data({text}, {})", self.cloner(&value.repr)),
            Repr::Tuple(fields) => {
                let (pattern, fields) = self.convert_fields(fields, &vec![Repr::Boxed; fields.len()]);
                format!("{{ let ({pattern}) = {text}; __rt::Value::tuple([{fields}]) }}")
            }
            Repr::Closure(..) => {
                self.outlive(&value.repr, |_| true);
                value.repr.visit(&mut |part| {
                    if let Repr::Host(host) = part {
                        insert(&mut self.boxed_hosts, *host);
                    }
                });
                let thunk = self.thunk(&value.repr);
                format!("__rt::Value::function((__k, {text}), __thunk{thunk}, __values{thunk})")
            }
            _ => format!("__rt::Value::Word({})", to_word(value)),
        }
    }

    pub(super) fn unboxed(&mut self, text: &str, target: &Repr) -> String {
        match target {
            Repr::Str | Repr::Rust(_) => format!("__rt::Value::unwrap::<{}>({text})", self.type_of(target)),
            Repr::Tuple(fields) => {
                let (pattern, fields) = self.convert_fields(&vec![Repr::Boxed; fields.len()], fields);
                format!("{{ let [{pattern}] = __rt::Value::fields({text}); ({fields}) }}")
            }
            _ => from_word(format!("__rt::Value::word({text})"), target),
        }
    }
}

pub fn to_word(value: Code) -> String {
    let Code { text, repr } = value;
    match repr {
        Repr::Int => text,
        Repr::Bool => format!("({} as __rt::i64)", receiver(&text)),
        Repr::Unit => format!("{{ let () = {text}; 0i64 }}"),
        Repr::Cell => format!("__rt::Cell::to_word({text})"),
        _ => unreachable!("{repr:?} is not a word"),
    }
}

pub fn from_word(text: String, target: &Repr) -> String {
    match target {
        Repr::Int => text,
        Repr::Bool => format!("({text} != 0i64)"),
        Repr::Unit => format!("{{ let _ = {text}; }}"),
        Repr::Cell => format!("__rt::Cell::from_word({text})"),
        _ => unreachable!("{target:?} is not a word"),
    }
}

/// Statements that push a clone of each boxed value at `place` on `__list`. The runtime drops them in a loop.
pub fn list_values(place: &str, repr: &Repr) -> String {
    match repr {
        Repr::Boxed => format!("__list.push(__rt::Clone::clone(&{place}));"),
        _ if !repr.contains(&|part| *part == Repr::Boxed) => String::new(),
        Repr::Shared(inner) => list_values(&format!("(*{place})"), inner),
        Repr::Choice(closures) => {
            let arm = |(index, closure)| {
                format!("{} => {{ {} }}", case(index, closures.len(), "__x"), list_values("(*__x)", closure))
            };
            format!("match &{place} {{ {} }}", closures.iter().enumerate().map(arm).collect::<String>())
        }
        Repr::Tuple(parts) | Repr::Closure(_, parts) => {
            parts.iter().enumerate().map(|(index, part)| list_values(&format!("{place}.{index}"), part)).collect()
        }
        _ => String::new(),
    }
}
