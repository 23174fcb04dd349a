//! Names in expressions, and the built-in functions.

use super::{Resolver, Space};
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::ast::{Builtin, Constructor, Expr, ExprKind, Foreign, Name};
use std::rc::Rc;

impl Resolver {
    pub(super) fn expr(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            ExprKind::Literal(_) => {}
            ExprKind::Name(name) => {
                if let Some(word) = self.value(name) {
                    expr.kind = word;
                }
            }
            ExprKind::For(each) => self.scoped(|resolver| {
                resolver.expr(&mut each.source);
                each.end.iter_mut().for_each(|end| resolver.expr(end));
                resolver.pattern(&mut each.pattern, resolver.values.len());
                resolver.expr(&mut each.body);
            }),
            ExprKind::Foreign(Foreign::Cast(ty), operands) => {
                operands.iter_mut().for_each(|operand| self.expr(operand));
                self.qtype(ty);
            }
            ExprKind::Return(Some(value)) => {
                self.traps.note_return(value);
                self.expr(value);
            }
            ExprKind::Call(..) => self.call(expr),
            ExprKind::Construct(constructor, parts) => {
                self.constructor(constructor);
                parts.iter_mut().for_each(|part| self.expr(part));
            }
            ExprKind::Match(subject, arms) => {
                self.expr(subject);
                self.arms(arms);
            }
            ExprKind::Block(block) | ExprKind::Reset(block) => self.block(block),
            ExprKind::Lambda(params, body) => self.scoped(|resolver| {
                resolver.params(params);
                resolver.function_body(None, body);
            }),
            ExprKind::TypeLambda(params, body) => self.scoped(|resolver| {
                resolver.type_params(params);
                resolver.function_body(None, body);
            }),
            ExprKind::Shift(name, body) => self.scoped(|resolver| {
                resolver.declare(Space::Value, name);
                resolver.block(body);
            }),
            ExprKind::Ascribe(value, ty) => {
                self.expr(value);
                self.qtype(ty);
            }
            ExprKind::Instantiate(function, arguments) => {
                self.expr(function);
                arguments.iter_mut().for_each(|argument| self.qtype(argument));
            }
            ExprKind::NewRef(Some(content), value) => {
                self.content(content);
                self.expr(value);
            }
            ExprKind::Rust(block) => {
                block.lent.iter_mut().for_each(|name| self.mention(Space::Value, name));
                self.warn_of_traps(block);
            }
            _ => expr.for_each_child_mut(&mut |child| self.expr(child)),
        }
    }

    /// Gives what the name stands for, if it is one of the words that mean something where they are not declared.
    fn value(&mut self, name: &mut Name) -> Option<ExprKind> {
        let is_declared = self.look_up(Space::Value, name);
        match self.variant(name) {
            // It is a later `def`.
            Some(Constructor::Builtin(..)) if is_declared => {}
            Some(Constructor::Builtin(variant, name)) if variant.arity() > 0 => {
                return Some(ExprKind::Foreign(Foreign::Variant(name), Vec::new()));
            }
            Some(variant) => return Some(ExprKind::Construct(variant, Vec::new())),
            None => {}
        }
        match &*Rc::clone(&name.text) {
            _ if is_declared => {}
            "break" => return Some(ExprKind::Break),
            "continue" => return Some(ExprKind::Continue),
            "return" => return Some(ExprKind::Return(None)),
            _ => self.not_a_value(name),
        }
        None
    }

    fn not_a_value(&mut self, name: &Name) {
        let Some(builtin) = Builtin::from_name(&name.text) else { return self.unbound(Space::Value, name) };
        let (text, lambda) = (&name.text, signature(builtin).1);
        let error = Diagnostic::new(Code::Type, name.span, format!("`{text}` is built in, and can only be called"));
        self.diagnostics.push(error.help(format!("to pass it on, wrap it in a lambda: `{lambda}`")));
    }

    fn call(&mut self, expr: &mut Expr) {
        let ExprKind::Call(callee, arguments) = &mut expr.kind else { return };
        let builtin = match &callee.kind {
            ExprKind::Name(name) => Builtin::from_name(&name.text).filter(|_| self.values.find(name).is_none()),
            _ => None,
        };
        let variant = if let ExprKind::Name(name) = &callee.kind { self.variant(name) } else { None };
        if builtin.is_none() {
            self.expr(callee);
        }
        arguments.iter_mut().for_each(|argument| self.expr(argument));
        if let (ExprKind::Return(None), [_]) = (&callee.kind, &arguments[..]) {
            expr.kind = ExprKind::Return(arguments.pop().map(Box::new));
            return;
        }
        if let Some(variant) = variant.filter(|_| !matches!(callee.kind, ExprKind::Name(_))) {
            expr.kind = ExprKind::Construct(variant, std::mem::take(arguments));
            return;
        }
        let Some(builtin) = builtin else { return };
        expr.kind = if arguments.len() == signature(builtin).0.len() {
            ExprKind::Builtin(builtin, std::mem::take(arguments))
        } else {
            self.diagnostics.push(wrong_arity(builtin, arguments.len(), expr.span));
            ExprKind::Error
        };
    }
}

/// The names of the parameters, and a lambda that does the same.
fn signature(builtin: Builtin) -> (&'static [&'static str], &'static str) {
    match builtin {
        Builtin::Free => (&["cell"], "(cell: Ref[Int]) => free(cell)"),
        Builtin::Take => (&["cell"], "(cell: Ref[Int]) => take(cell)"),
        Builtin::Swap => (&["holder", "cell"], "(cell: Ref[Int]^fresh) => swap(holder, cell)"),
        Builtin::Par => (&["first", "second"], "(f: (() => Int)^fresh, g: (() => Int)^fresh) => par(f, g)"),
        Builtin::Print => (&["value"], "(value: Int) => print(value)"),
    }
}

fn wrong_arity(builtin: Builtin, given: usize, span: crate::span::Span) -> Diagnostic {
    let (name, params) = (builtin.name(), signature(builtin).0);
    let takes = if params.len() == 1 { "one argument" } else { "two arguments" };
    Diagnostic::new(Code::Type, span, format!("`{name}` takes {takes}, but is given {given}"))
        .help(format!("write `{name}({})`", params.join(", ")))
}
