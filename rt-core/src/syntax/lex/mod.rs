//! A macro's token trees and a file's text both become one flat list, without recursion.

mod decode;
mod stream;
mod text;
mod token;

pub use decode::{decode, normalize};
pub use stream::from_stream;
pub use text::from_text;
pub use token::{Kind, Token};

use super::source_map::Origin;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::BRACKET_DEPTH;
use crate::span::{Span, TokenId};

/// The tokens of one snippet or file. Brackets are balanced, and one more [`Kind::Close`] ends the list.
pub struct Tokens {
    pub list: Vec<Token>,
    /// The [`TokenId`] of the first.
    pub base: usize,
}

type Lexed<T> = Result<T, Box<Diagnostic>>;

struct Builder<'a> {
    tokens: Tokens,
    origins: &'a mut Vec<Origin>,
    /// The brackets that are still open.
    open: Vec<usize>,
    /// Whether the last punctuation touches what follows it.
    joint: bool,
}

impl<'a> Builder<'a> {
    fn new(origins: &'a mut Vec<Origin>) -> Builder<'a> {
        Builder { tokens: Tokens { list: Vec::new(), base: origins.len() }, origins, open: Vec::new(), joint: false }
    }

    fn push(&mut self, mut token: Token, origin: Origin) -> usize {
        let index = self.tokens.list.len();
        token.last = index;
        self.tokens.list.push(token);
        self.origins.push(origin);
        index
    }

    fn punctuation(&mut self, symbol: char, joint: bool, origin: Origin) -> &mut Token {
        let mut kind = Kind::of_symbol(symbol);
        if let [.., previous] = self.tokens.list.as_mut_slice()
            && let Some(operator) = previous.kind.glue(self.joint, symbol)
        {
            previous.kind = operator;
            previous.last += 1;
            kind = Kind::Glued;
        }
        self.joint = joint;
        let index = self.push(Token::new(kind, Some(symbol)), origin);
        &mut self.tokens.list[index]
    }

    fn open(&mut self, bracket: Token, origin: Origin) -> Lexed<()> {
        let index = self.push(bracket, origin);
        self.open.push(index);
        if self.open.len() <= BRACKET_DEPTH {
            return Ok(());
        }
        let message = format!("brackets nest more than {BRACKET_DEPTH} deep here");
        let error = Diagnostic::new(Code::Limit, self.span(index), message);
        Err(Box::new(error.help("give the inner part a name with `val` or `def`")))
    }

    fn close(&mut self, symbol: Option<char>, origin: Origin) {
        let index = self.push(Token::new(Kind::Close, symbol), origin);
        if let Some(open) = self.open.pop() {
            self.tokens.list[open].last = index;
        }
    }

    fn span(&self, index: usize) -> Span {
        let token = TokenId((self.tokens.base + index) as u32);
        Span { first: token, last: token }
    }
}
