//! A whole plan, as one block.

use super::emitter::{Emitter, Scope};
use proc_macro2::TokenStream;
use quote::quote;
use rt_core::plan::Runs;

impl Emitter<'_> {
    /// It starts a run of its own unless it is given one. `value` makes the block's from the plan's, `__result`.
    pub(super) fn body(&self, run: Option<TokenStream>, value: &TokenStream) -> TokenStream {
        let items = Emitter { scope: Scope::Item, ..*self }.items();
        let (copiers, copies, hosts) = (self.copiers(), self.required_copies(), self.lasting_hosts());
        let run = (self.plan.runs != Runs::None).then(|| self.enter(&run.unwrap_or(quote!(__rt::Run::start()))));
        let (witnesses, landmarks, body) = (self.witnesses(), self.landmarks(), self.node(&self.plan.body));
        let stay = self.plan.is_threaded.then(|| quote!(let __stay = __rt::stay();));
        quote! {
            #[allow(unreachable_code, clippy::diverging_sub_expression, clippy::too_many_arguments, clippy::unused_unit)]
            {
                #items
                #copiers
                #copies
                #hosts
                #witnesses
                #stay
                #run
                #landmarks
                let __result = #body;
                #value
            }
        }
    }
}
