//! A function that uses or kills more than its type allows.

use super::misfit::Misfit;
use crate::check::rules::{Site, View};
use crate::check::types::{Action, Effect, Event, Function, Param, Role, Type, VarId, VarSet};
use crate::diagnostic::{Code, Diagnostic};

impl View<'_> {
    /// A function value against an expected type. `verb` is what it does to `var`.
    pub(super) fn does_more(&self, misfit: &Misfit, verb: &str, var: VarId) -> Diagnostic {
        let cell = match (self.quoted(var), self.cx[var].role) {
            (Some(name), Role::Val) if self.is_function(var) => format!("a cell that {name} captures"),
            (Some(name), _) => name,
            (None, Role::Param) => "its argument".to_string(),
            (None, _) => "a cell that it captures".to_string(),
        };
        let message = format!("this function {verb} {cell}, which {} does not allow", misfit.site.source());
        let Some(wider) = self.with_room_for_effects(misfit) else {
            let help = "add this effect to the expected type, with `@use` or `@kill`";
            return self.comparing(misfit, Code::Effect, message).help(help);
        };
        let expected = self.cx.show_expected(misfit.expected);
        let help = match misfit.site {
            Site::Content(_) => self.room_in_cell_help(misfit, wider),
            _ => format!(
                "to allow it, change that type to `{}`",
                self.cx.show_expected(&wider.at(misfit.expected.qual.clone()))
            ),
        };
        let rule = if matches!(verb, "uses" | "writes") || expected.contains("@kill") {
            ""
        } else {
            ", and without `@kill` kills nothing"
        };
        Diagnostic::new(Code::Effect, misfit.span, message).note(format!("that type is `{expected}`{rule}")).help(help)
    }

    /// The expected function type with the effects of the found one, whose captures it calls `self`. `None` if that
    /// adds nothing, so that the trouble is deeper in the types.
    pub(super) fn with_room_for_effects(&self, misfit: &Misfit) -> Option<Type> {
        let (Type::Function(found), Type::Function(expected)) = (&misfit.found.ty, &misfit.expected.ty) else {
            return None;
        };
        let this = expected.this.unwrap_or_else(|| self.cx.spare(0));
        let counterpart = |var: VarId| {
            let has = |param: &Param| {
                let mut has = false;
                param.binder.each(&mut |bound| has |= bound == var);
                has
            };
            let mut pairs = found.params.iter().zip(&expected.params);
            pairs.find(|(own, _)| has(own)).map_or(this, |(_, wanted)| wanted.binder.var)
        };
        let missing = |done: &VarSet, allowed: &VarSet| -> VarSet {
            let vars = done.iter().filter(|var| !allowed.contains(*var));
            vars.map(counterpart).filter(|var| !allowed.contains(*var)).collect()
        };
        let uses = missing(&found.effect.uses, &expected.effect.uses);
        let kills = missing(&found.effect.killed(), &expected.effect.killed());
        let writes = missing(&found.effect.writes, &expected.effect.writes);
        let mut effect = expected.effect.clone();
        // A type that does not tell reads from writes yet need not begin to.
        effect.add(&if effect.uses == effect.writes { Effect::using(uses) } else { Effect::reading(uses) });
        effect.add(&Effect::using(writes));
        kills.iter().for_each(|var| effect.add_kill(var, None));
        let wider = Type::from(Function { this: Some(this), effect, ..Function::clone(expected) });
        (!wider.same(&misfit.expected.ty)).then_some(wider)
    }

    pub(super) fn allows_less(&self, misfit: &Misfit) -> Diagnostic {
        let message =
            format!("{} may pass this function a callback that does more than it allows", misfit.site.source());
        self.comparing(misfit, Code::Effect, message).help("give this function's parameter the expected effects")
    }

    pub(super) fn undeclared_effect(&self, event: &Event, var: VarId, is_kill: bool, declared: &Effect) -> Diagnostic {
        let origin = &event.origin;
        let name = self.describe(var);
        let may_read = self.cx.covers(&declared.uses, &VarSet::of(var));
        let doing = match origin.action {
            Action::Lend if may_read && !is_kill => format!("this lends {name} mutably"),
            Action::Call => {
                format!(
                    "this call {} {name}",
                    if is_kill {
                        origin.innermost().action.verb()
                    } else if may_read {
                        "may write"
                    } else {
                        "uses"
                    }
                )
            }
            action => format!("this {} {name}", action.verb()),
        };
        // One error stands for all that the function does to this cell.
        let is_used = self.log.uses.iter().any(|used| used.var == event.var && used.origin.span.first >= self.at.first);
        let lists = match (is_kill, is_used && !may_read) {
            (true, true) => "`@use(...)` and `@kill(...)`",
            (true, false) => "`@kill(...)`",
            (false, _) => "`@use(...)`",
        };
        let message = format!("{doing}, but the function is declared `{}`", self.cx.show_effect(declared).text);
        let mut help = format!("list {name} in {lists}, or omit the effects to have them inferred");
        help.extend(self.shared_loan_help(event).filter(|_| may_read).map(|other| format!("; {other}")));
        let diagnostic =
            self.with_route(Diagnostic::new(Code::Effect, origin.span, message), &VarSet::of(event.var), var);
        diagnostic.help(help)
    }
}
