//! Types as a user would write them: what a place implies is left out, and the text parses back to the same type.

use super::context::{Context, Role};
use super::qualifier::{Qual, VarId, VarSet};
use super::ty::{Binder, Cell, Effect, Function, Param, QType, Tuple, Type};
use crate::syntax::ast::TypeSource;
use crate::typed::{Argument, Data};

pub struct Shown {
    pub text: String,
    /// False if it mentions something that has no name, or no spelling.
    pub writable: bool,
}

impl Context {
    pub fn show(&self, ty: &QType) -> Shown {
        Printer::run(self, &ty.free(), false, |printer| printer.qtype(ty, &Implied::Nothing))
    }

    /// Leaves out holes.
    pub fn show_expected(&self, ty: &QType) -> String {
        Printer::run(self, &ty.free(), false, |printer| printer.qtype(ty, &Implied::Any)).text
    }

    /// Without qualifiers and effects.
    pub fn show_shape(&self, ty: &Type) -> String {
        Printer::run(self, &ty.clone().untracked().free(), true, |printer| printer.ty(ty, &Implied::Any)).text
    }

    pub fn show_qualifier(&self, qual: &Qual) -> String {
        Printer::run(self, &qual.vars, false, |printer| printer.qualifier(qual)).text
    }

    pub fn show_effect(&self, effect: &Effect) -> Shown {
        Printer::run(self, &effect.uses, false, |printer| printer.effect(effect, None))
    }
}

/// What an omitted qualifier would mean.
enum Implied {
    Nothing,
    Any,
    Exactly(Qual),
}

struct Printer<'a> {
    cx: &'a Context,
    shapes_only: bool,
    writable: bool,
    free_names: Vec<String>,
    bound: Vec<Bound>,
    /// What `self` means, innermost last.
    selves: Vec<Option<VarId>>,
}

struct Bound {
    var: VarId,
    /// Its name in a qualifier.
    name: String,
    type_name: String,
    tracked: bool,
    mentioned: bool,
    /// A tuple parameter's tracked components, which its name stands for.
    leaves: VarSet,
}

impl Printer<'_> {
    fn run(cx: &Context, free: &VarSet, shapes_only: bool, print: impl FnOnce(&mut Printer) -> String) -> Shown {
        let labels = free.iter().filter_map(|var| cx.get(var)).map(|var| &var.label);
        let names = labels.flat_map(|label| label.text.iter().chain(&label.qualifier_text));
        let free_names = names.filter_map(|name| name.split('.').next().map(String::from)).collect();
        let mut printer =
            Printer { cx, shapes_only, writable: true, free_names, bound: Vec::new(), selves: Vec::new() };
        Shown { text: print(&mut printer), writable: printer.writable }
    }

    fn qtype(&mut self, qtype: &QType, implied: &Implied) -> String {
        let QType { ty, qual } = qtype;
        let is_implied = match (ty, implied) {
            _ if self.shapes_only || !ty.is_tracked() => true,
            (Type::Var(var), _) => self.same(qual, &Qual::of(*var)),
            (Type::Tuple(tuple), Implied::Nothing | Implied::Exactly(_))
                if tuple.this.is_none() && !hides(tuple, |part| part.ty.is_tracked()) && is_union(tuple, qual) =>
            {
                true
            }
            (_, Implied::Nothing) => false,
            (_, Implied::Any) => qual.any,
            (_, Implied::Exactly(default)) => self.same(qual, default),
        };
        let parts_imply = match implied {
            Implied::Any if qual.any => Implied::Any,
            Implied::Nothing => Implied::Nothing,
            _ => ty.this().map_or(Implied::Nothing, |this| Implied::Exactly(Qual::of(this))),
        };
        let text = self.ty(ty, &parts_imply);
        match ty {
            _ if is_implied => text,
            Type::Function(_) => format!("({text})^{}", self.qualifier(qual)),
            _ => format!("{text}^{}", self.qualifier(qual)),
        }
    }

    fn ty(&mut self, ty: &Type, parts_imply: &Implied) -> String {
        let outer = self.bound.len();
        let text = match ty {
            Type::Unit => "Unit".to_string(),
            Type::Int => "Int".to_string(),
            Type::Bool => "Bool".to_string(),
            Type::Str => "Str".to_string(),
            Type::Arena => "Arena".to_string(),
            Type::Top => "Top".to_string(),
            Type::Nothing => "Nothing".to_string(),
            Type::Rust(rust) if rust.source == TypeSource::Primitive => rust.text.to_string(),
            Type::Rust(rust) => format!("Rust[{}]", rust.text),
            Type::Var(var) => self.type_name(*var),
            Type::Tuple(tuple) => self.tuple(tuple, parts_imply),
            Type::Cell(cell) => self.cell(cell),
            Type::Function(function) => self.function(function),
            Type::Inferred | Type::Unknown | Type::Error => self.unwritable("_"),
        };
        self.bound.truncate(outer);
        text
    }

    fn unwritable(&mut self, text: &str) -> String {
        self.writable = false;
        text.to_string()
    }

    fn tuple(&mut self, tuple: &Tuple, parts_imply: &Implied) -> String {
        let this = tuple.this.map(|this| self.bind(this, "shared", true));
        if let Some(data) = &tuple.data {
            let text = self.data(data, tuple, parts_imply);
            self.writable &= !hides(tuple, |part| !part.qual.is_empty()) && self.name_if_mentioned(this).is_empty();
            return text;
        }
        let parts: Vec<String> = tuple.parts.iter().map(|part| self.qtype(part, parts_imply)).collect();
        format!("{}({})", self.name_if_mentioned(this), parts.join(", "))
    }

    fn data(&mut self, data: &Data, tuple: &Tuple, parts_imply: &Implied) -> String {
        let argument = |place: &Argument| match (tuple.argument(*place), place) {
            (Some(argument), Argument::Content(_)) => self.qtype(argument, &Implied::Nothing),
            (Some(argument), _) => self.qtype(argument, parts_imply),
            (None, _) => self.unwritable("_"),
        };
        let arguments: Vec<String> = data.arguments.iter().map(argument).collect();
        if arguments.is_empty() { data.name.to_string() } else { format!("{}[{}]", data.name, arguments.join(", ")) }
    }

    fn cell(&mut self, cell: &Cell) -> String {
        let this = cell.this.map(|this| self.bind(this, "cell", true));
        self.selves.push(cell.this);
        let content = |printer: &mut Printer, content: &QType| match cell.owning {
            true => printer.ty(&content.ty, &Implied::Nothing),
            false => printer.qtype(content, &Implied::Nothing),
        };
        let read = content(self, &cell.read);
        let content = match cell.split.as_ref().map(|write| content(self, write)).filter(|write| *write != read) {
            Some(write) if cell.owning => self.unwritable(&format!("own {write} .. {read}")),
            Some(write) => format!("{write} .. {read}"),
            None if cell.owning => format!("own {read}"),
            None => read,
        };
        self.selves.pop();
        let name = self.name_if_mentioned(this);
        format!("{name}{}Ref[{content}]", if name.is_empty() { "" } else { " " })
    }

    fn function(&mut self, function: &Function) -> String {
        let this = function.this.map(|this| self.bind(this, "f", true));
        self.selves.push(function.this);
        let declare =
            |param: &Param| (self.param_type(param, function.generic), self.bind_param(param, function.generic));
        let params: Vec<(String, usize)> = function.params.iter().map(declare).collect();
        let own = Function::own_names(function.this, &function.params, |_| true);
        // Without a `self` of its own, a function does not have the omitted qualifier or effect, which mention it.
        let own = function.this.map(|_| own);
        let implied = own.clone().map_or(Implied::Nothing, |own| Implied::Exactly(Qual { fresh: true, ..own.into() }));
        let mut result = self.qtype(&function.result, &implied);
        let effect = if self.shapes_only { String::new() } else { self.effect(&function.effect, own.as_ref()) };
        self.selves.pop();
        if !effect.is_empty() {
            let is_bare_function = matches!(function.result.ty, Type::Function(_))
                && matches!(&implied, Implied::Exactly(default) if self.same(&function.result.qual, default));
            result = if is_bare_function { format!("({result}) {effect}") } else { format!("{result} {effect}") };
        }
        let name = self.name_if_mentioned(this);
        let inputs = match function.generic {
            true => self.type_params(function, &params),
            false => self.value_params(function, &params, name.is_empty()),
        };
        format!("{name}{inputs} => {result}")
    }

    fn param_type(&mut self, param: &Param, generic: bool) -> String {
        match &param.ty.ty {
            Type::Top if generic && (param.ty.qual.any || self.shapes_only) => String::new(),
            Type::Tuple(_) if generic && param.ty.qual.any => self.ty(&param.ty.ty, &Implied::Nothing),
            _ => self.qtype(&param.ty, &Implied::Any),
        }
    }

    fn value_params(&self, function: &Function, params: &[(String, usize)], may_be_bare: bool) -> String {
        let named = |(ty, at): &(String, usize)| match &self.bound[*at] {
            bound if bound.mentioned => format!("{}: {ty}", bound.name),
            _ => ty.clone(),
        };
        match (params, &function.params[..]) {
            ([(ty, at)], [param])
                if may_be_bare
                    && !self.bound[*at].mentioned
                    && !matches!(param.ty.ty, Type::Function(_) | Type::Tuple(_)) =>
            {
                ty.clone()
            }
            _ => format!("({})", params.iter().map(named).collect::<Vec<String>>().join(", ")),
        }
    }

    fn type_params(&self, function: &Function, params: &[(String, usize)]) -> String {
        let written = |((bound, at), param): (&(String, usize), &Param)| {
            let Bound { name, type_name, mentioned, .. } = &self.bound[*at];
            let head = if *mentioned { format!("{type_name}^{name}") } else { type_name.clone() };
            match &param.ty {
                _ if bound.is_empty() => head,
                QType { ty: Type::Top, qual } if qual.is_only_fresh() && !mentioned => format!("{head}^fresh"),
                _ => format!("{head} <: {bound}"),
            }
        };
        format!("[{}]", params.iter().zip(&function.params).map(written).collect::<Vec<String>>().join(", "))
    }

    /// `own` is what an omitted `@use` would mean.
    fn effect(&mut self, effect: &Effect, own: Option<&VarSet>) -> String {
        let (writes, kills) = (self.tracked(&effect.writes), self.tracked(&effect.killed()));
        let reads: VarSet = self.tracked(&effect.uses).iter().filter(|var| !writes.contains(*var)).collect();
        let mut halves = Vec::new();
        if !reads.is_empty() {
            halves.extend((!writes.is_empty()).then(|| format!("@use({})", self.names(&writes).join(", "))));
            halves.push(format!("@read({})", self.names(&reads).join(", ")));
        } else if own.is_none_or(|own| self.tracked(own) != writes) {
            let is_pure = writes.is_empty() && kills.is_empty();
            halves.push(if is_pure {
                "@pure".to_string()
            } else {
                format!("@use({})", self.names(&writes).join(", "))
            });
        }
        if !kills.is_empty() {
            halves.push(format!("@kill({})", self.names(&kills).join(", ")));
        }
        halves.join(" ")
    }

    fn qualifier(&mut self, qual: &Qual) -> String {
        let markers = [(qual.any, "any"), (qual.fresh, "fresh")].into_iter().filter(|(present, _)| *present);
        let mut items: Vec<String> = markers.map(|(_, marker)| marker.to_string()).collect();
        items.extend(self.names(&self.tracked(&qual.vars)));
        if items.len() == 1 { items.remove(0) } else { format!("{{{}}}", items.join(", ")) }
    }

    fn same(&self, left: &Qual, right: &Qual) -> bool {
        left.fresh == right.fresh && left.any == right.any && self.tracked(&left.vars) == self.tracked(&right.vars)
    }

    fn tracked(&self, vars: &VarSet) -> VarSet {
        let is_tracked = |var: &VarId| match self.bound.iter().rfind(|bound| bound.var == *var) {
            Some(bound) => bound.tracked,
            None => self.cx[*var].is_tracked() || self.cx[*var].role == Role::Flexible,
        };
        vars.iter().filter(is_tracked).collect()
    }

    /// Outer names first, then binders from the outside in, so that the order does not depend on renaming.
    fn names(&mut self, vars: &VarSet) -> Vec<String> {
        let mut vars = vars.clone();
        for whole in self.bound.iter().filter(|bound| !bound.leaves.is_empty()) {
            if whole.leaves.iter().all(|leaf| vars.contains(leaf)) {
                whole.leaves.iter().for_each(|leaf| vars.remove(leaf));
                vars.insert(whole.var);
            }
        }
        let innermost = |var: VarId| self.bound.iter().rposition(|bound| bound.var == var);
        let bound =
            self.bound.iter().enumerate().filter(|(at, it)| vars.contains(it.var) && innermost(it.var) == Some(*at));
        let free = vars.iter().filter(|var| innermost(*var).is_none());
        let ordered: Vec<VarId> = free.chain(bound.map(|(_, bound)| bound.var)).collect();
        self.writable &= ordered.iter().all(|var| !self.is_less_than_its_name(*var, &vars));
        let mut names: Vec<String> = ordered.into_iter().map(|var| self.name(var)).collect();
        // The components of an enum have its name.
        names.dedup_by(|one, other| one == other && one != "_");
        names
    }

    /// A part of an enum or of a recursive value goes by the name of the whole, which may say more than `vars` do.
    fn is_less_than_its_name(&self, var: VarId, vars: &VarSet) -> bool {
        if let Some(part) = self.bound.iter().rfind(|bound| bound.var == var) {
            return self.bound.iter().any(|whole| whole.name == part.name && whole.leaves.contains(var));
        }
        let label = &self.cx[var].label;
        if !label.is_unselectable {
            return false;
        }
        let is_whole =
            |later: &VarId| self.cx[*later].label.binding == label.binding && !self.cx[*later].label.is_component;
        let free: VarSet = vars.iter().filter(|var| self.cx.get(*var).is_some()).collect();
        let mut later = (var.0..self.cx.mark().0).map(VarId);
        later.find(is_whole).is_some_and(|whole| !self.cx.covers(&free, &VarSet::of(whole)))
    }

    fn name(&mut self, var: VarId) -> String {
        if self.selves.last() == Some(&Some(var)) {
            return "self".to_string();
        }
        if let Some(bound) = self.bound.iter().rfind(|bound| bound.var == var) {
            let name = bound.name.clone();
            let head = name.split('.').next();
            self.bound.iter_mut().filter(|bound| Some(&*bound.name) == head).for_each(|bound| bound.mentioned = true);
            return name;
        }
        let free = &self.cx[var];
        match (free.role, &free.label.text, &free.label.qualifier_text) {
            (Role::Flexible, ..) => self.unwritable("self"),
            (_, _, Some(text)) => text.to_string(),
            (Role::TypeParam, Some(text), None) => self.unwritable(&text.to_lowercase()),
            (_, Some(text), None) => text.to_string(),
            (_, None, None) => self.unwritable("_"),
        }
    }

    fn type_name(&mut self, var: VarId) -> String {
        match self.bound.iter().rfind(|bound| bound.var == var) {
            Some(bound) => bound.type_name.clone(),
            None => self.cx[var].label.text.as_deref().unwrap_or("_").to_string(),
        }
    }

    fn name_if_mentioned(&self, at: Option<usize>) -> String {
        at.map(|at| &self.bound[at]).filter(|bound| bound.mentioned).map(|bound| bound.name.clone()).unwrap_or_default()
    }

    fn unused_name(&self, base: &str) -> String {
        let is_free = |name: &String| {
            !self.free_names.contains(name) && self.bound.iter().all(|it| it.name != *name && it.type_name != *name)
        };
        let numbered = (2..).map(|number| format!("{base}{number}"));
        std::iter::once(base.to_string()).chain(numbered).find(is_free).unwrap_or_default()
    }

    fn bind(&mut self, var: VarId, fallback: &str, tracked: bool) -> usize {
        let text = self.cx.get(var).and_then(|var| var.label.text.as_deref());
        let name = self.unused_name(text.unwrap_or(fallback));
        self.bound.push(Bound {
            var,
            name,
            type_name: String::new(),
            tracked,
            mentioned: false,
            leaves: VarSet::default(),
        });
        self.bound.len() - 1
    }

    fn bind_param(&mut self, param: &Param, generic: bool) -> usize {
        let (var, tracked) = (param.binder.var, self.is_tracked(&param.ty));
        let at = self.bind(var, if generic { "T" } else { "x" }, tracked);
        if generic {
            self.bound[at].type_name = std::mem::take(&mut self.bound[at].name);
            let written = self.cx[var].label.qualifier_text.as_deref().map(String::from);
            self.bound[at].name = self.unused_name(&written.unwrap_or_else(|| self.bound[at].type_name.to_lowercase()));
        }
        self.bind_components(&param.binder, &param.ty.ty, at, true);
        let mut leaves = VarSet::default();
        param.binder.parts.iter().for_each(|part| part.each_leaf(&mut |leaf| leaves.insert(leaf)));
        self.bound[at].leaves = self.tracked(&leaves);
        at
    }

    fn bind_components(&mut self, binder: &Binder, ty: &Type, whole: usize, can_select: bool) {
        let Type::Tuple(tuple) = ty else { return };
        for (index, (binder, part)) in binder.parts.iter().zip(&tuple.parts).enumerate() {
            let selector = if can_select { tuple.selector(index) } else { String::new() };
            let (name, tracked) = (self.bound[whole].name.clone() + &selector, self.is_tracked(part));
            self.bound.push(Bound {
                var: binder.var,
                name,
                type_name: String::new(),
                tracked,
                mentioned: false,
                leaves: VarSet::default(),
            });
            self.bind_components(binder, &part.ty, self.bound.len() - 1, !selector.is_empty());
        }
    }

    fn is_tracked(&self, ty: &QType) -> bool {
        ty.qual.is_open() || !self.tracked(&ty.qual.vars).is_empty()
    }
}

/// Whether it is data with such a component, which is not shown as a type argument.
fn hides(tuple: &Tuple, is_such: fn(&QType) -> bool) -> bool {
    let Some(data) = &tuple.data else { return false };
    let is_shown = |index: usize| data.arguments.contains(&Argument::Component(index));
    tuple.parts.iter().enumerate().any(|(index, part)| is_such(part) && !is_shown(index))
}

/// Whether the components of a declared type account for all of its qualifier.
fn is_union(tuple: &Tuple, qual: &Qual) -> bool {
    tuple.data.as_ref().is_none_or(|data| data.is_builtin()) || QType::tuple(tuple.parts.clone()).qual == *qual
}
