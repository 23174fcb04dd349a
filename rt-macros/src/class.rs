//! `class!`, from its tokens to its items.

use crate::header::{Header, header};
use crate::invocation::{compile, expansion, manifest_dir};
use crate::{emit, report};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use rt_core::{lower, syntax};

pub fn classes(facade: &TokenTree, tokens: TokenStream) -> TokenStream {
    let trees: Vec<TokenTree> = tokens.into_iter().collect();
    let (mut rest, mut items) = (&trees[..], TokenStream::new());
    while !rest.is_empty() {
        match header(&mut rest) {
            Ok(header) => {
                items.extend(header.derive().map(no_derive));
                items.extend(class(facade, &header));
            }
            Err((span, what)) => {
                let help = "a class is written `pub class Name(x: Int) { val c = new Ref(x); pub def get() = !c; }`";
                let error = report::error((span, span), &format!("[syntax] expected {what}\nhelp: {help}"));
                return quote!(#items #error;);
            }
        }
    }
    items
}

/// A derived `Clone` would share the cells, and let one object kill those of another.
fn no_derive(span: Span) -> TokenStream {
    let message = "[boundary] a class cannot derive a trait, since its fields are the snippet's\n\
                   help: write the `impl` yourself, from the class's methods";
    let error = report::error((span, span), message);
    quote!(#error;)
}

fn class(facade: &TokenTree, header: &Header) -> TokenStream {
    let parsed = syntax::parse_class(header.snippet.clone(), &manifest_dir());
    let sources = &parsed.sources;
    match compile(&parsed) {
        Ok(program) => {
            let class = lower::class(&program, program.class.as_ref().expect("it was parsed as a class"));
            let (items, aside) = (emit::class(&class, header, facade, sources), report::warnings(&parsed));
            let aside = expansion(facade, sources, aside);
            quote!(#items #[allow(unused_imports)] const _: () = #aside;)
        }
        // rustc says nothing more about the uses of a type that is itself an error.
        Err(diagnostics) => {
            let errors = report::errors(&diagnostics, sources);
            let (visibility, name, marker) = (&header.decoration.visibility, &header.name, header.marker());
            let generics = header.generics.iter().map(|generic| &generic.declaration);
            quote!(#[allow(type_alias_bounds)] #visibility type #name<#(#generics),*> = [#marker; #errors];)
        }
    }
}
