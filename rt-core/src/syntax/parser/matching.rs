//! `match`.

use super::{Parse, Parser};
use crate::syntax::ast::{Arm, ExprKind};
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
        let pattern = self.pattern()?;
        let guard = if self.eat(Kind::If) { Some(self.nested(|parser| parser.binary(1))?) } else { None };
        self.expect(Kind::FatArrow, "`=>`")?;
        self.ends_at_brace = true;
        Ok(Arm { pattern, guard, body: *self.child()? })
    }
}
