//! Numbers, strings and tuple indices.

use super::{Parse, Parser};
use crate::syntax::ast::{ExprKind, Foreign, Literal, QType, RustType, Type};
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

    pub(super) fn literal(&mut self) -> Parse<ExprKind> {
        let start = self.at;
        let negative = self.eat(Kind::Minus);
        let (kind, text) = (self.kind, self.token().text());
        self.bump();
        let magnitude = match (kind, text.parse::<i64>()) {
            (Kind::True, _) => return Ok(ExprKind::Literal(Literal::Bool(true))),
            (Kind::False, _) => return Ok(ExprKind::Literal(Literal::Bool(false))),
            (_, Ok(number)) => Some(i128::from(number)),
            _ => match interpret(text) {
                Some(Lit::Int(int)) if matches!(int.suffix(), "" | "i64") => int.base10_digits().parse().ok(),
                Some(Lit::Str(string)) if string.suffix().is_empty() => {
                    return Ok(ExprKind::Literal(Literal::Str(string.value().into())));
                }
                other => return self.foreign_literal(start, other),
            },
        };
        match magnitude.map(|number| i64::try_from(if negative { -number } else { number })) {
            // Where a number would be Rust's, it keeps this type.
            Some(Ok(number)) if text.ends_with("i64") => {
                let value = self.expr_from(start, ExprKind::Literal(Literal::Int(number)));
                let ty = QType { ty: Type::Int, qual: None, span: value.span };
                Ok(ExprKind::Ascribe(Box::new(value), Box::new(ty)))
            }
            Some(Ok(number)) => Ok(ExprKind::Literal(Literal::Int(number))),
            _ => {
                let help = format!(
                    "an `Int` lies between {} and {}; a suffix such as `u64` makes a Rust value",
                    i64::MIN,
                    i64::MAX
                );
                Err(self.fail(self.span_from(start), "this number does not fit in an `Int`", help))
            }
        }
    }

    fn foreign_literal(&mut self, start: usize, literal: Option<Lit>) -> Parse<ExprKind> {
        let span = self.span_from(start);
        let Some(literal) = literal else {
            let help = "numbers and strings are written as in Rust, escapes included";
            return Err(self.fail(span, "this literal is malformed", help));
        };
        let is_number = matches!(literal, Lit::Int(_) | Lit::Float(_));
        let ty = match (&literal, literal.suffix()) {
            (Lit::Char(_), "") => RustType::primitive("char"),
            (Lit::Byte(_), "") => RustType::primitive("u8"),
            (_, "") => None,
            (_, suffix) => match RustType::primitive(suffix).filter(|_| is_number) {
                None => return Err(self.fail(span, "this literal takes no such suffix", "remove the suffix")),
                ty => ty,
            },
        };
        let ty = ty.or_else(|| RustType::primitive("f64").filter(|_| is_number));
        Ok(ExprKind::Foreign(Foreign::Literal(self.keep_range(start, self.at)?, ty), Vec::new()))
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
