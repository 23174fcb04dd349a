//! The sides of a `par`. Each runs once, so a value can move into one, unless the other needs it too.

use super::{Body, Name, Position, Walk};
use crate::syntax::ast::BindingId;
use crate::typed::{Block, Expr, ExprKind, Par, Place, Side};
use std::collections::BTreeMap;

impl<'a> Walk<'a> {
    /// Only if there is a `par`.
    pub(super) fn count_mentions(&mut self, body: &Block) {
        let mut parts = Vec::new();
        body.for_each_child(&mut |part| parts.push(part));
        if parts.iter().any(|part| part.contains(&|expr| matches!(expr.kind, ExprKind::Par(_)))) {
            for (name, paths) in parts.into_iter().flat_map(places) {
                *self.mentions.entry(name).or_default() += paths.len();
            }
        }
    }

    pub(super) fn par(&mut self, Par { sides: [first, second], .. }: &'a mut Par) {
        let [ones, others] = [&*first, &*second].map(|side| places(&side.body));
        self.side(first, &ones);
        self.side(second, &others);
        for (name, paths) in &ones {
            let overlaps = |path: &&Vec<usize>| {
                others.get(name).into_iter().flatten().any(|other| other.starts_with(path) || path.starts_with(other))
            };
            paths.iter().filter(overlaps).for_each(|path| self.mention(*name, path));
        }
    }

    fn side(&mut self, Side { body, takes, .. }: &'a mut Side, places: &Places) {
        let can_move = |id: &BindingId| {
            let is_here = |name: &Name| {
                name.may_clone
                    && name.depth.functions == self.depth.functions
                    && name.depth.loops >= self.depth.repeated_below
            };
            self.mentions[id] == places[id].len() && self.names.get(id.0 as usize).is_some_and(is_here)
        };
        *takes = places.keys().copied().filter(can_move).collect();
        let (outer, start) = (self.body, self.clock.now());
        self.body = Body { position: None, loops: self.depth.repeated_below, ..outer };
        self.depth.sides += 1;
        self.path(|walk| walk.expr(body, Position::OPERAND));
        self.depth.sides -= 1;
        self.clock.rejoin(start);
        self.body = outer;
    }
}

/// For each name, the path that each of its mentions selects.
type Places = BTreeMap<BindingId, Vec<Vec<usize>>>;

fn places(expr: &Expr) -> Places {
    let (mut places, mut pending) = (Places::new(), vec![expr]);
    while let Some(expr) = pending.pop() {
        match expr.place() {
            Some(Place { name, path, .. }) => places.entry(name).or_default().push(path),
            None => expr.for_each_child(&mut |child| pending.push(child)),
        }
    }
    places
}
