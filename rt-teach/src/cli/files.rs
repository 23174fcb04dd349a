//! The commands for `.rt` files.

use super::{complain, succeed};
use crate::report::{self, count};
use crate::source::Source;
use crate::{listing, trace};
use anyhow::{Context, Result, ensure};
use rt_core::interpret::{Event, Machine, Outcome, Value};
use std::fs;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

/// How many expressions may wait for a value. Endless recursion would otherwise fill the memory before it is cut.
const DEPTH_LIMIT: usize = 1_000_000;

pub fn check(source: &Source) -> ExitCode {
    if is_accepted(source) { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn is_accepted(source: &Source) -> bool {
    let errors = source.errors();
    if !errors.is_empty() {
        complain(&report::rejection(source, &errors));
    }
    errors.is_empty()
}

pub fn run(source: &Source, max_steps: u64) -> Result<ExitCode> {
    if !is_accepted(source) {
        return Ok(ExitCode::FAILURE);
    }
    // Not through `say`, which would take escape sequences out of the program's own output.
    let mut out = io::stdout().lock();
    let mut machine = Machine::new(source.program(), max_steps);
    while let Some(step) = machine.step() {
        if machine.depth() > DEPTH_LIMIT {
            complain(&report::too_deep(source, step.span, DEPTH_LIMIT));
            return Ok(ExitCode::FAILURE);
        }
        if step.event == Event::Print {
            out.write_all(machine.take_output().as_bytes())?;
        }
    }
    match machine.finish().outcome {
        Outcome::Value(Value::Unit) => {}
        Outcome::Value(value) => writeln!(out, "{value:?}")?,
        failure => {
            complain(&report::failure(source, &failure, max_steps));
            return Ok(ExitCode::FAILURE);
        }
    }
    Ok(ExitCode::SUCCESS)
}

pub fn annotate(source: &Source) -> Result<ExitCode> {
    io::stdout().write_all(listing::listing(source).as_bytes())?;
    Ok(check(source))
}

pub fn trace(source: &Source, page: &Path, max_steps: usize) -> Result<ExitCode> {
    let shown = page.display();
    if page.is_file() {
        let is_input = |file| same_file::is_same_file(source.path_of(file), page).unwrap_or(false);
        ensure!(!source.files().iter().any(is_input), "`{shown}` is the program's source; give the page another name");
    }
    let is_program = page.extension().is_some_and(|extension| extension == "rt" || extension == "rs");
    ensure!(!is_program, "`{shown}` is named like a program; give the page a name that ends in `.html`");

    let trace = trace::record(source, max_steps);
    fs::write(page, trace.page()).with_context(|| format!("cannot write `{shown}`"))?;
    let mut summary = format!("Wrote `{shown}`: {}. Open it in a browser.\n", count(trace.length(), "step"));
    if trace.is_rejected() {
        summary += "The checker rejects this program. The page shows why, and runs it anyway.\n";
    }
    if trace.is_cut() {
        summary += "The program had not ended by then. Allow more steps with `--max-steps`.\n";
    }
    succeed(&summary)
}
