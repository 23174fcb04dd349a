//! Lists and enums: how they are made, converted and copied.

use super::lowering::Lowering;
use super::value::{Place, Value};
use crate::plan::{Arm, Family, Layout, Node, Op, Pattern, Step, Tag};
use crate::span::Span;
use crate::syntax::ast::Literal;
use crate::typed::{DataKind, Expr, ExprKind, Shape};

impl<'a> Lowering<'a> {
    /// A variant or a list, at its own shape or a supertype.
    pub(super) fn construct(&mut self, expr: &'a Expr, shape: &Shape) -> Value {
        let layout = self.general(shape);
        let node = match (&expr.kind, &layout) {
            (ExprKind::List(elements), Layout::List(element)) => {
                let element = |written: &'a Expr| {
                    let value = self.expr(written);
                    self.convert(value, element).node
                };
                Op::NewList.of([Node::Array(elements.iter().map(element).collect())])
            }
            (ExprKind::Variant(index, parts), _) => {
                let parts: Vec<Value> = parts.iter().map(|part| self.expr(part)).collect();
                let payload = match layout {
                    Layout::Named(named) => return self.named_variant(named, *index, Value::tuple(parts)),
                    Layout::Enum(DataKind::Enum, _) => Value::tuple(parts),
                    _ => Value::packed(parts),
                };
                self.variant(*index, payload, &layout)
            }
            _ => unreachable!("it makes a list or a variant"),
        };
        self.with_type(node, layout)
    }

    /// What is made only to be converted can be made at the wider shape.
    pub(super) fn coerce(&mut self, operand: &'a Expr, shape: &Shape) -> Value {
        let is_made = matches!(operand.kind, ExprKind::List(_) | ExprKind::Variant(..));
        if is_made && matches!(shape, Shape::List(_) | Shape::Enum(..)) && !self.is_left_to_rustc(shape) {
            self.construct(operand, shape)
        } else {
            self.expr(operand)
        }
    }

    fn is_left_to_rustc(&mut self, shape: &Shape) -> bool {
        let mut found = false;
        self.general(shape).visit(&mut |part| found |= self.is_unwritten(part));
        found
    }

    pub(super) fn is_unwritten(&self, layout: &Layout) -> bool {
        matches!(layout, Layout::Rust(index) if self.plan.rust_types[*index].written.is_none())
    }

    /// A declared enum may have a long type, which a routine spells only once.
    fn with_type(&mut self, node: Node, layout: Layout) -> Value {
        match layout {
            Layout::Enum(DataKind::Enum, _) => self.convert_by_routine(Value::new(node, layout.clone()), &layout),
            _ => Value::new(node.typed(&layout), layout),
        }
    }

    fn variant(&mut self, index: usize, payload: Value, whole: &Layout) -> Node {
        Node::Variant(tag(whole, index), Box::new(self.convert_part(payload, &whole.parts()[index])))
    }

    /// Where nothing tells rustc the type of an absent part, code that never returns lets it choose one.
    fn convert_part(&mut self, part: Value, to: &Layout) -> Node {
        if part.layout == Layout::Never && self.is_unwritten(to) {
            part.then(Op::Stop.of([]))
        } else {
            self.convert(part, to).node
        }
    }

    /// From one list or enum to another.
    pub(super) fn convert_parts(&mut self, value: Value, to: &Layout) -> Node {
        let node = match (&value.layout, to) {
            (Layout::List(from), Layout::List(to)) => {
                let each = self.lambda([from], false, |this, [element]| this.convert_part(element.moved(), to));
                Op::MapList.of([value.node, each])
            }
            _ => self.by_variant(Place::owned(value.node, value.layout), |this, index, it| {
                this.variant(index, it.moved(), to)
            }),
        };
        node.typed(to)
    }

    /// Of a list or an enum, given how to copy each part.
    pub(super) fn copy_parts(&mut self, place: &Place, copy: fn(&mut Self, &Place) -> Value) -> Node {
        if let Layout::List(element) = &place.layout {
            return Op::CopyList.of([place.reference(), self.copier_of(element, copy)]);
        }
        let variant = |this: &mut Self, index: usize, payload: Place| {
            Node::Variant(tag(&place.layout, index), Box::new(copy(this, &payload).node))
        };
        self.by_variant(Place { is_owned: false, ..place.clone() }, variant)
    }

    /// A Rust closure that copies what its argument refers to.
    pub(super) fn copier_of(&mut self, layout: &Layout, copy: fn(&mut Self, &Place) -> Value) -> Node {
        self.lambda([&Layout::borrowed(layout.clone())], false, |this, [it]| copy(this, &it.target()).node)
    }

    /// Does something with the payload of whichever variant it is.
    fn by_variant(&mut self, whole: Place, mut action: impl FnMut(&mut Self, usize, Place) -> Node) -> Node {
        let arm = |(index, payload): (usize, &Layout)| {
            let (pattern, place) = if *payload == Layout::Unit {
                (Pattern::Wildcard, Place::owned(Node::UNIT, Layout::Unit))
            } else {
                let (var, place) =
                    self.unnamed(&if whole.is_owned { payload.clone() } else { Layout::borrowed(payload.clone()) });
                (Pattern::Var(var), if whole.is_owned { place } else { place.target() })
            };
            let pattern = Pattern::Variant(tag(&whole.layout, index), Box::new(pattern), Span::default());
            Arm { pattern, guard: None, body: action(self, index, place) }
        };
        let arms = whole.layout.parts().iter().enumerate().map(arm).collect();
        Node::Select(Box::new(if whole.is_owned { whole.node } else { whole.reference() }), arms)
    }

    /// In the uniform layout, a variant is the pair of its index and its payload.
    pub(super) fn boxed_variant(&mut self, whole: Place, boxed: fn(&mut Self, Place) -> Node) -> Node {
        self.by_variant(whole, |this, index, payload| {
            let index = Op::BoxInt.of([Node::Literal(Literal::Int(index as i64))]);
            Op::BoxTuple.of([Node::Array(vec![index, boxed(this, payload)]), this.run()])
        })
    }

    pub(super) fn unboxed_variant(&mut self, any: Node, to: &Layout) -> Node {
        let ((index_var, index), (payload_var, payload)) = (self.unnamed(&Layout::Any), self.unnamed(&Layout::Any));
        let arm = |index: usize| {
            let number = Pattern::Literal(Literal::Int(index as i64), Span::default());
            let pattern = if index + 1 == to.parts().len() { Pattern::Wildcard } else { number };
            // The payload of `None` is not evaluated, and so is dropped with its variable.
            Arm { pattern, guard: None, body: self.variant(index, payload.clone().moved(), to) }
        };
        let variant = Node::Select(Box::new(Op::UnboxInt.of([index.node])), (0..to.parts().len()).map(arm).collect());
        variant.after(vec![Step::UnpackArray(vec![index_var, payload_var], Op::UnboxTuple.of([any]))])
    }
}

fn tag(whole: &Layout, index: usize) -> Tag {
    let Layout::Enum(kind, payloads) = whole else { unreachable!("only an enum has variants") };
    Tag { family: Family::Enum(*kind), index, count: payloads.len() }
}
