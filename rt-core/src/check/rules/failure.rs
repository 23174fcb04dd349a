//! Every way in which a rule can fail, as data.

use crate::check::relations::{Clash, Limit, Mismatch, Overlap};
use crate::check::types::{Action, Effect, Event, QType, Type, VarId, VarSet};
use crate::check::written::Malformed;
use crate::span::Span;
use crate::syntax::ast::{Expr, Name, Pattern};
use crate::typed::{Data, Variant};
use std::rc::Rc;

pub enum Failure<'a> {
    Limit(Limit, Span),
    Malformed(&'a Malformed, Span),
    Mismatch {
        why: &'a Mismatch,
        found: &'a QType,
        expected: &'a QType,
        site: &'a Site,
        span: Span,
    },
    Branches {
        found: &'a QType,
        other: &'a QType,
        span: Span,
    },
    Untyped(Span),
    Data(DataFault<'a>, Span),
    NotAValue(&'a Name),
    NoComponent {
        ty: &'a Type,
        index: usize,
        span: Span,
    },
    Case {
        pattern: &'a Pattern,
        ty: &'a Type,
    },
    Uncovered {
        missing: &'a str,
        has_guard: bool,
        span: Span,
    },
    Pattern {
        ty: &'a Type,
        parts: usize,
        span: Span,
    },
    Unprintable {
        operand: &'a Expr,
        ty: &'a Type,
    },

    // Effects and separation.
    /// `loop_mark` is given if the kill is in the previous round of the loop that begins there.
    UseAfterKill {
        used: &'a Event,
        loop_mark: Option<VarId>,
    },
    /// A value with the qualifier `reached` leaves the scope of the dead cell `root`.
    Dangling {
        root: VarId,
        reached: &'a VarSet,
        span: Span,
    },
    /// `arguments` is empty for type arguments.
    Overlap {
        clash: &'a Clash,
        callee: &'a Callee,
        arguments: &'a [&'a Expr],
        span: Span,
    },
    /// One touch by each side of a `par`.
    Race {
        touches: [Touch<'a>; 2],
        overlap: Overlap,
    },
    UndeclaredEffect {
        event: &'a Event,
        var: VarId,
        is_kill: bool,
        declared: &'a Effect,
    },

    // Jumps.
    Misplaced(Misplaced, Span),
    Returns {
        found: &'a QType,
        other: &'a QType,
        span: Span,
    },

    // Functions.
    BadCall {
        callee: &'a Callee,
        ty: &'a Type,
        given: usize,
        of_types: bool,
        span: Span,
    },
    /// An operand of `par` is no function.
    NotASide(&'a Type, Span),
    ParameterCount {
        wanted: usize,
        given: usize,
        span: Span,
    },
    UntypedParam {
        name: &'a Name,
        expected: Option<&'a Type>,
    },
    TypesDependOnShift {
        callee: &'a Callee,
        span: Span,
    },
    MissingResult {
        name: &'a Name,
        is_alone: bool,
    },
    NoFixedPoint {
        name: &'a Name,
        inferred: &'a QType,
    },

    // Cells.
    NotACell {
        operand: &'a Expr,
        ty: &'a Type,
        action: Action,
        span: Span,
    },
    /// An owning cell is read or written directly.
    Owned {
        operand: &'a Expr,
        action: Action,
        span: Span,
    },
    NotOwning(&'a Expr),
    OwnedWithoutMove(&'a Expr),
    FreshInCell {
        ty: &'a Type,
        span: Span,
    },
    /// In `Ref[write .. read]`. If the types fit, the qualifiers are at fault.
    UnreadableWrites {
        write: &'a QType,
        read: &'a QType,
        types_fit: bool,
        span: Span,
    },

    // The boundary with Rust.
    FromRust {
        ty: &'a Type,
        span: Span,
    },
    /// A cell stands where Rust takes a value.
    CellByValue(&'a Name),
    /// `*` or `&` stands before a value of the snippet's, or gives one.
    StraySign {
        sign: char,
        operand: &'a Expr,
        span: Span,
    },
    BadCast {
        ty: &'a Type,
        span: Span,
    },
    NotLendable(&'a Name, &'a Refusal),
    NotExportable(&'a Refusal, Span),
    LentThroughLoop(&'a Name),
    LentThroughMatch(&'a Name),
    LentThroughCall(&'a Name),
    LentTwice(&'a Name),
    /// Each name comes with all that Rust can touch through it.
    LentOverlap {
        this: (&'a Name, &'a VarSet),
        other: (&'a Name, &'a VarSet),
        overlap: Overlap,
    },

    Class(ClassFault<'a>, &'a str, Span),

    // A test's claims.
    ClaimedType {
        inferred: &'a QType,
        claimed: &'a QType,
        span: Span,
    },
    ClaimedEffect {
        inferred: &'a Effect,
        claimed: &'a Effect,
        span: Span,
    },
}

/// A use or a kill by a side of a `par`.
#[derive(Clone, Copy)]
pub struct Touch<'a> {
    pub event: &'a Event,
    pub is_kill: bool,
}

/// A mistake with a struct, an enum, a list or an arena.
pub enum DataFault<'a> {
    NotAStruct(&'a str),
    NotAnArena(&'a Type),
    NoField(&'a Data, &'a str),
    MissingField(&'a Data, usize),
    /// The value is no struct, and its type has no such method.
    NoMember {
        ty: &'a Type,
        owner: &'a Expr,
        name: &'a str,
    },
    PartCount {
        variant: &'a Variant,
        given: usize,
    },
    ArgumentCount {
        method: &'a str,
        wanted: usize,
        given: usize,
    },
    Elements {
        found: &'a Type,
        other: &'a Type,
    },
    /// This method changes a list.
    ListWithoutCell(&'a str),
    ReadOnlyList(&'a str),
    LoopOverCell(&'a Expr),
    /// The pattern of a `val` or a `for` does not take this.
    Refutable(&'a str),
    Immovable(&'a Type),
}

/// What is wrong with a parameter, a field or a method of a class.
pub enum ClassFault<'a> {
    Parameter(&'a Type),
    /// Its type is left to rustc.
    UntypedField,
    UntypedResult,
    /// It has no one Rust type.
    UniformField(&'a Type),
    Method(&'a Refusal),
    /// Its result reaches a cell that this method kills.
    Outlives(Overlap, &'a str),
}

/// A jump that has nowhere to go.
pub enum Misplaced {
    OutsideLoop(&'static str),
    InContinuation(&'static str),
    InConstructor(&'static str),
    /// A `?` in a function whose result is not written as a Rust type.
    Try,
}

/// Where the expected type comes from.
pub enum Site {
    Annotation(Option<Rc<str>>),
    Argument {
        callee: Option<Rc<str>>,
        param: Option<Rc<str>>,
        is_generic: bool,
    },
    Bound(Option<Rc<str>>),
    Result(Rc<str>),
    /// The cell that is assigned to.
    Content(Option<Rc<str>>),
    Owned,
    Condition,
    Index,
    Operand(&'static str),
    LoneBranch,
}

/// Why a value cannot be lent or returned to Rust.
pub enum Refusal {
    Type(Type),
    Parameter(Type),
    /// A lent function returns this, which is not data.
    Result(Type),
    Kills,
    /// One returned value may kill what another reaches.
    KillsSibling(Overlap),
    ReturnsKilled(Overlap),
    /// Beside a `par`, a cell leaves its snippet to become a handle, and the snippet would still reach this one.
    SharedHandle(VarId),
}

/// The function at the head of a chain, as messages name it.
pub type Callee = Option<Rc<str>>;

impl Failure<'_> {
    /// Whether it is about the type of code whose own error has been reported.
    pub fn follows_from_another(&self) -> bool {
        match self {
            Failure::BadCall { ty, .. }
            | Failure::NotACell { ty, .. }
            | Failure::NoComponent { ty, .. }
            | Failure::Pattern { ty, .. }
            | Failure::Case { ty, .. }
            | Failure::Data(DataFault::NotAnArena(ty), _)
            | Failure::Unprintable { ty, .. } => matches!(ty, Type::Error),
            Failure::FromRust { ty, .. } | Failure::BadCast { ty, .. } => ty.has_error(),
            Failure::NoFixedPoint { inferred, .. } => inferred.ty.has_error(),
            Failure::Branches { found, other, .. } | Failure::Returns { found, other, .. } => {
                found.ty.has_error() || other.ty.has_error()
            }
            _ => false,
        }
    }
}
