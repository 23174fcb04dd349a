//! What snippets do, seen through the public macros.

#![forbid(unsafe_code)]

mod arenas;
mod arithmetic;
mod assertions;
mod cases;
mod cells;
mod classes;
mod continuations;
mod control;
mod copies;
mod data;
mod drops;
mod early_exits;
mod first_example;
mod hygiene;
mod imports;
mod layouts;
mod lending;
mod matching;
mod par;
mod projects;
mod readme;
mod reads;
mod reentry;
mod results;
mod rust_code;
mod rust_values;
mod support;
mod surroundings;
mod tail_calls;
mod warnings;
