//! What the tokens of Rust code show without being parsed. It serves only warnings, so in doubt it sees nothing.

use super::ast::Name;
use super::lex::{Kind, Token};
use crate::span::{Span, TokenId};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

#[derive(Default)]
pub struct Glimpse {
    /// The first mention of each name that it seems to take from around it.
    pub names: Vec<Name>,
    /// The first `return` outside its own closures and functions that gives no value. One that does is the block's.
    pub returns: Option<Span>,
}

/// `tokens` are a pair of brackets and all between them. The first has the number `first`.
pub fn glimpse(tokens: &[Token], first: TokenId) -> Glimpse {
    let place = |index: usize| {
        let token = TokenId(first.0 + index as u32);
        Span { first: token, last: token }
    };
    let (bound, formats) = (bound_names(tokens), formats(tokens));
    let (mut seen, mut names) = (BTreeSet::new(), Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        let (texts, context) = match (token.kind, formats.get(&index)) {
            (Kind::Name, _) if is_variable(tokens, index) => (vec![token.text()], token.context),
            (Kind::Literal, Some(name)) => (formatted(token.text()), name.context),
            _ => continue,
        };
        for text in texts.into_iter().filter(|text| !bound.hides(text, index) && seen.insert(*text)) {
            names.push(Name { text: text.into(), span: place(index), context, binding: None });
        }
    }
    Glimpse { names, returns: own_return(tokens).map(place) }
}

/// Whether a name stands alone: it is no field, method, label, macro or part of a path.
fn is_variable(tokens: &[Token], index: usize) -> bool {
    let (before, after) = (&tokens[index - 1], &tokens[index + 1]);
    let follows_path = before.kind == Kind::Glued && before.symbol == Some(':');
    !follows_path
        && !matches!((before.kind, before.symbol), (Kind::Dot, _) | (_, Some('\'')))
        && !matches!(after.kind, Kind::PathSep | Kind::Bang | Kind::Colon)
}

/// Every word in what may be a pattern or a list of parameters.
#[derive(Default)]
struct Bound<'a> {
    /// Where each is first in scope. Nothing here sees a scope end.
    starts: BTreeMap<&'a str, usize>,
    declarations: BTreeSet<usize>,
}

impl Bound<'_> {
    fn hides(&self, name: &str, index: usize) -> bool {
        self.declarations.contains(&index) || self.starts.get(name).is_some_and(|start| *start <= index)
    }
}

fn bound_names(tokens: &[Token]) -> Bound<'_> {
    let mut bound = Bound::default();
    for (index, token) in tokens.iter().enumerate() {
        let until = |is_end: fn(&Token) -> bool| {
            let length = tokens[index + 1..].iter().position(|token| is_end(token) || token.kind == Kind::Semi);
            index + 1..index + 1 + length.unwrap_or(0)
        };
        let (pattern, start) = match (token.kind, token.text()) {
            (Kind::Name, "let") => {
                let value = until(|token| matches!(token.kind, Kind::Brace | Kind::AndAnd | Kind::FatArrow));
                (until(|token| token.kind == Kind::Eq), value.end)
            }
            (Kind::Name, "for") => (until(|token| token.text() == "in"), index),
            (Kind::Pipe, _) if starts_closure(tokens, index) => (until(|token| token.kind == Kind::Pipe), index),
            (Kind::FatArrow, _) => (index - arm_before(&tokens[..index]).len()..index, index),
            (Kind::Name, "const" | "static") => (until(|token| token.kind == Kind::Eq), 0),
            (Kind::Name, "fn") => (until(|token| token.kind == Kind::Brace), 0),
            (Kind::Name, "use") => (until(|_| false), 0),
            // A named argument of a format.
            (Kind::Eq, _) if index > 1 && tokens[index - 2].kind == Kind::Comma => (index - 1..index, 0),
            (Kind::Name, "matches" | "assert_matches") => (macro_argument(tokens, index, 1).unwrap_or(0..0), index),
            _ => continue,
        };
        for name in tokens[pattern.clone()].iter().map(Token::text) {
            bound.starts.entry(name).and_modify(|first| *first = start.min(*first)).or_insert(start);
        }
        bound.declarations.extend(pattern);
    }
    bound
}

/// The pattern at the end of these tokens.
fn arm_before(tokens: &[Token]) -> &[Token] {
    let mut depth = 0usize;
    let is_before = |token: &Token| match token.kind {
        Kind::Close => {
            depth += 1;
            false
        }
        kind if kind.opens() => depth.checked_sub(1).map(|outer| depth = outer).is_none(),
        kind => depth == 0 && matches!(kind, Kind::Comma | Kind::FatArrow),
    };
    &tokens[tokens.iter().rposition(is_before).map_or(0, |before| before + 1)..]
}

fn starts_closure(tokens: &[Token], index: usize) -> bool {
    let before = &tokens[index - 1];
    !matches!(before.kind, Kind::Name | Kind::Literal | Kind::Close | Kind::True | Kind::False | Kind::Question)
}

fn own_return(tokens: &[Token]) -> Option<usize> {
    let is_bare = |next: &Token| matches!(next.kind, Kind::Semi | Kind::Close | Kind::Comma);
    // For each open bracket: whether it stands in a closure, and whether one has begun in it.
    let mut levels = vec![(false, false)];
    for (index, token) in tokens.iter().enumerate() {
        let (is_inside, has_begun) = levels.last_mut()?;
        match (token.kind, token.text()) {
            (Kind::Name, "return") if !*is_inside && !*has_begun && is_bare(&tokens[index + 1]) => return Some(index),
            (Kind::Name, "fn" | "async" | "macro_rules") => *has_begun = true,
            (Kind::Pipe | Kind::OrOr, _) => *has_begun |= starts_closure(tokens, index),
            (Kind::Semi, _) => *has_begun = false,
            (Kind::Close, _) => _ = levels.pop(),
            (kind, _) if kind.opens() => {
                let inner = (*is_inside || *has_begun, false);
                levels.push(inner);
            }
            _ => {}
        }
    }
    None
}

/// Where the formats of well-known macros stand, each with the name of its macro.
fn formats(tokens: &[Token]) -> BTreeMap<usize, &Token> {
    let format = |(index, name): (usize, &Token)| {
        let position = match name.text() {
            "format" | "format_args" | "print" | "println" | "eprint" | "eprintln" => 0,
            "panic" | "todo" | "unimplemented" | "unreachable" | "anyhow" | "bail" => 0,
            "error" | "warn" | "info" | "debug" | "trace" => 0,
            "write" | "writeln" | "assert" | "debug_assert" | "ensure" => 1,
            "assert_eq" | "assert_ne" | "debug_assert_eq" | "debug_assert_ne" => 2,
            _ => return None,
        };
        Some((macro_argument(tokens, index, position)?.start, &tokens[index]))
    };
    tokens.iter().enumerate().filter_map(format).collect()
}

/// The tokens of one argument, if a macro is called by the name at that index.
fn macro_argument(tokens: &[Token], name: usize, mut position: usize) -> Option<Range<usize>> {
    if tokens.get(name + 1)?.kind != Kind::Bang || !tokens.get(name + 2)?.kind.opens() {
        return None;
    }
    let (mut start, mut depth) = (name + 3, 0usize);
    for (index, token) in tokens.iter().enumerate().skip(start) {
        match token.kind {
            Kind::Comma | Kind::Close if depth == 0 && position == 0 => return Some(start..index),
            Kind::Comma if depth == 0 => (start, position) = (index + 1, position - 1),
            Kind::Close => depth = depth.checked_sub(1)?,
            kind => depth += usize::from(kind.opens()),
        }
    }
    None
}

/// The names in `"{name} {other:?}"`.
fn formatted(literal: &str) -> Vec<&str> {
    let fields = literal.split("{{").flat_map(|piece| piece.split('{').skip(1));
    fields.filter_map(|field| field.split_once(['}', ':'])).map(|(name, _)| name).collect()
}
