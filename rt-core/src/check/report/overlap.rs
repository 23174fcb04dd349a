//! Two things that must be separate and are not: the cell that they share, and both routes to it.

use super::words::{lent, quote_or};
use crate::check::relations::{Clash, Overlap};
use crate::check::rules::{Callee, View, subject};
use crate::check::types::{Function, Role, Type, VarSet};
use crate::diagnostic::{Code, Diagnostic};
use crate::span::Span;
use crate::syntax::ast::{Expr, Name};

impl View<'_> {
    pub(super) fn overlap(&self, clash: &Clash, callee: &Callee, arguments: &[&Expr], span: Span) -> Diagnostic {
        let Overlap { left, right } = clash.overlap;
        let param = self.quoted(clash.param).unwrap_or_else(|| "its parameter".to_string());
        let argument = |index: usize| match arguments.get(index) {
            Some(expr) if index == clash.index => quote_or(subject(expr).as_deref(), "this argument"),
            Some(expr) => quote_or(subject(expr).as_deref(), &format!("argument {}", index + 1)),
            None if index == clash.index => format!("the value given for {param}"),
            None => format!("the value given for type parameter {}", index + 1),
        };
        let function = quote_or(callee.as_deref(), "the function");
        let (this, other) = (argument(clash.index), clash.other_index.map_or(function.clone(), argument));
        let is_certain = [&clash.reached, &clash.other_reached].iter().all(|it| self.is_certain(&self.route(it, left)));
        let (shared, may) = (self.describe(left), if is_certain { "" } else { "may " });
        let problem = match clash.other_index {
            _ if left != right => format!("{other}, but they may share a cell"),
            Some(_) if this == other => "the other arguments, but is passed twice".to_string(),
            _ if this == shared && is_certain => format!("{other}, which also reaches it"),
            _ if other == shared => format!("{other}, but {}", if is_certain { "reaches it" } else { "may reach it" }),
            _ => format!("{other}, but both {may}reach {shared}"),
        };
        let message = match clash.other_index == Some(clash.index) {
            true => format!("the components of {this} must be separate, but two of them may reach {shared}"),
            false => format!("{this} must be separate from {problem}"),
        };
        let diagnostic =
            Diagnostic::new(Code::Overlap, span, message).note(format!("{function} declares {param} as `fresh`"));
        let mut diagnostic = self.with_routes(diagnostic, &clash.reached, &clash.other_reached, clash.overlap);
        diagnostic.help.get_or_insert_with(|| self.separation_help(clash, callee, arguments.get(clash.index).copied()));
        diagnostic
    }

    /// A function that kills needs the separation, so only the call can change.
    fn separation_help(&self, clash: &Clash, callee: &Callee, argument: Option<&Expr>) -> String {
        if clash.other_index == Some(clash.index) {
            return "give each component a cell of its own".to_string();
        }
        let param = &self.cx[clash.param];
        let instead = match (argument.and_then(subject), &param.ty) {
            (Some(name), Type::Cell(cell)) if cell.read.ty.is_data() => {
                format!("pass another cell, such as the copy `new Ref(!{name})`")
            }
            _ => format!("pass a value that does not reach {}", self.describe(clash.overlap.left)),
        };
        let callee = callee.as_deref().and_then(|name| self.in_scope(name));
        let (Some(callee), Some(name)) = (callee, &param.label.text) else { return instead };
        let stages: Vec<&Function> = stages(&self.cx[callee].ty).collect();
        if stages.iter().any(|stage| !stage.effect.kills.is_empty()) {
            return instead;
        }
        let declares = |stage: &&&Function| stage.params.iter().any(|it| it.binder.var == clash.param);
        let other = clash.other_index.and_then(|index| stages.iter().find(declares)?.params.get(index));
        let shared = clash.overlap.left;
        match (other.filter(|other| other.ty.qual.fresh), &self.cx[shared].label.text) {
            (Some(other), _) => {
                format!("{instead}, or remove `^fresh` from `{name}` and {}", self.describe(other.binder.var))
            }
            (None, Some(_)) if clash.other_index.is_none() && shared < callee && param.role == Role::Param => {
                let mut wider = param.qual.clone();
                wider.vars.insert(shared);
                format!("{instead}, or allow this one: `{name}: {}`", self.cx.show(&param.ty.clone().at(wider)).text)
            }
            _ => format!("{instead}, or remove `^fresh` from `{name}`"),
        }
    }

    pub(super) fn lent_overlap(&self, this: (&Name, &VarSet), other: (&Name, &VarSet), overlap: Overlap) -> Diagnostic {
        let (name, other_name, shared) = (lent(this.0), lent(other.0), self.describe(overlap.left));
        let message = match overlap.left == overlap.right {
            true if name == other_name => format!("{name} is lent to Rust twice"),
            true if shared == name || shared == other_name => {
                let alias = if shared == name { &other_name } else { &name };
                format!("{shared} is lent together with {alias}, which may reach the same cell")
            }
            true => format!("{name} and {other_name} are lent together, but both reach {shared}"),
            false => format!("{name} and {other_name} are lent together, but they may share a cell"),
        };
        let diagnostic = Diagnostic::new(Code::Overlap, this.0.span, message)
            .note("nothing else may reach a cell that Rust has as `&mut`, nor write one that it has as `&`");
        let mut diagnostic = self.with_routes(diagnostic, this.1, other.1, overlap);
        diagnostic.help.get_or_insert_with(|| match name == other_name {
            true if !this.0.text.is_empty() => {
                format!("lend it once, or lend a copy of its content, `!{}`", this.0.text)
            }
            true => "lend it once".to_string(),
            false => "lend only one of them at a time, and keep what it gives in a `val`".to_string(),
        });
        diagnostic
    }

    pub(super) fn lent_through_loop(&self, name: &Name) -> Diagnostic {
        let message = format!("{} is lent for the whole loop, and the loop's body may reach it", lent(name));
        let text = if name.text.is_empty() { "cell" } else { &name.text };
        Diagnostic::new(Code::Overlap, name.span, message).help(format!("run over a copy: `for (item in !{text})`"))
    }

    pub(super) fn lent_through_call(&self, name: &Name) -> Diagnostic {
        let message = format!("{} is lent for the whole call, and the call may reach it", lent(name));
        let text = if name.text.is_empty() { "cell" } else { &name.text };
        Diagnostic::new(Code::Overlap, name.span, message)
            .help(format!("lend a copy, `&!{text}`, or pass the cell itself"))
    }

    pub(super) fn lent_twice(&self, name: &Name) -> Diagnostic {
        let message = format!("`{}` is lent to Rust twice", name.text);
        Diagnostic::new(Code::Overlap, name.span, message).help("lend it once")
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

/// A curried function, and each function that it returns.
fn stages(ty: &Type) -> impl Iterator<Item = &Function> {
    fn function(ty: &Type) -> Option<&Function> {
        if let Type::Function(function) = ty { Some(function) } else { None }
    }
    std::iter::successors(function(ty), |outer| function(&outer.result.ty))
}
