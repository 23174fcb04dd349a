//! The checked program: qualifiers and effects are erased, and what it means is spelt out.
//!
//! Every operand has exactly the shape that its place needs; each use of subtyping is an [`ExprKind::Coerce`]. Which
//! use copies and which moves, which call is a tail call and what each exit releases are all settled here, so no
//! choice of layout can change them.

mod case;
mod class;
mod foreign;
mod needs;
mod ownership;
mod shape;
mod tree;
mod walk;

pub use case::Case;
pub use class::{Class, Method};
pub use foreign::Form;
pub use ownership::{Capture, Closure, FunctionId, Holding, Inlining, Ownership, Use};
pub use shape::{CellShape, FunctionShape, GenericShape, Shape, TypeVar};
pub use tree::{Arm, Block, Export, Expr, ExprKind, Function, Local, Match, Pattern, Place, Program, Stmt};
