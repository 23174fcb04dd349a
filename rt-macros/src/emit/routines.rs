//! The items of an expansion.

use super::emitter::Emitter;
use super::types::lifetime;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use rt_core::plan::{Layout, Routine, RoutineId, Runs};
use std::collections::BTreeSet;

/// rustc follows calls by recursion, both to inline them and to find the functions to compile, and a chain of
/// thousands overflows its stack. One of this length does not.
const LONG_CHAIN: usize = 500;

impl Emitter<'_> {
    pub(super) fn items(&self) -> TokenStream {
        let any = self.has_lifetime.then(|| self.any_alias());
        let hosts = (0..self.plan.hosts.len()).map(|host| self.host_function(host));
        let routines = (0..self.plan.routines.len()).map(|id| self.routine(RoutineId(id)));
        let data = self.data_items();
        quote!(#any #data #(#hosts)* #(#routines)*)
    }

    pub(super) fn routine_name(&self, id: RoutineId) -> Ident {
        format_ident!("__{}_fn{}", *self.plan.routines[id.0].name, id.0)
    }

    fn routine(&self, id: RoutineId) -> TokenStream {
        let routine = &self.plan.routines[id.0];
        let (name, generics, params) = (self.routine_name(id), self.generics(routine), self.params(&routine.params));
        let copiers = self.copiers_type();
        let copiers = (!self.plan.carried.is_empty()).then(|| quote!(__copiers: #copiers,));
        let run = (self.plan.runs != Runs::None).then(|| quote!(__run: &__rt::Run<'e>,));
        let (result, body) = (self.ty(&routine.result), self.braced(&routine.body));
        let inline = (self.plan.routines.len() <= LONG_CHAIN).then(|| quote!(#[inline]));
        let bounds = self.outlives_bounds(routine);
        quote!(#inline fn #name #generics(#params #copiers #run) -> #result #bounds #body)
    }

    fn generics(&self, routine: &Routine) -> TokenStream {
        let (mut holds, mut hosts, mut natives) = (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
        for layout in self.signature(routine).chain(self.results_of_natives(routine)) {
            layout.visit(&mut |part| match part {
                Layout::Native(native, _) => _ = natives.insert(*native),
                Layout::Pointer(hold, _) => holds.extend(self.plan.lifetime(*hold)),
                Layout::Host(host) => _ = hosts.insert(*host),
                _ => {}
            });
        }
        let outer = self.has_lifetime.then(|| quote!('e,));
        let (lifetimes, types) =
            (holds.into_iter().map(lifetime), self.plan.carried.iter().map(|it| self.rust_param(*it)));
        let hosts = hosts.into_iter().map(|host| self.host_param(host));
        let hosts = hosts.chain(natives.into_iter().map(|native| self.native_param(native)));
        quote!(<#outer #(#lifetimes,)* #(#types,)* #(#hosts,)*>)
    }

    /// What the natives in its signature give, and what the natives in that do.
    fn results_of_natives<'r>(&'r self, routine: &'r Routine) -> Vec<&'r Layout> {
        let (mut natives, mut results) = (BTreeSet::new(), Vec::new());
        let mut pending: Vec<&Layout> = self.signature(routine).collect();
        while let Some(layout) = pending.pop() {
            layout.visit(&mut |part| {
                if let Layout::Native(native, _) = part
                    && natives.insert(*native)
                {
                    let given = self.plan.natives[*native].parts.iter().map(|part| &part.result);
                    pending.extend(given.clone());
                    results.extend(given);
                }
            });
        }
        results
    }

    /// rustc assumes that a reference's target outlives it only in a signature, and not in the bound of a native.
    fn outlives_bounds(&self, routine: &Routine) -> Option<TokenStream> {
        let mut bounds = Vec::new();
        for result in self.results_of_natives(routine) {
            result.visit(&mut |part| {
                if let Layout::Pointer(hold, target) = part
                    && let Some(lifetime) = self.plan.lifetime(*hold).map(lifetime)
                {
                    let target = self.ty(target);
                    bounds.push(quote!(#target: #lifetime));
                }
            });
        }
        (!bounds.is_empty()).then(|| quote!(where #(#bounds),*))
    }

    fn signature<'r>(&'r self, routine: &'r Routine) -> impl Iterator<Item = &'r Layout> {
        routine.params.iter().map(|param| &self.plan.variable(*param).layout).chain([&routine.result])
    }

    /// rustc stops following a chain at a function that it has seen, so this shows it some, callees first.
    pub(super) fn landmarks(&self) -> TokenStream {
        let routines = self.plan.routines.iter().enumerate();
        let has_host = |routine| {
            self.signature(routine).any(|it| it.reaches(|part| matches!(part, Layout::Host(_) | Layout::Native(..))))
        };
        let landmark = |(id, routine): (usize, &Routine)| {
            let (name, context) = (self.routine_name(RoutineId(id)), self.context());
            let arguments = routine.params.iter().map(|_| quote!(__rt::unreachable()));
            quote!(__rt::black_box::<&dyn __rt::Fn()>(&|| __rt::drop(#name(#(#arguments,)* #context)));)
        };
        routines.step_by(LONG_CHAIN).skip(1).rev().filter(|(_, routine)| !has_host(routine)).map(landmark).collect()
    }
}
