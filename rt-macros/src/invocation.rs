//! What every macro does around its own job: find imports, check, and wrap the code it made.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use rt_core::diagnostic::Diagnostic;
use rt_core::syntax::{Parsed, SourceMap};
use rt_core::{check, typed};
use std::path::PathBuf;

/// A block in which `code` knows the runtime as `__rt`, and which is compiled again when an imported file changes.
pub fn expansion(runtime: &TokenStream, sources: &SourceMap, code: TokenStream) -> TokenStream {
    let imports = sources.imported_files().map(|path| path.to_string_lossy());
    let alias = (!code.is_empty()).then(|| quote!(use #runtime as __rt;));
    quote! {{
        #alias
        #(let _ = #runtime::include_bytes!(#imports);)*
        #code
    }}
}

pub fn runtime(facade: &TokenTree, is_threaded: bool) -> TokenStream {
    if is_threaded { quote!(#facade::__runtime::threaded) } else { quote!(#facade::__runtime) }
}

pub fn manifest_dir() -> PathBuf {
    std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into()
}

pub fn compile(parsed: &Parsed) -> Result<typed::Program, Vec<Diagnostic>> {
    match parsed.checkable().map(check::check) {
        Some(Ok(program)) if parsed.diagnostics.is_empty() => Ok(program),
        checked => Err(parsed.errors_with(checked.and_then(Result::err).unwrap_or_default())),
    }
}
