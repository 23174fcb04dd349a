//! An operation on the wrong kind of thing, or a missing annotation. A type that has an error is never the subject.

use super::{count, quote_or};
use crate::check::Checker;
use crate::check::calls::Callee;
use crate::check::effects::{Action, subject};
use crate::check::types::{QType, Type};
use crate::diagnostic::{Code, Diagnostic};
use crate::span::Span;
use crate::syntax::ast::{Expr, Name};

fn type_error(span: Span, message: String) -> Diagnostic {
    Diagnostic::new(Code::Type, span, message)
}

fn miscounted(what: &str, noun: &str, wanted: usize, given: usize) -> String {
    format!("{what} takes {}, but {given} {} given", count(wanted, noun), if given == 1 { "is" } else { "are" })
}

impl Checker {
    fn report_about(&mut self, ty: &Type, diagnostic: Diagnostic) {
        if !matches!(ty, Type::Error) {
            self.report(diagnostic);
        }
    }

    pub(in crate::check) fn report_count(&mut self, span: Span, what: &str, noun: &str, wanted: usize, given: usize) {
        self.report(type_error(span, miscounted(what, noun, wanted, given)));
    }

    pub(in crate::check) fn report_bad_call(
        &mut self,
        span: Span,
        callee: &Callee,
        ty: &Type,
        given: usize,
        of_types: bool,
    ) {
        let name = quote_or(callee.as_deref(), "this");
        let shape = self.show_shape(ty);
        let diagnostic = match ty {
            Type::Nothing | Type::Error => return,
            Type::Function(function) if function.generic == of_types => {
                let noun = if of_types { "type argument" } else { "argument" };
                let message = miscounted(&name, noun, function.params.len(), given);
                type_error(span, message).note(format!("{name} has the type `{shape}`"))
            }
            _ if of_types => type_error(span, format!("{name} is not generic here: it has the type `{shape}`"))
                .help("remove the type arguments"),
            Type::Cell(cell) if matches!(cell.read.ty, Type::Function(_)) => type_error(
                span,
                format!("{name} is a cell, not a function"),
            )
            .help(format!("read the function out of it first: `(!{})(...)`", callee.as_deref().unwrap_or("cell"))),
            _ => type_error(span, format!("a value of type `{shape}` cannot be called")),
        };
        self.report(diagnostic);
    }

    pub(in crate::check) fn report_not_a_cell(&mut self, operand: &Expr, ty: &Type, action: Action, span: Span) {
        let (text, shape) = (subject(operand), self.show_shape(ty));
        let (name, text) = (quote_or(text.as_deref(), "this"), text.as_deref().unwrap_or("..."));
        let message = format!("only a cell can be {}, and {name} has the type `{shape}`", action.participle());
        let diagnostic = match (ty, action) {
            (Type::Bool, Action::Read) => type_error(span, format!("`!` reads a cell, and {name} is a `Bool`"))
                .help(format!("to negate it, write `not {text}`")),
            (Type::Top, _) => {
                type_error(operand.span, message).help("give it a cell's type, or a bound such as `T <: Ref[Int]`")
            }
            (_, Action::Read) => type_error(operand.span, message).help("remove the `!`"),
            (_, Action::Write) if text.starts_with('!') => {
                type_error(operand.span, message).help(format!("assign to the cell itself: `{} := ...`", &text[1..]))
            }
            (_, Action::Write) => type_error(operand.span, message)
                .help("a name never changes its value: declare it as a cell, `new Ref(...)`, and read it with `!`"),
            (Type::Function(_), _) => type_error(operand.span, message)
                .help("a function needs no `free` or `move`: apply that to the cell that it captures"),
            _ => type_error(operand.span, message).help("plain values are copied freely and need no `free` or `move`"),
        };
        self.report_about(ty, diagnostic);
    }

    pub(in crate::check) fn report_owned(&mut self, operand: &Expr, action: Action, span: Span) {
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
        self.report(Diagnostic::new(Code::Owned, span, message).note(note).help(help));
    }

    pub(in crate::check) fn report_not_owning(&mut self, operand: &Expr) {
        let name = quote_or(subject(operand).as_deref(), "this");
        let diagnostic =
            type_error(operand.span, format!("`swap` needs an owning cell, and {name} is an ordinary one"));
        self.report(diagnostic.help("make it with `new Ref(move ...)`, or use `!` and `:=` in place of `swap`"));
    }

    pub(in crate::check) fn report_owned_without_move(&mut self, init: &Expr) {
        let text = subject(init);
        let diagnostic = Diagnostic::new(Code::Owned, init.span, "an owning cell must be its content's only owner");
        self.report(diagnostic.help(format!("write `move {}`", text.as_deref().unwrap_or("..."))));
    }

    pub(in crate::check) fn report_unreadable_writes(&mut self, span: Span, write: &QType, read: &QType) {
        let code = if self.s_bound(&write.ty, &read.ty).is_ok() { Code::Qualifier } else { Code::Type };
        let (write, read) = (self.show(write).text, self.show(read).text);
        let message = format!("a cell written at `{write}` cannot be read at `{read}`");
        self.report(Diagnostic::new(code, span, message).help("in `Ref[W .. R]`, `W` must be a subtype of `R`"));
    }

    pub(in crate::check) fn report_fresh_content(&mut self, span: Span) {
        let diagnostic = Diagnostic::new(Code::FreshInCell, span, "an ordinary cell's content cannot be `fresh`");
        self.report(diagnostic.help("name the cells that it may reach, or use an owning cell: `Ref[own Ref[...]]`"));
    }

    pub(in crate::check) fn report_unqualified_content(&mut self, span: Span, ty: &Type) {
        let shape = self.show_shape(ty);
        let shape = if matches!(ty, Type::Function(_)) { format!("({shape})") } else { shape };
        let help = format!("list the names that the content may reach, as in `{shape}^{{a, b}}`");
        let message = format!("`{shape}` needs a qualifier as a cell's content");
        self.report(Diagnostic::new(Code::Qualifier, span, message).help(help));
    }

    pub(in crate::check) fn report_no_component(&mut self, span: Span, ty: &Type, index: usize) {
        let diagnostic = type_error(span, format!("`{}` has no component `.{index}`", self.show_shape(ty)));
        let diagnostic = match ty {
            Type::Tuple(tuple) => diagnostic.help(format!("its components are `.0` to `.{}`", tuple.parts.len() - 1)),
            Type::Cell(_) => diagnostic.help(format!("read the cell first: `(!...).{index}`")),
            _ => diagnostic,
        };
        self.report_about(ty, diagnostic);
    }

    pub(in crate::check) fn report_pattern(&mut self, span: Span, ty: &Type, parts: usize) {
        let message = format!("this pattern has {parts} components, but the value is `{}`", self.show_shape(ty));
        self.report_about(ty, type_error(span, message).help("write one name, or `_`, for each component"));
    }

    pub(in crate::check) fn report_branches(&mut self, span: Span, first: &QType, second: &QType) {
        let (one, other) = match first.ty.same_shape(&second.ty) {
            true => (self.show(first).text, self.show(second).text),
            false => (self.show_shape(&first.ty), self.show_shape(&second.ty)),
        };
        let diagnostic = type_error(span, format!("this branch is `{other}`, but the other is `{one}`"));
        if !first.ty.has_error() && !second.ty.has_error() {
            self.report(diagnostic.help("give both branches the same type, or drop their values with `{ ...; }`"));
        }
    }

    pub(in crate::check) fn report_unprintable(&mut self, operand: &Expr, ty: &Type) {
        let message = format!("`print` takes `Unit`, `Int`, `Bool` or `Str`, not `{}`", self.show_shape(ty));
        let help = match ty {
            Type::Cell(_) => "read the cell with `!`",
            Type::Tuple(_) => "print the components one by one",
            Type::Function(_) => "call the function and print its result",
            _ => "lend the value to Rust and print it there: `rust(x) { println!(...) }`",
        };
        self.report_about(ty, type_error(operand.span, message).help(help));
    }

    pub(in crate::check) fn report_bound(&mut self, span: Span, param: &str, given: &Type, bound: &Type) {
        let (given, bound) = (self.show_shape(given), self.show_shape(bound));
        self.report(type_error(span, format!("`{given}` is not within `{bound}`, the bound of `{param}`")));
    }

    pub(in crate::check) fn report_untyped_param(&mut self, name: &Name, expected: Option<&Type>) {
        let diagnostic = type_error(name.span, format!("the parameter `{}` needs a type", name.text));
        let diagnostic = match expected {
            None | Some(Type::Function(_) | Type::Unit) => diagnostic,
            Some(other) => diagnostic.note(format!("`{}` is expected here, not a function", self.show_shape(other))),
        };
        self.report(diagnostic.help(format!("write it, as in `({}: Int) => ...`", name.text)));
    }

    pub(in crate::check) fn report_implicit_kill(&mut self, span: Span, callee: &Callee) {
        let name = quote_or(callee.as_deref(), "this function");
        let message = format!("giving {name} its type arguments kills a cell, so they cannot be left out here");
        self.report(
            Diagnostic::new(Code::Effect, span, message).help("write them, as in `f[Int]`, to say when that happens"),
        );
    }

    pub(in crate::check) fn report_untyped(&mut self, span: Span) {
        let diagnostic = type_error(span, "the type of this cannot be inferred".to_string());
        self.report(diagnostic.help("write the types of the parameters around it, or the call's type arguments"));
    }

    pub(in crate::check) fn report_missing_result(&mut self, name: &Name) {
        let diagnostic = type_error(name.span, format!("`{}` calls itself, so it needs a result type", name.text));
        self.report(diagnostic.help(format!("write it after the parameters: `def {}(...): Int = ...`", name.text)));
    }

    pub(in crate::check) fn report_no_fixed_point(&mut self, name: &Name, inferred: &QType) {
        let message = format!("the type of `{}` does not settle", name.text);
        let diagnostic = Diagnostic::new(Code::Qualifier, name.span, message)
            .note(format!("its body has the type `{}`", self.show(inferred).text));
        if !inferred.ty.has_error() {
            self.report(diagnostic.help("write the qualifier of its result, and its effects"));
        }
    }

    pub(in crate::check) fn report_not_a_value(&mut self, name: &Name) {
        let diagnostic = type_error(name.span, format!("`{}` is a qualifier, not a value", name.text));
        self.report(diagnostic.help("it can stand only after `^`, or in `@use` and `@kill`"));
    }
}
