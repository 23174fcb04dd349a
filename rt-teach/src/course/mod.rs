//! The course: its exercises, and a learner's folder of them.

mod build;
mod catalog;
mod exercise;
mod judge;
mod setup;

pub use catalog::EXERCISES;
pub use exercise::{Exercise, Fault, find_exercise};
pub use judge::Verdict;
pub use setup::{Origin, set_up};

use anyhow::{Context, Result, ensure};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{env, fs};

pub const DEFAULT_FOLDER: &str = "rt-course";

/// Marks a folder as a course. It holds the text with which each exercise last passed, so an edit undoes a pass.
const PROGRESS: &str = ".rt-course.json";

pub struct Course {
    folder: PathBuf,
    passed: BTreeMap<String, String>,
}

impl Course {
    pub fn open(folder: &Path) -> Result<Course> {
        let shown = folder.display();
        ensure!(folder.join(PROGRESS).is_file(), "there is no course in `{shown}`; set one up with `rt-teach init`");
        let folder = std::path::absolute(folder)?;
        // Damaged progress is no loss: the exercises are checked again.
        let passed = serde_json::from_slice(&fs::read(folder.join(PROGRESS))?).unwrap_or_default();
        Ok(Course { folder, passed })
    }

    /// The course around the current folder, or where `init` puts it by default.
    pub fn find() -> Result<Course> {
        let here = env::current_dir()?;
        let mut candidates = here.ancestors().map(Path::to_owned).chain([here.join(DEFAULT_FOLDER)]);
        let folder = candidates.find(|folder| folder.join(PROGRESS).is_file());
        Course::open(&folder.context("there is no course here; go to its folder, or set one up with `rt-teach init`")?)
    }

    pub fn path(&self, exercise: &Exercise) -> PathBuf {
        self.folder.join(exercise.path())
    }

    /// From the current folder, if the exercise is under it.
    pub fn shown_path(&self, exercise: &Exercise) -> PathBuf {
        let path = self.path(exercise);
        path.strip_prefix(env::current_dir().unwrap_or_default()).unwrap_or(&path).to_owned()
    }

    /// Whether anything has been built for it yet.
    pub fn has_started(&self) -> bool {
        !self.passed.is_empty() || self.folder.join("target").exists() || env::var_os("CARGO_TARGET_DIR").is_some()
    }

    pub fn is_done(&self, exercise: &Exercise) -> bool {
        self.passed.get(exercise.name).is_some_and(|passed| Some(passed) == self.text(exercise).as_ref())
    }

    /// The text of every exercise, to tell when one is saved.
    pub fn snapshot(&self) -> Vec<Option<String>> {
        EXERCISES.iter().map(|exercise| self.text(exercise)).collect()
    }

    /// The first exercise that is not done, once those that were edited have been checked.
    pub fn first_unsolved(&mut self) -> Result<Option<&'static Exercise>> {
        let is_edited = |exercise: &Exercise| self.text(exercise).is_some_and(|text| text != exercise.text);
        let edited: Vec<_> =
            EXERCISES.iter().filter(|exercise| !self.is_done(exercise) && is_edited(exercise)).collect();
        if !edited.is_empty() {
            self.check(&edited)?;
        }
        Ok(EXERCISES.iter().find(|exercise| !self.is_done(exercise)))
    }

    /// Judges exercises with one run of cargo, and records those that pass. One that was deleted starts afresh.
    pub fn check(&mut self, exercises: &[&Exercise]) -> Result<Vec<Verdict>> {
        exercises.iter().try_for_each(|exercise| setup::restore(&self.folder, exercise))?;
        let texts: Vec<String> = exercises.iter().map(|exercise| self.text(exercise).unwrap_or_default()).collect();
        let builds = build::build(&self.folder, exercises)?;
        let mut verdicts = Vec::new();
        for ((exercise, text), build) in exercises.iter().zip(texts).zip(builds) {
            let verdict = judge::judge(exercise, &text, build, &self.folder)?;
            match verdict {
                Verdict::Passed => self.passed.insert(exercise.name.to_owned(), text),
                _ => self.passed.remove(exercise.name),
            };
            verdicts.push(verdict);
        }
        fs::write(self.folder.join(PROGRESS), serde_json::to_vec(&self.passed)?).context("cannot record progress")?;
        Ok(verdicts)
    }

    fn text(&self, exercise: &Exercise) -> Option<String> {
        fs::read(self.path(exercise)).ok().map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
    }
}
