//! One exercise. Its file starts with a title, a lesson and the output that it must give.

use super::EXERCISES;
use rt_core::diagnostic::Code;

#[derive(Debug)]
pub struct Exercise {
    /// Its number and a word or two, as in `05_free`.
    pub name: &'static str,
    pub text: &'static str,
    pub solution: &'static str,
    pub fault: Fault,
    /// Code that a solution must still hold, so that removing what the lesson is about does not pass.
    pub keep: &'static [&'static str],
    pub hint: &'static str,
}

/// Why an exercise fails as it is handed out.
#[derive(Clone, Copy, Debug)]
pub enum Fault {
    Error(Code),
    WrongOutput,
}

impl Exercise {
    pub fn number(&self) -> usize {
        self.name.split('_').next().and_then(|digits| digits.parse().ok()).unwrap_or_default()
    }

    /// Within the course's folder.
    pub fn path(&self) -> String {
        format!("exercises/{}.rs", self.name)
    }

    pub fn title(&self) -> &'static str {
        self.lesson().next().unwrap_or_default()
    }

    pub fn expected_output(&self) -> String {
        let lines = self.lesson().skip_while(|line| *line != "It should print:").skip(1);
        lines.filter(|line| !line.is_empty()).map(|line| format!("{line}\n")).collect()
    }

    fn lesson(&self) -> impl Iterator<Item = &'static str> {
        self.text.lines().map_while(|line| line.strip_prefix("//")).map(str::trim)
    }
}

/// By its number, its name with or without the number, or its file.
pub fn find_exercise(wanted: &str) -> Result<&'static Exercise, &'static str> {
    let stem = std::path::Path::new(wanted).file_stem().and_then(|stem| stem.to_str()).unwrap_or_default();
    let is_wanted = |exercise: &&Exercise| {
        stem == exercise.name
            || stem.parse() == Ok(exercise.number())
            || exercise.name.split_once('_').is_some_and(|(_, words)| words == stem)
    };
    EXERCISES.iter().find(is_wanted).ok_or("there is no such exercise; `rt-teach list` shows them")
}
