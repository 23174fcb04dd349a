//! Whether an expression is sure to leave every `Str` in a cell as it is.

use super::lowering::Lowering;
use crate::typed::{Export, Expr, ExprKind, Form, FunctionId, Shape, Use};

/// How many expressions are looked at, in the functions that it calls too.
const SEARCH_LIMIT: usize = 2000;

impl<'a> Lowering<'a> {
    pub(super) fn is_quiet(&self, expr: &'a Expr) -> bool {
        let (mut pending, mut entered) = (vec![expr], Vec::new());
        for _ in 0..SEARCH_LIMIT {
            let Some(expr) = pending.pop() else { return true };
            if self.may_reenter(expr) || may_change_text(expr) {
                return false;
            }
            if matches!(expr.kind, ExprKind::Call(..) | ExprKind::Instantiate(..)) {
                let Some(callee) = self.named_callee(expr) else { return false };
                if !entered.contains(&callee) {
                    entered.push(callee);
                    pending.push(&self.index.function(callee).body);
                }
            }
            expr.for_each_child(&mut |child| pending.push(child));
        }
        false
    }

    /// The function whose code a call runs, if the call names it.
    fn named_callee(&self, call: &Expr) -> Option<FunctionId> {
        let function = self.program.ownership.name(call.head()?).function?;
        (call.chain().count() <= self.index.function(function).lists().count() + 1).then_some(function)
    }

    /// Rust can reach a cell that is not lent only through what the snippet gives away. It runs in `rust` blocks,
    /// clones and destructors.
    fn may_reenter(&self, expr: &Expr) -> bool {
        let runs_rust = match expr.kind {
            ExprKind::Rust(..) | ExprKind::Foreign(..) => true,
            ExprKind::Name(_, Use::Borrow) => false,
            ExprKind::Call(..) | ExprKind::Instantiate(..) if expr.shape.is_function() => false,
            _ => expr.shape.may_destruct(),
        };
        runs_rust && !matches!(self.program.export, Export::Data)
    }
}

fn may_change_text(expr: &Expr) -> bool {
    let is_plain_cell = |shape: &Shape| matches!(shape, Shape::Cell(cell) if cell.read.is_plain());
    match &expr.kind {
        ExprKind::Assign(cell, _) | ExprKind::Move(cell) | ExprKind::Free(cell) | ExprKind::Take(cell) => {
            !is_plain_cell(&cell.shape)
        }
        ExprKind::NewOwner(_) | ExprKind::Swap(..) => true,
        ExprKind::Foreign(Form::Loan { is_mutable: true } | Form::Function { .. }, _) => true,
        ExprKind::Rust(_, lent) => !lent.iter().all(|it| it.shape.is_data() || is_plain_cell(&it.shape)),
        _ => false,
    }
}
