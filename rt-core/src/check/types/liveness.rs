//! The dead set of the function being checked.
//!
//! A kill marks the roots below it and then taints every name above those, once. So a use is checked in constant
//! time, however long the chain of aliases and captures. The marking waits for the first question, which a function
//! that ends with its kills never asks.

use super::context::{BEGINNING, Context, END};
use super::qualifier::VarId;

pub struct Liveness {
    marks: Vec<Mark>,
    /// For each variable, those whose qualifier mentions it.
    dependents: Vec<Vec<VarId>>,
    /// Killed, but not yet marked.
    unmarked: Vec<VarId>,
    undo: Vec<(VarId, Mark)>,
    state: State,
    frames: u32,
}

/// Each field is the frame in which it holds. A function's body starts a new frame, with nothing dead.
#[derive(Clone, Copy, Default)]
struct Mark {
    killed: u32,
    tainted: u32,
}

#[derive(Clone, Copy)]
struct State {
    frame: u32,
    oldest_killed_root: VarId,
    newest_killed_any: VarId,
}

#[derive(Clone, Copy)]
pub struct Checkpoint {
    undo: usize,
    state: State,
}

impl State {
    fn new(frame: u32) -> State {
        State { frame, oldest_killed_root: END, newest_killed_any: BEGINNING }
    }
}

impl Default for Liveness {
    fn default() -> Liveness {
        Liveness {
            marks: Vec::new(),
            dependents: Vec::new(),
            unmarked: Vec::new(),
            undo: Vec::new(),
            state: State::new(1),
            frames: 1,
        }
    }
}

impl Liveness {
    pub fn register(&mut self, cx: &Context, var: VarId) {
        self.make_room(cx);
        for reached in cx[var].qual.vars.as_slice() {
            self.dependents[reached.0 as usize].push(var);
            if self.mark(*reached).tainted == self.state.frame {
                self.marks[var.0 as usize].tainted = self.state.frame;
            }
        }
    }

    pub fn checkpoint(&mut self, cx: &Context) -> Checkpoint {
        self.mark_kills(cx);
        Checkpoint { undo: self.undo.len(), state: self.state }
    }

    pub fn enter_function(&mut self, cx: &Context) -> Checkpoint {
        let outer = self.checkpoint(cx);
        self.frames += 1;
        self.state = State::new(self.frames);
        outer
    }

    pub fn roll_back(&mut self, checkpoint: Checkpoint) {
        for (var, mark) in self.undo.drain(checkpoint.undo..).rev() {
            self.marks[var.0 as usize] = mark;
        }
        self.unmarked.clear();
        self.state = checkpoint.state;
    }

    /// Whether `var` may reach a dead cell.
    pub fn is_dead(&mut self, cx: &Context, var: VarId) -> bool {
        self.mark_kills(cx);
        self.mark(var).tainted == self.state.frame
            || cx[var].oldest_root < self.state.newest_killed_any
            || cx[var].newest_any > self.state.oldest_killed_root
    }

    /// Whether a kill has reached `var` itself, and not only something that `var` reaches.
    pub fn is_killed(&mut self, cx: &Context, var: VarId) -> bool {
        self.mark_kills(cx);
        self.mark(var).killed == self.state.frame
    }

    pub fn kill(&mut self, cx: &Context, var: VarId) {
        self.state.oldest_killed_root = self.state.oldest_killed_root.min(cx[var].oldest_root);
        self.state.newest_killed_any = self.state.newest_killed_any.max(cx[var].newest_any);
        self.unmarked.push(var);
    }

    fn make_room(&mut self, cx: &Context) {
        while self.marks.len() < cx.mark().0 as usize {
            self.marks.push(Mark::default());
            self.dependents.push(Vec::new());
        }
    }

    fn mark_kills(&mut self, cx: &Context) {
        self.make_room(cx);
        while let Some(var) = self.unmarked.pop() {
            if self.mark(var).killed != self.state.frame {
                self.set(var, Mark { killed: self.state.frame, ..self.mark(var) });
                self.unmarked.extend_from_slice(cx[var].qual.vars.as_slice());
                if cx[var].is_root() {
                    self.taint(var);
                }
            }
        }
    }

    fn taint(&mut self, root: VarId) {
        let mut pending = vec![root];
        while let Some(var) = pending.pop() {
            if self.mark(var).tainted != self.state.frame {
                self.set(var, Mark { tainted: self.state.frame, ..self.mark(var) });
                pending.extend_from_slice(&self.dependents[var.0 as usize]);
            }
        }
    }

    fn mark(&self, var: VarId) -> Mark {
        self.marks[var.0 as usize]
    }

    fn set(&mut self, var: VarId, mark: Mark) {
        self.undo.push((var, self.mark(var)));
        self.marks[var.0 as usize] = mark;
    }
}
