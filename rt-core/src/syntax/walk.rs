//! The expressions directly inside an expression or a statement, in the order of the source.

use super::ast::{Block, Expr, ExprKind, Stmt, StmtKind};

/// One body serves shared and mutable references.
macro_rules! traversals {
    ($children:ident, $expr:ident $(, $mut:tt)?) => {
        impl Stmt {
            /// The value of a `val`, the body of a `def`, or the expression.
            pub fn $expr(&$($mut)? self) -> Option<&$($mut)? Expr> {
                match &$($mut)? self.kind {
                    StmtKind::Val { value, .. } | StmtKind::Expr(value) => Some(value),
                    StmtKind::Def(def) => Some(&$($mut)? def.body),
                    StmtKind::Alias(_) | StmtKind::Data(_) => None,
                }
            }
        }

        impl Block {
            pub fn $children(&$($mut)? self, visit: &mut dyn FnMut(&$($mut)? Expr)) {
                for stmt in &$($mut)? self.stmts {
                    if let Some(expr) = stmt.$expr() {
                        visit(expr);
                    }
                }
                if let Some(tail) = &$($mut)? self.tail {
                    visit(tail);
                }
            }
        }

        impl Expr {
            pub fn $children(&$($mut)? self, visit: &mut dyn FnMut(&$($mut)? Expr)) {
                use ExprKind::*;
                match &$($mut)? self.kind {
                    Literal(_) | Name(_) | Rust(_) | Error | NewArena | Break | Continue | Return(None) => {}
                    Field(only, _) | Ascribe(only, _) | Unary(_, only) | Lambda(_, only) | TypeLambda(_, only)
                    | Instantiate(only, _) | NewRef(_, only) | Deref(only) | Move(only) | Return(Some(only)) => visit(only),
                    Binary(_, _, first, second) | While(first, second) | Assign(first, second)
                    | InArena(first, second) | If(first, second, None) => {
                        visit(first);
                        visit(second);
                    }
                    If(condition, then, Some(otherwise)) => {
                        visit(condition);
                        visit(then);
                        visit(otherwise);
                    }
                    Tuple(operands) | Builtin(_, operands) | Foreign(_, operands) | Construct(_, operands) => {
                        IntoIterator::into_iter(operands).for_each(visit)
                    }
                    Match(subject, arms) => {
                        visit(subject);
                        for arm in arms {
                            IntoIterator::into_iter(&$($mut)? arm.guard).for_each(&mut *visit);
                            visit(&$($mut)? arm.body);
                        }
                    }
                    For(each) => {
                        visit(&$($mut)? each.source);
                        if let Some(end) = &$($mut)? each.end {
                            visit(end);
                        }
                        visit(&$($mut)? each.body);
                    }
                    Call(callee, arguments) => {
                        visit(callee);
                        IntoIterator::into_iter(arguments).for_each(visit);
                    }
                    Block(block) | Reset(block) | Shift(_, block) => block.$children(visit),
                    Continuation(continuation) => {
                        visit(&$($mut)? continuation.scope);
                        visit(&$($mut)? continuation.rest);
                    }
                }
            }
        }
    };
}

traversals!(for_each_child, expr);
traversals!(for_each_child_mut, expr_mut, mut);
