//! The tree itself.

use super::ownership::{FunctionId, Ownership, Use};
use super::shape::{Shape, TypeVar};
use crate::span::Span;
use crate::syntax::ast::{BinaryOp, BindingId, Literal, RustId, UnaryOp};
use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct Program {
    pub body: Block,
    /// How the body's value passes to Rust.
    pub export: Export,
    pub ownership: Ownership,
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
    /// They may have been freed or moved by then, and a tail call may spare some.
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

/// One list of parameters, or of type parameters, with its body. A generic body runs at each instantiation.
#[derive(Clone, Debug)]
pub struct Function {
    pub id: FunctionId,
    /// Each with its bound.
    pub type_params: Vec<(TypeVar, Shape)>,
    pub params: Vec<Local>,
    pub body: Expr,
}

/// A name, and the components that are selected from it.
pub struct Place {
    pub name: BindingId,
    pub path: Vec<usize>,
    pub how: Use,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Literal(Literal),
    /// The use is that of the whole [place](Expr::place) that starts with this name.
    Name(BindingId, Use),
    Tuple(Vec<Expr>),
    Field(Box<Expr>, usize),
    Block(Block),
    Unary(UnaryOp, Box<Expr>),
    /// The span is the operator's. Both operands are `Int`, `Bool`, `Str` or `Unit`, and of one shape.
    Binary(BinaryOp, Span, Box<Expr>, Box<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    /// The body's value, of any shape, is dropped.
    While(Box<Expr>, Box<Expr>),
    Function(Box<Function>),
    /// In a `def` that is at the head of the callee, the list has the cells of that `def` which the arguments reach.
    Call(Box<Expr>, Vec<Expr>, Vec<BindingId>),
    /// A call or an instantiation by which a `def` starts its next round, once its blocks have ended. They do not
    /// release the listed cells.
    TailCall(Box<Expr>, Vec<BindingId>),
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

impl Export {
    pub fn has_function(&self) -> bool {
        match self {
            Export::Data | Export::Handle => false,
            Export::Function { .. } => true,
            Export::Tuple(fields) => fields.iter().any(Export::has_function),
        }
    }
}

impl Function {
    /// This list, and the later ones if the function is curried.
    pub fn lists(&self) -> impl Iterator<Item = &Function> {
        std::iter::successors(Some(self), |list| list.body.as_function())
    }
}

impl Expr {
    pub fn uncoerced(&self) -> &Expr {
        let mut expr = self;
        while let ExprKind::Coerce(operand) = &expr.kind {
            expr = operand;
        }
        expr
    }

    pub fn as_function(&self) -> Option<&Function> {
        if let ExprKind::Function(function) = &self.uncoerced().kind { Some(function) } else { None }
    }

    pub fn place(&self) -> Option<Place> {
        match &self.kind {
            ExprKind::Name(name, how) => Some(Place { name: *name, path: Vec::new(), how: *how }),
            ExprKind::Field(tuple, index) => {
                let mut place = tuple.uncoerced().place()?;
                place.path.push(*index);
                Some(place)
            }
            _ => None,
        }
    }

    /// This expression, its callee, the callee of that, and so on.
    pub fn chain(&self) -> impl Iterator<Item = &Expr> {
        std::iter::successors(Some(self.uncoerced()), |expr| match &expr.kind {
            ExprKind::Call(callee, ..) | ExprKind::Instantiate(callee, _) => Some(callee.uncoerced()),
            _ => None,
        })
    }

    /// The name that a chain of calls starts with.
    pub fn head(&self) -> Option<BindingId> {
        if let ExprKind::Name(name, _) = self.chain().last()?.kind { Some(name) } else { None }
    }

    /// In the order of evaluation. A function's body is its child.
    pub fn for_each_child<'a>(&'a self, visit: &mut dyn FnMut(&'a Expr)) {
        use ExprKind::*;
        match &self.kind {
            Literal(_) | Name(..) => {}
            Block(block) => {
                block.stmts.iter().for_each(|stmt| visit(stmt.value()));
                visit(&block.tail);
            }
            Function(function) => visit(&function.body),
            If(test, then, otherwise) => [test, then, otherwise].into_iter().for_each(|child| visit(child)),
            Call(callee, arguments, _) => std::iter::once(&**callee).chain(arguments).for_each(visit),
            Tuple(operands) | Rust(_, operands) | Unreachable(operands) => operands.iter().for_each(visit),
            Binary(_, _, one, other) | While(one, other) | Assign(one, other) | Swap(one, other) => {
                visit(one);
                visit(other);
            }
            Field(only, _) | Unary(_, only) | TailCall(only, _) | Instantiate(only, _) => visit(only),
            NewRef(only) | NewOwner(only) | Deref(only) | Move(only) | Free(only) | Take(only) => visit(only),
            Print(only) | Coerce(only) => visit(only),
        }
    }
}

impl Stmt {
    pub fn value(&self) -> &Expr {
        let (Stmt::Val(_, value) | Stmt::Def { value, .. } | Stmt::Expr(value)) = self;
        value
    }

    /// The name and the function, if it binds the one directly to the other.
    pub fn named_function(&self) -> Option<(&Local, &Function)> {
        let (Stmt::Val(Pattern::Name(name), value) | Stmt::Def { name, value, .. }) = self else { return None };
        Some((name, value.as_function()?))
    }
}
