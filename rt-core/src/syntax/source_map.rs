//! What stands behind the numbers in the tree: compiler spans, places in files, and Rust code.

use super::ast::{Name, RustId};
use crate::diagnostic::Diagnostic;
use crate::span::{Span, TokenId};
use once_cell::unsync::OnceCell;
use proc_macro2::{Ident, TokenStream};
use std::collections::HashSet;
use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};

/// The origins of a snippet's tokens. It holds compiler spans, so it must not outlive its macro call.
#[derive(Debug, Default)]
pub struct SourceMap {
    /// Indexed by [`TokenId`].
    pub(super) origins: Vec<Origin>,
    pub(super) files: Vec<SourceFile>,
    /// Indexed by [`RustId`].
    pub(super) rust: Vec<TokenStream>,
    /// Every word in those, also inside their strings.
    words: OnceCell<HashSet<String>>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Origin {
    Macro(proc_macro2::Span),
    Text { file: usize, start: usize, end: usize },
}

/// A file that was read, or a text that was given.
#[derive(Debug)]
pub struct SourceFile {
    /// As the user wrote it.
    pub path: PathBuf,
    /// Decoded, without a byte-order mark, and with `\n` for every line end. Byte ranges refer to this.
    pub text: String,
    /// The absolute path of an imported file.
    pub(super) imported: Option<PathBuf>,
    /// What the compiler is told for each of its tokens.
    pub(super) span: proc_macro2::Span,
    line_starts: Vec<usize>,
}

impl SourceFile {
    pub(super) fn new(path: PathBuf, text: String, imported: Option<PathBuf>, span: proc_macro2::Span) -> SourceFile {
        let line_starts = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        SourceFile { path, text, imported, span, line_starts }
    }

    /// Whether an `import` brought this file in.
    pub fn is_imported(&self) -> bool {
        self.imported.is_some()
    }
}

/// A place in a file. It displays as `path:line:column`.
#[derive(Clone, Debug)]
pub struct Location<'a> {
    pub file: &'a SourceFile,
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
    /// Bytes of the file's `text`.
    pub range: Range<usize>,
}

impl fmt::Display for Location<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file.path.display(), self.line, self.column)
    }
}

impl SourceMap {
    /// The compiler's span of a token. For an imported token it is that of the snippet's `import` string.
    pub fn span(&self, token: TokenId) -> proc_macro2::Span {
        match self.origins.get(token.0 as usize) {
            Some(Origin::Macro(span)) => *span,
            Some(Origin::Text { file, .. }) => self.files[*file].span,
            None => proc_macro2::Span::call_site(),
        }
    }

    /// The compiler's spans of the first and the last token.
    pub fn spans(&self, span: Span) -> (proc_macro2::Span, proc_macro2::Span) {
        (self.span(span.first), self.span(span.last))
    }

    /// The inside of the brackets of `rust { }`, `#( )` or `Rust[ ]`, or the name after `#`, with the user's spans.
    pub fn rust(&self, id: RustId) -> TokenStream {
        self.rust[id.0 as usize].clone()
    }

    /// Whether any Rust code may mention this name.
    pub fn rust_mentions(&self, name: &str) -> bool {
        let words = || {
            let text = self.rust.iter().map(|code| code.to_string() + " ").collect::<String>();
            text.split(|c: char| !c.is_alphanumeric() && c != '_').map(str::to_owned).collect()
        };
        self.words.get_or_init(words).contains(name)
    }

    /// The identifier by which the user's Rust code knows a lent name: raw if it is a keyword of Rust.
    pub fn ident(&self, name: &Name) -> Ident {
        let span = self.span(name.span.first);
        let cannot_be_raw = matches!(&*name.text, "_" | "self" | "Self" | "super" | "crate");
        if cannot_be_raw || (&*name.text != "gen" && syn::parse_str::<Ident>(&name.text).is_ok()) {
            Ident::new(&name.text, span)
        } else {
            Ident::new_raw(&name.text, span)
        }
    }

    /// Every text that tokens came from. For `parse_text` and `parse_file`, the first is the main one.
    pub fn files(&self) -> &[SourceFile] {
        &self.files
    }

    /// The absolute path of each imported file. A change to one of them must trigger a rebuild.
    pub fn imported_files(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().filter_map(|file| file.imported.as_deref())
    }

    /// Where tokens from a file or a text stand. `None` for a macro's own tokens.
    pub fn locate(&self, span: Span) -> Option<Location<'_>> {
        let &Origin::Text { file, start, end } = self.origins.get(span.first.0 as usize)? else { return None };
        let end = match self.origins.get(span.last.0 as usize) {
            Some(&Origin::Text { file: last_file, end: last_end, .. }) if last_file == file => last_end.max(end),
            _ => end,
        };
        let file = &self.files[file];
        let line = file.line_starts.partition_point(|&line_start| line_start <= start);
        let column = file.text[file.line_starts[line - 1]..start].chars().count() + 1;
        Some(Location { file, line, column, range: start..end })
    }

    /// A diagnostic's text for the compiler, which cannot point into a file: the first line ends in the place.
    pub fn render(&self, diagnostic: &Diagnostic) -> String {
        let message = self.with_location(diagnostic.span, &diagnostic.message);
        Diagnostic { message, ..diagnostic.clone() }.to_string()
    }

    /// `message`, followed by `(at path:line:column)` if `span` is in a file.
    pub fn with_location(&self, span: Span, message: &str) -> String {
        match self.locate(span) {
            Some(location) => format!("{message} (at {location})"),
            None => message.to_owned(),
        }
    }
}
