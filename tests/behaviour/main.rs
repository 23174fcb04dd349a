//! What snippets do, seen through the public macros.

#![forbid(unsafe_code)]

mod arithmetic;
mod assertions;
mod cases;
mod cells;
mod continuations;
mod copies;
mod drops;
mod early_exits;
mod first_example;
mod hygiene;
mod imports;
mod layouts;
mod lending;
mod projects;
mod readme;
mod reentry;
mod results;
mod rust_code;
mod support;
mod surroundings;
mod tail_calls;
