//! What a class cannot take, keep or give.

use super::boundary::DATA;
use super::words::type_error;
use crate::check::rules::{ClassFault, Refusal, View};
use crate::check::types::Type;
use crate::diagnostic::{Code, Diagnostic};
use crate::span::Span;

impl View<'_> {
    pub(super) fn class_fault(&self, fault: &ClassFault, name: &str, span: Span) -> Diagnostic {
        let boundary = |message: String| Diagnostic::new(Code::Boundary, span, message);
        match fault {
            ClassFault::Parameter(ty) => {
                boundary(format!("`{name}` is a `{}`, which Rust cannot pass", self.cx.show_shape(ty)))
                    .help(format!("take only {DATA}, and make cells in the body"))
            }
            ClassFault::UntypedField => {
                type_error(span, format!("the object keeps `{name}`, so its Rust type must be written"))
                    .help("write it where the value is made, as in `new Ref[Rust[Vec<u8>]](..)` or `val n: usize = ..`")
            }
            ClassFault::UntypedResult => type_error(span, format!("the method `{name}` needs a result type"))
                .help(format!("write it after the parameters: `pub def {name}(...): (usize, Int) = ...`")),
            ClassFault::UniformField(ty) => boundary(format!(
                "the object cannot keep `{name}`: `{}` has no Rust type",
                self.cx.show_shape(ty)
            ))
            .note("a generic recursive type, a generic function that is not a `def`, and a view of a cell have none")
            .help("declare the type or the function for one exact type, or keep the cell itself"),
            ClassFault::Method(Refusal::Type(Type::Function(_))) => boundary(format!("the method `{name}` is generic"))
                .help("give the class a Rust type parameter, as in `class Stack<T>(..)`, and write `Rust[T]`"),
            ClassFault::Method(refusal) => self.refusal(span, &format!("`{name}` cannot be a method"), refusal),
            ClassFault::Outlives(overlap, killer) => {
                let cell = self.describe(overlap.left);
                boundary(format!("the result of `{name}` reaches {cell}, which `{killer}` kills"))
                    .note(format!("Rust could keep the result, call `{killer}`, and then use it"))
                    .help(format!("return the cell's content, or leave the kill out of `{killer}`"))
            }
        }
    }
}
