//! Two things that must be separate and are not: the cell that they share, and both routes to it.

use super::quote_or;
use crate::check::Checker;
use crate::check::arguments::Clash;
use crate::check::calls::Callee;
use crate::check::effects::subject;
use crate::check::qualifier::VarSet;
use crate::check::separation::Overlap;
use crate::diagnostic::{Code, Diagnostic};
use crate::span::Span;
use crate::syntax::ast::{Expr, Name};

impl Checker {
    /// `arguments` is empty for type arguments.
    pub(in crate::check) fn report_overlap(&mut self, clash: &Clash, callee: &Callee, arguments: &[&Expr], span: Span) {
        let Overlap { left, right } = clash.overlap;
        let argument = |index: usize| match arguments.get(index) {
            Some(expr) => quote_or(subject(expr).as_deref(), &format!("argument {}", index + 1)),
            None => format!("type argument {}", index + 1),
        };
        let function = quote_or(callee.as_deref(), "the function");
        let (this, other) = (argument(clash.index), clash.other_index.map_or(function.clone(), argument));
        let message = match clash.other_index {
            _ if left != right => format!("{this} must be separate from {other}, but they may share a cell"),
            Some(_) if this == other => {
                format!("{this} is passed twice, but must be separate from the other arguments")
            }
            _ if this == self.describe(left) => format!("{this} must be separate from {other}, which also reaches it"),
            _ => format!("{this} must be separate from {other}, but both reach {}", self.describe(left)),
        };
        let param =
            self.quoted(clash.param).map_or("the parameter".to_string(), |name| format!("the parameter {name}"));
        let diagnostic =
            Diagnostic::new(Code::Overlap, span, message).note(format!("{param} of {function} is `fresh`"));
        let mut diagnostic = self.with_routes(diagnostic, &clash.reached, &clash.other_reached, clash.overlap);
        if diagnostic.help.is_none() {
            let shared = self.cx[left].label.text.as_deref();
            diagnostic.help = Some(match shared.filter(|_| clash.other_index.is_none() && left < clash.param) {
                Some(shared) => {
                    format!("pass a different cell, or allow this one by declaring {param} `^{{fresh, {shared}}}`")
                }
                None => format!("give each its own cell, or, if they may share one, remove `^fresh` from {param}"),
            });
        }
        self.report(diagnostic);
    }

    pub(in crate::check) fn report_lent_overlap(
        &mut self,
        this: (&Name, &VarSet),
        other: (&Name, &VarSet),
        overlap: Overlap,
    ) {
        let (name, other_name) = (&this.0.text, &other.0.text);
        let message = match overlap.left == overlap.right {
            true if name == other_name => format!("`{name}` is lent to Rust twice"),
            true => {
                format!("`{name}` and `{other_name}` are lent together, but both reach {}", self.describe(overlap.left))
            }
            false => format!("`{name}` and `{other_name}` are lent together, but they may share a cell"),
        };
        let diagnostic = Diagnostic::new(Code::Overlap, this.0.span, message)
            .note("Rust gets a lent cell as `&mut`, so nothing else may reach it meanwhile");
        let mut diagnostic = self.with_routes(diagnostic, this.1, other.1, overlap);
        diagnostic.help.get_or_insert_with(|| match name == other_name {
            true => "lend it once".to_string(),
            false => "lend only one of them, or use two `rust` blocks".to_string(),
        });
        self.report(diagnostic);
    }

    /// Has a help only if the cause is a parameter that takes any argument.
    fn with_routes(&self, diagnostic: Diagnostic, left: &VarSet, right: &VarSet, overlap: Overlap) -> Diagnostic {
        let diagnostic = self.with_route(diagnostic, left, overlap.left);
        let diagnostic = self.with_route(diagnostic, right, overlap.right);
        if overlap.left == overlap.right {
            return diagnostic;
        }
        let (param, other) = self.aliasing_param(overlap.left, overlap.right);
        diagnostic.note(self.may_alias_note(param, other)).help(self.fresh_param_help(param))
    }
}
