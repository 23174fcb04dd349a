//! The procedural macros of `rt-lang`.
