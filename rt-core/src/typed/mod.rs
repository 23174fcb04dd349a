//! The checked program: qualifiers and effects are erased, and what it means is spelt out.
//!
//! Every operand has exactly the shape that its place needs; each use of subtyping is an [`ExprKind::Coerce`]. Which
//! use copies and which moves, which call is a tail call and what each exit releases are all settled here, so no
//! choice of layout can change them.

mod ownership;
mod shape;
mod tree;

pub use ownership::{Capture, Closure, FunctionId, Holding, Ownership, Use};
pub use shape::{CellShape, FunctionShape, GenericShape, Shape, TypeVar};
pub use tree::{Block, Export, Expr, ExprKind, Function, Local, Pattern, Place, Program, Stmt};
