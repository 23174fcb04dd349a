//! `import`: finds, reads and parses each file once.

use super::recover::error_expr;
use super::{Parse, Parser};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::IMPORT_DEPTH;
use crate::span::Span;
use crate::syntax::ast::{Block, ExprKind, Pattern, Stmt, StmtKind};
use crate::syntax::lex;
use crate::syntax::source_map::SourceFile;
use std::io;
use std::path::{Path, PathBuf};

impl Parser<'_> {
    /// Leaves a placeholder, which name resolution finds in the session's imports and removes.
    pub(super) fn import(&mut self) -> Parse<StmtKind> {
        let keyword = self.here();
        self.bump();
        let span = self.here();
        let path = self.string("a file's path, in quotes")?;
        let module = self.nested(|parser| Ok(parser.load(Path::new(&*path), span)))?;
        self.session.imports.sites.push((keyword.first, module));
        Ok(StmtKind::Expr(error_expr(keyword)))
    }

    pub(super) fn is_import(&self, stmt: Span) -> bool {
        self.session.imports.sites.iter().any(|(site, _)| *site == stmt.first)
    }

    /// Leaves the placeholder of an `import` that could not be parsed.
    pub(super) fn failed_import(&mut self, span: Span, block: &mut Block) {
        self.session.imports.sites.push((span.first, None));
        block.stmts.push(Stmt { kind: StmtKind::Expr(error_expr(span)), span });
    }

    /// The file's index among the session's modules, or `None` after an error.
    fn load(&mut self, path: &Path, span: Span) -> Option<usize> {
        let absolute = match self.session.base_dir.join(path).canonicalize() {
            Ok(absolute) => absolute,
            Err(error) => return self.unreadable(path, span, &error),
        };
        if let Some(&(_, module)) = self.session.loaded.iter().find(|(loaded, _)| *loaded == absolute) {
            return module;
        }
        if let Some(first) = self.session.loading.iter().position(|(open, _)| *open == absolute) {
            self.cycle(first, path, span);
            return None;
        }
        if self.session.loading.len() >= IMPORT_DEPTH {
            self.past_limit(Diagnostic::new(
                Code::Limit,
                span,
                format!("imports nest more than {IMPORT_DEPTH} deep here"),
            ));
            return None;
        }
        let module = match read(&absolute) {
            Ok(text) => self.module(path, &absolute, text, span),
            Err(error) => self.unreadable(path, span, &error),
        };
        self.session.loaded.push((absolute, module));
        module
    }

    fn cycle(&mut self, first: usize, path: &Path, span: Span) {
        let cycle = self.session.loading[first..].iter().map(|(_, written)| written.as_path()).chain([path]);
        let cycle: Vec<String> = cycle.map(|path| format!("`{}`", path.display())).collect();
        let message = format!("import cycle: {} imports {}", cycle[0], cycle[1..].join(", which imports "));
        self.fail(span, message, "move what the files share into one that imports none of them");
    }

    fn unreadable(&mut self, path: &Path, span: Span, cause: &io::Error) -> Option<usize> {
        let is_missing = cause.kind() == io::ErrorKind::NotFound;
        let cause = if is_missing { "there is no such file".to_owned() } else { cause.to_string() };
        let mut error = Diagnostic::new(Code::Syntax, span, format!("cannot import `{}`: {cause}", path.display()));
        if is_missing {
            error = error.help(match self.near_miss(path) {
                Some(meant) => format!("write `import {:?};`", meant.display().to_string()),
                None => "a path starts at the crate's manifest, or at the base directory of a `.rt` program".to_owned(),
            });
        }
        self.report(error);
        None
    }

    /// A file that exists where people tend to look: beside the importing file, in `src`, or with the extension.
    fn near_miss(&self, path: &Path) -> Option<PathBuf> {
        let beside = self.session.loading.last().and_then(|(_, importer)| importer.parent()).map(|dir| dir.join(path));
        let others = [Path::new("src").join(path), path.with_extension("rt")];
        beside.into_iter().chain(others).find(|meant| self.session.base_dir.join(meant).is_file())
    }

    fn module(&mut self, path: &Path, absolute: &Path, text: String, span: Span) -> Option<usize> {
        let sources = &mut self.session.sources;
        let file = SourceFile::new(path.to_owned(), text, Some(absolute.to_owned()), sources.span(span.first));
        sources.files.push(file);
        let tokens = lex::from_text(sources.files.len() - 1, sources).map_err(|error| self.report(*error)).ok()?;

        self.session.loading.push((absolute.to_owned(), path.to_owned()));
        // The file's parser runs on top of this one's stack, so it inherits the depth.
        let mut parser = Parser { depth: self.depth, ..Parser::new(&tokens, self.session) };
        let declarations = parser.declarations();
        self.session.loading.pop();

        let modules = &mut self.session.imports.modules;
        modules.push(declarations);
        Some(modules.len() - 1)
    }

    fn declarations(&mut self) -> Vec<Stmt> {
        let Block { mut stmts, tail, .. } = self.body();
        stmts.extend(tail.map(|tail| Stmt { span: tail.span, kind: StmtKind::Expr(*tail) }));
        for stmt in &mut stmts {
            let (StmtKind::Val { value, .. } | StmtKind::Expr(value)) = &mut stmt.kind else { continue };
            if matches!(value.kind, ExprKind::Error) {
                continue;
            }
            *value = error_expr(stmt.span);
            let help = match &stmt.kind {
                StmtKind::Val { pattern: Pattern::Name(name), .. } => format!("write `def {}() = ..;`", name.text),
                _ => "move this into a `def`, or into the snippet".to_owned(),
            };
            self.fail(stmt.span, "an imported file holds only `def`, `type`, `struct`, `enum` and `import`", help);
        }
        stmts
    }
}

fn read(path: &Path) -> io::Result<String> {
    // Reading a pipe or a device might never end.
    if !path.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    lex::decode(&std::fs::read(path)?)
}
