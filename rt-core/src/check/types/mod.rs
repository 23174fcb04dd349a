//! Types, qualifiers and effects, the context that gives their names a meaning, and what needs no more than that.

mod context;
mod defaults;
mod equality;
mod erase;
mod liveness;
mod log;
mod origin;
mod print;
mod qualifier;
mod subst;
mod ty;
mod variance;

pub use context::{BEGINNING, Claim, Context, Label, Role};
pub use liveness::{Checkpoint, Liveness};
pub use log::{Event, Footprint, Log, LogPosition};
pub use origin::{Action, Origin};
pub use qualifier::{Qual, VarId, VarSet};
pub use subst::Subst;
pub use ty::{Binder, Cell, Effect, Function, Node, Param, QType, Tuple, Type};
