//! `match`, and the patterns that a value may fail to fit.

use super::{Parse, Parser};
use crate::syntax::ast::{Arm, ExprKind, Literal, Pattern};
use crate::syntax::lex::Kind;

impl Parser<'_> {
    /// `match(a) { x => .. }` calls a function of that name with a lambda, if there is such a function.
    pub(super) fn is_match(&self) -> bool {
        self.word() == "match"
            && (self.peek(1), self.peek(2)) == (Kind::Paren, Kind::Brace)
            && !(self.session.declares_match && self.is_block_argument(self.after(self.at + 1)))
    }

    pub(super) fn match_expr(&mut self) -> Parse<ExprKind> {
        self.bump();
        let (subject, braces) = (self.parenthesized()?, self.here());
        let arms = self.within(|parser| {
            let mut arms = Vec::new();
            while !parser.is(Kind::Close) {
                arms.push(parser.arm()?);
                if !parser.eat(Kind::Comma) && !parser.follows_brace() && !parser.is(Kind::Close) {
                    parser.expect(Kind::Comma, "`,` after the arm")?;
                }
            }
            Ok(arms)
        })?;
        if arms.is_empty() {
            return Err(self.fail(braces, "a `match` needs an arm", "write `pattern => value,` for each case"));
        }
        Ok(ExprKind::Match(Box::new(subject), arms))
    }

    fn arm(&mut self) -> Parse<Arm> {
        let pattern = self.case()?;
        let guard = if self.eat(Kind::If) { Some(self.nested(|parser| parser.binary(1))?) } else { None };
        self.expect(Kind::FatArrow, "`=>`")?;
        self.ends_at_brace = true;
        Ok(Arm { pattern, guard, body: *self.child()? })
    }

    fn case(&mut self) -> Parse<Pattern> {
        let pattern = self.single_case()?;
        let (message, help) = match self.kind {
            Kind::Pipe => ("a pattern has no `|`", "write an arm for each case"),
            Kind::DotDot => ("a pattern has no range", "use a guard: `n if n >= 1 && n < 10 => ..`"),
            Kind::PathSep => ("a pattern has no path", "compare in a guard, or match Rust's enum in `rust { .. }`"),
            _ => return Ok(pattern),
        };
        Err(self.fail(self.here(), message, help))
    }

    /// Name resolution decides whether a bare name is a variant.
    fn single_case(&mut self) -> Parse<Pattern> {
        let (start, span) = (self.at, self.here());
        let literal = match self.kind {
            Kind::Paren if self.token().last == self.at + 1 => {
                self.bump();
                ExprKind::Literal(Literal::Unit)
            }
            Kind::Paren => {
                let parts = self.list(Self::case)?;
                return if parts.len() < 2 { Err(self.short_tuple(span)) } else { Ok(Pattern::Tuple(parts, span)) };
            }
            Kind::Fragment => return self.within(Self::case),
            Kind::Literal | Kind::True | Kind::False => self.literal()?,
            Kind::Minus if self.is_negative_literal() => self.literal()?,
            Kind::Name if self.peek(1) == Kind::Paren => {
                let (name, parts) = (self.name("a variant")?, self.list(Self::case)?);
                return Ok(Pattern::Variant(name, parts, self.span_from(start)));
            }
            _ => {
                let name = self.name("a pattern")?;
                return Ok(if &*name.text == "_" { Pattern::Wildcard(name.span) } else { Pattern::Name(name) });
            }
        };
        let literal = if let ExprKind::Ascribe(number, _) = literal { *number } else { self.expr_from(start, literal) };
        Ok(Pattern::Literal(Box::new(literal)))
    }
}
