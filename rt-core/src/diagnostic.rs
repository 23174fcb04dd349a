//! Errors, independent of how they are shown.

use crate::span::Span;
use std::fmt;

/// The kind of an error. Its spelling starts every message, and users' tests depend on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Code {
    UseAfterKill,
    Overlap,
    Race,
    Dangling,
    Qualifier,
    Effect,
    FreshInCell,
    Owned,
    Boundary,
    Type,
    Unbound,
    Syntax,
    Limit,
}

impl Code {
    pub const ALL: [Code; 13] = [
        Code::UseAfterKill,
        Code::Overlap,
        Code::Race,
        Code::Dangling,
        Code::Qualifier,
        Code::Effect,
        Code::FreshInCell,
        Code::Owned,
        Code::Boundary,
        Code::Type,
        Code::Unbound,
        Code::Syntax,
        Code::Limit,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Code::UseAfterKill => "use-after-kill",
            Code::Overlap => "overlap",
            Code::Race => "race",
            Code::Dangling => "dangling",
            Code::Qualifier => "qualifier",
            Code::Effect => "effect",
            Code::FreshInCell => "fresh-in-cell",
            Code::Owned => "owned",
            Code::Boundary => "boundary",
            Code::Type => "type",
            Code::Unbound => "unbound",
            Code::Syntax => "syntax",
            Code::Limit => "limit",
        }
    }

    pub fn from_name(name: &str) -> Option<Code> {
        Code::ALL.into_iter().find(|code| code.name() == name)
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// One mistake.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub code: Code,
    pub span: Span,
    /// One line, without the code.
    pub message: String,
    pub notes: Vec<String>,
    pub help: Option<String>,
    /// The story's other place, such as the `free` before a use. The macro shows it as a second, short error.
    pub related: Option<(Span, String)>,
}

impl Diagnostic {
    pub fn new(code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { code, span, message: message.into(), notes: Vec::new(), help: None, related: None }
    }

    /// Into the order of the source.
    pub(crate) fn sort(diagnostics: &mut [Diagnostic]) {
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.first);
    }

    pub fn note(mut self, note: impl Into<String>) -> Diagnostic {
        self.notes.push(note.into());
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Diagnostic {
        self.help = Some(help.into());
        self
    }

    pub fn related(mut self, span: Span, message: impl Into<String>) -> Diagnostic {
        self.related = Some((span, message.into()));
        self
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}] {}", self.code, self.message)?;
        for note in &self.notes {
            write!(f, "\nnote: {note}")?;
        }
        match &self.help {
            Some(help) => write!(f, "\nhelp: {help}"),
            None => Ok(()),
        }
    }
}

/// Something that is allowed, and that its writer probably did not mean.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    pub span: Span,
    /// One line, which also says what to write.
    pub message: String,
}
