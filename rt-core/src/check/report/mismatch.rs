//! A value that does not fit its expected type: by shape, by qualifier or by effect.

use super::quote_or;
use crate::check::Checker;
use crate::check::context::Role;
use crate::check::effects::Action;
use crate::check::qualifier::{Qual, VarId};
use crate::check::subtype::Mismatch;
use crate::check::types::{QType, Type};
use crate::diagnostic::{Code, Diagnostic};
use crate::span::Span;
use std::rc::Rc;

/// Where the expected type comes from.
pub enum Site {
    Annotation(Option<Rc<str>>),
    Argument {
        callee: Option<Rc<str>>,
        param: Option<Rc<str>>,
        is_generic: bool,
    },
    Bound(Option<Rc<str>>),
    Result(Rc<str>),
    /// The cell that is assigned to.
    Content(Option<Rc<str>>),
    Owned,
    Condition,
    Operand(&'static str),
    LoneBranch,
}

/// A value, and the type that it does not fit.
pub(super) struct Misfit<'a> {
    pub found: &'a QType,
    pub expected: &'a QType,
    pub site: &'a Site,
    pub span: Span,
}

impl Site {
    pub(super) fn source(&self) -> String {
        match self {
            Site::Annotation(Some(name)) => format!("the type written for `{name}`"),
            Site::Argument { callee, param, .. } => {
                let param =
                    param.as_deref().map_or("this parameter".to_string(), |name| format!("the parameter `{name}`"));
                format!("{param} of {}", quote_or(callee.as_deref(), "the function"))
            }
            Site::Bound(param) => format!("the bound of {}", quote_or(param.as_deref(), "the type parameter")),
            Site::Result(function) => format!("the result type of `{function}`"),
            Site::Content(cell) => format!("the content type of {}", quote_or(cell.as_deref(), "the cell")),
            Site::Owned => "the owning cell's content type".to_string(),
            _ => "the written type".to_string(),
        }
    }
}

impl Checker {
    pub(in crate::check) fn report_mismatch(
        &mut self,
        why: Mismatch,
        found: &QType,
        expected: &QType,
        site: Site,
        span: Span,
    ) {
        if self.has_enough_errors() {
            self.errors += 1;
            return;
        }
        let span = match why {
            Mismatch::Reaches { var, .. } => self.branch_reaching(span, Some(var).filter(|var| !self.is_unnamed(*var))),
            _ => span,
        };
        let misfit = Misfit { found, expected, site: &site, span };
        let mut cause = &why;
        while let Mismatch::Parameter(inner) | Mismatch::Write(inner) = cause {
            cause = inner;
        }
        let diagnostic = match (&why, cause, &site) {
            (_, Mismatch::Shape, _) => self.wrong_shape(&found.ty, &expected.ty, &site, span),
            (Mismatch::Reaches { var, .. }, _, Site::Content(cell)) if self.is_unnamed(*var) => {
                return self.report_fresh_in_cell(span, &found.ty, cell.clone());
            }
            (Mismatch::Uses(var), ..) => self.does_more(&misfit, "uses", *var),
            (Mismatch::Kills(var, origin), ..) => {
                let action = origin.as_ref().map_or(Action::Call, |origin| origin.innermost().action);
                self.does_more(&misfit, action.verb(), *var)
            }
            (Mismatch::Parameter(_), Mismatch::Uses(_) | Mismatch::Kills(..), _) => self.allows_less(&misfit),
            (Mismatch::Reaches { var, allowed }, ..) => self.reaches_more(&misfit, *var, allowed),
            (Mismatch::Write(_), ..) => self.stores_less(&misfit),
            (Mismatch::Parameter(_), ..) => self.takes_less(&misfit),
            (Mismatch::Clash(clash), ..) => self.needs_separation(&misfit, clash.param),
            (Mismatch::Shared | Mismatch::Shape, ..) => self.shares_a_cell(&misfit),
        };
        self.report(diagnostic);
    }

    /// An error that starts by showing both types.
    pub(super) fn comparing(&self, misfit: &Misfit, code: Code, message: String) -> Diagnostic {
        let (expected, found) = (self.show_expected(misfit.expected), self.show_found(misfit.found));
        Diagnostic::new(code, misfit.span, message).note(format!("expected `{expected}`, found `{found}`"))
    }

    /// An argument has been given a hidden name by now, which the user knows as `fresh`.
    fn show_found(&self, found: &QType) -> String {
        let mut qual = Qual { fresh: found.qual.fresh, ..Qual::default() };
        self.cx.walk_beyond(&found.qual.vars, &Default::default(), |id, _| {
            let hidden = self.is_unnamed(id);
            if hidden {
                qual.fresh = true
            } else {
                qual.vars.insert(id)
            }
            hidden
        });
        self.show(&found.ty.clone().at(qual)).text
    }

    pub(super) fn is_unnamed(&self, var: VarId) -> bool {
        let var = &self.cx[var];
        var.label.text.is_none() && var.label.binding.is_none() && var.role == Role::Val
    }

    fn wrong_shape(&self, found: &Type, expected: &Type, site: &Site, span: Span) -> Diagnostic {
        let (wanted, got) = (self.show_shape(expected), self.show_shape(found));
        let error = |message: String| Diagnostic::new(Code::Type, span, message);
        let diagnostic = match site {
            Site::Content(cell) if matches!(expected, Type::Nothing) => {
                return error(format!(
                    "{} is a read-only view and cannot be written",
                    quote_or(cell.as_deref(), "this cell")
                ))
                .help("to write it, remove `Nothing ..` from its type");
            }
            Site::LoneBranch => {
                return error(format!("an `if` without `else` has no value, but this branch is `{got}`"))
                    .help("add an `else` branch, or end the branch with `;` inside braces");
            }
            Site::Condition => error(format!("a condition must be `Bool`, not `{got}`")),
            Site::Operand(op) => error(format!("`{op}` needs `{wanted}` here, not `{got}`")),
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

    pub(in crate::check) fn report_fresh_in_cell(&mut self, span: Span, ty: &Type, cell: Option<Rc<str>>) {
        let value = match ty {
            Type::Cell(_) => "a new cell",
            Type::Function(_) => "a function with a cell of its own",
            _ => "a value with a cell of its own",
        };
        let message = format!("{value} needs a name to be stored in {}", quote_or(cell.as_deref(), "a cell"));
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
        self.report(diagnostic.note("without a name, two reads of it would look like two separate values").help(help));
    }
}
