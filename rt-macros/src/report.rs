//! From diagnostics to `compile_error!`.

use proc_macro::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use rt_core::diagnostic::Diagnostic;
use rt_core::syntax::SourceMap;

/// A block whose value is the last error. Its type fits everywhere, so rustc adds no error of its own.
pub fn errors(diagnostics: &[Diagnostic], sources: &SourceMap) -> TokenStream {
    let mut errors = Vec::new();
    let mut add = |span, message: String| {
        let (first, last) = sources.spans(span);
        errors.push(error(first.unwrap(), last.unwrap(), &message));
    };
    for diagnostic in diagnostics {
        add(diagnostic.span, sources.render(diagnostic));
        if let Some((span, message)) = &diagnostic.related {
            add(*span, format!("[{}] {}", diagnostic.code, sources.with_location(*span, message)));
        }
    }
    let mut block = TokenStream::new();
    for error in errors {
        if !block.is_empty() {
            block.extend([TokenTree::from(Punct::new(';', Spacing::Alone))]);
        }
        block.extend(error);
    }
    TokenTree::from(Group::new(Delimiter::Brace, block)).into()
}

/// rustc underlines a macro call from its first token to its last, which is how an error gets a range on stable Rust.
pub fn error(first: Span, last: Span, message: &str) -> TokenStream {
    let at = |span, mut token: TokenTree| {
        token.set_span(span);
        token
    };
    let colons = || [Punct::new(':', Spacing::Joint).into(), Punct::new(':', Spacing::Alone).into()];
    let name = |name| [Ident::new(name, first).into()];
    let path = colons().into_iter().chain(name("core")).chain(colons()).chain(name("compile_error"));
    let argument = Group::new(Delimiter::Parenthesis, at(last, Literal::string(message).into()).into());
    let call = [at(first, Punct::new('!', Spacing::Alone).into()), at(last, argument.into())];
    path.map(|token| at(first, token)).chain(call).collect()
}
