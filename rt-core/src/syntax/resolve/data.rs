//! Structs, enums and their constructors.

use super::{Resolver, Space};
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::ast::{BindingId, Constructor, Data, Name, Stmt, StmtKind, Variant};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

#[derive(Default)]
pub struct Declarations {
    /// Of all the structs and enums so far.
    pub names: HashSet<Rc<str>>,
    variants: HashSet<BindingId>,
    /// The place of each struct and enum in the run being resolved.
    neighbours: HashMap<BindingId, usize>,
    /// Those that the present one has mentioned.
    mentioned: Vec<usize>,
}

impl Declarations {
    pub fn note_mention(&mut self, name: &Name) {
        self.mentioned.extend(name.binding.and_then(|binding| self.neighbours.get(&binding)));
    }
}

impl Resolver {
    /// Each sees all of its unbroken run.
    pub(super) fn declarations(&mut self, stmts: &mut [Stmt]) {
        let mut run: Vec<&mut Data> = stmts.iter_mut().filter_map(data_mut).collect();
        let (first_type, first_value) = (self.types.len(), self.values.len());
        for (place, data) in run.iter_mut().enumerate() {
            self.declare_distinct(Space::Type, &mut data.name, first_type);
            self.data.names.insert(data.name.text.clone());
            self.data.neighbours.extend(data.name.binding.map(|binding| (binding, place)));
        }
        for (place, data) in run.iter_mut().enumerate() {
            data.arena.iter_mut().for_each(|arena| self.mention(Space::Value, arena));
            self.scoped(|resolver| {
                resolver.type_params(&mut data.params);
                data.variants.iter_mut().flat_map(|it| &mut it.parts).for_each(|(_, ty)| resolver.qtype(ty));
            });
            data.siblings = self.data.mentioned.drain(..).map(|other| other as isize - place as isize).collect();
            self.distinct_fields(data.fields());
        }
        self.data.neighbours.clear();
        for variant in run.into_iter().filter(|data| !data.is_struct).flat_map(|data| &mut data.variants) {
            self.declare_distinct(Space::Value, &mut variant.name, first_value);
            // Like the names of types, these are not hygienic.
            self.values.entries.last_mut().into_iter().for_each(|entry| entry.context = None);
            self.data.variants.extend(variant.name.binding);
        }
    }

    fn distinct_fields<'a>(&mut self, fields: impl Iterator<Item = &'a Name>) {
        let mut seen = HashSet::new();
        for field in fields.filter(|field| !seen.insert(&field.text)) {
            let message = format!("the field `{}` stands twice here", field.text);
            self.diagnostics.push(Diagnostic::new(Code::Syntax, field.span, message).help("remove one of them"));
        }
    }

    /// The variant that a name means here, if it means one.
    pub(super) fn variant(&self, name: &Name) -> Option<Constructor> {
        let binding = self.values.find(name).map(|index| self.values.entries[index].binding);
        let name = Name { binding, ..name.clone() };
        match binding {
            Some(binding) => self.data.variants.contains(&binding).then_some(Constructor::Variant(name)),
            None => Variant::named(&name.text).map(|variant| Constructor::Builtin(variant, name)),
        }
    }

    pub(super) fn constructor(&mut self, constructor: &mut Constructor) {
        match constructor {
            Constructor::Struct { name, fields, .. } => {
                if !self.look_up(Space::Type, name) {
                    self.unbound_struct(name);
                }
                self.distinct_fields(fields.iter());
            }
            Constructor::Variant(name) | Constructor::Builtin(_, name) => {
                *constructor = self.variant(name).unwrap_or_else(|| {
                    self.not_a_variant(name);
                    Constructor::Variant(Name { binding: None, ..name.clone() })
                });
            }
            Constructor::List => {}
        }
    }
}

fn data_mut(stmt: &mut Stmt) -> Option<&mut Data> {
    if let StmtKind::Data(data) = &mut stmt.kind { Some(Rc::make_mut(data)) } else { None }
}
