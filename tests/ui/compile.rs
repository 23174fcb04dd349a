//! Compiles programs as a user's package would, and reads rustc's errors from cargo's JSON.

use crate::{CHECKOUT, name};
use serde::Deserialize;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

#[derive(Deserialize)]
pub struct Diagnostic {
    pub level: String,
    pub code: Option<Code>,
    pub message: String,
    pub spans: Vec<Span>,
    /// The notes and helps.
    pub children: Vec<Diagnostic>,
}

#[derive(Deserialize)]
pub struct Code {
    pub code: String,
}

#[derive(Deserialize)]
pub struct Span {
    pub file_name: PathBuf,
    pub line_start: usize,
    pub column_start: usize,
    pub is_primary: bool,
    pub label: Option<String>,
    expansion: Option<Box<Expansion>>,
}

#[derive(Deserialize)]
struct Expansion {
    span: Span,
}

impl Span {
    /// This span, and then the call of each macro that it came from.
    pub fn and_callers(&self) -> impl Iterator<Item = &Span> {
        std::iter::successors(Some(self), |span| Some(&span.expansion.as_ref()?.span))
    }
}

#[derive(Deserialize)]
#[serde(tag = "reason", rename_all = "kebab-case")]
enum Event {
    CompilerMessage {
        target: Target,
        message: Diagnostic,
    },
    #[serde(other)]
    Other,
}

#[derive(Deserialize)]
struct Target {
    src_path: PathBuf,
}

pub struct Rejected {
    pub program: PathBuf,
    pub errors: Vec<Diagnostic>,
}

/// Panics unless each program has an error.
pub fn rejected(programs: Vec<PathBuf>) -> Vec<Rejected> {
    let package = Path::new(env!("CARGO_TARGET_TMPDIR")).join("ui");
    write_package(&package, &programs);
    let output = Command::new(env!("CARGO"))
        .args(["build", "--bins", "--keep-going", "--offline", "--message-format=json", "--target-dir=target"])
        .current_dir(&package)
        .output()
        .unwrap();
    let mut cases: Vec<_> = programs.into_iter().map(|program| Rejected { program, errors: Vec::new() }).collect();
    for event in serde_json::Deserializer::from_slice(&output.stdout).into_iter() {
        let Event::CompilerMessage { target, message } = event.unwrap() else { continue };
        if message.level.starts_with("error") {
            let Some(case) = cases.iter_mut().find(|case| case.program == target.src_path) else {
                panic!("{} does not compile: {}", target.src_path.display(), message.message);
            };
            case.errors.push(message);
        }
    }
    let log = String::from_utf8_lossy(&output.stderr);
    for case in &cases {
        assert!(!case.errors.is_empty(), "{} has no error:\n{log}", case.program.display());
    }
    cases
}

/// One package with a binary for each program, so that one run of cargo does them all.
fn write_package(package: &Path, programs: &[PathBuf]) {
    let mut manifest = format!(
        "[workspace]\n[package]\nname = \"ui\"\nedition = \"2024\"\n[dependencies]\nrt-lang.path = {CHECKOUT:?}\n\
         [profile.dev]\ndebug = false\nincremental = false\n"
    );
    for program in programs {
        manifest += &format!("[[bin]]\nname = {:?}\npath = {program:?}\n", name(program));
    }
    fs::create_dir_all(package).unwrap();
    fs::write(package.join("Cargo.toml"), manifest).unwrap();
    fs::copy(Path::new(CHECKOUT).join("Cargo.lock"), package.join("Cargo.lock")).unwrap();
}
