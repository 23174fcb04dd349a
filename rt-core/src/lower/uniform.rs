//! Into the uniform layout, and out of it.

use super::lowering::{Lowering, intern};
use super::value::{Place, Value};
use crate::plan::{Layout, Node, Op, Signature, Step, Var};

const UNIFORM: Signature = Signature { param: Layout::Any, result: Layout::Any };

impl Lowering<'_> {
    pub(super) fn boxed(&mut self, value: Value) -> Node {
        match value.layout.clone() {
            Layout::Unit => Op::BoxUnit.of([value.node]),
            Layout::Int => Op::BoxInt.of([value.node]),
            Layout::Bool => Op::BoxBool.of([value.node]),
            Layout::Str => Op::BoxStr.of([value.node]),
            Layout::Top => Op::BoxTop.of([value.node]),
            Layout::Rust(index) => {
                let foreign = Op::NewForeign.of([self.copier(index), value.node]);
                self.box_foreign(foreign, index)
            }
            Layout::Tuple(_) => {
                let mut steps = Vec::new();
                let fields = self.unpack(value, &mut steps);
                let fields = fields.into_iter().map(|field| self.convert(field, &Layout::Any).node).collect();
                Op::BoxTuple.of([Node::Array(fields), self.run()]).after(steps)
            }
            Layout::List(_) => {
                let elements = self.convert(value, &Layout::List(Layout::Any.into())).node;
                Op::BoxList.of([elements, self.run()])
            }
            Layout::Enum(..) => self.boxed_variant(Place::owned(value.node, value.layout), |this, payload| {
                this.convert(payload.moved(), &Layout::Any).node
            }),
            Layout::Named(_) | Layout::Arena => Op::BoxRust.of([value.node, self.tag(&value.layout)]),
            Layout::Closure(_) | Layout::Choice(_) => Op::BoxFunction.of([self.erase(value, &UNIFORM)]),
            typed @ Layout::Function(_) => {
                let wrap = self.lambda([&typed], false, |this, [typed]| this.erase(typed.moved(), &UNIFORM));
                Op::BoxTypedFunction.of([value.node, self.tag(&typed), wrap])
            }
            Layout::Cell(_) => {
                let pointer = self.count(value);
                self.convert(pointer, &Layout::Any).node
            }
            Layout::Pointer(_, cell) => self.view(value, &cell.parts()[0]),
            layout => unreachable!("no value that is passed around has the layout {layout:?}"),
        }
    }

    pub(super) fn unboxed(&mut self, any: Node, to: &Layout) -> Node {
        match to {
            Layout::Unit => Op::Drop.of([any]),
            Layout::Int => Op::UnboxInt.of([any]),
            Layout::Bool => Op::UnboxBool.of([any]),
            Layout::Str => Op::UnboxStr.of([any]),
            Layout::Top => Op::UnboxTop.of([any, self.run()]),
            Layout::Rust(_) => Op::OpenForeign.of([Op::UnboxRust.of([any, self.tag(to)])]),
            Layout::Tuple(fields) => {
                let (vars, places): (Vec<Var>, Vec<Place>) = fields.iter().map(|_| self.unnamed(&Layout::Any)).unzip();
                let fields = places.into_iter().zip(&**fields).map(|(place, to)| self.convert(place.moved(), to));
                Value::tuple(fields).node.after(vec![Step::UnpackArray(vars, Op::UnboxTuple.of([any]))])
            }
            Layout::List(_) => {
                self.convert(Value::new(Op::UnboxList.of([any]), Layout::List(Layout::Any.into())), to).node
            }
            Layout::Enum(..) => self.unboxed_variant(any, to),
            Layout::Named(_) | Layout::Arena => Op::UnboxRust.of([any, self.tag(to)]),
            Layout::Function(signature) => {
                let uniform = Layout::function(Layout::Any, Layout::Any);
                let wrap = self.lambda([&uniform], false, |this, [uniform]| this.erase(uniform.moved(), signature));
                Op::UnboxTypedFunction.of([any, self.tag(to), wrap])
            }
            Layout::Pointer(_, cell) => {
                let content = self.converter(&Layout::Any, &cell.parts()[0], false);
                let view = self.converter(cell, &Layout::Any, false);
                Op::UnboxTypedCell.of([any, self.tag(to), content, view])
            }
            Layout::Cell(_) => {
                let pointer = self.convert(Value::new(any, Layout::Any), &Layout::counted(to.clone()));
                self.convert(pointer, to).node
            }
            _ => unreachable!("{to:?} is not a general layout"),
        }
    }

    /// A copy of what is at a place. Whether a Rust value in it is `Clone` matters only if that is opened.
    pub(super) fn boxed_copy(&mut self, place: &Place) -> Value {
        let node = match &place.layout {
            Layout::Rust(index) => {
                let foreign = Op::CopyForeign.of([self.copier(*index), place.reference()]);
                self.box_foreign(foreign, *index)
            }
            Layout::Tuple(fields) => {
                let fields = (0..fields.len()).map(|index| self.boxed_copy(&place.field(index)).node).collect();
                Op::BoxTuple.of([Node::Array(fields), self.run()])
            }
            Layout::List(element) => Op::BoxList
                .of([Op::CopyList.of([place.reference(), self.copier_of(element, Self::boxed_copy)]), self.run()]),
            Layout::Enum(..) => {
                self.boxed_variant(Place { is_owned: false, ..place.clone() }, |this, it| this.boxed_copy(&it).node)
            }
            // Nothing reads an owning cell.
            Layout::Cell(_) => Op::Unreachable.of([]),
            _ => {
                let copy = self.copy(place);
                self.convert(copy, &Layout::Any).node
            }
        };
        Value::new(node, Layout::Any)
    }

    fn box_foreign(&mut self, foreign: Node, rust_type: usize) -> Node {
        Op::BoxRust.of([foreign, self.tag(&Layout::Rust(rust_type))])
    }

    fn view(&mut self, pointer: Value, content: &Layout) -> Node {
        let copy =
            self.lambda([&Layout::borrowed(content.clone())], true, |this, [it]| this.boxed_copy(&it.target()).node);
        let (boxed, unboxed) =
            (self.converter(content, &Layout::Any, true), self.converter(&Layout::Any, content, true));
        Op::BoxTypedCell.of([pointer.node, self.tag(&pointer.layout), copy, boxed, unboxed])
    }

    fn converter(&mut self, from: &Layout, to: &Layout, is_kept: bool) -> Node {
        self.lambda([from], is_kept, |this, [value]| this.convert(value.moved(), to).node)
    }

    fn tag(&mut self, case: &Layout) -> Node {
        self.run();
        Node::Tag(intern(&mut self.plan.uniform_cases, case))
    }
}
