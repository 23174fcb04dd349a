//! Finds the last uses of each variable, which can move its value and so need no `Clone`.
//!
//! Uses arrive in the order of evaluation. Each is taken for the last, until one comes that can follow it.

use rt_core::syntax::ast::BindingId;
use rt_core::typed::{Expr, Local, Shape};
use std::collections::HashSet;
use std::ops::Range;
use std::ptr;

#[derive(Default)]
pub struct Moves {
    /// How many loops the walk is in.
    pub loops: usize,
    /// By binding. `None` where a copy costs nothing.
    variables: Vec<Option<Variable>>,
    last_uses: HashSet<*const Expr>,
    clock: usize,
    /// For each `else` that the walk is in, the times of the uses in its `then`.
    alternatives: Vec<Range<usize>>,
}

struct Variable {
    loops: usize,
    /// In the order of time.
    last_uses: Vec<Use>,
}

struct Use {
    expr: *const Expr,
    path: Vec<usize>,
    time: usize,
}

impl Moves {
    pub fn is_last_use(&self, place: &Expr) -> bool {
        self.last_uses.contains(&ptr::from_ref(place))
    }

    pub fn declare(&mut self, local: &Local) {
        if matches!(local.shape, Shape::Unit | Shape::Int | Shape::Bool | Shape::Cell(_) | Shape::Owner(_)) {
            return;
        }
        let index = local.id.0 as usize;
        if self.variables.len() <= index {
            self.variables.resize_with(index + 1, || None);
        }
        self.variables[index] = Some(Variable { loops: self.loops, last_uses: Vec::new() });
    }

    /// A use that needs the value at `path` to be there.
    pub fn touch(&mut self, name: BindingId, path: &[usize]) {
        let Some(Some(variable)) = self.variables.get_mut(name.0 as usize) else { return };
        variable.last_uses.retain(|earlier| {
            let overlaps = earlier.path.starts_with(path) || path.starts_with(&earlier.path);
            let at = self.alternatives.partition_point(|then| then.end <= earlier.time);
            let excluded = self.alternatives.get(at).is_some_and(|then| then.contains(&earlier.time));
            excluded || !overlaps || !self.last_uses.remove(&earlier.expr)
        });
    }

    /// A use that would like to take the value.
    pub fn consume(&mut self, name: BindingId, path: Vec<usize>, expr: &Expr) {
        self.touch(name, &path);
        if let Some(Some(variable)) = self.variables.get_mut(name.0 as usize)
            && variable.loops == self.loops
        {
            variable.last_uses.push(Use { expr, path, time: self.clock });
            self.last_uses.insert(expr);
            self.clock += 1;
        }
    }

    pub fn now(&self) -> usize {
        self.clock
    }

    pub fn enter_else(&mut self, start_of_then: usize) {
        self.alternatives.push(start_of_then..self.clock);
    }

    pub fn leave_else(&mut self) {
        self.alternatives.pop();
    }
}
