//! Layouts as Rust types.

use super::choice::choice_type;
use super::emitter::{Emitter, Scope, tuple};
use proc_macro2::{Ident, Punct, Spacing, TokenStream};
use quote::{ToTokens, format_ident, quote};
use rt_core::plan::{Hold, HostScope, Layout};
use rt_core::syntax::ast::{RustType, TypeSource};
use rt_core::typed::DataKind;

impl Emitter<'_> {
    pub(super) fn ty(&self, layout: &Layout) -> TokenStream {
        let parts = || layout.parts().iter().map(|part| self.ty(part));
        let outer =
            || if self.scope == Scope::Snippet { self.outer.cloned().unwrap_or(quote!('_)) } else { quote!('e) };
        match layout {
            Layout::Unit => quote!(()),
            Layout::Int => quote!(__rt::i64),
            Layout::Bool => quote!(__rt::bool),
            Layout::Str => quote!(__rt::String),
            Layout::Never | Layout::Jump => quote!(__rt::Never),
            Layout::Rust(number) => self.rust_type(*number),
            Layout::Tuple(_) | Layout::Closure(_) => tuple(parts()),
            Layout::Record(data, fields) => self.record_type(data, fields),
            Layout::List(element) => generic(&quote!(__rt::Vec), &self.ty(element)),
            Layout::Enum(DataKind::Prelude(prelude), _) => {
                let (name, arguments) = (format_ident!("{}", prelude.name()), parts().take(prelude.arity()));
                quote!(__rt::#name<#(#arguments),*>)
            }
            Layout::Named(index) => {
                let (name, outer) = (self.named_name(*index), outer());
                let types = self.plan.named[index].rust_types.iter().map(|number| self.rust_type(*number));
                quote!(#name<#outer, #(#types),*>)
            }
            Layout::Arena => {
                let pool = |cell: &Layout| generic(&quote!(__rt::Pool), &self.ty(&cell.parts()[0]));
                let (outer, pools) = (outer(), tuple(self.plan.pools.iter().map(pool)));
                quote!(__rt::Arena<#outer, #pools>)
            }
            Layout::Choice(_) | Layout::Enum(..) => choice_type(&parts().collect::<Vec<_>>()),
            Layout::Pointer(_, cell) if self.is_pooled(layout) => {
                generic(&quote!(__rt::Pooled), &self.ty(&cell.parts()[0]))
            }
            Layout::Cell(content) => generic(&quote!(__rt::Cell), &self.ty(content)),
            Layout::Pointer(hold, target) => self.pointer(*hold, &self.ty(target)),
            Layout::Borrowed(target) => {
                let target = self.ty(target);
                quote!(&#target)
            }
            Layout::Native(..) | Layout::Host(_) if self.scope == Scope::Snippet => quote!(_),
            Layout::Native(native, _) => native_type(*native).into_token_stream(),
            Layout::Host(host) => match (host_type(*host).into_token_stream(), self.plan.hosts[*host].scope) {
                (closure, HostScope::Counted) => generic(&quote!(__rt::Rc), &closure),
                (closure, _) => closure,
            },
            Layout::Function(signature) => {
                let (outer, param, result) = (outer(), self.ty(&signature.param), self.ty(&signature.result));
                quote!(__rt::Function<#outer, #param, #result>)
            }
            Layout::Top => generic(&quote!(__rt::Top), &outer()),
            Layout::Any => {
                let types = self.plan.carried.iter().map(|number| self.rust_type(*number));
                let outer = outer();
                quote!(__Any<#outer, #(#types),*>)
            }
        }
    }

    /// Whether it is a pointer that may point into a chunk of an arena.
    fn is_pooled(&self, layout: &Layout) -> bool {
        matches!(layout, Layout::Pointer(hold, cell) if self.plan.lifetime(*hold).is_none() && self.plan.pools.contains(cell))
    }

    fn pointer(&self, hold: Hold, target: &TokenStream) -> TokenStream {
        match self.plan.lifetime(hold).map(lifetime) {
            Some(_) if self.scope != Scope::Item => quote!(&#target),
            Some(lifetime) => quote!(&#lifetime #target),
            None => generic(&quote!(__rt::Rc), target),
        }
    }

    pub(super) fn rust_type(&self, number: usize) -> TokenStream {
        match (self.scope, &self.plan.rust_types[number].written) {
            (Scope::Item | Scope::Bound, _) => format_ident!("__R{number}").into_token_stream(),
            (_, Some(RustType { source: TypeSource::Written(tokens), .. })) => self.sources.rust(*tokens),
            (_, Some(RustType { text, .. })) => {
                let name = format_ident!("{}", **text);
                quote!(__rt::primitive::#name)
            }
            (_, None) => quote!(_),
        }
    }

    /// The type parameters by which items know the snippet's Rust types.
    pub(super) fn rust_params(&self) -> Vec<Ident> {
        self.plan.carried.iter().map(|number| format_ident!("__R{number}")).collect()
    }

    /// One of those, with its bounds.
    pub(super) fn rust_param(&self, number: usize) -> TokenStream {
        let (name, outlives) = (format_ident!("__R{number}"), self.has_lifetime.then(|| quote!('e+)));
        let threads = self.plan.rust_types[number].crosses.then(|| quote!(__rt::Crossing));
        quote!(#name: #outlives #threads)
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
}

fn generic(name: &TokenStream, argument: &TokenStream) -> TokenStream {
    quote!(#name<#argument>)
}

pub fn host_type(host: usize) -> Ident {
    format_ident!("__H{host}")
}

pub fn native_type(native: usize) -> Ident {
    format_ident!("__N{native}")
}

pub fn lifetime(hold: Hold) -> TokenStream {
    let (tick, name) = (Punct::new('\'', Spacing::Joint), format_ident!("p{}", hold.0));
    quote!(#tick #name)
}
