//! An exercise passes if it compiles, prints what its lesson says, and still holds the code that the lesson is about.

use super::Exercise;
use super::build::Build;
use anyhow::{Context, Result};
use proc_macro2::{TokenStream, TokenTree};
use std::io::Read;
use std::path::Path;
use std::process::{Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

const TIME_LIMIT: Duration = Duration::from_secs(5);
const OUTPUT_LIMIT: u64 = 1 << 20;

#[derive(Debug)]
pub enum Verdict {
    Passed,
    /// With rustc's errors, and the lines that they point at.
    Rejected {
        rendered: String,
        lines: Vec<usize>,
    },
    /// With its standard error.
    Crashed(String),
    Endless,
    WrongOutput(String),
    /// Code that it had to keep.
    Missing(&'static str),
}

pub fn judge(exercise: &Exercise, text: &str, build: Build, folder: &Path) -> Result<Verdict> {
    let Some(executable) = build.executable else {
        return Ok(Verdict::Rejected { rendered: build.errors, lines: build.lines });
    };
    Ok(match run(&executable, folder)? {
        Err(failure) => failure,
        Ok(output) if !output.lines().eq(exercise.expected_output().lines()) => Verdict::WrongOutput(output),
        Ok(_) => missing(exercise, text).map_or(Verdict::Passed, Verdict::Missing),
    })
}

fn run(executable: &Path, folder: &Path) -> Result<Result<String, Verdict>> {
    let mut command = Command::new(executable);
    command.current_dir(folder).stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().with_context(|| format!("cannot run `{}`", executable.display()))?;
    let (stdout, stderr) = (child.stdout.take(), child.stderr.take());
    let (stdout, stderr) = (thread::spawn(|| read(stdout)), thread::spawn(|| read(stderr)));
    let start = Instant::now();
    let status = loop {
        match child.try_wait()? {
            Some(status) => break status,
            None if start.elapsed() < TIME_LIMIT => thread::sleep(Duration::from_millis(5)),
            None => {
                child.kill()?;
                child.wait()?;
                return Ok(Err(Verdict::Endless));
            }
        }
    };
    let (stdout, stderr) = (stdout.join().unwrap_or_default(), stderr.join().unwrap_or_default());
    Ok(match status.success() {
        _ if stdout.len() as u64 >= OUTPUT_LIMIT => Err(Verdict::Endless),
        true => Ok(stdout),
        false => Err(Verdict::Crashed(if stderr.is_empty() { status.to_string() } else { stderr })),
    })
}

/// Closes the pipe at the limit, which ends a program that prints for ever.
fn read(pipe: Option<impl Read>) -> String {
    let mut bytes = Vec::new();
    let _ = pipe.map(|pipe| pipe.take(OUTPUT_LIMIT).read_to_end(&mut bytes));
    String::from_utf8_lossy(&bytes).into_owned()
}

/// Compares tokens, so that spacing does not matter and a comment does not count.
fn missing(exercise: &Exercise, text: &str) -> Option<&'static str> {
    let written = tokens(text);
    exercise.keep.iter().copied().find(|code| {
        let wanted = tokens(code);
        !written.windows(wanted.len()).any(|window| window == wanted)
    })
}

fn tokens(text: &str) -> Vec<String> {
    fn flatten(stream: TokenStream, flat: &mut Vec<String>) {
        for tree in stream {
            match tree {
                TokenTree::Group(group) => {
                    flat.push(format!("{:?}", group.delimiter()));
                    flatten(group.stream(), flat);
                    flat.push(String::new());
                }
                leaf => flat.push(leaf.to_string()),
            }
        }
    }
    let mut flat = Vec::new();
    flatten(text.parse().unwrap_or_default(), &mut flat);
    flat
}
