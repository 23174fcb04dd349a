//! The ways in which a compiled program can be wrong.

use super::sample::Layout;

/// Failures with the same symptom are reported together, and shrinking keeps it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Symptom {
    /// With the start of the error or warning.
    Refused(String),
    Crash,
    /// One that the interpreter does not have, with its message.
    Panic(String),
    WrongLine,
    /// A `free` or an assignment did not drop the content at once.
    LateDrop,
    Leak,
    /// A value is shown, cloned or dropped after its drop.
    UseAfterDrop,
    VerdictsDiffer,
    TracesDiffer,
}

#[derive(Debug)]
pub struct Fault {
    pub layout: Layout,
    pub symptom: Symptom,
    /// What is wrong, in one line, and then the evidence.
    pub detail: String,
}

/// A fault in a layout that is yet to be named.
pub type Flaw = (Symptom, String);
