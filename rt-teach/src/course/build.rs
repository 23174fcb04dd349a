//! Compiles exercises, and reads what cargo says of each.

use super::Exercise;
use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

#[derive(Default)]
pub struct Build {
    pub executable: Option<PathBuf>,
    /// As rustc draws them, with ANSI styles.
    pub errors: String,
    /// The lines that the errors point at, from 1.
    pub lines: Vec<usize>,
}

#[derive(Deserialize)]
struct Record {
    target: Target,
    executable: Option<PathBuf>,
    message: Option<Message>,
}

#[derive(Deserialize)]
struct Target {
    name: String,
}

#[derive(Deserialize)]
struct Message {
    level: String,
    rendered: String,
    spans: Vec<Place>,
}

#[derive(Deserialize)]
struct Place {
    line_start: usize,
}

pub fn build(folder: &Path, exercises: &[&Exercise]) -> Result<Vec<Build>> {
    let output = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
        .args(["build", "--quiet", "--keep-going", "--message-format=json-diagnostic-rendered-ansi"])
        .args(exercises.iter().flat_map(|exercise| ["--bin", exercise.name]))
        .current_dir(folder)
        .output()
        .context("cannot run `cargo`, which the course needs on the PATH")?;

    let mut builds: Vec<Build> = exercises.iter().map(|_| Build::default()).collect();
    let mut other_errors = String::new();
    let records = output.stdout.split(|byte| *byte == b'\n').filter_map(|line| serde_json::from_slice(line).ok());
    for Record { target, executable, message } in records {
        let build = exercises.iter().position(|exercise| exercise.name == target.name).map(|index| &mut builds[index]);
        match (build, message) {
            (_, Some(message)) if message.level != "error" => {}
            (Some(build), Some(error)) => {
                build.errors += &error.rendered;
                build.lines.extend(error.spans.iter().map(|place| place.line_start));
            }
            (Some(build), None) => build.executable = executable,
            (None, error) => other_errors.extend(error.map(|error| error.rendered)),
        }
    }
    ensure!(
        builds.iter().all(|build| build.executable.is_some() || !build.errors.is_empty()),
        "cargo could not build the course in `{}`:\n{other_errors}{}",
        folder.display(),
        String::from_utf8_lossy(&output.stderr).trim_end()
    );
    Ok(builds)
}
