//! Values that cannot pass to or from Rust.

use super::words::lent;
use crate::check::rules::{Refusal, View, subject};
use crate::check::types::{QType, Type};
use crate::diagnostic::{Code, Diagnostic};
use crate::span::Span;
use crate::syntax::ast::{Expr, Name};

pub const DATA: &str = "`Unit`, `Int`, `Bool`, `Str`, `Rust[T]`, and tuples, lists, `Option`s and `Result`s of them";

impl View<'_> {
    pub(super) fn made_by_rust(&self, span: Span, ty: &Type) -> Diagnostic {
        let message = format!("Rust cannot make a value of type `{}`", self.cx.show_shape(ty));
        let help = match ty {
            Type::Cell(_) => "bring in the content and make the cell here: `new Ref(#value)`",
            Type::Function(_) => "wrap the call in a function: `(n: Int) => (rust(n) { f(n) }: Int)`",
            _ => "write the type that Rust gives: `(#value: Int)`",
        };
        Diagnostic::new(Code::Boundary, span, message).note(format!("Rust can make {DATA}")).help(help)
    }

    pub(super) fn not_lendable(&self, name: &Name, refusal: &Refusal) -> Diagnostic {
        self.refusal(name.span, &format!("{} cannot be lent to Rust", lent(name)), refusal)
    }

    pub(super) fn cell_by_value(&self, name: &Name) -> Diagnostic {
        let text = if name.text.is_empty() { "cell" } else { &name.text };
        Diagnostic::new(Code::Boundary, name.span, format!("{} is a cell, which Rust cannot take", lent(name)))
            .help(format!("lend its content with `&{text}` or `&mut {text}`, or copy that with `!{text}`"))
    }

    pub(super) fn stray_sign(&self, sign: char, operand: &Expr, span: Span) -> Diagnostic {
        let text = subject(operand).unwrap_or_else(|| "cell".into());
        let (message, help) = match sign {
            '*' => (
                "`*` follows a Rust reference, and this is not one",
                format!("read a cell with `!{text}`, and write it with `{text} := value`"),
            ),
            _ => (
                "`&` lends to Rust, and no Rust value is expected here",
                format!("remove the `&`: `{text}` alone shares a cell"),
            ),
        };
        Diagnostic::new(Code::Syntax, Span { last: span.first, ..span }, message).help(help)
    }

    pub(super) fn bad_cast(&self, span: Span, ty: &Type) -> Diagnostic {
        let shape = self.cx.show_shape(ty);
        Diagnostic::new(Code::Type, span, format!("`as` gives an `Int` or a Rust value, not `{shape}`"))
            .help(format!("to state a value's type, write `(value: {shape})`"))
    }

    pub(super) fn not_exportable(&self, span: Span, refusal: &Refusal) -> Diagnostic {
        self.refusal(span, "this value cannot be returned to Rust", refusal)
    }

    pub(super) fn refusal(&self, span: Span, head: &str, refusal: &Refusal) -> Diagnostic {
        let (reason, help) = match refusal {
            Refusal::Type(ty) => self.refused_type(ty),
            Refusal::Parameter(ty) => (
                format!("it takes a `{}`, which Rust cannot pass", self.cx.show_shape(ty)),
                format!("take only {DATA}, and capture the rest"),
            ),
            Refusal::Result(ty) => (
                format!("it returns a `{}`, which Rust could keep", self.cx.show_shape(ty)),
                format!("return only {DATA}"),
            ),
            Refusal::Kills => (
                "it kills a cell, and Rust could call it twice".to_string(),
                "call it after the Rust code, or return it from the snippet as an `FnOnce`".to_string(),
            ),
            Refusal::KillsSibling(overlap) => (
                format!("one component kills {}, which another reaches", self.describe(overlap.left)),
                "Rust could use them in either order: return only one of them, or leave out the kill, \
                 since the cell is released when the last of them is dropped"
                    .to_string(),
            ),
            Refusal::SharedHandle(cell) => (
                format!(
                    "with a `par` in the snippet, nothing else may reach a handle's cell, and something reaches {}",
                    self.describe(*cell)
                ),
                "return the cell alone, or functions that read and write it".to_string(),
            ),
            Refusal::ReturnsKilled(overlap) => (
                format!("it kills {} and returns a value that reaches it", self.describe(overlap.left)),
                "return a `move` of the cell, or its content".to_string(),
            ),
        };
        Diagnostic::new(Code::Boundary, span, format!("{head}: {reason}")).help(help)
    }

    fn refused_type(&self, ty: &Type) -> (String, String) {
        let is_refused =
            |part: &&QType| part.ty.data().is_some_and(|data| !data.is_builtin() && !data.is_flat_struct());
        if let Some(part) = ty.components().iter().find(is_refused) {
            return self.refused_type(&part.ty);
        }
        let shape = self.cx.show_shape(ty);
        let (kind, help) = match ty {
            Type::Cell(cell) if cell.owning => ("is an owning cell", "get its content out with `take` or `swap`"),
            Type::Cell(cell) if cell.read.ty.is_data() => {
                ("is a view that Rust could write", "pass its content, or a function that reads it")
            }
            Type::Cell(_) => {
                ("holds more than plain data", "read it with `!` and pass the content, or a function that uses it")
            }
            Type::Function(_) => ("is generic", "give it type arguments first, as in `f[Int]`"),
            Type::Tuple(tuple)
                if tuple.data.as_ref().is_some_and(|data| !data.is_builtin() && !data.is_flat_struct()) =>
            {
                ("has no name in Rust", "take it apart here, and pass what it holds, or a function that uses it")
            }
            Type::Arena => ("has no name in Rust", "pass one of its cells, or a function that uses them"),
            Type::Tuple(tuple) if tuple.data.is_some() => {
                ("holds more than plain data", "take it apart, and pass its parts one by one")
            }
            Type::Tuple(_) => ("holds more than plain data", "name its components and lend them one by one"),
            Type::Var(_) => ("is a type parameter, which has no Rust type", "write this function for one exact type"),
            _ => ("has no Rust type", "keep the value at a more exact type"),
        };
        (format!("`{shape}` {kind}"), help.to_string())
    }
}
