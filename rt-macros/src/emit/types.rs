//! Layouts as Rust types.

use super::choice::choice_type;
use super::emitter::{Emitter, Scope, index, numbered, tuple};
use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use rt_core::plan::{Hold, HostScope, Layout};

impl Emitter<'_> {
    /// Outside items, only data has a type that can be written.
    pub(super) fn ty(&self, layout: &Layout) -> TokenStream {
        let parts = || layout.parts().iter().map(|part| self.ty(part));
        match layout {
            Layout::Unit => quote!(()),
            Layout::Int => quote!(__rt::i64),
            Layout::Bool => quote!(__rt::bool),
            Layout::Str => quote!(__rt::String),
            Layout::Never | Layout::Jump => quote!(__rt::Never),
            Layout::Rust(number) => self.rust_type(*number),
            Layout::Tuple(_) | Layout::Closure(_) => tuple(parts()),
            Layout::Choice(_) => choice_type(&parts().collect::<Vec<_>>()),
            Layout::Cell(content) => generic(&quote!(__rt::Cell), &self.ty(content)),
            Layout::Pointer(hold, target) => self.pointer(*hold, &self.ty(target)),
            Layout::Borrowed(target) => {
                let target = self.ty(target);
                quote!(&#target)
            }
            Layout::Host(host) => match (host_type(*host).into_token_stream(), self.plan.hosts[*host].scope) {
                (closure, HostScope::Counted) => generic(&quote!(__rt::Rc), &closure),
                (closure, _) => closure,
            },
            Layout::Function(signature) => {
                let (param, result) = (self.ty(&signature.param), self.ty(&signature.result));
                quote!(__rt::Function<'e, #param, #result>)
            }
            Layout::Top => quote!(__rt::Top<'e>),
            Layout::Any => {
                let types = self.rust_params();
                quote!(__Any<'e, #(#types),*>)
            }
        }
    }

    fn pointer(&self, hold: Hold, target: &TokenStream) -> TokenStream {
        match self.plan.lifetime(hold).map(lifetime) {
            Some(lifetime) => quote!(&#lifetime #target),
            None => generic(&quote!(__rt::Rc), target),
        }
    }

    fn rust_type(&self, number: usize) -> TokenStream {
        match (self.scope, self.plan.rust_types[number]) {
            (Scope::Item, _) => format_ident!("__R{number}").into_token_stream(),
            (Scope::Snippet, Some(tokens)) => self.sources.rust(tokens),
            (Scope::Snippet, None) => quote!(_),
        }
    }

    /// The type parameters by which items know the snippet's Rust types.
    pub(super) fn rust_params(&self) -> Vec<Ident> {
        numbered("R", self.plan.rust_types.len())
    }

    pub(super) fn copiers_type(&self) -> TokenStream {
        tuple(self.rust_params().into_iter().map(|param| quote!(__rt::Copier<#param>)))
    }

    /// The last case is never made. It is there to mention every type parameter.
    pub(super) fn any_alias(&self) -> TokenStream {
        let case = |case: &Layout| {
            if case.is_rust() { generic(&quote!(__rt::Foreign), &self.ty(case)) } else { self.ty(case) }
        };
        let cases: Vec<_> = self.plan.uniform_cases.iter().map(case).chain([self.copiers_type()]).collect();
        let (types, cases) = (self.rust_params(), choice_type(&cases));
        quote!(type __Any<'e, #(#types),*> = __rt::Any<'e, #cases>;)
    }

    /// Outside items, each use finds it anew. To share one would give all the values of a type the same lifetimes.
    pub(super) fn copier(&self, number: usize) -> TokenStream {
        if self.scope == Scope::Snippet && self.plan.rust_types[number].is_some() {
            let ty = self.rust_type(number);
            return quote!(<__rt::Probe<#ty>>::__COPIER);
        }
        let number = index(number);
        quote!(__copiers.#number)
    }

    pub(super) fn copiers_argument(&self) -> TokenStream {
        match self.scope {
            Scope::Snippet => tuple((0..self.plan.rust_types.len()).map(|number| self.copier(number))),
            Scope::Item => quote!(__copiers),
        }
    }

    /// Statements that find the `Clone` of each Rust type, if it has one.
    pub(super) fn copiers(&self) -> Option<TokenStream> {
        let copier = |number: usize| {
            let ty = self.rust_type(number);
            // To ask whether an unknown type is `Clone` is to demand it.
            let may_ask = self.plan.rust_types[number].is_some() || self.plan.copies.iter().any(|it| it.1 == number);
            if may_ask { quote!(<__rt::Probe<#ty>>::__COPIER) } else { quote!(__rt::Copier::NONE) }
        };
        let copiers = tuple((0..self.plan.rust_types.len()).map(copier));
        (!self.plan.rust_types.is_empty()).then(|| {
            quote! {
                #[allow(unused_imports)]
                use __rt::NotClone as _;
                let __copiers = #copiers;
            }
        })
    }

    /// Statements that compile only if every type that is copied is `Clone`.
    pub(super) fn required_copies(&self) -> TokenStream {
        let require = |&(span, number): &(rt_core::span::Span, usize)| {
            let (first, last) = self.sources.spans(span);
            let (first, mut number) = (Span::call_site().located_at(first), index(number));
            number.set_span(Span::call_site().located_at(last));
            quote_spanned!(first=> __rt::copied(__copiers.#number);)
        };
        self.plan.copies.iter().map(require).collect()
    }
}

fn generic(name: &TokenStream, argument: &TokenStream) -> TokenStream {
    quote!(#name<#argument>)
}

pub fn host_type(host: usize) -> Ident {
    format_ident!("__H{host}")
}

pub fn lifetime(hold: Hold) -> TokenStream {
    let (tick, name) = (Punct::new('\'', Spacing::Joint), format_ident!("p{}", hold.0));
    quote!(#tick #name)
}
