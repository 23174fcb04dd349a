//! How a program is laid out: plain data, which the emitter spells and a test can print.

mod class;
mod data;
mod layout;
mod native;
mod node;
mod print;
mod program;

pub use class::{Class, Field, Method, Public};
pub use data::{Family, Named, Pattern, Payload, Tag};
pub use layout::{Closure, Hold, Layout, Signature, Types};
pub use native::{Native, Part};
pub use node::{Arm, Export, Guard, Lambda, Loan, Loop, Member, Node, Op, Round, RoutineId, Step, Term, Var};
pub use program::{Host, HostScope, Lent, Plan, Routine, Runs, RustBlock, RustType, Spelling, Variable};
