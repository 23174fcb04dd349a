//! The procedural macros of `rt-lang`.
//!
//! Each is called by a `macro_rules!` macro of that crate, which puts `$crate` before the user's tokens. That is how an
//! expansion finds the runtime under any name.

mod assertion;
mod class;
mod emit;
mod header;
mod invocation;
mod report;

use invocation::{compile, expansion, manifest_dir, runtime};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use rt_core::lower::{self, Layouts};
use rt_core::syntax::{self, ClaimKind};

/// `$crate { body }`
#[proc_macro]
pub fn snippet(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input, Layouts::Best).into()
}

/// `$crate { body }`
#[proc_macro]
pub fn general_snippet(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input, Layouts::General).into()
}

/// `$crate { classes }`
#[proc_macro]
pub fn class(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let (facade, classes, _) = split(input);
    class::classes(&facade, classes).into()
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

fn expand(input: proc_macro::TokenStream, layouts: Layouts) -> TokenStream {
    let (facade, body, _) = split(input);
    let parsed = syntax::parse(body, &manifest_dir());
    let sources = &parsed.sources;
    match compile(&parsed) {
        Ok(program) => {
            let plan = lower::plan(&program, layouts);
            let (warnings, code) = (report::warnings(&parsed), emit::snippet(&plan, sources));
            expansion(&runtime(&facade, plan.is_threaded), sources, quote!(#warnings #code))
        }
        Err(diagnostics) => report::errors(&diagnostics, sources),
    }
}

fn split(input: proc_macro::TokenStream) -> (TokenTree, TokenStream, TokenStream) {
    let mut tokens = TokenStream::from(input).into_iter();
    let (Some(facade), Some(TokenTree::Group(body))) = (tokens.next(), tokens.next()) else {
        panic!("call this macro through rt-lang")
    };
    (facade, body.stream(), tokens.collect())
}
