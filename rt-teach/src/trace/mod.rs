//! A run of the reference interpreter beside what the checker inferred, as one web page.
//!
//! Everything that the page says is worked out here and passed as JSON. Its script only lays that out.

mod facts;
mod narrate;
mod picture;
mod record;

pub use record::record;

use crate::source::Source;
use picture::Picture;
use rt_core::span::Span;
use serde::Serialize;

#[derive(Serialize)]
pub struct Trace {
    files: Vec<File>,
    errors: Vec<Error>,
    /// The first is the state before the first step.
    frames: Vec<Frame>,
    output: String,
}

#[derive(Serialize)]
struct File {
    path: String,
    text: String,
}

#[derive(Serialize)]
struct Error {
    text: String,
    place: Option<Place>,
}

/// Bytes of a file.
#[derive(Serialize)]
struct Place {
    file: usize,
    start: usize,
    end: usize,
}

#[derive(Serialize)]
struct Frame {
    kind: Kind,
    /// What happened, with code between backticks.
    story: String,
    place: Option<Place>,
    /// Where the dead cell that this step touches was killed.
    kill: Option<Place>,
    /// The type and the effect of the innermost statement around the place.
    inferred: Option<[String; 2]>,
    /// How many bytes have been printed.
    printed: usize,
    #[serde(flatten)]
    picture: Picture,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
enum Kind {
    Step,
    End,
    Fault,
    /// The interpreter cannot go on, through no fault of the program.
    Halt,
    Cut,
}

impl Place {
    fn of(source: &Source, span: Span) -> Option<Place> {
        let location = source.locate(span)?;
        let file = source.files().iter().position(|file| std::ptr::eq(file, location.file))?;
        Some(Place { file, start: location.range.start, end: location.range.end })
    }
}

impl Trace {
    pub fn length(&self) -> usize {
        self.frames.len() - 1
    }

    pub fn is_rejected(&self) -> bool {
        !self.errors.is_empty()
    }

    pub fn is_cut(&self) -> bool {
        self.frames.last().is_some_and(|frame| frame.kind == Kind::Cut)
    }

    pub fn page(&self) -> String {
        // With no `<` in it, the user's text cannot end the element that holds it.
        let data = serde_json::to_string(self).expect("a trace is plain data").replace('<', "\\u003c");
        let script = [include_str!("page/source.js"), include_str!("page/diagram.js"), include_str!("page/player.js")];
        format!(
            include_str!("page/page.html"),
            style = include_str!("page/page.css"),
            script = script.join("\n"),
            data = data
        )
    }
}
