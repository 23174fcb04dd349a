//! The checked program, as the emitter reads it: qualifiers and effects are erased, and what they proved is spelt out.
//!
//! Every operand has exactly the shape that its place needs; each use of subtyping is a [`ExprKind::Coerce`].

use crate::span::Span;
use crate::syntax::ast::{BinaryOp, BindingId, Literal, RustId, RustType, UnaryOp};
use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct Program {
    pub body: Block,
    /// How the body's value passes to Rust.
    pub export: Export,
}

/// A type without its qualifiers and effects.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shape {
    Unit,
    Int,
    Bool,
    Str,
    Top,
    Nothing,
    Rust(RustType),
    /// Whatever the Rust around the snippet expects. Only a `rust` block that gives the snippet's value has it,
    /// with the blocks and branches that lead there.
    Inferred,
    Var(TypeVar),
    Tuple(Rc<[Shape]>),
    Cell(Rc<CellShape>),
    /// An owning cell, and the cell that it owns.
    Owner(Rc<Shape>),
    Function(Rc<FunctionShape>),
    Generic(Rc<GenericShape>),
}

/// Bound by a [`GenericShape`] or a [`ExprKind::TypeLambda`]. Two shapes may differ only in these numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TypeVar(pub u32);

#[derive(Debug, PartialEq, Eq)]
pub struct CellShape {
    pub write: Shape,
    pub read: Shape,
}

#[derive(Debug, PartialEq, Eq)]
pub struct FunctionShape {
    pub params: Vec<Shape>,
    pub result: Shape,
}

#[derive(Debug, PartialEq, Eq)]
pub struct GenericShape {
    pub params: Vec<TypeVar>,
    pub result: Shape,
}

#[derive(Clone, Debug)]
pub enum Export {
    /// Plain data, a Rust value, or a tuple of only these.
    Data,
    /// A cell that is written and read at the same data shape.
    Handle,
    /// Its parameters are data.
    Function {
        once: bool,
        result: Box<Export>,
    },
    Tuple(Vec<Export>),
}

/// The declaration of a value's name.
#[derive(Clone, Debug)]
pub struct Local {
    pub id: BindingId,
    /// Empty for a name that the compiler made up.
    pub text: Rc<str>,
    pub span: Span,
    pub shape: Shape,
}

#[derive(Clone, Debug)]
pub struct Block {
    pub stmts: Vec<Stmt>,
    pub tail: Box<Expr>,
    /// The fresh cells bound by this block's `val`s that nothing can reach once it has ended, oldest first.
    /// They may have been freed or moved by then.
    pub releases: Vec<BindingId>,
}

#[derive(Clone, Debug)]
pub enum Stmt {
    Val(Pattern, Expr),
    /// `value` is a nest of lambdas, one for each parameter list, inside a type lambda if the function is generic.
    Def {
        name: Local,
        recursive: bool,
        value: Expr,
    },
    /// The value, of any shape, is dropped.
    Expr(Expr),
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Name(Local),
    Wildcard,
    Tuple(Vec<Pattern>),
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub shape: Shape,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Literal(Literal),
    Name(BindingId),
    Tuple(Vec<Expr>),
    Field(Box<Expr>, usize),
    Block(Block),
    Unary(UnaryOp, Box<Expr>),
    /// The span is the operator's. Both operands are `Int`, `Bool`, `Str` or `Unit`, and of one shape.
    Binary(BinaryOp, Span, Box<Expr>, Box<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    /// The body's value, of any shape, is dropped.
    While(Box<Expr>, Box<Expr>),
    Lambda(Vec<Local>, Box<Expr>),
    /// The body runs at each instantiation.
    TypeLambda(Vec<TypeVar>, Box<Expr>),
    Call(Box<Expr>, Vec<Expr>),
    /// This node's shape is the operand's result with these arguments put in.
    Instantiate(Box<Expr>, Vec<Shape>),
    /// The operand has the cell's read shape.
    NewRef(Box<Expr>),
    /// Moves the operand, a cell, into a new owning cell.
    NewOwner(Box<Expr>),
    Deref(Box<Expr>),
    /// The value has the cell's write shape.
    Assign(Box<Expr>, Box<Expr>),
    /// Here and in `Free` and `Take`, the operand is an ordinary or an owning cell.
    Move(Box<Expr>),
    Free(Box<Expr>),
    Take(Box<Expr>),
    /// Moves the second operand into the first, an owning cell, and gives what that held.
    Swap(Box<Expr>, Box<Expr>),
    Print(Box<Expr>),
    /// Its shape is data. Each lent value is a `Name`, perhaps coerced: data, a cell of data, or a function on data.
    Rust(RustId, Vec<Expr>),
    /// From the operand's shape to this node's, a supertype. A type variable's supertypes are those of its bound.
    Coerce(Box<Expr>),
    /// Evaluates its operands in order. The last has the shape `Nothing`, so this never finishes.
    Unreachable(Vec<Expr>),
}
