//! The general layout of a type, which can hold any of its values, and the limits past which a value takes it.

use super::lowering::{Layouts, Lowering, intern};
use super::value::Value;
use crate::plan::{Layout, Types};
use crate::typed::{Shape, TypeVar};
use std::collections::BTreeSet;
use std::rc::Rc;

/// How many closures a name or an argument may hold, one inside another or side by side.
const CLOSURE_LIMIT: usize = 32;
/// How large a type argument may be, for a generic function to be laid out for it.
const TYPE_ARGUMENT_LIMIT: usize = 64;
/// How many smaller arguments the same parameter may have in the calls that lead to this one.
const GROWTH_LIMIT: usize = 2;

impl Lowering<'_> {
    pub(super) fn general(&mut self, shape: &Shape) -> Layout {
        self.general_with(&Rc::clone(&self.frame.types), shape)
    }

    /// A cell or a function is typed only if all code agrees on that type. A view of a cell does not, and nor does code
    /// that is unaware of what a type variable stands for.
    pub(super) fn general_with(&mut self, types: &[(TypeVar, Layout)], shape: &Shape) -> Layout {
        match shape {
            Shape::Unit => Layout::Unit,
            Shape::Int => Layout::Int,
            Shape::Bool => Layout::Bool,
            Shape::Str => Layout::Str,
            Shape::Top => Layout::Top,
            Shape::Nothing => Layout::Never,
            Shape::Rust(_) | Shape::Inferred => self.rust_layout(shape),
            Shape::Var(var) => types.iter().rfind(|it| it.0 == *var).map_or(Layout::Any, |it| it.1.clone()),
            Shape::Tuple(fields) => Layout::Tuple(self.each_general(types, fields)),
            Shape::Record(data, fields) => {
                intern(&mut self.plan.records, data);
                Layout::Record(Rc::clone(data), self.each_general(types, fields))
            }
            Shape::List(element) => Layout::List(self.general_with(types, element).into()),
            Shape::Enum(kind, payloads) => Layout::Enum(*kind, self.each_general(types, payloads)),
            Shape::Named(index, _) => self.named_layout(*index),
            Shape::Arena => Layout::Arena,
            Shape::Cell(cell) => {
                let content = self.general_with(types, &cell.read);
                let is_invariant = cell.write == cell.read || self.general_with(types, &cell.write) == content;
                if is_invariant && !has_any(&content) { Layout::counted(Layout::cell(content)) } else { Layout::Any }
            }
            Shape::Owner(owned) => match self.general_with(types, owned) {
                Layout::Pointer(_, cell) => Layout::counted(Layout::Cell(cell)),
                _ => Layout::Any,
            },
            Shape::Function(function) => {
                let params = function.params.iter().map(|param| self.general_with(types, param)).collect();
                function_of(Layout::packed(params), self.general_with(types, &function.result))
            }
            Shape::Generic(generic) => {
                let unknown = generic.params.iter().map(|param| (*param, Layout::Any));
                let types: Vec<_> = types.iter().cloned().chain(unknown).collect();
                function_of(Layout::Unit, self.general_with(&types, &generic.result))
            }
        }
    }

    fn each_general(&mut self, types: &[(TypeVar, Layout)], shapes: &[Shape]) -> Rc<[Layout]> {
        shapes.iter().map(|shape| self.general_with(types, shape)).collect()
    }

    /// `outer`, and then these parameters. Those without an argument are unknown.
    pub(super) fn with_type_arguments(
        &mut self,
        outer: &Types,
        params: &[(TypeVar, Shape)],
        given: &[Layout],
    ) -> Types {
        let mut types = outer.to_vec();
        for (index, (param, bound)) in params.iter().enumerate() {
            let layout = match given.get(index) {
                Some(layout) if self.layouts == Layouts::Best && !self.is_too_large(*param, layout) => layout.clone(),
                _ => unknown_below(&self.general_with(&types, bound)),
            };
            types.push((*param, layout));
        }
        types.into()
    }

    /// A function that calls itself at ever larger types would use up every limit, and rustc's patience.
    fn is_too_large(&self, param: TypeVar, argument: &Layout) -> bool {
        let earlier = self.instances.open.iter().flat_map(|types| types.iter()).filter(|(own, _)| *own == param);
        let (wanted, sizes) = (size(argument), earlier.map(|(_, layout)| size(layout)).collect::<BTreeSet<_>>());
        wanted > TYPE_ARGUMENT_LIMIT || sizes.range(..wanted).count() >= GROWTH_LIMIT
    }

    pub(super) fn generalize(&mut self, value: Value, shape: &Shape) -> Value {
        let general = self.general(shape);
        self.convert(value, &general)
    }

    /// Keeps layouts small, and so the number of routines and the depth of Rust's types.
    pub(super) fn within_limit(&mut self, value: Value, shape: &Shape) -> Value {
        let closures = value.layout.count(|part| matches!(part, Layout::Closure(_)));
        if self.layouts == Layouts::General || closures > CLOSURE_LIMIT { self.generalize(value, shape) } else { value }
    }

    /// Makes a value fit to be used at `shape`: it hides what is a `Top` there, and opens what is uniform.
    pub(super) fn refine(&mut self, value: Value, shape: &Shape) -> Value {
        let may_change = |part: &Layout| matches!(part, Layout::Any | Layout::Never) || part.is_collection();
        if !value.layout.has_field(may_change) && !shape.has_part(&|part| matches!(part, Shape::Top | Shape::Var(_))) {
            return value;
        }
        let general = self.general(shape);
        self.refine_below(value, &general)
    }

    fn refine_below(&mut self, value: Value, general: &Layout) -> Value {
        match (&value.layout, general) {
            (layout, _) if is_refined(layout, general) => value,
            (Layout::Tuple(_), Layout::Tuple(fields)) => {
                self.map_parts(value, |this, index, field| this.refine_below(field, &fields[index]))
            }
            (layout, Layout::Top) if !self.must_keep(layout) => Value::unit(value.dropped()),
            // A routine says what type it gives.
            (Layout::Never, _) => self.convert_by_routine(value, general),
            _ => self.convert(value, general),
        }
    }
}

fn is_refined(layout: &Layout, general: &Layout) -> bool {
    match (layout, general) {
        (Layout::Tuple(fields), Layout::Tuple(generals)) => {
            fields.iter().zip(&**generals).all(|it| is_refined(it.0, it.1))
        }
        (Layout::Jump, _) | (Layout::Unit, Layout::Top) => true,
        (Layout::Any | Layout::Never | Layout::List(_) | Layout::Enum(..), _) | (_, Layout::Top) => layout == general,
        // Generic code that knows nothing of a type cannot copy it, or let it grow.
        (Layout::Tuple(_) | Layout::Rust(_), Layout::Any) => false,
        _ => true,
    }
}

pub fn has_any(layout: &Layout) -> bool {
    layout.has_field(|part| *part == Layout::Any)
}

fn function_of(param: Layout, result: Layout) -> Layout {
    if has_any(&param) || has_any(&result) { Layout::Any } else { Layout::function(param, result) }
}

/// For a type that is known only by its bound. Its tuples and structs are open, so that their fields are places.
fn unknown_below(bound: &Layout) -> Layout {
    match bound {
        Layout::Tuple(fields) => Layout::Tuple(fields.iter().map(unknown_below).collect()),
        Layout::Named(_) => bound.clone(),
        _ => Layout::Any,
    }
}

fn size(layout: &Layout) -> usize {
    match layout {
        Layout::Function(signature) => 1 + size(&signature.param) + size(&signature.result),
        _ => 1 + layout.parts().iter().map(size).sum::<usize>(),
    }
}
