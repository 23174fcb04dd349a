//! The bulk of an expansion is written as text and made into tokens once, at the end.
//!
//! The macro runs unoptimised, where nesting token streams is slow and `format!` is not. The text is Rust, whose
//! names are hygienic, with three marks for what text cannot carry:
//!
//! - `#3` is fragment 3: tokens that were built elsewhere, such as the user's own.
//! - `@7 path(..)` is a call that counts as written at token 7, so that a panic in it names the user's line.
//! - `~7 {..}` is a group that rustc shows at token 7, though it knows that a macro wrote it.

use proc_macro::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use rt_core::span::TokenId;
use rt_core::syntax::SourceMap;

pub struct Template<'a> {
    pub sources: &'a SourceMap,
    fragments: Vec<TokenStream>,
}

/// A group that is still open, or the whole text.
struct Level {
    tokens: Vec<TokenTree>,
    /// Of the tokens inside.
    span: Span,
    brackets: Span,
}

impl<'a> Template<'a> {
    pub fn new(sources: &'a SourceMap) -> Self {
        Template { sources, fragments: Vec::new() }
    }

    /// The mark that stands for `tokens`.
    pub fn fragment(&mut self, tokens: impl Into<TokenStream>) -> String {
        self.fragments.push(tokens.into());
        format!("#{}", self.fragments.len() - 1)
    }

    pub fn string(&mut self, text: &str) -> String {
        self.fragment(TokenTree::from(Literal::string(text)))
    }

    /// `text` must end in a bracket.
    pub fn tokens(&self, text: &str) -> TokenStream {
        let hygienic = Span::mixed_site();
        let mut open = Vec::new();
        let mut level = Level { tokens: Vec::new(), span: hygienic, brackets: hygienic };
        // The span of the next token, and that of the tokens in the next group.
        let (mut span, mut inner) = (hygienic, hygienic);
        let (bytes, mut at) = (text.as_bytes(), 0);
        while at < bytes.len() {
            let (start, byte) = (at, bytes[at]);
            at += 1;
            match byte {
                b' ' | b'\n' => {}
                b'a'..=b'z' | b'A'..=b'Z' | b'_' => {
                    at = end_of_word(bytes, at);
                    level.tokens.push(TokenTree::Ident(Ident::new(&text[start..at], span)));
                }
                b'0'..=b'9' => {
                    at = end_of_word(bytes, at);
                    level.tokens.push(number(&text[start..at], span));
                }
                b'(' | b'[' | b'{' => {
                    open.push(std::mem::replace(&mut level, Level { tokens: Vec::new(), span: inner, brackets: span }));
                    span = inner;
                }
                b')' | b']' | b'}' => {
                    let closed = std::mem::replace(&mut level, open.pop().expect("brackets are balanced"));
                    level.tokens.push(closed.into_group(byte));
                    (span, inner) = (level.span, level.span);
                }
                b'#' | b'@' | b'~' if bytes[at].is_ascii_digit() => {
                    at = end_of_word(bytes, at);
                    let index: u32 = text[start + 1..at].parse().expect("a mark has a number");
                    match byte {
                        b'#' => level.tokens.extend(self.fragments[index as usize].clone()),
                        b'@' => span = self.sources.span(TokenId(index)).unwrap(),
                        _ => {
                            span = hygienic.located_at(self.sources.span(TokenId(index)).unwrap());
                            inner = span;
                        }
                    }
                }
                _ => level.tokens.push(punctuation(byte, bytes[at], span)),
            }
        }
        level.tokens.into_iter().collect()
    }
}

impl Level {
    fn into_group(self, closing: u8) -> TokenTree {
        let delimiter = match closing {
            b')' => Delimiter::Parenthesis,
            b']' => Delimiter::Bracket,
            _ => Delimiter::Brace,
        };
        let mut group = Group::new(delimiter, self.tokens.into_iter().collect());
        group.set_span(self.brackets);
        TokenTree::Group(group)
    }
}

fn end_of_word(bytes: &[u8], mut at: usize) -> usize {
    while matches!(bytes[at], b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'0'..=b'9') {
        at += 1;
    }
    at
}

/// An index, or the magnitude of an `Int`.
fn number(word: &str, span: Span) -> TokenTree {
    let mut literal = match word.strip_suffix("i64") {
        Some(digits) => Literal::i64_suffixed(digits.parse().expect("an `Int` fits")),
        None => Literal::usize_unsuffixed(word.parse().expect("an index fits")),
    };
    literal.set_span(span);
    TokenTree::Literal(literal)
}

fn punctuation(byte: u8, next: u8, span: Span) -> TokenTree {
    let joint = matches!(
        (byte, next),
        (b'\'', _)
            | (b':', b':')
            | (b'&', b'&')
            | (b'|', b'|')
            | (b'=' | b'-', b'>')
            | (b'=' | b'!' | b'<' | b'>', b'=')
    );
    let mut punct = Punct::new(byte as char, if joint { Spacing::Joint } else { Spacing::Alone });
    punct.set_span(span);
    TokenTree::Punct(punct)
}
