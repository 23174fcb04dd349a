//! Types without qualifiers or effects: all that the generator knows about a value.

use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shape {
    Unit,
    Int,
    /// The `Int` that a recursive function counts down, so that it ends.
    Countdown,
    Bool,
    Str,
    Top,
    Nothing,
    Var(Rc<Var>),
    Tuple(Rc<[Shape]>),
    /// Written at the first shape and read at the second.
    Cell(Rc<(Shape, Shape)>),
    Owner(Rc<Shape>),
    Function(Rc<[Shape]>, Rc<Shape>),
    Generic(Rc<[Rc<Var>]>, Rc<Shape>),
}

#[derive(Debug, PartialEq, Eq)]
pub struct Var {
    pub name: Rc<str>,
    pub bound: Shape,
}

impl Shape {
    pub fn cell(content: Shape) -> Shape {
        Shape::Cell(Rc::new((content.clone(), content)))
    }

    /// Whether `print` takes it.
    pub fn is_plain(&self) -> bool {
        matches!(self, Shape::Unit | Shape::Int | Shape::Countdown | Shape::Bool | Shape::Str)
    }

    pub fn is_cell(&self) -> bool {
        matches!(self, Shape::Cell(_) | Shape::Owner(_))
    }

    /// Whether a value of this shape can be called, read or taken apart.
    pub fn can_be_used(&self) -> bool {
        match self {
            Shape::Var(var) => var.bound.can_be_used(),
            _ => !self.is_plain() && !matches!(self, Shape::Top | Shape::Nothing),
        }
    }

    /// Subtyping.
    pub fn fits(&self, goal: &Shape) -> bool {
        let all_fit = |a: &[Shape], b: &[Shape]| a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.fits(b));
        match (self, goal) {
            (Shape::Nothing, _) | (_, Shape::Top) | (Shape::Countdown, Shape::Int) => true,
            (Shape::Var(var), _) => self == goal || var.bound.fits(goal),
            (Shape::Tuple(parts), Shape::Tuple(goals)) => all_fit(parts, goals),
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
            Shape::Tuple(parts) => parts.iter().any(|part| part.mentions(var)),
            Shape::Cell(cell) => cell.0.mentions(var) || cell.1.mentions(var),
            Shape::Owner(inner) | Shape::Generic(_, inner) => inner.mentions(var),
            Shape::Function(params, result) => params.iter().chain([&**result]).any(|part| part.mentions(var)),
            _ => false,
        }
    }

    pub fn substitute(&self, vars: &[Rc<Var>], args: &[Shape]) -> Shape {
        let one = |shape: &Shape| Rc::new(shape.substitute(vars, args));
        let each = |shapes: &[Shape]| shapes.iter().map(|shape| shape.substitute(vars, args)).collect();
        match self {
            Shape::Var(var) => vars.iter().position(|other| other == var).map_or(self, |index| &args[index]).clone(),
            Shape::Tuple(parts) => Shape::Tuple(each(parts)),
            Shape::Cell(cell) => Shape::Cell(Rc::new((cell.0.substitute(vars, args), cell.1.substitute(vars, args)))),
            Shape::Owner(inner) => Shape::Owner(one(inner)),
            Shape::Function(params, result) => Shape::Function(each(params), one(result)),
            Shape::Generic(own, result) if **own != *vars => Shape::Generic(own.clone(), one(result)),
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
                Shape::Owner(next) | Shape::Function(_, next) => next.leads_to(goal),
                Shape::Generic(vars, result) => result.substitute(vars, &arguments_for(vars, goal)).leads_to(goal),
                _ => false,
            }
    }
}

/// The type arguments most likely to lead to `goal`.
pub fn arguments_for(vars: &[Rc<Var>], goal: &Shape) -> Vec<Shape> {
    let goal = if *goal == Shape::Countdown { &Shape::Int } else { goal };
    vars.iter().map(|var| if goal.fits(&var.bound) { goal } else { &var.bound }.clone()).collect()
}
