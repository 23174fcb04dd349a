//! The checked program: qualifiers and effects are erased, and what it means is spelt out.
//!
//! Every operand has exactly the shape that its place needs; each use of subtyping is an [`ExprKind::Coerce`]. Which
//! use copies and which moves, which call is a tail call and what each exit releases are all settled here, so no
//! choice of layout can change them.

mod case;
mod class;
mod data;
mod foreign;
mod needs;
mod ownership;
mod recursive;
mod shape;
mod tree;
mod walk;

pub use case::{Case, VariantCase};
pub use class::{Class, Method};
pub use data::{Argument, Data, DataKind, Variant};
pub use foreign::Form;
pub use ownership::{Capture, Closure, FunctionId, Holding, Inlining, Ownership, Use};
pub use recursive::{Depth, Recursive};
pub use shape::{CellShape, FunctionShape, GenericShape, Shape, TypeVar};
pub use tree::{Arm, Block, Export, Expr, ExprKind, Function, Local, Match, Par, Pattern, Place, Program, Side, Stmt};
