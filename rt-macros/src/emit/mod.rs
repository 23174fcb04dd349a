//! Spells a plan in Rust, and decides nothing.
//!
//! It calls by full path and never by method syntax, so no trait or name around the snippet can change what it means.

mod choice;
mod emitter;
mod export;
mod hosts;
mod incoming;
mod nodes;
mod routines;
mod runtime;
mod rust;
mod steps;
mod types;

use emitter::{Emitter, Scope};
use proc_macro2::TokenStream;
use quote::quote;
use rt_core::plan::{Plan, Runs};
use rt_core::syntax::SourceMap;

pub fn snippet(plan: &Plan, sources: &SourceMap) -> TokenStream {
    let emitter = Emitter::new(plan, sources);
    let items = Emitter { scope: Scope::Item, ..emitter }.items();
    let (copiers, copies, hosts) = (emitter.copiers(), emitter.required_copies(), emitter.lasting_hosts());
    let run = (plan.runs != Runs::None).then(|| emitter.enter(&quote!(__rt::Run::start())));
    let (landmarks, body) = (emitter.landmarks(), emitter.node(&plan.body));
    quote! {
        #[allow(unreachable_code, clippy::diverging_sub_expression, clippy::too_many_arguments, clippy::unused_unit)]
        {
            #items
            #copiers
            #copies
            #hosts
            #run
            #landmarks
            let __result = #body;
            __result
        }
    }
}
