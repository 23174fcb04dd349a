//! Lambdas and operators.

use super::{Parse, Parser};
use crate::syntax::ast::{Expr, ExprKind, Foreign, Param, UnaryOp};
use crate::syntax::lex::Kind;

impl Parser<'_> {
    pub(super) fn expr(&mut self) -> Parse<Expr> {
        let start = self.at;
        let kind = match (self.kind, self.peek(1)) {
            (Kind::Name | Kind::Paren, Kind::FatArrow) => self.lambda(),
            (Kind::Bracket, Kind::FatArrow) => self.type_lambda(),
            (Kind::If, _) => self.conditional(),
            (Kind::While, _) => self.while_loop(),
            (Kind::Name, _) if self.is_for() => self.for_loop(),
            (Kind::Name, _) if self.is_return() => self.return_value(),
            _ => return self.binary(0),
        };
        Ok(self.expr_from(start, kind?))
    }

    pub(super) fn child(&mut self) -> Parse<Box<Expr>> {
        Ok(Box::new(self.nested(Self::expr)?))
    }

    fn lambda(&mut self) -> Parse<ExprKind> {
        let params = if self.is(Kind::Paren) { self.list(Self::param)? } else { vec![self.bare_param()?] };
        self.bump();
        Ok(ExprKind::Lambda(params, self.child()?))
    }

    fn bare_param(&mut self) -> Parse<Param> {
        Ok(Param { name: self.name("a parameter's name")?, ty: None })
    }

    fn type_lambda(&mut self) -> Parse<ExprKind> {
        let params = self.type_params()?;
        self.bump();
        Ok(ExprKind::TypeLambda(params, self.child()?))
    }

    /// Parses operators that bind at least as tightly as `level`. Level 0 is `:=`.
    pub(super) fn binary(&mut self, level: u8) -> Parse<Expr> {
        let start = self.at;
        let outer = self.start_chain();
        let first = self.unary()?;
        let first = self.casts(start, first)?;
        let chain = self.operators(start, first, level);
        self.end_chain(outer);
        chain
    }

    fn operators(&mut self, start: usize, mut left: Expr, level: u8) -> Parse<Expr> {
        while let Some(op) = self.kind.binary_operator()
            && op.precedence() >= level
            && !self.next_statement_starts()
        {
            let symbol = self.here();
            self.link()?;
            self.bump();
            let right = self.nested(|parser| parser.binary(op.precedence() + 1))?;
            left = self.expr_from(start, ExprKind::Binary(op, symbol, Box::new(left), Box::new(right)));
        }
        if level == 0 && self.eat(Kind::Assign) {
            self.link()?;
            let value = self.child()?;
            left = self.expr_from(start, ExprKind::Assign(Box::new(left), value));
        }
        Ok(left)
    }

    /// After the `}` that may end a `def`, an `if` or a `while`, a token that could also go on with it does not.
    fn next_statement_starts(&self) -> bool {
        if !self.ends_at_brace || !self.follows_brace() {
            return false;
        }
        match self.kind {
            Kind::Paren => true,
            Kind::Bracket => self.peek(1) == Kind::FatArrow || self.is_surely_list(),
            // A negation is of use only as the block's value.
            Kind::Minus => {
                let mut index = self.at;
                while !matches!(self.tokens[index].kind, Kind::Semi | Kind::Else | Kind::Close) {
                    index = self.after(index);
                }
                matches!(self.tokens[index].kind, Kind::Close)
            }
            _ => false,
        }
    }

    fn unary(&mut self) -> Parse<Expr> {
        let start = self.at;
        let wrap: fn(Box<Expr>) -> ExprKind = match self.kind {
            Kind::Minus if self.is_negative_literal() => return self.postfix(),
            Kind::Minus => |operand| ExprKind::Unary(UnaryOp::Negate, operand),
            Kind::Not => |operand| ExprKind::Unary(UnaryOp::Not, operand),
            Kind::Bang => ExprKind::Deref,
            Kind::Move => ExprKind::Move,
            Kind::Star => |operand| ExprKind::Foreign(Foreign::Deref, vec![*operand]),
            Kind::Amp if self.word_at(self.at + 1) == "mut" => {
                self.bump();
                |operand| ExprKind::Foreign(Foreign::Borrow { is_mutable: true }, vec![*operand])
            }
            Kind::Amp => |operand| ExprKind::Foreign(Foreign::Borrow { is_mutable: false }, vec![*operand]),
            Kind::If => return self.expr(),
            Kind::Name if self.is_return() => return self.expr(),
            _ => return self.postfix(),
        };
        self.bump();
        let operand = Box::new(self.nested(Self::unary)?);
        Ok(self.expr_from(start, wrap(operand)))
    }

    fn postfix(&mut self) -> Parse<Expr> {
        let start = self.at;
        let outer = self.start_chain();
        let atom = self.atom()?;
        let chain = self.suffixes(start, atom);
        self.end_chain(outer);
        chain
    }

    fn suffixes(&mut self, start: usize, mut expr: Expr) -> Parse<Expr> {
        while (matches!(self.kind, Kind::Paren | Kind::Bracket | Kind::Dot | Kind::Question)
            || self.is_block_argument(self.at))
            && !self.next_statement_starts()
        {
            self.link()?;
            let kind = self.suffix(Box::new(expr))?;
            expr = self.expr_from(start, kind);
        }
        Ok(expr)
    }

    fn suffix(&mut self, operand: Box<Expr>) -> Parse<ExprKind> {
        Ok(match self.kind {
            Kind::Paren => ExprKind::Call(operand, self.list(Self::expr)?),
            Kind::Bracket => ExprKind::Instantiate(operand, self.type_arguments()?),
            Kind::Brace => ExprKind::Call(operand, vec![self.block_argument()?]),
            Kind::Question => {
                self.bump();
                ExprKind::Foreign(Foreign::Try, vec![*operand])
            }
            _ if self.is_word(self.at + 1) => self.member(*operand)?,
            _ => self.field(operand)?,
        })
    }

    fn field(&mut self, tuple: Box<Expr>) -> Parse<ExprKind> {
        let (first, second) = self.indices()?;
        let span = tuple.span.to(self.previous());
        let field = ExprKind::Field(tuple, first);
        let Some(second) = second else { return Ok(field) };
        self.link()?;
        Ok(ExprKind::Field(Box::new(Expr { kind: field, span }), second))
    }

    /// Whether `{ name =>` stands at `index`.
    pub(super) fn is_block_argument(&self, index: usize) -> bool {
        matches!(self.tokens[index].kind, Kind::Brace)
            && matches!(self.tokens[index + 1].kind, Kind::Name)
            && matches!(self.tokens[index + 2].kind, Kind::FatArrow)
    }

    pub(super) fn block_argument(&mut self) -> Parse<Expr> {
        let span = self.here();
        self.within(|parser| {
            let param = parser.bare_param()?;
            parser.bump();
            let body = parser.nested(|parser| parser.nested(|parser| Ok(parser.body())))?;
            let body = Expr { span: body.span, kind: ExprKind::Block(body) };
            Ok(Expr { kind: ExprKind::Lambda(vec![param], Box::new(body)), span })
        })
    }
}
