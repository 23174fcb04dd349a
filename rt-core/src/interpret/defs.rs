//! The names that a `def` has beyond its environment: its own, and those of the later `def`s that it mentions.
//!
//! They are bound at each call, so that no value holds itself.

use super::machine::Machine;
use super::value::{Code, Definition, Env, Function, Value};
use crate::syntax::ast::Def;
use std::collections::BTreeSet;
use std::rc::Rc;

impl<'p> Definition<'p> {
    pub fn def(self) -> &'p Def {
        self.0[0].def().expect("it starts with a `def`")
    }

    pub fn close(self, env: &Env<'p>) -> Value<'p> {
        let code = if self.def().type_params.is_empty() { Code::Def(self, 0) } else { Code::GenericDef(self) };
        Value::Function(Rc::new(Function { span: self.0[0].span, code, env: env.clone() }))
    }

    fn later(self, offset: usize) -> Definition<'p> {
        Definition(&self.0[offset..])
    }

    /// This `def`, and the later ones that it leads to.
    pub fn with_later(self) -> impl Iterator<Item = &'p Def> {
        let (mut found, mut pending) = (BTreeSet::from([0]), vec![0]);
        while let Some(offset) = pending.pop() {
            let siblings = self.later(offset).def().siblings.iter();
            pending.extend(siblings.filter_map(|it| offset.checked_add_signed(*it)).filter(|it| found.insert(*it)));
        }
        found.into_iter().map(move |offset| self.later(offset).def())
    }
}

impl<'p> Machine<'p> {
    pub(super) fn bind_own_names(&mut self, definition: Definition<'p>, itself: Value<'p>) {
        let Def { name, siblings, .. } = definition.def();
        self.env.bind(name.binding, itself);
        let mut in_run = self.env.clone();
        for offset in 1..=siblings.last().copied().unwrap_or(0) {
            let later = definition.later(offset.unsigned_abs());
            let (name, function) = (later.def().name.binding, later.close(&in_run));
            self.env.bind(name.filter(|_| siblings.contains(&offset)), function.clone());
            in_run.bind(name, function);
        }
    }
}
