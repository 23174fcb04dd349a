//! Arenas. One has a pool of chunks for each kind of cell that all code lays out alike, and adopts the other cells.

use super::lowering::Lowering;
use super::value::Value;
use crate::plan::{Layout, Node, Op};
use crate::typed::{Export, Expr, Shape};

impl<'a> Lowering<'a> {
    /// They depend on the program alone, so all the plans of a class have the same.
    pub(super) fn choose_pools(&mut self) {
        let (program, mut handles) = (self.program, Vec::new());
        if self.index.arena_cells().is_empty() {
            return;
        }
        handles_in(&program.export, &program.body.tail.shape, &mut handles);
        let handles: Vec<Layout> = handles.into_iter().map(|handle| self.general_with(&[], handle)).collect();
        for shape in self.index.arena_cells().to_vec() {
            let pointer = self.general_with(&[], shape);
            if let Layout::Pointer(_, cell) = &pointer
                && !handles.contains(&pointer)
                && !self.plan.pools.contains(cell)
                && self.mentioned_by(cell).into_iter().all(|part| self.can_be_in_pool(part))
            {
                self.plan.pools.push((**cell).clone());
            }
        }
    }

    /// The type of an arena mentions it, and must be one that can be written anywhere.
    fn can_be_in_pool(&self, layout: &Layout) -> bool {
        match layout {
            Layout::Rust(index) => {
                self.plan.rust_types[*index].written.as_ref().is_some_and(|it| !it.has_elided_lifetime())
            }
            _ => !matches!(layout, Layout::Any | Layout::Arena),
        }
    }

    pub(super) fn new_arena(&mut self) -> Value {
        let pools = Node::Tuple(self.plan.pools.iter().map(|_| Op::NewPool.of([])).collect());
        Value::new(Op::NewArena.of([pools]).typed(&Layout::Arena), Layout::Arena)
    }

    pub(super) fn in_arena(&mut self, cell: &'a Expr, arena: &'a Expr) -> Value {
        // It outlives the call that makes it, so no run of one call may own it.
        self.cycles.can_be_swapped = true;
        let (cell, mut steps) = (self.expr(cell), Vec::new());
        let cell = self.temporary(cell, &mut steps).moved();
        let arena = self.in_place(arena).filter(|place| place.layout == Layout::Arena).unwrap_or_else(|| {
            let value = self.expr(arena);
            self.temporary(value, &mut steps)
        });
        let Some(pool) = self.plan.pools.iter().position(|pool| *pool == cell.layout) else {
            let pointer = if matches!(cell.layout, Layout::Cell(_)) { self.count(cell) } else { cell };
            self.crossings.hidden.push(pointer.layout.clone());
            return Value::new(Op::Adopt.of([pointer.node, arena.reference()]), pointer.layout).after(steps);
        };
        let pool = Op::Pools.of([arena.reference()]).field(pool).borrowed();
        let node = match cell.layout.reaches(Layout::is_opaque) {
            true => Op::PlaceOwned.of([cell.node, pool, arena.reference(), self.owner_of_cycles()]),
            false => Op::Place.of([cell.node, pool, arena.reference()]),
        };
        Value::new(node, Layout::counted(cell.layout)).after(steps)
    }

    pub(super) fn free_arena(&mut self, arena: &'a Expr) -> Value {
        Value::unit(Op::FreeArena.of([self.expr(arena).node.borrowed()]))
    }
}

/// The cells that Rust gets. A `Handle` cannot point into a chunk.
pub fn handles_in<'s>(export: &Export, shape: &'s Shape, found: &mut Vec<&'s Shape>) {
    match (export, shape) {
        (Export::Handle, _) => found.push(shape),
        (Export::Function { result, .. }, Shape::Function(function)) => handles_in(result, &function.result, found),
        (Export::Tuple(exports), _) => {
            exports.iter().zip(shape.parts()).for_each(|(it, part)| handles_in(it, part, found))
        }
        _ => {}
    }
}
