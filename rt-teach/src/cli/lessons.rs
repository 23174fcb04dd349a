//! The commands of the course.

use super::{Choice, is_closed_pipe, say, succeed};
use crate::course::{self, Course, EXERCISES, Exercise, Origin, Verdict};
use anstyle::{AnsiColor, Style};
use anyhow::Result;
use std::io::{self, IsTerminal};
use std::path::Path;
use std::process::ExitCode;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

const BOLD: Style = Style::new().bold();
const GOOD: Style = AnsiColor::Green.on_default().bold();
const BAD: Style = AnsiColor::Red.on_default().bold();

/// Reading one small file this often costs nothing, and works with every editor and on every file system.
const POLL: Duration = Duration::from_millis(200);
const KEYS: &str = "\nWaiting for a save. Type h for a hint, l for the list or q to quit, then Enter.\n";
const FINISHED: &str = "Every exercise is done. To see a program of your own run, try `rt-teach trace`.\n";

pub fn init(folder: &Path, origin: &Origin) -> Result<ExitCode> {
    course::set_up(folder, origin)?;
    let shown = folder.display().to_string();
    let argument = if shown.contains(' ') { format!("\"{shown}\"") } else { shown.clone() };
    let total = EXERCISES.len();
    succeed(&format!(
        "The course of {total} exercises is in `{shown}`. To start:\n\n    cd {argument}\n    rt-teach watch\n"
    ))
}

pub fn list(course: &mut Course) -> Result<ExitCode> {
    let next = course.first_unsolved()?;
    let mut text = String::new();
    for exercise in EXERCISES {
        let status = match next {
            _ if course.is_done(exercise) => format!("{GOOD}done{GOOD:#}"),
            Some(next) if next.name == exercise.name => format!("{BOLD}next{BOLD:#}"),
            _ => "    ".to_owned(),
        };
        text += &format!("{status}  {:24}{}\n", exercise.name, exercise.title());
    }
    succeed(&format!("{text}\n{}\n", progress(course)))
}

pub fn next(course: &mut Course, chosen: Option<&'static Exercise>) -> Result<ExitCode> {
    let (report, failing) = match chosen {
        Some(exercise) => attempt(course, exercise)?,
        None => advance(course)?,
    };
    let advice = failing.map(|exercise| format!("\nFor a hint, run `rt-teach hint {}`.\n", exercise.number()));
    match say(&(report + &advice.unwrap_or_default())) {
        Err(error) if !is_closed_pipe(&error) => Err(error.into()),
        _ => Ok(if failing.is_some() { ExitCode::FAILURE } else { ExitCode::SUCCESS }),
    }
}

pub fn reveal(choice: &Choice, text_of: fn(&Exercise) -> String) -> Result<ExitCode> {
    let exercise = if choice.exercise.is_some() { choice.exercise } else { choice.folder.open()?.first_unsolved()? };
    succeed(&exercise.map_or(FINISHED.to_owned(), text_of))
}

pub fn hint(exercise: &Exercise) -> String {
    format!("{BOLD}Hint for {}{BOLD:#}\n{}\n", exercise.name, exercise.hint)
}

pub fn watch(course: &mut Course) -> Result<ExitCode> {
    let typed = typed_lines();
    loop {
        // Taken first, so that a save during the build is not missed.
        let seen = course.snapshot();
        let (report, failing) = advance(course)?;
        if io::stdout().is_terminal() {
            say("\x1b[2J\x1b[H")?;
        }
        say(&report)?;
        let Some(exercise) = failing else { return Ok(ExitCode::SUCCESS) };
        say(KEYS)?;
        while course.snapshot() == seen {
            match typed.recv_timeout(POLL).as_deref().map(str::trim) {
                Ok("q" | "quit") => return Ok(ExitCode::SUCCESS),
                Ok("h" | "hint") => say(&hint(exercise))?,
                Ok("l" | "list") => drop(list(course)?),
                Ok(_) => say(KEYS)?,
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => thread::sleep(POLL),
            }
        }
        // An editor may save in several writes.
        thread::sleep(POLL / 2);
    }
}

fn typed_lines() -> Receiver<String> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || io::stdin().lines().map_while(Result::ok).try_for_each(|line| sender.send(line)));
    receiver
}

/// What to tell the learner, and the exercise that they have yet to mend.
type Report = (String, Option<&'static Exercise>);

/// Checks exercises in order, up to the first that fails.
fn advance(course: &mut Course) -> Result<Report> {
    let mut text = String::new();
    for exercise in EXERCISES {
        if !course.is_done(exercise) {
            let (report, failing) = attempt(course, exercise)?;
            text += &report;
            if failing.is_some() {
                return Ok((text, failing));
            }
        }
    }
    Ok((text + FINISHED, None))
}

fn attempt(course: &mut Course, exercise: &'static Exercise) -> Result<Report> {
    if !course.has_started() {
        say("Building rt-lang for the course. This happens once.\n")?;
    }
    let problem = match course.check(&[exercise])?.remove(0) {
        Verdict::Passed => return Ok((format!("{GOOD}Done:{GOOD:#} {}\n", exercise.name), None)),
        Verdict::Rejected { rendered, .. } => rendered,
        Verdict::Crashed(message) => format!("{BAD}It compiles, but fails when it runs:{BAD:#}\n{}", indent(&message)),
        Verdict::Endless => format!("{BAD}It compiles, but it does not end.{BAD:#}\n"),
        Verdict::WrongOutput(output) => format!(
            "{BAD}It compiles, but it prints{BAD:#}\n{}{BAD}where it should print{BAD:#}\n{}",
            indent(if output.is_empty() { "(nothing)" } else { &output }),
            indent(&exercise.expected_output()),
        ),
        Verdict::Missing(code) => {
            format!("{BAD}It runs, but the exercise is to make it work with this still in it:{BAD:#}\n{}", indent(code))
        }
    };
    let (title, path) = (exercise.title(), course.shown_path(exercise));
    let heading = format!("{BOLD}Exercise {}: {title}{BOLD:#} ({})", exercise.number(), progress(course));
    let text =
        format!("\n{heading}\nOpen {}, and read the lesson at its top.\n\n{}\n", path.display(), problem.trim_end());
    Ok((text, Some(exercise)))
}

fn progress(course: &Course) -> String {
    format!("{} of {} done", EXERCISES.iter().filter(|exercise| course.is_done(exercise)).count(), EXERCISES.len())
}

/// At most a screenful.
fn indent(text: &str) -> String {
    const LINES: usize = 20;
    let more = text.trim().lines().nth(LINES).map(|_| "...");
    text.trim().lines().take(LINES).chain(more).map(|line| format!("    {line}\n")).collect()
}
