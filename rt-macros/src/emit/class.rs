//! A class, as a struct and its `impl`.

use super::emitter::{Emitter, index};
use super::public::{Captures, needs_box};
use crate::header::{Decoration, GenericKind, Header};
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use rt_core::plan::{Class, Layout, Method, Plan, Public, Runs};
use rt_core::syntax::SourceMap;
use std::collections::BTreeMap;

struct Items<'a> {
    class: &'a Class,
    header: &'a Header,
    sources: &'a SourceMap,
    runtime: TokenStream,
    fields: Vec<Ident>,
    captures: Captures,
    /// Its `cfg` attributes.
    conditions: TokenStream,
}

pub fn class(class: &Class, header: &Header, runtime: &TokenStream, sources: &SourceMap) -> TokenStream {
    let names = header.generics.iter().map(|generic| &generic.name);
    let lifetime = header.generics.first().filter(|generic| generic.kind == GenericKind::Lifetime);
    let lifetime = lifetime.map_or(quote!('static), |generic| generic.name.clone());
    let fields = class.fields.iter().enumerate().map(|(index, field)| format_ident!("__{}_{index}", *field.name));
    let captures = Captures { generics: quote!(#(#names),*), lifetime };
    let conditions = header.decoration.attributes.iter().filter(|attribute| is_attribute(attribute, "cfg"));
    let conditions = quote!(#(# #conditions)*);
    let items =
        Items { class, header, sources, runtime: runtime.clone(), fields: fields.collect(), captures, conditions };
    let (declaration, constructor) = (items.declaration(), items.constructor());
    let methods = class
        .methods
        .iter()
        .zip(&header.methods)
        .map(|(method, (decoration, name))| items.method(method, decoration, name));
    let (name, params) = (&header.name, header.generics.iter().map(|generic| &generic.declaration));
    let (arguments, bounds) = (&items.captures.generics, items.bounds());
    let (conditions, data) = (&items.conditions, items.data());
    let no_destructor = class.methods.iter().any(|method| method.takes_self).then(|| items.no_destructor());
    quote! {
        #data
        #declaration
        #no_destructor
        #conditions
        impl<#(#params),*> #name<#arguments> where #bounds {
            #constructor
            #(#methods)*
        }
    }
}

impl Items<'_> {
    fn emitter<'p>(&'p self, plan: &'p Plan) -> Emitter<'p> {
        let (class, conditions) = (Some(&self.header.name), Some(&self.conditions));
        Emitter { class, conditions, fields: &self.fields, ..Emitter::new(plan, self.sources) }
    }

    /// The recursive types and the records that its fields and results may have.
    fn data(&self) -> TokenStream {
        let plans = self.class.methods.iter().map(|method| &method.plan).chain([&self.class.constructor]);
        let items: BTreeMap<Ident, TokenStream> = plans.flat_map(|plan| self.emitter(plan).shared_items()).collect();
        self.outside(items.into_values().collect())
    }

    /// What an opaque value holds must outlive the class's first lifetime.
    fn bounds(&self) -> TokenStream {
        let is_boxed = |method: &Method| method.result.as_ref().is_some_and(|result| needs_box(result, false));
        let is_opaque = self.class.has_run || self.class.methods.iter().any(is_boxed);
        let bounded = self.header.generics.iter().filter(|generic| is_opaque && generic.kind != GenericKind::Const);
        let (names, lifetime) = (bounded.map(|generic| &generic.name), &self.captures.lifetime);
        let (names, written) = (names.filter(|name| name.to_string() != lifetime.to_string()), &self.header.bounds);
        quote!(#(#names: #lifetime,)* #written)
    }

    /// The fields are dropped newest first, and then the run.
    fn declaration(&self) -> TokenStream {
        let Header { decoration: Decoration { attributes, visibility }, name, generics, .. } = self.header;
        let (lifetime, bounds) = (&self.captures.lifetime, self.bounds());
        let emitter = Emitter { outer: Some(lifetime), ..self.emitter(&self.class.constructor) };
        let (names, types) =
            (self.fields.iter().rev(), self.class.fields.iter().rev().map(|field| emitter.ty(&field.layout)));
        let run = self.class.has_run.then(|| quote!(__run: __rt::Rc<__rt::Run<#lifetime>>,));
        let marker = self.header.marker();
        let stay = self.class.constructor.is_threaded.then(|| quote!(__stay: __rt::Stay,));
        let fields = self.outside(quote!(#(#names: #types,)* #run #stay __generics: __rt::PhantomData<#marker>));
        let (params, defaults): (Vec<_>, Vec<_>) = generics.iter().map(|it| (&it.declaration, &it.default)).unzip();
        let body = quote!({ #fields });
        quote_spanned!(name.span()=> #(# #attributes)* #visibility struct #name<#(#params #defaults),*> where #bounds #body)
    }

    /// A `Drop` would run after a method that kills, and could call the others. With one, these two `impl`s conflict.
    fn no_destructor(&self) -> TokenStream {
        let conditions = &self.conditions;
        let Header { name, generics, .. } = self.header;
        let params = generics.iter().map(|generic| &generic.declaration);
        let (arguments, bounds) = (&self.captures.generics, self.bounds());
        let rule = quote!(AClassWithAMethodThatKillsCannotImplementDrop);
        quote! {
            #conditions
            #[allow(dead_code, drop_bounds, deprecated)]
            const _: () = {
                trait #rule {}
                impl<__Any: ::core::ops::Drop> #rule for __Any {}
                impl<#(#params),*> #rule for #name<#arguments> where #bounds {}
            };
        }
    }

    fn constructor(&self) -> TokenStream {
        let (emitter, fields) = (self.emitter(&self.class.constructor), &self.fields);
        let places = (0..fields.len()).map(index);
        let run = self.class.has_run.then(|| quote!(__run: __rt::Run::share(&__owner),));
        let stay = self.class.constructor.is_threaded.then(|| quote!(__stay: __rt::stay(),));
        let object = quote!(Self { #(#fields: __result.#places,)* #run #stay __generics: __rt::PhantomData });
        let (params, body) = (self.outside(emitter.params(&self.class.params)), emitter.body(None, &object));
        let (runtime, visibility) = (&self.runtime, &self.header.decoration.visibility);
        let doc = format!("Makes a `{}`.", self.header.name);
        quote! {
            #[doc = #doc]
            #[inline]
            #visibility fn new(#params) -> Self {
                use #runtime as __rt;
                #body
            }
        }
    }

    fn method(&self, method: &Method, Decoration { attributes, visibility }: &Decoration, name: &Ident) -> TokenStream {
        let (emitter, runtime) = (self.emitter(&method.plan), &self.runtime);
        let (result, value) = match &method.result {
            None => (None, quote_spanned!(Span::call_site().located_at(name.span())=> __rt::no_result(__result))),
            Some(Public::Data(Layout::Unit)) => (None, quote!(__result)),
            Some(result) => (
                Some(self.outside(emitter.public_type(result, &self.captures, false))),
                emitter.public_value(quote!(__result), result, &self.captures, false),
            ),
        };
        let run = self.class.has_run.then(|| match method.plan.runs {
            Runs::PerCall => quote!(__rt::Run::within(&self.__run)),
            _ => quote!(&self.__run),
        });
        let (params, body) = (self.outside(emitter.params(&method.params)), emitter.body(run, &value));
        let (receiver, result) = (if method.takes_self { quote!(self) } else { quote!(&self) }, result.into_iter());
        let inline = attributes.iter().all(|attribute| !is_attribute(attribute, "inline")).then(|| quote!(#[inline]));
        let rest = quote!((#receiver, #params) #(-> #result)* { #[allow(unused_imports)] use #runtime as __rt; #body });
        quote_spanned!(name.span()=> #(# #attributes)* #inline #visibility fn #name #rest)
    }

    /// Outside a function's body, the runtime has no short name.
    fn outside(&self, code: TokenStream) -> TokenStream {
        let expand = |tree: TokenTree| match tree {
            TokenTree::Ident(name) if name == "__rt" => self.runtime.clone(),
            TokenTree::Group(group) if group.delimiter() != proc_macro2::Delimiter::None => {
                let mut expanded = Group::new(group.delimiter(), self.outside(group.stream()));
                expanded.set_span(group.span());
                TokenTree::from(expanded).into()
            }
            other => other.into(),
        };
        code.into_iter().map(expand).collect()
    }
}

fn is_attribute(brackets: &Group, name: &str) -> bool {
    brackets.stream().into_iter().next().is_some_and(|first| first.to_string() == name)
}
