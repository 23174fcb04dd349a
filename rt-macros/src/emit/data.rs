//! Variants, and the items for recursive types and for the structs that Rust gets.

use super::choice::{case, choice_type};
use super::emitter::{Emitter, Scope, numbered};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use rt_core::plan::{Family, Layout, Named, Node, Payload, Tag};
use rt_core::syntax::ast::Name;
use rt_core::typed::{Data, DataKind};
use std::rc::Rc;

impl Emitter<'_> {
    /// As a value or a pattern, with `marker` for the marker of a recursive type.
    pub(super) fn variant(&self, tag: Tag, payload: TokenStream, marker: &TokenStream, at: Span) -> TokenStream {
        match tag.family {
            Family::Enum(DataKind::Prelude(prelude)) => {
                let variant = prelude.variants()[tag.index];
                let (name, payload) =
                    (Ident::new(variant.name(), at), (variant.arity() > 0).then_some(payload).into_iter());
                quote_spanned!(at=> __rt::#name #((#payload))*)
            }
            Family::Enum(_) => case(tag.index, tag.count, payload),
            Family::Named(index) => {
                let (name, choice) = (self.named_name(index), case(tag.index, tag.count, payload));
                quote!(#name(#choice, #marker))
            }
        }
    }

    /// In a class, the items stand beside those of other classes.
    fn item_name(&self, name: &str, number: impl std::fmt::Display) -> Ident {
        format_ident!(
            "__{}{name}_{}",
            self.class.map(|class| format_ident!("{class}_").to_string()).unwrap_or_default(),
            number.to_string()
        )
    }

    pub(super) fn named_name(&self, index: usize) -> Ident {
        self.item_name(&self.plan.named[&index].name, index)
    }

    /// Those of a snippet. Of a class, those that only this plan can use.
    pub(super) fn data_items(&self) -> TokenStream {
        let named = self.plan.named.iter().filter(|(_, named)| self.class.is_none() || named.is_uniform);
        let records = self.plan.records.iter().filter(|_| self.class.is_none()).map(|data| self.record_item(data));
        named.map(|(index, named)| self.named_item(*index, named)).chain(records).collect()
    }

    /// Those that all the plans of a class share, each with its name.
    pub(super) fn shared_items(&self) -> Vec<(Ident, TokenStream)> {
        let this = Emitter { scope: Scope::Item, ..*self };
        let named = self.plan.named.iter().filter(|(_, named)| !named.is_uniform);
        let named = named.map(|(index, named)| (self.named_name(*index), this.named_item(*index, named)));
        named.chain(self.plan.records.iter().map(|data| (self.record_module(data), self.record_item(data)))).collect()
    }

    fn named_item(&self, index: usize, named: &Named) -> TokenStream {
        let payload = |Payload { parts, is_boxed }: &Payload| {
            let parts = self.ty(parts);
            if *is_boxed { quote!(__rt::Boxed<'e, #parts>) } else { parts }
        };
        let (name, choice) = (self.named_name(index), choice_type(&Vec::from_iter(named.payloads.iter().map(payload))));
        let params: Vec<TokenStream> = named.rust_types.iter().map(|number| self.rust_type(*number)).collect();
        let (conditions, bounded) =
            (self.conditions, Vec::from_iter(named.rust_types.iter().map(|it| self.rust_param(*it))));
        quote! {
            #conditions
            #[allow(dead_code, non_camel_case_types, clippy::type_complexity)]
            struct #name<'e, #(#bounded),*>(#choice, __rt::PhantomData<fn() -> &'e (#(#params,)*)>);
            #conditions
            impl<'e, #(#bounded),*> __rt::Clone for #name<'e, #(#params),*> {
                #[inline]
                fn clone(&self) -> Self {
                    Self(__rt::Clone::clone(&self.0), __rt::PhantomData)
                }
            }
        }
    }

    /// A module of its own keeps its name from hiding one of the user's.
    fn record_item(&self, data: &Data) -> TokenStream {
        let (module, name, conditions) = (self.record_module(data), self.word(&data.name), self.conditions);
        let (fields, params) = (data.fields.iter().map(|field| self.word(field)), numbered("Field", data.fields.len()));
        quote! {
            #conditions
            #[allow(dead_code, missing_docs, non_camel_case_types, non_snake_case, unreachable_pub)]
            mod #module {
                #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::hash::Hash)]
                #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord)]
                pub struct #name<#(#params),*> { #(pub #fields: #params),* }
            }
        }
    }

    fn record_module(&self, data: &Data) -> Ident {
        self.item_name(&data.name, format!("record{}", data.id.map_or(0, |id| id.0)))
    }

    pub(super) fn record_type(&self, data: &Data, fields: &[Layout]) -> TokenStream {
        let (module, name, fields) =
            (self.record_module(data), self.word(&data.name), fields.iter().map(|it| self.ty(it)));
        quote!(#module::#name<#(#fields),*>)
    }

    pub(super) fn record(&self, data: &Data, values: &[Node]) -> TokenStream {
        let (module, name) = (self.record_module(data), self.word(&data.name));
        let (fields, values) = (data.fields.iter().map(|field| self.word(field)), self.nodes(values));
        quote!((#module::#name { #(#fields: #values),* }))
    }

    /// Rust has no way to spell a field or a struct with one of its path words, so those get a `_`.
    fn word(&self, text: &Rc<str>) -> Ident {
        if matches!(&**text, "crate" | "self" | "Self" | "super") {
            return format_ident!("{}_", **text);
        }
        let mut word = self.sources.ident(&Name { text: Rc::clone(text), ..Name::made_up(Default::default(), None) });
        word.set_span(Span::call_site());
        word
    }
}
