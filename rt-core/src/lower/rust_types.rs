//! The plan's Rust types, and which of them its routines must know.

use super::lowering::Lowering;
use crate::plan::{Layout, Node, RustType};
use crate::span::Span;
use crate::typed::Shape;
use std::collections::{BTreeSet, HashSet};

impl Lowering<'_> {
    pub(super) fn rust_layout(&mut self, shape: &Shape) -> Layout {
        let (written, number) = if let Shape::Rust(ty) = shape { (Some(ty), ty.number()) } else { (None, None) };
        if let Some(equal) = number.and_then(|number| self.program.inferred[number as usize].as_ref()) {
            return self.general(equal);
        }
        let next = self.plan.rust_types.len();
        let index = match number {
            Some(number) => *self.inferred.entry(number).or_insert(next),
            None => self.named.iter().find(|it| it.0 == *shape).map(|it| it.1).unwrap_or_else(|| {
                self.named.push((shape.clone(), next));
                next
            }),
        };
        if index == next {
            self.plan.rust_types.push(RustType {
                written: written.filter(|_| number.is_none()).cloned(),
                is_copied: false,
                crosses: false,
            });
        }
        Layout::Rust(index)
    }

    pub(super) fn copier(&mut self, rust_type: usize) -> Node {
        // Whether the snippet's own value is copied has been settled.
        self.plan.rust_types[rust_type].is_copied |= self.program.ownership.inlining.is_some();
        Node::Copier(rust_type)
    }

    pub(super) fn required_copies(&mut self) -> Vec<(Span, usize)> {
        let mut copies = Vec::new();
        for (span, shape) in &self.program.ownership.copies {
            self.general(shape).visit(&mut |part| {
                if let Layout::Rust(index) = part {
                    copies.push((*span, *index));
                }
            });
        }
        copies.iter().for_each(|(_, index)| self.plan.rust_types[*index].is_copied = true);
        copies
    }

    /// A type that is left to rustc may be one that only a single Rust closure can name, so a routine is generic in it
    /// only if it has to be.
    pub(super) fn carried_types(&self) -> Vec<usize> {
        let plan = &self.plan;
        let params =
            plan.routines.iter().flat_map(|routine| &routine.params).map(|param| &plan.variable(*param).layout);
        let results = plan.routines.iter().map(|routine| &routine.result);
        let mut pending: Vec<&Layout> = params.chain(results).chain(&plan.uniform_cases).collect();
        let (mut carried, mut natives): (BTreeSet<usize>, _) =
            (self.named.iter().map(|it| it.1).collect(), HashSet::new());
        carried.extend((0..plan.rust_types.len()).filter(|index| plan.rust_types[*index].is_copied));
        // Nothing but its place tells the type of a parameter that Rust does not pass.
        pending
            .extend(plan.natives.iter().flat_map(|native| &native.parts).flat_map(|part| part.inputs.iter().flatten()));
        while let Some(layout) = pending.pop() {
            match layout {
                Layout::Rust(index) => _ = carried.insert(*index),
                Layout::Function(signature) => pending.extend([&signature.param, &signature.result]),
                Layout::Native(native, _) if natives.insert(*native) => {
                    pending.extend(plan.natives[*native].signature())
                }
                _ => pending.extend(layout.parts()),
            }
        }
        carried.into_iter().collect()
    }
}
