//! What the checker knows of a declared struct or enum.

use crate::check::types::{Param, QType, Qual, VarId};
use crate::syntax::ast;
use crate::typed::{Data, Recursive, Shape};
use std::rc::Rc;

#[derive(Clone)]
pub struct Definition {
    pub syntax: Rc<ast::Data>,
    pub data: Rc<Data>,
    pub arena: Option<Qual>,
    /// Code that starts at an earlier mark cannot mention it.
    pub mark: VarId,
    /// The type, if it is not recursive and has no parameters.
    pub whole: Option<QType>,
    /// Of a recursive type: whether a part that is no type parameter may reach a cell.
    pub has_rest: bool,
    /// Of a recursive type: the outer names and type parameters that it mentions.
    pub outer: Vec<VarId>,
}

/// The inside of a recursive type.
pub struct Unfolding {
    pub data: Rc<Data>,
    pub is_in_arena: bool,
    /// Those of its constructors: its own, and one for the qualifier of the rest.
    pub params: Vec<Param>,
    /// The type at those parameters.
    pub whole: QType,
    /// What each component of that stands for in the parts.
    pub vars: Vec<VarId>,
    /// Those of all its variants.
    pub parts: Vec<QType>,
}

impl Unfolding {
    pub fn erased(&self) -> Recursive {
        let payload = |parts: &[QType]| Shape::Tuple(parts.iter().map(|part| part.ty.shape()).collect());
        let payloads = self.data.variants.iter().map(|variant| payload(&self.parts[variant.parts.clone()])).collect();
        Recursive { data: self.data.clone(), payloads, is_in_arena: self.is_in_arena }
    }
}
