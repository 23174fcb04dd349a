//! Recursive descent over flat tokens. This file is the cursor; each other one is a part of the grammar.

mod atom;
mod class;
mod control;
mod data;
mod expr;
mod foreign;
mod habits;
mod import;
mod literal;
mod matching;
mod pattern;
mod qualifier;
mod recover;
mod rust;
mod stmt;
mod types;

use super::ast::{Block, Claim, Expr, ExprKind, Name};
use super::lex::{Kind, Token, Tokens};
use super::{ClaimKind, Session};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::TREE_DEPTH;
use crate::span::{Span, TokenId};

/// The error is already among the session's diagnostics.
struct Reported;

type Parse<T> = Result<T, Reported>;

pub(super) struct Parser<'a> {
    session: &'a mut Session,
    tokens: &'a [Token],
    base: usize,
    at: usize,
    /// The kind of the token at `at`.
    kind: Kind,
    /// How many nodes enclose the one being parsed.
    depth: usize,
    /// The greatest depth within the innermost chain of operators.
    peak: usize,
    /// Whether a `}` may end the statement being parsed.
    ends_at_brace: bool,
}

impl<'a> Parser<'a> {
    pub fn new(tokens: &'a Tokens, session: &'a mut Session) -> Parser<'a> {
        let Tokens { list, base } = tokens;
        let kind = list[0].kind;
        Parser { session, tokens: list, base: *base, at: 0, kind, depth: 0, peak: 0, ends_at_brace: false }
    }

    pub fn program(&mut self) -> Block {
        let mut block = if self.session.class.is_some() { self.class() } else { self.body() };
        block.span = self.span_from(0);
        block
    }

    pub fn claim(&mut self, kind: ClaimKind) -> Option<Claim> {
        let claim = match kind {
            ClaimKind::Type => self.qtype().map(Claim::Type),
            ClaimKind::Effect if self.is(Kind::At) => self.effects().map(Claim::Effect),
            ClaimKind::Effect => Err(self.expected("`@pure`, `@use(..)` or `@kill(..)`")),
        };
        let claim = claim.ok()?;
        self.require(Kind::Close, "the end of the claim").ok().map(|()| claim)
    }

    fn is(&self, kind: Kind) -> bool {
        self.kind as u8 == kind as u8
    }

    fn token(&self) -> &'a Token {
        &self.tokens[self.at]
    }

    /// The index after the token or the whole group at `index`. It never leaves the enclosing brackets.
    fn after(&self, index: usize) -> usize {
        match &self.tokens[index] {
            Token { kind: Kind::Close, .. } => index,
            token => token.last + 1,
        }
    }

    /// The kind of what stands `trees` tokens or whole groups ahead.
    fn peek(&self, trees: usize) -> Kind {
        let (mut index, mut left) = (self.at, trees);
        while left > 0 {
            (index, left) = (self.after(index), left - 1);
        }
        self.tokens[index].kind
    }

    /// The text at `index` if it is a name that could be a word of the language, else nothing.
    fn word_at(&self, index: usize) -> &'a str {
        match &self.tokens[index] {
            token @ Token { kind: Kind::Name, raw: false, .. } => token.text(),
            _ => "",
        }
    }

    fn word(&self) -> &'a str {
        self.word_at(self.at)
    }

    fn seek(&mut self, index: usize) {
        self.at = index;
        self.kind = self.tokens[index].kind;
    }

    /// Passes a token or a whole group.
    fn bump(&mut self) {
        self.seek(self.after(self.at));
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.is(kind);
        if found {
            self.bump();
        }
        found
    }

    fn require(&mut self, kind: Kind, what: &str) -> Parse<()> {
        if self.is(kind) { Ok(()) } else { Err(self.expected(what)) }
    }

    fn expect(&mut self, kind: Kind, what: &str) -> Parse<()> {
        if self.eat(kind) { Ok(()) } else { Err(self.expected(what)) }
    }

    fn span(&self, first: usize, last: usize) -> Span {
        Span { first: TokenId((self.base + first) as u32), last: TokenId((self.base + last) as u32) }
    }

    /// The next token or group. At the end of the input, where there is nothing to point at, the last token.
    fn here(&self) -> Span {
        if self.at + 1 == self.tokens.len() { self.previous() } else { self.span(self.at, self.token().last) }
    }

    fn previous(&self) -> Span {
        self.span_from(self.at.saturating_sub(1))
    }

    fn span_from(&self, start: usize) -> Span {
        self.span(start, if self.at > start { self.at - 1 } else { start })
    }

    fn expr_from(&self, start: usize, kind: ExprKind) -> Expr {
        Expr { kind, span: self.span_from(start) }
    }

    fn name_at(&self, index: usize) -> Name {
        let token = &self.tokens[index];
        let text = token.text.clone().unwrap_or_default();
        Name { text, span: self.span(index, index), context: token.context, binding: None }
    }

    fn name(&mut self, what: &str) -> Parse<Name> {
        if !self.is(Kind::Name) || self.word() == "self" {
            return Err(self.not_a_name(what));
        }
        self.session.declares_return |= self.token().text() == "return";
        self.session.declares_match |= self.token().text() == "match";
        self.bump();
        Ok(self.name_at(self.at - 1))
    }

    /// Parses the inside of the brackets that open here.
    fn within<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        let close = self.token().last;
        let ends_at_brace = self.ends_at_brace;
        self.ends_at_brace = false;
        self.seek(self.at + 1);
        let value = self.nested(inside)?;
        if self.at != close {
            return Err(self.unclosed(close));
        }
        self.seek(close + 1);
        self.ends_at_brace = ends_at_brace;
        Ok(value)
    }

    /// Parses the items, separated by commas, in the brackets that open here.
    fn list<T>(&mut self, item: fn(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        self.within(|parser| parser.items(Vec::new(), item))
    }

    fn items<T>(&mut self, mut items: Vec<T>, item: fn(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        while !self.is(Kind::Close) {
            items.push(item(self)?);
            if !self.eat(Kind::Comma) && !self.is(Kind::Close) {
                return Err(self.expected("`,` or a closing bracket"));
            }
        }
        Ok(items)
    }

    /// Parses a child of the current node. All recursion goes through here, which bounds the stack.
    fn nested<T>(&mut self, child: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        self.descend()?;
        let child = child(self);
        self.depth -= 1;
        child
    }

    fn descend(&mut self) -> Parse<()> {
        self.depth += 1;
        self.reach(self.depth)
    }

    /// Starts a chain such as `a + b + c`. It is parsed in a loop, but each link pushes all before it one level down.
    fn start_chain(&mut self) -> usize {
        std::mem::replace(&mut self.peak, self.depth)
    }

    fn link(&mut self) -> Parse<()> {
        self.reach(self.peak + 1)
    }

    fn end_chain(&mut self, outer_peak: usize) {
        if outer_peak > self.peak {
            self.peak = outer_peak;
        }
    }

    fn reach(&mut self, depth: usize) -> Parse<()> {
        if depth > TREE_DEPTH {
            return Err(self.too_deep());
        }
        if depth > self.peak {
            self.peak = depth;
        }
        Ok(())
    }

    fn too_deep(&mut self) -> Reported {
        let error = Diagnostic::new(Code::Limit, self.here(), format!("code nests more than {TREE_DEPTH} deep here"))
            .note("each operator of a chain and each `else if` adds a level")
            .help("give a part of it a name with `val` or `def`");
        self.past_limit(error)
    }

    /// The code around the first place that is too deep tends to be so too, and one error says it all.
    fn past_limit(&mut self, error: Diagnostic) -> Reported {
        if std::mem::replace(&mut self.session.too_deep, true) { Reported } else { self.report(error) }
    }

    fn report(&mut self, error: Diagnostic) -> Reported {
        self.session.diagnostics.push(error);
        Reported
    }

    fn fail(&mut self, span: Span, message: impl Into<String>, help: impl Into<String>) -> Reported {
        self.report(Diagnostic::new(Code::Syntax, span, message).help(help))
    }
}
