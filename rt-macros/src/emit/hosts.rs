//! The Rust closures that have the `rust` blocks of the snippet's functions. One takes the values that are lent to any
//! of its blocks, and gives the value of the same block.

use super::choice::{arms, case, choice_type};
use super::emitter::{Emitter, numbered, tuple};
use super::types::host_type;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use rt_core::plan::{HostScope, Lent, Loan, Node, RustBlock};

impl Emitter<'_> {
    fn blocks(&self, host: usize) -> impl ExactSizeIterator<Item = &RustBlock> {
        self.plan.hosts[host].blocks.iter().map(|block| &self.plan.rust_blocks[*block])
    }

    pub(super) fn host(&self, host: usize) -> TokenStream {
        let count = self.blocks(host).len();
        let arms = arms(self.blocks(host).enumerate().map(|(which, block)| self.host_arm(block, which, count)));
        let at = self.at(self.blocks(host).next().expect("a host has a block").span);
        let (function, home) = (host_function_name(host), home(host));
        let copiers = self.copiers_argument();
        let closure = quote_spanned!(at=> |__lent| match __lent { #arms });
        match self.plan.hosts[host].scope {
            HostScope::Counted => quote_spanned!(at=> __rt::Rc::new(#function(#copiers, move #closure))),
            HostScope::Snippet => quote_spanned!(at=> { #home = #function(#copiers, #closure); &#home }),
            HostScope::Holder => quote_spanned!(at=> #function(#copiers, #closure)),
        }
    }

    fn host_arm(&self, block: &RustBlock, which: usize, count: usize) -> (TokenStream, TokenStream) {
        let names = numbered("lent", block.lent.len());
        let value = |((_, lent), name): (&(_, Lent), &Ident)| match lent {
            // The user's code gets a closure here too, and not a trait object.
            Lent::Function(params, _) => {
                let (arguments, types) = (numbered("argument", params.len()), params.iter().map(|it| self.ty(it)));
                quote!(&move |#(#arguments: #types),*| #name(#(#arguments),*))
            }
            _ => quote!(#name),
        };
        let code = Emitter { is_in_closure: true, ..*self }
            .with_lent_names(block, block.lent.iter().zip(&names).map(value).collect());
        (tuple(&names), case(which, count, quote!({ #code })))
    }

    /// Declares the hosts that last as long as the snippet.
    pub(super) fn lasting_hosts(&self) -> Option<TokenStream> {
        let lasting = (0..self.plan.hosts.len()).filter(|host| self.plan.hosts[*host].scope == HostScope::Snippet);
        let homes: Vec<Ident> = lasting.map(home).collect();
        (!homes.is_empty()).then(|| quote!(let (#(#homes,)*);))
    }

    pub(super) fn call_host(&self, host: usize, closure: &Node, which: usize, loans: &[Loan]) -> TokenStream {
        let (count, closure) = (self.blocks(host).len(), self.node(closure));
        let block = &self.plan.rust_blocks[self.plan.hosts[host].blocks[which]];
        let (statements, values) = self.loans(block, loans);
        let values = values.into_iter().zip(&block.lent).map(|(value, (_, lent))| match lent {
            Lent::Function(..) => {
                let object = self.lent_type(lent);
                quote!(#value as #object)
            }
            _ => value,
        });
        let (input, output) = (case(which, count, tuple(values)), case(which, count, quote!(__value)));
        let call = quote!((#closure)(#input));
        match count {
            1 => quote!({ #statements #call }),
            _ => quote!({ #statements match #call { #output => __value, _ => __rt::unreachable() } }),
        }
    }

    /// An identity function, whose bound tells rustc what the closure must be.
    pub(super) fn host_function(&self, host: usize) -> TokenStream {
        let (name, bound) = (host_function_name(host), self.host_bound(host));
        let (types, copiers) = (self.rust_params(), self.copiers_type());
        quote!(fn #name<#(#types,)* __H: #bound>(_: #copiers, __closure: __H) -> __H { __closure })
    }

    /// The type parameter by which a routine knows a host.
    pub(super) fn host_param(&self, host: usize) -> TokenStream {
        let (name, bound) = (host_type(host), self.host_bound(host));
        let copy = (self.plan.hosts[host].scope != HostScope::Counted).then(|| quote!(__rt::Copy+));
        let outlives = self.plan.hosts[host].is_hidden.then(|| quote!('e+));
        quote!(#name: #copy #outlives #bound)
    }

    fn host_bound(&self, host: usize) -> TokenStream {
        let input = |block: &RustBlock| tuple(block.lent.iter().map(|(_, lent)| self.lent_type(lent)));
        let inputs = choice_type(&self.blocks(host).map(input).collect::<Vec<_>>());
        let outputs = choice_type(&self.blocks(host).map(|block| self.ty(&block.result)).collect::<Vec<_>>());
        quote!(__rt::Fn(#inputs) -> #outputs)
    }

    fn lent_type(&self, lent: &Lent) -> TokenStream {
        match lent {
            Lent::Data(data) => self.ty(data),
            Lent::Cell(content) => {
                let content = self.ty(content);
                quote!(&mut #content)
            }
            Lent::Shared(data) => {
                let data = self.ty(data);
                quote!(&#data)
            }
            Lent::Function(params, result) => {
                let (params, result) = (params.iter().map(|param| self.ty(param)), self.ty(result));
                quote!(&dyn __rt::Fn(#(#params),*) -> #result)
            }
        }
    }
}

fn host_function_name(host: usize) -> Ident {
    format_ident!("__host_fn{host}")
}

fn home(host: usize) -> Ident {
    format_ident!("__host{host}")
}
