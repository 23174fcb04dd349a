//! How a program is laid out: plain data, which the emitter spells and a test can print.

mod layout;
mod node;
mod print;
mod program;

pub use layout::{Closure, Hold, Layout, Signature, Types};
pub use node::{Export, Guard, Lambda, Loan, Node, Op, Round, RoutineId, Step, Var};
pub use program::{Host, HostScope, Lent, Plan, Routine, Runs, RustBlock, Variable};
