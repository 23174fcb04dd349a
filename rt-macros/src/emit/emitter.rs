//! What all parts of the emitter know, and the names that they share.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use rt_core::plan::{Layout, Plan, Runs, Var};
use rt_core::syntax::SourceMap;

#[derive(Clone, Copy)]
pub struct Emitter<'a> {
    pub plan: &'a Plan,
    pub sources: &'a SourceMap,
    pub scope: Scope,
    /// Whether any type has the lifetime `'e`, which bounds the Rust locals that opaque values borrow.
    pub has_lifetime: bool,
    /// How many the loop around has.
    pub rounds: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// Sees the Rust around the snippet.
    Snippet,
    /// Sees none of it, and is generic in the snippet's Rust types.
    Item,
}

impl<'a> Emitter<'a> {
    pub fn new(plan: &'a Plan, sources: &'a SourceMap) -> Self {
        let mut layouts = plan.variables.iter().map(|it| &it.layout).chain(plan.routines.iter().map(|it| &it.result));
        let has_lifetime = plan.runs != Runs::None || layouts.any(|layout| layout.reaches(Layout::is_opaque));
        Emitter { plan, sources, scope: Scope::Snippet, has_lifetime, rounds: 0 }
    }

    /// The prefix keeps it from being taken for a constant of the user's, and the number from being shadowed.
    pub fn var(&self, var: Var) -> Ident {
        match &self.plan.variable(var).name {
            Some((name, span)) => Ident::new(&format!("__{name}_{}", var.0), self.at(*span)),
            None => Ident::new(&format!("__{}", var.0), Span::call_site()),
        }
    }

    pub fn vars(&self, vars: &[Var]) -> impl Iterator<Item = Ident> {
        vars.iter().map(|var| self.var(*var))
    }

    /// For a token of the expansion's own that rustc should report at the user's.
    pub fn at(&self, span: rt_core::span::Span) -> Span {
        Span::call_site().located_at(self.sources.span(span.first))
    }

    /// The arguments that every routine gets after its own.
    pub fn context(&self) -> TokenStream {
        let copiers = (!self.plan.rust_types.is_empty()).then(|| self.copiers_argument()).into_iter();
        let run = (self.plan.runs != Runs::None).then(|| quote!(__run,));
        quote!(#(#copiers,)* #run)
    }

    /// Statements that make a counted run the present one.
    pub fn enter(&self, run: &TokenStream) -> TokenStream {
        quote! {
            let __owner = #run;
            let __run: &__rt::Run<'_> = &__owner;
        }
    }
}

pub fn numbered(prefix: &str, count: usize) -> Vec<Ident> {
    (0..count).map(|index| format_ident!("__{prefix}{index}")).collect()
}

/// As a value, a type or a pattern.
pub fn tuple(fields: impl IntoIterator<Item = impl ToTokens>) -> TokenStream {
    let fields = fields.into_iter();
    quote!((#(#fields,)*))
}

pub fn index(index: usize) -> proc_macro2::Literal {
    proc_macro2::Literal::usize_unsuffixed(index)
}
