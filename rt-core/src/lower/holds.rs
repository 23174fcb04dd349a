//! Which pointers must be counted. The others point at the stack.
//!
//! Pointers that flow to one place are held alike. Nothing else depends on the answer, so it can wait until the whole
//! program is lowered, and no code is made twice.

use crate::plan::{Hold, Layout};

pub struct Holds {
    /// A forest of those that are equal. Each root is the least of its tree.
    parents: Vec<Hold>,
    exits: Vec<Exit>,
}

/// A value that outlives some homes.
struct Exit {
    homes: Vec<Hold>,
    leaving: Vec<Hold>,
}

impl Holds {
    pub fn new() -> Holds {
        Holds { parents: vec![Hold::COUNTED], exits: Vec::new() }
    }

    pub fn fresh(&mut self) -> Hold {
        let hold = Hold(self.parents.len());
        self.parents.push(hold);
        hold
    }

    pub fn root(&mut self, mut hold: Hold) -> Hold {
        while self.parents[hold.0] != hold {
            self.parents[hold.0] = self.parents[self.parents[hold.0].0];
            hold = self.parents[hold.0];
        }
        hold
    }

    pub fn equate(&mut self, one: Hold, other: Hold) {
        let (one, other) = (self.root(one), self.root(other));
        self.parents[one.max(other).0] = one.min(other);
    }

    /// Makes two layouts equal, if they have the same skeleton.
    pub fn unify(&mut self, one: &Layout, other: &Layout) -> bool {
        if one == other {
            return true;
        }
        let is_alike = one.skeleton() == other.skeleton();
        if is_alike {
            one.holds().into_iter().zip(other.holds()).for_each(|(one, other)| self.equate(one, other));
        }
        is_alike
    }

    /// Counts all the pointers in `layout`, and gives what that makes of it.
    pub fn count(&mut self, layout: &Layout) -> Layout {
        layout.holds().into_iter().for_each(|hold| self.equate(hold, Hold::COUNTED));
        layout.skeleton()
    }

    pub fn outlive(&mut self, homes: &[Hold], value: &Layout) {
        let mut leaving = value.holds();
        leaving.retain(|hold| *hold != Hold::COUNTED);
        if !homes.is_empty() && !leaving.is_empty() {
            self.exits.push(Exit { homes: homes.to_vec(), leaving });
        }
    }

    /// The root of each hold.
    pub fn solve(mut self) -> Vec<Hold> {
        for Exit { homes, leaving } in std::mem::take(&mut self.exits) {
            let mut leaving: Vec<Hold> = leaving.into_iter().map(|hold| self.root(hold)).collect();
            leaving.sort_unstable();
            for home in homes {
                if leaving.binary_search(&self.root(home)).is_ok() {
                    self.equate(home, Hold::COUNTED);
                }
            }
        }
        (0..self.parents.len()).map(|hold| self.root(Hold(hold))).collect()
    }
}
