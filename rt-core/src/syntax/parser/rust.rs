//! Rust code and Rust types, which are kept for rustc to read.

use super::{Parse, Parser};
use crate::syntax::ast::{ExprKind, Name, RustBlock, RustForm, RustId, RustType, TypeSource};
use crate::syntax::lex::{Kind, Token};
use crate::syntax::rust_code;
use crate::syntax::source_map::Origin;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

impl Parser<'_> {
    pub(super) fn rust_block(&mut self) -> Parse<ExprKind> {
        self.bump();
        let list = if self.is(Kind::Paren) { self.list(Self::lent_name)? } else { Vec::new() };
        let shared = (0..list.len()).filter(|index| list[*index].1).collect();
        let lent = list.into_iter().map(|(name, _)| name).collect();
        let before_close = self.token().last - 1;
        let is_unit = before_close == self.at || matches!(self.tokens[before_close].kind, Kind::Semi);
        let form = if is_unit { RustForm::Statements } else { RustForm::Value };
        let (start, code) = (self.at, self.rust_code()?);
        self.look_into(start, code);
        Ok(ExprKind::Rust(RustBlock { code, lent, shared, form }))
    }

    /// Also says whether it has a `&`.
    fn lent_name(&mut self) -> Parse<(Name, bool)> {
        let is_shared = self.eat(Kind::Amp);
        if is_shared && self.word() == "mut" && self.peek(1) == Kind::Name {
            return Err(self.fail(self.here(), "a cell is lent as `&mut` by its name alone", "remove the `&mut`"));
        }
        Ok((self.name("a name to lend")?, is_shared))
    }

    pub(super) fn splice(&mut self) -> Parse<ExprKind> {
        self.bump();
        let token = self.token();
        // Literals and blocks are what `#$fragment` may come to.
        let is_code = match self.kind {
            Kind::Paren => token.last > self.at + 1,
            Kind::Fragment | Kind::Brace => true,
            _ => token.text.is_some(),
        };
        if !is_code {
            let message = format!("expected a Rust name or expression after `#`, found {}", self.found());
            return Err(self.fail(self.here(), message, "write `#name` or `#(expression)`"));
        }
        let start = self.at;
        let code = match self.kind {
            Kind::Brace => self.keep(|tree| tree.into())?,
            Kind::Paren => self.keep(|tree| as_expression(inside(tree)))?,
            _ => self.rust_code()?,
        };
        // `#name` says plainly that Rust's name is meant.
        if self.tokens[start].kind.opens() {
            self.look_into(start, code);
        }
        Ok(ExprKind::Rust(RustBlock { code, lent: Vec::new(), shared: Vec::new(), form: RustForm::Splice }))
    }

    fn look_into(&mut self, bracket: usize, code: RustId) {
        let glimpse = rust_code::glimpse(&self.tokens[bracket..self.at], self.span(bracket, bracket).first);
        self.session.glimpses.resize_with(code.0 as usize, Default::default);
        self.session.glimpses.push(glimpse);
    }

    pub(super) fn rust_type(&mut self) -> Parse<RustType> {
        let text = spell(&self.tokens[self.at + 1..self.token().last]);
        if text.is_empty() {
            return Err(self.fail(self.here(), "expected a Rust type", "write one in the brackets: `Rust[Vec<u8>]`"));
        }
        Ok(RustType { text: text.into(), source: TypeSource::Written(self.rust_code()?) })
    }

    /// The type that the tokens `start..end` of a path name.
    pub(super) fn rust_type_in(&mut self, start: usize, end: usize) -> Parse<RustType> {
        let text = spell(&self.tokens[start..end]).replace("::<", "<");
        Ok(RustType { text: text.into(), source: TypeSource::Written(self.keep_range(start, end)?) })
    }

    /// Keeps the next token, or the inside of the next group.
    fn rust_code(&mut self) -> Parse<RustId> {
        self.keep(inside)
    }

    fn keep(&mut self, part: fn(TokenTree) -> TokenStream) -> Parse<RustId> {
        let (start, end) = (self.at, self.token().last + 1);
        let tree = self.token().tree.clone().or_else(|| self.trees_from_text(start, end)?.into_iter().next());
        let code = self.kept(tree.map(part), start, end)?;
        self.bump();
        Ok(code)
    }

    /// Keeps the tokens `start..end`.
    pub(super) fn keep_range(&mut self, start: usize, end: usize) -> Parse<RustId> {
        let next = |index: &usize| Some(if self.tokens[*index].kind.opens() { self.after(*index) } else { index + 1 });
        let indices = std::iter::successors(Some(start), next).take_while(|index| *index < end);
        let trees: Option<TokenStream> = indices.map(|index| self.tokens[index].tree.clone()).collect();
        self.kept(trees.or_else(|| self.trees_from_text(start, end)), start, end)
    }

    fn kept(&mut self, code: Option<TokenStream>, start: usize, end: usize) -> Parse<RustId> {
        let Some(code) = code else {
            let help = "look for a character or a literal that Rust does not allow";
            return Err(self.fail(self.span(start, end - 1), "Rust cannot read this code", help));
        };
        let kept = &mut self.session.sources.rust;
        kept.push(code);
        Ok(RustId(kept.len() as u32 - 1))
    }

    fn trees_from_text(&self, first: usize, after: usize) -> Option<TokenStream> {
        let sources = &self.session.sources;
        let origin = |index: usize| sources.origins[self.base + index];
        let (Origin::Text { file, start, .. }, Origin::Text { end, .. }) = (origin(first), origin(after - 1)) else {
            return None;
        };
        let file = &sources.files[file];
        let trees = file.text[start..end].parse::<TokenStream>().ok()?;
        Some(trees.into_iter().map(|tree| respan(tree, file.span)).collect())
    }
}

fn inside(tree: TokenTree) -> TokenStream {
    match tree {
        TokenTree::Group(group) if group.delimiter() != Delimiter::None => group.stream(),
        other => other.into(),
    }
}

/// The code goes into a block, where `if a { 1 } else { 2 } + 1` would be a statement followed by `+ 1`.
fn as_expression(code: TokenStream) -> TokenStream {
    let starts_a_statement = match code.clone().into_iter().next() {
        Some(TokenTree::Ident(word)) => {
            ["if", "match", "loop", "unsafe", "const"].iter().any(|keyword| word == keyword)
        }
        Some(TokenTree::Group(group)) => group.delimiter() == Delimiter::Brace,
        _ => false,
    };
    if starts_a_statement { TokenTree::from(Group::new(Delimiter::Parenthesis, code)).into() } else { code }
}

fn respan(mut tree: TokenTree, span: Span) -> TokenTree {
    if let TokenTree::Group(group) = &tree {
        let inside = group.stream().into_iter().map(|tree| respan(tree, span)).collect();
        tree = Group::new(group.delimiter(), inside).into();
    }
    tree.set_span(span);
    tree
}

/// Spaces a Rust type as rustfmt would, whatever its spacing was.
fn spell(tokens: &[Token]) -> String {
    let mut text = String::new();
    let mut after_modifier = false;
    for token in tokens {
        let after_word = text.ends_with(|c: char| c.is_alphanumeric() || matches!(c, '_' | '>' | '"'));
        let is_lifetime = text.ends_with('\'');
        match token.symbol {
            None if token.text.is_none() => continue,
            None => text.extend([if after_word { " " } else { "" }, if token.raw { "r#" } else { "" }, token.text()]),
            Some('>') if text.ends_with('-') => text.push_str("> "),
            Some('-') => text.push_str(" -"),
            Some(symbol @ ('+' | '=')) => text.extend([' ', symbol, ' ']),
            Some(symbol @ (',' | ';')) => text.extend([symbol, ' ']),
            Some(symbol @ ('(' | '[' | '&' | '*' | '\'' | ':')) if after_modifier => text.extend([' ', symbol]),
            Some(symbol @ (')' | ']' | '>')) => {
                // Only the comma of a tuple with one component could matter.
                let end = if symbol == ')' { text.trim_end() } else { text.trim_end_matches([' ', ',']) };
                text.truncate(end.len());
                text.push(symbol);
            }
            Some(symbol) => text.push(symbol),
        }
        after_modifier = is_lifetime || matches!(token.text(), "mut" | "const" | "dyn");
    }
    text
}
