//! From one layout of a value to another. The value's type may grow on the way, to a supertype.

use super::lowering::Lowering;
use super::value::{Place, Value};
use crate::plan::{Lambda, Layout, Node, Op, Routine, RoutineId};
use crate::typed::DataKind;

impl Lowering<'_> {
    pub(super) fn convert(&mut self, value: Value, to: &Layout) -> Value {
        if self.holds.unify(&value.layout, to) {
            return Value::new(value.node, to.clone());
        }
        let node = match (&value.layout, to) {
            (Layout::Jump, _) => value.node,
            (Layout::Never, _) => value.then(Op::Unreachable.of([])),
            (_, Layout::Never) => value.then(Op::Unreachable.of([]).typed(to)),
            (Layout::Any, _) | (_, Layout::Any | Layout::Function(_)) => return self.convert_by_routine(value, to),
            (_, Layout::Top) => self.hide(value),
            (Layout::Tuple(_), Layout::Tuple(fields)) => {
                self.map_parts(value, |this, index, field| this.convert(field, &fields[index])).node
            }
            (Layout::Tuple(_), Layout::Record(data, fields)) => {
                let mut steps = Vec::new();
                let parts = self.unpack(value, &mut steps).into_iter().zip(&**fields);
                Node::Record(data.clone(), parts.map(|(part, to)| self.convert(part, to).node).collect()).after(steps)
            }
            (Layout::Enum(DataKind::Enum, _), _) => return self.convert_by_routine(value, to),
            (Layout::List(_) | Layout::Enum(..), _) => self.convert_parts(value, to),
            (Layout::Cell(_), Layout::Pointer(..)) => {
                let pointer = self.count(value);
                return self.convert(pointer, to);
            }
            // Only its owner can reach an owned cell, so nobody can tell that it moves.
            (Layout::Pointer(..), Layout::Cell(content)) => {
                self.cell_around(Op::Take.of([value.node.deref().borrowed()]), content)
            }
            (Layout::Closure(_), Layout::Choice(cases)) => {
                let index = cases.iter().position(|case| self.holds.unify(&value.layout, case));
                Node::Case(index.expect("a choice has the closures that it joins"), cases.len(), Box::new(value.node))
            }
            (Layout::Choice(_), Layout::Choice(_)) => {
                let choice = Place::owned(value.node, value.layout);
                self.dispatch(choice, to, |this, case| this.convert(case.moved(), to)).node
            }
            (from, to) => unreachable!("no value of {from:?} has a type whose layout is {to:?}"),
        };
        Value::new(node, to.clone())
    }

    /// Puts a value behind a count.
    pub(super) fn count(&mut self, value: Value) -> Value {
        let may_cycle = may_cycle(&value.layout);
        self.crossings.hidden.extend(may_cycle.then(|| value.layout.clone()));
        let operands = [value.node].into_iter().chain(may_cycle.then(|| self.owner_of_cycles())).collect();
        let node = Node::Runtime(self.plan.counting(&value.layout, may_cycle), operands);
        Value::new(node, Layout::counted(value.layout))
    }

    /// For conversions that are large, or that need themselves. `to` is general, but for how a native holds its cells.
    pub(super) fn convert_by_routine(&mut self, value: Value, to: &Layout) -> Value {
        let key = (self.detach(&value.layout), self.holds.count(to));
        let id = match self.conversions.get(&key) {
            Some(id) => *id,
            None => self.conversion(key.0, key.1),
        };
        Value::new(Node::Call(id, self.at, vec![value.node]), to.clone())
    }

    fn conversion(&mut self, from: Layout, to: Layout) -> RoutineId {
        let (id, (param, place)) = (RoutineId(self.plan.routines.len()), self.unnamed(&from));
        let routine = Routine { name: "convert".into(), params: vec![param], result: to.clone(), body: Node::UNIT };
        self.plan.routines.push(routine);
        self.conversions.insert((from, to.clone()), id);
        self.depth += 1;
        let value = place.moved();
        self.plan.routines[id.0].body = match (&value.layout, &to) {
            (Layout::Never, _) => Op::Unreachable.of([]),
            (Layout::Any, _) => self.unboxed(value.node, &to),
            (_, Layout::Any) => self.boxed(value),
            (_, Layout::Function(signature)) => self.erase(value, signature),
            (from, to) if from == to => value.node,
            (Layout::Enum(..), _) => self.convert_parts(value, &to),
            (from, to) => unreachable!("{from:?} becomes {to:?} on the spot"),
        };
        self.depth -= 1;
        id
    }

    /// A Rust closure. The body gets the place of each parameter.
    pub(super) fn lambda<const N: usize>(
        &mut self,
        params: [&Layout; N],
        is_kept: bool,
        body: impl FnOnce(&mut Self, [Place; N]) -> Node,
    ) -> Node {
        let params = params.map(|layout| self.unnamed(layout));
        let vars = params.iter().map(|param| param.0).collect();
        let body = body(self, params.map(|param| param.1));
        Node::Lambda(Box::new(Lambda { params: vars, body, is_kept, keeps_borrows: false }))
    }
}

/// A cycle passes through a cell that holds a function.
pub fn may_cycle(layout: &Layout) -> bool {
    matches!(layout, Layout::Cell(_)) && layout.reaches(Layout::is_opaque)
}
