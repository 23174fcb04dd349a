//! A quick, seeded share of the long run, and the tests of the interpreter that it trusts.

mod cases;
mod generated;
mod interpreter;
mod mutants;
