//! The results of a class's methods.

use super::emitter::{Emitter, numbered, tuple};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use rt_core::plan::Public;

/// What a returned function may hold.
pub struct Captures {
    /// The class's generic parameters.
    pub generics: TokenStream,
    pub lifetime: TokenStream,
}

impl Emitter<'_> {
    /// Rust has no `impl Fn() -> impl Fn()`, so a function that another returns `is_boxed`.
    pub(super) fn public_type(&self, ty: &Public, captures: &Captures, is_boxed: bool) -> TokenStream {
        match ty {
            Public::Data(data) => self.ty(data),
            Public::Handle(content) => {
                let content = self.ty(content);
                quote!(__rt::Handle<#content>)
            }
            Public::Tuple(parts) => tuple(parts.iter().map(|part| self.public_type(part, captures, is_boxed))),
            Public::Function { once, params, result } => {
                let (params, result) =
                    (params.iter().map(|param| self.ty(param)), self.public_type(result, captures, true));
                let (kind, clone) =
                    if *once { (quote!(FnOnce), None) } else { (quote!(Fn), Some(quote!(+ __rt::Clone))) };
                let Captures { generics, lifetime } = captures;
                match is_boxed {
                    true => quote!(__rt::Box<dyn __rt::#kind(#(#params),*) -> #result + #lifetime>),
                    false => quote!(impl __rt::#kind(#(#params),*) -> #result #clone + use<#generics>),
                }
            }
        }
    }

    /// A plan's value at that type.
    pub(super) fn public_value(
        &self,
        value: TokenStream,
        ty: &Public,
        captures: &Captures,
        is_boxed: bool,
    ) -> TokenStream {
        match ty {
            _ if !needs_box(ty, is_boxed) => value,
            Public::Data(_) | Public::Handle(_) => value,
            Public::Tuple(parts) => {
                let names = numbered("part", parts.len());
                let part =
                    |(name, ty): (&_, _)| self.public_value(ToTokens::to_token_stream(name), ty, captures, is_boxed);
                let (pattern, parts) = (tuple(&names), tuple(names.iter().zip(parts).map(part)));
                quote!({ let #pattern = #value; #parts })
            }
            Public::Function { params, result, .. } => {
                let (names, types) = (numbered("argument", params.len()), params.iter().map(|param| self.ty(param)));
                let result = self.public_value(quote!(__function(#(#names),*)), result, captures, true);
                let closure = quote!({ let __function = #value; move |#(#names: #types),*| #result });
                let boxed = self.public_type(ty, captures, true);
                if is_boxed { quote!(__rt::Box::new(#closure) as #boxed) } else { closure }
            }
        }
    }
}

pub fn needs_box(ty: &Public, is_boxed: bool) -> bool {
    match ty {
        Public::Data(_) | Public::Handle(_) => false,
        Public::Tuple(parts) => parts.iter().any(|part| needs_box(part, is_boxed)),
        Public::Function { result, .. } => is_boxed || needs_box(result, true),
    }
}
