//! A cell as uniform code sees it: a view of a typed cell, or a cell that has never had a type.
//!
//! Typed code never sees a view. An untyped cell that reaches it moves its content to a typed home, for good.

use super::graveyard::Link;
use super::run::{Mortal, Run};
use super::{Cell, Crossing, Gate, OnceCell, Rc};
use crate::cell::Cell as PlainCell;
use std::ops::Deref;

/// `V` is the uniform layout, and `L` names a typed cell.
#[derive(Clone)]
pub enum AnyCell<'e, V: Crossing, L> {
    Untyped(Rc<Untyped<'e, V, L>>),
    Typed(Typed<'e, V, L>),
}

pub struct Untyped<'e, V: Crossing + 'e, L> {
    /// A side of a `par` that only reads the cell may be the one that moves this.
    content: Link<'e, Gate<PlainCell<V>>>,
    home: OnceCell<Typed<'e, V, L>>,
}

#[derive(Clone)]
pub struct Typed<'e, V, L> {
    pub name: L,
    pub view: Rc<dyn TypedAccess<'e, V> + 'e>,
}

pub trait Access<'e, V> {
    fn get(&self, run: &Run<'e>) -> V;
    fn replace(&self, content: V, run: &Run<'e>) -> V;
    fn take(&self, run: &Run<'e>) -> V;
    fn check(&self);
    fn address(&self) -> *const ();
    fn free(&self);
}

pub trait TypedAccess<'e, V>: Access<'e, V> + Crossing {}

impl<'e, V, A: Access<'e, V> + Crossing> TypedAccess<'e, V> for A {}

impl<'e, V: Clone + Crossing, L: Clone + Crossing + 'e> AnyCell<'e, V, L> {
    pub fn new(content: V, run: &Run<'e>) -> Self {
        AnyCell::Untyped(
            run.watch(Rc::new(Untyped {
                content: run.link(Gate::new(PlainCell::new(content))),
                home: OnceCell::new(),
            })),
        )
    }

    /// The name of the typed cell. If there is none yet, `make_home` gets the content, unless the cell is dead.
    pub fn into_typed(self, make_home: impl FnOnce(Option<V>) -> Typed<'e, V, L>) -> L {
        match self {
            AnyCell::Typed(typed) => typed.name,
            AnyCell::Untyped(cell) => {
                let content = cell.content.get().pass();
                cell.home.get_or_init(|| make_home(content.kill())).name.clone()
            }
        }
    }

    pub fn access<R>(&self, operation: impl FnOnce(&(dyn Access<'e, V> + 'e)) -> R) -> R {
        let typed = match self {
            AnyCell::Typed(typed) => typed,
            AnyCell::Untyped(cell) => match (&*cell.content.get().pass(), cell.home.get()) {
                (content, None) => return operation(content),
                (_, Some(typed)) => typed,
            },
        };
        operation(&*typed.view)
    }
}

impl<V: Crossing, L: Crossing> Mortal for Untyped<'_, V, L> {
    fn free(&self) {
        self.content.get().pass().free();
    }
}

impl<'e, V: Clone> Access<'e, V> for PlainCell<V> {
    fn get(&self, _: &Run<'e>) -> V {
        PlainCell::get(self)
    }

    fn replace(&self, content: V, _: &Run<'e>) -> V {
        PlainCell::replace(content, self)
    }

    fn take(&self, _: &Run<'e>) -> V {
        PlainCell::take(self)
    }

    fn check(&self) {
        self.read();
    }

    fn address(&self) -> *const () {
        PlainCell::address(self)
    }

    fn free(&self) {
        PlainCell::free(self);
    }
}

/// A typed cell, with the conversions of its content.
pub struct View<P, C, B, U> {
    pub cell: P,
    pub copy: C,
    pub boxed: B,
    pub unboxed: U,
}

impl<'e, V, T, P, C, B, U> Access<'e, V> for View<P, C, B, U>
where
    P: Deref<Target = Cell<T>>,
    C: Fn(&T, &Run<'e>) -> V,
    B: Fn(T, &Run<'e>) -> V,
    U: Fn(V, &Run<'e>) -> T,
{
    fn get(&self, run: &Run<'e>) -> V {
        (self.copy)(&self.cell.read(), run)
    }

    fn replace(&self, content: V, run: &Run<'e>) -> V {
        (self.boxed)(Cell::replace((self.unboxed)(content, run), &self.cell), run)
    }

    fn take(&self, run: &Run<'e>) -> V {
        (self.boxed)(Cell::take(&self.cell), run)
    }

    fn check(&self) {
        self.cell.read();
    }

    fn address(&self) -> *const () {
        self.cell.address()
    }

    fn free(&self) {
        Cell::free(&self.cell);
    }
}
