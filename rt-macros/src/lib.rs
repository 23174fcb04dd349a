//! The procedural macros of `rt-lang`.
//!
//! Each is called by a `macro_rules!` macro of that crate, which puts `$crate` before the user's tokens. That is how an
//! expansion finds the runtime under any name.

mod assertion;
mod emit;
mod report;
mod template;

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use rt_core::diagnostic::Diagnostic;
use rt_core::syntax::{self, ClaimKind, Parsed, SourceMap};
use rt_core::{check, typed};
use std::path::PathBuf;

/// `$crate { body }`
#[proc_macro]
pub fn snippet(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let (facade, body, _) = split(input);
    let parsed = syntax::parse(body, &manifest_dir());
    match compile(&parsed) {
        Ok(program) => expansion(&facade, &parsed.sources, emit::program(&program, &parsed.sources)).into(),
        Err(diagnostics) => report::errors(&diagnostics, &parsed.sources).into(),
    }
}

/// `$crate { body } "code"`
#[proc_macro]
pub fn assert_rejects(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let (facade, body, code) = split(input);
    assertion::rejects(&facade, body, code).into()
}

/// `$crate { body } type`
#[proc_macro]
pub fn assert_type(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let (facade, body, claim) = split(input);
    assertion::claim(&facade, body, ClaimKind::Type, claim).into()
}

/// `$crate { body } effects`
#[proc_macro]
pub fn assert_effect(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let (facade, body, claim) = split(input);
    assertion::claim(&facade, body, ClaimKind::Effect, claim).into()
}

fn split(input: proc_macro::TokenStream) -> (TokenTree, TokenStream, TokenStream) {
    let mut tokens = TokenStream::from(input).into_iter();
    let (Some(facade), Some(TokenTree::Group(body))) = (tokens.next(), tokens.next()) else {
        panic!("call this macro through rt-lang")
    };
    (facade, body.stream(), tokens.collect())
}

/// A block in which `code` knows the runtime as `__rt`, and which is compiled again when an imported file changes.
fn expansion(facade: &TokenTree, sources: &SourceMap, code: TokenStream) -> TokenStream {
    let imports = sources.imported_files().map(|path| path.to_string_lossy());
    let runtime = (!code.is_empty()).then(|| quote!(use #facade::__runtime as __rt;));
    quote! {{
        #runtime
        #(let _ = #facade::__runtime::include_bytes!(#imports);)*
        #code
    }}
}

fn manifest_dir() -> PathBuf {
    std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into()
}

fn compile(parsed: &Parsed) -> Result<typed::Program, Vec<Diagnostic>> {
    match parsed.checkable().map(check::check) {
        Some(Ok(program)) if parsed.diagnostics.is_empty() => Ok(program),
        checked => Err(parsed.errors_with(checked.and_then(Result::err).unwrap_or_default())),
    }
}
