//! Lowers the body of one `reset`. Each `shift` in it is well placed, and each `reset` in it has been lowered.

use super::expected::{self, Demand, written};
use super::functions::InertFunctions;
use super::search::shifts;
use super::steps::{Capture, Step, assemble};
use crate::limits::TREE_DEPTH;
use crate::span::Span;
use crate::syntax::ast::{
    BinaryOp, Binding, BindingId, Block, Expected, Expr, ExprKind, Foreign, Literal, Name, Pattern, QType, RustForm,
    Stmt, StmtKind, Type,
};

/// `None` if there are so many `shift`s in a row that the tree must not even be built.
pub fn reset(body: Block, bindings: &mut Vec<Binding>, inert: &InertFunctions) -> Option<Expr> {
    let mut lowerer = Lowerer { bindings, inert, steps: Vec::new(), captures: 0, too_deep: false };
    let lowered = lowerer.delimited(body);
    (!lowerer.too_deep).then_some(lowered)
}

struct Lowerer<'a> {
    bindings: &'a mut Vec<Binding>,
    inert: &'a InertFunctions,
    /// What has to happen before the expression that is being lowered.
    steps: Vec<Step>,
    /// How many continuations will enclose that expression.
    captures: usize,
    too_deep: bool,
}

/// Where a value goes. A continuation that receives the value takes both parts for its parameter.
struct Place {
    name: Option<Name>,
    expected: Expected,
}

impl From<Expected> for Place {
    fn from(expected: Expected) -> Place {
        Place { name: None, expected }
    }
}

impl Place {
    /// The written type, if no continuation has taken it.
    fn annotation(self) -> Option<Box<QType>> {
        if let Expected::Written(ty) = self.expected { Some(Box::new(ty)) } else { None }
    }
}

/// How the value of a branch leaves it: by a call of the continuation where branches join, or as the `reset`'s value.
struct Exit {
    join: Option<Name>,
    expected: Expected,
}

struct Branches {
    condition: Expr,
    then: Expr,
    otherwise: Expr,
}

impl Lowerer<'_> {
    fn delimited(&mut self, body: Block) -> Expr {
        let body = Expr { span: body.span, kind: ExprKind::Block(body) };
        self.region(body, &Exit { join: None, expected: Expected::Unknown })
    }

    /// Lowers `expr` with steps of its own, so that a `shift` in it captures only the rest of it, and the exit.
    fn region(&mut self, expr: Expr, exit: &Exit) -> Expr {
        let (outer, captures, span) = (std::mem::take(&mut self.steps), self.captures, expr.span);
        let value = self.last(expr, exit);
        self.captures = captures;
        assemble(std::mem::replace(&mut self.steps, outer), value, span)
    }

    /// At the end of a region, branches need no join of their own.
    fn last(&mut self, expr: Expr, exit: &Exit) -> Expr {
        let (span, shifts) = (expr.span, shifts(&expr));
        let forks = shifts && forks(&expr);
        match expr.kind {
            ExprKind::Block(block) if shifts => {
                let tail = self.open(block);
                self.last(tail, exit)
            }
            ExprKind::If(condition, then, Some(otherwise)) if forks => {
                let condition = self.condition(*condition);
                self.fork(Branches { condition, then: *then, otherwise: *otherwise }, exit, span)
            }
            kind => {
                let value = self.value(Expr { kind, span }, &mut exit.expected.clone().into());
                let Some(join) = &exit.join else { return value };
                Expr { span: value.span, kind: ExprKind::Call(Box::new(mention(join.clone())), vec![value]) }
            }
        }
    }

    /// Adds the steps of `expr`, and returns what is left to evaluate after them, which has no `shift`.
    fn value(&mut self, expr: Expr, place: &mut Place) -> Expr {
        if !shifts(&expr) {
            return expr;
        }
        if forks(&expr) {
            return self.join(expr, place);
        }
        match expr.kind {
            ExprKind::Shift(name, body) => {
                let scope = self.delimited(body);
                self.capture(name, scope, place, expr.span)
            }
            ExprKind::Block(block) => {
                let tail = self.open(block);
                self.value(tail, place)
            }
            ExprKind::Ascribe(value, ty) => self.ascription(*value, *ty, expr.span),
            _ => self.operands(expr),
        }
    }

    /// Adds a block's statements to the steps, and returns its last expression. No name clashes: ids are unique.
    fn open(&mut self, block: Block) -> Expr {
        block.stmts.into_iter().for_each(|stmt| self.stmt(stmt));
        block.tail.map_or(literal(Literal::Unit, block.span), |tail| *tail)
    }

    fn stmt(&mut self, Stmt { kind, span }: Stmt) {
        let kind = match kind {
            StmtKind::Val { pattern, ty, value } => {
                let name = if let Pattern::Name(name) = &pattern { Some(name.clone()) } else { None };
                let mut place = Place { name, expected: ty.map_or(Expected::Unknown, |ty| Expected::Written(*ty)) };
                let value = self.value(value, &mut place);
                if matches!(pattern, Pattern::Name(_)) && place.name.is_none() {
                    return;
                }
                StmtKind::Val { pattern, ty: place.annotation(), value }
            }
            StmtKind::Expr(expr) => match self.unused(expr) {
                Expr { kind: ExprKind::Name(name), .. } if name.text.is_empty() => return,
                expr => StmtKind::Expr(expr),
            },
            declaration => declaration,
        };
        self.steps.push(Step::Stmt(Stmt { kind, span }));
    }

    /// Branches whose value is not used need not agree on its type, so they join at `Unit`.
    fn unused(&mut self, expr: Expr) -> Expr {
        let (span, forks) = (expr.span, forks(&expr));
        match expr.kind {
            ExprKind::If(condition, then, Some(otherwise)) if forks => {
                let kind = ExprKind::If(condition, Box::new(discard(*then)), Some(Box::new(discard(*otherwise))));
                self.join(Expr { kind, span }, &mut written(Type::Unit, span).into())
            }
            kind => self.value(Expr { kind, span }, &mut Expected::Unknown.into()),
        }
    }

    fn ascription(&mut self, value: Expr, ty: QType, span: Span) -> Expr {
        let mut place = Expected::Written(ty).into();
        let value = self.value(value, &mut place);
        match place.annotation() {
            Some(ty) => Expr { kind: ExprKind::Ascribe(Box::new(value), ty), span },
            None => value,
        }
    }

    /// Operands before the last one that shifts are evaluated before it, into `val`s.
    fn operands(&mut self, mut expr: Expr) -> Expr {
        let (mut count, mut last) = (0, 0);
        expr.for_each_child(&mut |operand| {
            last = if shifts(operand) { count } else { last };
            count += 1;
        });
        let demand = Demand::of(&expr);
        let is_ordinary_cell = matches!(&expr.kind, ExprKind::NewRef(_, content) if !is_move(content));
        let call = matches!(expr.kind, ExprKind::Call(..)).then_some(expr.span);
        let has_receiver = match &expr.kind {
            ExprKind::Call(callee, _) => matches!(callee.kind, ExprKind::Rust(_)),
            kind => matches!(kind, ExprKind::Foreign(Foreign::Method(..), _) | ExprKind::Assign(..)),
        };
        let (mut index, mut first) = (0, None);
        expr.for_each_child_mut(&mut |slot| {
            if index <= last {
                let operand = std::mem::replace(slot, literal(Literal::Unit, slot.span));
                let operand = self.value(operand, &mut demand.on(index, first.as_ref()).into());
                *slot = match call {
                    _ if index == 0 && has_receiver && is_rust_place(&operand) => operand,
                    Some(call) if index == 0 && last > 0 => self.callee(operand, call),
                    _ if index < last => self.hoist(operand),
                    // Bare, the end of an opened block would make the cell an owning one.
                    _ if is_ordinary_cell && is_move(&operand) => enclose(operand),
                    _ => operand,
                };
            }
            if let (0, ExprKind::Name(name)) = (index, &slot.kind) {
                first = Some(name.clone());
            }
            index += 1;
        });
        expr
    }

    /// Omitted type arguments are applied before the first argument. Only the checker knows whether there are any.
    fn callee(&mut self, callee: Expr, call: Span) -> Expr {
        if self.inert.contains(&callee) {
            return self.hoist(callee);
        }
        let callee = if is_path(&callee) { callee } else { self.named(callee) };
        let omitted = Expr { kind: ExprKind::Instantiate(Box::new(callee.clone()), Vec::new()), span: call };
        self.steps.push(Step::Stmt(Stmt { kind: StmtKind::Expr(omitted), span: call }));
        callee
    }

    fn hoist(&mut self, value: Expr) -> Expr {
        if is_inert(&value) { value } else { self.named(value) }
    }

    fn named(&mut self, value: Expr) -> Expr {
        let (name, span) = (self.made_up(value.span), value.span);
        let kind = StmtKind::Val { pattern: Pattern::Name(name.clone()), ty: None, value };
        self.steps.push(Step::Stmt(Stmt { kind, span }));
        mention(name)
    }

    /// The rest becomes one continuation, which each branch calls, so that no code is copied.
    fn join(&mut self, expr: Expr, place: &mut Place) -> Expr {
        let span = expr.span;
        let (condition, then, otherwise, ty) = match expr.kind {
            ExprKind::If(condition, then, Some(otherwise)) => (condition, *then, *otherwise, None),
            ExprKind::If(condition, then, None) => {
                (condition, discard(*then), literal(Literal::Unit, span), Some(Type::Unit))
            }
            ExprKind::Binary(BinaryOp::And, operator, left, right) => {
                (left, *right, literal(Literal::Bool(false), operator), Some(Type::Bool))
            }
            ExprKind::Binary(BinaryOp::Or, operator, left, right) => {
                (left, literal(Literal::Bool(true), operator), *right, Some(Type::Bool))
            }
            _ => return expr,
        };
        let mut own_place = ty.map(|ty| Place::from(written(ty, span)));
        let place = own_place.as_mut().unwrap_or(place);
        let branches = Branches { condition: self.condition(*condition), then, otherwise };
        let join = self.made_up(span);
        let exit = Exit { expected: expected::of_branch(&place.expected, &join), join: Some(join.clone()) };
        let scope = self.fork(branches, &exit, span);
        self.capture(join, scope, place, span)
    }

    fn condition(&mut self, condition: Expr) -> Expr {
        let expected = written(Type::Bool, condition.span);
        self.value(condition, &mut expected.into())
    }

    fn fork(&mut self, Branches { condition, then, otherwise }: Branches, exit: &Exit, span: Span) -> Expr {
        let (then, otherwise) = (self.region(then, exit), self.region(otherwise, exit));
        Expr { kind: ExprKind::If(Box::new(condition), Box::new(then), Some(Box::new(otherwise))), span }
    }

    fn capture(&mut self, name: Name, scope: Expr, place: &mut Place, span: Span) -> Expr {
        let param = place.name.take().unwrap_or_else(|| self.made_up(span));
        let expected = std::mem::replace(&mut place.expected, Expected::Unknown);
        self.captures += 1;
        self.too_deep |= self.captures > TREE_DEPTH;
        if !self.too_deep {
            self.steps.push(Step::Capture(Box::new(Capture { name, param: param.clone(), expected, scope, span })));
        }
        mention(param)
    }

    fn made_up(&mut self, span: Span) -> Name {
        let name = Name::made_up(span, Some(BindingId(self.bindings.len() as u32)));
        self.bindings.push(Binding { text: name.text.clone(), span });
        name
    }
}

/// Whether a `shift` is in an operand of `expr` that may not be evaluated.
fn forks(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::If(_, then, otherwise) => shifts(then) || otherwise.as_deref().is_some_and(shifts),
        ExprKind::Binary(BinaryOp::And | BinaryOp::Or, _, _, right) => shifts(right),
        _ => false,
    }
}

/// Whether it makes no difference when, or how often, `expr` is evaluated. A lambda that stays where it is keeps the
/// types that its place gives to its parameters.
fn is_inert(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Literal(_) | ExprKind::Name(_) | ExprKind::Lambda(..) | ExprKind::TypeLambda(..) => true,
        ExprKind::Field(tuple, _) => is_inert(tuple),
        ExprKind::Tuple(parts) => parts.iter().all(is_inert),
        ExprKind::Foreign(Foreign::Borrow { .. }, operands) => operands.iter().all(is_rust_place),
        ExprKind::Foreign(_, operands) => operands.is_empty(),
        _ => false,
    }
}

/// Rust works on such a value where it is, once the arguments have been evaluated.
fn is_rust_place(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Foreign(Foreign::Field(_) | Foreign::Deref, operands) => operands.iter().all(is_rust_place),
        ExprKind::Rust(block) => block.form == RustForm::Splice,
        _ => is_inert(expr),
    }
}

fn is_path(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Field(tuple, _) => is_path(tuple),
        kind => matches!(kind, ExprKind::Name(_)),
    }
}

fn is_move(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Move(_))
}

/// `{ expr }`
fn enclose(expr: Expr) -> Expr {
    let span = expr.span;
    Expr { kind: ExprKind::Block(Block { stmts: Vec::new(), tail: Some(Box::new(expr)), span }), span }
}

/// `{ expr; }`
fn discard(expr: Expr) -> Expr {
    let span = expr.span;
    let block = Block { stmts: vec![Stmt { kind: StmtKind::Expr(expr), span }], tail: None, span };
    Expr { kind: ExprKind::Block(block), span }
}

fn mention(name: Name) -> Expr {
    Expr { span: name.span, kind: ExprKind::Name(name) }
}

fn literal(literal: Literal, span: Span) -> Expr {
    Expr { kind: ExprKind::Literal(literal), span }
}
