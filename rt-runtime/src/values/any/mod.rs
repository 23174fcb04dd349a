//! The uniform layout, for generic code that is not known where it is called, and for views of cells.

mod cell;
mod foreign;
mod value;

use super::{Cell, Crossing, Gate, OnceCell, Rc, function, graveyard, run, top};

pub use foreign::Foreign;
pub use value::{Any, Tag};
