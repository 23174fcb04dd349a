//! Shared mutable cells, checked at compile time.
