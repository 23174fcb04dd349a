//! How the routines learn the snippet's Rust types, and the `Clone` of each that has one.

use super::emitter::{Emitter, Scope, index, tuple};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use rt_core::plan::{Family, Layout, Tag};

impl Emitter<'_> {
    /// Outside items, each use makes its own. To share one would give all the values of a type the same lifetimes.
    pub(super) fn copier(&self, number: usize) -> TokenStream {
        match self.scope {
            Scope::Snippet if self.plan.rust_types[number].written.is_some() => self.new_copier(number),
            Scope::Snippet => {
                let (shared, own) = (self.shared_copier(number), self.new_copier(number));
                let tie = for_types_only(&quote!(__rt::same(&__copier, &#shared);));
                quote!({ let __copier = #own; #tie __copier })
            }
            _ => self.shared_copier(number),
        }
    }

    fn shared_copier(&self, number: usize) -> TokenStream {
        let place = index(self.place_of(number));
        quote!(__copiers.#place)
    }

    fn place_of(&self, number: usize) -> usize {
        self.plan.carried.binary_search(&number).expect("the routines know this type")
    }

    /// To ask whether an unknown type is `Clone` is to demand it.
    fn new_copier(&self, number: usize) -> TokenStream {
        let (ty, known) = (self.rust_type(number), &self.plan.rust_types[number]);
        match (&known.written, known.is_copied) {
            (Some(_), _) => quote!(<__rt::Probe<#ty>>::__COPIER),
            (None, true) => quote!(__rt::Copier::demanded()),
            (None, false) => quote!(__rt::Copier::NONE),
        }
    }

    pub(super) fn copiers_argument(&self) -> TokenStream {
        match self.scope {
            Scope::Snippet => tuple(self.plan.carried.iter().map(|number| self.copier(*number))),
            _ => quote!(__copiers),
        }
    }

    pub(super) fn copiers(&self) -> Option<TokenStream> {
        let copiers = tuple(self.plan.carried.iter().map(|number| self.new_copier(*number)));
        (!self.plan.carried.is_empty()).then(|| {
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
            let mut place = index(self.place_of(number));
            place.set_span(Span::call_site().located_at(last));
            quote_spanned!(Span::call_site().located_at(first)=> __rt::copied(__copiers.#place);)
        };
        self.plan.copies.iter().map(require).collect()
    }

    /// Statements that tell rustc which of the types that are left to it the data at `place` has.
    pub(super) fn identify(&self, place: &TokenStream, layout: &Layout) -> TokenStream {
        match layout {
            Layout::Rust(number)
                if self.plan.rust_types[*number].written.is_none()
                    && self.plan.carried.binary_search(number).is_ok() =>
            {
                let copier = self.shared_copier(*number);
                for_types_only(&quote!(__rt::Copier::identify(#copier, &#place);))
            }
            Layout::Tuple(fields) => {
                let field = |(number, field)| {
                    let number = index(number);
                    self.identify(&quote!(#place.#number), field)
                };
                fields.iter().enumerate().map(field).collect()
            }
            Layout::List(element) => self.identify(&quote!(#place[0]), element),
            Layout::Enum(kind, payloads) => {
                let variant = |(index, payload): (usize, &Layout)| {
                    let identity = Some(self.identify(&quote!((*__payload)), payload)).filter(|it| !it.is_empty())?;
                    let tag = Tag { family: Family::Enum(*kind), index, count: payloads.len() };
                    let pattern = self.variant(tag, quote!(__payload), &quote!(_), Span::call_site());
                    Some(for_types_only(
                        &quote!(#[allow(irrefutable_let_patterns)] if let #pattern = &#place { #identity }),
                    ))
                };
                payloads.iter().enumerate().filter_map(variant).collect()
            }
            _ => TokenStream::new(),
        }
    }
}

/// Statements that never run, and in which rustc checks no lifetime.
pub fn for_types_only(statements: &TokenStream) -> TokenStream {
    quote!(if false { __rt::stop(); #statements })
}
