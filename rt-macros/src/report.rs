//! From diagnostics to `compile_error!`.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use rt_core::diagnostic::Diagnostic;
use rt_core::syntax::SourceMap;

/// A block whose value is the last error. Its type fits everywhere, so rustc adds no error of its own.
pub fn errors(diagnostics: &[Diagnostic], sources: &SourceMap) -> TokenStream {
    let errors = diagnostics.iter().flat_map(|diagnostic| {
        let related = diagnostic.related.iter().map(|(span, message)| {
            error(sources.spans(*span), &format!("[{}] {}", diagnostic.code, sources.with_location(*span, message)))
        });
        std::iter::once(error(sources.spans(diagnostic.span), &sources.render(diagnostic))).chain(related)
    });
    quote! {{ #(#errors);* }}
}

/// rustc underlines a macro call from its first token to its last, which is how an error gets a range on stable Rust.
pub fn error((first, last): (Span, Span), message: &str) -> TokenStream {
    let argument = quote_spanned!(last=> (#message));
    quote_spanned!(first=> ::core::compile_error! #argument)
}
