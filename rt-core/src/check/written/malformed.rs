//! What can be wrong with a written type.

use crate::check::types::Type;
use crate::syntax::ast::Selector;
use std::rc::Rc;

pub enum Malformed {
    ArgumentCount {
        name: Rc<str>,
        wanted: usize,
        given: usize,
    },
    /// An alias's argument.
    OutOfBound {
        param: Rc<str>,
        given: Type,
        bound: Type,
    },
    FreshContent,
    UnqualifiedContent(Type),
    /// An owning cell's content is not a cell.
    OwnsNoCell(Type),
    AnyResult,
    ParameterWithinSelf,
    /// An effect lists `fresh` or `any`.
    OpenEffect,
    UnboundSelf,
    NoComponent {
        ty: Type,
        selector: Selector,
    },
    NotAnArena(Rc<str>),
    /// In a recursive type, it has a bound or is parted from its qualifier.
    RecursiveParameter(Rc<str>),
    /// Of a recursive type.
    FreshPart,
}
