//! What is lent to a `rust` block.

use super::emitter::{Emitter, tuple};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use rt_core::plan::{Lent, Loan, RustBlock};
use rt_core::syntax::ast::Name;

impl Emitter<'_> {
    pub(super) fn rust_in_place(&self, block: &RustBlock, loans: &[Loan]) -> TokenStream {
        let (statements, values) = self.loans(block, loans);
        let code = self.with_lent_names(block, values);
        quote!({ #statements #code })
    }

    /// Statements that start the loans, which last to the end of their block, and what Rust gets for each.
    pub(super) fn loans(&self, block: &RustBlock, loans: &[Loan]) -> (TokenStream, Vec<TokenStream>) {
        let lend = |(loan, name): (&Loan, Ident)| match loan {
            Loan::Data(value) => (TokenStream::new(), self.node(value)),
            Loan::Cell(cell) => {
                let (module, cell) = (self.module_for(std::slice::from_ref(cell)), self.node(cell));
                (quote!(let mut #name = __rt::#module Cell::lend(#cell);), quote_spanned!(name.span()=> &mut *#name))
            }
            Loan::SharedCell(cell) => {
                let (module, cell) = (self.module_for(std::slice::from_ref(cell)), self.node(cell));
                (quote!(let #name = __rt::#module Cell::read(#cell);), quote_spanned!(name.span()=> &*#name))
            }
            Loan::Function(lambda) => {
                let lambda = self.lambda(lambda);
                (quote!(let #name = #lambda;), quote_spanned!(name.span()=> &#name))
            }
        };
        // rustc reports a loan that outlives its block at this name.
        let name =
            |(index, (lent, _)): (usize, &(Name, Lent))| format_ident!("__loan{index}", span = self.at(lent.span));
        loans.iter().zip(block.lent.iter().enumerate().map(name)).map(lend).unzip()
    }

    /// Statements that give the lent values the user's own names, and end in the block's value.
    pub(super) fn with_lent_names(&self, block: &RustBlock, values: Vec<TokenStream>) -> TokenStream {
        let bind = |((name, lent), value): (&(Name, Lent), TokenStream)| {
            let (at, mutability) = (self.at(name.span), matches!(lent, Lent::Data(_)).then(|| quote!(mut)));
            let name = self.sources.ident(name);
            (quote!(#mutability #name), quote_spanned!(at=> (#value)))
        };
        let (names, values): (Vec<_>, Vec<_>) = block.lent.iter().zip(values).map(bind).unzip();
        let (names, values, code) = (tuple(names), tuple(values), self.user_code(block));
        let names = (!block.lent.is_empty()).then(|| quote!(#[allow(unused_mut)] let #names = #values;));
        quote!(#names #code)
    }
}
