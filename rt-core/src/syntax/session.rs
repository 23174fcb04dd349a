//! What the parsers of a snippet and of its imports share.

use super::ast::{Block, Claim, Class, Expr, ExprKind, Program};
use super::lex::{self, Tokens};
use super::parser::Parser;
use super::resolve::{Imports, resolve};
use super::rust_code::Glimpse;
use super::{ClaimKind, Parsed, SourceFile, SourceMap};
use crate::diagnostic::Diagnostic;
use proc_macro2::{Span, TokenStream};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::rc::Rc;

#[derive(Default)]
pub struct Session {
    pub sources: SourceMap,
    pub diagnostics: Vec<Diagnostic>,
    /// Whether the limit on depth has been reported.
    pub too_deep: bool,
    /// The name of every alias, struct and enum so far.
    pub aliases: BTreeSet<Rc<str>>,
    /// Whether anything so far is called `return`, so that `return (x)` and `return - x` may be a call and a difference.
    pub declares_return: bool,
    /// Likewise for `match`, so that `match(a) { x => x }` may be a call.
    pub declares_match: bool,
    /// Set while the body of a class is parsed.
    pub class: Option<Class>,
    /// By [`super::ast::RustId`].
    pub glimpses: Vec<Glimpse>,
    pub base_dir: PathBuf,
    pub imports: Imports,
    /// The module of each file that was read, by its absolute path. `None` where an error has been reported.
    pub loaded: Vec<(PathBuf, Option<usize>)>,
    /// The files being parsed, outermost first: the absolute path, and the path as it was written.
    pub loading: Vec<(PathBuf, PathBuf)>,
    /// Whether the snippet could not be split into tokens, so that a claim has no names to refer to.
    unreadable: bool,
}

impl Session {
    pub fn new(base_dir: &Path) -> Session {
        Session { base_dir: base_dir.to_owned(), ..Session::default() }
    }

    pub fn snippet(&mut self, tokens: TokenStream) -> Block {
        let tokens = lex::from_stream(tokens, &mut self.sources);
        self.program(tokens)
    }

    pub fn text(&mut self, text: String, path: &Path) -> Block {
        self.sources.files.push(SourceFile::new(path.to_owned(), text, None, Span::call_site()));
        let tokens = lex::from_text(self.sources.files.len() - 1, &mut self.sources);
        self.program(tokens)
    }

    fn program(&mut self, tokens: Result<Tokens, Box<Diagnostic>>) -> Block {
        match tokens {
            Ok(tokens) => Parser::new(&tokens, self).program(),
            Err(error) => {
                let span = error.span;
                self.diagnostics.push(*error);
                self.unreadable = true;
                Block { stmts: Vec::new(), tail: Some(Box::new(Expr { kind: ExprKind::Error, span })), span }
            }
        }
    }

    pub fn claim(&mut self, kind: ClaimKind, tokens: TokenStream) -> Option<Claim> {
        let tokens = lex::from_stream(tokens, &mut self.sources).map_err(|error| self.diagnostics.push(*error)).ok()?;
        Parser::new(&tokens, self).claim(kind).filter(|_| !self.unreadable)
    }

    pub fn finish(self, body: Block, claim: Option<Claim>) -> Parsed {
        let Session { sources, mut diagnostics, imports, class, glimpses, .. } = self;
        let mut program = Program { body, bindings: Vec::new(), claim, class };
        let (errors, warnings) = resolve(&mut program, imports, glimpses);
        diagnostics.extend(errors);
        Diagnostic::sort(&mut diagnostics);
        Parsed { program, sources, diagnostics, warnings }
    }
}
