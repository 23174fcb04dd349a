//! Values that record their copies and drops, in a trace for each thread.

use std::cell::RefCell;

thread_local! {
    static TRACE: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

pub fn note(event: impl ToString) {
    TRACE.with_borrow_mut(|trace| trace.push(event.to_string()));
}

/// The events since the last call.
pub fn trace() -> String {
    TRACE.take().join(" ")
}

/// Notes `-name` when it is dropped. It is not `Clone`.
#[derive(Debug, PartialEq)]
pub struct Noisy(pub &'static str);

impl Drop for Noisy {
    fn drop(&mut self) {
        note(format!("-{}", self.0));
    }
}

/// Notes `+name` when it is cloned, and `-name` when it is dropped.
#[derive(Debug, PartialEq)]
pub struct Twin(pub &'static str);

impl Clone for Twin {
    fn clone(&self) -> Twin {
        note(format!("+{}", self.0));
        Twin(self.0)
    }
}

impl Drop for Twin {
    fn drop(&mut self) {
        note(format!("-{}", self.0));
    }
}
