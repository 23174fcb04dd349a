//! Jumps that have nowhere to go, or that give the wrong thing.

use crate::check::rules::{Misplaced, View};
use crate::check::types::QType;
use crate::diagnostic::{Code, Diagnostic};
use crate::span::Span;

impl View<'_> {
    pub(super) fn unlike_results(&self, span: Span, found: &QType, other: &QType) -> Diagnostic {
        let (found, other) = (self.cx.show(found).text, self.cx.show(other).text);
        Diagnostic::new(Code::Type, span, format!("this returns `{found}`, but another path gives `{other}`"))
            .help("give every path the same type; one that ends in `;` gives `Unit`")
    }
}

pub fn misplaced(jump: &Misplaced, span: Span) -> Diagnostic {
    match jump {
        Misplaced::OutsideLoop(word) => Diagnostic::new(Code::Unbound, span, format!("this `{word}` is not in a loop"))
            .note("it belongs to the innermost `while` or `for` of its own function")
            .help(format!(
                "leave a function with `return`, and a Rust loop around the snippet with `rust {{ {word} }}`"
            )),
        Misplaced::InContinuation(word) => {
            Diagnostic::new(Code::Syntax, span, format!("this `{word}` would leave a continuation"))
                .note("what follows a `shift` is a function, which may run any number of times")
                .help("give the `reset` a value, and leave after it")
        }
        Misplaced::InConstructor(word) => {
            Diagnostic::new(Code::Syntax, span, format!("this `{word}` would leave `new` without an object"))
                .help("do what can fail before `new`, and pass its result as a parameter")
        }
        Misplaced::Try => Diagnostic::new(Code::Type, span, "this `?` needs a function whose result is a Rust type")
            .help("write the result, as in `def read(): Rust[io::Result<i64>] = ...`"),
    }
}
