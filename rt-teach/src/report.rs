//! Errors, drawn as rustc draws them. The text has ANSI styles, which `anstream` removes where they are not wanted.

use crate::source::Source;
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use rt_core::diagnostic::Diagnostic;
use rt_core::interpret::Outcome;
use rt_core::span::Span;
use rt_core::syntax::SourceFile;

pub fn diagnostic(source: &Source, error: &Diagnostic) -> String {
    let title = Level::ERROR.primary_title(&error.message).id(error.code.name());
    let related = error.related.as_ref().map(|(span, label)| (*span, label.as_str()));
    let notes = error.notes.iter().map(|note| Level::NOTE.message(note));
    let help = error.help.iter().map(|help| Level::HELP.message(help));
    render(with_places(Group::with_title(title), source, error.span, related).elements(notes.chain(help)))
}

/// Every error, then their number and where to read more.
pub fn rejection(source: &Source, errors: &[Diagnostic]) -> String {
    let mut text: String = errors.iter().map(|error| diagnostic(source, error) + "\n").collect();
    let path = source.files()[0].path.display();
    text += &plain(&format!("`{path}` has {}", count(errors.len(), "error")));
    if let Some(first) = errors.first() {
        text += &format!("For more about this error, try `rt-teach explain {}`.\n", first.code);
    }
    text
}

/// Why a run of at most `max_steps` gave no value.
pub fn failure(source: &Source, outcome: &Outcome, max_steps: u64) -> String {
    let (title, span, help) = match outcome {
        Outcome::Panic { span, reason } => (format!("the program panicked: {reason}"), Some(*span), None),
        Outcome::Rust { span } => (
            "only rustc can run Rust code".to_owned(),
            Some(*span),
            Some("write a plain value here, or put the program in `rt! { .. }` in a Rust file"),
        ),
        Outcome::OutOfFuel => {
            (format!("the program was cut after {max_steps} steps"), None, Some("allow more with `--max-steps`"))
        }
        Outcome::DeadCell { span, .. } | Outcome::Race { span, .. } | Outcome::Stuck { span, .. } => {
            (outcome.to_string(), Some(*span), Some("the checker should have rejected this program; please report it"))
        }
        Outcome::Value(_) => return String::new(),
    };
    let group = Group::with_title(Level::ERROR.primary_title(title));
    let group = span.into_iter().fold(group, |group, span| with_places(group, source, span, None));
    render(group.elements(help.map(|help| Level::HELP.message(help))))
}

pub fn too_deep(source: &Source, span: Span, limit: usize) -> String {
    let title = Level::ERROR.primary_title(format!("the recursion is more than {limit} levels deep"));
    let help = Level::HELP.message("make sure that it ends; a call in tail position adds no level");
    render(with_places(Group::with_title(title), source, span, None).element(help))
}

/// An error that has no place.
pub fn plain(message: &str) -> String {
    render(Group::with_title(Level::ERROR.secondary_title(message)))
}

pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

fn with_places<'a>(group: Group<'a>, source: &'a Source, span: Span, related: Option<(Span, &'a str)>) -> Group<'a> {
    let Some(place) = source.locate(span) else { return group };
    let excerpt = |file: &'a SourceFile| Snippet::source(&file.text).path(source.path_of(file).display().to_string());
    let primary = excerpt(place.file).annotation(AnnotationKind::Primary.span(place.range));
    let Some((other, label)) = related.and_then(|(span, label)| Some((source.locate(span)?, label))) else {
        return group.element(primary);
    };
    let context = AnnotationKind::Context.span(other.range).label(label);
    if std::ptr::eq(other.file, place.file) {
        group.element(primary.annotation(context))
    } else {
        group.element(primary).element(excerpt(other.file).annotation(context))
    }
}

fn render(group: Group) -> String {
    Renderer::styled().render(&[group]) + "\n"
}
