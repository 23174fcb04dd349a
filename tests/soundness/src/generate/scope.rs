//! The names in scope, and the choice of names and shapes.

use super::shape::{Shape, Var};
use super::{Generator, Shaped, choose};
use std::rc::Rc;

pub struct Entry {
    pub text: Rc<str>,
    pub kind: Kind,
    pub shape: Shape,
    pub used: bool,
    /// Whether a kill was written on this very name. Using it again would make an error that is too easy to find.
    pub killed: bool,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Kind {
    Value,
    /// It may stand only in qualifiers: a qualifier variable, or a name declared inside a type.
    Qualifier,
    TypeVar,
    Alias(Option<Rc<Var>>),
    /// A struct or an enum, with its parameters as its arguments.
    Data,
}

impl Generator {
    pub(super) fn declare(&mut self, text: &Rc<str>, kind: Kind, shape: Shape) {
        self.scope.push(Entry { text: text.clone(), kind, shape, used: false, killed: false });
    }

    pub(super) fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let (length, answer, countdown) = (self.scope.len(), self.answer.clone(), self.countdown.clone());
        let (standing, outer, targets) = (self.standing, self.outer, self.targets.clone());
        let result = inside(self);
        self.scope.truncate(length);
        (self.answer, self.countdown) = (answer, countdown);
        (self.standing, self.outer, self.targets) = (standing, outer, targets);
        result
    }

    /// The index of a visible entry. Those that are new or still unused are likelier.
    pub(super) fn pick(&mut self, wanted: impl Fn(&Entry) -> bool) -> Option<usize> {
        let (mut total, mut chosen) = (0, None);
        for (index, entry) in self.scope.iter().enumerate() {
            let newer = &self.scope[index + 1..];
            if wanted(entry) && !newer.iter().any(|other| Rc::ptr_eq(&other.text, &entry.text)) {
                let weight =
                    if entry.killed { 1 } else { 8 + 4 * u32::from(newer.len() < 3) + 8 * u32::from(!entry.used) };
                total += weight;
                if self.rng.u32(..total) < weight {
                    chosen = Some(index);
                }
            }
        }
        chosen
    }

    /// The index of the newest visible entry.
    pub(super) fn latest(&self, wanted: impl Fn(&Entry) -> bool) -> Option<usize> {
        let is_visible = |at: usize| self.scope[at + 1..].iter().all(|newer| newer.text != self.scope[at].text);
        (0..self.scope.len()).rfind(|&at| wanted(&self.scope[at]) && is_visible(at))
    }

    /// A value, but seldom one whose use would copy a token, for then the program does not compile.
    pub(super) fn pick_usable(&mut self, wanted: impl Fn(&Entry) -> bool) -> Option<usize> {
        let index = self.pick(|entry| entry.kind == Kind::Value && wanted(entry))?;
        let entry = &self.scope[index];
        let copies_token = (entry.used || index < self.outer) && self.is_scarce(&entry.shape);
        (!copies_token || self.chance(4)).then_some(index)
    }

    /// Whether values of this shape are better moved than copied.
    pub(super) fn is_scarce(&self, shape: &Shape) -> bool {
        self.style.tokens > 0 && shape.may_hold_token()
    }

    pub(super) fn usual_cell(&self) -> Shape {
        Shape::cell(self.style.staple.clone())
    }

    pub(super) fn pick_value(&mut self, wanted: impl Fn(&Shape) -> bool) -> Option<Shaped> {
        let index = self.pick_usable(|entry| wanted(&entry.shape))?;
        (!self.scope[index].killed || self.chance(30)).then(|| self.mention(index))
    }

    pub(super) fn pick_victim(&mut self, wanted: impl Fn(&Shape) -> bool) -> Option<Shaped> {
        let index = self.pick_usable(|entry| wanted(&entry.shape))?;
        self.scope[index].killed = self.scope[index].shape.is_cell() || self.scope[index].shape == Shape::Arena;
        Some(self.mention(index))
    }

    pub(super) fn mention(&mut self, index: usize) -> Shaped {
        let entry = &mut self.scope[index];
        entry.used = true;
        let (text, shape) = (entry.text.clone(), entry.shape.clone());
        if !shape.is_atom() {
            self.mentions.push(text.clone());
        }
        (self.variable(&text), shape)
    }

    /// A shape for a parameter, a result or a type argument: often that of a value at hand.
    pub(super) fn some_shape(&mut self, depth: u32) -> Shape {
        let deep = u32::from(depth > 0);
        let has_vars = u32::from(self.scope.iter().any(|entry| entry.kind == Kind::TypeVar));
        let shape = choose!(self, {
            30 => None,
            20 => self.shape_in_scope(|entry| entry.kind == Kind::Value && !entry.shape.is_plain()),
            60 * has_vars => self.shape_in_scope(|entry| entry.kind == Kind::TypeVar),
            2 * self.style.aliases => self.aliased_shape(),
            6 => Some(Shape::Int),
            self.style.arithmetic / 2 => self.rng.choice([Shape::Bool, Shape::Str, Shape::Unit]),
            self.style.subtyping => Some(self.loose_shape()),
            deep * self.style.higher_order * 2 => Some(self.function_shape(depth - 1)),
            deep * self.style.higher_order.min(self.style.generics) / 3 => Some(self.generic_shape(depth - 1)),
            deep * self.style.tuples => Some(Shape::Tuple([self.some_shape(depth - 1), self.some_shape(0)].into())),
            deep * self.style.nested_cells / 2 => Some(Shape::cell(self.some_shape(depth - 1))),
            self.style.owners => Some(Shape::Owner(Rc::new(self.usual_cell()))),
            self.style.rust * 3 / 2 => Some(self.data_shape(depth.min(1))),
            deep * self.style.data * 2 => Some(self.some_container(depth - 1)),
            self.style.arenas / 3 => Some(Shape::Arena),
        });
        shape.unwrap_or_else(|| self.usual_cell())
    }

    fn shape_in_scope(&mut self, wanted: impl Fn(&Entry) -> bool) -> Option<Shape> {
        self.pick(wanted).map(|index| self.scope[index].shape.clone())
    }

    fn aliased_shape(&mut self) -> Option<Shape> {
        let index = self.pick(|entry| matches!(entry.kind, Kind::Alias(_)))?;
        let Entry { kind: Kind::Alias(param), shape, .. } = &self.scope[index] else { return None };
        Some(shape.substitute(param.as_slice(), &[self.usual_cell()]))
    }

    /// A shape that is mostly reached by subtyping.
    fn loose_shape(&mut self) -> Shape {
        choose!(self, {
            8 => Shape::Top,
            8 => Shape::Cell(Rc::new((Shape::Nothing, self.some_shape(0)))),
            4 => Shape::Cell(Rc::new((self.some_shape(0), Shape::Top))),
            1 => Shape::Nothing,
        })
    }

    fn function_shape(&mut self, depth: u32) -> Shape {
        let params = (0..self.weighted(&[8, 10, 2])).map(|_| self.some_shape(depth)).collect();
        let result = choose!(self, { 2 => Shape::Unit, 2 => Shape::Int, 5 => self.some_shape(depth) });
        Shape::Function(params, Rc::new(result))
    }

    fn generic_shape(&mut self, depth: u32) -> Shape {
        self.scoped(|this| {
            let var = this.new_var();
            let param = Shape::Var(var.clone());
            this.declare(&var.name, Kind::TypeVar, param.clone());
            let function = Shape::Function([param].into(), Rc::new(this.some_shape(depth)));
            Shape::Generic([var].into(), Rc::new(function))
        })
    }

    pub(super) fn new_var(&mut self) -> Rc<Var> {
        let bound = choose!(self, { 5 => Shape::Top, 3 => self.usual_cell(), 2 => self.some_shape(1) });
        Rc::new(Var { name: self.new_text('T'), bound })
    }
}
