//! Expressions: the dispatch, and the cases that are plain Rust.

use super::repr::{Repr, content_has_destructor};
use super::scan::place;
use super::{Code, Emitter, tuple};
use rt_core::span::Span;
use rt_core::syntax::ast::{BinaryOp, Literal, UnaryOp};
use rt_core::typed::{Expr, ExprKind, Shape};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Position {
    /// The expression's value is that of its function.
    Tail,
    Operand,
}

impl<'a> Emitter<'a, '_> {
    pub(super) fn expr(&mut self, expr: &'a Expr, position: Position) -> Code {
        self.depth += 1;
        let value = match &expr.kind {
            ExprKind::Literal(literal) => self.literal(literal),
            ExprKind::Name(name) => self.read(*name, &[], expr),
            ExprKind::Tuple(fields) => self.tuple(fields),
            ExprKind::Field(tuple, index) => self.field(tuple, *index, expr),
            ExprKind::Block(block) => self.block(block, position),
            ExprKind::Unary(operator, operand) => self.unary(*operator, operand, expr.span),
            ExprKind::Binary(operator, span, left, right) => self.binary(*operator, *span, left, right, position),
            ExprKind::If(condition, then, otherwise) => self.branch(condition, then, otherwise, &expr.shape, position),
            ExprKind::While(condition, body) => self.repeat(condition, body),
            ExprKind::Lambda(..) | ExprKind::TypeLambda(..) => self.lambda(expr),
            ExprKind::Call(callee, arguments) => self.call(callee, arguments, expr, position),
            ExprKind::Instantiate(callee, _) => self.call(callee, &[], expr, position),
            ExprKind::NewRef(content) => self.new_ref(content, &expr.shape),
            ExprKind::NewOwner(cell) => self.new_owner(cell),
            ExprKind::Deref(cell) => self.deref(cell, expr),
            ExprKind::Assign(cell, value) => self.assign(cell, value),
            ExprKind::Move(cell) => self.transfer(cell),
            ExprKind::Free(cell) => self.free(cell),
            ExprKind::Take(cell) => self.take(cell, &expr.shape),
            ExprKind::Swap(holder, cell) => self.swap(holder, cell),
            ExprKind::Print(value) => self.print(value),
            ExprKind::Rust(..) => self.rust(expr),
            ExprKind::Coerce(operand) => self.expr(operand, position),
            ExprKind::Unreachable(operands) => self.unreachable(operands),
        };
        self.depth -= 1;
        self.refine(value, &expr.shape)
    }

    pub(super) fn operand(&mut self, expr: &'a Expr) -> Code {
        let value = self.expr(expr, Position::Operand);
        self.placed(value)
    }

    pub(super) fn operand_as(&mut self, expr: &'a Expr, target: &Repr) -> String {
        let value = self.operand(expr);
        self.convert(value, target)
    }

    /// A statement that evaluates `expr` and drops its value.
    pub(super) fn discard(&mut self, expr: &'a Expr) -> String {
        if place(expr).is_some_and(|(name, _)| !self.is_moved(name, expr)) {
            return String::new();
        }
        let value = self.expr(expr, Position::Operand);
        // A cell without a name lasts as long as the snippet, if anyone can tell.
        let Code { text, repr } = if content_has_destructor(&expr.shape) { self.placed(value) } else { value };
        match repr {
            Repr::Unit => format!("{text};"),
            _ if self.is_copy(&repr) => format!("_ = {text};"),
            _ => format!("__rt::drop({text});"),
        }
    }

    fn literal(&mut self, literal: &Literal) -> Code {
        match literal {
            Literal::Unit => Code::new("()", Repr::Unit),
            Literal::Int(i64::MIN) => Code::new("<__rt::i64>::MIN", Repr::Int),
            Literal::Int(number) => Code::new(format!("{number}i64"), Repr::Int),
            Literal::Bool(truth) => Code::new(truth.to_string(), Repr::Bool),
            Literal::Str(text) => Code::new(format!("__rt::text({})", self.template.string(text)), Repr::Str),
        }
    }

    fn tuple(&mut self, fields: &'a [Expr]) -> Code {
        let fields: Vec<Code> = fields.iter().map(|field| self.operand(field)).collect();
        let text = tuple(fields.iter().map(|field| &field.text));
        Code::new(text, Repr::Tuple(fields.into_iter().map(|field| field.repr).collect()))
    }

    fn field(&mut self, tuple: &'a Expr, index: usize, expr: &Expr) -> Code {
        // A value of a bounded type may be boxed, and then has no fields to point at.
        if let Some((name, path)) = place(expr)
            && self.variable(name).repr.has_field(&path)
        {
            return self.read(name, &path, expr);
        }
        let Code { text, repr } = self.operand(tuple);
        // The braces drop the other fields at once.
        Code::new(format!("{{ {}.{index} }}", receiver(&text)), repr.parts()[index].clone())
    }

    fn unary(&mut self, operator: UnaryOp, operand: &'a Expr, span: Span) -> Code {
        match operator {
            UnaryOp::Not => Code::new(format!("(!{})", self.operand_as(operand, &Repr::Bool)), Repr::Bool),
            UnaryOp::Negate => {
                Code::new(format!("@{} __rt::neg({})", span.first.0, self.operand_as(operand, &Repr::Int)), Repr::Int)
            }
        }
    }

    fn binary(&mut self, operator: BinaryOp, span: Span, left: &'a Expr, right: &'a Expr, position: Position) -> Code {
        let function = match operator {
            BinaryOp::And | BinaryOp::Or => return self.short_circuit(operator, left, right, position),
            BinaryOp::Add if left.shape == Shape::Str => return self.concat(left, right),
            BinaryOp::Add => "add",
            BinaryOp::Sub => "sub",
            BinaryOp::Mul => "mul",
            BinaryOp::Div => "div",
            BinaryOp::Rem => "rem",
            _ => return self.compare(operator, left, right),
        };
        let (left, right) = (self.operand_as(left, &Repr::Int), self.operand_as(right, &Repr::Int));
        Code::new(format!("@{} __rt::{function}({left}, {right})", span.first.0), Repr::Int)
    }

    fn short_circuit(&mut self, operator: BinaryOp, left: &'a Expr, right: &'a Expr, position: Position) -> Code {
        let left = self.operand_as(left, &Repr::Bool);
        let right = self.expr(right, position);
        Code::new(format!("({left} {} {})", operator.symbol(), self.convert(right, &Repr::Bool)), Repr::Bool)
    }

    fn concat(&mut self, left: &'a Expr, right: &'a Expr) -> Code {
        let (left, right) = (self.operand_as(left, &Repr::Str), self.borrowed_str(right, true));
        Code::new(format!("__rt::concat({left}, {right})"), Repr::Str)
    }

    fn compare(&mut self, operator: BinaryOp, left: &'a Expr, right: &'a Expr) -> Code {
        let (left, right) = match self.general(&left.shape) {
            Repr::Str => {
                // Any other right operand might move the variable on the left.
                let is_inert = matches!(right.kind, ExprKind::Literal(_) | ExprKind::Name(_));
                (self.borrowed_str(left, is_inert), self.borrowed_str(right, true))
            }
            repr => (self.operand_as(left, &repr), self.operand_as(right, &repr)),
        };
        Code::new(format!("({left} {} {right})", operator.symbol()), Repr::Bool)
    }

    /// A `Str` as a `&str`, without a copy where that is possible.
    fn borrowed_str(&mut self, expr: &'a Expr, may_borrow_variable: bool) -> String {
        let string = match &expr.kind {
            ExprKind::Literal(Literal::Str(text)) => return self.template.string(text),
            ExprKind::Name(name) if may_borrow_variable => self.variable(*name).text,
            _ => self.operand_as(expr, &Repr::Str),
        };
        format!("__rt::String::as_str(&{string})")
    }

    fn branch(&mut self, test: &'a Expr, then: &'a Expr, otherwise: &'a Expr, shape: &Shape, at: Position) -> Code {
        let test = self.operand_as(test, &Repr::Bool);
        let (then, otherwise) = (self.expr(then, at), self.expr(otherwise, at));
        let repr = self.join(&then.repr, &otherwise.repr, shape);
        let (then, otherwise) = (self.convert(then, &repr), self.convert(otherwise, &repr));
        Code::new(format!("if {test} {{ {then} }} else {{ {otherwise} }}"), repr)
    }

    fn repeat(&mut self, condition: &'a Expr, body: &'a Expr) -> Code {
        self.loops += 1;
        let (condition, body) = (self.operand_as(condition, &Repr::Bool), self.discard(body));
        self.loops -= 1;
        Code::new(format!("while {condition} {{ {body} }}"), Repr::Unit)
    }

    fn print(&mut self, value: &'a Expr) -> Code {
        let text = match self.general(&value.shape) {
            Repr::Str => format!("__rt::print({})", self.borrowed_str(value, true)),
            repr @ (Repr::Int | Repr::Bool) => format!("__rt::print(&{})", self.operand_as(value, &repr)),
            _ => format!("__rt::print_unit({})", self.operand_as(value, &Repr::Unit)),
        };
        Code::new(text, Repr::Unit)
    }

    fn unreachable(&mut self, operands: &'a [Expr]) -> Code {
        let operands: String = operands.iter().map(|operand| self.discard(operand)).collect();
        Code::new(format!("{{ {operands} __rt::unreachable::<__rt::Value<'_>>() }}"), Repr::Boxed)
    }
}

/// `text`, so that a `.` may follow it.
pub fn receiver(text: &str) -> String {
    let name = text.strip_prefix('&').unwrap_or(text);
    let is_variable = name.strip_prefix("__v").is_some_and(|id| id.parse::<u32>().is_ok());
    if is_variable { name.to_owned() } else { format!("({text})") }
}
