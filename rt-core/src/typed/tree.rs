//! The tree itself.

use super::case::Case;
use super::class::Class;
use super::foreign::Form;
use super::ownership::{FunctionId, Ownership, Use};
use super::recursive::Recursive;
use super::shape::{Shape, TypeVar};
use crate::span::Span;
use crate::syntax::ast::{BinaryOp, BindingId, ListMethod, Literal, RustId, UnaryOp};
use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct Program {
    pub body: Block,
    /// How the body's value passes to Rust.
    pub export: Export,
    pub class: Option<Class>,
    /// By number, the shape that the checker found each type to be which it had left to rustc.
    pub inferred: Vec<Option<Shape>>,
    pub recursive: Vec<Recursive>,
    /// Every [`BindingId`] is below this.
    pub binding_count: u32,
    pub ownership: Ownership,
}

#[derive(Clone, Debug)]
pub enum Export {
    /// Plain data, a Rust value, or a tuple, a list, an `Option` or a `Result` of only these.
    Data,
    /// Data at this shape, in which a struct is a record and rustc infers what an absent variant holds.
    Converted(Shape),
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
        value: Expr,
        /// Whether it and the next statement are in one *group* of `def`s that call each other.
        joins_next: bool,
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
    /// Whether it becomes a Rust closure where it is written, because rustc must see the types in its body.
    pub is_native: bool,
}

#[derive(Clone, Debug)]
pub struct Match {
    /// If it is a [`ExprKind::Foreign`], its loans last through the arms.
    pub subject: Expr,
    /// Those without a guard cover every value.
    pub arms: Vec<Arm>,
    /// Whether a pattern looks into a Rust value, so that rustc must see its type.
    pub opens_rust: bool,
}

#[derive(Clone, Debug)]
pub struct Arm {
    pub case: Case,
    pub names: Vec<Local>,
    /// It cannot move anything, since a later arm may need that.
    pub guard: Option<Expr>,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub struct Par {
    pub sides: [Side; 2],
    /// Every cell that both may read is in a value of one of these shapes.
    pub shared: Vec<Shape>,
}

/// Code that runs once, among the names around it. A `return` in it leaves only this.
#[derive(Clone, Debug)]
pub struct Side {
    pub body: Expr,
    /// Of the function that the user gave.
    pub span: Span,
    /// The names of Rust values that nothing else mentions. They move into it, and so need not be `Sync`.
    pub takes: Vec<BindingId>,
}

/// A name, and the components that are selected from it.
pub struct Place {
    pub name: BindingId,
    pub path: Vec<usize>,
    pub how: Use,
    /// Whether it is inside a recursive struct, whose copies share it.
    pub is_shared: bool,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Literal(Literal),
    /// The use is that of the whole [place](Expr::place) that starts with this name.
    Name(BindingId, Use),
    /// One of a class's, by its place.
    Parameter(usize),
    Tuple(Vec<Expr>),
    /// Of a tuple or a struct.
    Field(Box<Expr>, usize),
    /// The one with this index, of an enum or a recursive struct.
    Variant(usize, Vec<Expr>),
    List(Vec<Expr>),
    /// The first operand is a list, or a cell that holds one. The span is the method's.
    ListCall(ListMethod, Span, Vec<Expr>),
    Block(Block),
    Unary(UnaryOp, Box<Expr>),
    /// The span is the operator's. Both operands are `Int`, `Bool`, `Str` or `Unit`, and of one shape.
    Binary(BinaryOp, Span, Box<Expr>, Box<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    Match(Box<Match>),
    /// The body's value, of any shape, is dropped.
    While(Box<Expr>, Box<Expr>),
    /// Likewise. The source is a list, a `Range`, or a `Foreign` whose loans last through the loop.
    For(Box<Local>, Box<Expr>, Box<Expr>),
    /// Of `Int`s.
    Range(Box<Expr>, Box<Expr>),
    Break,
    Continue,
    /// From the function around it, whose result is a supertype of the operand's. The blocks that it leaves do not
    /// release the listed cells.
    Return(Box<Expr>, Vec<BindingId>),
    Function(Box<Function>),
    /// In a `def` that is at the head of the callee, the list has the cells of that `def` which the arguments reach.
    Call(Box<Expr>, Vec<Expr>, Vec<BindingId>),
    /// A call or an instantiation by which a `def` starts a round of itself or of another in its group, once its
    /// blocks have ended. They do not release the listed cells.
    TailCall(Box<Expr>, Vec<BindingId>),
    /// This node's shape is the operand's result with these arguments put in.
    Instantiate(Box<Expr>, Vec<Shape>),
    /// The operand has the cell's read shape.
    NewRef(Box<Expr>),
    /// Moves the operand, a cell, into a new owning cell.
    NewOwner(Box<Expr>),
    NewArena,
    /// Puts the first operand, a new cell, into the second.
    InArena(Box<Expr>, Box<Expr>),
    /// Whether two cells are one.
    Same(Box<Expr>, Box<Expr>),
    Deref(Box<Expr>),
    /// The value has the cell's write shape.
    Assign(Box<Expr>, Box<Expr>),
    /// Here and in `Free` and `Take`, the operand is an ordinary or an owning cell. `Free` also takes an arena.
    Move(Box<Expr>),
    Free(Box<Expr>),
    Take(Box<Expr>),
    /// Moves the second operand into the first, an owning cell, and gives what that held.
    Swap(Box<Expr>, Box<Expr>),
    Print(Box<Expr>),
    Par(Box<Par>),
    /// Its shape is data. Each lent value is a `Name`, perhaps coerced: data, a cell of data, or a function on data.
    /// Rust gets those at the listed places as `&T`.
    Rust(RustId, Vec<Expr>, Vec<usize>),
    /// A whole Rust expression, which rustc checks to have this node's shape. Its loans and temporaries end here.
    FromRust(Box<Expr>),
    /// A part of one. Its shape means nothing, unless the form says so.
    Foreign(Form, Vec<Expr>),
    /// From the operand's shape to this node's, a supertype. A type variable's supertypes are those of its bound.
    Coerce(Box<Expr>),
    /// Evaluates its operands in order. The last has the shape `Nothing`, so this never finishes.
    Unreachable(Vec<Expr>),
}

impl Export {
    pub fn has_function(&self) -> bool {
        match self {
            Export::Data | Export::Converted(_) | Export::Handle => false,
            Export::Function { .. } => true,
            Export::Tuple(fields) => fields.iter().any(Export::has_function),
        }
    }
}

impl Function {
    /// This list, and the later ones if the function is curried.
    pub fn lists(&self) -> impl Iterator<Item = &Function> {
        std::iter::successors(Some(self), |list| list.next_list())
    }

    /// A native function that returns another is not curried.
    pub fn next_list(&self) -> Option<&Function> {
        self.body.as_function().filter(|_| !self.is_native)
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

    pub fn uncoerced_mut(&mut self) -> &mut Expr {
        if !matches!(self.kind, ExprKind::Coerce(_)) {
            return self;
        }
        let ExprKind::Coerce(operand) = &mut self.kind else { unreachable!("it is a coercion") };
        operand.uncoerced_mut()
    }

    pub fn function_mut(&mut self) -> Option<&mut Function> {
        if let ExprKind::Function(function) = &mut self.uncoerced_mut().kind { Some(function) } else { None }
    }

    pub fn as_function(&self) -> Option<&Function> {
        if let ExprKind::Function(function) = &self.uncoerced().kind { Some(function) } else { None }
    }

    pub fn place(&self) -> Option<Place> {
        match &self.kind {
            ExprKind::Name(name, how) => Some(Place { name: *name, path: Vec::new(), how: *how, is_shared: false }),
            ExprKind::Field(tuple, index) => {
                let mut place = tuple.uncoerced().place()?;
                place.path.push(*index);
                place.is_shared |= matches!(tuple.shape, Shape::Named(..));
                Some(place)
            }
            _ => None,
        }
    }

    /// Whether its value stays where it was, so that this is a copy. A [place](Self::place) says so itself.
    pub fn copies_its_value(&self) -> bool {
        match &self.kind {
            ExprKind::Field(whole, _) => matches!(whole.shape, Shape::Named(..)),
            kind => matches!(kind, ExprKind::Deref(_) | ExprKind::ListCall(ListMethod::Get, ..)),
        }
    }

    /// This expression, its callee, the callee of that, and so on.
    pub fn chain(&self) -> impl Iterator<Item = &Expr> {
        std::iter::successors(Some(self.uncoerced()), |expr| match &expr.kind {
            ExprKind::Call(callee, ..) | ExprKind::Instantiate(callee, _) => Some(callee.uncoerced()),
            _ => None,
        })
    }

    /// The part of a Rust expression that its fields and borrows start from.
    pub fn base(&self) -> &Expr {
        match &self.kind {
            ExprKind::Foreign(form, operands) if form.is_projection() => operands[0].base(),
            _ => self,
        }
    }

    pub fn base_mut(&mut self) -> &mut Expr {
        if !self.form().is_some_and(Form::is_projection) {
            return self;
        }
        let ExprKind::Foreign(_, operands) = &mut self.kind else { unreachable!("it has a form") };
        operands[0].base_mut()
    }

    pub fn form(&self) -> Option<&Form> {
        if let ExprKind::Foreign(form, _) = &self.kind { Some(form) } else { None }
    }

    /// Leaves the unit in its place.
    pub fn take(&mut self) -> Expr {
        let unit = Expr { kind: ExprKind::Literal(Literal::Unit), shape: Shape::Unit, span: self.span };
        std::mem::replace(self, unit)
    }

    /// The name that a chain of calls starts with.
    pub fn head(&self) -> Option<BindingId> {
        if let ExprKind::Name(name, _) = self.chain().last()?.kind { Some(name) } else { None }
    }
}

impl Stmt {
    pub fn is_in_group_with(&self, _next: &Stmt) -> bool {
        matches!(self, Stmt::Def { joins_next: true, .. })
    }

    /// The name and the function, if it binds the one directly to the other.
    pub fn named_function(&self) -> Option<(&Local, &Function)> {
        let (Stmt::Val(Pattern::Name(name), value) | Stmt::Def { name, value, .. }) = self else { return None };
        Some((name, value.as_function()?))
    }
}
