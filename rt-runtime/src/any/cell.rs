//! A cell as uniform code sees it: a view of a typed cell, or a cell that has never had a type.
//!
//! Typed code never sees a view. An untyped cell that reaches it moves its content to a typed home, for good.

use crate::cell::Cell;
use crate::graveyard::Link;
use crate::run::{Mortal, Run};
use std::cell::OnceCell;
use std::rc::Rc;

/// `V` is the uniform layout, and `L` names a typed cell.
#[derive(Clone)]
pub enum AnyCell<'e, V, L> {
    Untyped(Rc<Untyped<'e, V, L>>),
    Typed(Typed<'e, V, L>),
}

pub struct Untyped<'e, V: 'e, L> {
    content: Link<'e, Cell<V>>,
    home: OnceCell<Typed<'e, V, L>>,
}

#[derive(Clone)]
pub struct Typed<'e, V, L> {
    pub name: L,
    pub view: Rc<dyn Access<'e, V> + 'e>,
}

pub trait Access<'e, V> {
    fn get(&self, run: &Run<'e>) -> V;
    fn replace(&self, content: V, run: &Run<'e>) -> V;
    fn take(&self, run: &Run<'e>) -> V;
    fn check(&self);
    fn free(&self);
}

impl<'e, V: Clone, L: Clone + 'e> AnyCell<'e, V, L> {
    pub fn new(content: V, run: &Run<'e>) -> Self {
        AnyCell::Untyped(run.watch(Rc::new(Untyped { content: run.link(Cell::new(content)), home: OnceCell::new() })))
    }

    /// The name of the typed cell. If there is none yet, `make_home` gets the content, unless the cell is dead.
    pub fn into_typed(self, make_home: impl FnOnce(Option<V>) -> Typed<'e, V, L>) -> L {
        match self {
            AnyCell::Typed(typed) => typed.name,
            AnyCell::Untyped(cell) => cell.home.get_or_init(|| make_home(cell.content.get().kill())).name.clone(),
        }
    }
}

impl<'e, V: Clone, L> AnyCell<'e, V, L> {
    pub fn access(&self) -> &(dyn Access<'e, V> + 'e) {
        match self {
            AnyCell::Typed(typed) => &*typed.view,
            AnyCell::Untyped(cell) => cell.home.get().map_or(cell.content.get(), |typed| &*typed.view),
        }
    }
}

impl<V, L> Mortal for Untyped<'_, V, L> {
    fn free(&self) {
        self.content.get().free();
    }
}

impl<'e, V: Clone> Access<'e, V> for Cell<V> {
    fn get(&self, _: &Run<'e>) -> V {
        Cell::get(self)
    }

    fn replace(&self, content: V, _: &Run<'e>) -> V {
        Cell::replace(content, self)
    }

    fn take(&self, _: &Run<'e>) -> V {
        Cell::take(self)
    }

    fn check(&self) {
        self.read();
    }

    fn free(&self) {
        Cell::free(self);
    }
}

/// A typed cell, with the conversions of its content.
pub struct View<T, C, B, U> {
    pub cell: Rc<Cell<T>>,
    pub copy: C,
    pub boxed: B,
    pub unboxed: U,
}

impl<'e, V, T, C, B, U> Access<'e, V> for View<T, C, B, U>
where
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

    fn free(&self) {
        Cell::free(&self.cell);
    }
}
