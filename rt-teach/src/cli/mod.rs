//! The command line.

mod files;
mod lessons;

use crate::course::{self, Course, Origin};
use crate::source::{Source, with_deep_stack};
use crate::{explain, report};
use anyhow::{Result, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, value_parser};
use rt_core::diagnostic::Code;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

/// Learn the language of `rt!`: take the course, or check, run and draw `.rt` files.
#[derive(Parser)]
#[command(version, arg_required_else_help = true, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "\
New here? Run `rt-teach init`, then `rt-teach watch`.

Exit status: 0 on success, 1 if the program or exercise fails, 2 if the command could not be carried out.";

#[derive(Subcommand)]
enum Command {
    /// Set the course up in a new folder
    Init {
        /// A folder that does not exist yet, or is empty
        #[arg(default_value = course::DEFAULT_FOLDER)]
        folder: PathBuf,
        /// Build against this checkout of rt-lang [default: the one that rt-teach was built from]
        #[arg(long, value_name = "DIR")]
        path: Option<PathBuf>,
        /// Build against this git repository of rt-lang
        #[arg(long, value_name = "URL", conflicts_with = "path")]
        git: Option<String>,
    },
    /// Check the next exercise whenever it is saved
    Watch(CourseFolder),
    /// Check the next exercise, once
    Next(Choice),
    /// Show the exercises, and which are done
    List(CourseFolder),
    /// Give a hint for the next exercise
    Hint(Choice),
    /// Show a solution of the next exercise
    Solution(Choice),
    /// Check a `.rt` file
    Check(Input),
    /// Check a `.rt` file, run it, and print its value
    Run {
        #[command(flatten)]
        input: Input,
        /// Cut the program after this many steps of the interpreter
        #[arg(long, value_name = "N", default_value_t = 50_000_000, value_parser = value_parser!(u64).range(1..))]
        max_steps: u64,
    },
    /// Print a `.rt` file with each statement's type, effect and dead names
    Annotate(Input),
    /// Write a web page that steps through a run of a `.rt` file
    Trace {
        #[command(flatten)]
        input: Input,
        /// The page to write
        #[arg(long, value_name = "OUT")]
        html: PathBuf,
        /// Cut the program after this many steps of the page
        #[arg(long, value_name = "N", default_value_t = 1000, value_parser = value_parser!(u32).range(1..=20_000))]
        max_steps: u32,
    },
    /// Explain an error code, with a failing and a mended snippet
    Explain {
        /// The word in brackets at the start of the error
        #[arg(value_parser = code_parser(), ignore_case = true)]
        code: Code,
    },
}

#[derive(Args)]
struct CourseFolder {
    /// The course's folder [default: the one around the current folder, or ./rt-course]
    #[arg(long, value_name = "DIR")]
    course: Option<PathBuf>,
}

#[derive(Args)]
struct Choice {
    /// Another exercise, by number or name
    #[arg(value_parser = course::find_exercise)]
    exercise: Option<&'static course::Exercise>,
    #[command(flatten)]
    folder: CourseFolder,
}

#[derive(Args)]
struct Input {
    /// A file that holds what would stand between the braces of `rt! { }`
    file: PathBuf,
    /// Where the paths of `import` start [default: the file's folder]
    #[arg(long, value_name = "DIR")]
    base_dir: Option<PathBuf>,
}

impl CourseFolder {
    fn open(&self) -> Result<Course> {
        self.course.as_deref().map_or_else(Course::find, Course::open)
    }
}

impl Input {
    fn read(&self) -> Result<Source> {
        ensure!(
            self.file.extension().is_none_or(|extension| extension != "rs"),
            "`{}` is a Rust file; check an exercise with `rt-teach next`, and other Rust files with cargo",
            self.file.display()
        );
        Source::read(&self.file, self.base_dir.as_deref())
    }
}

fn code_parser() -> impl TypedValueParser<Value = Code> {
    let names = PossibleValuesParser::new(Code::ALL.map(Code::name));
    names.try_map(|name| Code::from_name(&name.to_lowercase()).ok_or("there is no such code"))
}

pub fn main() -> ExitCode {
    let command = Cli::parse().command;
    match with_deep_stack(|| carry_out(command)) {
        Ok(status) => status,
        // Whoever was reading has seen enough.
        Err(error) if error.downcast_ref().is_some_and(is_closed_pipe) => ExitCode::SUCCESS,
        Err(error) => {
            complain(&report::plain(&format!("{error:#}")));
            ExitCode::from(2)
        }
    }
}

fn carry_out(command: Command) -> Result<ExitCode> {
    match command {
        Command::Init { folder, path, git } => lessons::init(&folder, &git.map_or(Origin::Path(path), Origin::Git)),
        Command::Watch(folder) => lessons::watch(&mut folder.open()?),
        Command::Next(choice) => lessons::next(&mut choice.folder.open()?, choice.exercise),
        Command::List(folder) => lessons::list(&mut folder.open()?),
        Command::Hint(choice) => lessons::reveal(&choice, lessons::hint),
        Command::Solution(choice) => lessons::reveal(&choice, |exercise| exercise.solution.to_owned()),
        Command::Check(input) => Ok(files::check(&input.read()?)),
        Command::Run { input, max_steps } => files::run(&input.read()?, max_steps),
        Command::Annotate(input) => files::annotate(&input.read()?),
        Command::Trace { input, html, max_steps } => files::trace(&input.read()?, &html, max_steps as usize),
        Command::Explain { code } => succeed(&explain::explanation(code)),
    }
}

fn is_closed_pipe(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::BrokenPipe
}

/// Writes to standard output, with styles only if it is a terminal.
fn say(text: &str) -> io::Result<()> {
    let mut out = anstream::stdout().lock();
    out.write_all(text.as_bytes())?;
    out.flush()
}

fn succeed(text: &str) -> Result<ExitCode> {
    say(text)?;
    Ok(ExitCode::SUCCESS)
}

/// If standard error is closed there is nobody to tell, and the exit status still says that something failed.
fn complain(text: &str) {
    let _ = anstream::stderr().write_all(text.as_bytes());
}
