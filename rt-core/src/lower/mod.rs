//! Lays a checked program out: where each cell lives, which functions are known where they are called, and what is
//! converted where. It changes no meaning, and makes no tokens.
//!
//! It runs the program over layouts in place of values, once. A function is lowered for each list of layouts that it
//! is called with. Where two layouts meet, or one grows past a limit, the value takes the *general* layout of its type.

mod arenas;
mod bind;
mod borrows;
mod calls;
mod cells;
mod class;
mod control;
mod convert;
mod copy;
mod data;
mod export;
mod expr;
mod foreign;
mod general;
mod holds;
mod index;
mod instances;
mod join;
mod lists;
mod lowering;
mod matching;
mod named;
mod names;
mod natives;
mod opaque;
mod par;
mod quiet;
mod rust;
mod rust_types;
mod text;
mod uniform;
mod value;

use crate::plan::Plan;
use crate::typed::Program;
pub use class::class;
pub use lowering::Layouts;
use lowering::Lowering;

pub fn plan(program: &Program, layouts: Layouts) -> Plan {
    let mut lowering = Lowering::new(program, layouts);
    let value = lowering.block(&program.body);
    let body = lowering.export(value, &program.body.tail.shape, &program.export);
    lowering.lower_deferred();
    lowering.finish(body)
}
