//! Numbers, strings and tuple indices.

use super::{Parse, Parser};
use crate::syntax::ast::Literal;
use crate::syntax::lex::Kind;
use std::rc::Rc;
use syn::Lit;

/// `None` for what is no literal to Rust, such as a string with a bad escape.
fn interpret(text: &str) -> Option<Lit> {
    text.parse().ok().map(Lit::new)
}

impl Parser<'_> {
    /// The sign is part of a number, or the smallest `Int` could not be written.
    pub(super) fn is_negative_literal(&self) -> bool {
        matches!(self.tokens[self.at + 1].text().as_bytes(), [b'0'..=b'9', ..])
    }

    pub(super) fn literal(&mut self) -> Parse<Literal> {
        let start = self.at;
        let negative = self.eat(Kind::Minus);
        let (kind, text) = (self.kind, self.token().text());
        self.bump();
        let magnitude = match (kind, text.parse::<i64>()) {
            (Kind::True, _) => return Ok(Literal::Bool(true)),
            (Kind::False, _) => return Ok(Literal::Bool(false)),
            (_, Ok(number)) => Some(i128::from(number)),
            _ => match interpret(text) {
                Some(Lit::Int(int)) if matches!(int.suffix(), "" | "i64") => int.base10_digits().parse().ok(),
                Some(Lit::Str(string)) if string.suffix().is_empty() => return Ok(Literal::Str(string.value().into())),
                other => return Err(self.foreign_literal(start, other)),
            },
        };
        match magnitude.map(|number| i64::try_from(if negative { -number } else { number })) {
            Some(Ok(number)) => Ok(Literal::Int(number)),
            _ => {
                let help = format!("an `Int` lies between {} and {}", i64::MIN, i64::MAX);
                Err(self.fail(self.span_from(start), "this number does not fit in an `Int`", help))
            }
        }
    }

    fn foreign_literal(&mut self, start: usize, literal: Option<Lit>) -> super::Reported {
        let (message, help) = match literal {
            Some(Lit::Int(_) | Lit::Str(_)) => ("a literal takes no suffix", "remove the suffix"),
            Some(Lit::Float(_)) => ("there are no fractional numbers", "use an `Int`, or a `Rust[f64]` from `#(..)`"),
            Some(Lit::Char(_)) => ("there are no characters", "write a string, in double quotes"),
            Some(_) => ("this kind of literal belongs to Rust", "bring it in with `#(..)`"),
            None => ("this literal is malformed", "numbers and strings are written as in Rust, escapes included"),
        };
        self.fail(self.span_from(start), message, help)
    }

    pub(super) fn string(&mut self, what: &str) -> Parse<Rc<str>> {
        match interpret(self.token().text()) {
            Some(Lit::Str(string)) => {
                self.bump();
                Ok(string.value().into())
            }
            _ => Err(self.expected(what)),
        }
    }

    /// Parses `.0`, or `.0.1`, whose indices Rust reads as one fractional number.
    pub(super) fn indices(&mut self) -> Parse<(usize, Option<usize>)> {
        self.bump();
        let text = if self.is(Kind::Literal) { self.token().text() } else { "" };
        let indices = match text.split_once('.') {
            None => text.parse().ok().map(|only| (only, None)),
            Some((first, second)) => first.parse().ok().zip(second.parse().ok().map(Some)),
        };
        let indices = indices.ok_or_else(|| self.expected("a tuple index, such as `0`"))?;
        self.bump();
        Ok(indices)
    }
}
