//! What snippets do, seen through the public macros.

#![forbid(unsafe_code)]

mod arithmetic;
mod assertions;
mod cases;
mod cells;
mod classes;
mod continuations;
mod control;
mod copies;
mod drops;
mod early_exits;
mod first_example;
mod hygiene;
mod imports;
mod layouts;
mod lending;
mod matching;
mod projects;
mod readme;
mod reentry;
mod results;
mod rust_code;
mod rust_values;
mod support;
mod surroundings;
mod tail_calls;
mod warnings;
