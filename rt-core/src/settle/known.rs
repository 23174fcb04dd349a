//! What is known of the functions in a value.

use crate::typed::{FunctionId, TypeVar};
use std::rc::Rc;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Known {
    /// It holds no function, or none whose code is known.
    Nothing,
    Tuple(Rc<[Known]>),
    /// One of these. With none, there is no value.
    Functions(Rc<[KnownFunction]>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct KnownFunction {
    pub id: FunctionId,
    pub captures: Rc<[Known]>,
    pub types: TypeArguments,
    /// Whether there may be a copy of it, so that no call can count on consuming it.
    pub is_shared: bool,
}

/// For each type parameter in scope, the Rust types that a copy of its values clones, by their numbers.
pub type TypeArguments = Rc<[(TypeVar, Vec<usize>)]>;

impl Known {
    pub fn function(function: KnownFunction) -> Known {
        Known::Functions(Rc::new([function]))
    }

    pub fn field(&self, index: usize) -> Known {
        if let Known::Tuple(fields) = self { fields[index].clone() } else { Known::Nothing }
    }

    pub fn functions(&self) -> &[KnownFunction] {
        if let Known::Functions(functions) = self { functions } else { &[] }
    }

    pub fn weight(&self) -> usize {
        match self {
            Known::Nothing => 0,
            Known::Tuple(fields) => 1 + weight(fields),
            Known::Functions(functions) => functions.iter().map(|function| 1 + weight(&function.captures)).sum(),
        }
    }

    pub fn shared(&self) -> Known {
        match self {
            Known::Nothing => Known::Nothing,
            Known::Tuple(fields) => Known::Tuple(fields.iter().map(Known::shared).collect()),
            Known::Functions(functions) => {
                Known::Functions(functions.iter().map(|it| KnownFunction { is_shared: true, ..it.clone() }).collect())
            }
        }
    }
}

pub fn weight(values: &[Known]) -> usize {
    values.iter().map(Known::weight).sum()
}
