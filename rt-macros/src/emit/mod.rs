//! Spells a plan in Rust, and decides nothing.
//!
//! It calls by full path and never by method syntax, so no trait or name around the snippet can change what it means.

mod body;
mod choice;
mod class;
mod control;
mod copiers;
mod data;
mod emitter;
mod export;
mod foreign;
mod hosts;
mod incoming;
mod matching;
mod natives;
mod nodes;
mod public;
mod routines;
mod runtime;
mod rust;
mod steps;
mod types;

pub use class::class;
use emitter::Emitter;
use proc_macro2::TokenStream;
use rt_core::plan::Plan;
use rt_core::syntax::SourceMap;

pub fn snippet(plan: &Plan, sources: &SourceMap) -> TokenStream {
    Emitter::new(plan, sources).body(None, &quote::quote!(__result))
}
