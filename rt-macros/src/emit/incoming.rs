//! The value of a `rust` block, on its way into the snippet.

use super::repr::Repr;
use super::rust::parts;
use super::{Emitter, tuple};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use rt_core::typed::Expr;

impl Emitter<'_, '_> {
    /// The user's code, as a block with the representation of its shape.
    pub(super) fn user_code(&mut self, block: &Expr) -> String {
        let tokens = self.template.sources.rust(parts(block).0);
        let repr = self.general(&block.shape);
        let trees: Vec<_> = if repr == Repr::Str { tokens.clone().into_iter().collect() } else { Vec::new() };
        let (ty, value) = match repr {
            Repr::Str if !is_place(&trees) && needs_expected_type(&trees) => (self.type_of(&repr), "__x".to_owned()),
            _ => self.incoming("__x", &repr),
        };
        let leaves_host = self.scan.is_hosted(block) && mentions(tokens.clone(), &["return", "?"]);
        let at = Span::mixed_site().located_at(self.template.sources.span(block.span.first));
        let code = self.template.fragment(match is_place(&trees) {
            // Reading a string need not take it from its Rust variable.
            true => quote_spanned!(at=> &#tokens),
            false => braced(tokens, at),
        });
        let code = if leaves_host { format!("__rt::run(|| -> {ty} {code})") } else { code };
        format!("~{} {{ let __x: {ty} = {code}; {value} }}", block.span.first.0)
    }

    /// The type that Rust must give for `repr`, which is open where `&str` will do, and the value at `place` as `repr`.
    fn incoming(&self, place: &str, repr: &Repr) -> (String, String) {
        match repr {
            Repr::Str => ("_".to_owned(), format!("__rt::text({place})")),
            Repr::Tuple(fields) if repr.contains(&|part| *part == Repr::Str) => {
                let field = |(index, field)| self.incoming(&format!("{place}.{index}"), field);
                let (types, values): (Vec<_>, Vec<_>) = fields.iter().enumerate().map(field).unzip();
                (tuple(types), tuple(values))
            }
            _ => (self.type_of(repr), place.to_owned()),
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
pub fn mentions(code: TokenStream, words: &[&str]) -> bool {
    let mut pending = vec![code];
    while let Some(code) = pending.pop() {
        for tree in code {
            match tree {
                TokenTree::Group(group) => pending.push(group.stream()),
                token if words.contains(&token.to_string().as_str()) => return true,
                _ => {}
            }
        }
    }
    false
}

/// Whether a block is a name, or a field of one.
fn is_place(block: &[TokenTree]) -> bool {
    let is_field = |step: &[_]| is(&step[0], '.') && matches!(step, [_, TokenTree::Ident(_) | TokenTree::Literal(_)]);
    matches!(block, [TokenTree::Ident(_), steps @ ..] if steps.chunks(2).all(is_field))
}

fn is(tree: &TokenTree, mark: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == mark)
}

/// Whether a block gives no value, or one whose type only its context can tell. Such a `Str` must be a `String`.
fn needs_expected_type(block: &[TokenTree]) -> bool {
    let among = |tree: &TokenTree, names: &[&str]| names.contains(&tree.to_string().as_str());
    match block.rsplit(|tree| is(tree, ';')).next().unwrap_or_default() {
        [] => true,
        [first, ..] if among(first, &["return", "break", "continue"]) => true,
        [name, bang, _] if is(bang, '!') => among(name, &["panic", "todo", "unimplemented", "unreachable"]),
        [.., method, _] => among(method, &["into", "collect", "default"]),
        _ => false,
    }
}
