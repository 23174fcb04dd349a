//! From a tree back to source text.

mod data;
mod parens;
mod types;

use super::ast::{
    Arm, Block, Continuation, Def, Expected, Expr, ExprKind, For, Foreign, Literal, Name, Param, Pattern, Program,
    RustBlock, RustForm, RustId, Stmt, StmtKind, UnaryOp,
};
use super::lex::Kind;
use crate::span::Span;
use parens::{ENCLOSED, LOOSEST, OPERAND, POSTFIX, PREFIX, beside_number, goes_on_after_brace, tightness};

/// Source text that parses back to `program`, with one line for each top-level statement.
///
/// Names keep their spelling, even where only hygiene or an import told two apart, and a made-up name is `_` and its
/// number. The tree holds no Rust code, so `..` stands for it.
pub fn print(program: &Program) -> String {
    Printer::default().program(program)
}

/// Like [`print()`], where `code` gives each piece of Rust code, with its brackets.
pub fn print_with_rust(program: &Program, code: impl Fn(RustId) -> String + 'static) -> String {
    Printer { code: Some(Box::new(code)), ..Printer::default() }.program(program)
}

const PARENS: [&str; 2] = ["(", ")"];
const BRACKETS: [&str; 2] = ["[", "]"];

#[derive(Default)]
struct Printer {
    out: String,
    code: Option<Box<dyn Fn(RustId) -> String>>,
    /// The statements that are the methods of a class.
    methods: Vec<Span>,
}

type Print<T> = for<'a> fn(&'a mut Printer, &T) -> &'a mut Printer;

impl Printer {
    fn program(mut self, program: &Program) -> String {
        self.methods.extend(program.class.iter().flat_map(|class| &class.methods));
        self.body(&program.body, "\n");
        self.out
    }

    fn text(&mut self, text: &str) -> &mut Self {
        self.out.push_str(text);
        self
    }

    fn list<T>(&mut self, [open, close]: [&str; 2], items: &[T], item: Print<T>) -> &mut Self {
        self.text(open);
        for (index, each) in items.iter().enumerate() {
            item(self.text(if index == 0 { "" } else { ", " }), each);
        }
        self.text(close)
    }

    /// A list that is left out, with its brackets, when it is empty.
    fn some<T>(&mut self, brackets: [&str; 2], items: &[T], item: Print<T>) -> &mut Self {
        if items.is_empty() { self } else { self.list(brackets, items, item) }
    }

    fn optional<T>(&mut self, [before, after]: [&str; 2], part: Option<&T>, print: Print<T>) -> &mut Self {
        match part {
            Some(part) => print(self.text(before), part).text(after),
            None => self,
        }
    }

    fn enclosed_if<T>(&mut self, enclose: bool, part: &T, print: Print<T>) -> &mut Self {
        if enclose { print(self.text("("), part).text(")") } else { print(self, part) }
    }

    fn name(&mut self, name: &Name) -> &mut Self {
        match (&*name.text, name.binding) {
            ("", Some(binding)) => self.text(&format!("_{}", binding.0)),
            ("", None) => self.text("_"),
            (text @ ("fresh" | "any" | "own" | "mut"), _) => self.text("r#").text(text),
            (text, _) if Kind::of_word(text) != Kind::Name => self.text("r#").text(text),
            (text, _) => self.text(text),
        }
    }

    fn body(&mut self, block: &Block, separator: &str) -> &mut Self {
        for stmt in &block.stmts {
            self.stmt(stmt).text(";").text(separator);
        }
        self.optional(["", separator], block.tail.as_deref(), Self::whole_statement)
    }

    fn block(&mut self, block: &Block) -> &mut Self {
        self.text("{ ").body(block, " ").text("}")
    }

    fn stmt(&mut self, stmt: &Stmt) -> &mut Self {
        match &stmt.kind {
            StmtKind::Val { pattern, ty, value } => {
                self.text("val ").pattern(pattern).annotation(ty.as_deref()).text(" = ").expr(value)
            }
            StmtKind::Def(def) if self.methods.contains(&stmt.span) => self.text("pub ").def(def),
            StmtKind::Def(def) => self.def(def),
            StmtKind::Alias(alias) => {
                self.text("type ").name(&alias.name).type_params(&alias.params).text(" = ").qtype(&alias.ty)
            }
            StmtKind::Data(data) => self.data(data),
            StmtKind::Expr(expr) => self.whole_statement(expr),
        }
    }

    fn whole_statement(&mut self, expr: &Expr) -> &mut Self {
        let ends_at_brace = matches!(expr.kind, ExprKind::If(..) | ExprKind::While(..) | ExprKind::For(_));
        self.enclosed_if(ends_at_brace && goes_on_after_brace(expr), expr, Self::expr)
    }

    fn pattern(&mut self, pattern: &Pattern) -> &mut Self {
        match pattern {
            Pattern::Name(name) => self.name(name),
            Pattern::Wildcard(_) => self.text("_"),
            Pattern::Tuple(parts, _) => self.list(PARENS, parts, Self::pattern),
            Pattern::Literal(literal) => self.expr(literal),
            Pattern::Data(constructor, parts, _) => self.constructed(constructor, parts, Self::pattern),
        }
    }

    fn arm(&mut self, Arm { pattern, guard, body }: &Arm) -> &mut Self {
        self.pattern(pattern);
        if let Some(guard) = guard {
            self.text(" if ").operand(guard, OPERAND);
        }
        self.text(" => ").enclosed_if(goes_on_after_brace(body), body, Self::expr)
    }

    fn def(&mut self, def: &Def) -> &mut Self {
        self.text("def ").name(&def.name).type_params(&def.type_params);
        for params in &def.param_lists {
            self.list(PARENS, params, Self::param);
        }
        if let Some(result) = &def.result {
            self.text(": ").result(result, def.effects.is_some());
        }
        self.effects(def.effects.as_ref()).text(" = ");
        self.enclosed_if(goes_on_after_brace(&def.body), &def.body, Self::expr)
    }

    fn param(&mut self, param: &Param) -> &mut Self {
        self.name(&param.name).annotation(param.ty.as_ref())
    }

    fn operand(&mut self, expr: &Expr, at_least: u8) -> &mut Self {
        self.enclosed_if(tightness(expr) < at_least, expr, Self::expr)
    }

    fn expr(&mut self, expr: &Expr) -> &mut Self {
        match &expr.kind {
            ExprKind::Literal(literal) => self.literal(literal),
            ExprKind::Name(name) => self.name(name),
            ExprKind::Tuple(parts) => self.list(PARENS, parts, Self::expr),
            ExprKind::Field(tuple, index) => self.operand(tuple, beside_number(tuple, POSTFIX)).index(*index),
            ExprKind::Block(block) => self.block(block),
            ExprKind::Ascribe(value, ty) => self.text("(").operand(value, OPERAND).annotation(Some(ty)).text(")"),
            ExprKind::Unary(UnaryOp::Negate, number) => self.text("-").operand(number, beside_number(number, PREFIX)),
            ExprKind::Unary(UnaryOp::Not, truth) => self.text("not ").operand(truth, PREFIX),
            ExprKind::Deref(cell) => self.text("!").operand(cell, PREFIX),
            ExprKind::Move(cell) => self.text("move ").operand(cell, PREFIX),
            ExprKind::Binary(op, _, left, right) => {
                self.operand(left, op.precedence()).text(" ").text(op.symbol()).text(" ");
                self.operand(right, op.precedence() + 1)
            }
            ExprKind::Assign(cell, value) => self.operand(cell, OPERAND).text(" := ").expr(value),
            ExprKind::Match(subject, arms) => {
                self.text("match ").operand(subject, ENCLOSED).list([" { ", " }"], arms, Self::arm)
            }
            ExprKind::If(condition, then, otherwise) => self.conditional(condition, then, otherwise.as_deref()),
            ExprKind::While(condition, body) => self.text("while ").operand(condition, ENCLOSED).text(" ").expr(body),
            ExprKind::For(each) => self.for_loop(each),
            ExprKind::Break => self.text("break"),
            ExprKind::Continue => self.text("continue"),
            ExprKind::Return(value) => self.text("return").optional([" ", ""], value.as_deref(), Self::returned),
            ExprKind::Foreign(form, operands) => self.foreign(form, operands),
            ExprKind::Lambda(params, body) => self.list(PARENS, params, Self::param).text(" => ").expr(body),
            ExprKind::TypeLambda(params, body) => self.type_params(params).text(" => ").expr(body),
            ExprKind::Call(callee, arguments) => {
                let is_field = matches!(callee.kind, ExprKind::Foreign(Foreign::Field(_), _));
                self.operand(callee, if is_field { ENCLOSED } else { POSTFIX }).list(PARENS, arguments, Self::expr)
            }
            ExprKind::Builtin(builtin, arguments) => self.text(builtin.name()).list(PARENS, arguments, Self::expr),
            ExprKind::Instantiate(generic, types) => self.operand(generic, POSTFIX).list(BRACKETS, types, Self::qtype),
            ExprKind::NewRef(content, value) => {
                self.text("new Ref").optional(BRACKETS, content.as_deref(), Self::content).operand(value, ENCLOSED)
            }
            ExprKind::NewArena => self.text("new Arena()"),
            ExprKind::InArena(cell, arena) => self.expr(cell).text(" in ").expr(arena),
            ExprKind::Construct(constructor, parts) => self.constructed(constructor, parts, Self::expr),
            ExprKind::Reset(body) => self.text("reset ").block(body),
            ExprKind::Shift(name, body) => self.text("shift ").name(name).text(" ").block(body),
            ExprKind::Continuation(continuation) => self.continuation(continuation),
            ExprKind::Rust(block) => self.rust(block),
            ExprKind::Error => self.text("<error>"),
        }
    }

    fn index(&mut self, index: usize) -> &mut Self {
        self.text(".").text(&index.to_string())
    }

    fn conditional(&mut self, condition: &Expr, then: &Expr, otherwise: Option<&Expr>) -> &mut Self {
        // A loose branch could end in an `if` of its own, which would take the `else`.
        let at_least = if otherwise.is_some() { OPERAND } else { LOOSEST };
        self.text("if ").operand(condition, ENCLOSED).text(" ").operand(then, at_least);
        self.optional([" else ", ""], otherwise, Self::expr)
    }

    fn for_loop(&mut self, For { pattern, source, end, body }: &For) -> &mut Self {
        self.text("for (").pattern(pattern).text(" in ").expr(source).optional([" .. ", ""], end.as_ref(), Self::expr);
        self.text(") ").expr(body)
    }

    fn returned(&mut self, value: &Expr) -> &mut Self {
        self.enclosed_if(matches!(value.kind, ExprKind::While(..)), value, Self::expr)
    }

    fn foreign(&mut self, form: &Foreign, operands: &[Expr]) -> &mut Self {
        let receiver = |first: &Expr| beside_number(first, POSTFIX);
        match (form, operands) {
            (Foreign::Literal(code, _) | Foreign::Path(code, _), _) => self.code(*code, "#(..)"),
            (Foreign::Variant(name), _) => self.name(name),
            (Foreign::Field(name), [first]) => self.operand(first, receiver(first)).text(".").name(name),
            (Foreign::Method(name, turbofish), [first, arguments @ ..]) => {
                self.operand(first, receiver(first)).text(".").name(name);
                turbofish.inspect(|code| _ = self.code(*code, "::<..>"));
                self.list(PARENS, arguments, Self::expr)
            }
            (Foreign::Borrow { is_mutable }, [only]) => {
                self.text(if *is_mutable { "&mut " } else { "&" }).operand(only, POSTFIX)
            }
            (Foreign::Deref, [only]) => self.text("*").operand(only, PREFIX),
            (Foreign::Cast(ty), [only]) => self.text("(").operand(only, PREFIX).text(" as ").qtype(ty).text(")"),
            (Foreign::Try, [only]) => self.operand(only, POSTFIX).text("?"),
            _ => self.text("<error>"),
        }
    }

    fn code(&mut self, id: RustId, elided: &str) -> &mut Self {
        let code = self.code.as_ref().map_or_else(|| elided.to_owned(), |code| code(id));
        self.text(&code)
    }

    fn literal(&mut self, literal: &Literal) -> &mut Self {
        self.text(&match literal {
            Literal::Unit => "()".to_owned(),
            Literal::Int(number) => number.to_string(),
            Literal::Bool(truth) => truth.to_string(),
            Literal::Str(text) => format!("{text:?}"),
        })
    }

    fn continuation(&mut self, Continuation { name, param, expected, rest, scope }: &Continuation) -> &mut Self {
        let ty = if let Expected::Written(ty) = expected { Some(ty) } else { None };
        self.text("{ val ").name(name).text(" = (").name(param).annotation(ty).text(") => ").expr(rest);
        self.text("; ").whole_statement(scope).text(" }")
    }

    fn rust(&mut self, block: &RustBlock) -> &mut Self {
        let (keyword, gap, elided) = match block.form {
            RustForm::Splice => ("#", "", "(..)"),
            RustForm::Statements => ("rust", " ", "{ ..; }"),
            RustForm::Value => ("rust", " ", "{ .. }"),
        };
        let sign = |index: usize| if block.shared.contains(&index) { "&" } else { "" };
        let lent: Vec<_> = block.lent.iter().enumerate().map(|(index, name)| (sign(index), name.clone())).collect();
        self.text(keyword)
            .some(PARENS, &lent, |this, (sign, name)| this.text(sign).name(name))
            .text(gap)
            .code(block.code, elided)
    }
}
