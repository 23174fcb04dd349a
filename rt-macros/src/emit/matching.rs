//! `match`, as Rust's.

use super::emitter::Emitter;
use super::foreign::unsuffixed;
use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use rt_core::plan::{Arm, Term, Var};
use rt_core::syntax::ast::Literal;
use rt_core::typed::Case;
use std::slice::Iter;

impl Emitter<'_> {
    /// The `let` ends the subject's temporaries before the loans that they borrow from.
    pub(super) fn select(&self, subject: &Term, arms: &[Arm]) -> TokenStream {
        let (subject, arms) = (self.term(subject), arms.iter().map(|arm| self.arm(arm)));
        quote!({ #[allow(unreachable_patterns)] let __chosen = match #subject { #(#arms)* }; __chosen })
    }

    fn arm(&self, arm: &Arm) -> TokenStream {
        let mut tests = Vec::new();
        let pattern = self.pattern(&arm.case, &mut arm.vars.iter(), &mut tests);
        tests.extend(arm.guard.as_ref().map(|guard| self.braced(guard)));
        let (guard, body) = ((!tests.is_empty()).then(|| quote!(if #(#tests)&&*)), self.braced(&arm.body));
        quote!(#pattern #guard => #body)
    }

    /// Rust's patterns cannot look into a `String`, so a text is one of the `tests`.
    fn pattern(&self, case: &Case, vars: &mut Iter<Var>, tests: &mut Vec<TokenStream>) -> TokenStream {
        let mut all = |parts: &[Case]| parts.iter().map(|part| self.pattern(part, vars, tests)).collect::<Vec<_>>();
        match case {
            Case::Tuple(parts, span) => {
                let parts = all(parts);
                quote_spanned!(self.at(*span)=> (#(#parts),*))
            }
            Case::Variant(variant, parts, span) => {
                let (at, parts) = (self.at(*span), all(parts));
                let name = format_ident!("{}", variant.name(), span = at);
                quote_spanned!(at=> __rt::#name #((#parts))*)
            }
            Case::Name => vars.next().map(|var| self.var(*var)).into_iter().map(|name| quote!(#name)).collect(),
            Case::Wildcard => quote!(_),
            Case::Tokens(code) => self.sources.rust(*code),
            Case::Literal(Literal::Str(text), span) => {
                let (at, text) = (self.at(*span), &**text);
                let name = format_ident!("__text{}", tests.len(), span = at);
                tests.push(quote_spanned!(at=> __rt::is_text(&#name, #text)));
                quote!(#name)
            }
            Case::Literal(literal, span) => unsuffixed(literal, self.sources.span(span.first)),
        }
    }
}
