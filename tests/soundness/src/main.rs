//! The long soundness run.

use lexopt::prelude::*;
use rt_core::{check, interpret, syntax};
use rt_soundness::extremes::Fate;
use rt_soundness::properties::{FUEL, without_panic};
use rt_soundness::{campaign, differential, extremes, garble, generate, mutants, precision};
use std::error::Error;
use std::panic;
use std::process::ExitCode;
use std::time::Instant;

const USAGE: &str = "\
usage: cargo run --release -p rt-soundness -- [PART] [--count N] [--seed FIRST] [--only 'WORDS|WORDS']

Without a part, the first four run in turn.
  programs    10,000,000 generated programs through the checker and the interpreter
  rustc       5,000 accepted programs through the macro and rustc
  tokens      1,000,000 damaged token streams through the parser and the checker
  extremes    very deep and very long snippets through the macro
  mutants     turn off each side condition of the checker (or those with --only in their name), and run `unsound`
  precision   why safe programs are rejected, among 20,000
  unsound     stop at the first unsound program among 3,000,000
  show        print a program, its verdict and its outcome";

/// Whether all was well.
type Passed = Result<bool, Box<dyn Error>>;

fn main() -> ExitCode {
    match run() {
        Ok(passed) => ExitCode::from(u8::from(!passed)),
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

fn run() -> Passed {
    let (mut parts, mut count, mut seed) = (Vec::new(), None, 0);
    let mut only = String::new();
    let mut parser = lexopt::Parser::from_env();
    while let Some(arg) = parser.next()? {
        match arg {
            Value(part) => parts.push(part.string()?),
            Long("count") => count = Some(parser.value()?.parse()?),
            Long("seed") => seed = parser.value()?.parse()?,
            Long("only") => only = parser.value()?.string()?,
            Short('h') | Long("help") => {
                println!("{USAGE}");
                return Ok(true);
            }
            _ => return Err(format!("{}\n{USAGE}", arg.unexpected()).into()),
        }
    }
    if parts.is_empty() {
        parts = ["programs", "rustc", "tokens", "extremes"].map(String::from).into();
    }
    // Shrinking repeats a panic of the checker many times, and the report has its message.
    panic::set_hook(Box::new(|_| {}));
    parts.iter().try_fold(true, |all_passed, part| {
        let start = Instant::now();
        let passed = without_panic(|| Ok(run_part(part, seed, count, &only))).map_err(|panic| panic.detail)??;
        println!("{part} took {:.0?}\n", start.elapsed());
        Ok(all_passed && passed)
    })
}

fn run_part(part: &str, first: u64, count: Option<u64>, only: &str) -> Passed {
    let seeds = |usual: u64| first..first.saturating_add(count.unwrap_or(usual));
    match part {
        "programs" => {
            let report = campaign::run(seeds(10_000_000));
            println!("{report}");
            Ok(report.violations.is_empty())
        }
        "rustc" => {
            let samples: Vec<_> = differential::samples(first).take(count.unwrap_or(5_000) as usize).collect();
            Ok(list(&differential::compare("long-run", &samples)?, samples.len(), "programs compiled and run"))
        }
        "tokens" => Ok(list(&garble::run(seeds(1_000_000)), seeds(1_000_000).count(), "damaged streams")),
        "extremes" => extremes::all().iter().try_fold(true, |all_passed, extreme| {
            let (fate, took) = extreme.attempt()?;
            println!("{}: {fate:?} after {took:.1?}", extreme.name);
            Ok(all_passed && !matches!(fate, Fate::Wrong(_)))
        }),
        "mutants" => hunt_mutants(only, first, count.unwrap_or(3_000_000)),
        "precision" => {
            let report = precision::run(seeds(20_000));
            println!("{}{report}", report.examples(25));
            Ok(true)
        }
        "unsound" => Ok(campaign::first_unsound(seeds(3_000_000)).inspect(|found| println!("{found}")).is_none()),
        "show" => {
            seeds(1).for_each(show);
            Ok(true)
        }
        _ => Err(format!("there is no part `{part}`\n{USAGE}").into()),
    }
}

fn hunt_mutants(only: &str, first: u64, count: u64) -> Passed {
    let all = mutants::all();
    let program = mutants::build(&all)?;
    let (mut caught, mut survivors) = (0, 0);
    for mutant in all.iter().filter(|mutant| only.split('|').any(|words| mutant.name.contains(words))) {
        let found = mutant.hunt(&program, first, count)?;
        println!("== {}\n{}\n", mutant.name, found.as_deref().unwrap_or("SURVIVED"));
        *if found.is_some() { &mut caught } else { &mut survivors } += 1;
    }
    println!("{caught} mutants caught, {survivors} survived {count} programs");
    Ok(survivors == 0)
}

fn list(failures: &[impl std::fmt::Display], total: usize, what: &str) -> bool {
    failures.iter().take(30).for_each(|failure| println!("{failure}"));
    println!("{total} {what}, {} failures", failures.len());
    failures.is_empty()
}

fn show(seed: u64) {
    let mut program = generate::program(seed);
    println!("// seed {seed}\n{}", syntax::print(&program).trim_end());
    let errors = syntax::resolve(&mut program).into_iter().chain(check::check(&program).err().into_iter().flatten());
    errors.for_each(|error| println!("// [{}] {}", error.code, error.message));
    println!("// {}\n", interpret::run(&program, FUEL).outcome);
}
