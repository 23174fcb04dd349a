//! Structs, enums and lists.

use super::{Parse, Parser};
use crate::syntax::ast::{Alternative, Constructor, Data, Expr, ExprKind, Name, QType, StmtKind};
use crate::syntax::lex::Kind;
use std::rc::Rc;

impl Parser<'_> {
    pub(super) fn is_data(&self) -> bool {
        matches!(self.word(), "struct" | "enum")
            && self.peek(1) == Kind::Name
            && (self.word_at(self.at + 1) != "as" || self.peek(2) == Kind::Brace)
    }

    pub(super) fn data(&mut self) -> Parse<StmtKind> {
        let is_struct = self.word() == "struct";
        self.bump();
        let name = self.new_type_name()?;
        self.session.aliases.insert(name.text.clone());
        let params = if self.is(Kind::Bracket) { self.type_params()? } else { Vec::new() };
        let arena = self.arena()?;
        self.require(Kind::Brace, if is_struct { "`{` and the fields" } else { "`{` and the variants" })?;
        let braces = self.here();
        let variants = match is_struct {
            true => vec![Alternative { name: name.clone(), parts: self.list(Self::field_declaration)? }],
            false => self.list(Self::alternative)?,
        };
        if variants.is_empty() {
            return Err(self.fail(braces, "an enum needs a variant", "the type without values is `Nothing`"));
        }
        Ok(StmtKind::Data(Rc::new(Data { name, params, arena, is_struct, variants, siblings: Vec::new() })))
    }

    /// `in name`
    pub(super) fn arena(&mut self) -> Parse<Option<Name>> {
        if self.word() != "in" {
            return Ok(None);
        }
        self.bump();
        let name = self.name("the name of an arena")?;
        if self.is(Kind::Dot) {
            return Err(self.fail(self.here(), "only a name can follow `in`", "name the arena first, with `val`"));
        }
        Ok(Some(name))
    }

    fn field_declaration(&mut self) -> Parse<(Option<Name>, QType)> {
        if self.word() == "pub" && self.peek(1) == Kind::Name {
            return Err(self.fail(self.here(), "a field takes no `pub`", "remove it: every field can be read"));
        }
        let name = self.name("a field's name")?;
        self.expect(Kind::Colon, "`:` and the field's type")?;
        Ok((Some(name), self.qtype()?))
    }

    fn alternative(&mut self) -> Parse<Alternative> {
        let name = self.name("a variant's name")?;
        if self.is(Kind::Brace) {
            let help = format!("write `{}(A, B)`, or let it hold a struct", name.text);
            return Err(self.fail(self.here(), "the parts of a variant have no names", help));
        }
        let parts = if self.is(Kind::Paren) { self.list(Self::qtype)? } else { Vec::new() };
        Ok(Alternative { name, parts: parts.into_iter().map(|ty| (None, ty)).collect() })
    }

    /// Whether `Name { }`, `Name { a }`, `Name { a,` or `Name { a:` stands here.
    pub(super) fn is_struct_literal(&self) -> bool {
        let (text, inside) = (self.token().text(), |offset: usize| self.tokens[self.at + 2 + offset].kind);
        self.peek(1) == Kind::Brace
            && (text.starts_with(char::is_uppercase) || self.session.aliases.contains(text))
            && match inside(0) {
                Kind::Name => matches!(inside(1), Kind::Close | Kind::Comma | Kind::Colon),
                first => matches!(first, Kind::Close | Kind::DotDot),
            }
    }

    pub(super) fn struct_literal(&mut self) -> Parse<ExprKind> {
        let name = Box::new(self.name("a struct's name")?);
        let (fields, values) = self.list(Self::field_value)?.into_iter().unzip();
        Ok(ExprKind::Construct(Constructor::Struct { name, fields, has_rest: false }, values))
    }

    fn field_value(&mut self) -> Parse<(Name, Expr)> {
        if self.is(Kind::DotDot) {
            return Err(self.fail(self.here(), "`..` stands only in a pattern", "give each field: `x: other.x`"));
        }
        let name = self.name("a field's name")?;
        let same_name = Expr { span: name.span, kind: ExprKind::Name(name.clone()) };
        Ok((name, if self.eat(Kind::Colon) { self.expr()? } else { same_name }))
    }

    pub(super) fn list_literal(&mut self) -> Parse<ExprKind> {
        Ok(ExprKind::Construct(Constructor::List, self.list(Self::expr)?))
    }

    /// Whether the brackets here hold something that no type starts with.
    pub(super) fn is_surely_list(&self) -> bool {
        let first = &self.tokens[self.at + 1];
        match first.kind {
            Kind::Name
                if first.text().starts_with(char::is_uppercase) || self.session.aliases.contains(first.text()) =>
            {
                matches!(self.tokens[self.at + 2].kind, Kind::Paren | Kind::Brace)
            }
            kind => !matches!(kind, Kind::Paren | Kind::Bracket | Kind::Fragment) && self.peek(1) != Kind::Paren,
        }
    }
}
