//! A value that has the expected shape, but reaches more than its qualifiers allow.

use super::misfit::Misfit;
use super::words::quote_or;
use crate::check::rules::{Site, View};
use crate::check::types::{Cell, QType, Qual, Role, Type, VarId};
use crate::diagnostic::{Code, Diagnostic};
use crate::span::Span;
use crate::syntax::ast::Prelude;
use crate::typed::Data;

impl View<'_> {
    /// `allowed` is the qualifier that has no room for `var`: the value's own, or one inside its type.
    pub(super) fn reaches_more(&self, misfit: &Misfit, var: VarId, allowed: &Qual) -> Diagnostic {
        let (source, is_function) = (misfit.site.source(), matches!(misfit.found.ty, Type::Function(_)));
        let is_own = *allowed == misfit.expected.qual;
        let is_argument = is_function && !is_own && self.cx[var].role == Role::Param && !self.scope.contains(&var);
        let what = match self.quoted(var) {
            _ if is_argument => "its argument".to_string(),
            Some(name) => name,
            None => "a new cell".to_string(),
        };
        let value = match (is_function, is_own) {
            (true, true) => "this function",
            (true, false) => "this function's result",
            (false, _) => "this value",
        };
        let message = match allowed.is_only_fresh() {
            true => format!("{value} reaches {what}, but {source} says that it is `fresh`"),
            false => format!("{value} reaches {what}, which {source} does not allow"),
        };
        let arena = self.arena_in(allowed).filter(|_| self.is_unnamed(var));
        let help = match (misfit.site, arena) {
            _ if is_argument => "return only what is read from the argument, or widen the expected result".to_string(),
            (_, Some(arena)) => format!("make the cell in the arena: `new Ref(...) in {arena}`"),
            (Site::Content(_), _) if is_own => {
                let content = self.with_room_for_effects(misfit).unwrap_or_else(|| misfit.expected.ty.clone());
                self.room_in_cell_help(misfit, content)
            }
            _ => self.wider_qualifier_help(misfit, var, allowed),
        };
        let mut diagnostic = self.comparing(misfit, Code::Qualifier, message);
        let is_inside = |name: &Span| misfit.span.first < name.first && name.last <= misfit.span.last;
        if let Some(mention) = self.cx[var].last_mention.filter(|name| is_function && is_own && is_inside(name)) {
            diagnostic = diagnostic.related(mention, format!("{what} is captured here"));
        }
        self.with_route(diagnostic, &misfit.found.qual.vars, var).help(help)
    }

    fn wider_qualifier_help(&self, misfit: &Misfit, var: VarId, allowed: &Qual) -> String {
        let (mut wider, name) = (allowed.clone(), self.quoted(var));
        if name.is_some() {
            wider.vars.insert(var)
        } else {
            wider.fresh = true
        }
        let is_own = *allowed == misfit.expected.qual;
        if is_own && name.is_some() {
            self.add_reached(&mut wider, misfit);
        }
        let wider = self.cx.show_qualifier(&wider);
        match (misfit.site, name) {
            (Site::Argument { is_generic: true, .. }, name) if is_own => {
                let (shape, cell) = (
                    self.cx.show_shape(&misfit.expected.ty),
                    name.as_deref().map_or("cell", |name| name.trim_matches('`')),
                );
                let shape = if matches!(misfit.expected.ty, Type::Function(_)) { format!("({shape})") } else { shape };
                format!(
                    "a type argument fixed this qualifier: write that argument as `[{shape}^{cell}]`, or pass all the arguments in one chain of calls"
                )
            }
            (Site::Argument { callee, param, .. }, name) if is_own => {
                let callee = callee.as_deref().and_then(|callee| self.in_scope(callee));
                let param = quote_or(param.as_deref(), "the parameter");
                let takes_fresh = matches!(&misfit.expected.ty, Type::Function(function)
                    if function.params.iter().any(|param| param.ty.qual.fresh));
                match name {
                    // A wider qualifier would only turn this into an overlap with that parameter.
                    Some(name) if takes_fresh => format!("do without {name} in this function: use its parameter"),
                    Some(name) if callee.is_none_or(|callee| callee < var) || allowed.is_empty() => {
                        format!("do without {name} in this argument, or remove the qualifier from {param}")
                    }
                    _ => format!("widen the qualifier of {param} to `^{wider}`, or remove it to take any argument"),
                }
            }
            (_, Some(_))
                if allowed.is_only_fresh() && self.is_cell(var) && matches!(misfit.found.ty, Type::Cell(_)) =>
            {
                format!("a fresh cell has no other name: put `move` before this value, or write `^{wider}`")
            }
            (Site::Annotation(_) | Site::Result(_), _) if is_own => {
                format!("write `^{wider}`, or omit the qualifier to have it inferred")
            }
            _ => format!("widen that qualifier to `^{wider}`"),
        }
    }

    /// One help must make room for every name, and not only for the first that did not fit.
    fn add_reached(&self, wider: &mut Qual, misfit: &Misfit) {
        let allowed = wider.vars.clone();
        self.cx.walk_beyond(&misfit.found.qual.vars, &allowed, |id, var| {
            if var.is_root() && self.quoted(id).is_some() {
                wider.vars.insert(id);
            }
            true
        });
    }

    /// How to make the assigned cell so that it can hold the found value too, as a `content`.
    pub(super) fn room_in_cell_help(&self, misfit: &Misfit, content: Type) -> String {
        let name = if let Site::Content(name) = misfit.site { name.as_deref() } else { None };
        let cell = name.and_then(|name| self.in_scope(name));
        let mut wider = misfit.expected.qual.clone();
        self.add_reached(&mut wider, misfit);
        if let Some(help) = self.arena_help(&misfit.expected.qual, &wider) {
            return help;
        }
        if let (Some(name), Some(cell)) = (name, cell)
            && matches!(&self.cx[cell].ty, Type::Cell(ty) if ty.split.is_some() && ty.this.is_some())
            && matches!(content, Type::Cell(_))
        {
            return format!(
                "`{name}` has outlived the name of its content, so nothing can replace that: write into it, with \
                 `!{name} := ...`"
            );
        }
        let is_cell = |var: &VarId| cell.is_some_and(|cell| self.cx[cell].label.span == self.cx[*var].label.span);
        let this = wider.vars.iter().find(is_cell).map(|cell| {
            // The content may be a function whose `self` is the first spare id.
            let this = self.cx.spare(1);
            wider.vars.remove(cell);
            wider.vars.insert(this);
            this
        });
        let later = wider.vars.iter().rfind(|var| Some(*var) != this && cell.is_some_and(|cell| cell < *var));
        // The value may be an element that is pushed.
        let is_element = cell.is_some_and(|cell| holds_list(&self.cx[cell].ty)) && !content.is_list();
        let read = content.at(wider);
        let read = if is_element { QType::labelled(Some(Data::builtin(Prelude::List)), vec![read]) } else { read };
        let shape = self.cx.show_shape(&read.ty);
        let ty = Type::from(Cell { this, owning: false, read, split: None });
        let (ty, name) = (self.cx.show_expected(&ty.at(Qual::any())), quote_or(name, "the cell"));
        let is_param = later.is_some_and(|later| self.cx[later].role == Role::Param);
        match later.map(|later| (self.describe(later), self.is_cell(later) && self.cx[later].role == Role::Val)) {
            Some((later, true)) => format!(
                "declare {later} first, and make {name} with `new {ty}(...)`; or, for any number of such cells, start with \
                 `val g = new Arena();`, and make {name} with `new Ref[{shape}](...) in g` and {later} with `in g` too"
            ),
            Some((later, false)) if is_param => format!(
                "start with `val g = new Arena();`, make {name} with `new Ref[{shape}](...) in g`, and limit {later} to \
                 `^g`: what is passed for it then makes its cells `in g`"
            ),
            Some((later, false)) => format!("declare {later} first, and make {name} with `new {ty}(...)`"),
            None if cell.is_some_and(|cell| self.cx[cell].role == Role::Param) => {
                format!("give {name} the type `{ty}`")
            }
            None => format!("make {name} with room for it: `new {ty}(...)`"),
        }
    }

    /// If what is allowed is an arena, the other names can join it.
    fn arena_help(&self, allowed: &Qual, wanted: &Qual) -> Option<String> {
        let (arena, first) = (self.arena_in(allowed)?, allowed.vars.iter().next()?);
        let change = |var: VarId| match (self.cx[var].role, self.describe(var)) {
            _ if var < first => None,
            (Role::Val, name) if self.is_cell(var) => {
                Some(format!("make {name} in the arena too: `new Ref(...) in {arena}`"))
            }
            (Role::Param, name) if !self.cx[var].label.is_component => {
                let ty = self.cx.show(&self.cx[var].ty.clone().at(allowed.clone())).text;
                Some(format!("give {name} the type `{ty}`"))
            }
            _ => None,
        };
        let changes: Vec<String> =
            wanted.vars.iter().filter(|var| !allowed.vars.contains(*var)).map(change).collect::<Option<_>>()?;
        (!changes.is_empty()).then(|| changes.join(", and "))
    }

    /// The name of an arena in a qualifier.
    fn arena_in(&self, qual: &Qual) -> Option<&str> {
        qual.vars
            .iter()
            .filter(|var| matches!(self.cx[*var].ty, Type::Arena))
            .find_map(|var| self.cx[var].label.text.as_deref())
    }

    pub(super) fn stores_less(&self, misfit: &Misfit) -> Diagnostic {
        let message = format!("this cell cannot store everything that {} allows", misfit.site.source());
        let wider = self.cx.show_expected(&misfit.expected.ty.clone().at(Qual::any()));
        self.comparing(misfit, Code::Qualifier, message)
            .note("a cell's content type is fixed, or a write through one name could surprise a read through another")
            .help(format!("make the cell with `new {wider}(...)`, or expect a read-only view: `Ref[Nothing .. T]`"))
    }

    pub(super) fn takes_less(&self, misfit: &Misfit) -> Diagnostic {
        let message = format!("this function does not take every argument that {} may give it", misfit.site.source());
        let help = "omit the qualifier on this function's parameter, or write the same one in the expected type";
        self.comparing(misfit, Code::Qualifier, message).help(help)
    }

    pub(super) fn needs_separation(&self, misfit: &Misfit, param: VarId) -> Diagnostic {
        let param = self.quoted(param).unwrap_or_else(|| "a parameter".to_string());
        let message =
            format!("this function needs {param} to be `fresh`, which {} does not promise", misfit.site.source());
        let help = format!("write `^fresh` on that parameter in the expected type too, or remove it from {param}");
        self.comparing(misfit, Code::Qualifier, message).help(help)
    }

    pub(super) fn shares_a_cell(&self, misfit: &Misfit) -> Diagnostic {
        let message =
            format!("these components share a cell, but {} says that they are separate", misfit.site.source());
        let help = "give each component its own cell, or omit the components' `^fresh`";
        self.comparing(misfit, Code::Qualifier, message).help(help)
    }
}

fn holds_list(cell: &Type) -> bool {
    matches!(cell, Type::Cell(cell) if cell.read.ty.is_list())
}
