//! Types without qualifiers or effects: all that the generator knows about a value.

use super::nominal::{Form, Nominal};
use crate::boundary::code::Resource;
use std::rc::Rc;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Shape {
    Unit,
    #[default]
    Int,
    /// The `Int` that a recursive function counts down, so that it ends.
    Countdown,
    Bool,
    Str,
    Rust(Resource),
    Top,
    Nothing,
    Var(Rc<Var>),
    Tuple(Rc<[Shape]>),
    /// Written at the first shape and read at the second.
    Cell(Rc<(Shape, Shape)>),
    Owner(Rc<Shape>),
    Function(Rc<[Shape]>, Rc<Shape>),
    Generic(Rc<[Rc<Var>]>, Rc<Shape>),
    Arena,
    Data(Nominal),
    /// Only in a declaration: the member of its group with this index, and the arguments.
    Sibling(usize, Rc<[Shape]>),
}

#[derive(Debug, Eq)]
pub struct Var {
    pub name: Rc<str>,
    pub bound: Shape,
}

/// Substitution changes a variable's bound, but not which variable it is.
impl PartialEq for Var {
    fn eq(&self, other: &Var) -> bool {
        self.name == other.name
    }
}

impl Shape {
    pub fn cell(content: Shape) -> Shape {
        Shape::Cell(Rc::new((content.clone(), content)))
    }

    /// Whether `print` takes it.
    pub fn is_plain(&self) -> bool {
        matches!(self, Shape::Unit | Shape::Int | Shape::Countdown | Shape::Bool | Shape::Str)
    }

    /// Whether it has no parts and reaches no cell.
    pub fn is_atom(&self) -> bool {
        self.is_plain() || matches!(self, Shape::Rust(_))
    }

    /// Whether it crosses the boundary as it is. Rust would not count a countdown down.
    pub fn is_data(&self) -> bool {
        match self {
            Shape::Tuple(parts) => parts.iter().all(Shape::is_data),
            _ => self.is_atom() && *self != Shape::Countdown,
        }
    }

    pub fn is_lendable(&self) -> bool {
        match self {
            Shape::Cell(cell) => cell.0 == cell.1 && cell.0.is_data(),
            Shape::Function(params, result) => params.iter().all(Shape::is_data) && result.is_data(),
            _ => self.is_data(),
        }
    }

    pub fn is_exportable(&self) -> bool {
        match self {
            Shape::Tuple(parts) => parts.iter().all(Shape::is_exportable),
            Shape::Function(params, result) => params.iter().all(Shape::is_data) && result.is_exportable(),
            _ => self.is_lendable(),
        }
    }

    /// Whether a copy of it may be a copy of a value that is not `Clone`.
    pub fn may_hold_token(&self) -> bool {
        match self {
            Shape::Var(var) => var.bound == Shape::Top || var.bound.may_hold_token(),
            Shape::Tuple(parts) => parts.iter().any(Shape::may_hold_token),
            Shape::Data(data) => data.parts_of_group().any(|part| part.may_hold_token()),
            _ => *self == Shape::Rust(Resource::Token),
        }
    }

    /// As the content of a cell.
    pub fn needs_qualifier(&self) -> bool {
        match self {
            Shape::Data(data) => !matches!(data.form(), Form::Builtin(_)) && self.is_tracked(),
            _ => !self.is_atom() && !matches!(self, Shape::Var(_) | Shape::Nothing | Shape::Tuple(_)),
        }
    }

    pub fn is_cell(&self) -> bool {
        matches!(self, Shape::Cell(_) | Shape::Owner(_))
    }

    /// Whether a value of this shape can be called, read or taken apart.
    pub fn can_be_used(&self) -> bool {
        match self {
            Shape::Var(var) => var.bound.can_be_used(),
            _ => !self.is_atom() && !matches!(self, Shape::Top | Shape::Nothing),
        }
    }

    /// Whether it leads to a place that takes a cell or a function.
    pub fn has_room(&self) -> bool {
        match self {
            Shape::Tuple(parts) => parts.iter().any(Shape::has_room),
            Shape::Data(data) => data.parts_of_group().any(|part| part.has_room()),
            Shape::Cell(cell) => cell.0.can_be_used(),
            Shape::Function(params, _) => params.iter().any(Shape::can_be_used),
            _ => false,
        }
    }

    /// Subtyping.
    pub fn fits(&self, goal: &Shape) -> bool {
        let all_fit = |a: &[Shape], b: &[Shape]| a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.fits(b));
        match (self, goal) {
            (Shape::Nothing, _) | (_, Shape::Top) | (Shape::Countdown, Shape::Int) => true,
            (Shape::Var(var), _) => self == goal || var.bound.fits(goal),
            (Shape::Tuple(parts), Shape::Tuple(goals)) => all_fit(parts, goals),
            (Shape::Data(data), Shape::Data(goal)) if matches!(data.form(), Form::Builtin(_)) => {
                data.form() == goal.form() && all_fit(&data.args, &goal.args)
            }
            (Shape::Cell(cell), Shape::Cell(goal)) => goal.0.fits(&cell.0) && cell.1.fits(&goal.1),
            (Shape::Function(params, result), Shape::Function(args, goal)) => {
                all_fit(args, params) && result.fits(goal)
            }
            _ => self == goal,
        }
    }

    pub fn mentions(&self, var: &Var) -> bool {
        match self {
            Shape::Var(other) => **other == *var,
            Shape::Tuple(parts) | Shape::Data(Nominal { args: parts, .. }) => {
                parts.iter().any(|part| part.mentions(var))
            }
            Shape::Cell(cell) => cell.0.mentions(var) || cell.1.mentions(var),
            Shape::Owner(inner) | Shape::Generic(_, inner) => inner.mentions(var),
            Shape::Function(params, result) => params.iter().chain([&**result]).any(|part| part.mentions(var)),
            _ => false,
        }
    }

    pub fn substitute(&self, vars: &[Rc<Var>], args: &[Shape]) -> Shape {
        let one = |shape: &Shape| Rc::new(shape.substitute(vars, args));
        let each = |shapes: &[Shape]| shapes.iter().map(|shape| shape.substitute(vars, args)).collect();
        let rebound = |var: &Rc<Var>| Rc::new(Var { name: var.name.clone(), bound: var.bound.substitute(vars, args) });
        match self {
            Shape::Var(var) => match vars.iter().zip(args).find(|(other, _)| *other == var) {
                Some((_, arg)) => arg.clone(),
                None => Shape::Var(rebound(var)),
            },
            Shape::Tuple(parts) => Shape::Tuple(each(parts)),
            Shape::Cell(cell) => Shape::Cell(Rc::new((cell.0.substitute(vars, args), cell.1.substitute(vars, args)))),
            Shape::Owner(inner) => Shape::Owner(one(inner)),
            Shape::Data(data) => Shape::Data(data.substitute(vars, args)),
            Shape::Sibling(index, own) => Shape::Sibling(*index, each(own)),
            Shape::Function(params, result) => Shape::Function(each(params), one(result)),
            Shape::Generic(own, result) if **own != *vars => {
                Shape::Generic(own.iter().map(rebound).collect(), one(result))
            }
            _ => self.clone(),
        }
    }

    /// Whether some chain of calls, reads and projections leads from this shape to `goal`.
    pub fn leads_to(&self, goal: &Shape) -> bool {
        self.fits(goal)
            || match self {
                Shape::Var(var) => var.bound.leads_to(goal),
                Shape::Tuple(parts) => parts.iter().any(|part| part.leads_to(goal)),
                Shape::Cell(cell) => cell.1.leads_to(goal),
                Shape::Data(data) => data.parts_of_group().any(|part| part.leads_to(goal)),
                Shape::Owner(next) | Shape::Function(_, next) => next.leads_to(goal),
                Shape::Generic(vars, result) => {
                    result.substitute(vars, &arguments(vars, || goal.clone())).leads_to(goal)
                }
                _ => false,
            }
    }
}

/// Type arguments: the wished shapes, where they fit the bounds.
pub fn arguments(vars: &[Rc<Var>], mut wish: impl FnMut() -> Shape) -> Vec<Shape> {
    let mut args = Vec::new();
    for var in vars {
        let (wished, bound) = (wish(), var.bound.substitute(vars, &args));
        args.push(if wished.fits(&bound) && wished != Shape::Countdown { wished } else { bound });
    }
    args
}
