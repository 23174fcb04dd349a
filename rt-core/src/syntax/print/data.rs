//! Structs, enums and lists as source text.

use super::{BRACKETS, PARENS, Print, Printer};
use crate::syntax::ast::{Constructor, Data};

const BRACES: [&str; 2] = [" { ", " }"];

impl Printer {
    pub(super) fn data(&mut self, data: &Data) -> &mut Self {
        self.text(if data.is_struct { "struct " } else { "enum " }).name(&data.name).type_params(&data.params);
        self.optional([" in ", ""], data.arena.as_ref(), Self::name);
        match &data.variants[..] {
            [only] if data.is_struct => self.list(BRACES, &only.parts, |this, (name, ty)| {
                this.optional(["", ": "], name.as_ref(), Self::name).qtype(ty)
            }),
            variants => self.list(BRACES, variants, |this, variant| {
                this.name(&variant.name).some(PARENS, &variant.parts, |this, (_, ty)| this.qtype(ty))
            }),
        }
    }

    pub(super) fn constructed<T>(&mut self, constructor: &Constructor, parts: &[T], part: Print<T>) -> &mut Self {
        match constructor {
            Constructor::Variant(name) | Constructor::Builtin(_, name) => self.name(name).some(PARENS, parts, part),
            Constructor::List => self.list(BRACKETS, parts, part),
            Constructor::Struct { name, fields, has_rest } => {
                self.name(name).text(" {");
                for (index, (field, value)) in fields.iter().zip(parts).enumerate() {
                    part(self.text(if index == 0 { " " } else { ", " }).name(field).text(": "), value);
                }
                let rest = if fields.is_empty() { " .." } else { ", .." };
                self.text(if *has_rest { rest } else { "" }).text(" }")
            }
        }
    }
}
