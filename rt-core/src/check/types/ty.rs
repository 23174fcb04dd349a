//! Types as the checker holds them: immutable, shared, and summarised so that most passes can skip most of a type.

use super::origin::Origin;
use super::qualifier::{Qual, VarId, VarSet};
use crate::syntax::ast::{Prelude, RustType};
use crate::typed::{Argument, Data, DataKind, Shape};
use once_cell::unsync::OnceCell;
use std::ops::Deref;
use std::rc::Rc;

#[derive(Clone, Debug)]
pub enum Type {
    Unit,
    Int,
    Bool,
    Str,
    Top,
    Nothing,
    Arena,
    Rust(RustType),
    /// A type parameter. In a qualifier, the same id is its qualifier variable.
    Var(VarId),
    /// Also a struct, an enum or a list.
    Tuple(Rc<Node<Tuple>>),
    Cell(Rc<Node<Cell>>),
    Function(Rc<Node<Function>>),
    /// The value of a `rust` block that rustc is left to type.
    Inferred,
    /// Only in hints: a type argument that is not known yet.
    Unknown,
    /// The type of code whose error has been reported. It fits everything.
    Error,
}

#[derive(Clone, Debug)]
pub struct QType {
    pub ty: Type,
    pub qual: Qual,
}

#[derive(Clone, Debug)]
pub struct Tuple {
    /// The label that makes it a struct, an enum or a list.
    pub data: Option<Rc<Data>>,
    /// What the components share. It lies within the tuple's qualifier.
    pub this: Option<VarId>,
    /// If not empty, the tuple is *sealed*: `this` is only the fresh part of that qualifier, and so is separate from
    /// every name. Each component then has a group, the index of a component, and shares only within it.
    pub groups: Vec<usize>,
    pub parts: Vec<QType>,
}

#[derive(Clone, Debug)]
pub struct Cell {
    pub this: Option<VarId>,
    /// An owning cell's content is a cell, at the qualifier `fresh`.
    pub owning: bool,
    pub read: QType,
    /// `None` if it is written at the type it is read at.
    pub split: Option<QType>,
}

/// A function of values, or a generic one of types.
#[derive(Clone, Debug)]
pub struct Function {
    /// A qualifier may grow, so this occurs only in covariant places.
    pub this: Option<VarId>,
    pub generic: bool,
    pub params: Vec<Param>,
    pub result: QType,
    pub effect: Effect,
}

/// A parameter with its type, or a type parameter with its bound.
#[derive(Clone, Debug)]
pub struct Param {
    pub binder: Binder,
    pub ty: QType,
}

/// A tuple parameter also binds each component, so that a function can kill `pair.0` alone.
#[derive(Clone, Debug)]
pub struct Binder {
    pub var: VarId,
    pub parts: Vec<Binder>,
}

#[derive(Clone, Debug, Default)]
pub struct Effect {
    pub uses: VarSet,
    /// Those of the uses that may be more than reads.
    pub writes: VarSet,
    pub kills: Vec<Kill>,
}

#[derive(Clone, Debug)]
pub struct Kill {
    pub var: VarId,
    /// `None` if the kill was only declared.
    pub origin: Option<Rc<Origin>>,
}

#[derive(Debug)]
pub struct Node<T> {
    inner: T,
    pub summary: Summary,
}

#[derive(Debug, Default)]
pub struct Summary {
    pub free: VarSet,
    pub size: u32,
    pub depth: u32,
    has_unknown: bool,
    has_error: bool,
    has_tracked_part: bool,
    pub shape: OnceCell<Shape>,
}

impl<T> Deref for Node<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.inner
    }
}

impl Summary {
    fn include(&mut self, part: &QType) {
        part.add_free_to(&mut self.free);
        let (size, depth) = part.ty.summary().map_or((1, 0), |summary| (summary.size, summary.depth));
        self.size = self.size.saturating_add(size);
        self.depth = self.depth.max(depth);
        self.has_unknown |= part.ty.has_unknown();
        self.has_error |= part.ty.has_error();
        self.has_tracked_part |= part.ty.is_tracked();
    }

    /// Binds `this`, and forgets it if nothing mentions it.
    fn close(&mut self, this: &mut Option<VarId>) {
        *this = this.filter(|var| self.free.contains(*var));
        this.inspect(|var| self.free.remove(*var));
        self.size = self.size.saturating_add(1);
        self.depth += 1;
    }
}

impl From<Tuple> for Type {
    fn from(mut tuple: Tuple) -> Type {
        let mut summary = Summary::default();
        tuple.parts.iter().for_each(|part| summary.include(part));
        summary.close(&mut tuple.this);
        if tuple.this.is_none() {
            tuple.groups.clear();
        }
        Type::Tuple(Rc::new(Node { inner: tuple, summary }))
    }
}

impl From<Cell> for Type {
    fn from(mut cell: Cell) -> Type {
        let mut summary = Summary::default();
        summary.include(&cell.read);
        cell.split.iter().for_each(|write| summary.include(write));
        summary.close(&mut cell.this);
        Type::Cell(Rc::new(Node { inner: cell, summary }))
    }
}

impl From<Function> for Type {
    fn from(mut function: Function) -> Type {
        let mut summary = Summary::default();
        summary.include(&function.result);
        summary.free.add(&function.effect.uses);
        function.effect.kills.iter().for_each(|kill| summary.free.insert(kill.var));
        for param in function.params.iter().rev() {
            param.binder.each(&mut |var| summary.free.remove(var));
            summary.include(&param.ty);
        }
        summary.close(&mut function.this);
        Type::Function(Rc::new(Node { inner: function, summary }))
    }
}

impl Type {
    pub fn summary(&self) -> Option<&Summary> {
        match self {
            Type::Tuple(node) => Some(&node.summary),
            Type::Cell(node) => Some(&node.summary),
            Type::Function(node) => Some(&node.summary),
            _ => None,
        }
    }

    /// Whether a value of this type can reach a cell.
    pub fn is_tracked(&self) -> bool {
        match self {
            Type::Top | Type::Arena | Type::Var(_) | Type::Cell(_) | Type::Function(_) | Type::Unknown => true,
            Type::Tuple(node) => node.summary.has_tracked_part,
            _ => false,
        }
    }

    /// Whether Rust can make and read a value of this type.
    pub fn is_data(&self) -> bool {
        match self {
            Type::Unit | Type::Int | Type::Bool | Type::Str | Type::Rust(_) | Type::Inferred | Type::Error => true,
            Type::Tuple(tuple) => match &tuple.data {
                None => tuple.parts.iter().all(|part| part.ty.is_data()),
                Some(data) => {
                    data.is_builtin() && tuple.parts.iter().all(|it| matches!(it.ty, Type::Nothing) || it.ty.is_data())
                }
            },
            _ => false,
        }
    }

    /// Without a label.
    pub fn as_tuple(&self) -> Option<&Tuple> {
        if let Type::Tuple(tuple) = self { tuple.data.is_none().then_some(&***tuple) } else { None }
    }

    /// The label of a struct, an enum or a list.
    pub fn data(&self) -> Option<&Rc<Data>> {
        if let Type::Tuple(tuple) = self { tuple.data.as_ref() } else { None }
    }

    pub fn prelude(&self) -> Option<Prelude> {
        if let DataKind::Prelude(prelude) = self.data()?.kind { Some(prelude) } else { None }
    }

    pub fn is_list(&self) -> bool {
        self.prelude() == Some(Prelude::List)
    }

    /// Those of a tuple, with a label or without.
    pub fn components(&self) -> &[QType] {
        if let Type::Tuple(tuple) = self { &tuple.parts } else { &[] }
    }

    /// Its number, if it is a Rust type that is left to rustc.
    pub fn number(&self) -> Option<u32> {
        if let Type::Rust(rust) = self { rust.number() } else { None }
    }

    pub fn is_rust(&self) -> bool {
        matches!(self, Type::Rust(_))
    }

    pub fn has_unknown(&self) -> bool {
        matches!(self, Type::Unknown) || self.summary().is_some_and(|summary| summary.has_unknown)
    }

    pub fn has_error(&self) -> bool {
        matches!(self, Type::Error) || self.summary().is_some_and(|summary| summary.has_error)
    }

    pub fn mentions(&self, var: VarId) -> bool {
        match self {
            Type::Var(own) => *own == var,
            _ => self.summary().is_some_and(|summary| summary.free.contains(var)),
        }
    }

    /// Whether it is a tuple whose self-reference occurs in a component's type, and not only in its qualifier.
    pub fn shares_through_types(&self) -> bool {
        matches!(self, Type::Tuple(tuple)
            if tuple.this.is_some_and(|this| tuple.parts.iter().any(|part| part.ty.mentions(this))))
    }

    pub fn this(&self) -> Option<VarId> {
        match self {
            Type::Tuple(tuple) => tuple.this,
            Type::Cell(cell) => cell.this,
            Type::Function(function) => function.this,
            _ => None,
        }
    }

    /// The same type, binding `this` as its self-reference. The one it bound before becomes free.
    pub fn with_this(&self, this: Option<VarId>) -> Type {
        match self {
            _ if self.this() == this => self.clone(),
            Type::Tuple(node) => Tuple { this, ..node.inner.clone() }.into(),
            Type::Cell(node) => Cell { this, ..node.inner.clone() }.into(),
            Type::Function(node) => Function { this, ..node.inner.clone() }.into(),
            _ => self.clone(),
        }
    }

    pub fn at(self, qual: impl Into<Qual>) -> QType {
        let qual = if self.is_tracked() { qual.into() } else { Qual::default() };
        QType { ty: self, qual }
    }

    pub fn untracked(self) -> QType {
        QType { ty: self, qual: Qual::default() }
    }
}

impl QType {
    /// A tuple whose components share nothing but names.
    pub fn tuple(parts: Vec<QType>) -> QType {
        QType::labelled(None, parts)
    }

    /// Likewise.
    pub fn labelled(data: Option<Rc<Data>>, parts: Vec<QType>) -> QType {
        let mut qual = Qual::default();
        parts.iter().for_each(|part| qual.add(&part.qual));
        Type::from(Tuple { data, this: None, groups: Vec::new(), parts }).at(qual)
    }

    fn add_free_to(&self, free: &mut VarSet) {
        free.add(&self.qual.vars);
        match &self.ty {
            Type::Var(var) => free.insert(*var),
            ty => ty.summary().into_iter().for_each(|summary| free.add(&summary.free)),
        }
    }

    pub fn free(&self) -> VarSet {
        let mut free = VarSet::default();
        self.add_free_to(&mut free);
        free
    }

    pub fn mentions(&self, var: VarId) -> bool {
        self.qual.vars.contains(var) || self.ty.mentions(var)
    }

    /// Whether `test` holds of this qualifier, or of a tuple component's.
    pub fn any_qual(&self, test: fn(&Qual) -> bool) -> bool {
        test(&self.qual)
            || matches!(&self.ty, Type::Tuple(tuple)
                if tuple.summary.has_tracked_part && tuple.parts.iter().any(|part| part.any_qual(test)))
    }

    pub fn has_hole(&self) -> bool {
        self.any_qual(|qual| qual.any)
    }

    /// With the least qualifier in each hole.
    pub fn without_holes(&self) -> QType {
        match &self.ty {
            Type::Tuple(tuple) if self.has_hole() => {
                let parts = tuple.parts.iter().map(QType::without_holes).collect();
                let mut whole = tuple.with_parts(parts);
                tuple.this.inspect(|this| whole.qual.vars.remove(*this));
                whole.ty.with_this(tuple.this).at(if self.qual.any { whole.qual } else { self.qual.clone() })
            }
            _ if self.qual.any => self.ty.clone().untracked(),
            _ => self.clone(),
        }
    }
}

impl Tuple {
    /// The same label, on components that share nothing but names.
    pub fn with_parts(&self, parts: Vec<QType>) -> QType {
        QType::labelled(self.data.clone(), parts)
    }

    /// The same label, on components that may share `this`.
    pub fn sharing(&self, this: Option<VarId>, groups: Vec<usize>, parts: Vec<QType>) -> Type {
        Tuple { data: self.data.clone(), this, groups, parts }.into()
    }

    /// Whether the two can be related, component by component.
    pub fn is_like(&self, other: &Tuple) -> bool {
        self.parts.len() == other.parts.len() && self.data == other.data
    }

    /// What follows a name to select a component, if anything can.
    pub fn selector(&self, index: usize) -> String {
        match &self.data {
            None => format!(".{index}"),
            Some(data) if data.is_flat_struct() => format!(".{}", data.fields[index]),
            Some(_) => String::new(),
        }
    }

    pub fn argument(&self, place: Argument) -> Option<&QType> {
        match place {
            Argument::Component(index) => self.parts.get(index),
            Argument::Content(index) => {
                if let Type::Cell(cell) = &self.parts[index].ty {
                    Some(&cell.read)
                } else {
                    None
                }
            }
            Argument::Hidden => None,
        }
    }

    pub fn is_sealed(&self) -> bool {
        !self.groups.is_empty()
    }
}

impl Cell {
    pub fn write(&self) -> &QType {
        self.split.as_ref().unwrap_or(&self.read)
    }
}

impl Function {
    /// Its self-reference and its parameters: what an omitted qualifier or effect mentions.
    pub fn own_names(this: Option<VarId>, params: &[Param], is_tracked: impl Fn(VarId) -> bool) -> VarSet {
        let mut names: VarSet = this.into_iter().collect();
        params.iter().for_each(|param| param.binder.each_leaf(&mut |var| names.insert(var)));
        names.iter().filter(|var| is_tracked(*var)).collect()
    }
}

impl Binder {
    pub fn each(&self, visit: &mut impl FnMut(VarId)) {
        visit(self.var);
        self.parts.iter().for_each(|part| part.each(visit));
    }

    pub fn each_leaf(&self, visit: &mut impl FnMut(VarId)) {
        if self.parts.is_empty() {
            visit(self.var);
        }
        self.parts.iter().for_each(|part| part.each_leaf(visit));
    }
}

impl Effect {
    /// `@use(vars)`
    pub fn using(vars: VarSet) -> Effect {
        Effect { writes: vars.clone(), uses: vars, kills: Vec::new() }
    }

    pub fn reading(vars: VarSet) -> Effect {
        Effect { uses: vars, ..Effect::default() }
    }

    pub fn killed(&self) -> VarSet {
        self.kills.iter().map(|kill| kill.var).collect()
    }

    pub fn add_kill(&mut self, var: VarId, origin: Option<Rc<Origin>>) {
        if let Err(at) = self.kills.binary_search_by_key(&var, |kill| kill.var) {
            self.kills.insert(at, Kill { var, origin });
        }
    }

    pub fn add(&mut self, other: &Effect) {
        self.uses.add(&other.uses);
        self.writes.add(&other.writes);
        other.kills.iter().for_each(|kill| self.add_kill(kill.var, kill.origin.clone()));
    }
}
