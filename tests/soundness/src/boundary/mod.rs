//! Rust's side of a generated program, as the interpreter sees it: the [`code`] of its blocks, a host that runs
//! them, and a driver that uses the snippet's value.

pub mod code;
mod driver;
mod feature;
mod host;
mod loan;
mod operations;
mod reach;

pub use feature::Feature;
pub use host::{Expected, Stop};

use crate::generate::Generated;
use crate::properties::FUEL;
use driver::Driver;
use host::Host;
use rt_core::interpret::Machine;
use rt_core::syntax::ast::Program;
use rt_core::typed::Export;
use std::collections::BTreeSet;

/// A run of a snippet and of its driver.
pub struct Rehearsal<'p> {
    /// Rust statements that use up `value`, the snippet's.
    pub driver: String,
    pub expected: Vec<Expected>,
    pub features: BTreeSet<Feature>,
    /// Whether a side of a `par` printed or panicked, so that a compiled run need not go as expected.
    pub depends_on_schedule: bool,
    /// Why it ended early, if it did.
    pub stop: Option<Stop<'p>>,
}

/// `program` is the generated one, resolved. One that is rejected has no `export`, and so no driver.
pub fn rehearse<'p>(generated: &'p Generated, program: &'p Program, export: Option<&Export>) -> Rehearsal<'p> {
    let (mut machine, mut host) = (Machine::new(program, FUEL), Host::new(&generated.blocks));
    let driven = host.finish(&mut machine).and_then(|value| match export {
        Some(export) => Driver::new(&mut machine, &mut host, generated).drive(value, &generated.result, export),
        None => Ok(String::new()),
    });
    let (driver, stop) = driven.map_or_else(|stop| ("drop(value);\n".into(), Some(stop)), |driver| (driver, None));
    let Host { expected, features, depends_on_schedule, .. } = host;
    Rehearsal { driver, expected, features, depends_on_schedule, stop }
}
