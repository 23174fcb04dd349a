//! From tokens to a tree whose names are resolved.

pub mod ast;
