//! A function whose code is not known where it is called.

use super::graveyard::Link;
use super::run::Run;
use super::{Crossing, Rc};

/// `A` is `()`, the only argument, or a tuple of all. Copies share the captures.
pub struct Function<'e, A, R>(Rc<dyn Code<'e, A, R> + 'e>);

impl<'e, A, R> Function<'e, A, R> {
    #[inline]
    pub fn new<C: Crossing + 'e>(captures: C, call: impl Fn(&C, A, &Run<'e>) -> R + Crossing + 'e) -> Self {
        Function(Rc::new(Closure { captures, call }))
    }

    /// For captures that may hold another such function, and that one another.
    pub fn linked<C: Crossing + 'e>(
        captures: C,
        call: impl Fn(&C, A, &Run<'e>) -> R + Crossing + 'e,
        run: &Run<'e>,
    ) -> Self {
        Function::new(run.link(captures), move |captures, argument, run| call(captures.get(), argument, run))
    }

    /// For a function that moves its captures, with `consume`, in a call after which nothing holds it.
    pub fn consuming<C: Crossing + 'e>(
        captures: C,
        call: impl Fn(&C, A, &Run<'e>) -> R + Crossing + 'e,
        consume: impl Fn(C, A, &Run<'e>) -> R + Crossing + 'e,
        run: &Run<'e>,
    ) -> Self {
        Function(Rc::new(Consuming { captures: run.link(captures), call, consume }))
    }

    #[inline]
    pub fn call(&self, argument: A, run: &Run<'e>) -> R {
        self.0.call(argument, run)
    }

    #[inline]
    pub fn consume(self, argument: A, run: &Run<'e>) -> R {
        self.0.consume(argument, run)
    }
}

impl<A, R> Clone for Function<'_, A, R> {
    #[inline]
    fn clone(&self) -> Self {
        Function(Rc::clone(&self.0))
    }
}

trait Code<'e, A, R>: Crossing {
    fn call(&self, argument: A, run: &Run<'e>) -> R;

    fn consume(self: Rc<Self>, argument: A, run: &Run<'e>) -> R {
        self.call(argument, run)
    }
}

struct Closure<C, F> {
    captures: C,
    call: F,
}

impl<'e, A, R, C: Crossing, F: Fn(&C, A, &Run<'e>) -> R + Crossing> Code<'e, A, R> for Closure<C, F> {
    #[inline]
    fn call(&self, argument: A, run: &Run<'e>) -> R {
        (self.call)(&self.captures, argument, run)
    }
}

struct Consuming<'e, C: Crossing, F, G> {
    captures: Link<'e, C>,
    call: F,
    consume: G,
}

impl<'e, A, R, C, F, G> Code<'e, A, R> for Consuming<'e, C, F, G>
where
    C: Crossing,
    F: Fn(&C, A, &Run<'e>) -> R + Crossing,
    G: Fn(C, A, &Run<'e>) -> R + Crossing,
{
    fn call(&self, argument: A, run: &Run<'e>) -> R {
        (self.call)(self.captures.get(), argument, run)
    }

    fn consume(self: Rc<Self>, argument: A, run: &Run<'e>) -> R {
        match Rc::try_unwrap(self) {
            Ok(alone) => (alone.consume)(alone.captures.into_inner(), argument, run),
            Err(shared) => shared.call(argument, run),
        }
    }
}
