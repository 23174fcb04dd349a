//! What makes a program the body of a class. Its value is then a tuple of the methods and the fields.

use super::shape::Shape;
use crate::syntax::ast::BindingId;

#[derive(Clone, Debug)]
pub struct Class {
    /// The body's first statements bind them.
    pub params: usize,
    /// The names that an object keeps, oldest first.
    pub fields: Vec<BindingId>,
    pub methods: Vec<Method>,
}

#[derive(Clone, Debug)]
pub struct Method {
    pub name: BindingId,
    /// That of a function.
    pub shape: Shape,
    /// Whether its result is left to rustc, which must then find it to be the unit.
    pub has_no_result: bool,
}
