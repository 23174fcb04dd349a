//! The parameters and the body of a class. The macro has read the rest, which is Rust's.

use super::{Parse, Parser};
use crate::syntax::ast::{Block, StmtKind};
use crate::syntax::lex::Kind;

/// That of a statement directly in the body.
const STATEMENT_DEPTH: usize = 1;

impl Parser<'_> {
    pub(super) fn class(&mut self) -> Block {
        let (body, depth) = (self.after(0), self.depth);
        let params = self.list(Self::typed_param).unwrap_or_default();
        self.session.class.iter_mut().for_each(|class| class.params = params.clone());
        self.depth = depth;
        self.seek(body);
        self.block().unwrap_or_else(|_| Block { stmts: Vec::new(), tail: None, span: self.here() })
    }

    pub(super) fn is_method(&self) -> bool {
        self.session.class.is_some()
            && self.session.loading.is_empty()
            && (self.depth, self.word(), self.peek(1)) == (STATEMENT_DEPTH, "pub", Kind::Def)
    }

    pub(super) fn method(&mut self) -> Parse<StmtKind> {
        let start = self.at;
        self.bump();
        self.ends_at_brace = true;
        let (def, span) = (self.def()?, self.span_from(start));
        self.session.class.iter_mut().for_each(|class| class.methods.push(span));
        Ok(def)
    }
}
