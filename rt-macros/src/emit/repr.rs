//! How values are laid out in generated code.

use super::Emitter;
use super::escape::Home;
use super::scan::{HostId, LambdaId};
use rt_core::syntax::ast::{BindingId, RustType};
use rt_core::typed::Shape;
use std::rc::Rc;

/// The most parts that a value keeps when it is captured, or when its type no longer shows them. Without a bound, a
/// short program could double a representation at each line.
pub const WEIGHT_LIMIT: usize = 48;

/// The most functions that a choice keeps apart.
const CHOICE_LIMIT: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Repr {
    Unit,
    Int,
    Bool,
    Str,
    /// An index into the snippet's Rust types.
    Rust(usize),
    Tuple(Rc<[Repr]>),
    /// A cell of the store.
    Cell,
    /// A pointer to the cell that this binding declares outside the store, and its content.
    Local(BindingId, Rc<Repr>),
    /// The same cell itself, as a capture of the only closure that reaches it.
    Carried(BindingId, Rc<Repr>),
    /// A cell that nothing else reaches, passed as its content; and the stack cells that it may have been moved from.
    /// If the content is `Fresh` too, this is an owning cell. It is never a field or a capture.
    Fresh(Rc<Repr>, Rc<[BindingId]>),
    /// A function whose code is known. The value is the tuple of its captures.
    Closure(LambdaId, Rc<[Repr]>),
    /// One of several `Closure`s.
    Choice(Rc<[Repr]>),
    /// Any value, as the runtime's `Value`.
    Boxed,
    /// A captured value with strings or Rust values in it, behind an `Rc` so that closures are cheap to copy.
    Shared(Rc<Repr>),
    /// A capture that is not `Copy`, as a call passes it: by reference. No value has this.
    Borrowed(Rc<Repr>),
    /// The Rust closure that holds a function's `rust` blocks.
    Host(HostId),
    /// Whatever the Rust around the snippet expects.
    Inferred,
    /// No value: the code jumps to the next round of its function.
    Jump,
}

impl Repr {
    pub fn parts(&self) -> &[Repr] {
        match self {
            Repr::Tuple(parts) | Repr::Closure(_, parts) | Repr::Choice(parts) => parts,
            Repr::Shared(inner) | Repr::Borrowed(inner) | Repr::Local(_, inner) | Repr::Fresh(inner, _) => {
                std::slice::from_ref(inner)
            }
            _ => &[],
        }
    }

    /// Calls `action` on this and on all its parts.
    pub fn visit(&self, action: &mut dyn FnMut(&Repr)) {
        action(self);
        for part in self.parts() {
            part.visit(action);
        }
    }

    pub fn contains(&self, test: &dyn Fn(&Repr) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.contains(test))
    }

    pub fn has_field(&self, path: &[usize]) -> bool {
        match (self, path) {
            (_, []) => true,
            (Repr::Shared(inner), _) => inner.has_field(path),
            (Repr::Tuple(fields), [index, rest @ ..]) => fields[*index].has_field(rest),
            _ => false,
        }
    }

    pub fn weight(&self) -> usize {
        1 + self.parts().iter().map(Repr::weight).sum::<usize>()
    }

    /// Whether a slot of the store holds this without an object.
    pub fn is_word(&self) -> bool {
        matches!(self, Repr::Unit | Repr::Int | Repr::Bool | Repr::Cell)
    }

    /// Whether a copy of this copies a string or a Rust value.
    pub fn owns_data(&self) -> bool {
        match self {
            Repr::Str | Repr::Rust(_) => true,
            Repr::Tuple(parts) | Repr::Closure(_, parts) | Repr::Choice(parts) => parts.iter().any(Repr::owns_data),
            _ => false,
        }
    }

    /// The functions that this may be.
    pub fn closures(&self) -> &[Repr] {
        match self {
            Repr::Closure(..) => std::slice::from_ref(self),
            Repr::Choice(closures) => closures,
            _ => &[],
        }
    }

    /// Whether every value of this can be converted to `target`, whatever its type.
    pub fn fits(&self, target: &Repr) -> bool {
        let all_fit =
            |from: &[Repr], to: &[Repr]| from.len() == to.len() && from.iter().zip(to).all(|(a, b)| a.fits(b));
        match (self, target) {
            (_, Repr::Boxed) | (Repr::Local(..) | Repr::Fresh(..), Repr::Cell) => true,
            (Repr::Borrowed(from), to) => self == to || from.fits(to),
            (Repr::Tuple(from), Repr::Tuple(to)) => all_fit(from, to),
            (Repr::Closure(code, from), Repr::Closure(same, to)) => code == same && all_fit(from, to),
            (Repr::Closure(..) | Repr::Choice(_), Repr::Choice(to)) => self.closures().iter().all(|f| to.contains(f)),
            (Repr::Shared(from), Repr::Shared(to)) => from.fits(to),
            _ => self == target,
        }
    }
}

impl Emitter<'_, '_> {
    /// The representation that every value of a shape can take. For data, it is the type that Rust sees.
    pub(super) fn general(&mut self, shape: &Shape) -> Repr {
        match shape {
            Shape::Unit => Repr::Unit,
            Shape::Int => Repr::Int,
            Shape::Bool => Repr::Bool,
            Shape::Str => Repr::Str,
            Shape::Rust(ty) => Repr::Rust(self.rust_type_index(ty)),
            Shape::Inferred => Repr::Inferred,
            Shape::Tuple(fields) => Repr::Tuple(fields.iter().map(|field| self.general(field)).collect()),
            Shape::Cell(_) | Shape::Owner(_) => Repr::Cell,
            Shape::Top | Shape::Nothing | Shape::Var(_) | Shape::Function(_) | Shape::Generic(_) => Repr::Boxed,
        }
    }

    fn rust_type_index(&mut self, ty: &RustType) -> usize {
        self.rust_types.iter().position(|(known, _)| known == ty).unwrap_or_else(|| {
            let mark = self.template.fragment(self.template.sources.rust(ty.tokens));
            self.rust_types.push((ty.clone(), mark));
            self.rust_types.len() - 1
        })
    }

    /// `repr`, unboxed wherever `shape` tells what is in the box.
    pub(super) fn refined(&mut self, repr: &Repr, shape: &Shape) -> Repr {
        match (repr, shape) {
            (Repr::Boxed, _) => self.general(shape),
            (Repr::Tuple(fields), Shape::Tuple(shapes)) => {
                Repr::Tuple(fields.iter().zip(shapes.iter()).map(|(field, shape)| self.refined(field, shape)).collect())
            }
            (Repr::Tuple(_), Shape::Top | Shape::Var(_)) if repr.weight() > WEIGHT_LIMIT => Repr::Boxed,
            _ => repr.clone(),
        }
    }

    /// A representation for a value of `shape` that comes as either of two.
    pub(super) fn join(&mut self, one: &Repr, other: &Repr, shape: &Shape) -> Repr {
        match (one, other, shape) {
            _ if one == other => one.clone(),
            (Repr::Jump, repr, _) | (repr, Repr::Jump, _) => repr.clone(),
            (Repr::Fresh(content, ones), Repr::Fresh(same, others), _) if content == same => {
                let more = others.iter().filter(|origin| !ones.contains(origin));
                Repr::Fresh(Rc::clone(content), ones.iter().chain(more).copied().collect())
            }
            (Repr::Tuple(ones), Repr::Tuple(others), Shape::Tuple(shapes)) => {
                Repr::Tuple((0..shapes.len()).map(|at| self.join(&ones[at], &others[at], &shapes[at])).collect())
            }
            (Repr::Closure(..) | Repr::Choice(_), Repr::Closure(..) | Repr::Choice(_), _) => {
                let more = other.closures().iter().filter(|closure| !one.closures().contains(closure));
                let all: Rc<[Repr]> = one.closures().iter().chain(more).cloned().collect();
                if all.len() <= CHOICE_LIMIT { Repr::Choice(all) } else { Repr::Boxed }
            }
            _ => self.general(shape),
        }
    }

    pub(super) fn is_copy(&self, repr: &Repr) -> bool {
        match repr {
            Repr::Unit | Repr::Int | Repr::Bool | Repr::Cell | Repr::Borrowed(_) | Repr::Jump => true,
            Repr::Local(cell, _) => self.home(*cell) == Home::Stack,
            Repr::Str | Repr::Rust(_) | Repr::Boxed | Repr::Carried(..) | Repr::Shared(_) | Repr::Inferred => false,
            Repr::Fresh(content, _) => self.is_copy(content),
            Repr::Host(_) => !self.captures_by_move,
            Repr::Tuple(parts) | Repr::Closure(_, parts) | Repr::Choice(parts) => {
                parts.iter().all(|part| self.is_copy(part))
            }
        }
    }
}

/// Whether dropping a value of this shape may run the user's code.
pub fn has_destructor(shape: &Shape) -> bool {
    match shape {
        Shape::Unit | Shape::Int | Shape::Bool | Shape::Str | Shape::Cell(_) | Shape::Owner(_) => false,
        Shape::Tuple(fields) => fields.iter().any(has_destructor),
        _ => true,
    }
}

/// The same, for freeing a cell of this shape.
pub fn content_has_destructor(cell: &Shape) -> bool {
    match cell {
        Shape::Cell(content) => has_destructor(&content.read),
        Shape::Owner(owned) => content_has_destructor(owned),
        _ => true,
    }
}
