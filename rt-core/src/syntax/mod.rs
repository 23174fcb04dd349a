//! From tokens to a tree whose names are resolved.

pub mod ast;
mod hints;
mod lex;
mod parser;
#[cfg(feature = "tools")]
mod print;
mod resolve;
mod rust_code;
mod rust_type;
mod session;
mod source_map;
mod walk;

pub(crate) use hints::INDEXING;
#[cfg(feature = "tools")]
pub use print::{print, print_with_rust};
pub use source_map::{Location, SourceFile, SourceMap};

use crate::diagnostic::{Code, Diagnostic, Warning};
use ast::Program;
use proc_macro2::TokenStream;
use session::Session;
use std::path::Path;

/// A resolved program. There is one even after errors: what was wrong is an `Error` node or an unresolved name.
#[derive(Debug)]
pub struct Parsed {
    pub program: Program,
    pub sources: SourceMap,
    pub diagnostics: Vec<Diagnostic>,
    pub warnings: Vec<Warning>,
}

impl Parsed {
    /// A program with syntax errors is still checked, so that independent mistakes are all reported at once, unless it
    /// is past a limit.
    pub fn checkable(&self) -> Option<&Program> {
        self.diagnostics.iter().all(|diagnostic| diagnostic.code != Code::Limit).then_some(&self.program)
    }

    /// Its own errors and the checker's, in the order of the source.
    pub fn errors_with(&self, checker_errors: Vec<Diagnostic>) -> Vec<Diagnostic> {
        let mut errors = self.diagnostics.clone();
        errors.extend(checker_errors);
        Diagnostic::sort(&mut errors);
        errors
    }
}

/// How the tokens of a claim are read: as a type with its qualifier, or as effects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClaimKind {
    Type,
    Effect,
}

/// Parses a snippet, reads its imports from `base_dir` and resolves its names.
pub fn parse(tokens: TokenStream, base_dir: &Path) -> Parsed {
    let mut session = Session::new(base_dir);
    let body = session.snippet(tokens);
    session.finish(body, None)
}

/// Like [`parse`], with a claim about the final expression.
pub fn parse_with_claim(tokens: TokenStream, kind: ClaimKind, claim: TokenStream, base_dir: &Path) -> Parsed {
    let mut session = Session::new(base_dir);
    let body = session.snippet(tokens);
    let claim = session.claim(kind, claim);
    session.finish(body, claim)
}

/// Like [`parse`], for `(parameters) { body }`, in which a `def` may be `pub`.
pub fn parse_class(tokens: TokenStream, base_dir: &Path) -> Parsed {
    let mut session = Session::new(base_dir);
    session.class = Some(ast::Class { params: Vec::new(), methods: Vec::new() });
    let body = session.snippet(tokens);
    session.finish(body, None)
}

/// Like [`parse`], for a text. `path` only names it in locations.
pub fn parse_text(text: &str, path: &Path, base_dir: &Path) -> Parsed {
    let mut session = Session::new(base_dir);
    let body = session.text(lex::normalize(text), path);
    session.finish(body, None)
}

/// Like [`parse_text`], for a file. The error of a file that cannot be read or decoded names the cause, not the path.
pub fn parse_file(path: &Path, base_dir: &Path) -> std::io::Result<Parsed> {
    let text = lex::decode(&std::fs::read(path)?)?;
    let mut session = Session::new(base_dir);
    session.loading.extend(path.canonicalize().map(|absolute| (absolute, path.to_owned())));
    let body = session.text(text, path);
    Ok(session.finish(body, None))
}

/// Resolves the names of a tree that was built directly, replacing any earlier resolution.
pub fn resolve(program: &mut Program) -> Vec<Diagnostic> {
    resolve::resolve(program, resolve::Imports::default(), Vec::new()).0
}
