//! The functions that are Rust closures. One takes a choice among the inputs of its group's functions, and gives a
//! choice among their results.

use super::choice::{arms, case, choice_type};
use super::copiers::for_types_only;
use super::emitter::{Emitter, Scope, tuple};
use super::types::native_type;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use rt_core::plan::{Layout, Member, Native, Node, Part, Runs};

impl Emitter<'_> {
    pub(super) fn native(&self, number: usize, captures: &Node) -> TokenStream {
        let (native, captures) = (&self.plan.natives[number], self.node(captures));
        let (at, input) = (self.at(native.span), input_type(native, |layout| self.per_call(layout, native)));
        let (run, run_type) = (self.plan.runs != Runs::None).then(|| (quote!(__run), quote!(&_))).unzip();
        let params = run_type.iter().fold(quote!(__input: #input,), |params, ty| quote!(#params __run: #ty));
        let body = Emitter { is_in_closure: true, ..*self }.native_body(native);
        let output = choice_type(&native.parts.iter().map(|part| self.ty(&part.result)).collect::<Vec<_>>());
        let closure = if native.borrows_locals {
            // A closure cannot take some things and borrow others, so the one that borrows is lent the captures.
            let witness = witness(number);
            let tie = for_types_only(&quote!(__rt::Witness::of(&#witness, __held);));
            let first_tie = for_types_only(&quote!(__rt::Witness::of(&#witness, &__held);));
            quote_spanned! {at=>
                #first_tie
                let __code = |__held: &_, #params| -> #output { #tie #body };
                move |#params| __code(&__held, __input, #run)
            }
        } else {
            // Inlined, it reads the object's fields in place, and not through a pointer to each.
            let inline = native.is_method.then(|| quote!(#[inline(always)]));
            quote_spanned!(at=> #inline move |#params| -> #output { let __held = &__held; #body })
        };
        let threads = native.crosses.then(|| quote!(+ __rt::Send + __rt::Sync));
        match native.knot {
            None => quote!({ let __held = (#captures,); #closure }),
            Some(_) => quote! {{
                let __knot = __rt::Knot::<dyn __rt::Fn(#input, #run_type) -> _ #threads + '_>::loose();
                let __held = (#captures, __rt::Knot::end(&__knot));
                let __closure = { #closure };
                __rt::Knot::tie(__knot, __rt::Rc::new(__closure))
            }},
        }
    }

    fn native_body(&self, native: &Native) -> TokenStream {
        let (captures, input) = (self.var(native.captures), input_type(native, |layout| self.ty(layout)));
        let knot =
            native.knot.map(|knot| self.var(knot)).map(|knot| quote!(let #knot = __rt::Knot::closure(&__held.1);));
        let run = (self.plan.runs != Runs::None).then(|| quote!(let __run: &__rt::Run<'_> = __run;));
        let value = match &native.parts[..] {
            [only] => self.part(only),
            parts => {
                // Each has a closure of its own, for its `return` and `?`.
                let arm = |(index, part): (usize, &Part)| {
                    let (result, code) = (self.ty(&part.result), self.part(part));
                    (quote!(__input), case(index, parts.len(), quote!(__rt::run(|| -> #result { #code }))))
                };
                let arms = arms(parts.iter().enumerate().map(arm));
                quote!(match __input { #arms })
            }
        };
        quote! {
            let __input: #input = __input;
            let #captures = &__held.0;
            #knot
            #run
            #value
        }
    }

    fn part(&self, part: &Part) -> TokenStream {
        if part.has_jumps {
            return self.rounds(&quote!(__input), &part.rounds);
        }
        let arms = self.round_arms(&part.rounds);
        quote!(match __input { #arms })
    }

    /// As much of a type as has a new lifetime in each call.
    fn per_call(&self, layout: &Layout, native: &Native) -> TokenStream {
        match layout {
            Layout::Tuple(fields) => tuple(fields.iter().map(|field| self.per_call(field, native))),
            Layout::Pointer(hold, _) if self.plan.lifetime(*hold).is_some() => quote!(&_),
            _ if layout.has_field(Layout::is_rust) && !native.keeps_borrows => self.ty(layout),
            _ => quote!(_),
        }
    }

    pub(super) fn call_native(&self, member: Member, closure: &Node, inputs: &[Node]) -> TokenStream {
        let (native, closure) = (&self.plan.natives[member.native], self.node(closure));
        let (part, parts) = (&native.parts[member.part], native.parts.len());
        let input = case(member.part, parts, case(member.round, part.inputs.len(), tuple(self.nodes(inputs))));
        let run = (self.plan.runs != Runs::None).then(|| quote!(__run));
        let (mut call, output) = (quote!((#closure)(#input, #run)), case(member.part, parts, quote!(__value)));
        if parts > 1 {
            call = quote!(match #call { #output => __value, _ => __rt::unreachable() });
        }
        // Inside itself, a closure has no result type yet.
        let result = self.ty(&part.result);
        if native.knot.is_some() { quote!({ let __value: #result = #call; __value }) } else { call }
    }

    /// The type parameter by which a routine knows a native.
    pub(super) fn native_param(&self, number: usize) -> TokenStream {
        let (native, name) = (&self.plan.natives[number], native_type(number));
        let input = input_type(native, |layout| Emitter { scope: Scope::Bound, ..*self }.ty(layout));
        let output = choice_type(&native.parts.iter().map(|part| self.ty(&part.result)).collect::<Vec<_>>());
        let run = (self.plan.runs != Runs::None).then(|| quote!(&__rt::Run<'e>));
        let (size, outlives) = (native.knot.map(|_| quote!(?__rt::Sized+)), native.is_hidden.then(|| quote!('e+)));
        let threads = native.crosses.then(|| quote!(__rt::Crossing+));
        quote!(#name: #size #threads #outlives __rt::Fn(#input, #run) -> #output)
    }

    /// They outlive every closure that mentions one.
    pub(super) fn witnesses(&self) -> TokenStream {
        let borrowing = (0..self.plan.natives.len()).filter(|native| self.plan.natives[*native].borrows_locals);
        let (names, values): (Vec<Ident>, Vec<_>) =
            borrowing.map(|it| (witness(it), quote!(__rt::Witness::NEW))).unzip();
        if names.is_empty() { TokenStream::new() } else { quote!(let (#(#names,)*) = (#(#values,)*);) }
    }
}

fn input_type(native: &Native, ty: impl Fn(&Layout) -> TokenStream) -> TokenStream {
    let of_part =
        |part: &Part| choice_type(&part.inputs.iter().map(|it| tuple(it.iter().map(&ty))).collect::<Vec<_>>());
    choice_type(&native.parts.iter().map(of_part).collect::<Vec<_>>())
}

fn witness(native: usize) -> Ident {
    format_ident!("__witness{native}")
}
