//! Statements.

use super::emitter::{Emitter, tuple};
use super::runtime;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use rt_core::plan::Step;

/// Each `let` nests a scope in the debug information, and a few thousand of those overflow rustc's stack. So a long
/// block declares the variables of this many steps in one `let`, and assigns them afterwards.
const BATCH: usize = 100;

/// The statements of one batch.
struct Statements {
    /// `None` if each statement declares its own variables.
    declared: Option<Vec<Ident>>,
    tokens: TokenStream,
}

impl Statements {
    fn bind(&mut self, names: impl IntoIterator<Item = Ident>, pattern: &impl ToTokens, value: &TokenStream) {
        match &mut self.declared {
            Some(declared) => declared.extend(names),
            None => self.tokens.extend(quote!(let)),
        }
        self.tokens.extend(quote!(#pattern = #value;));
    }

    fn bind_name(&mut self, name: &Ident, value: &TokenStream) {
        self.bind([name.clone()], name, value);
    }
}

impl Emitter<'_> {
    pub(super) fn steps(&self, steps: &[Step]) -> TokenStream {
        let batch = |batch: &[Step]| {
            let mut statements =
                Statements { declared: (steps.len() > BATCH).then(Vec::new), tokens: TokenStream::new() };
            batch.iter().for_each(|step| self.step(step, &mut statements));
            let Statements { declared, tokens } = statements;
            let declared = declared.filter(|names| !names.is_empty()).map(tuple).into_iter();
            quote!(#(let #declared;)* #tokens)
        };
        steps.chunks(BATCH).map(batch).collect()
    }

    fn step(&self, step: &Step, statements: &mut Statements) {
        match step {
            Step::Let(var, value) => statements.bind_name(&self.var(*var), &self.node(value)),
            Step::Unpack(vars, value) => statements.bind(self.vars(vars), &tuple(self.vars(vars)), &self.node(value)),
            Step::Match(pattern, value) => statements.tokens.extend(self.sure_match(pattern, *value)),
            Step::UnpackArray(vars, value) => {
                let names = self.vars(vars);
                statements.bind(self.vars(vars), &quote!([#(#names),*]), &self.node(value));
            }
            Step::Home { pointer: var, hold, value, may_cycle } => {
                let (pointer, value) = (self.var(*var), self.node(value));
                let target = match self.plan.lifetime(*hold) {
                    None => {
                        let count =
                            runtime::path(self.plan.counting(&self.plan.variable(*var).layout.parts()[0], *may_cycle));
                        let run = may_cycle.then(|| quote!(__run));
                        quote!(__rt::#count(#value, #run))
                    }
                    Some(_) => {
                        let home = self.home(*var);
                        statements.bind_name(&home, &value);
                        quote!(&#home)
                    }
                };
                statements.bind_name(&pointer, &target);
            }
            Step::Release(guard, _) if self.plan.lifetime(guard.hold).is_some() => {}
            Step::Release(guard, cell) => {
                let cell = self.node(cell);
                statements.bind_name(&self.var(guard.var), &quote!(__rt::Release::new(#cell)));
            }
            Step::Do(action) => {
                let action = self.node(action);
                statements.tokens.extend(quote!(#action;));
            }
            Step::Declare(vars) => {
                let patterns = self.vars(vars).map(|name| quote_spanned!(name.span()=> mut #name));
                statements.tokens.extend(quote!(#(#[allow(unused_mut)] let #patterns;)*));
            }
            Step::Assign(var, value) => {
                let (name, value) = (self.var(*var), self.node(value));
                statements.tokens.extend(quote!(#name = #value;));
            }
            Step::Identify(var) => {
                statements
                    .tokens
                    .extend(self.identify(&self.var(*var).into_token_stream(), &self.plan.variable(*var).layout));
            }
        }
    }
}
