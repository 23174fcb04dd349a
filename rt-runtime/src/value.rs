//! The one form that a value of any type can take: in a cell of the store, or passed to an unknown function.
//!
//! It is the same for a type and all its supertypes, so subtyping and instantiation convert nothing.

use crate::foreign::{Cloner, Data, Foreign};
use crate::primitive::unreachable;
use crate::store::Store;
use std::mem;
use std::rc::Rc;

/// `'e` bounds the Rust locals that the snippet's functions borrow.
#[derive(Clone)]
pub enum Value<'e> {
    /// `Unit`, an `Int`, a `Bool` or a cell.
    Word(i64),
    Object(Rc<Object<'e>>),
}

pub struct Object<'e>(Kind<'e>);

enum Kind<'e> {
    Taken,
    /// A `Str` or a Rust value.
    Data(Box<dyn Data>),
    Tuple(Box<[Value<'e>]>),
    Function(Box<dyn Function<'e> + 'e>),
}

impl<'e> Value<'e> {
    pub fn data<T: 'static>(value: T, cloner: Cloner<T>) -> Self {
        Self::object(Kind::Data(Box::new(Foreign { value, cloner })))
    }

    pub fn tuple<const N: usize>(fields: [Self; N]) -> Self {
        Self::object(Kind::Tuple(Box::new(fields)))
    }

    /// `list_values` pushes a clone of each `Value` in `captures`.
    pub fn function<C: 'e>(
        captures: C,
        code: impl Fn(&C, Self, &mut [Self], &mut Store<'e>) -> Self + 'e,
        list_values: fn(&C, &mut Vec<Self>),
    ) -> Self {
        Self::object(Kind::Function(Box::new(Closure { captures, code, list_values })))
    }

    fn object(kind: Kind<'e>) -> Self {
        Value::Object(Rc::new(Object(kind)))
    }

    #[inline]
    pub fn word(self) -> i64 {
        match self {
            Value::Word(word) => word,
            Value::Object(_) => unreachable(),
        }
    }

    /// Moves an argument out of its list.
    #[inline]
    pub fn take(&mut self) -> Self {
        mem::replace(self, Value::Word(0))
    }

    /// The first argument is apart so that it passes in registers. A function without parameters ignores it.
    #[inline]
    pub fn call(&self, first: Self, rest: &mut [Self], store: &mut Store<'e>) -> Self {
        let Value::Object(object) = self else { return unreachable() };
        let Kind::Function(function) = &object.0 else { return unreachable() };
        function.call(first, rest, store)
    }

    /// The fields of a tuple.
    pub fn fields<const N: usize>(mut self) -> [Self; N] {
        let Kind::Tuple(fields) = self.unshared() else { return unreachable() };
        std::array::from_fn(|index| fields[index].take())
    }

    /// The `Str` or Rust value. It is cloned only if another `Value` shares it.
    pub fn unwrap<T: 'static>(mut self) -> T {
        let Kind::Data(data) = mem::replace(self.unshared(), Kind::Taken) else { return unreachable() };
        data.into_any().downcast::<Foreign<T>>().map_or_else(|_| unreachable(), |foreign| foreign.value)
    }

    /// Like [`Value::unwrap`], in place.
    #[inline]
    pub fn unwrap_mut<T: 'static>(&mut self) -> &mut T {
        let Kind::Data(data) = self.unshared() else { return unreachable() };
        data.as_any().downcast_mut::<Foreign<T>>().map_or_else(unreachable, |foreign| &mut foreign.value)
    }

    #[inline]
    fn unshared(&mut self) -> &mut Kind<'e> {
        let Value::Object(object) = self else { return unreachable() };
        &mut Rc::make_mut(object).0
    }

    /// The same value, which holds no function.
    pub(crate) fn into_data(mut self) -> Value<'static> {
        if let Value::Word(word) = self {
            return Value::Word(word);
        }
        Value::object(match mem::replace(self.unshared(), Kind::Taken) {
            Kind::Data(data) => Kind::Data(data),
            Kind::Tuple(fields) => Kind::Tuple(fields.into_iter().map(Value::into_data).collect()),
            Kind::Function(_) | Kind::Taken => unreachable(),
        })
    }
}

impl Clone for Object<'_> {
    /// Only data is ever changed or taken apart, so only data is ever cloned.
    fn clone(&self) -> Self {
        Object(match &self.0 {
            Kind::Data(data) => Kind::Data(data.duplicate()),
            Kind::Tuple(fields) => Kind::Tuple(fields.clone()),
            Kind::Function(_) | Kind::Taken => unreachable(),
        })
    }
}

impl<'e> Object<'e> {
    /// Drops this object alone, and leaves the values in it to the caller.
    fn dismantle(&mut self, values: &mut Vec<Value<'e>>) {
        let start = values.len();
        match mem::replace(&mut self.0, Kind::Taken) {
            Kind::Tuple(fields) => values.extend(fields.into_iter().filter(|field| matches!(field, Value::Object(_)))),
            Kind::Function(function) => function.list_values(values),
            Kind::Data(_) | Kind::Taken => {}
        }
        // They are popped, and the first must go first.
        values[start..].reverse();
    }
}

impl Drop for Object<'_> {
    /// A loop, because a program can wrap a closure in a closure a million times.
    fn drop(&mut self) {
        let mut pending = Vec::new();
        self.dismantle(&mut pending);
        while let Some(value) = pending.pop() {
            if let Value::Object(object) = value
                && let Some(mut object) = Rc::into_inner(object)
            {
                object.dismantle(&mut pending);
            }
        }
    }
}

trait Function<'e> {
    fn call(&self, first: Value<'e>, rest: &mut [Value<'e>], store: &mut Store<'e>) -> Value<'e>;
    fn list_values(&self, values: &mut Vec<Value<'e>>);
}

struct Closure<'e, C, F> {
    captures: C,
    code: F,
    list_values: fn(&C, &mut Vec<Value<'e>>),
}

impl<'e, C, F: Fn(&C, Value<'e>, &mut [Value<'e>], &mut Store<'e>) -> Value<'e>> Function<'e> for Closure<'e, C, F> {
    fn call(&self, first: Value<'e>, rest: &mut [Value<'e>], store: &mut Store<'e>) -> Value<'e> {
        (self.code)(&self.captures, first, rest, store)
    }

    fn list_values(&self, values: &mut Vec<Value<'e>>) {
        (self.list_values)(&self.captures, values);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::foreign::Probe;

    #[test]
    fn a_long_chain_drops_without_recursion() {
        let token = Rc::new(());
        let mut chain = Value::data(Rc::clone(&token), Probe::<Rc<()>>::NEW.cloner());
        for _ in 0..200_000 {
            let closure =
                Value::function(chain, |inner, _, _, _| inner.clone(), |inner, list| list.push(inner.clone()));
            chain = Value::tuple([Value::Word(0), closure]);
        }
        drop(chain);
        assert_eq!(Rc::strong_count(&token), 1);
    }

    #[test]
    fn changing_shared_data_spares_the_other_holder() {
        let original = Value::data(String::from("a"), Cloner::STRING);
        let mut copy = original.clone();
        copy.unwrap_mut::<String>().push('b');
        assert_eq!((original.unwrap::<String>(), copy.unwrap::<String>()), ("a".into(), "ab".into()));
    }
}
