//! `class!`, from its tokens to its items.

use crate::header::{Header, header};
use crate::invocation::{compile, expansion, manifest_dir, runtime};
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
            let runtime = runtime(facade, class.constructor.is_threaded);
            let (items, aside) = (emit::class(&class, header, &runtime, sources), report::warnings(&parsed));
            let aside = expansion(&runtime, sources, aside);
            quote!(#items #[allow(unused_imports)] const _: () = #aside;)
        }
        Err(diagnostics) => stand_in(header, &report::errors(&diagnostics, sources)),
    }
}

/// A struct that takes `impl`s, and whose `new` and methods lead to a type that is itself an error. rustc says nothing
/// more about the uses of such a type.
fn stand_in(header: &Header, errors: &TokenStream) -> TokenStream {
    let Header { name, generics, bounds, decoration, .. } = header;
    let (params, arguments): (Vec<_>, Vec<_>) = generics.iter().map(|it| (&it.declaration, &it.name)).unzip();
    let (visibility, marker, defaults) =
        (&decoration.visibility, header.marker(), generics.iter().map(|it| &it.default));
    let (generics, ty) = (quote!(<#(#params),*>), quote!(#name<#(#arguments),*> where #bounds));
    quote! {
        #visibility struct #name<#(#params #defaults),*>(::core::marker::PhantomData<#marker>) where #bounds;
        #[allow(non_upper_case_globals)]
        const _: () = {
            type __Rejected = <[(); #errors] as ::core::iter::IntoIterator>::Item;
            impl #generics #ty {
                pub const new: __Rejected = loop {};
            }
            impl #generics ::core::ops::Deref for #ty {
                type Target = __Rejected;
                fn deref(&self) -> &__Rejected { loop {} }
            }
        };
    }
}
