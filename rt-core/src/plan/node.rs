//! The code of a plan. It has Rust's rules for moves, borrows and drops.

use super::data::{Pattern, Tag};
use super::layout::{Hold, Layout};
use crate::span::Span;
use crate::syntax::ast::{BinaryOp, Literal};
use crate::typed::{Data, Form};
use std::rc::Rc;

/// By its place among the plan's variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Var(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RoutineId(pub usize);

#[derive(Clone, Debug)]
pub enum Node {
    /// A string is a `&str`.
    Literal(Literal),
    Never,
    Var(Var),
    /// Where the value is that this pointer was made for, if that is on the stack.
    Home(Var),
    /// A field of the object whose method this is.
    Own(usize),
    Tuple(Vec<Node>),
    Array(Vec<Node>),
    Record(Rc<Data>, Vec<Node>),
    Variant(Tag, Box<Node>),
    /// Tells rustc a type that nothing else might.
    Typed(Layout, Box<Node>),
    Field(Box<Node>, usize),
    Borrow(Box<Node>),
    Deref(Box<Node>),
    Not(Box<Node>),
    /// Checked, and panics at this place.
    Negate(Span, Box<Node>),
    /// Likewise, if it is arithmetic.
    Binary(BinaryOp, Span, Box<[Node; 2]>),
    Block(Vec<Step>, Box<Node>),
    If(Box<[Node; 3]>),
    /// The temporaries of its subject last through the arms.
    Select(Box<Node>, Vec<Arm>),
    Loop(Box<Loop>),
    Break,
    Continue,
    /// Cancels these guards, and leaves the routine or the Rust closure.
    Return(Box<Node>, Vec<Guard>),
    /// A case of a choice: which, and of how many.
    Case(usize, usize, Box<Node>),
    /// Has an arm for each case of a choice.
    Match(Box<Node>, Vec<(Var, Node)>),
    Runtime(Op, Vec<Node>),
    /// Likewise, and panics or is refused at this place.
    Checked(Op, Span, Vec<Node>),
    Call(RoutineId, Span, Vec<Node>),
    /// Each side is the body of a Rust closure, which rustc reports at its own place.
    Par(Span, Box<[(Span, Node); 2]>),
    /// A loop for tail calls. The nodes are the inputs of the first round.
    Rounds(Vec<Node>, Vec<Round>),
    /// Gives a round its inputs, cancels these guards, and leaves the present round.
    Jump(usize, Vec<Node>, Vec<Guard>),
    Lambda(Box<Lambda>),
    /// The owner of cycles.
    Run,
    /// The `Clone` of one of the plan's Rust types.
    Copier(usize),
    /// The way into and out of one of the plan's uniform cases.
    Tag(usize),
    /// One of the plan's `rust` blocks, in place.
    Rust(usize, Vec<Loan>),
    /// A call of a host, given by its number and its value, that runs the block at this place in its list.
    Hosted(usize, Box<Node>, usize, Vec<Loan>),
    /// Makes a host.
    Host(usize),
    /// Makes one of the plan's natives from the tuple of its captures.
    Native(usize, Box<Node>),
    /// The node is the place of the native.
    CallNative(Member, Box<Node>, Vec<Node>),
    /// A whole Rust expression, which must have this layout. Its temporaries end here.
    FromRust(Layout, Box<Term>),
    Term(Box<Term>),
    /// Evaluates operands ahead of the Rust expression that takes them, and keeps their temporaries.
    Ahead(Vec<(Var, Node)>, Box<Node>),
    Export(Box<Export>),
}

#[derive(Clone, Debug)]
pub enum Step {
    Let(Var, Node),
    /// Takes a tuple apart.
    Unpack(Vec<Var>, Node),
    /// The value is known to fit the pattern.
    Match(Pattern<Var>, Var),
    /// Takes an array apart.
    UnpackArray(Vec<Var>, Node),
    /// Puts a value on the stack or behind a count, as the hold says, and binds the pointer. If it is counted and
    /// `may_cycle`, the run owns it.
    Home {
        pointer: Var,
        hold: Hold,
        value: Node,
        may_cycle: bool,
    },
    /// The node is a pointer to the cell.
    Release(Guard, Node),
    /// The node's value is the unit.
    Do(Node),
    /// These get their values later, and last to the end of this block.
    Declare(Vec<Var>),
    Assign(Var, Node),
    /// Tells rustc that the variable has the inferred types of its layout.
    Identify(Var),
}

#[derive(Clone, Debug)]
pub struct Arm {
    pub pattern: Pattern<Var>,
    pub guard: Option<Node>,
    pub body: Node,
}

#[derive(Clone, Debug)]
pub struct Loop {
    /// With an item, the head is what a `for` runs over. Without, it is a test.
    pub item: Option<Var>,
    pub head: Node,
    pub body: Node,
    /// Whether the checker has followed jumps in it. Rust code must then make none of its own.
    pub has_jumps: bool,
}

/// A part of a Rust expression, which rustc reports at the user's tokens.
#[derive(Clone, Debug)]
pub struct Term {
    /// `None` for a value of the snippet's, which is the only operand. A loan has its variable, and then its cell.
    pub form: Option<Form>,
    pub operands: Vec<Node>,
    /// That of the typed node's shape.
    pub layout: Layout,
    pub span: Span,
}

/// Where a function is among the plan's natives.
#[derive(Clone, Copy, Debug)]
pub struct Member {
    pub native: usize,
    pub part: usize,
    pub round: usize,
}

/// Frees a cell when its block is left. There is none unless the hold is counted, as the stack does the same.
#[derive(Clone, Copy, Debug)]
pub struct Guard {
    pub var: Var,
    pub hold: Hold,
}

#[derive(Clone, Debug)]
pub struct Round {
    pub params: Vec<Var>,
    pub body: Node,
}

#[derive(Clone, Debug)]
pub struct Lambda {
    pub params: Vec<Var>,
    pub body: Node,
    /// Whether the runtime keeps it. Such a one borrows nothing, and gets the run as its last argument.
    pub is_kept: bool,
    /// Whether an elided lifetime in a parameter is one for all calls.
    pub keeps_borrows: bool,
}

/// What a `rust` block gets for one name.
#[derive(Clone, Debug)]
pub enum Loan {
    Data(Node),
    /// A reference to the cell, whose content is lent.
    Cell(Node),
    /// Likewise, as `&T`.
    SharedCell(Node),
    Function(Lambda),
}

/// A Rust closure that the snippet gives away.
#[derive(Clone, Debug)]
pub struct Export {
    /// What it holds, and the variable that has that in a call: itself if `once`, and otherwise a reference to it.
    pub held: (Var, Node),
    pub once: bool,
    pub holds_only_data: bool,
    pub code: Lambda,
}

/// A function of the runtime or of the standard library.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Clone,
    Drop,
    Unreachable,
    Stop,
    Never,
    Print,
    PrintUnit,
    NewRc,
    NewArc,
    NewHandle,
    /// In a plan with threads, the content moves to the handle.
    MoveToHandle,
    /// A value that keeps a closure on its thread.
    Stay,
    /// Puts a cell behind a count, and lets the run own it.
    Own,

    NewString,
    AsStr,
    Concat,
    Append,

    NewCell,
    /// One that two threads may read at once.
    NewShareableCell,
    /// One without a claim, in a plan with threads.
    NewPrivateCell,
    Get,
    Read,
    Set,
    Replace,
    Take,
    Free,

    Address,
    /// `NewRc` and `Own`, for a cell of a type that has a pool.
    NewPooled,
    OwnPooled,
    NewArena,
    NewPool,
    Pools,
    Place,
    /// Likewise, for a cell that may be in a cycle.
    PlaceOwned,
    Adopt,
    FreeArena,
    NewBoxed,
    PeekBoxed,
    OpenBoxed,
    NewList,
    MapList,
    CopyList,
    CopyEach,
    WalkList,
    Length,
    IsEmpty,
    GetAt,
    Push,
    Pop,
    SetAt,
    RemoveAt,
    Clear,
    CopyRust,
    NewForeign,
    CopyForeign,
    OpenForeign,

    NewTop,
    EmptyTop,

    NewFunction,
    LinkedFunction,
    ConsumingFunction,
    CallFunction,
    ConsumeFunction,

    BoxUnit,
    BoxInt,
    BoxBool,
    BoxStr,
    BoxRust,
    BoxTop,
    BoxTuple,
    BoxList,
    BoxFunction,
    BoxTypedFunction,
    BoxTypedCell,
    UnboxInt,
    UnboxBool,
    UnboxStr,
    UnboxRust,
    UnboxTop,
    UnboxTuple,
    UnboxList,
    UnboxFunction,
    UnboxTypedFunction,
    UnboxTypedCell,

    NewAnyCell,
    GetAny,
    CheckAny,
    ReplaceAny,
    TakeAny,
    FreeAny,
    AddressAny,
}

impl Op {
    pub fn of<const N: usize>(self, operands: [Node; N]) -> Node {
        Node::Runtime(self, operands.into())
    }
}

impl Node {
    pub const UNIT: Node = Node::Literal(Literal::Unit);

    pub fn field(self, index: usize) -> Node {
        Node::Field(Box::new(self), index)
    }

    pub fn deref(self) -> Node {
        Node::Deref(Box::new(self))
    }

    pub fn borrowed(self) -> Node {
        Node::Borrow(Box::new(self))
    }

    pub fn typed(self, layout: &Layout) -> Node {
        Node::Typed(layout.clone(), Box::new(self))
    }

    /// This node in a block, if there are any steps.
    pub fn after(self, steps: Vec<Step>) -> Node {
        if steps.is_empty() { self } else { Node::Block(steps, Box::new(self)) }
    }
}
