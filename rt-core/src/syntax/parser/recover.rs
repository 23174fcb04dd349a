//! Going on after an error, so that each mistake is reported once and causes no other.

use super::{Parse, Parser};
use crate::span::Span;
use crate::syntax::ast::{Alias, Block, Expr, ExprKind, Name, Pattern, QType, Stmt, StmtKind, Type};
use crate::syntax::lex::Kind;
use std::rc::Rc;

pub(super) fn error_expr(span: Span) -> Expr {
    Expr { kind: ExprKind::Error, span }
}

impl Parser<'_> {
    /// If another statement follows, only the `;` is wrong, and this one is kept.
    pub(super) fn missing_semicolon(&mut self, start: usize) -> Parse<()> {
        if self.at == start + 1 && matches!(self.tokens[start].kind, Kind::Name) && self.starts_operand(self.at) {
            return Err(self.juxtaposed(start));
        }
        let goes_on = matches!(self.kind, Kind::Close | Kind::Brace | Kind::Paren) || self.starts_statement(self.at);
        if !goes_on || self.habit().is_some() {
            return Err(self.expected("`;`"));
        }
        self.fail(self.previous(), "expected `;` after this", "end each statement with `;`: a line break does not");
        Ok(())
    }

    pub(super) fn starts_operand(&self, index: usize) -> bool {
        use Kind::{Bang, False, Literal, Move, Name, Not, Pound, True};
        matches!(self.tokens[index].kind, Name | Literal | True | False | Not | Move | Bang | Pound)
    }

    fn starts_statement(&self, index: usize) -> bool {
        use Kind::{Def, Fragment, If, Type, Val, While};
        self.starts_operand(index) || matches!(self.tokens[index].kind, Val | Def | Type | If | While | Fragment)
    }

    /// Passes the failed statement at `start`, and stands in for what it would have declared.
    pub(super) fn recover(&mut self, start: usize, block: &mut Block) {
        let end = self.end_of_failed(start);
        self.seek(end);
        let span = self.span_from(start);
        let stand_ins = self.stand_ins(start, span);
        block.stmts.extend(stand_ins.into_iter().map(|kind| Stmt { kind, span }));
        if self.is(Kind::Close) {
            block.tail = Some(Box::new(error_expr(span)));
        } else {
            block.stmts.push(Stmt { kind: StmtKind::Expr(error_expr(span)), span });
        }
        if self.word_at(start) == "import" {
            self.failed_import(span, block);
        }
    }

    fn end_of_failed(&self, start: usize) -> usize {
        let braced = matches!(self.tokens[start].kind, Kind::Def | Kind::If | Kind::While)
            || matches!(self.word_at(start), "fn" | "for" | "loop" | "match" | "struct" | "enum" | "impl" | "trait");
        let mut index = self.after(start);
        loop {
            let kind = self.tokens[index].kind;
            let declares = (matches!(kind, Kind::Val | Kind::Def | Kind::Type) || self.word_at(index) == "let")
                && matches!(self.tokens[index + 1].kind, Kind::Name | Kind::Paren)
                && (index > start + 1 || self.word_at(start) == "pub");
            let after_brace = braced && index > self.at && self.tokens[index - 1].symbol == Some('}');
            if matches!(kind, Kind::Semi | Kind::Close) || declares || after_brace && self.starts_statement(index) {
                return index;
            }
            index = self.after(index);
        }
    }

    fn stand_ins(&self, start: usize, span: Span) -> Vec<StmtKind> {
        let second = self.after(start);
        let target = if self.word_at(second) == "mut" { self.after(second) } else { second };
        let is_struct_pattern =
            self.tokens[start].kind == Kind::Val && self.tokens[self.after(target)].kind == Kind::Brace;
        let target = if is_struct_pattern { self.after(target) } else { target };
        let names = (target..self.after(target)).filter(|&index| matches!(self.tokens[index].kind, Kind::Name));
        let names = names.map(|index| self.name_at(index));
        let is_value = match self.tokens[start].kind {
            Kind::Val | Kind::Def => true,
            Kind::Type => false,
            Kind::Name if matches!(self.word_at(start), "struct" | "enum") => false,
            Kind::Name if self.looks_like_declaration(start) => true,
            _ => return Vec::new(),
        };
        let names = names.map(|name| if is_value { failed_val(name, span) } else { failed_alias(name, span) });
        names.chain(self.variants_of_failed(start).into_iter().map(|name| failed_val(name, span))).collect()
    }

    fn variants_of_failed(&self, start: usize) -> Vec<Name> {
        let mut trees = std::iter::successors(Some(start), |index| Some(self.after(*index)).filter(|it| it > index));
        let open = trees.find(|index| *index >= self.at || self.tokens[*index].kind == Kind::Brace);
        let Some(open) = open.filter(|open| *open < self.at && self.word_at(start) == "enum") else {
            return Vec::new();
        };
        let inside = std::iter::successors(Some(open + 1), |index| Some(self.after(*index)).filter(|it| it > index));
        inside.filter(|index| self.tokens[*index].kind == Kind::Name).map(|index| self.name_at(index)).collect()
    }
}

pub(super) fn failed_val(name: Name, span: Span) -> StmtKind {
    StmtKind::Val { pattern: Pattern::Name(name), ty: None, value: error_expr(span) }
}

fn failed_alias(name: Name, span: Span) -> StmtKind {
    let ty = QType { ty: Type::Named(Name::made_up(span, None), Vec::new()), qual: None, span };
    StmtKind::Alias(Rc::new(Alias { name, params: Vec::new(), ty }))
}
