//! A value of any type, and the ways into and out of that form.

use super::cell::{Access, AnyCell, Typed, View};
use super::function::Function;
use super::graveyard::Link;
use super::run::Run;
use super::top::Top;
use super::{Cell, Crossing, Rc};
use crate::primitive::unreachable;
use std::ops::Deref;

/// It is the same for a type and all its supertypes. Its `Clone` is the snippet's copy.
///
/// `L` is a choice among the Rust types, typed functions and typed cells that this snippet makes uniform. A downcast
/// could not stand in for it, as those may borrow.
#[derive(Clone)]
pub struct Any<'e, L: Crossing + 'e>(Kind<'e, L>);

#[derive(Clone)]
enum Kind<'e, L: Crossing + 'e> {
    Unit,
    Int(i64),
    Bool(bool),
    Str(Rc<String>),
    Rust(L),
    Top(Top<'e>),
    /// Also a list, and a variant.
    Tuple(Tuple<'e, L>),
    /// With the typed function that it wraps, if any, so that going to and fro does not pile up wrappers.
    Function(Function<'e, Any<'e, L>, Any<'e, L>>, Option<L>),
    Cell(AnyCell<'e, Any<'e, L>, L>),
}

struct Tuple<'e, L: Crossing + 'e> {
    fields: Rc<Link<'e, Vec<Any<'e, L>>>>,
    /// Whether nobody can tell if its copies share it.
    is_shareable: bool,
}

impl<L: Clone + Crossing> Clone for Tuple<'_, L> {
    fn clone(&self) -> Self {
        let Tuple { fields, is_shareable } = self;
        let fields = if *is_shareable { Rc::clone(fields) } else { Rc::new(fields.sibling(fields.get().clone())) };
        Tuple { fields, is_shareable: *is_shareable }
    }
}

/// The case of `L` that holds a `T`.
pub struct Tag<L, T> {
    pub wrap: fn(T) -> L,
    pub unwrap: fn(L) -> Option<T>,
}

impl<'e, L: Clone + Crossing> Any<'e, L> {
    pub fn unit((): ()) -> Self {
        Any(Kind::Unit)
    }

    pub fn int(number: i64) -> Self {
        Any(Kind::Int(number))
    }

    pub fn into_int(self) -> i64 {
        if let Kind::Int(number) = self.0 { number } else { unreachable() }
    }

    pub fn bool(truth: bool) -> Self {
        Any(Kind::Bool(truth))
    }

    pub fn into_bool(self) -> bool {
        if let Kind::Bool(truth) = self.0 { truth } else { unreachable() }
    }

    pub fn text(text: String) -> Self {
        Any(Kind::Str(Rc::new(text)))
    }

    pub fn into_text(self) -> String {
        if let Kind::Str(text) = self.0 { Rc::unwrap_or_clone(text) } else { unreachable() }
    }

    pub fn rust<T>(value: T, tag: Tag<L, T>) -> Self {
        Any(Kind::Rust((tag.wrap)(value)))
    }

    pub fn into_rust<T>(self, tag: Tag<L, T>) -> T {
        let Kind::Rust(value) = self.0 else { return unreachable() };
        (tag.unwrap)(value).unwrap_or_else(unreachable)
    }

    pub fn top(top: Top<'e>) -> Self {
        Any(Kind::Top(top))
    }

    pub fn into_top(self, run: &Run<'e>) -> Top<'e> {
        if let Kind::Top(top) = self.0 { top } else { Top::new(self, run) }
    }

    pub fn tuple<const N: usize>(fields: [Self; N], run: &Run<'e>) -> Self {
        Any::list(fields.into(), run)
    }

    pub fn list(fields: Vec<Self>, run: &Run<'e>) -> Self {
        let is_shareable = fields.iter().all(|field| match &field.0 {
            Kind::Rust(_) | Kind::Top(_) => false,
            Kind::Tuple(tuple) => tuple.is_shareable,
            _ => true,
        });
        Any(Kind::Tuple(Tuple { fields: Rc::new(run.link(fields)), is_shareable }))
    }

    pub fn into_fields<const N: usize>(self) -> [Self; N] {
        self.into_list().try_into().unwrap_or_else(|_| unreachable())
    }

    pub fn into_list(self) -> Vec<Self> {
        let Kind::Tuple(tuple) = self.0 else { return unreachable() };
        Rc::try_unwrap(tuple.fields).map_or_else(|shared| shared.get().clone(), Link::into_inner)
    }
}

/// Functions.
impl<'e, L: Clone + Crossing> Any<'e, L> {
    pub fn function(function: Function<'e, Self, Self>) -> Self {
        Any(Kind::Function(function, None))
    }

    pub fn wrapping<F: Clone>(typed: F, tag: Tag<L, F>, wrap: impl FnOnce(F) -> Function<'e, Self, Self>) -> Self {
        Any(Kind::Function(wrap(typed.clone()), Some((tag.wrap)(typed))))
    }

    pub fn into_function(self) -> Function<'e, Self, Self> {
        if let Kind::Function(function, _) = self.0 { function } else { unreachable() }
    }

    pub fn into_typed_function<F>(self, tag: Tag<L, F>, wrap: impl FnOnce(Function<'e, Self, Self>) -> F) -> F {
        let Kind::Function(function, typed) = self.0 else { return unreachable() };
        typed.and_then(tag.unwrap).unwrap_or_else(|| wrap(function))
    }
}

/// Cells. As with [`Cell`], a new content comes before the cell that gets it.
impl<'e, L: Clone + Crossing> Any<'e, L> {
    pub fn cell(content: Self, run: &Run<'e>) -> Self {
        Any(Kind::Cell(AnyCell::new(content, run)))
    }

    pub fn view<T: 'e, P: Deref<Target = Cell<T>> + Clone + Crossing + 'e>(
        cell: P,
        tag: Tag<L, P>,
        copy: impl Fn(&T, &Run<'e>) -> Self + Crossing + 'e,
        boxed: impl Fn(T, &Run<'e>) -> Self + Crossing + 'e,
        unboxed: impl Fn(Self, &Run<'e>) -> T + Crossing + 'e,
    ) -> Self {
        let name = (tag.wrap)(cell.clone());
        Any(Kind::Cell(AnyCell::Typed(Typed { name, view: Rc::new(View { cell, copy, boxed, unboxed }) })))
    }

    /// `unboxed` converts the content of a cell that has no type yet, and `view` takes its new home.
    pub fn into_typed_cell<T: Crossing, P>(
        self,
        tag: Tag<L, P>,
        unboxed: impl FnOnce(Self) -> T,
        view: impl FnOnce(Cell<T>) -> Self,
    ) -> P {
        let Kind::Cell(cell) = self.0 else { return unreachable() };
        let name = cell.into_typed(|content| match view(Cell::unclaimed(content.map(unboxed))).0 {
            Kind::Cell(AnyCell::Typed(home)) => home,
            _ => unreachable(),
        });
        (tag.unwrap)(name).unwrap_or_else(unreachable)
    }

    fn access<R>(&self, operation: impl FnOnce(&(dyn Access<'e, Self> + 'e)) -> R) -> R {
        if let Kind::Cell(cell) = &self.0 { cell.access(operation) } else { unreachable() }
    }

    pub fn get(&self, run: &Run<'e>) -> Self {
        self.access(|cell| cell.get(run))
    }

    pub fn address(&self) -> *const () {
        self.access(|cell| cell.address())
    }

    pub fn check(&self) {
        self.access(|cell| cell.check());
    }

    pub fn replace(content: Self, cell: &Self, run: &Run<'e>) -> Self {
        cell.access(|cell| cell.replace(content, run))
    }

    pub fn take(&self, run: &Run<'e>) -> Self {
        self.access(|cell| cell.take(run))
    }

    pub fn free(&self) {
        self.access(|cell| cell.free());
    }
}
