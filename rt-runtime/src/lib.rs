//! Generation-tagged cells.
