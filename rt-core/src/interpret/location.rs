//! Which cell, and how it died.

use std::fmt;

/// Cells are numbered from 0, in the order they were made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Death {
    Freed,
    Taken,
    Moved { to: Location },
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cell {}", self.0)
    }
}

impl fmt::Display for Death {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Death::Freed => "freed",
            Death::Taken => "taken",
            Death::Moved { .. } => "moved",
        })
    }
}
