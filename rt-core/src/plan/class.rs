//! A class: a struct, and a plan for each of its functions.

use super::layout::Layout;
use super::node::Var;
use super::program::Plan;
use std::rc::Rc;

#[derive(Debug)]
pub struct Class {
    /// Oldest first. The value of the constructor is their tuple.
    pub fields: Vec<Field>,
    /// Whether a field is opaque, so that the object has a run, which its methods use.
    pub has_run: bool,
    pub params: Vec<Var>,
    pub constructor: Plan,
    pub methods: Vec<Method>,
}

#[derive(Debug)]
pub struct Field {
    pub name: Rc<str>,
    /// In the constructor's plan.
    pub layout: Layout,
}

#[derive(Debug)]
pub struct Method {
    pub takes_self: bool,
    pub params: Vec<Var>,
    /// `None` if it states none, so that its body must give the unit.
    pub result: Option<Public>,
    pub plan: Plan,
}

/// A type as the users of a class see it.
#[derive(Debug)]
pub enum Public {
    Data(Layout),
    /// Of this content.
    Handle(Layout),
    Function {
        once: bool,
        params: Vec<Layout>,
        result: Box<Public>,
    },
    Tuple(Vec<Public>),
}
