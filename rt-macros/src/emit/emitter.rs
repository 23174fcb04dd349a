//! What all parts of the emitter know, and the names that they share.

use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use rt_core::plan::{Layout, Native, Plan, Runs, Spelling, Var};
use rt_core::syntax::SourceMap;
use rt_core::syntax::ast::{BinaryOp, Name};

#[derive(Clone, Copy)]
pub struct Emitter<'a> {
    pub plan: &'a Plan,
    pub sources: &'a SourceMap,
    pub scope: Scope,
    /// Whether any type has the lifetime `'e`, which bounds the Rust locals that opaque values borrow.
    pub has_lifetime: bool,
    /// How many the loop around has.
    pub rounds: usize,
    /// How many of the snippet's loops around have labels.
    pub labelled_loops: usize,
    /// Whether the code is in a Rust closure that has more than one piece of the user's code.
    pub is_in_closure: bool,
    /// In a class: its name, the `cfg` attributes that its items need, and the names of its fields.
    pub class: Option<&'a Ident>,
    pub conditions: Option<&'a TokenStream>,
    pub fields: &'a [Ident],
    /// What stands for `'e` outside items, where rustc cannot be left to infer it.
    pub outer: Option<&'a TokenStream>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// Sees the Rust around the snippet.
    Snippet,
    /// Sees none of it, and is generic in the snippet's Rust types.
    Item,
    /// The same, where the lifetimes of references are left out.
    Bound,
}

impl<'a> Emitter<'a> {
    pub fn new(plan: &'a Plan, sources: &'a SourceMap) -> Self {
        let results = plan.routines.iter().map(|it| &it.result).chain(plan.natives.iter().flat_map(Native::signature));
        let mut layouts = plan.variables.iter().map(|it| &it.layout).chain(results);
        let has_lifetime = plan.runs != Runs::None
            || !plan.named.is_empty()
            || layouts.any(|layout| layout.reaches(Layout::is_opaque));
        Emitter {
            plan,
            sources,
            scope: Scope::Snippet,
            has_lifetime,
            labelled_loops: 0,
            rounds: 0,
            is_in_closure: false,
            class: None,
            conditions: None,
            fields: &[],
            outer: None,
        }
    }

    /// The prefix keeps it from being taken for a constant of the user's, and the number from being shadowed.
    pub fn var(&self, var: Var) -> Ident {
        let variable = self.plan.variable(var);
        let Some((name, span)) = &variable.name else { return format_ident!("__{}", var.0) };
        let hygiene = match variable.spelling {
            Spelling::Numbered => return Ident::new(&format!("__{name}_{}", var.0), self.at(*span)),
            Spelling::Own { .. } if !self.sources.rust_mentions(name) => self.sources.span(span.first),
            Spelling::Bare | Spelling::Own { is_loan: false } => Span::mixed_site(),
            Spelling::Own { is_loan: true } => Span::call_site(),
        };
        let mut ident = self.sources.ident(&Name { text: name.clone(), ..Name::made_up(*span, None) });
        ident.set_span(hygiene.located_at(ident.span()));
        ident
    }

    /// Where the value is that a variable points at.
    pub fn home(&self, pointer: Var) -> Ident {
        let mut name = self.var(pointer);
        if self.plan.variable(pointer).spelling == Spelling::Numbered {
            return format_ident!("{name}_home");
        }
        name.set_span(Span::call_site().located_at(name.span()));
        name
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
        let copiers = (!self.plan.carried.is_empty()).then(|| self.copiers_argument()).into_iter();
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

pub fn symbol(operator: BinaryOp, span: Span) -> TokenStream {
    let spacings = [Spacing::Joint, Spacing::Alone].into_iter().skip(2 - operator.symbol().len());
    let punct = |(mark, spacing)| {
        let mut punct = Punct::new(mark, spacing);
        punct.set_span(span);
        TokenTree::from(punct)
    };
    operator.symbol().chars().zip(spacings).map(punct).collect()
}
