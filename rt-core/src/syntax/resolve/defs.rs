//! An unbroken run of `def`s, in which one may mention a later one.

use super::scope::Scope;
use super::{Resolver, Space};
use crate::syntax::ast::{BindingId, Builtin, Def, Name, Stmt};
use std::collections::HashMap;

#[derive(Default)]
pub struct Runs {
    /// Those that the resolver is in, outermost first.
    open: Vec<Run>,
    /// The `def`s of those that are still to come, nearest last. An entry's binding is its index here.
    later: Scope,
    /// For each of these, its run and its place in that.
    later_places: Vec<(usize, usize)>,
    /// The same for the `def`s of open runs that have a binding.
    places: HashMap<BindingId, (usize, usize)>,
}

struct Run {
    /// Each gets its binding when it is first mentioned or declared.
    names: Vec<Name>,
    /// What the `def` being resolved has mentioned of these.
    mentioned: Vec<usize>,
    /// A signature sees no later `def`.
    is_in_body: bool,
}

impl Resolver {
    pub(super) fn defs(&mut self, stmts: &mut [Stmt]) {
        let names = stmts.iter().filter_map(Stmt::def).map(|def| Name { binding: None, ..def.name.clone() });
        let (run, runs) = (self.runs.open.len(), &mut self.runs);
        runs.open.push(Run { names: names.collect(), mentioned: Vec::new(), is_in_body: false });
        for (place, name) in runs.open[run].names.iter().enumerate().rev() {
            runs.later.push(&name.text, Some(name.context), BindingId(runs.later.len() as u32));
            runs.later_places.push((run, place));
        }
        let mut looks_ahead = false;
        for (place, stmt) in stmts.iter_mut().enumerate() {
            let (is_method, def) = (self.methods.contains(&stmt.span), stmt.def_mut().expect("a run has only `def`s"));
            self.runs.later_places.pop();
            self.runs.later.truncate(self.runs.later_places.len());
            self.def(def, run, place, is_method);
            def.siblings = self.runs.open[run].mentioned.drain(..).map(|it| it as isize - place as isize).collect();
            def.siblings.sort_unstable();
            def.siblings.dedup();
            looks_ahead |= def.siblings.last().is_some_and(|last| *last > 0);
        }
        self.runs.open.pop();
        for def in stmts.iter_mut().filter_map(Stmt::def_mut) {
            def.name.binding.inspect(|binding| _ = self.runs.places.remove(binding));
            def.siblings.retain(|_| looks_ahead);
        }
    }

    /// A method hides no name, so that it can be called after the field that it reads.
    fn def(&mut self, def: &mut Def, run: usize, place: usize, is_method: bool) {
        let stays_hidden = is_method && self.values.find(&def.name).is_some();
        let (own, binding) = (self.values.len(), self.binding_at(run, place));
        self.declare_as(Space::Value, &mut def.name, binding);
        self.values.entries[own].hidden = true;
        self.runs.open[run].is_in_body = false;
        self.scoped(|resolver| {
            resolver.type_params(&mut def.type_params);
            def.param_lists.iter_mut().for_each(|params| resolver.params(params));
            def.result.iter_mut().for_each(|result| resolver.qtype(result));
            def.effects.iter_mut().for_each(|effects| resolver.effects(effects));
            resolver.values.entries[own].hidden = stays_hidden;
            resolver.runs.open[run].is_in_body = true;
            resolver.function_body(Some(binding), &mut def.body);
        });
        def.recursive = self.values.entries[own].mentioned;
    }

    fn binding_at(&mut self, run: usize, place: usize) -> BindingId {
        let name = self.runs.open[run].names[place].clone();
        let binding = name.binding.unwrap_or_else(|| self.new_binding(&name));
        self.runs.open[run].names[place].binding = Some(binding);
        self.runs.places.insert(binding, (run, place));
        binding
    }

    /// Resolves a name that is not in scope to a later `def`, and notes the mention of any `def` of an open run.
    pub(super) fn among_defs(&mut self, name: &mut Name) {
        if self.runs.open.is_empty() {
            return;
        }
        if name.binding.is_none()
            && Builtin::from_name(&name.text).is_none()
            && &*name.text != "_"
            && let Some((run, place)) = self.runs.later.find(name).map(|index| self.runs.later_places[index])
            && self.runs.open[run].is_in_body
        {
            name.binding = Some(self.binding_at(run, place));
        }
        if let Some(&(run, place)) = name.binding.and_then(|binding| self.runs.places.get(&binding)) {
            self.runs.open[run].mentioned.push(place);
        }
    }
}
