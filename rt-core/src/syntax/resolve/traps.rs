//! Rust code that means something else than it seems to.

use super::Resolver;
use crate::diagnostic::Warning;
use crate::syntax::ast::{BindingId, Block, Expr, ExprKind, Pattern, RustBlock, RustForm, RustId, StmtKind};
use crate::syntax::rust_code::Glimpse;
use std::collections::HashSet;

#[derive(Default)]
pub struct Traps {
    /// By [`RustId`].
    pub glimpses: Vec<Glimpse>,
    pub warnings: Vec<Warning>,
    /// The names that stand for Rust's of the same spelling: a `val` of a splice, and a `def` in its own body.
    stand_ins: HashSet<BindingId>,
    /// In a function, the Rust code after which that does nothing more.
    last_code: Option<Vec<RustId>>,
}

impl Traps {
    pub fn note_return(&mut self, value: &Expr) {
        self.last_code.iter_mut().for_each(|code| ends(value, code));
    }

    pub fn note_value(&mut self, pattern: &Pattern, value: &Expr) {
        let value = if let ExprKind::Ascribe(inner, _) = &value.kind { inner } else { value };
        if let (Pattern::Name(name), ExprKind::Rust(RustBlock { code, form: RustForm::Splice, .. })) =
            (pattern, &value.kind)
            && self.glimpses.get(code.0 as usize).is_none_or(|glimpse| glimpse.names.is_empty())
        {
            self.stand_ins.extend(name.binding);
        }
    }
}

impl Resolver {
    pub(super) fn function_body(&mut self, def: Option<BindingId>, body: &mut Expr) {
        let mut last_code = Vec::new();
        ends(body, &mut last_code);
        let outer = self.traps.last_code.replace(last_code);
        self.traps.stand_ins.extend(def);
        self.expr(body);
        def.inspect(|def| _ = self.traps.stand_ins.remove(def));
        self.traps.last_code = outer;
    }

    pub(super) fn warn_of_traps(&mut self, block: &RustBlock) {
        let Traps { glimpses, warnings, stand_ins, last_code } = &mut self.traps;
        let Some(Glimpse { names, returns }) = glimpses.get(block.code.0 as usize) else { return };
        for name in names.iter().filter(|name| block.lent.iter().all(|lent| lent.text != name.text)) {
            let declared = self.values.find(name).map(|index| self.values.entries[index].binding);
            if declared.is_some_and(|binding| !stand_ins.contains(&binding)) {
                let text = &name.text;
                let message = format!(
                    "this `{text}` is Rust's, and not the snippet's: lend that with `rust({text}) {{ .. }}`, or rename one of them"
                );
                warnings.push(Warning { span: name.span, message });
            }
        }
        if let Some(span) = *returns
            && last_code.as_ref().is_some_and(|last| !last.contains(&block.code))
        {
            let message =
                "this `return` leaves only its Rust block: to leave the function, write `return` outside the block";
            warnings.push(Warning { span, message: message.to_owned() });
        }
    }
}

/// Collects the Rust code that an expression ends with.
fn ends(expr: &Expr, code: &mut Vec<RustId>) {
    match &expr.kind {
        ExprKind::Rust(block) => code.push(block.code),
        ExprKind::Ascribe(last, _) | ExprKind::Block(Block { tail: Some(last), .. }) => ends(last, code),
        ExprKind::Block(block) => {
            if let Some(StmtKind::Expr(last)) = block.stmts.last().map(|stmt| &stmt.kind) {
                ends(last, code);
            }
        }
        ExprKind::Match(_, arms) => arms.iter().for_each(|arm| ends(&arm.body, code)),
        ExprKind::If(_, then, otherwise) => {
            std::iter::once(then).chain(otherwise).for_each(|branch| ends(branch, code))
        }
        _ => {}
    }
}
