//! Structs and enums that mention themselves or each other. The components of such a type say what its parts depend on,
//! and the parts are read from an [`Unfolding`].

use super::annotation::Reader;
use super::definition::{Definition, Unfolding};
use super::malformed::Malformed;
use crate::check::relations::Limit;
use crate::check::types::{Cell, Label, Param, QType, Qual, Role, Subst, Type, VarId, VarSet};
use crate::limits;
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::Argument;
use std::ops::Range;
use std::rc::Rc;

/// A declaration whose group is being read.
struct Draft {
    definition: Definition,
    /// Its own, and then one for the qualifier of the rest.
    params: Vec<Param>,
    parts: Vec<QType>,
}

impl Draft {
    fn vars(&self) -> impl DoubleEndedIterator<Item = VarId> {
        self.params.iter().map(|param| param.binder.var)
    }

    fn rest(&self) -> VarId {
        self.vars().next_back().expect("the last parameter is for the rest")
    }
}

impl Reader<'_> {
    /// The components of each type depend on its parts, which mention those types. So they grow until they are enough.
    pub fn declare_recursive(&mut self, group: &[&Rc<ast::Data>]) {
        if group.len() > limits::RECURSIVE_TYPES {
            return self.env.exceed(Limit::RecursiveTypes);
        }
        let (first, earlier) = (self.names.unfoldings.len(), self.mistakes.len());
        let mut drafts: Vec<Draft> = group.iter().zip(first..).map(|(it, index)| self.draft(it, index)).collect();
        let mistakes = self.mistakes.len();
        loop {
            drafts.iter().for_each(|draft| self.define_data(draft.definition.clone()));
            self.mistakes.truncate(mistakes);
            drafts.iter_mut().for_each(|draft| self.read_parts(draft));
            if !grow(&mut drafts) || !self.env.spend() {
                break;
            }
        }
        drafts.iter().for_each(|draft| self.check_parts(draft));
        let is_faulty = self.mistakes.len() > earlier;
        for draft in drafts {
            if is_faulty {
                self.names.forget(&draft.definition.syntax);
            }
            let unfolding = self.unfolding(draft);
            self.names.unfoldings.push(Rc::new(unfolding));
        }
    }

    fn draft(&mut self, syntax: &Rc<ast::Data>, index: usize) -> Draft {
        for param in syntax.params.iter().filter(|it| it.fresh || it.qualifier.is_some() || it.bound.is_some()) {
            self.refuse(Malformed::RecursiveParameter(param.name.text.clone()), param.name.span);
        }
        let (definition, mut params) = (self.definition(syntax, Some(index)), self.type_params(&syntax.params));
        params.push(self.env.declare_param(Label::default(), &Type::Top.at(Qual::any()), true, self.env.cx.mark()).0);
        Draft { definition, params, parts: Vec::new() }
    }

    fn read_parts(&mut self, draft: &mut Draft) {
        let (parts, rest) = (self.parts(&draft.definition), Qual::of(draft.rest()));
        draft.parts = parts.iter().map(|part| self.env.cx.in_each_hole(part, &rest)).collect();
    }

    fn check_parts(&mut self, draft: &Draft) {
        let is_type = |var: &VarId| self.env.cx[*var].role == Role::TypeParam && self.env.cx[*var].is_tracked();
        let types = draft.vars().chain(draft.definition.outer.iter().copied()).filter(|var| *var != draft.rest());
        let types: Vec<VarId> = types.filter(is_type).collect();
        for (part, written) in draft.parts.iter().zip(draft.definition.syntax.parts()) {
            if part.any_qual(|qual| qual.fresh) {
                self.refuse(Malformed::FreshPart, written.span);
            } else if let Some(var) = types.iter().find(|var| !part.keeps_together(**var)) {
                let name = self.env.cx[*var].label.text.clone().unwrap_or_default();
                self.refuse(Malformed::RecursiveParameter(name), written.span);
            }
        }
    }

    fn unfolding(&mut self, draft: Draft) -> Unfolding {
        let (mut vars, rest) = (Vec::from_iter(draft.vars()), draft.rest());
        let Draft { definition, mut params, parts } = draft;
        let own = vars[..vars.len() - 1].iter().map(|var| (self.mention(*var), Span::default())).collect();
        let whole = self.folded(&definition, own);
        let whole = self.env.cx.in_each_hole(&whole, &Qual::of(rest));
        if !whole.mentions(rest) {
            params.pop();
        }
        vars.retain(|var| *var != rest || definition.has_rest);
        vars.extend(&definition.outer);
        Unfolding { data: definition.data, is_in_arena: definition.arena.is_some(), params, whole, vars, parts }
    }

    /// A type parameter, or any value that reaches a name.
    fn mention(&self, var: VarId) -> QType {
        let ty = if self.env.cx[var].role == Role::TypeParam { Type::Var(var) } else { Type::Top };
        ty.at(self.env.cx.mention(var))
    }

    pub(super) fn folded(&mut self, definition: &Definition, arguments: Vec<(QType, Span)>) -> QType {
        let argument = |((argument, span), place): ((QType, Span), &Argument)| match place {
            Argument::Content(_) => invariant(self.as_content(argument, span)),
            _ => argument,
        };
        let mut parts: Vec<QType> = arguments.into_iter().zip(&definition.data.arguments).map(argument).collect();
        parts.extend(definition.has_rest.then(|| Type::Top.at(definition.arena.clone().unwrap_or(Qual::any()))));
        parts.extend(definition.outer.iter().map(|var| invariant(self.mention(*var))));
        QType::labelled(Some(definition.data.clone()), parts).ty.at(Qual::any())
    }

    /// These parts of an opened value of the recursive type with this index.
    pub fn unfold(&mut self, index: usize, components: &[QType], parts: Range<usize>) -> Vec<QType> {
        let (unfolding, mut subst) = (self.names.unfoldings[index].clone(), Subst::default());
        for ((var, declared), actual) in unfolding.vars.iter().zip(unfolding.whole.ty.components()).zip(components) {
            match (&declared.ty, &actual.ty) {
                (Type::Cell(_), Type::Cell(cell)) => {
                    let upper = self.env.at_self(cell.this, &actual.qual.vars, &cell.read);
                    let lower = cell.write_between(&mut self.env.cx, &VarSet::default(), &actual.qual.vars);
                    match lower.same(&upper) {
                        true => subst.bind_type(*var, upper.ty, upper.qual.vars),
                        false => subst.bind_bounds(*var, lower, upper),
                    }
                }
                _ => subst.bind_type(*var, actual.ty.clone(), actual.qual.vars.clone()),
            }
        }
        unfolding.parts[parts].iter().map(|part| subst.qtype(&mut self.env.cx, part)).collect()
    }
}

/// Gives the group the components that its parts ask for, and says whether any is new.
fn grow(drafts: &mut [Draft]) -> bool {
    let (mut has_rest, mut outer, mut has_grown) = (false, VarSet::default(), false);
    for draft in drafts.iter() {
        let free = QType::tuple(draft.parts.clone()).free();
        has_rest |= draft.definition.has_rest || draft.definition.arena.is_some() || free.contains(draft.rest());
        let own: VarSet = draft.vars().collect();
        free.iter()
            .chain(draft.definition.outer.clone())
            .filter(|var| !own.contains(*var))
            .for_each(|var| outer.insert(var));
    }
    for Draft { definition, params, parts } in drafts {
        has_grown |= definition.has_rest != has_rest || definition.outer != outer.as_slice();
        (definition.has_rest, definition.outer) = (has_rest, outer.as_slice().to_vec());
        for (index, param) in params.iter().enumerate().take(definition.data.arguments.len()) {
            let is_taken_in = parts.iter().any(|part| part.has_contravariant(param.binder.var));
            if is_taken_in && definition.data.arguments[index] != Argument::Content(index) {
                Rc::make_mut(&mut definition.data).arguments[index] = Argument::Content(index);
                has_grown = true;
            }
        }
    }
    has_grown
}

fn invariant(content: QType) -> QType {
    Type::from(Cell { this: None, owning: false, read: content, split: None }).untracked()
}
