//! The closures that a snippet gives to Rust.

use super::emitter::Emitter;
use proc_macro2::TokenStream;
use quote::quote;
use rt_core::plan::{Export, Runs};

impl Emitter<'_> {
    /// The closure captures one tuple, whole, so that its function is dropped before its run.
    pub(super) fn export(&self, export: &Export) -> TokenStream {
        let (var, function) = (self.var(export.held.0), self.node(&export.held.1));
        let ((params, typing), body) = (self.lambda_params(&export.code), self.node(&export.code.body));
        let (owner, run) = match self.plan.runs {
            Runs::None => (None, None),
            // To hold the snippet's run would keep it on this thread.
            Runs::ForChains if export.holds_only_data => (None, Some(quote!(__rt::Run::start()))),
            Runs::ForChains | Runs::One => (Some(quote!(__rt::Run::share(&__owner),)), Some(quote!(&__held.1))),
            Runs::PerCall => (Some(quote!(__rt::Run::share(&__owner),)), Some(quote!(__rt::Run::within(&__held.1)))),
        };
        let run = run.map(|run| self.enter(&run));
        let (once, borrow) = if export.once { (Some(quote!(__rt::Once)), None) } else { (None, Some(quote!(&))) };
        let stay =
            (self.plan.is_threaded && (owner.is_some() || !export.holds_only_data)).then(|| quote!(__rt::stay(),));
        quote! {{
            let __held = (#function, #owner #stay #once);
            move |#params| {
                let __held = #borrow __held;
                #typing
                #run
                let #var = #borrow __held.0;
                #body
            }
        }}
    }
}
