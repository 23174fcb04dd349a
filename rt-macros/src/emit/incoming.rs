//! The value of a `rust` block, on its way into the snippet.

use super::emitter::{Emitter, index, tuple};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use rt_core::plan::{Layout, RustBlock};

impl Emitter<'_> {
    /// The user's code, as a block that gives the layout of its result.
    pub(super) fn user_code(&self, block: &RustBlock) -> TokenStream {
        let (tokens, at) = (self.sources.rust(block.code), self.at(block.span));
        let has_text = block.result.has_field(|field| *field == Layout::Str);
        let trees: Vec<_> = if has_text { tokens.clone().into_iter().collect() } else { Vec::new() };
        let given = quote_spanned!(at=> __given);
        let (ty, value) = match has_text && !is_place(&trees) && needs_expected_type(&trees) {
            true => (self.ty(&block.result), given.clone()),
            false => self.incoming(given.clone(), &block.result, at),
        };
        // A macro may hide a `return`.
        let leaves_host = self.is_in_closure && mentions(tokens.clone(), &["return", "?", "!"]);
        // Reading a string need not take it from its Rust variable.
        let is_read = block.result == Layout::Str && is_place(&trees);
        let code = if is_read { quote_spanned!(at=> &#tokens) } else { braced(tokens, at) };
        let code = if leaves_host { quote_spanned!(at=> __rt::run(|| -> #ty #code)) } else { code };
        let identity = self.identify(&given, &block.result);
        quote_spanned!(at=> { let #given: #ty = #code; #identity #value })
    }

    /// The type that Rust must give for `layout`, which is open where `&str` will do, and the value at `place`.
    pub(super) fn incoming(&self, place: TokenStream, layout: &Layout, at: Span) -> (TokenStream, TokenStream) {
        match layout {
            Layout::Str => (quote!(_), quote_spanned!(at=> __rt::text(#place))),
            Layout::Tuple(fields) if layout.has_field(|field| *field == Layout::Str) => {
                let field = |(number, field)| {
                    let mut number = index(number);
                    number.set_span(at);
                    self.incoming(quote_spanned!(at=> #place.#number), field, at)
                };
                let (types, values): (Vec<_>, Vec<_>) = fields.iter().enumerate().map(field).unzip();
                (tuple(types), tuple(values))
            }
            _ => (self.ty(layout), place),
        }
    }
}

/// The tokens are never taken apart: rustc would then forget that a `$fragment` among them is one expression.
fn braced(code: TokenStream, at: Span) -> TokenStream {
    let mut block = Group::new(Delimiter::Brace, code);
    block.set_span(at);
    block.into_token_stream()
}

/// Whether one of `words` is a token of `code`, at any depth.
pub(super) fn mentions(code: TokenStream, words: &[&str]) -> bool {
    let mut pending = vec![code];
    while let Some(code) = pending.pop() {
        for tree in code {
            match tree {
                TokenTree::Group(group) => pending.push(group.stream()),
                token if among(&token, words) => return true,
                _ => {}
            }
        }
    }
    false
}

const JUMPS: &[&str] = &["return", "break", "continue"];

/// Whether a block is a name, or a field of one.
fn is_place(block: &[TokenTree]) -> bool {
    let is_field = |step: &[_]| is(&step[0], '.') && matches!(step, [_, TokenTree::Ident(_) | TokenTree::Literal(_)]);
    matches!(block, [name @ TokenTree::Ident(_), steps @ ..] if !among(name, JUMPS) && steps.chunks(2).all(is_field))
}

fn is(tree: &TokenTree, mark: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == mark)
}

fn among(tree: &TokenTree, words: &[&str]) -> bool {
    words.contains(&tree.to_string().as_str())
}

/// Whether a block gives no value, or one whose type only its context can tell. Such a `Str` must be a `String`.
fn needs_expected_type(block: &[TokenTree]) -> bool {
    match block.rsplit(|tree| is(tree, ';')).next().unwrap_or_default() {
        [] => true,
        [first, ..] if among(first, JUMPS) => true,
        [first, body] if among(first, &["loop"]) => !mentions(body.to_token_stream(), &["break"]),
        [.., name, bang, _] if is(bang, '!') => among(name, &["panic", "todo", "unimplemented", "unreachable"]),
        [.., function, _] => among(function, &["into", "collect", "default", "exit", "abort"]),
        _ => false,
    }
}
