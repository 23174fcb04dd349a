//! The syntax tree. It holds no compiler token: Rust fragments are numbers into the source map.

mod data;

pub use data::{Alternative, Constructor, Data, ListMethod, Prelude, Variant};

use crate::span::Span;
use std::rc::Rc;

/// A snippet, with its imports spliced in.
#[derive(Clone, Debug)]
pub struct Program {
    pub body: Block,
    /// Indexed by [`BindingId`]. Name resolution fills it.
    pub bindings: Vec<Binding>,
    /// What a test claims about the final expression. It sees the names that expression sees.
    pub claim: Option<Claim>,
    pub class: Option<Class>,
}

/// What makes a program the body of a class.
#[derive(Clone, Debug)]
pub struct Class {
    pub params: Vec<Param>,
    /// The statements that are `pub def`s.
    pub methods: Vec<Span>,
}

#[derive(Clone, Debug)]
pub enum Claim {
    Type(QType),
    Effect(Effects),
}

/// One declaration of a name: a value, a parameter (in a type too), a type, a qualifier variable or a self name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BindingId(pub u32);

#[derive(Clone, Debug)]
pub struct Binding {
    /// Empty for a name that the compiler made up.
    pub text: Rc<str>,
    pub span: Span,
}

/// A name, where it is declared or where it is used.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: Rc<str>,
    pub span: Span,
    /// The macro expansion that the token came from. Names spelt alike in different contexts are different.
    pub context: u32,
    /// `None` before resolution, and afterwards only where an error has been reported.
    pub binding: Option<BindingId>,
}

impl Name {
    /// A name with no text, which no message mentions.
    pub fn made_up(span: Span, binding: Option<BindingId>) -> Name {
        Name { text: Rc::default(), span, context: 0, binding }
    }
}

#[derive(Clone, Debug)]
pub struct Block {
    pub stmts: Vec<Stmt>,
    pub tail: Option<Box<Expr>>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

impl Stmt {
    pub fn def(&self) -> Option<&Def> {
        if let StmtKind::Def(def) = &self.kind { Some(def) } else { None }
    }

    pub fn def_mut(&mut self) -> Option<&mut Def> {
        if let StmtKind::Def(def) = &mut self.kind { Some(def) } else { None }
    }

    pub fn data(&self) -> Option<&Rc<Data>> {
        if let StmtKind::Data(data) = &self.kind { Some(data) } else { None }
    }

    /// Whether this and the `next` statement are in one unbroken run of `def`s, or of structs and enums.
    pub fn is_in_run_with(&self, next: &Stmt) -> bool {
        self.def().is_some() && next.def().is_some() || self.data().is_some() && next.data().is_some()
    }
}

#[derive(Clone, Debug)]
pub enum StmtKind {
    Val { pattern: Pattern, ty: Option<Box<QType>>, value: Expr },
    Def(Box<Def>),
    Alias(Rc<Alias>),
    Data(Rc<Data>),
    Expr(Expr),
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Name(Name),
    Wildcard(Span),
    Tuple(Vec<Pattern>, Span),
    /// It is a [`ExprKind::Literal`] or a [`Foreign::Literal`].
    Literal(Box<Expr>),
    Data(Constructor, Vec<Pattern>, Span),
}

impl Pattern {
    pub fn span(&self) -> Span {
        match self {
            Pattern::Name(Name { span, .. }) | Pattern::Wildcard(span) => *span,
            Pattern::Tuple(_, span) | Pattern::Data(_, _, span) => *span,
            Pattern::Literal(literal) => literal.span,
        }
    }

    pub fn parts(&self) -> &[Pattern] {
        if let Pattern::Tuple(parts, _) | Pattern::Data(_, parts, _) = self { parts } else { &[] }
    }

    pub fn has_variant(&self) -> bool {
        matches!(self, Pattern::Data(Constructor::Builtin(..), ..)) || self.parts().iter().any(Pattern::has_variant)
    }

    /// Whether it has only names, `_` and tuples.
    pub fn is_simple(&self) -> bool {
        !matches!(self, Pattern::Literal(_) | Pattern::Data(..)) && self.parts().iter().all(Pattern::is_simple)
    }
}

#[derive(Clone, Debug)]
pub struct Arm {
    pub pattern: Pattern,
    pub guard: Option<Expr>,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub struct Def {
    pub name: Name,
    /// Empty if the function is not generic.
    pub type_params: Vec<TypeParam>,
    /// One list or more.
    pub param_lists: Vec<Vec<Param>>,
    pub result: Option<QType>,
    pub effects: Option<Effects>,
    pub body: Expr,
    /// Whether the body mentions `name`. Name resolution sets it.
    pub recursive: bool,
    /// The `def`s of its unbroken run that it mentions, each by how many statements further on it stands. Name
    /// resolution sets it, if any of the run mentions a later one.
    pub siblings: Vec<isize>,
}

#[derive(Clone, Debug)]
pub struct Alias {
    pub name: Name,
    pub params: Vec<TypeParam>,
    pub ty: QType,
}

/// A parameter sees the parameters before it. `_` is a name that nothing can mention.
#[derive(Clone, Debug)]
pub struct Param {
    pub name: Name,
    pub ty: Option<QType>,
}

/// `T`, `T^t` or `T^fresh`, and perhaps `<: bound`. The bound sees only the parameters before this one.
#[derive(Clone, Debug)]
pub struct TypeParam {
    pub name: Name,
    pub qualifier: Option<Name>,
    pub fresh: bool,
    pub bound: Option<QType>,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Literal(Literal),
    Name(Name),
    Tuple(Vec<Expr>),
    Field(Box<Expr>, usize),
    Block(Block),
    Ascribe(Box<Expr>, Box<QType>),
    Unary(UnaryOp, Box<Expr>),
    /// The span is the operator's.
    Binary(BinaryOp, Span, Box<Expr>, Box<Expr>),
    If(Box<Expr>, Box<Expr>, Option<Box<Expr>>),
    Match(Box<Expr>, Vec<Arm>),
    While(Box<Expr>, Box<Expr>),
    For(Box<For>),
    Break,
    Continue,
    Return(Option<Box<Expr>>),
    Lambda(Vec<Param>, Box<Expr>),
    TypeLambda(Vec<TypeParam>, Box<Expr>),
    /// Also `f { x => body }`, whose argument is a lambda.
    Call(Box<Expr>, Vec<Expr>),
    /// Without arguments only as a statement from the CPS transform, with the span of a call that a `shift` interrupts.
    /// If that call's callee is generic, it is applied to types here.
    Instantiate(Box<Expr>, Vec<QType>),
    /// Without written content, `new Ref(move r)` makes an owning cell.
    NewRef(Option<Box<Content>>, Box<Expr>),
    NewArena,
    /// `cell in arena`, of a [`ExprKind::NewRef`] and a name.
    InArena(Box<Expr>, Box<Expr>),
    /// The parts are in the order in which they are written.
    Construct(Constructor, Vec<Expr>),
    Deref(Box<Expr>),
    Assign(Box<Expr>, Box<Expr>),
    Move(Box<Expr>),
    /// Name resolution makes this from a call of an unshadowed built-in, and has checked the number of arguments.
    Builtin(Builtin, Vec<Expr>),
    Reset(Block),
    Shift(Name, Block),
    /// Only in the output of the CPS transform, which has no `Reset` and no `Shift`.
    Continuation(Box<Continuation>),
    Rust(RustBlock),
    Foreign(Foreign, Vec<Expr>),
    /// Stands for code whose error has been reported.
    Error,
}

/// `for (pattern in source) body`, or with `source .. end`.
#[derive(Clone, Debug)]
pub struct For {
    pub pattern: Pattern,
    pub source: Expr,
    pub end: Option<Expr>,
    pub body: Expr,
}

/// A form that only Rust can give a meaning. Its first operand, if it has any, is the value that it works on.
#[derive(Clone, Debug)]
pub enum Foreign {
    /// `1.5`, `'a'` or `7u8`, with its type if its text shows one.
    Literal(RustId, Option<RustType>),
    /// `u8::MAX`. For a constructor such as `Vec::<u8>::new`, also the type that it probably makes.
    Path(RustId, Option<RustType>),
    /// `Some`, `Ok` or `Err` as a function, where that is not declared.
    Variant(Name),
    /// It may turn out to be a struct's.
    Field(Name),
    /// The name, and any turbofish. It may turn out to be a list's, or a function in a struct.
    Method(Name, Option<RustId>),
    /// `&e` or `&mut e`
    Borrow {
        is_mutable: bool,
    },
    /// `*e`
    Deref,
    Cast(Box<QType>),
    /// `e?`
    Try,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Literal {
    Unit,
    Int(i64),
    Bool(bool),
    Str(Rc<str>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Negate,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    Or,
    And,
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
    Add,
    Sub,
    Mul,
    Div,
    Rem,
}

impl BinaryOp {
    /// Higher binds more tightly. All operators associate to the left.
    pub fn precedence(self) -> u8 {
        match self {
            BinaryOp::Or => 1,
            BinaryOp::And => 2,
            BinaryOp::Eq | BinaryOp::Ne | BinaryOp::Lt | BinaryOp::Le | BinaryOp::Gt | BinaryOp::Ge => 3,
            BinaryOp::Add | BinaryOp::Sub => 4,
            BinaryOp::Mul | BinaryOp::Div | BinaryOp::Rem => 5,
        }
    }

    pub fn symbol(self) -> &'static str {
        match self {
            BinaryOp::Or => "||",
            BinaryOp::And => "&&",
            BinaryOp::Eq => "==",
            BinaryOp::Ne => "!=",
            BinaryOp::Lt => "<",
            BinaryOp::Le => "<=",
            BinaryOp::Gt => ">",
            BinaryOp::Ge => ">=",
            BinaryOp::Add => "+",
            BinaryOp::Sub => "-",
            BinaryOp::Mul => "*",
            BinaryOp::Div => "/",
            BinaryOp::Rem => "%",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    Free,
    Take,
    Swap,
    Print,
    Par,
}

impl Builtin {
    pub fn name(self) -> &'static str {
        match self {
            Builtin::Free => "free",
            Builtin::Take => "take",
            Builtin::Swap => "swap",
            Builtin::Print => "print",
            Builtin::Par => "par",
        }
    }

    pub fn from_name(name: &str) -> Option<Builtin> {
        [Builtin::Free, Builtin::Take, Builtin::Swap, Builtin::Print, Builtin::Par]
            .into_iter()
            .find(|builtin| builtin.name() == name)
    }
}

/// `{ val name = (param: ty) => rest; scope }`, except that the parameter's type need not be written.
#[derive(Clone, Debug)]
pub struct Continuation {
    /// The `k` of a `shift`, or a made-up name where branches join.
    pub name: Name,
    pub param: Name,
    pub expected: Expected,
    pub rest: Expr,
    pub scope: Expr,
}

/// What the place of a `shift` expected, before the transform moved it.
#[derive(Clone, Debug)]
pub enum Expected {
    /// The first argument that the continuation is called with decides.
    Unknown,
    Written(QType),
    /// This parameter of the named function.
    ParameterOf(Name, usize),
    /// What may be written to the named cell.
    ContentOf(Name),
}

/// `rust(lent) { ... }`, `#name` or `#(expr)`.
#[derive(Clone, Debug)]
pub struct RustBlock {
    pub code: RustId,
    pub lent: Vec<Name>,
    /// The places among those of the names that have a `&`.
    pub shared: Vec<usize>,
    pub form: RustForm,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RustForm {
    /// `#name` or `#(expr)`.
    Splice,
    /// A block that is empty or ends in `;`.
    Statements,
    /// Any other block.
    Value,
}

/// Rust code or a Rust type, kept as tokens in the source map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RustId(pub u32);

/// Two Rust types are the same if their text is.
#[derive(Clone, Debug)]
pub struct RustType {
    pub source: TypeSource,
    /// Spaced in one way, however it was written: `Vec<(u8, String)>`.
    pub text: Rc<str>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeSource {
    Written(RustId),
    /// `usize` and its like, which the text names.
    Primitive,
    /// Left to rustc. The checker numbers these.
    Inferred(u32),
}

impl PartialEq for RustType {
    fn eq(&self, other: &RustType) -> bool {
        self.text == other.text && self.number() == other.number()
    }
}

impl Eq for RustType {}

#[derive(Clone, Debug)]
pub struct QType {
    pub ty: Type,
    pub qual: Option<Qual>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Type {
    Unit,
    Int,
    Bool,
    Str,
    Top,
    Nothing,
    Arena,
    Prelude(Prelude, Vec<QType>),
    /// A type parameter, or an alias, a struct or an enum with its arguments.
    Named(Name, Vec<QType>),
    /// `Ref[content]`, or `name Ref[content]` to name the cell from deeper inside.
    Ref(Option<Name>, Box<Content>),
    Rust(RustType),
    /// `(A, B)`, or `name(A^name, B^name)` to name what the components share. Two components or more.
    Tuple(Option<Name>, Vec<QType>),
    Function(Box<FunctionType>),
}

#[derive(Clone, Debug)]
pub enum Content {
    Invariant(QType),
    Split { write: QType, read: QType },
    Own(QType),
}

#[derive(Clone, Debug)]
pub struct FunctionType {
    pub self_name: Option<Name>,
    pub inputs: Inputs,
    pub result: QType,
    pub effects: Option<Effects>,
}

#[derive(Clone, Debug)]
pub enum Inputs {
    Values(Vec<(Option<Name>, QType)>),
    Types(Vec<TypeParam>),
}

#[derive(Clone, Debug)]
pub struct Qual {
    pub items: Vec<QualItem>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum QualItem {
    /// A name, or a part of a named tuple or struct: `pair.0`, `conn.socket`.
    Path(Name, Vec<Selector>),
    SelfRef(Span),
    Fresh(Span),
    Any(Span),
}

#[derive(Clone, Debug)]
pub enum Selector {
    Index(usize),
    Field(Rc<str>),
}

/// `@pure` has empty `uses` and `kills`.
#[derive(Clone, Debug)]
pub struct Effects {
    pub uses: Option<Vec<QualItem>>,
    pub reads: Option<Vec<QualItem>>,
    pub kills: Option<Vec<QualItem>>,
    pub span: Span,
}
