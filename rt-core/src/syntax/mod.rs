//! From tokens to a tree whose names are resolved.
#![allow(dead_code)]

pub mod ast;
mod source_map;

pub use source_map::{Location, SourceFile, SourceMap};

use crate::diagnostic::Diagnostic;
use ast::Program;
use proc_macro2::TokenStream;
use std::path::Path;

/// A resolved program. There is one even after errors: what was wrong is an `Error` node or an unresolved name.
#[derive(Debug)]
pub struct Parsed {
    pub program: Program,
    pub sources: SourceMap,
    pub diagnostics: Vec<Diagnostic>,
}

/// How the tokens of a claim are read: as a type with its qualifier, or as effects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClaimKind {
    Type,
    Effect,
}

/// Parses a snippet, reads its imports from `base_dir` and resolves its names.
pub fn parse(_tokens: TokenStream, _base_dir: &Path) -> Parsed {
    unimplemented!()
}

/// Like [`parse`], with a claim about the final expression.
pub fn parse_with_claim(_tokens: TokenStream, _kind: ClaimKind, _claim: TokenStream, _base_dir: &Path) -> Parsed {
    unimplemented!()
}

/// Like [`parse`], for a text. `path` only names it in locations.
pub fn parse_text(_text: &str, _path: &Path, _base_dir: &Path) -> Parsed {
    unimplemented!()
}

/// Like [`parse_text`], for a file. The error of a file that cannot be read or decoded names the cause, not the path.
pub fn parse_file(_path: &Path, _base_dir: &Path) -> std::io::Result<Parsed> {
    unimplemented!()
}

/// Resolves the names of a tree that was built directly, replacing any earlier resolution.
pub fn resolve(_program: &mut Program) -> Vec<Diagnostic> {
    unimplemented!()
}

/// Source text that parses back to `program`, with one line for each top-level statement.
pub fn print(_program: &Program) -> String {
    unimplemented!()
}
