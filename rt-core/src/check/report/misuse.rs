//! An operation on the wrong kind of thing, or a missing annotation.

use super::words::{miscounted, quote_or, type_error};
use crate::check::rules::{Callee, View, holds_rust, subject};
use crate::check::types::{Action, QType, Type};
use crate::diagnostic::{Code, Diagnostic};
use crate::span::Span;
use crate::syntax::INDEXING;
use crate::syntax::ast::{Expr, ExprKind, Foreign, Name};

impl View<'_> {
    pub(super) fn bad_call(&self, span: Span, callee: &Callee, ty: &Type, given: usize, of_types: bool) -> Diagnostic {
        let name = quote_or(callee.as_deref(), "this");
        let shape = self.cx.show_shape(ty);
        match ty {
            Type::Function(function) if function.generic == of_types => {
                let noun = if of_types { "type argument" } else { "argument" };
                let message = miscounted(&name, noun, function.params.len(), given);
                type_error(span, message).note(format!("{name} has the type `{shape}`"))
            }
            _ if of_types && holds_rust(ty) => {
                type_error(span, "`[ ]` holds types, not an index".into()).help(INDEXING)
            }
            _ if of_types && (ty.is_list() || matches!(ty, Type::Cell(cell) if cell.read.ty.is_list())) => {
                type_error(span, "`[ ]` holds types, not an index".into())
                    .help("write `.get(index)`, which gives an `Option`")
            }
            _ if of_types => type_error(span, format!("{name} is not generic here: it has the type `{shape}`"))
                .help("remove the type arguments"),
            Type::Cell(cell) if matches!(cell.read.ty, Type::Function(_)) => type_error(
                span,
                format!("{name} is a cell, not a function"),
            )
            .help(format!("read the function out of it first: `(!{})(...)`", callee.as_deref().unwrap_or("cell"))),
            _ => type_error(span, format!("a value of type `{shape}` cannot be called")),
        }
    }

    pub(super) fn not_a_cell(&self, operand: &Expr, ty: &Type, action: Action, span: Span) -> Diagnostic {
        let (text, shape) = (subject(operand), self.cx.show_shape(ty));
        let (name, text) = (quote_or(text.as_deref(), "this"), text.as_deref().unwrap_or("..."));
        let message = format!("only a cell can be {}, and {name} has the type `{shape}`", action.participle());
        match (ty, action) {
            (Type::Bool, Action::Read) => type_error(span, format!("`!` reads a cell, and {name} is a `Bool`"))
                .help(format!("to negate it, write `not {text}`")),
            (Type::Arena, _) => type_error(operand.span, message).help(
                "an arena stays where it is until `free` or the end of its block; apply this to one of its cells",
            ),
            (Type::Tuple(_), Action::Free | Action::Take | Action::Move) if ty.is_tracked() => {
                type_error(operand.span, message).help("take the value apart, and apply this to each cell in it")
            }
            (Type::Top, _) => {
                type_error(operand.span, message).help("give it a cell's type, or a bound such as `T <: Ref[Int]`")
            }
            (Type::Rust(_), Action::Read) => type_error(operand.span, message)
                .help("to negate it, write `not` for the `!`; otherwise remove the `!`"),
            (_, Action::Read) => type_error(operand.span, message).help("remove the `!`"),
            (_, Action::Write) if text.starts_with('!') => {
                type_error(operand.span, message).help(format!("assign to the cell itself: `{} := ...`", &text[1..]))
            }
            (_, Action::Write) if matches!(operand.kind, ExprKind::Foreign(Foreign::Field(_), _)) => {
                type_error(operand.span, message)
                    .help(format!("a struct never changes: give this field the type `Ref[{shape}]`"))
            }
            (_, Action::Write) => type_error(operand.span, message)
                .help("a name never changes its value: declare it as a cell, `new Ref(...)`, and read it with `!`"),
            (Type::Function(_), _) => type_error(operand.span, message)
                .help("a function needs no `free` or `move`: apply that to the cell that it captures"),
            _ => type_error(operand.span, message).help("plain values are copied freely and need no `free` or `move`"),
        }
    }

    pub(super) fn owned(&self, operand: &Expr, action: Action, span: Span) -> Diagnostic {
        let text = subject(operand);
        let (name, text) = (quote_or(text.as_deref(), "this"), text.as_deref().unwrap_or("holder"));
        let message = format!("{name} is an owning cell and cannot be {} directly", action.participle());
        let (note, help) = match action {
            Action::Read => (
                "a read would give its content a second owner",
                format!("exchange the content with `swap({text}, other)`, or remove it with `take({text})`"),
            ),
            _ => (
                "the new content must be moved in",
                format!("write `swap({text}, ...)`, which returns the old content"),
            ),
        };
        Diagnostic::new(Code::Owned, span, message).note(note).help(help)
    }

    pub(super) fn not_owning(&self, operand: &Expr) -> Diagnostic {
        let name = quote_or(subject(operand).as_deref(), "this");
        let diagnostic =
            type_error(operand.span, format!("`swap` needs an owning cell, and {name} is an ordinary one"));
        diagnostic.help("make it with `new Ref(move ...)`, or use `!` and `:=` in place of `swap`")
    }

    pub(super) fn owned_without_move(&self, init: &Expr) -> Diagnostic {
        let text = subject(init);
        let diagnostic = Diagnostic::new(Code::Owned, init.span, "an owning cell must be its content's only owner");
        diagnostic.help(format!("write `move {}`", text.as_deref().unwrap_or("...")))
    }

    pub(super) fn unreadable_writes(&self, span: Span, write: &QType, read: &QType, types_fit: bool) -> Diagnostic {
        let code = if types_fit { Code::Qualifier } else { Code::Type };
        let (write, read) = (self.cx.show(write).text, self.cx.show(read).text);
        let message = format!("a cell written at `{write}` cannot be read at `{read}`");
        Diagnostic::new(code, span, message).help("in `Ref[W .. R]`, `W` must be a subtype of `R`")
    }

    pub(super) fn no_component(&self, span: Span, ty: &Type, index: usize) -> Diagnostic {
        let diagnostic = type_error(span, format!("`{}` has no component `.{index}`", self.cx.show_shape(ty)));
        match ty {
            Type::Tuple(tuple) if tuple.data.is_none() => {
                diagnostic.help(format!("its components are `.0` to `.{}`", tuple.parts.len() - 1))
            }
            Type::Cell(_) => diagnostic.help(format!("read the cell first: `(!...).{index}`")),
            _ => diagnostic,
        }
    }

    pub(super) fn wrong_pattern(&self, span: Span, ty: &Type, parts: usize) -> Diagnostic {
        let message = format!("this pattern has {parts} components, but the value is `{}`", self.cx.show_shape(ty));
        type_error(span, message).help("write one name, or `_`, for each component")
    }

    pub(super) fn unlike_branches(&self, span: Span, first: &QType, second: &QType) -> Diagnostic {
        let (one, other) = match first.ty.same_shape(&second.ty) {
            true => (self.cx.show(first).text, self.cx.show(second).text),
            false => (self.cx.show_shape(&first.ty), self.cx.show_shape(&second.ty)),
        };
        let diagnostic = type_error(span, format!("this branch is `{other}`, but the other is `{one}`"));
        diagnostic.help("give both branches the same type, or drop their values with `{ ...; }`")
    }

    pub(super) fn unprintable(&self, operand: &Expr, ty: &Type) -> Diagnostic {
        let message =
            format!("`print` takes `Unit`, `Int`, `Bool`, `Str` or a Rust value, not `{}`", self.cx.show_shape(ty));
        let help = match ty {
            Type::Cell(_) => "read the cell with `!`",
            Type::Tuple(_) => "print the components one by one",
            Type::Function(_) => "call the function and print its result",
            _ => "keep the value at a more exact type",
        };
        type_error(operand.span, message).help(help)
    }

    pub(super) fn untyped_param(&self, name: &Name, expected: Option<&Type>) -> Diagnostic {
        let diagnostic = type_error(name.span, format!("the parameter `{}` needs a type", name.text));
        let diagnostic = match expected {
            None | Some(Type::Function(_) | Type::Unit) => diagnostic,
            Some(other) => diagnostic.note(format!("`{}` is expected here, not a function", self.cx.show_shape(other))),
        };
        diagnostic.help(format!("write it, as in `({}: Int) => ...`", name.text))
    }

    pub(super) fn types_depend_on_shift(&self, span: Span, callee: &Callee) -> Diagnostic {
        let name = quote_or(callee.as_deref(), "this function");
        let message = format!("the type arguments of {name} would differ between calls of the continuation");

        type_error(span, message)
            .note("they are applied once, before the `shift`, and the function that this gives may keep its arguments")
            .help("write them with their qualifiers, as in `f[Ref[Int]^cell]`")
    }

    pub(super) fn untyped(&self, span: Span) -> Diagnostic {
        let diagnostic = type_error(span, "the type of this cannot be inferred".to_string());
        diagnostic.help("write the types of the parameters around it, or the call's type arguments")
    }

    pub(super) fn missing_result(&self, name: &Name, is_alone: bool) -> Diagnostic {
        let how = if is_alone { "" } else { " through another `def`" };
        let diagnostic = type_error(name.span, format!("`{}` calls itself{how}, so it needs a result type", name.text));
        diagnostic.help(format!("write it after the parameters: `def {}(...): Int = ...`", name.text))
    }

    pub(super) fn no_fixed_point(&self, name: &Name, inferred: &QType) -> Diagnostic {
        let message = format!("the type of `{}` does not settle", name.text);
        let diagnostic = Diagnostic::new(Code::Qualifier, name.span, message)
            .note(format!("its body has the type `{}`", self.cx.show(inferred).text));
        diagnostic.help("write the qualifier of its result, and its effects")
    }

    pub(super) fn not_a_value(&self, name: &Name) -> Diagnostic {
        let diagnostic = type_error(name.span, format!("`{}` is a qualifier, not a value", name.text));
        diagnostic.help("it can stand only after `^`, or in `@use` and `@kill`")
    }
}
