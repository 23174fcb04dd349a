//! A parsed program, and what the checker says of it.

use anyhow::{Context, Result};
use rt_core::check;
use rt_core::diagnostic::Diagnostic;
use rt_core::explanation::Statement;
use rt_core::span::Span;
use rt_core::syntax::ast::{BindingId, Block, Expr, ExprKind, Program};
use rt_core::syntax::{self, Location, Parsed, SourceFile};
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::{panic, thread};

pub struct Source {
    parsed: Parsed,
    base_dir: PathBuf,
}

/// The checker's record of each statement, by its span, and all the errors.
pub struct Inferred {
    pub statements: HashMap<Span, Statement>,
    pub errors: Vec<Diagnostic>,
}

impl Source {
    /// Imports start at `base_dir`, or else beside the file.
    pub fn read(path: &Path, base_dir: Option<&Path>) -> Result<Source> {
        let base_dir = base_dir.or(path.parent()).unwrap_or(path).to_owned();
        let parsed =
            syntax::parse_file(path, &base_dir).with_context(|| format!("cannot read `{}`", path.display()))?;
        Ok(Source { parsed, base_dir })
    }

    pub fn from_text(text: &str, base_dir: &Path) -> Source {
        Source { parsed: syntax::parse_text(text, Path::new("snippet"), base_dir), base_dir: base_dir.to_owned() }
    }

    pub fn program(&self) -> &Program {
        &self.parsed.program
    }

    /// The main file, then its imports.
    pub fn files(&self) -> &[SourceFile] {
        self.parsed.sources.files()
    }

    /// The file's path from the current directory.
    pub fn path_of(&self, file: &SourceFile) -> PathBuf {
        if file.is_imported() { self.base_dir.join(&file.path) } else { file.path.clone() }
    }

    pub fn locate(&self, span: Span) -> Option<Location<'_>> {
        self.parsed.sources.locate(span)
    }

    pub fn text(&self, span: Span) -> &str {
        self.locate(span).map_or("", |location| &location.file.text[location.range])
    }

    pub fn name(&self, binding: BindingId) -> &str {
        self.program().bindings.get(binding.0 as usize).map_or("", |binding| &binding.text)
    }

    pub fn errors(&self) -> Vec<Diagnostic> {
        self.parsed.errors_with(self.parsed.checkable().map(check::verify).unwrap_or_default())
    }

    pub fn infer(&self) -> Inferred {
        let explanation = self.parsed.checkable().map(check::explain).unwrap_or_default();
        Inferred {
            statements: explanation.statements.into_iter().map(|statement| (statement.span, statement)).collect(),
            errors: self.parsed.errors_with(explanation.diagnostics),
        }
    }
}

/// The span of each statement and of the final expression, with the expression in it.
pub fn items(block: &Block) -> impl Iterator<Item = (Span, Option<&Expr>)> {
    let statements = block.stmts.iter().map(|stmt| (stmt.span, stmt.expr()));
    statements.chain(block.tail.as_deref().map(|tail| (tail.span, Some(tail))))
}

/// Visits the outermost blocks in an expression.
pub fn for_each_block(expr: &Expr, visit: &mut dyn FnMut(&Block)) {
    match &expr.kind {
        ExprKind::Block(block) | ExprKind::Reset(block) | ExprKind::Shift(_, block) => visit(block),
        _ => expr.for_each_child(&mut |child| for_each_block(child, visit)),
    }
}

pub fn encloses(outer: Span, inner: Span) -> bool {
    outer.first <= inner.first && inner.last <= outer.last
}

/// The limits on nesting are set for rustc's stack, which is larger than that of an ordinary thread.
pub fn with_deep_stack<T: Send>(job: impl FnOnce() -> T + Send) -> T {
    const STACK_BYTES: usize = 64 << 20;
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, job);
        worker.expect("cannot start a thread").join().unwrap_or_else(|cause| panic::resume_unwind(cause))
    })
}
