//! A value that does not fit its expected type: by shape, by qualifier or by effect.

use super::quote_or;
use crate::check::Checker;
use crate::check::context::Role;
use crate::check::effects::{Action, Event};
use crate::check::qualifier::{Qual, VarId};
use crate::check::subtype::Mismatch;
use crate::check::types::{Effect, QType, Type};
use crate::diagnostic::{Code, Diagnostic};
use crate::span::Span;
use std::rc::Rc;

/// Where the expected type comes from.
pub enum Site {
    Annotation(Option<Rc<str>>),
    Argument {
        callee: Option<Rc<str>>,
        param: Option<Rc<str>>,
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

impl Site {
    fn source(&self) -> String {
        match self {
            Site::Annotation(Some(name)) => format!("the type written for `{name}`"),
            Site::Argument { callee, param } => {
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
        let source = site.source();
        let mut cause = &why;
        while let Mismatch::Parameter(inner) | Mismatch::Write(inner) = cause {
            cause = inner;
        }
        let error = |code: Code, message: String| Diagnostic::new(code, span, message);
        let diagnostic = match (&why, cause) {
            (_, Mismatch::Shape) => return self.report(self.wrong_shape(&found.ty, &expected.ty, &site, span)),
            (Mismatch::Reaches { var, .. }, _) if matches!(site, Site::Content(_)) && self.is_unnamed(*var) => {
                let Site::Content(cell) = site else { return };
                return self.report_fresh_in_cell(span, &found.ty, cell);
            }
            (Mismatch::Reaches { var, allowed }, _) => self.reaches_more(*var, allowed, found, expected, &site, span),
            (Mismatch::Write(_), _) => error(
                Code::Qualifier,
                format!("this cell cannot store all that {source} could"),
            )
            .note(
                "a cell's content qualifier cannot be widened later: a write through the wider type would go untracked",
            )
            .help("give the cell the wider type where it is made, or expect a read-only view: `Ref[Nothing .. T]`"),
            (Mismatch::Parameter(_), Mismatch::Uses(_) | Mismatch::Kills(..)) => error(
                Code::Effect,
                format!("{source} may pass this function an argument with more effects than it allows"),
            )
            .help("widen the effects in this function's parameter type"),
            (Mismatch::Parameter(_), _) => {
                error(Code::Qualifier, format!("this function does not take every argument that {source} may give it"))
                    .help("omit the qualifier on this function's parameter, or write the same one in the expected type")
            }
            (_, Mismatch::Clash(clash)) => {
                let param = self.quoted(clash.param).unwrap_or_else(|| "a parameter".to_string());
                error(
                    Code::Qualifier,
                    format!("this function needs {param} to be separate, which {source} does not promise"),
                )
                .help("write `^fresh` on that parameter in the expected type too, or remove it from this function")
            }
            (_, Mismatch::Uses(var)) => {
                let used = self.describe_capture(*var);
                error(Code::Effect, format!("this function uses {used}, which {source} does not allow"))
                    .help(format!("add `@use({})` to the expected function type", self.effect_name(*var)))
            }
            (_, Mismatch::Kills(var, origin)) => {
                let action = origin.as_ref().map_or(Action::Call, |origin| origin.innermost().action);
                let (verb, killed, name) = (action.verb(), self.describe_capture(*var), self.effect_name(*var));
                error(Code::Effect, format!("this function {verb} {killed}, which {source} does not allow")).help(
                    format!(
                        "add `@kill({name})` to the expected function type, or kill the cell outside this function"
                    ),
                )
            }
            _ => error(
                Code::Qualifier,
                format!("these components share a cell, but {source} says that they are separate"),
            )
            .help("give each component its own cell, or omit the components' `^fresh`"),
        };
        let types = format!("expected `{}`, found `{}`", self.show_expected(expected), self.show_found(found));
        let mut diagnostic = diagnostic;
        diagnostic.notes.insert(0, types);
        self.report(diagnostic);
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

    fn is_unnamed(&self, var: VarId) -> bool {
        let var = &self.cx[var];
        var.label.text.is_none() && var.label.binding.is_none() && var.role == Role::Val
    }

    fn describe_capture(&self, var: VarId) -> String {
        match (self.quoted(var), self.cx[var].role, &self.cx[var].ty) {
            (Some(name), Role::Val, Type::Function(_)) => format!("a cell that {name} captures"),
            (Some(name), ..) => name,
            (None, Role::Param, _) => "its argument".to_string(),
            (None, ..) => "a cell that it captures".to_string(),
        }
    }

    /// A capture is `self` to a function type. Parameters that subtyping made up are not in scope.
    fn effect_name(&self, var: VarId) -> String {
        let is_argument = self.cx[var].role == Role::Param && !self.scope.contains(&var);
        if is_argument {
            self.cx[var].label.text.as_deref().unwrap_or("parameter").to_string()
        } else {
            "self".to_string()
        }
    }

    fn reaches_more(
        &self,
        var: VarId,
        allowed: &Qual,
        found: &QType,
        expected: &QType,
        site: &Site,
        span: Span,
    ) -> Diagnostic {
        let source = site.source();
        let Some(name) = self.quoted(var) else {
            let message = format!("this value reaches {}, which {source} does not allow", self.describe(var));
            let help = match site {
                Site::Argument { .. } => {
                    "pass an alias of a cell that the parameter names, or add `fresh` to its qualifier"
                }
                _ => "add `fresh` to that qualifier, or omit the qualifier to have it inferred",
            };
            return Diagnostic::new(Code::Qualifier, span, message).help(help);
        };
        let mut wider = allowed.clone();
        wider.vars.insert(var);
        let is_own = *allowed == expected.qual;
        let (widened, wider) = (expected.ty.clone().at(wider.clone()), self.show_qualifier(&wider));
        let mut message = format!("this value reaches {name}, which {source} does not allow");
        let help = match (site, &expected.ty) {
            _ if allowed.is_only_fresh() => {
                message = format!("this value reaches {name}, but {source} says `fresh`");
                format!("a fresh value has no other name: `move` the cell to make it so, or write `^{wider}`")
            }
            (Site::Content(_), Type::Cell(_)) if allowed.is_empty() => {
                "this cell has outlived the names in its content's qualifier, or was declared with none: \
                 write through it (`!cell := ...`), or use an owning cell and `swap`"
                    .to_string()
            }
            (Site::Content(_), _) if is_own => {
                let content = self.show(&widened).text;
                format!("declare {name} first, and make the cell with room for it: `new Ref[{content}](...)`")
            }
            (Site::Annotation(_) | Site::Result(_), _) if is_own => {
                format!("write `^{wider}`, or omit the qualifier to have it inferred")
            }
            _ => format!("avoid {name} here, or widen the expected qualifier to `^{wider}`"),
        };
        self.with_route(Diagnostic::new(Code::Qualifier, span, message), &found.qual.vars, var).help(help)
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
                .help(format!("to write it, give it the type `Ref[{got}]`"));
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
            (_, Type::Cell(cell)) if cell.read.ty.same_shape(found) => {
                diagnostic.help("pass the cell itself, without `!`, or make one with `new Ref(...)`")
            }
            (Type::Cell(found), Type::Cell(cell)) if found.owning != cell.owning => {
                diagnostic.help("an owning cell and an ordinary one never stand in for each other")
            }
            (Type::Int, Type::Bool) => diagnostic.help("compare the number, as in `n != 0`"),
            (Type::Unit, _) if matches!(site, Site::Result(_)) => {
                diagnostic.help("a block's value is its last expression, written without `;`")
            }
            (Type::Cell(_), _) if matches!(site, Site::Operand(_)) => {
                diagnostic.help("this is a cell: read it with `!`")
            }
            _ => diagnostic,
        }
    }

    pub(in crate::check) fn report_fresh_in_cell(&mut self, span: Span, ty: &Type, cell: Option<Rc<str>>) {
        let message = format!("an unnamed fresh value cannot be stored in {}", quote_or(cell.as_deref(), "a cell"));
        let help = match (ty, cell) {
            (Type::Cell(_), None) => "name it with `val` first, or let the outer cell own it: `new Ref(move ...)`",
            (Type::Cell(_), _) => {
                "to keep replacing one cell by another, use an owning cell, `new Ref(move ...)`, and `swap`"
            }
            (_, None) => "name it with `val` first",
            _ => "name it with `val` before the cell is made, and put that name in the content's qualifier",
        };
        let diagnostic = Diagnostic::new(Code::FreshInCell, span, message);
        self.report(
            diagnostic
                .note("each read would return it as if it were new, hiding that the reads are aliases")
                .help(help),
        );
    }

    pub(in crate::check) fn report_undeclared_effect(
        &mut self,
        event: &Event,
        var: VarId,
        is_kill: bool,
        declared: &Effect,
    ) {
        let origin = &event.origin;
        let name = self.describe(var);
        let doing = match origin.action {
            Action::Call => {
                format!("this call {} {name}", if is_kill { origin.innermost().action.verb() } else { "uses" })
            }
            action => format!("this {} {name}", action.verb()),
        };
        let mut wider = declared.clone();
        if is_kill {
            wider.add_kill(var, None)
        } else {
            wider.uses.insert(var)
        }
        if is_kill && self.log.uses.iter().any(|used| used.origin.span == origin.span) {
            wider.uses.insert(var);
        }
        let message = format!("{doing}, but the function is declared `{}`", self.show_effect(declared).text);
        let help = format!("declare `{}`, or omit the effects to have them inferred", self.show_effect(&wider).text);
        self.report(Diagnostic::new(Code::Effect, origin.span, message).help(help));
    }
}
