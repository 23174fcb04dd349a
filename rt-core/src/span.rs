//! Places in a snippet, as plain numbers. Only the source map knows the compiler's spans behind them.

/// A token's position among all the tokens of a snippet and its imports. Each bracket is a token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TokenId(pub u32);

/// A run of tokens, both ends included.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub first: TokenId,
    pub last: TokenId,
}

impl Span {
    /// From the start of `self` to the end of `end`.
    pub fn to(self, end: Span) -> Span {
        Span { first: self.first, last: end.last }
    }
}
