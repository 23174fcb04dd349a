//! The expressions directly inside an expression or a statement, in the order of evaluation.

use super::tree::{Block, Expr, ExprKind, Stmt};

/// One body serves shared and mutable references.
macro_rules! traversals {
    ($children:ident, $value:ident $(, $mut:tt)?) => {
        impl Stmt {
            pub fn $value(&$($mut)? self) -> &$($mut)? Expr {
                let (Stmt::Val(_, value) | Stmt::Def { value, .. } | Stmt::Expr(value)) = self;
                value
            }
        }

        impl Block {
            pub fn $children<'a>(&'a $($mut)? self, visit: &mut dyn FnMut(&'a $($mut)? Expr)) {
                IntoIterator::into_iter(&$($mut)? self.stmts).for_each(|stmt| visit(stmt.$value()));
                visit(&$($mut)? self.tail);
            }
        }

        impl Expr {
            /// A function's body is its child.
            pub fn $children<'a>(&'a $($mut)? self, visit: &mut dyn FnMut(&'a $($mut)? Expr)) {
                use ExprKind::*;
                match &$($mut)? self.kind {
                    Literal(_) | Name(..) | Parameter(_) | NewArena | Break | Continue => {}
                    Block(block) => block.$children(visit),
                    Function(function) => visit(&$($mut)? function.body),
                    If(test, then, otherwise) => [test, then, otherwise].into_iter().for_each(|child| visit(child)),
                    Match(whole) => {
                        visit(&$($mut)? whole.subject);
                        for arm in &$($mut)? whole.arms {
                            IntoIterator::into_iter(&$($mut)? arm.guard).for_each(&mut *visit);
                            visit(&$($mut)? arm.body);
                        }
                    }
                    Par(par) => IntoIterator::into_iter(&$($mut)? par.sides).for_each(|side| visit(&$($mut)? side.body)),
                    Call(callee, arguments, _) => std::iter::once(&$($mut)? **callee).chain(arguments).for_each(visit),
                    Tuple(operands) | Rust(_, operands, _) | Foreign(_, operands) | Unreachable(operands)
                    | Variant(_, operands) | List(operands) | ListCall(_, _, operands) => {
                        IntoIterator::into_iter(operands).for_each(visit)
                    }
                    Binary(_, _, one, other) | While(one, other) | For(_, one, other) | Range(one, other)
                    | Assign(one, other) | Swap(one, other) | InArena(one, other) | Same(one, other) => {
                        visit(one);
                        visit(other);
                    }
                    Field(only, _) | Unary(_, only) | TailCall(only, _) | Instantiate(only, _) | Return(only, _)
                    | NewRef(only) | NewOwner(only) | Deref(only) | Move(only) | Free(only) | Take(only)
                    | Print(only) | FromRust(only) | Coerce(only) => visit(only),
                }
            }
        }
    };
}

traversals!(for_each_child, value);
traversals!(for_each_child_mut, value_mut, mut);

impl Expr {
    /// Whether `test` holds of this expression, or of one inside it at any depth.
    pub fn contains(&self, test: &dyn Fn(&Expr) -> bool) -> bool {
        let mut found = test(self);
        self.for_each_child(&mut |child| found = found || child.contains(test));
        found
    }
}
