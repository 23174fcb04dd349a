//! The type and effect checker.

use crate::diagnostic::Diagnostic;
use crate::explanation::Explanation;
use crate::syntax::ast;
use crate::typed;

/// Checks a snippet whose value passes to Rust. Errors that parsing reported are not repeated.
pub fn check(_program: &ast::Program) -> Result<typed::Program, Vec<Diagnostic>> {
    unimplemented!()
}

/// Checks a program whose value stays in the language, so that it may have any type, and its claim if it has one.
/// A wrong claim is a `type` or `effect` error that shows what was inferred.
pub fn verify(_program: &ast::Program) -> Vec<Diagnostic> {
    unimplemented!()
}

/// Like [`verify`], and records what was inferred for each statement.
pub fn explain(_program: &ast::Program) -> Explanation {
    unimplemented!()
}
