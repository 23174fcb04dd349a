//! Branches, loops and `return`.

use super::{Parse, Parser};
use crate::syntax::ast::{BinaryOp, Expr, ExprKind, For};
use crate::syntax::lex::Kind;

impl Parser<'_> {
    pub(super) fn conditional(&mut self) -> Parse<ExprKind> {
        let condition = self.condition("if")?;
        let then = self.child()?;
        let otherwise = if self.eat(Kind::Else) { Some(self.child()?) } else { None };
        Ok(ExprKind::If(condition, then, otherwise))
    }

    pub(super) fn while_loop(&mut self) -> Parse<ExprKind> {
        Ok(ExprKind::While(self.condition("while")?, self.child()?))
    }

    fn condition(&mut self, keyword: &str) -> Parse<Box<Expr>> {
        self.bump();
        let first = self.at + usize::from(self.is(Kind::Paren));
        if self.word_at(first) == "let" && self.tokens[first + 1].kind == Kind::Name && self.word_at(first + 1) != "as"
        {
            let help = match keyword {
                "if" => "write `match (value) { Some(x) => .., _ => () }`",
                _ => "write `while (true) match (value) { Some(x) => .., _ => break }`",
            };
            return Err(self.fail(self.span(first, first), format!("there is no `{keyword} let`"), help));
        }
        let goes_on = self.peek(1).binary_operator().is_some_and(|op| op != BinaryOp::Sub);
        if !self.is(Kind::Paren) || goes_on {
            let message = format!("the condition of `{keyword}` needs parentheses around all of it");
            return Err(self.fail(self.here(), message, format!("write `{keyword} (condition) {{ .. }}`")));
        }
        Ok(Box::new(self.within(Self::expr)?))
    }

    /// Whether `for (pattern in` stands here, which no call can look like.
    pub(super) fn is_for(&self) -> bool {
        if self.word() != "for" || self.peek(1) != Kind::Paren || self.tokens[self.at + 2].kind == Kind::Close {
            return false;
        }
        let second = self.after(self.at + 2);
        let has_parts = matches!(self.tokens[second].kind, Kind::Paren | Kind::Brace);
        self.word_at(if has_parts { self.after(second) } else { second }) == "in"
    }

    pub(super) fn for_loop(&mut self) -> Parse<ExprKind> {
        self.bump();
        let (pattern, source, end) = self.within(|parser| {
            let pattern = parser.pattern()?;
            parser.bump();
            Ok((pattern, parser.expr()?, parser.range_end()?))
        })?;
        Ok(ExprKind::For(Box::new(For { pattern, source, end, body: *self.child()? })))
    }

    fn range_end(&mut self) -> Parse<Option<Expr>> {
        if !self.eat(Kind::DotDot) {
            return Ok(None);
        }
        if self.is(Kind::Eq) {
            return Err(self.fail(self.here(), "a range leaves out its end", "write `first .. last + 1`"));
        }
        self.expr().map(Some)
    }

    /// Whether `return` and a value stand here. Name resolution finds the other jumps, which may be names.
    pub(super) fn is_return(&self) -> bool {
        self.word() == "return"
            && match self.peek(1) {
                Kind::Brace => !self.is_block_argument(self.at + 1),
                Kind::Paren | Kind::Minus | Kind::Star | Kind::Bracket => !self.session.declares_return,
                Kind::Name if matches!(self.word_at(self.at + 1), "as" | "in") => !self.session.declares_return,
                Kind::If | Kind::Amp | Kind::Fragment => true,
                _ => self.starts_operand(self.at + 1),
            }
    }

    pub(super) fn return_value(&mut self) -> Parse<ExprKind> {
        self.bump();
        Ok(ExprKind::Return(Some(self.child()?)))
    }
}
