//! The long soundness run.

use lexopt::prelude::*;
use rt_core::{check, interpret, syntax};
use rt_soundness::boundary::rehearse;
use rt_soundness::differential::{Layout, Sample};
use rt_soundness::extremes::Fate;
use rt_soundness::generate::Family;
use rt_soundness::properties::{FUEL, without_panic};
use rt_soundness::{campaign, differential, extremes, garble, generate, mutants, precision};
use std::error::Error;
use std::ops::Range;
use std::panic;
use std::process::ExitCode;
use std::time::Instant;

const USAGE: &str = "\
usage: cargo run --release -p rt-soundness -- [PART] [--count N] [--seed FIRST] [--only 'WORDS|WORDS'] [FAMILY]

Without a part, the first seven run in turn.
  programs    10,000,000 generated programs through the checker and the interpreter
  rustc       5,000 accepted programs through the macro and rustc, in two layouts
  boundary    the same for 3,000 accepted programs with Rust in them, after 200 times as many through the interpreter
  classes     the same for 2,000 classes
  par         1,000 accepted programs that run a `par` through the macro and rustc
  tokens      1,000,000 damaged token streams through the parser and the checker
  extremes    very deep and very long snippets through the macro
  mutants     turn off each side condition of the checker (or those with --only in their name), and run `unsound`
  precision   why safe programs are rejected, among 20,000
  unsound     stop at the first unsound program among 3,000,000
  show        print the program of --seed, its verdict and its outcome
  shrink      put the program of --seed through rustc, and shrink it if it fails

FAMILY is --boundary or --classes. With it, `rustc`, `par`, `unsound`, `show` and `shrink` take those programs.";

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
    let (mut only, mut family) = (String::new(), Family::Pure);
    let mut parser = lexopt::Parser::from_env();
    while let Some(arg) = parser.next()? {
        match arg {
            Value(part) => parts.push(part.string()?),
            Long("count") => count = Some(parser.value()?.parse()?),
            Long("seed") => seed = parser.value()?.parse()?,
            Long("only") => only = parser.value()?.string()?,
            Long("boundary") => family = Family::Boundary,
            Long("classes") => family = Family::Class,
            Short('h') | Long("help") => {
                println!("{USAGE}");
                return Ok(true);
            }
            _ => return Err(format!("{}\n{USAGE}", arg.unexpected()).into()),
        }
    }
    if parts.is_empty() {
        parts = ["programs", "rustc", "boundary", "classes", "par", "tokens", "extremes"].map(String::from).into();
    }
    // Shrinking repeats a panic of the checker many times, and the report has its message.
    panic::set_hook(Box::new(|_| {}));
    parts.iter().try_fold(true, |all_passed, part| {
        eprintln!("running {part}");
        let start = Instant::now();
        let passed =
            without_panic(|| Ok(run_part(part, seed, count, &only, family))).map_err(|panic| panic.detail)??;
        println!("{part} {} after {:.0?}\n", if passed { "passed" } else { "FAILED" }, start.elapsed());
        Ok(all_passed && passed)
    })
}

fn run_part(part: &str, first: u64, count: Option<u64>, only: &str, family: Family) -> Passed {
    let seeds = |usual: u64| first..first.saturating_add(count.unwrap_or(usual));
    match part {
        "programs" => Ok(interpret_all(Family::Pure, seeds(10_000_000))),
        "rustc" => compile_all(family, first, count.unwrap_or(5_000)),
        "boundary" => interpret_and_compile(Family::Boundary, first, count.unwrap_or(3_000)),
        "classes" => interpret_and_compile(Family::Class, first, count.unwrap_or(2_000)),
        "par" => compile(&Vec::from_iter(
            differential::samples_with_par(family, first).take(count.unwrap_or(1_000) as usize),
        )),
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
        "unsound" => {
            Ok(campaign::first_unsound(family, seeds(3_000_000)).inspect(|found| println!("{found}")).is_none())
        }
        "show" => {
            seeds(1).for_each(|seed| if family == Family::Pure { show(seed) } else { show_driven(family, seed) });
            Ok(true)
        }
        "shrink" => {
            let generated = family.generate(first);
            let whole = Sample::of(&generated).ok_or("this program is rejected, or does not end")?;
            compile(&[differential::shrink("shrinking", &generated)?.unwrap_or(whole)])
        }
        _ => Err(format!("there is no part `{part}`\n{USAGE}").into()),
    }
}

fn interpret_all(family: Family, seeds: Range<u64>) -> bool {
    let report = campaign::run(family, seeds);
    println!("{report}");
    report.violations.is_empty()
}

fn interpret_and_compile(family: Family, first: u64, count: u64) -> Passed {
    let is_sound = interpret_all(family, first..first.saturating_add(count.saturating_mul(200)));
    Ok(compile_all(family, first, count)? && is_sound)
}

fn compile_all(family: Family, first: u64, count: u64) -> Passed {
    compile(&differential::samples(family, first).take(count as usize).collect::<Vec<_>>())
}

fn compile(samples: &[Sample]) -> Passed {
    let report = differential::compare("long-run", samples)?;
    println!("{report}");
    Ok(report.failures.is_empty())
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

fn show_driven(family: Family, seed: u64) {
    let generated = family.generate(seed);
    if let Some(sample) = Sample::of(&generated) {
        println!("{}\n// Beside other clones and drops, it must print:", sample.main(Layout::Chosen));
        return sample.expected.iter().for_each(|expected| println!("// {expected}"));
    }
    println!("// {family:?} seed {seed}\n{}", generated.source().trim_end());
    let (program, checked) = generated.checked();
    let errors = checked.as_ref().err().into_iter().flatten();
    errors.for_each(|error| println!("// [{}] {}", error.code, error.message));
    let stop = rehearse(&generated, &program, checked.as_ref().ok().map(|typed| &typed.export)).stop;
    println!("// {}\n", stop.map_or("it ends in a value".into(), |stop| stop.to_string()));
}
