//! Recursive structs and enums. Each has one layout, in which what has a type parameter's type is uniform. So none is
//! ever converted, however deep it is.

use super::lowering::Lowering;
use super::value::{Place, Value};
use crate::plan::{Family, Layout, Named, Node, Op, Payload, Tag};
use crate::typed::{Depth, Recursive, Shape};
use std::collections::HashSet;
use std::rc::Rc;

impl Lowering<'_> {
    /// The types that it mentions wait in a list, as there may be a long chain of them.
    pub(super) fn named_layout(&mut self, index: usize) -> Layout {
        if !self.plan.named.contains_key(&index) {
            let name = Rc::clone(&self.program.recursive[index].data.name);
            self.plan
                .named
                .insert(index, Named { name, payloads: Vec::new(), rust_types: Vec::new(), is_uniform: false });
            self.undefined.push(index);
            if self.undefined.len() == 1 {
                self.define_named();
            }
        }
        Layout::Named(index)
    }

    fn define_named(&mut self) {
        let (program, mut next) = (self.program, 0);
        while let Some(&index) = self.undefined.get(next) {
            let declared = &program.recursive[index];
            let payload = |shape: &Shape| Payload {
                parts: self.general_with(&[], shape),
                is_boxed: needs_box(shape, declared, &program.recursive),
            };
            let payloads = declared.payloads.iter().map(payload).collect();
            self.plan.named.entry(index).and_modify(|named| named.payloads = payloads);
            next += 1;
        }
        self.undefined.clear();
    }

    /// Says what each is generic in, once the routines' Rust types are known.
    pub(super) fn finish_named(&mut self) {
        for index in Vec::from_iter(self.plan.named.keys().copied()) {
            let (mut rust_types, mut is_uniform) = (Vec::new(), false);
            for layout in self.mentioned_by(&Layout::Named(index)) {
                match *layout {
                    Layout::Rust(number) if !rust_types.contains(&number) => rust_types.push(number),
                    Layout::Any => is_uniform = true,
                    _ => {}
                }
            }
            let rust_types = if is_uniform { self.plan.carried.clone() } else { rust_types };
            self.plan
                .named
                .entry(index)
                .and_modify(|named| (named.rust_types, named.is_uniform) = (rust_types, is_uniform));
        }
    }

    /// This layout, and all that its Rust type mentions, in an order that is the same in every plan.
    pub(super) fn mentioned_by<'l>(&'l self, layout: &'l Layout) -> Vec<&'l Layout> {
        let (mut found, mut entered, mut next) = (vec![layout], HashSet::new(), 0);
        while let Some(&layout) = found.get(next) {
            next += 1;
            match layout {
                Layout::Named(_) | Layout::Arena if !entered.insert(layout) => {}
                Layout::Named(index) => found.extend(self.plan.named[index].payloads.iter().map(|it| &it.parts)),
                Layout::Arena => found.extend(&self.plan.pools),
                Layout::Function(signature) => found.extend([&signature.param, &signature.result]),
                _ => found.extend(layout.parts()),
            }
        }
        found
    }

    pub(super) fn named_variant(&mut self, named: usize, index: usize, parts: Value) -> Value {
        let (tag, Payload { parts: layout, is_boxed }) = self.payload(named, index);
        let parts = self.convert(parts, &layout).node;
        let payload = if is_boxed { Op::NewBoxed.of([parts, self.run()]) } else { parts };
        Value::new(Node::Variant(tag, Box::new(payload)).typed(&Layout::Named(named)), Layout::Named(named))
    }

    pub(super) fn payload(&self, named: usize, index: usize) -> (Tag, Payload) {
        let payloads = &self.plan.named[&named].payloads;
        (Tag { family: Family::Named(named), index, count: payloads.len() }, payloads[index].clone())
    }

    /// The parts move out if nothing else holds them.
    pub(super) fn opened(&mut self, boxed: Node, parts: &Layout) -> Value {
        let copy =
            self.lambda([&Layout::borrowed(parts.clone())], false, |this, [it]| this.late_copy(&it.target()).node);
        Value::new(Op::OpenBoxed.of([boxed, copy]), parts.clone())
    }

    /// A component of a tuple, or a field of a recursive struct.
    pub(super) fn part_of(&self, whole: &Place, index: usize) -> Place {
        let Layout::Named(named) = whole.layout else { return whole.field(index) };
        let (Payload { parts, is_boxed }, payload) = (self.payload(named, 0).1, whole.node.clone().field(0));
        Place::borrowed(if is_boxed { payload.deref() } else { payload }, parts).field(index)
    }
}

/// A payload stays inline if it is cheap to copy, and cannot begin a chain. The cells of an arena end one by one.
fn needs_box(payload: &Shape, declared: &Recursive, all: &[Recursive]) -> bool {
    let values = payload.contents(all, Depth::Value);
    let is_heavy =
        |it: &&Shape| matches!(it, Shape::Str | Shape::Rust(_) | Shape::List(_) | Shape::Named(..) | Shape::Top);
    values.iter().any(is_heavy)
        || payload.is_uniform(all)
        || !declared.is_in_arena && values.iter().any(|it| it.is_cell())
}
