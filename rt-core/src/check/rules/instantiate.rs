//! A generic function where a plain one is expected.

use super::checker::Checker;
use super::value::{Hint, Value};
use crate::check::types::Type;
use crate::syntax::ast::{Expr, ExprKind, Name, Param};
use crate::typed;

impl Checker {
    /// Reads a generic `g` as `{ val f = g; (x, y) => f(x, y) }`, so that each call infers its own type arguments.
    pub(super) fn instantiate_for(&mut self, value: Value, expected: &Type) -> Value {
        let (Type::Function(generic), Type::Function(wanted)) = (self.env.cx.promote(&value.ty.ty), expected) else {
            return value;
        };
        if !generic.generic || wanted.generic || wanted.params.iter().any(|param| param.ty.ty.has_unknown()) {
            return value;
        }
        let (start, span) = (self.start(), value.expr.span);
        let function = self.names.made_up(span);
        let names: Vec<Name> = wanted.params.iter().map(|_| self.names.made_up(span)).collect();
        let mention = |name: &Name| Expr { kind: ExprKind::Name(name.clone()), span };
        let call = ExprKind::Call(Box::new(mention(&function)), names.iter().map(mention).collect());
        let params = names.into_iter().map(|name| Param { name, ty: None }).collect();
        let lambda = Expr { kind: ExprKind::Lambda(params, Box::new(Expr { kind: call, span })), span };

        let binding = typed::Stmt::Val(typed::Pattern::Name(self.bind(&function, value.ty)), value.expr);
        let lambda = self.rewritten(&lambda, &Hint::of(expected));
        let (block, ty) = self.finish_block(vec![binding], lambda, start, span);
        Value::new(typed::ExprKind::Block(block), ty, span)
    }

    pub(super) fn rewritten(&mut self, expr: &Expr, hint: &Hint) -> Value {
        let outer = std::mem::replace(&mut self.in_rewrite, true);
        let value = self.expr(expr, hint);
        self.in_rewrite = outer;
        value
    }
}
