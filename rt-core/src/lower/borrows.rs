//! Whether an elided lifetime in a parameter is for one call alone. It is, unless the types show that the function may
//! keep the borrow. rustc checks either answer.

use super::lowering::Lowering;
use crate::plan::Layout;
use crate::syntax::ast::RustType;
use crate::typed::{Function, FunctionShape, Shape};

impl Lowering<'_> {
    /// `held` is what a native function has beside its data parameters.
    pub(super) fn keeps_borrows(&self, function: &Function, held: &[Layout]) -> bool {
        let mut borrows = Vec::new();
        function.params.iter().for_each(|param| elided(&param.shape, &mut borrows));
        if borrows.is_empty() || may_return_a_borrow(&function.body.shape) {
            return !borrows.is_empty();
        }
        let from_rust = self.program.ownership.inlining.iter().flat_map(|inlining| &inlining.borrows_from_rust);
        borrows.retain(|borrow| !from_rust.clone().any(|other| other == borrow));
        borrows.iter().any(|borrow| held.iter().any(|layout| self.has_room_for(borrow, layout, false)))
    }

    /// The same question, for a Rust closure that only calls this function.
    pub(super) fn passes_borrows_on(&self, callee: &Layout, shape: &FunctionShape) -> bool {
        let (mut borrows, mut keeps) = (Vec::new(), callee.is_opaque() || may_return_a_borrow(&shape.result));
        shape.params.iter().for_each(|param| elided(param, &mut borrows));
        callee
            .visit(&mut |part| keeps |= matches!(part, Layout::Native(it, _) if self.plan.natives[*it].keeps_borrows));
        keeps && !borrows.is_empty()
    }

    fn has_room_for(&self, borrow: &str, layout: &Layout, is_lasting: bool) -> bool {
        match layout {
            Layout::Rust(index) => {
                let written = self.plan.rust_types[*index].written.as_ref();
                is_lasting && written.is_some_and(|ty| ty.without_lifetimes().contains(borrow))
            }
            Layout::Native(native, _) => self.plan.natives[*native].keeps_borrows,
            Layout::Named(_) | Layout::Arena => true,
            Layout::Function(signature) => self.has_room_for(borrow, &signature.param, true),
            Layout::Cell(content) => self.has_room_for(borrow, content, true),
            _ => layout.parts().iter().any(|part| self.has_room_for(borrow, part, is_lasting)),
        }
    }
}

/// An unknown function could not take it for one call alone.
pub fn takes_a_borrow(function: &Shape) -> bool {
    let mut borrows = Vec::new();
    if let Shape::Function(function) = function {
        function.params.iter().for_each(|param| elided(param, &mut borrows));
    }
    !borrows.is_empty()
}

fn elided(shape: &Shape, borrows: &mut Vec<String>) {
    match shape {
        Shape::Rust(ty) if ty.has_elided_lifetime() => borrows.push(ty.without_lifetimes()),
        _ => shape.parts().iter().for_each(|part| elided(part, borrows)),
    }
}

fn may_return_a_borrow(result: &Shape) -> bool {
    let is_borrow = |ty: &RustType| ty.has_elided_lifetime();
    result.has_part(&|part| matches!(part, Shape::Rust(ty) if is_borrow(ty)) || !part.is_data() && !part.is_plain())
}
