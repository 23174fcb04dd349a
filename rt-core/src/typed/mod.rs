//! The checked program: qualifiers and effects are erased, and what it means is spelt out.
//!
//! Every operand has exactly the shape that its place needs; each use of subtyping is an [`ExprKind::Coerce`]. Which
//! use copies and which moves, which call is a tail call and what each exit releases are all settled here, so no
//! choice of layout can change them.

mod class;
mod foreign;
mod needs;
mod ownership;
mod shape;
mod tree;
mod walk;

pub use class::{Class, Method};
pub use foreign::Form;
pub use ownership::{Capture, Closure, FunctionId, Holding, Inlining, Ownership, Use};
pub use shape::{CellShape, FunctionShape, GenericShape, Shape, TypeVar};
pub use tree::{Block, Export, Expr, ExprKind, Function, Local, Pattern, Place, Program, Stmt};
