//! Expressions.

use super::lists::is_read;
use super::lowering::Lowering;
use super::value::Value;
use crate::plan::{Layout, Node, Op, Var};
use crate::span::Span;
use crate::syntax::ast::{BinaryOp, Literal, UnaryOp};
use crate::typed::{Expr, ExprKind, Form, Shape};

impl<'a> Lowering<'a> {
    pub(super) fn expr(&mut self, expr: &'a Expr) -> Value {
        let outer = std::mem::replace(&mut self.at, expr.span);
        self.depth += 1;
        let value = self.operation(expr);
        (self.depth, self.at) = (self.depth - 1, outer);
        self.refine(value, &expr.shape)
    }

    fn operation(&mut self, expr: &'a Expr) -> Value {
        if let Some(place) = expr.place() {
            return self.mention(&place);
        }
        match &expr.kind {
            ExprKind::Name(..) => unreachable!("a name is a place"),
            ExprKind::Literal(literal) => literal_value(literal),
            ExprKind::Parameter(index) => Value::new(Node::Var(Var(*index)), self.general(&expr.shape)),
            ExprKind::Tuple(fields) => Value::tuple(fields.iter().map(|field| self.expr(field))),
            ExprKind::Field(tuple, index) => self.field(tuple, *index),
            ExprKind::Block(block) => self.block(block),
            ExprKind::Unary(operator, operand) => self.unary(*operator, expr.span, operand),
            ExprKind::Binary(operator, at, left, right) => self.binary(*operator, *at, left, right, &expr.shape),
            ExprKind::If(test, then, otherwise) => self.branches(test, [then, otherwise], &expr.shape),
            ExprKind::Match(whole) => self.select(whole, &expr.shape),
            ExprKind::While(test, body) => self.while_loop(test, body),
            ExprKind::For(item, source, body) => self.for_loop(item, source, body),
            ExprKind::Foreign(Form::Argument, term) => self.rust_expression(&term[0], &expr.shape),
            ExprKind::Range(..) | ExprKind::Foreign(..) => unreachable!("it is a part of a Rust expression"),
            ExprKind::Break => self.jump(Node::Break),
            ExprKind::Continue => self.jump(Node::Continue),
            ExprKind::Return(value, spared) => self.return_value(value, spared),
            ExprKind::Function(function) => self.function(function),
            ExprKind::Call(..) | ExprKind::Instantiate(..) => self.call(expr),
            ExprKind::TailCall(call, spared) => self.tail_call(call, spared),
            ExprKind::NewRef(content) => self.new_ref(content),
            ExprKind::NewOwner(cell) => self.new_owner(cell, &expr.shape),
            ExprKind::Deref(cell) => self.deref(cell, &expr.shape),
            ExprKind::Assign(cell, content) => self.assign(cell, content),
            ExprKind::Move(cell) => self.move_cell(cell),
            ExprKind::Free(arena) if arena.shape == Shape::Arena => self.free_arena(arena),
            ExprKind::Free(cell) => self.free(cell),
            ExprKind::Take(cell) => self.take(cell),
            ExprKind::Swap(owner, cell) => self.swap(owner, cell),
            ExprKind::Print(operand) => self.print(operand),
            ExprKind::Par(par) => self.par(par),
            ExprKind::Rust(_, lent, shared) => self.rust(expr, lent, shared),
            ExprKind::FromRust(term) => self.rust_expression(term, &expr.shape),
            ExprKind::Coerce(operand) => self.coerce(operand, &expr.shape),
            ExprKind::Variant(..) | ExprKind::List(_) => self.construct(expr, &expr.shape),
            ExprKind::ListCall(method, at, operands) => self.list_call(*method, *at, operands),
            ExprKind::NewArena => self.new_arena(),
            ExprKind::InArena(cell, arena) => self.in_arena(cell, arena),
            ExprKind::Same(one, other) => self.same_cell(one, other, expr.span),
            ExprKind::Unreachable(operands) => {
                let steps = operands.iter().filter_map(|operand| self.discard(operand)).collect();
                Value::new(Node::Never.after(steps), Layout::Never)
            }
        }
    }

    /// The other fields are dropped at once.
    fn field(&mut self, whole: &'a Expr, index: usize) -> Value {
        let mut steps = Vec::new();
        // Nobody can tell whether the other fields of a cell's content are copied, unless that clones a Rust value.
        let whole = if is_read(whole) && !whole.shape.has_part(&|part| matches!(part, Shape::Rust(_) | Shape::Var(_))) {
            self.looked_at(whole, &mut steps)
        } else {
            let value = self.expr(whole);
            self.temporary(value, &mut steps)
        };
        let field = self.part_of(&whole, index);
        if field.is_owned { field.moved() } else { self.copy(&field) }.after(steps)
    }

    fn unary(&mut self, operator: UnaryOp, at: Span, operand: &'a Expr) -> Value {
        let operand = Box::new(self.expr(operand).node);
        match operator {
            UnaryOp::Negate => Value::new(Node::Negate(at, operand), Layout::Int),
            UnaryOp::Not => Value::new(Node::Not(operand), Layout::Bool),
        }
    }

    fn binary(&mut self, operator: BinaryOp, at: Span, left: &'a Expr, right: &'a Expr, result: &Shape) -> Value {
        match (&left.shape, operator) {
            (Shape::Str, BinaryOp::Add) => self.concat(left, right),
            (Shape::Str, _) => self.compare_texts(operator, at, left, right),
            _ => {
                let operands = [self.expr(left).node, self.expr(right).node];
                Value::new(Node::Binary(operator, at, Box::new(operands)), self.general(result))
            }
        }
    }

    fn print(&mut self, operand: &'a Expr) -> Value {
        let mut steps = Vec::new();
        let node = match operand.shape {
            Shape::Str => Op::Print.of([self.borrowed_text(operand, &mut steps)]),
            Shape::Unit => Op::PrintUnit.of([self.expr(operand).node]),
            Shape::Nothing => self.expr(operand).dropped(),
            _ => Op::Print.of([self.expr(operand).node.borrowed()]),
        };
        Value::unit(node.after(steps))
    }
}

fn literal_value(literal: &Literal) -> Value {
    let node = Node::Literal(literal.clone());
    match literal {
        Literal::Unit => Value::unit(node),
        Literal::Int(_) => Value::new(node, Layout::Int),
        Literal::Bool(_) => Value::new(node, Layout::Bool),
        Literal::Str(_) => Value::new(Op::NewString.of([node]), Layout::Str),
    }
}
