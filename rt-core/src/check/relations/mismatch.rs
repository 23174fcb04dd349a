//! Why a relation does not hold.

use super::separation::Overlap;
use crate::check::types::{Origin, Qual, VarId, VarSet};
use std::rc::Rc;

pub type Fit<T> = Result<T, Mismatch>;

pub enum Mismatch {
    Shape,
    Reaches {
        var: VarId,
        allowed: Qual,
    },
    /// Two components share a cell, and one of them should be fresh.
    Shared,
    Uses(VarId),
    /// A function writes what it may only read.
    Writes(VarId),
    Kills(VarId, Option<Rc<Origin>>),
    /// A function needs a separate argument, and its expected type does not promise one.
    Clash(Clash),
    /// A function cannot take every argument that its expected type can.
    Parameter(Box<Mismatch>),
    /// A cell cannot store every value that its expected type can.
    Write(Box<Mismatch>),
}

/// The argument of a `fresh` parameter overlaps the function, or another argument.
pub struct Clash {
    pub index: usize,
    pub param: VarId,
    pub reached: VarSet,
    pub other_index: Option<usize>,
    pub other_reached: VarSet,
    pub overlap: Overlap,
}
