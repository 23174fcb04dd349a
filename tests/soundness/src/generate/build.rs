//! Syntax nodes, each with a span of its own.

use super::Generator;
use rt_core::span::{Span, TokenId};
use rt_core::syntax::ast::{BinaryOp, Block, Expr, ExprKind, Literal, Name, Pattern, Stmt, StmtKind};
use std::rc::Rc;

impl Generator {
    pub(super) fn span(&mut self) -> Span {
        self.tokens += 1;
        Span { first: TokenId(self.tokens), last: TokenId(self.tokens) }
    }

    pub(super) fn name(&mut self, text: &Rc<str>) -> Name {
        Name { text: text.clone(), span: self.span(), context: 0, binding: None }
    }

    pub(super) fn new_text(&mut self, initial: char) -> Rc<str> {
        self.names += 1;
        format!("{initial}{}", self.names).into()
    }

    pub(super) fn node(&mut self, kind: ExprKind) -> Expr {
        Expr { kind, span: self.span() }
    }

    pub(super) fn variable(&mut self, text: &Rc<str>) -> Expr {
        let name = self.name(text);
        self.node(ExprKind::Name(name))
    }

    pub(super) fn int(&mut self, number: i64) -> Expr {
        self.node(ExprKind::Literal(Literal::Int(number)))
    }

    pub(super) fn binary(&mut self, op: BinaryOp, left: Expr, right: Expr) -> Expr {
        let span = self.span();
        self.node(ExprKind::Binary(op, span, Box::new(left), Box::new(right)))
    }

    /// `left op number`
    pub(super) fn with_int(&mut self, left: Expr, op: BinaryOp, number: i64) -> Expr {
        let right = self.int(number);
        self.binary(op, left, right)
    }

    pub(super) fn builtin(&mut self, name: &str, args: Vec<Expr>) -> Expr {
        let callee = self.variable(&name.into());
        self.node(ExprKind::Call(Box::new(callee), args))
    }

    pub(super) fn read(&mut self, cell: &Rc<str>) -> Expr {
        let cell = self.variable(cell);
        self.node(ExprKind::Deref(Box::new(cell)))
    }

    pub(super) fn write(&mut self, cell: &Rc<str>, value: Expr) -> Expr {
        let cell = self.variable(cell);
        self.node(ExprKind::Assign(Box::new(cell), Box::new(value)))
    }

    pub(super) fn if_else(&mut self, condition: Expr, then: Expr, otherwise: Expr) -> Expr {
        self.node(ExprKind::If(Box::new(condition), Box::new(then), Some(Box::new(otherwise))))
    }

    pub(super) fn only_if(&mut self, condition: Expr, then: Expr) -> Expr {
        self.node(ExprKind::If(Box::new(condition), Box::new(then), None))
    }

    pub(super) fn stmt(&mut self, kind: StmtKind) -> Stmt {
        Stmt { kind, span: self.span() }
    }

    pub(super) fn plain_val(&mut self, text: &Rc<str>, value: Expr) -> Stmt {
        let pattern = Pattern::Name(self.name(text));
        self.stmt(StmtKind::Val { pattern, ty: None, value })
    }

    pub(super) fn block_of(&mut self, stmts: Vec<Stmt>, tail: Option<Expr>) -> Block {
        Block { stmts, tail: tail.map(Box::new), span: self.span() }
    }

    /// Without braces where they would hold only an expression.
    pub(super) fn braces(&mut self, block: Block) -> Expr {
        match block {
            Block { stmts, tail: Some(tail), .. } if stmts.is_empty() => *tail,
            _ => self.node(ExprKind::Block(block)),
        }
    }
}
