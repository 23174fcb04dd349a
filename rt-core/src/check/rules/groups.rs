//! Splits an unbroken run of declarations into groups that mention each other.

use crate::span::Span;
use crate::syntax::ast::{Def, Stmt};

#[derive(Clone, Copy)]
pub struct Member<'a> {
    pub def: &'a Def,
    pub span: Span,
}

/// Each group comes after those that it mentions, and otherwise in the order of the source. Within one, a `def` comes
/// after those that it mentions as far as it can, so that effects spread in few rounds.
pub fn groups(run: &[Stmt]) -> Vec<Vec<Member<'_>>> {
    let members: Vec<Member> =
        run.iter().filter_map(|stmt| Some(Member { def: stmt.def()?, span: stmt.span })).collect();
    grouped(&members, |member| &member.def.siblings)
}

/// Likewise, for declarations of any kind.
pub fn grouped<T: Copy>(members: &[T], siblings: fn(&T) -> &[isize]) -> Vec<Vec<T>> {
    let siblings: Vec<&[isize]> = members.iter().map(siblings).collect();
    let mut search = Search { visits: vec![Visit::Never; members.len()], ..Search::default() };
    (0..members.len()).for_each(|start| search.explore(start, &siblings));
    search.groups.iter().map(|group| group.iter().map(|index| members[*index]).collect()).collect()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Visit {
    Never,
    /// It is in no group yet. This is the earliest time of a visit that it is known to lead back to.
    Open(usize),
    Done,
}

/// Tarjan's search for strongly connected components, with a stack of its own.
#[derive(Default)]
struct Search {
    visits: Vec<Visit>,
    time: usize,
    /// Those that have been explored and are in no group yet.
    waiting: Vec<usize>,
    groups: Vec<Vec<usize>>,
}

struct Step {
    def: usize,
    time: usize,
    next_sibling: usize,
    waiting: usize,
}

impl Search {
    fn explore(&mut self, start: usize, siblings: &[&[isize]]) {
        let mut path: Vec<Step> = self.enter(start).into_iter().collect();
        while let Some(step) = path.last_mut() {
            let Some(offset) = siblings[step.def].get(step.next_sibling) else {
                self.leave(step);
                path.pop();
                continue;
            };
            let sibling = step.def.wrapping_add_signed(*offset);
            if let Some(inner) = self.enter(sibling) {
                path.push(inner);
                continue;
            }
            if let (Visit::Open(own), Visit::Open(other)) = (self.visits[step.def], self.visits[sibling]) {
                self.visits[step.def] = Visit::Open(own.min(other));
            }
            step.next_sibling += 1;
        }
    }

    fn enter(&mut self, def: usize) -> Option<Step> {
        (self.visits[def] == Visit::Never).then(|| {
            self.time += 1;
            self.visits[def] = Visit::Open(self.time);
            Step { def, time: self.time, next_sibling: 0, waiting: self.waiting.len() }
        })
    }

    fn leave(&mut self, step: &Step) {
        self.waiting.push(step.def);
        if self.visits[step.def] == Visit::Open(step.time) {
            let group = self.waiting.split_off(step.waiting);
            group.iter().for_each(|def| self.visits[*def] = Visit::Done);
            self.groups.push(group);
        }
    }
}
