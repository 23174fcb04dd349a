//! Flattens a macro's token trees.

use super::{Builder, Kind, Lexed, Token, Tokens};
use crate::syntax::source_map::{Origin, SourceMap};
use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};
use std::fmt::Write;

pub fn from_stream(stream: TokenStream, sources: &mut SourceMap) -> Lexed<Tokens> {
    let mut builder = Builder::new(&mut sources.origins);
    let mut buffer = String::new();
    let mut trees = stream.into_iter();
    let mut suspended = Vec::new();
    loop {
        let tree = match trees.next() {
            Some(TokenTree::Group(group)) => unwrap_fragment(group),
            Some(tree) => Some(tree),
            None => {
                let Some((outer, symbol, span)) = suspended.pop() else { break };
                builder.close(symbol, Origin::Macro(span));
                trees = outer;
                continue;
            }
        };
        match tree {
            None => {}
            Some(TokenTree::Group(group)) if drop_doc_comment(&mut builder, &group) => {}
            Some(TokenTree::Group(group)) => {
                let (kind, open, close) = brackets(group.delimiter());
                let origin = Origin::Macro(group.span_open());
                suspended.push((std::mem::replace(&mut trees, group.stream().into_iter()), close, group.span_close()));
                builder.open(Token { tree: Some(group.into()), ..Token::new(kind, open) }, origin)?;
            }
            Some(TokenTree::Punct(punct)) => {
                let joint = matches!(punct.spacing(), Spacing::Joint);
                let token = builder.punctuation(punct.as_char(), joint, Origin::Macro(punct.span()));
                token.tree = Some(punct.into());
            }
            Some(leaf) => push_leaf(&mut builder, leaf, &mut buffer),
        }
    }
    builder.close(None, Origin::Macro(Span::call_site()));
    Ok(builder.tokens)
}

fn brackets(delimiter: Delimiter) -> (Kind, Option<char>, Option<char>) {
    match delimiter {
        Delimiter::Parenthesis => (Kind::Paren, Some('('), Some(')')),
        Delimiter::Bracket => (Kind::Bracket, Some('['), Some(']')),
        Delimiter::Brace => (Kind::Brace, Some('{'), Some('}')),
        Delimiter::None => (Kind::Fragment, None, None),
    }
}

fn push_leaf(builder: &mut Builder, leaf: TokenTree, buffer: &mut String) {
    let span = leaf.span();
    buffer.clear();
    let _ = write!(buffer, "{leaf}");
    let mut token = if matches!(leaf, TokenTree::Ident(_)) { Token::word(buffer) } else { Token::literal(buffer) };
    if matches!(token.kind, Kind::Name) {
        token.context = context(span, buffer);
    }
    token.tree = Some(leaf);
    builder.push(token, Origin::Macro(span));
}

/// Stable Rust shows a span's macro expansion only in its debug text, as in `#7 bytes(10..14)`.
fn context(span: Span, buffer: &mut String) -> u32 {
    buffer.clear();
    let _ = write!(buffer, "{span:?}");
    let mut rest = if let [b'#', rest @ ..] = buffer.as_bytes() { rest } else { return 0 };
    let mut context = 0u32;
    while let [digit @ b'0'..=b'9', more @ ..] = rest {
        context = context.wrapping_mul(10).wrapping_add(u32::from(digit - b'0'));
        rest = more;
    }
    context
}

/// A fragment of one tree is that tree, so that a name, a literal or a block can stand wherever one is needed.
fn unwrap_fragment(mut group: Group) -> Option<TokenTree> {
    while matches!(group.delimiter(), Delimiter::None) {
        let mut trees = group.stream().into_iter();
        match (trees.next()?, trees.next()) {
            (TokenTree::Group(inner), None) => group = inner,
            (only, None) => return Some(only),
            _ => break,
        }
    }
    Some(group.into())
}

/// A doc comment arrives as `#[doc = "..."]` or `#![doc = "..."]`. If `group` ends one, this takes back its start.
fn drop_doc_comment(builder: &mut Builder, group: &Group) -> bool {
    let list = &mut builder.tokens.list;
    let start = match (group.delimiter(), list.as_slice()) {
        (Delimiter::Bracket, [before @ .., Token { kind: Kind::Pound, .. }])
        | (Delimiter::Bracket, [before @ .., Token { kind: Kind::Pound, .. }, Token { kind: Kind::Bang, .. }]) => {
            before.len()
        }
        _ => return false,
    };
    let is_doc = matches!(group.stream().into_iter().next(), Some(TokenTree::Ident(word)) if word == "doc");
    if is_doc {
        list.truncate(start);
        builder.origins.truncate(builder.tokens.base + start);
    }
    is_doc
}
