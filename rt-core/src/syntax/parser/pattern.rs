//! Patterns.

use super::{Parse, Parser};
use crate::syntax::ast::{Constructor, ExprKind, Literal, Name, Pattern};
use crate::syntax::lex::Kind;

impl Parser<'_> {
    pub(super) fn pattern(&mut self) -> Parse<Pattern> {
        let pattern = self.single_pattern()?;
        let (message, help) = match self.kind {
            Kind::Pipe => ("a pattern has no `|`", "write an arm for each case"),
            Kind::DotDot => ("a pattern has no range", "use a guard: `n if n >= 1 && n < 10 => ..`"),
            Kind::PathSep => {
                ("a pattern has no path", "write a variant without its enum, and match a Rust enum in `rust { .. }`")
            }
            _ => return Ok(pattern),
        };
        Err(self.fail(self.here(), message, help))
    }

    fn single_pattern(&mut self) -> Parse<Pattern> {
        let (start, span) = (self.at, self.here());
        let literal = match self.kind {
            Kind::Paren if self.token().last == self.at + 1 => {
                self.bump();
                ExprKind::Literal(Literal::Unit)
            }
            Kind::Paren => {
                let parts = self.list(Self::pattern)?;
                return if parts.len() < 2 { Err(self.short_tuple(span)) } else { Ok(Pattern::Tuple(parts, span)) };
            }
            Kind::Bracket => return Err(self.fail(span, "a list has no pattern", "use `get(i)`, `len()` or `for`")),
            Kind::Fragment => return self.within(Self::pattern),
            Kind::Literal | Kind::True | Kind::False => self.literal()?,
            Kind::Minus if self.is_negative_literal() => self.literal()?,
            _ => return self.named_pattern(),
        };
        let literal = if let ExprKind::Ascribe(number, _) = literal { *number } else { self.expr_from(start, literal) };
        Ok(Pattern::Literal(Box::new(literal)))
    }

    /// Name resolution decides whether a bare name is a variant.
    fn named_pattern(&mut self) -> Parse<Pattern> {
        let (start, name) = (self.at, self.name("a name")?);
        let (constructor, parts) = match self.kind {
            Kind::Paren => (Constructor::Variant(name), self.list(Self::pattern)?),
            Kind::Brace => {
                let mut fields = self.list(Self::field_pattern)?;
                let has_rest = fields.pop_if(|last| last.is_none()).is_some();
                let Some((fields, parts)) = fields.into_iter().collect() else {
                    return Err(self.fail(self.span_from(start), "`..` stands after the fields", "move it to the end"));
                };
                (Constructor::Struct { name: Box::new(name), fields, has_rest }, parts)
            }
            _ => return Ok(if &*name.text == "_" { Pattern::Wildcard(name.span) } else { Pattern::Name(name) }),
        };
        Ok(Pattern::Data(constructor, parts, self.span_from(start)))
    }

    /// `None` for `..`.
    fn field_pattern(&mut self) -> Parse<Option<(Name, Pattern)>> {
        if self.eat(Kind::DotDot) {
            return Ok(None);
        }
        let name = self.name("a field's name")?;
        let pattern = if self.eat(Kind::Colon) { self.pattern()? } else { Pattern::Name(name.clone()) };
        Ok(Some((name, pattern)))
    }
}
