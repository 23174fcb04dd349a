//! Whether an expression is sure to leave the texts or the lists in cells as they are.

use super::arenas::handles_in;
use super::lowering::Lowering;
use crate::syntax::ast::ListMethod;
use crate::typed::{Export, Expr, ExprKind, Form, FunctionId, Shape, Use};

/// How many expressions are looked at, in the functions that it calls too.
const SEARCH_LIMIT: usize = 2000;

impl<'a> Lowering<'a> {
    /// Whether it leaves every `Str` as it is.
    pub(super) fn is_quiet(&self, expr: &'a Expr) -> bool {
        self.never_runs(expr, may_change_text, false)
    }

    /// Whether it leaves the elements that every list has where they are.
    pub(super) fn only_grows_lists(&self, expr: &'a Expr) -> bool {
        let functions_may = self.functions_change_lists.get_or_init(|| {
            let mut handles = Vec::new();
            handles_in(&self.program.export, &self.program.body.tail.shape, &mut handles);
            handles.into_iter().any(may_hold_list)
                || self.index.functions().iter().any(|it| it.body.contains(&may_change_list))
        });
        self.never_runs(expr, may_change_list, !functions_may)
    }

    /// `unknown_is_safe` says that no function has such code, and that Rust cannot do the same.
    fn never_runs(&self, expr: &'a Expr, is_harmful: fn(&Expr) -> bool, unknown_is_safe: bool) -> bool {
        if unknown_is_safe {
            return !expr.contains(&is_harmful);
        }
        let (mut pending, mut entered) = (vec![expr], Vec::new());
        for _ in 0..SEARCH_LIMIT {
            let Some(expr) = pending.pop() else { return true };
            if self.may_reenter(expr) || is_harmful(expr) || matches!(expr.form(), Some(Form::Function { .. })) {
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
        runs_rust && !matches!(self.program.export, Export::Data | Export::Converted(_))
    }
}

fn may_change_text(expr: &Expr) -> bool {
    let is_plain_cell = |shape: &Shape| matches!(shape, Shape::Cell(cell) if cell.read.is_plain());
    match &expr.kind {
        ExprKind::Assign(cell, _) | ExprKind::Move(cell) | ExprKind::Free(cell) | ExprKind::Take(cell) => {
            !is_plain_cell(&cell.shape)
        }
        ExprKind::NewOwner(_) | ExprKind::Swap(..) => true,
        ExprKind::Foreign(Form::Loan { is_mutable: true }, _) => true,
        ExprKind::Rust(_, lent, _) => !lent.iter().all(|it| it.shape.is_data() || is_plain_cell(&it.shape)),
        _ => false,
    }
}

fn may_change_list(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::ListCall(method, ..) => method.writes() && *method != ListMethod::Push,
        ExprKind::Assign(cell, _)
        | ExprKind::Move(cell)
        | ExprKind::Free(cell)
        | ExprKind::Take(cell)
        | ExprKind::NewOwner(cell)
        | ExprKind::Swap(_, cell) => may_hold_list(&cell.shape),
        ExprKind::Foreign(Form::Loan { is_mutable: true }, lent) | ExprKind::Rust(_, lent, _) => {
            lent.iter().any(|it| it.shape.is_function() || may_hold_list(&it.shape))
        }
        _ => false,
    }
}

fn may_hold_list(holder: &Shape) -> bool {
    match holder {
        Shape::Cell(cell) => match &cell.read {
            // The checker may have found it to be a list.
            Shape::Rust(ty) => ty.number().is_some(),
            read => matches!(read, Shape::List(_) | Shape::Var(_) | Shape::Top),
        },
        _ => matches!(holder, Shape::Owner(_) | Shape::Arena),
    }
}
