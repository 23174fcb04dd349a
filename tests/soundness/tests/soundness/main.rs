//! A quick, seeded share of the long run, and the tests of the interpreter and the harness that it trusts.

mod boundary;
mod cases;
mod classes;
mod generated;
mod harness;
mod interpreter;
mod mutants;
