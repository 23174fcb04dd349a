//! Compiles accepted programs with rustc, runs them, and compares what they print and give with the interpreter.

use crate::generate;
use crate::properties::FUEL;
use crate::scratch::Scratch;
use rt_core::check::check;
use rt_core::interpret::{self, Outcome};
use rt_core::syntax;
use std::io;

/// How many programs share a crate.
const BATCH: usize = 250;

pub struct Sample {
    pub name: String,
    pub source: String,
    /// The printed lines and then the value, or `panic`.
    pub expected: String,
}

/// The accepted programs that end, from this seed on.
pub fn samples(first_seed: u64) -> impl Iterator<Item = Sample> {
    (first_seed..).filter_map(|seed| {
        let mut program = generate::program(seed);
        let source = syntax::print(&program);
        if !syntax::resolve(&mut program).is_empty() || check(&program).is_err() {
            return None;
        }
        let run = interpret::run(&program, FUEL);
        let expected = match run.outcome {
            Outcome::Value(value) => format!("{}{value:?}\n", run.output),
            Outcome::Panic { .. } => format!("{}panic\n", run.output),
            _ => return None,
        };
        Some(Sample { name: format!("seed {seed}"), source, expected })
    })
}

/// Describes each difference. `name` names the scratch crate.
pub fn compare(name: &str, samples: &[Sample]) -> io::Result<Vec<String>> {
    let mut differences = Vec::new();
    for batch in samples.chunks(BATCH) {
        let scratch = Scratch::new(name)?;
        for (index, sample) in build(&scratch, batch, &mut differences)? {
            let run = scratch.run(&[&index.to_string()])?;
            let (printed, complaint) = (String::from_utf8_lossy(&run.stdout), String::from_utf8_lossy(&run.stderr));
            let is_arithmetic = complaint.contains("overflow") || complaint.contains("zero");
            let found = if run.status.code() == Some(101) && is_arithmetic { printed + "panic\n" } else { printed };
            if found != sample.expected {
                differences
                    .push(sample.describe(&format!("expected {:?}, got {found:?} {complaint}", sample.expected)));
            }
        }
    }
    differences.sort_by_key(String::len);
    Ok(differences)
}

/// Builds a program that runs the sample whose index it is given. Gives the samples that compile.
fn build<'s>(
    scratch: &Scratch,
    batch: &'s [Sample],
    failures: &mut Vec<String>,
) -> io::Result<Vec<(usize, &'s Sample)>> {
    let mut remaining: Vec<_> = batch.iter().enumerate().collect();
    for (index, Sample { source, .. }) in &remaining {
        let code = format!("pub fn run() {{ let value = rt::rt! {{\n{source}\n}}; println!(\"{{value:?}}\"); }}\n");
        scratch.write(&format!("p{index}.rs"), &code)?;
    }
    loop {
        let modules: String = remaining.iter().map(|(index, _)| format!("mod p{index};\n")).collect();
        let arms: String = remaining.iter().map(|(index, _)| format!("\"{index}\" => p{index}::run(),\n")).collect();
        let main = format!("fn main() {{ match &*std::env::args().nth(1).unwrap() {{\n{arms}_ => {{}} }} }}\n");
        scratch.write("main.rs", &format!("#![forbid(unsafe_code)]\n#![deny(warnings)]\n{modules}{main}"))?;
        let built = scratch.build()?;
        if built.status.success() {
            return Ok(remaining);
        }
        let (errors, before) = (String::from_utf8_lossy(&built.stderr), remaining.len());
        remaining.retain(|(index, sample)| {
            let error = errors.lines().find(|line| line.contains(&format!("p{index}.rs:")));
            error.inspect(|error| failures.push(sample.describe(error))).is_none()
        });
        if remaining.len() == before {
            return Err(io::Error::other(format!("the scratch crate does not build:\n{errors}")));
        }
    }
}

impl Sample {
    fn describe(&self, difference: &str) -> String {
        format!("{}: {}\n{}\n", self.name, difference.trim_end(), self.source.trim_end())
    }
}
