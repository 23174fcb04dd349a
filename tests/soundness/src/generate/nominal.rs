//! The shapes of structs, enums and lists.

use super::shape::{Shape, Var};
use rt_core::syntax::ast::Prelude;
use std::rc::Rc;

/// A declared or built-in type, with its arguments.
#[derive(Clone, Debug, Eq)]
pub struct Nominal {
    /// The declarations that mention each other, by [`Shape::Sibling`].
    pub group: Rc<[Declaration]>,
    pub index: usize,
    pub args: Rc<[Shape]>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Declaration {
    pub name: Rc<str>,
    pub form: Form,
    pub params: Vec<Rc<Var>>,
    pub arena: Option<Rc<str>>,
    /// A struct has one, and so has a list, for its element. The first of an enum has no sibling in it.
    pub variants: Vec<Variant>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Struct,
    Enum,
    Builtin(Prelude),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variant {
    pub name: Rc<str>,
    pub parts: Vec<Shape>,
}

/// Substitution changes a declaration's parts, but not which declaration it is.
impl PartialEq for Nominal {
    fn eq(&self, other: &Nominal) -> bool {
        self.declaration().name == other.declaration().name && self.args == other.args
    }
}

/// The name of a struct's part.
pub fn field(index: usize) -> Rc<str> {
    ["a", "b", "c", "d"][index].into()
}

impl Shape {
    pub fn builtin(prelude: Prelude, args: &[Shape]) -> Shape {
        let param = |name: &&str| Rc::new(Var { name: (*name).into(), bound: Shape::Top });
        let params: Vec<_> = ["T", "E"][..prelude.arity()].iter().map(param).collect();
        let variant = |(index, name): (usize, &str)| Variant {
            name: name.into(),
            parts: params.get(index).cloned().map(Shape::Var).into_iter().collect(),
        };
        let variants = match prelude {
            Prelude::List => vec![variant((0, ""))],
            _ => prelude.variants().iter().map(|variant| variant.name()).enumerate().map(variant).collect(),
        };
        let declaration =
            Declaration { name: prelude.name().into(), form: Form::Builtin(prelude), params, arena: None, variants };
        Shape::Data(Nominal { group: [declaration].into(), index: 0, args: args.into() })
    }

    pub fn list(element: Shape) -> Shape {
        Shape::builtin(Prelude::List, &[element])
    }

    pub fn option(part: Shape) -> Shape {
        Shape::builtin(Prelude::Option, &[part])
    }

    pub fn form(&self) -> Option<Form> {
        if let Shape::Data(data) = self { Some(data.form()) } else { None }
    }

    /// If it is a list.
    pub fn element(&self) -> Option<&Shape> {
        match self {
            Shape::Data(data) if data.form() == Form::Builtin(Prelude::List) => data.args.first(),
            _ => None,
        }
    }

    /// Whether its type has room for a cell or a function.
    pub fn is_tracked(&self) -> bool {
        match self {
            Shape::Tuple(parts) => parts.iter().any(Shape::is_tracked),
            Shape::Data(data) => data.declaration().arena.is_some() || data.parts_of_group().any(|it| it.is_tracked()),
            Shape::Sibling(..) | Shape::Nothing => false,
            _ => !self.is_atom(),
        }
    }

    /// Whether it can leave a snippet, for Rust to print.
    pub fn is_printable(&self) -> bool {
        match self {
            Shape::Tuple(parts) => parts.iter().all(Shape::is_printable),
            Shape::Data(data) => {
                data.form() != Form::Enum
                    && !self.is_tracked()
                    && data.args.iter().all(Shape::is_printable)
                    && data.parts_of_group().all(|part| part.is_printable())
            }
            _ => self.is_plain(),
        }
    }

    /// Whether it is a tuple or a struct with a cell in it.
    pub fn has_cells_to_move(&self) -> bool {
        let moves = |part: &Shape| part.is_cell() || part.has_cells_to_move();
        match self {
            Shape::Tuple(parts) => parts.iter().any(moves),
            Shape::Data(data) => {
                data.form() == Form::Struct && !data.is_recursive() && data.parts_of_group().any(|part| moves(&part))
            }
            _ => false,
        }
    }

    pub fn has_sibling(&self) -> bool {
        match self {
            Shape::Sibling(..) => true,
            Shape::Tuple(parts) | Shape::Data(Nominal { args: parts, .. }) => parts.iter().any(Shape::has_sibling),
            Shape::Cell(cell) => cell.1.has_sibling(),
            Shape::Function(params, result) => result.has_sibling() || params.iter().any(Shape::has_sibling),
            _ => false,
        }
    }

    fn unfolded(&self, group: &Rc<[Declaration]>) -> Shape {
        let each = |shapes: &[Shape]| shapes.iter().map(|shape| shape.unfolded(group)).collect();
        match self {
            _ if !self.has_sibling() => self.clone(),
            Shape::Sibling(index, args) => {
                Shape::Data(Nominal { group: group.clone(), index: *index, args: each(args) })
            }
            Shape::Tuple(parts) => Shape::Tuple(each(parts)),
            Shape::Data(data) => Shape::Data(Nominal { args: each(&data.args), ..data.clone() }),
            Shape::Cell(cell) => Shape::cell(cell.1.unfolded(group)),
            Shape::Function(params, result) => Shape::Function(each(params), Rc::new(result.unfolded(group))),
            _ => self.clone(),
        }
    }
}

impl Nominal {
    pub fn declaration(&self) -> &Declaration {
        &self.group[self.index]
    }

    pub fn form(&self) -> Form {
        self.declaration().form
    }

    pub fn variants(&self) -> &[Variant] {
        &self.declaration().variants
    }

    pub fn is_recursive(&self) -> bool {
        self.variants().iter().flat_map(|variant| &variant.parts).any(Shape::has_sibling)
    }

    /// Whether a part holds its parameter in a cell, or is a function of it.
    pub fn takes_argument_in(&self) -> bool {
        let takes_in = |part: &Shape| {
            matches!(part, Shape::Cell(_) | Shape::Function(..))
                && self.declaration().params.iter().any(|param| part.mentions(param))
        };
        self.group.iter().flat_map(|member| &member.variants).flat_map(|variant| &variant.parts).any(takes_in)
    }

    pub fn parts(&self, variant: usize) -> Vec<Shape> {
        let part = |part: &Shape| part.substitute(&self.declaration().params, &self.args).unfolded(&self.group);
        self.variants()[variant].parts.iter().map(part).collect()
    }

    /// Those of every variant of every sibling. They are not unfolded, so that a search through them ends.
    pub fn parts_of_group(&self) -> impl Iterator<Item = Shape> {
        let parts = self.group.iter().flat_map(|member| &member.variants).flat_map(|variant| &variant.parts);
        parts.map(|part| part.substitute(&self.declaration().params, &self.args))
    }

    /// A declaration inside a generic function may mention that function's variables.
    pub fn substitute(&self, vars: &[Rc<Var>], args: &[Shape]) -> Nominal {
        let each = |shapes: &[Shape]| shapes.iter().map(|shape| shape.substitute(vars, args)).collect::<Vec<_>>();
        let member = |member: &Declaration| {
            let variant = |variant: &Variant| Variant { name: variant.name.clone(), parts: each(&variant.parts) };
            Declaration { variants: member.variants.iter().map(variant).collect(), ..member.clone() }
        };
        let is_closed = matches!(self.form(), Form::Builtin(_));
        let group = if is_closed { self.group.clone() } else { self.group.iter().map(member).collect() };
        Nominal { group, index: self.index, args: each(&self.args).into() }
    }
}
