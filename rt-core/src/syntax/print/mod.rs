//! From a tree back to source text.

mod types;

use super::ast::{
    BinaryOp, Block, Continuation, Def, Expected, Expr, ExprKind, Literal, Name, Param, Pattern, Program, RustBlock,
    RustForm, Stmt, StmtKind, UnaryOp,
};
use super::lex::Kind;

/// Source text that parses back to `program`, with one line for each top-level statement.
/// The tree holds no Rust code, so `..` stands for it.
pub fn print(program: &Program) -> String {
    let mut printer = Printer { out: String::new() };
    printer.body(&program.body, "\n");
    printer.out
}

// How tightly an expression binds, around the precedences of the binary operators.
const LOOSEST: u8 = 0;
const OPERAND: u8 = 1;
const PREFIX: u8 = 6;
const POSTFIX: u8 = 7;

fn tightness(expr: &Expr) -> u8 {
    use ExprKind::{Assign, Binary, Deref, If, Lambda, Move, TypeLambda, Unary, While};
    match &expr.kind {
        Lambda(..) | TypeLambda(..) | If(..) | While(..) | Assign(..) => LOOSEST,
        Binary(op, ..) => op.precedence(),
        Unary(..) | Deref(_) | Move(_) | ExprKind::Literal(Literal::Int(..0)) => PREFIX,
        _ => POSTFIX,
    }
}

/// Whether a call or a subtraction may come right after a `}` that is outside all other brackets.
fn goes_on_after_brace(expr: &Expr) -> bool {
    use ExprKind::*;
    match &expr.kind {
        Call(left, _) | Binary(BinaryOp::Sub, _, left, _) if ends_in_brace(left) => true,
        Binary(_, _, left, right) | Assign(left, right) | If(_, left, Some(right)) => {
            goes_on_after_brace(left) || goes_on_after_brace(right)
        }
        Call(inner, _)
        | Field(inner, _)
        | Instantiate(inner, _)
        | Unary(_, inner)
        | Deref(inner)
        | Move(inner)
        | Lambda(_, inner)
        | TypeLambda(_, inner)
        | If(_, inner, None)
        | While(_, inner) => goes_on_after_brace(inner),
        _ => false,
    }
}

fn ends_in_brace(expr: &Expr) -> bool {
    use ExprKind::*;
    match &expr.kind {
        Binary(_, _, _, last) | Unary(_, last) | Deref(last) | Move(last) => ends_in_brace(last),
        other => matches!(other, Block(_) | Reset(_) | Shift(..) | Continuation(_) | Rust(_)),
    }
}

struct Printer {
    out: String,
}

impl Printer {
    fn text(&mut self, text: &str) -> &mut Self {
        self.out.push_str(text);
        self
    }

    fn list<T>(&mut self, [open, close]: [&str; 2], items: &[T], item: fn(&mut Self, &T)) -> &mut Self {
        self.text(open);
        for (index, each) in items.iter().enumerate() {
            item(self.text(if index == 0 { "" } else { ", " }), each);
        }
        self.text(close)
    }

    fn name(&mut self, name: &Name) {
        match (&*name.text, name.binding) {
            ("", Some(binding)) => self.text(&format!("_{}", binding.0)),
            ("", None) => self.text("_"),
            (text, _) if Kind::of_word(text) != Kind::Name || matches!(text, "fresh" | "any" | "own" | "mut") => {
                self.text("r#").text(text)
            }
            (text, _) => self.text(text),
        };
    }

    fn body(&mut self, block: &Block, separator: &str) {
        for stmt in &block.stmts {
            self.stmt(stmt);
            self.text(";").text(separator);
        }
        if let Some(tail) = &block.tail {
            self.statement_expr(tail, matches!(tail.kind, ExprKind::If(..) | ExprKind::While(..)));
            self.text(separator);
        }
    }

    fn block(&mut self, block: &Block) {
        self.text("{ ").body(block, " ");
        self.text("}");
    }

    fn stmt(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Val { pattern, ty, value } => {
                self.text("val ").pattern(pattern);
                self.annotation(ty.as_deref());
                self.text(" = ").expr(value);
            }
            StmtKind::Def(def) => self.def(def),
            StmtKind::Alias(alias) => {
                self.text("type ").name(&alias.name);
                self.type_params(&alias.params);
                self.text(" = ").qtype(&alias.ty);
            }
            StmtKind::Expr(expr) => {
                self.statement_expr(expr, matches!(expr.kind, ExprKind::If(..) | ExprKind::While(..)))
            }
        }
    }

    /// Where a `}` may end the statement, one in the middle of it needs parentheses around the whole.
    fn statement_expr(&mut self, expr: &Expr, ends_at_brace: bool) {
        self.operand(expr, if ends_at_brace && goes_on_after_brace(expr) { u8::MAX } else { LOOSEST });
    }

    fn pattern(&mut self, pattern: &Pattern) {
        match pattern {
            Pattern::Name(name) => self.name(name),
            Pattern::Wildcard(_) => _ = self.text("_"),
            Pattern::Tuple(parts, _) => _ = self.list(["(", ")"], parts, Self::pattern),
        }
    }

    fn def(&mut self, def: &Def) {
        self.text("def ").name(&def.name);
        self.type_params(&def.type_params);
        for params in &def.param_lists {
            self.list(["(", ")"], params, Self::param);
        }
        if let Some(result) = &def.result {
            self.text(": ").result(result, def.effects.is_some());
        }
        self.effects(def.effects.as_ref());
        self.text(" = ").statement_expr(&def.body, true);
    }

    fn param(&mut self, param: &Param) {
        self.name(&param.name);
        self.annotation(param.ty.as_ref());
    }

    fn operand(&mut self, expr: &Expr, at_least: u8) -> &mut Self {
        let [open, close] = if tightness(expr) < at_least { ["(", ")"] } else { ["", ""] };
        self.text(open).expr(expr);
        self.text(close)
    }

    fn expr(&mut self, expr: &Expr) {
        const PARENS: [&str; 2] = ["(", ")"];
        match &expr.kind {
            ExprKind::Literal(literal) => self.literal(literal),
            ExprKind::Name(name) => self.name(name),
            ExprKind::Tuple(parts) => _ = self.list(PARENS, parts, Self::expr),
            ExprKind::Field(tuple, index) => _ = self.operand_or_number(tuple, POSTFIX).text(&format!(".{index}")),
            ExprKind::Block(block) => self.block(block),
            ExprKind::Ascribe(value, ty) => {
                self.text("(").operand(value, OPERAND).annotation(Some(ty));
                self.text(")");
            }
            ExprKind::Unary(UnaryOp::Negate, operand) => _ = self.text("-").operand_or_number(operand, PREFIX),
            ExprKind::Unary(UnaryOp::Not, operand) => _ = self.text("not ").operand(operand, PREFIX),
            ExprKind::Deref(cell) => _ = self.text("!").operand(cell, PREFIX),
            ExprKind::Move(cell) => _ = self.text("move ").operand(cell, PREFIX),
            ExprKind::Binary(op, _, left, right) => {
                self.operand(left, op.precedence()).text(" ").text(op.symbol()).text(" ");
                self.operand(right, op.precedence() + 1);
            }
            ExprKind::Assign(cell, value) => self.operand(cell, OPERAND).text(" := ").expr(value),
            ExprKind::If(condition, then, None) => self.head("if", condition).expr(then),
            ExprKind::If(condition, then, Some(otherwise)) => {
                // A loose branch could end in an `if` of its own, which would take the `else`.
                self.head("if", condition).operand(then, OPERAND).text(" else ").expr(otherwise);
            }
            ExprKind::While(condition, body) => self.head("while", condition).expr(body),
            ExprKind::Lambda(params, body) => self.list(PARENS, params, Self::param).text(" => ").expr(body),
            ExprKind::TypeLambda(params, body) => self.type_params(params).text(" => ").expr(body),
            ExprKind::Call(callee, arguments) => _ = self.operand(callee, POSTFIX).list(PARENS, arguments, Self::expr),
            ExprKind::Builtin(builtin, arguments) => _ = self.text(builtin.name()).list(PARENS, arguments, Self::expr),
            ExprKind::Instantiate(generic, types) => {
                _ = self.operand(generic, POSTFIX).list(["[", "]"], types, Self::qtype)
            }
            ExprKind::NewRef(content, value) => {
                self.text("new Ref");
                content.iter().for_each(|content| self.content(content));
                self.text("(").operand(value, LOOSEST).text(")");
            }
            ExprKind::Reset(body) => self.text("reset ").block(body),
            ExprKind::Shift(name, body) => {
                self.text("shift ").name(name);
                self.text(" ").block(body);
            }
            ExprKind::Continuation(continuation) => self.continuation(continuation),
            ExprKind::Rust(block) => self.rust(block),
            ExprKind::Error => _ = self.text("<error>"),
        }
    }

    /// A number must not merge with a `-` before it or a `.` after it.
    fn operand_or_number(&mut self, expr: &Expr, at_least: u8) -> &mut Self {
        let mut first = expr;
        while let ExprKind::Call(inner, _) | ExprKind::Instantiate(inner, _) = &first.kind {
            first = inner;
        }
        self.operand(expr, if matches!(first.kind, ExprKind::Literal(Literal::Int(_))) { u8::MAX } else { at_least })
    }

    fn head(&mut self, keyword: &str, condition: &Expr) -> &mut Self {
        self.text(keyword).text(" (").operand(condition, LOOSEST).text(") ")
    }

    fn literal(&mut self, literal: &Literal) {
        self.text(&match literal {
            Literal::Unit => "()".to_owned(),
            Literal::Int(number) => number.to_string(),
            Literal::Bool(truth) => truth.to_string(),
            Literal::Str(text) => format!("{text:?}"),
        });
    }

    fn continuation(&mut self, continuation: &Continuation) {
        self.text("{ val ").name(&continuation.name);
        self.text(" = (").name(&continuation.param);
        if let Expected::Written(ty) = &continuation.expected {
            self.annotation(Some(ty));
        }
        self.text(") => ").operand(&continuation.rest, LOOSEST).text("; ");
        self.operand(&continuation.scope, LOOSEST).text(" }");
    }

    fn rust(&mut self, block: &RustBlock) {
        let code = match block.form {
            RustForm::Splice => {
                self.text("#(..)");
                return;
            }
            RustForm::Statements => " { ..; }",
            RustForm::Value => " { .. }",
        };
        self.text("rust");
        if !block.lent.is_empty() {
            self.list(["(", ")"], &block.lent, Self::name);
        }
        self.text(code);
    }
}
