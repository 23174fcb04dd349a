//! From diagnostics to what rustc shows.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use rt_core::diagnostic::{Diagnostic, Warning};
use rt_core::syntax::{Parsed, SourceMap};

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

/// Statements. A macro can warn only by using something deprecated, and a crate that denies warnings must still compile.
pub fn warnings(parsed: &Parsed) -> TokenStream {
    let warning = |Warning { span, message }: &Warning| {
        let mention = Ident::new("rt_warning", parsed.sources.span(span.first));
        quote! {
            #[warn(deprecated, warnings)]
            let _ = {
                #[deprecated = #message]
                macro_rules! #mention { () => { 0 } }
                #mention!()
            };
        }
    };
    parsed.warnings.iter().map(warning).collect()
}

/// rustc underlines a macro call from its first token to its last, which is how an error gets a range on stable Rust.
pub fn error((first, last): (Span, Span), message: &str) -> TokenStream {
    let argument = quote_spanned!(last=> (#message));
    quote_spanned!(first=> ::core::compile_error! #argument)
}
