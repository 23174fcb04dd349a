//! The story of a dead cell: the use, the kill, and the names that connect them.

use super::kill::Death;
use super::words::quote_or;
use crate::check::rules::View;
use crate::check::types::{Action, Event, Origin, Role, Type, VarId, VarSet};
use crate::diagnostic::{Code, Diagnostic};
use std::rc::Rc;

struct Story<'a> {
    used: &'a Event,
    /// From the use to the cell.
    route: Vec<VarId>,
    death: Death<'a>,
    /// If the two routes do not meet, the parameter that takes any argument and so may alias the other end.
    aliasing: Option<VarId>,
    in_previous_round: bool,
}

impl Story<'_> {
    fn origin(&self) -> &Origin {
        &self.used.origin
    }

    /// Whether a function is called twice, and kills at the first call what it uses at the second.
    fn is_second_call(&self) -> bool {
        let (used, kill) = (self.origin(), self.death.origin());
        used.action == Action::Call
            && kill.action == Action::Call
            && used.subject.is_some()
            && used.subject == kill.subject
    }
}

impl View<'_> {
    pub(super) fn use_after_kill(&self, used: &Event, loop_mark: Option<VarId>) -> Diagnostic {
        match self.story(used, loop_mark) {
            Some(story) => self.tell_story(&story),
            None => Diagnostic::new(Code::UseAfterKill, used.origin.span, "this may use a cell that is dead"),
        }
    }

    fn story<'a>(&'a self, used: &'a Event, loop_mark: Option<VarId>) -> Option<Story<'a>> {
        let vars = self.cx.outside(VarSet::of(used.var), loop_mark.unwrap_or(self.cx.mark()));
        let kill = self.kill_of(&vars)?;
        let overlap = self.cx.overlap(&vars, &VarSet::of(kill.var), &VarSet::default())?;
        let mut route = self.route(&VarSet::of(used.var), overlap.left);
        let mut kill_route = self.route(&VarSet::of(kill.var), overlap.right);
        // Once the routes have met, the rest explains nothing.
        while let ([.., one, _], [.., other, _]) = (&route[..], &kill_route[..])
            && one == other
            && route.last() == kill_route.last()
            && loop_mark.is_none_or(|mark| *one < mark)
        {
            route.pop();
            kill_route.pop();
        }
        // A value of a generic type has a better name than its type has.
        for route in [&mut route, &mut kill_route] {
            if overlap.left != overlap.right && route.len() > 1 {
                route.pop_if(|last| self.cx[*last].role == Role::TypeParam);
            }
        }
        let aliasing = (overlap.left != overlap.right).then(|| self.aliasing_param(overlap.right, overlap.left).0);
        let mut death = self.death(kill, kill_route);
        death.is_certain &= self.is_certain(&route) && self.has_one_operand(used);
        Some(Story { used, route, death, aliasing, in_previous_round: loop_mark.is_some() })
    }

    /// False for `!(if (c) a else b)`. A call uses all of its cells.
    fn has_one_operand(&self, used: &Event) -> bool {
        let same_use = self.log.uses.iter().filter(|other| Rc::ptr_eq(&other.origin, &used.origin));
        used.origin.action == Action::Call || same_use.count() == 1 && !self.is_blurred(used)
    }

    fn tell_story(&self, story: &Story) -> Diagnostic {
        let mut diagnostic = Diagnostic::new(Code::UseAfterKill, story.origin().span, self.headline(story));
        let mut route = self.through_content(story.origin(), &story.route);
        // A function's effect names the cell directly; the function's own qualifier shows how it got there.
        if let Some(lead) = self.route_from_callee(story.used).filter(|_| !story.is_second_call()) {
            route.splice(..1, lead);
        }
        diagnostic = self.with_told(diagnostic, &route);
        diagnostic.notes.extend(self.shadowing_note(story.used.var).or_else(|| self.sharing_note(story)));
        if let (Some(param), [.., used], [.., killed]) = (story.aliasing, &story.route[..], &story.death.route[..]) {
            let is_used = self.try_route(&VarSet::of(*used), param).is_some();
            let (param, other) = if is_used { (*used, *killed) } else { (*killed, *used) };
            diagnostic = diagnostic.note(self.may_alias_note(param, other));
        }
        self.with_death(diagnostic, &story.death).help(self.remedy(story))
    }

    /// There is one if the called function is a name, and captures what the call touches.
    pub(super) fn route_from_callee(&self, event: &Event) -> Option<Vec<VarId>> {
        let callee = self.in_scope(event.origin.subject.as_deref()?).filter(|callee| self.is_function(*callee))?;
        self.try_route(&VarSet::of(callee), event.var)
    }

    fn shadowing_note(&self, var: VarId) -> Option<String> {
        let name = self.cx[var].label.text.as_deref()?;
        self.in_scope(name).filter(|newer| *newer > var)?;
        Some(format!("that is the earlier `{name}`: a later one with the same name does not replace it"))
    }

    /// Two values that came out of one function may meet in a cell that has no name here.
    fn sharing_note(&self, story: &Story) -> Option<String> {
        let cell = *story.route.last().filter(|cell| story.aliasing.is_none() && self.quoted(**cell).is_none())?;
        let holder = |event: &Event| {
            let name = self.quoted(event.var).map(|_| event.var).or_else(|| Some(self.route_from_callee(event)?[0]))?;
            self.quoted(name).filter(|_| name != cell)
        };
        let (one, other) = (holder(story.used)?, holder(story.death.kill)?);
        (one != other).then(|| format!("{one} and {other} were made together, and may share a cell"))
    }

    fn headline(&self, story: &Story) -> String {
        let (used, death) = (story.origin(), &story.death);
        let when = if story.in_previous_round { " in the loop's previous round" } else { "" };
        let cell = story.route.iter().find_map(|var| self.cell_name(*var));
        let is_call = used.action == Action::Call || used.action == Action::Lend && self.is_function(story.used.var);
        let subject = quote_or(used.subject.as_deref(), "this function");
        if story.aliasing.is_some() {
            let killed = self.describe(*death.route.last().unwrap_or(&death.kill.var));
            let event = match cell {
                Some(cell) if is_call => format!("{subject} uses {cell}"),
                None if is_call => format!("{subject} is called"),
                _ => self.direct_use(story),
            };
            let means = self.means(death, Some(killed.trim_matches('`')));
            return format!("{event} after {killed} {}{means}{when}, and they may share a cell", death.passive());
        }
        if !is_call {
            let means = self.means(death, used.subject.as_deref());
            return format!("{} after it {}{means}{when}", self.direct_use(story), death.passive());
        }
        let means = match story.is_second_call() {
            true => " by an earlier call".to_string(),
            false => self.means(death, cell.as_deref().map(|name| name.trim_matches('`'))),
        };
        let doing = if used.action == Action::Call { "calling" } else { "lending" };
        let holder = self.quoted(story.used.var).filter(|holder| *holder != subject);
        let cell = cell.or(holder.map(|holder| format!("a cell of {holder}"))).unwrap_or("a captured cell".to_string());
        format!("{doing} {subject} uses {cell} after it {}{means}{when}", death.passive())
    }

    /// "`cell` is read"
    fn direct_use(&self, story: &Story) -> String {
        let used = story.origin();
        let again = if used.action == story.death.origin().action { " again" } else { "" };
        format!("{} is {}{again}", quote_or(used.subject.as_deref(), "this cell"), used.action.participle())
    }

    fn remedy(&self, story: &Story) -> String {
        let (used, death) = (story.origin(), &story.death);
        let operation = death.operation();
        let callee = quote_or(used.subject.as_deref(), "the function");
        let is_captured = self.route_from_callee(story.used).is_some();
        let is_named = used.subject.as_deref().is_some_and(|name| !name.starts_with('!'));
        let is_passed = is_named && !is_captured && self.is_cell(story.used.var);
        if let Some(param) = story.aliasing {
            return format!("{}; or put the {operation} after this use", self.fresh_param_help(param));
        }
        match (death.origin().action, self.owner_after(death.kill)) {
            _ if story.in_previous_round && story.route.last().is_some_and(|root| self.cx[*root].label.is_many) => {
                "two of them may be one cell: read them all in one loop, and `free` them in another".to_string()
            }
            _ if self.kills_arena_by_a_cell(story) => format!(
                "to kill one cell of an arena is to kill all: put the {operation} after this use, or leave it to the arena's end"
            ),
            _ if story.in_previous_round => {
                format!("put the {operation} after the loop, or make a new cell in each round")
            }
            _ if story.is_second_call() && is_captured => {
                format!("{callee} can be called only once: keep its result in a `val`, or kill the cell outside it")
            }
            _ if story.is_second_call() => format!("give each call of {callee} an argument of its own"),
            (_, Some(owner)) if is_passed && death.is_certain => {
                format!("the cell now belongs to `{owner}`: use that name")
            }
            (Action::Move, Some(_)) if used.action == Action::Call => {
                "a function does not follow a cell that moves: make this call before the `move`".to_string()
            }
            (Action::Take, _) => "`take` kills the cell: read it there with `!`, which leaves it alive".to_string(),
            _ if self.is_killed_elsewhere(story) => "put everything that kills the cell after this use".to_string(),
            _ => format!("put the {operation} after this use"),
        }
    }

    fn kills_arena_by_a_cell(&self, story: &Story) -> bool {
        let is_arena = |var: &VarId| matches!(self.cx[*var].ty, Type::Arena);
        story.death.route.last().is_some_and(is_arena) && self.is_cell(story.death.kill.var)
    }

    fn is_killed_elsewhere(&self, story: &Story) -> bool {
        let kill = story.death.kill;
        let mut kills = self.log.kills[self.log.first_kill..].iter();
        kills.any(|other| other.var == kill.var && other.origin.span != kill.origin.span)
    }
}
