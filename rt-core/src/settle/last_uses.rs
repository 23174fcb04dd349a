//! Finds the last uses of each name, which can move its value and so need no `Clone`.
//!
//! Uses arrive in the order of evaluation. Each is taken for the last, until one comes that can follow it.

use crate::typed::{Holding, Use};
use std::ops::Range;

/// A use that would like to take the value.
pub enum Taker<'a> {
    /// The use is what it will be if it cannot move.
    Mention {
        slot: &'a mut Use,
        moving: Use,
    },
    Capture,
}

struct Candidate<'a> {
    taker: Taker<'a>,
    path: Vec<usize>,
    time: usize,
}

/// The uses of one name.
#[derive(Default)]
pub struct Uses<'a> {
    pub holding: Holding,
    candidates: Vec<Candidate<'a>>,
}

/// Where the walk is, in time and among branches.
#[derive(Default)]
pub struct Clock {
    now: usize,
    /// For each `else` that the walk is in, the times of the uses in its `then`.
    alternatives: Vec<Range<usize>>,
    /// The times of the paths that have ended in a jump.
    left: Vec<Range<usize>>,
}

impl Clock {
    pub fn now(&self) -> usize {
        self.now
    }

    pub fn enter_else(&mut self, start_of_then: usize) {
        self.alternatives.push(start_of_then..self.now);
    }

    pub fn leave_else(&mut self) {
        self.alternatives.pop();
    }

    /// What comes later is not on the path that began at `start`.
    pub fn leave(&mut self, start: usize) {
        self.rejoin(start);
        self.left.push(start..self.now);
    }

    /// The jumps since `start` lead here.
    pub fn rejoin(&mut self, start: usize) {
        self.left.truncate(self.left.partition_point(|path| path.start < start));
    }

    fn can_follow(&self, time: usize) -> bool {
        let has = |ranges: &[Range<usize>]| {
            ranges.get(ranges.partition_point(|range| range.end <= time)).is_some_and(|range| range.contains(&time))
        };
        !has(&self.alternatives) && !has(&self.left)
    }
}

impl<'a> Uses<'a> {
    /// A use that needs the value at `path` to be there.
    pub fn touch(&mut self, path: &[usize], clock: &Clock) {
        for earlier in std::mem::take(&mut self.candidates) {
            let overlaps = earlier.path.starts_with(path) || path.starts_with(&earlier.path);
            if overlaps && clock.can_follow(earlier.time) {
                self.refuse(&earlier.taker);
            } else {
                self.candidates.push(earlier);
            }
        }
    }

    pub fn propose(&mut self, taker: Taker<'a>, path: Vec<usize>, clock: &mut Clock) {
        self.candidates.push(Candidate { taker, path, time: clock.now });
        clock.now += 1;
    }

    pub fn refuse(&mut self, taker: &Taker) {
        match taker {
            Taker::Mention { slot, .. } => self.holding.copied |= **slot == Use::Copy,
            Taker::Capture => self.holding.shared = true,
        }
    }

    /// A cell that has been copied stays with its name, for the sake of the copies.
    pub fn finish(mut self, is_cell: bool) -> Holding {
        let stays = self.holding.shared || is_cell && self.holding.copied;
        for Candidate { taker, .. } in std::mem::take(&mut self.candidates) {
            match taker {
                _ if stays => self.refuse(&taker),
                Taker::Mention { slot, moving } => *slot = moving,
                Taker::Capture => {}
            }
        }
        self.holding
    }
}
