//! Rust types, and the items that go before a snippet's code.
//!
//! An item cannot name the generic parameters of the function around it, nor the type of a closure. So every generated
//! function is generic in the snippet's Rust types (`R0`), and in the hosts that it is given (`H0`).

use super::function::{Frame, Instance, Key, Thunk};
use super::repr::Repr;
use super::scan::HostId;
use super::{Emitter, cases, insert, list, tuple};

/// rustc follows a chain of `#[inline]` functions by recursion, so a snippet with more functions than this has none.
const LONG_CHAIN: usize = 500;

impl Emitter<'_, '_> {
    /// Outside functions, only the types of data can be written.
    pub(super) fn type_of(&self, repr: &Repr) -> String {
        match repr {
            Repr::Unit | Repr::Jump => "()".to_owned(),
            Repr::Int => "__rt::i64".to_owned(),
            Repr::Bool => "__rt::bool".to_owned(),
            Repr::Str => "__rt::String".to_owned(),
            Repr::Rust(index) if self.frame.is_some() => format!("R{index}"),
            Repr::Rust(index) => self.rust_types[*index].1.clone(),
            Repr::Tuple(parts) | Repr::Closure(_, parts) => tuple(parts.iter().map(|part| self.type_of(part))),
            Repr::Choice(closures) => cases(&closures.iter().map(|closure| self.type_of(closure)).collect::<Vec<_>>()),
            Repr::Cell => "__rt::Cell".to_owned(),
            Repr::Local(cell, content) => {
                let local = format!("{}<{}>", self.local_type(content), self.type_of(content));
                if self.is_copy(repr) { format!("&'c{} {local}", cell.0) } else { format!("__rt::Rc<{local}>") }
            }
            Repr::Carried(_, content) => format!("{}<{}>", self.local_type(content), self.type_of(content)),
            Repr::Fresh(content, _) => self.type_of(content),
            Repr::Borrowed(inner) => format!("&{}", self.type_of(inner)),
            Repr::Boxed => "__rt::Value<'e>".to_owned(),
            Repr::Shared(inner) => format!("__rt::Rc<{}>", self.type_of(inner)),
            Repr::Host(host) if self.captures_by_move => format!("__rt::Rc<H{host}>"),
            Repr::Host(host) => format!("H{host}"),
            Repr::Inferred => "_".to_owned(),
        }
    }

    /// The runtime's type for a cell outside the store.
    pub(super) fn local_type(&self, content: &Repr) -> &'static str {
        if self.is_copy(content) { "__rt::CopyLocal" } else { "__rt::Local" }
    }

    /// rustc follows calls by recursion, when it looks for the functions to compile, and a chain of thousands
    /// overflows its stack. It stops at a function that it has seen, so this shows it some, callees first.
    pub(super) fn landmarks(&self) -> String {
        let types = list(self.rust_types.iter().map(|(_, mark)| mark));
        let is_nameable =
            |key: &Key| !key.inputs.iter().any(|input| input.contains(&|part| matches!(part, Repr::Host(_))));
        let instances = self.functions.instances.iter().enumerate().step_by(LONG_CHAIN).skip(1).rev();
        let mention = |(id, instance): (usize, &Instance)| {
            format!("__rt::black_box::<fn({} _, _) -> _>(__f{id}::<{types}>);", "_, ".repeat(instance.key.inputs.len()))
        };
        instances.filter(|(_, instance)| is_nameable(&instance.key)).map(mention).collect()
    }

    pub(super) fn items(&mut self) -> String {
        self.frame = Some(Frame::default());
        let hosts = (0..self.scan.hosts.len()).map(|host| self.host_bound(host)).collect();
        let cloners = tuple((0..self.rust_types.len()).map(|index| format!("__rt::Cloner<R{index}>")));
        let store = if self.uses_store { "&mut __rt::Store<'e>" } else { "&mut __rt::Storeless" };
        let items = Items { emitter: self, hosts, cloners, store };
        let text = (0..self.scan.hosts.len())
            .map(|host| items.host(host))
            .chain(self.functions.instances.iter().enumerate().map(|(id, instance)| items.instance(id, instance)))
            .chain(self.functions.thunks.iter().enumerate().map(|(id, thunk)| items.thunk(id, thunk)))
            .collect();
        self.frame = None;
        text
    }
}

struct Items<'i, 'a, 's> {
    emitter: &'i Emitter<'a, 's>,
    /// The `Fn` bound of each.
    hosts: Vec<String>,
    /// The type of `__k`.
    cloners: String,
    /// The type of `__s`.
    store: &'static str,
}

impl Items<'_, '_, '_> {
    fn rust_types(&self) -> String {
        list((0..self.emitter.rust_types.len()).map(|index| format!("R{index}: 'static")))
    }

    fn generics(&self, inputs: &[Repr]) -> String {
        let (mut cells, mut hosts) = (Vec::new(), Vec::new());
        for input in inputs {
            input.visit(&mut |part| match part {
                Repr::Local(cell, _) => insert(&mut cells, cell.0),
                Repr::Host(host) => insert(&mut hosts, *host),
                _ => {}
            });
        }
        let lifetimes = list(cells.iter().map(|cell| format!("'c{cell}")));
        let types = self.rust_types();
        let hosts = list(hosts.iter().map(|host| {
            let copy = if self.emitter.captures_by_move { "" } else { "__rt::Copy + " };
            let outlives = if self.emitter.boxed_hosts.contains(host) { "'e + " } else { "" };
            format!("H{host}: {copy}{outlives}{}", self.hosts[*host])
        }));
        format!("<'e, {lifetimes}{types}{hosts}>")
    }

    /// An identity function, whose bound tells rustc what the host's closure must be.
    fn host(&self, host: HostId) -> String {
        let generics = format!("<{} H{host}: {}>", self.rust_types(), self.hosts[host]);
        format!("fn __host{host}{generics}(_: {}, __x: H{host}) -> H{host} {{ __x }}", self.cloners)
    }

    fn instance(&self, id: usize, instance: &Instance) -> String {
        let Items { emitter, cloners, store, .. } = self;
        let Instance { key, result, patterns, body } = instance;
        let params = patterns.iter().zip(&key.inputs).map(|(name, repr)| format!("{name}: {}", emitter.type_of(repr)));
        let (generics, params) = (self.generics(&key.inputs), list(params));
        let result = emitter.type_of(result.as_ref().expect("every instance has been lowered"));
        let inline = if emitter.functions.instances.len() <= LONG_CHAIN { "#[inline]" } else { "" };
        format!("{inline} fn __f{id}{generics}({params} __k: {cloners}, __s: {store}) -> {result} {{ {body} }}")
    }

    fn thunk(&self, id: usize, thunk: &Thunk) -> String {
        let Thunk { closure, body, list_values } = thunk;
        let generics = self.generics(std::slice::from_ref(closure));
        let captures = format!("__c: &({}, {})", self.cloners, self.emitter.type_of(closure));
        let (value, store) = ("__rt::Value<'e>", self.store);
        format!(
            "fn __thunk{id}{generics}({captures}, __a0: {value}, __rest: &mut [{value}], __s: {store}) -> {value}
                {{ {body} }}
            fn __values{id}{generics}({captures}, __list: &mut __rt::Vec<{value}>) {{ {list_values} }}"
        )
    }
}
