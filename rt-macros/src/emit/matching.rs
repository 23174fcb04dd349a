//! `match`, as Rust's.

use super::emitter::Emitter;
use super::foreign::unsuffixed;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};
use rt_core::plan::{Arm, Node, Pattern, Var};
use rt_core::syntax::ast::Literal;

impl Emitter<'_> {
    /// The `let` ends the subject's temporaries before the loans that they borrow from.
    pub(super) fn select(&self, subject: &Node, arms: &[Arm]) -> TokenStream {
        let (subject, arms) = (self.node(subject), arms.iter().map(|arm| self.arm(arm)));
        quote!({ #[allow(unreachable_patterns)] let __chosen = match #subject { #(#arms)* }; __chosen })
    }

    fn arm(&self, arm: &Arm) -> TokenStream {
        let mut tests = Vec::new();
        let pattern = self.pattern(&arm.pattern, &mut tests);
        tests.extend(arm.guard.as_ref().map(|guard| self.braced(guard)));
        let (guard, body) = ((!tests.is_empty()).then(|| quote!(if #(#tests)&&*)), self.braced(&arm.body));
        quote!(#pattern #guard => #body)
    }

    pub(super) fn sure_match(&self, pattern: &Pattern<Var>, value: Var) -> TokenStream {
        let (pattern, value) = (self.pattern(pattern, &mut Vec::new()), self.var(value));
        quote!(#[allow(irrefutable_let_patterns)] let #pattern = #value else { __rt::stop() };)
    }

    /// Rust's patterns cannot look into a `String`, so a text is one of the `tests`.
    fn pattern(&self, pattern: &Pattern<Var>, tests: &mut Vec<TokenStream>) -> TokenStream {
        match pattern {
            Pattern::Tuple(parts, span) => {
                let parts = parts.iter().map(|part| self.pattern(part, tests));
                quote_spanned!(self.at(*span)=> (#(#parts,)*))
            }
            Pattern::Variant(tag, payload, span) => {
                self.variant(*tag, self.pattern(payload, tests), &quote!(_), self.at(*span))
            }
            Pattern::Var(var) => self.var(*var).into_token_stream(),
            Pattern::Wildcard => quote!(_),
            Pattern::Tokens(code) => self.sources.rust(*code),
            Pattern::Literal(Literal::Str(text), span) => {
                let (at, text) = (self.at(*span), &**text);
                let name = format_ident!("__text{}", tests.len(), span = at);
                tests.push(quote_spanned!(at=> __rt::is_text(&#name, #text)));
                quote!(#name)
            }
            Pattern::Literal(literal, span) => unsuffixed(literal, self.sources.span(span.first)),
        }
    }
}
