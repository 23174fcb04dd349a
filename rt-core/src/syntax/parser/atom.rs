//! The expressions that need no parentheses around them.

use super::{Parse, Parser};
use crate::syntax::ast::{Expr, ExprKind, Literal};
use crate::syntax::lex::Kind;

impl Parser<'_> {
    pub(super) fn atom(&mut self) -> Parse<Expr> {
        let start = self.at;
        let kind = match self.kind {
            _ if self.is_path() => self.rust_path(),
            Kind::Name => self.worded(),
            Kind::Literal | Kind::Minus | Kind::True | Kind::False => self.literal(),
            Kind::Paren => return self.parenthesized(),
            Kind::Fragment => return self.within(Self::expr),
            Kind::Brace => self.block().map(ExprKind::Block),
            Kind::Bracket => self.list_literal(),
            Kind::Pound => self.splice(),
            _ => Err(self.not_an_expression()),
        };
        Ok(self.expr_from(start, kind?))
    }

    /// `new`, `reset`, `shift` and `rust` are keywords only before what they need, so they remain good names.
    fn worded(&mut self) -> Parse<ExprKind> {
        match (self.word().as_bytes(), self.peek(1)) {
            (b"new", Kind::Name) if self.word_at(self.at + 1) == "Arena" => self.new_arena(),
            (b"new", Kind::Name) => self.placed_cell(),
            (b"reset", Kind::Brace) => {
                self.bump();
                self.block().map(ExprKind::Reset)
            }
            (b"shift", Kind::Name | Kind::Brace) => self.shift(),
            (b"rust", Kind::Brace) => self.rust_block(),
            (b"rust", Kind::Paren) if matches!(self.peek(2), Kind::Brace) => self.rust_block(),
            _ if self.is_match() => self.match_expr(),
            _ if self.is_struct_literal() => self.struct_literal(),
            _ => {
                self.no_foreign_expression()?;
                self.bump();
                Ok(ExprKind::Name(self.name_at(self.at - 1)))
            }
        }
    }

    fn shift(&mut self) -> Parse<ExprKind> {
        self.bump();
        if self.is(Kind::Brace) {
            let message = "`shift` needs a name for its continuation";
            return Err(self.fail(self.previous(), message, "write `shift k { .. }`"));
        }
        Ok(ExprKind::Shift(self.name("the continuation's name")?, self.block()?))
    }

    fn new_arena(&mut self) -> Parse<ExprKind> {
        self.seek(self.at + 2);
        self.require(Kind::Paren, "`()`")?;
        self.within(|_| Ok(ExprKind::NewArena))
    }

    fn placed_cell(&mut self) -> Parse<ExprKind> {
        let (start, cell) = (self.at, self.new_cell()?);
        let cell = self.expr_from(start, cell);
        let Some(arena) = self.arena()? else { return Ok(cell.kind) };
        self.link()?;
        Ok(ExprKind::InArena(Box::new(cell), Box::new(Expr { span: arena.span, kind: ExprKind::Name(arena) })))
    }

    fn new_cell(&mut self) -> Parse<ExprKind> {
        const HELP: &str = "a cell is made by `new Ref(value)` or `new Ref[Type](value)`";
        self.bump();
        if self.word() != "Ref" {
            return Err(self.fail(self.here(), format!("expected `Ref`, found {}", self.found()), HELP));
        }
        self.bump();
        let content = if self.is(Kind::Bracket) { Some(self.within(Self::content)?) } else { None };
        if !self.is(Kind::Paren) {
            return Err(self.fail(self.here(), format!("expected `(`, found {}", self.found()), HELP));
        }
        let span = self.here();
        match <[Expr; 1]>::try_from(self.list(Self::expr)?) {
            Ok([value]) => Ok(ExprKind::NewRef(content, Box::new(value))),
            Err(_) => Err(self.fail(span, "a new cell takes exactly one value", HELP)),
        }
    }

    pub(super) fn parenthesized(&mut self) -> Parse<Expr> {
        let span = self.here();
        let kind = self.within(|parser| {
            if parser.is(Kind::Close) {
                return Ok(ExprKind::Literal(Literal::Unit));
            }
            let first = parser.expr()?;
            if parser.eat(Kind::Comma) {
                let parts = parser.items(vec![first], Self::expr)?;
                return if parts.len() < 2 { Err(parser.short_tuple(span)) } else { Ok(ExprKind::Tuple(parts)) };
            }
            parser.ascribed(first)
        })?;
        Ok(Expr { kind, span })
    }

    fn ascribed(&mut self, expr: Expr) -> Parse<ExprKind> {
        Ok(match self.annotation()? {
            Some(ty) => ExprKind::Ascribe(Box::new(expr), Box::new(ty)),
            None => expr.kind,
        })
    }
}
