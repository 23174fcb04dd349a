//! A value that does not fit its expected type: by shape, by qualifier or by effect.

use super::misfit::Misfit;
use super::words::quote_or;
use crate::check::relations::Mismatch;
use crate::check::rules::{Site, View};
use crate::check::types::{Action, QType, Type, VarId};
use crate::diagnostic::{Code, Diagnostic};
use crate::span::Span;

impl View<'_> {
    pub(super) fn mismatch(
        &self,
        why: &Mismatch,
        found: &QType,
        expected: &QType,
        site: &Site,
        span: Span,
    ) -> Diagnostic {
        let span = match *why {
            Mismatch::Reaches { var, .. } => self.branch_reaching(span, Some(var).filter(|var| !self.is_unnamed(*var))),
            _ => span,
        };
        let misfit = Misfit { found, expected, site, span };
        let mut cause = why;
        while let Mismatch::Parameter(inner) | Mismatch::Write(inner) = cause {
            cause = inner;
        }
        match (why, cause, site) {
            (_, Mismatch::Shape, _) => self.wrong_shape(&found.ty, &expected.ty, site, span),
            (Mismatch::Reaches { var, .. }, _, Site::Content(cell)) if self.is_unnamed(*var) => {
                self.fresh_in_cell(span, &found.ty, cell.as_deref())
            }
            (Mismatch::Uses(var), ..) => self.does_more(&misfit, "uses", *var),
            (Mismatch::Writes(var), ..) => self.does_more(&misfit, "writes", *var),
            (Mismatch::Kills(var, origin), ..) => {
                let action = origin.as_ref().map_or(Action::Call, |origin| origin.innermost().action);
                self.does_more(&misfit, action.verb(), *var)
            }
            (Mismatch::Parameter(_), Mismatch::Uses(_) | Mismatch::Writes(_) | Mismatch::Kills(..), _) => {
                self.allows_less(&misfit)
            }
            (Mismatch::Reaches { var, allowed }, ..) => self.reaches_more(&misfit, *var, allowed),
            (Mismatch::Write(_), ..) => self.stores_less(&misfit),
            (Mismatch::Parameter(_), ..) => self.takes_less(&misfit),
            (Mismatch::Clash(clash), ..) => self.needs_separation(&misfit, clash.param),
            (Mismatch::Shared | Mismatch::Shape, ..) => self.shares_a_cell(&misfit),
        }
    }

    /// The innermost branch of the expression at `span` that reaches `var`, or that is fresh if there is no `var`.
    fn branch_reaching(&self, mut span: Span, var: Option<VarId>) -> Span {
        for branch in self.branches.iter().rev() {
            let reaches = |var: VarId| self.cx.saturate(branch.qual.vars.clone()).contains(var);
            if branch.whole == span && var.map_or(branch.qual.fresh, reaches) {
                span = branch.span;
            }
        }
        span
    }

    fn wrong_shape(&self, found: &Type, expected: &Type, site: &Site, span: Span) -> Diagnostic {
        let (wanted, got) = (self.cx.show_shape(expected), self.cx.show_shape(found));
        let error = |message: String| Diagnostic::new(Code::Type, span, message);
        let diagnostic = match site {
            Site::Content(cell) if matches!(expected, Type::Nothing) => {
                return error(format!(
                    "{} is a read-only view and cannot be written",
                    quote_or(cell.as_deref(), "this cell")
                ))
                .help("to write it, remove `Nothing ..` from its type");
            }
            Site::Content(cell) if is_undecided(expected) => {
                let cell = quote_or(cell.as_deref(), "this cell");
                return error(format!("the content of {cell} is inferred, and has no room for a `{got}`")).help(
                    "declare what this value reaches before the cell, or make those cells in an older arena, with `in g`; \
                     if that is not enough, write the content's type: `new Ref[..](..)`",
                );
            }
            Site::LoneBranch => {
                return error(format!("an `if` without `else` has no value, but this branch is `{got}`"))
                    .help("add an `else` branch, or end the branch with `;` inside braces");
            }
            Site::Condition => error(format!("a condition must be `Bool`, not `{got}`")),
            Site::Index => error(format!("an index must be `Int`, not `{got}`")),
            Site::Operand(op @ ("==" | "!=")) if found.data().is_some() => {
                return error(format!("`{op}` cannot compare values of type `{got}`"))
                    .help("compare a struct's fields, and look at an enum with `match`");
            }
            Site::Operand(op) => error(format!("`{op}` needs `{wanted}` here, not `{got}`")),
            _ if wanted == got && found.data().is_some() => {
                error(format!("expected `{wanted}`, found another type of that name"))
                    .note("each declaration makes a new type")
            }
            _ => error(format!("expected `{wanted}`, found `{got}`"))
                .note(format!("`{wanted}` comes from {}", site.source())),
        };
        match (found, expected) {
            (Type::Cell(cell), _) if !cell.owning && cell.read.ty.same_shape(expected) => {
                diagnostic.help("this is a cell: read it with `!`")
            }
            (Type::Function(function), _) if function.params.is_empty() && function.result.ty.same_shape(expected) => {
                diagnostic.help("this is a function: call it with `()`")
            }
            (Type::Cell(found), Type::Cell(cell)) if found.owning && !cell.owning => {
                diagnostic.help("an owning cell is not an ordinary one: get its content out with `take` or `swap`")
            }
            (Type::Cell(found), Type::Cell(cell)) if cell.owning && !found.owning => {
                diagnostic.help("make an owning cell with `new Ref(move cell)`")
            }
            (_, Type::Cell(cell)) if cell.read.ty.same_shape(found) => {
                diagnostic.help("a cell is expected: give one without reading it, or make one with `new Ref(...)`")
            }
            (Type::Int, Type::Bool) => diagnostic.help("compare the number, as in `n != 0`"),
            (Type::Unit, _) if matches!(site, Site::Result(_)) => {
                diagnostic.help("a block's value is its last expression: remove the `;` after it")
            }
            (Type::Cell(_), _) if matches!(site, Site::Operand(_)) => {
                diagnostic.help("this is a cell: read it with `!`")
            }
            _ => diagnostic,
        }
    }

    pub(super) fn fresh_in_cell(&self, span: Span, ty: &Type, cell: Option<&str>) -> Diagnostic {
        let value = match ty {
            Type::Cell(_) => "a new cell",
            Type::Function(_) => "a function with a cell of its own",
            _ => "a value with a cell of its own",
        };
        let message = format!("{value} needs a name to be stored in {}", quote_or(cell, "a cell"));
        let help = match (ty, cell) {
            (Type::Cell(_), None) => {
                "name it with `val` first, or let the outer cell own it: `new Ref(move ...)`".into()
            }
            (Type::Cell(_), Some(cell)) => {
                format!("make `{cell}` an owning cell, with `new Ref(move ...)`, and write `swap({cell}, ...)` here")
            }
            (_, None) => "name it with `val` first".into(),
            (_, Some(cell)) => {
                format!("name it with `val` before `{cell}` is made, and put that name in the content's qualifier")
            }
        };
        let diagnostic = Diagnostic::new(Code::FreshInCell, span, message);
        diagnostic.note("without a name, two reads of it would look like two separate values").help(help)
    }
}

/// Whether it is what a cell of an empty list or of a variant without parts was inferred to hold.
fn is_undecided(ty: &Type) -> bool {
    let is_open = |part: &QType| matches!(part.ty, Type::Nothing) || is_undecided(&part.ty);
    ty.number().is_some() || ty.data().is_some() && ty.components().iter().any(is_open)
}
