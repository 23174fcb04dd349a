//! Mistakes in written types.

use super::data::{no_field, not_an_arena};
use super::words::{miscounted, type_error};
use crate::check::rules::View;
use crate::check::types::Type;
use crate::check::written::Malformed;
use crate::diagnostic::{Code, Diagnostic};
use crate::span::Span;
use crate::syntax::ast::Selector;

impl View<'_> {
    pub(super) fn malformed(&self, mistake: &Malformed, span: Span) -> Diagnostic {
        let error = |code: Code, message: &str, help: &str| Diagnostic::new(code, span, message).help(help);
        match mistake {
            Malformed::ArgumentCount { name, wanted, given } => {
                type_error(span, miscounted(&format!("`{name}`"), "type argument", *wanted, *given))
            }
            Malformed::OutOfBound { param, given, bound } => {
                let (given, bound) = (self.cx.show_shape(given), self.cx.show_shape(bound));
                type_error(span, format!("`{given}` is not within `{bound}`, the bound of `{param}`"))
            }
            Malformed::FreshContent => error(
                Code::FreshInCell,
                "an ordinary cell's content cannot be `fresh`",
                "name the cells that it may reach, or use an owning cell: `Ref[own Ref[...]]`",
            ),
            Malformed::UnqualifiedContent(ty) => {
                let shape = self.cx.show_shape(ty);
                let shape = if matches!(ty, Type::Function(_)) { format!("({shape})") } else { shape };
                let mut help = format!("list the names that the content may reach, as in `{shape}^{{a, b}}`");
                if ty.data().is_some() {
                    help = format!(
                        "make an arena, `val g = new Arena();`, and put `in g` after the new cell or the declared type's name; or {help}"
                    );
                }
                error(Code::Qualifier, &format!("`{shape}` needs a qualifier as a cell's content"), &help)
            }
            Malformed::OwnsNoCell(ty) => {
                let message = format!("an owning cell holds a cell, not `{}`", self.cx.show_shape(ty));
                error(Code::Type, &message, "write `Ref[own Ref[...]]`")
            }
            Malformed::AnyResult => error(
                Code::Qualifier,
                "a function's result cannot be `any`",
                "name what it may reach, or omit the qualifier: that means `fresh`, `self` and the parameters",
            ),
            Malformed::ParameterWithinSelf => error(
                Code::Qualifier,
                "a parameter cannot be limited to `self`",
                "name the cells that it may alias, or write `^any`",
            ),
            Malformed::OpenEffect => error(
                Code::Effect,
                "an effect lists names, not `fresh` or `any`",
                "write `self` for what the function captures, or a parameter's name",
            ),
            Malformed::UnboundSelf => error(
                Code::Unbound,
                "`self` is not inside a function type or a cell's content",
                "name the cells that the value may reach, or omit the qualifier",
            ),
            Malformed::NoComponent { ty, selector: Selector::Index(index) } => self.no_component(span, ty, *index),
            Malformed::NoComponent { ty, selector: Selector::Field(name) } => match ty.data() {
                Some(data) => no_field(data, name, span),
                None => type_error(span, format!("`{}` has no field `{name}`", self.cx.show_shape(ty))),
            },
            Malformed::NotAnArena(name) => not_an_arena(&format!("`{name}`, which is not one"), span),
            Malformed::RecursiveParameter(name) => error(
                Code::Type,
                &format!("in a recursive type, `{name}` takes no bound and no qualifier"),
                &format!("write a plain `{name}`: it reaches what its type argument does"),
            ),
            Malformed::FreshPart => error(
                Code::Qualifier,
                "a part of a recursive type cannot be `fresh`",
                "omit the qualifier: the part then reaches what the whole does",
            ),
        }
    }
}
