//! The parser's tokens: flat, classified once, and with brackets that know their partners.

use crate::syntax::ast::BinaryOp;
use proc_macro2::TokenTree;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Also the words that are special only in some places, such as `reset` and `fresh`.
    Name,
    Literal,
    Val,
    Def,
    Type,
    If,
    Else,
    While,
    Not,
    Move,
    True,
    False,
    Paren,
    Bracket,
    Brace,
    /// The invisible opening bracket around a `macro_rules!` fragment of several tokens.
    Fragment,
    /// Any closing bracket, and the end of the input.
    Close,
    Comma,
    Semi,
    Colon,
    Dot,
    Caret,
    At,
    Pound,
    Bang,
    Eq,
    Plus,
    Minus,
    Star,
    Slash,
    Percent,
    Lt,
    Gt,
    Pipe,
    Amp,
    Question,
    Assign,
    FatArrow,
    Subtype,
    DotDot,
    EqEq,
    Ne,
    Le,
    Ge,
    AndAnd,
    OrOr,
    ThinArrow,
    PathSep,
    /// `+=` and its like.
    Compound,
    /// The second character of an operator, whose kind is on the first.
    Glued,
    /// A character that means nothing in the language.
    Other,
}

impl Kind {
    pub fn of_word(word: &str) -> Kind {
        match word.as_bytes() {
            b"val" => Kind::Val,
            b"def" => Kind::Def,
            b"type" => Kind::Type,
            b"if" => Kind::If,
            b"else" => Kind::Else,
            b"while" => Kind::While,
            b"not" => Kind::Not,
            b"move" => Kind::Move,
            b"true" => Kind::True,
            b"false" => Kind::False,
            _ => Kind::Name,
        }
    }

    pub fn of_symbol(symbol: char) -> Kind {
        match symbol {
            ',' => Kind::Comma,
            ';' => Kind::Semi,
            ':' => Kind::Colon,
            '.' => Kind::Dot,
            '^' => Kind::Caret,
            '@' => Kind::At,
            '#' => Kind::Pound,
            '!' => Kind::Bang,
            '=' => Kind::Eq,
            '+' => Kind::Plus,
            '-' => Kind::Minus,
            '*' => Kind::Star,
            '/' => Kind::Slash,
            '%' => Kind::Percent,
            '<' => Kind::Lt,
            '>' => Kind::Gt,
            '|' => Kind::Pipe,
            '&' => Kind::Amp,
            '?' => Kind::Question,
            _ => Kind::Other,
        }
    }

    /// The operator that this token forms with the `next` character.
    pub fn glue(self, joint: bool, next: char) -> Option<Kind> {
        Some(match (self, next) {
            // These are two tokens to Rust, so a macro that passes them on may not keep them together.
            (Kind::Colon, '=') => Kind::Assign,
            (Kind::Lt, ':') => Kind::Subtype,
            _ if !joint => return None,
            (Kind::Eq, '>') => Kind::FatArrow,
            (Kind::Dot, '.') => Kind::DotDot,
            (Kind::Eq, '=') => Kind::EqEq,
            (Kind::Bang, '=') => Kind::Ne,
            (Kind::Lt, '=') => Kind::Le,
            (Kind::Gt, '=') => Kind::Ge,
            (Kind::Amp, '&') => Kind::AndAnd,
            (Kind::Pipe, '|') => Kind::OrOr,
            (Kind::Minus, '>') => Kind::ThinArrow,
            (Kind::Colon, ':') => Kind::PathSep,
            (Kind::Plus | Kind::Minus | Kind::Star | Kind::Slash | Kind::Percent, '=') => Kind::Compound,
            _ => return None,
        })
    }

    pub fn binary_operator(self) -> Option<BinaryOp> {
        Some(match self {
            Kind::OrOr => BinaryOp::Or,
            Kind::AndAnd => BinaryOp::And,
            Kind::EqEq => BinaryOp::Eq,
            Kind::Ne => BinaryOp::Ne,
            Kind::Lt => BinaryOp::Lt,
            Kind::Le => BinaryOp::Le,
            Kind::Gt => BinaryOp::Gt,
            Kind::Ge => BinaryOp::Ge,
            Kind::Plus => BinaryOp::Add,
            Kind::Minus => BinaryOp::Sub,
            Kind::Star => BinaryOp::Mul,
            Kind::Slash => BinaryOp::Div,
            Kind::Percent => BinaryOp::Rem,
            _ => return None,
        })
    }

    pub fn opens(self) -> bool {
        matches!(self, Kind::Paren | Kind::Bracket | Kind::Brace | Kind::Fragment)
    }
}

#[derive(Debug)]
pub struct Token {
    pub kind: Kind,
    /// A word without its `r#`, or a literal as it was written.
    pub text: Option<Rc<str>>,
    /// The character of punctuation or of a visible bracket.
    pub symbol: Option<char>,
    pub raw: bool,
    /// A word's macro expansion.
    pub context: u32,
    /// The index of the last token of what starts here: a closing bracket, an operator's end, or this token.
    pub last: usize,
    /// The compiler's own token, in case it turns out to be Rust code.
    pub tree: Option<TokenTree>,
}

impl Token {
    pub fn new(kind: Kind, symbol: Option<char>) -> Token {
        Token { kind, text: None, symbol, raw: false, context: 0, last: 0, tree: None }
    }

    pub fn word(written: &str) -> Token {
        match written.as_bytes() {
            [b'r', b'#', ..] => Token { text: Some(written[2..].into()), raw: true, ..Token::new(Kind::Name, None) },
            _ => Token { text: Some(written.into()), ..Token::new(Kind::of_word(written), None) },
        }
    }

    pub fn literal(written: &str) -> Token {
        Token { text: Some(written.into()), ..Token::new(Kind::Literal, None) }
    }

    pub fn text(&self) -> &str {
        match &self.text {
            Some(text) => text,
            None => "",
        }
    }
}
