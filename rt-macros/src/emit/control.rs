//! Branches, loops and jumps.

use super::choice::{arms, case, choice_type};
use super::emitter::{Emitter, Scope, tuple};
use proc_macro2::{Punct, Spacing, TokenStream};
use quote::{format_ident, quote};
use rt_core::plan::{Guard, Loop, Node, Round};

impl Emitter<'_> {
    pub(super) fn branches(&self, [test, then, otherwise]: &[Node; 3]) -> TokenStream {
        let (test, then, otherwise) = (self.node(test), self.braced(then), self.braced(otherwise));
        quote!(if #test #then else #otherwise)
    }

    /// rustc refuses a `break` or a `continue` without a label in a block that has one.
    pub(super) fn repeat(&self, repeated: &Loop) -> TokenStream {
        let inside = Emitter { labelled_loops: self.labelled_loops + usize::from(repeated.has_jumps), ..*self };
        let head = match repeated.item.map(|item| (self.var(item), self.node(&repeated.head))) {
            Some((item, source)) => quote!(for #item in #source),
            None => quote!(while).into_iter().chain(inside.node(&repeated.head)).collect(),
        };
        let (whole, round, body) = (inside.label("loop"), inside.label("round"), inside.braced(&repeated.body));
        if repeated.has_jumps { quote!(#whole: #head { #round: #body }) } else { quote!(#head #body) }
    }

    pub(super) fn loop_jump(&self, keyword: &TokenStream) -> TokenStream {
        let label = self.label("loop");
        quote!(#keyword #label)
    }

    /// Numbered, as rustc warns of a label that shadows another.
    fn label(&self, word: &str) -> TokenStream {
        let (tick, name) = (Punct::new('\'', Spacing::Joint), format_ident!("__{word}{}", self.labelled_loops));
        quote!(#tick #name)
    }

    pub(super) fn leave(&self, value: &Node, cancelled: &[Guard]) -> TokenStream {
        let (value, cancelled) = (self.node(value), self.cancel(cancelled));
        if cancelled.is_empty() {
            quote!(return #value)
        } else {
            quote!({ let __value = #value; #cancelled return __value })
        }
    }

    /// `first` is a choice among the inputs of the rounds.
    pub(super) fn rounds(&self, first: &TokenStream, rounds: &[Round]) -> TokenStream {
        let arms = Emitter { rounds: rounds.len(), ..*self }.round_arms(rounds);
        // To infer this takes rustc far more than linear time in the number of rounds.
        let types = Emitter { scope: if self.scope == Scope::Item { Scope::Bound } else { self.scope }, ..*self };
        let inputs = |round: &Round| tuple(round.params.iter().map(|it| types.ty(&self.plan.variable(*it).layout)));
        let choice = choice_type(&rounds.iter().map(inputs).collect::<Vec<_>>());
        quote! {{
            let mut __round: #choice = #first;
            '__rounds: loop {
                break match __round { #arms };
            }
        }}
    }

    pub(super) fn round_arms(&self, rounds: &[Round]) -> TokenStream {
        arms(rounds.iter().map(|round| (tuple(self.vars(&round.params)), self.node(&round.body))))
    }

    pub(super) fn jump(&self, round: usize, inputs: &[Node], cancelled: &[Guard]) -> TokenStream {
        let (next, cancelled) = (case(round, self.rounds, tuple(self.nodes(inputs))), self.cancel(cancelled));
        quote! {{
            __round = #next;
            #cancelled
            continue '__rounds;
        }}
    }

    fn cancel(&self, guards: &[Guard]) -> TokenStream {
        let guards = guards.iter().filter(|guard| self.plan.lifetime(guard.hold).is_none()).map(|it| self.var(it.var));
        quote!(#(__rt::Release::cancel(#guards);)*)
    }
}
