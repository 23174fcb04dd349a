//! Blocks, statements and parameters.

use super::recover::error_expr;
use super::{Parse, Parser};
use crate::syntax::ast::{Alias, Block, Def, Expr, Param, QType, Stmt, StmtKind};
use crate::syntax::lex::Kind;
use std::rc::Rc;

impl Parser<'_> {
    pub(super) fn block(&mut self) -> Parse<Block> {
        self.require(Kind::Brace, "`{`")?;
        let span = self.here();
        Ok(Block { span, ..self.within(|parser| Ok(parser.body()))? })
    }

    /// Parses up to the closing bracket. It cannot fail: each statement recovers from its own error.
    pub(super) fn body(&mut self) -> Block {
        let first = self.at;
        let mut block = Block { stmts: Vec::new(), tail: None, span: self.here() };
        while !self.is(Kind::Close) {
            let (start, depth, peak) = (self.at, self.depth, self.peak);
            if !self.eat(Kind::Semi) && self.statement(&mut block).is_err() {
                (self.depth, self.peak) = (depth, peak);
                self.recover(start, &mut block);
            }
        }
        block.span = self.span_from(first);
        block
    }

    fn statement(&mut self, block: &mut Block) -> Parse<()> {
        let start = self.at;
        self.ends_at_brace = matches!(self.kind, Kind::Def | Kind::If | Kind::While)
            || self.is_for()
            || self.is_match()
            || self.is_data();
        let first = self.kind;
        let kind = match first {
            Kind::Val => self.val(),
            Kind::Def => self.def(),
            Kind::Type => self.alias(),
            Kind::Name if self.is_data() => self.data(),
            Kind::Name if self.is_method() => self.method(),
            Kind::Fragment if self.holds_statements() => return self.spliced_statements(block),
            Kind::Name if matches!(self.peek(1), Kind::Literal) && self.word() == "import" => self.import(),
            Kind::Name if self.foreign_declaration()? => self.val(),
            _ => self.expr().map(StmtKind::Expr),
        };
        kind.and_then(|kind| self.end_statement(start, kind, block))
    }

    fn end_statement(&mut self, start: usize, kind: StmtKind, block: &mut Block) -> Parse<()> {
        let span = self.span_from(start);
        match kind {
            StmtKind::Expr(tail) if self.is(Kind::Close) && !self.is_import(span) => block.tail = Some(Box::new(tail)),
            kind => {
                if !(self.eat(Kind::Semi) || self.ends_at_brace && self.follows_brace()) {
                    self.missing_semicolon(start)?;
                }
                block.stmts.push(Stmt { kind, span });
            }
        }
        Ok(())
    }

    pub(super) fn follows_brace(&self) -> bool {
        matches!(self.tokens[self.at - 1].symbol, Some('}'))
    }

    /// Whether this fragment is an `$item` or a `$stmt` that declares a type, the one declaration shared with Rust.
    fn holds_statements(&self) -> bool {
        matches!(self.tokens[self.at + 1].kind, Kind::Type)
    }

    fn spliced_statements(&mut self, block: &mut Block) -> Parse<()> {
        block.stmts.extend(self.within(|parser| Ok(parser.body()))?.stmts);
        Ok(())
    }

    fn val(&mut self) -> Parse<StmtKind> {
        self.bump();
        self.no_mut()?;
        self.no_parameters()?;
        let pattern = self.pattern()?;
        let ty = self.annotation()?.map(Box::new);
        self.equals("`=` and a value")?;
        Ok(StmtKind::Val { pattern, ty, value: self.expr()? })
    }

    pub(super) fn annotation(&mut self) -> Parse<Option<QType>> {
        if self.eat(Kind::Colon) { self.qtype().map(Some) } else { Ok(None) }
    }

    pub(super) fn def(&mut self) -> Parse<StmtKind> {
        let depth = self.depth;
        let mut def = self.signature()?;
        def.body = self.def_body()?;
        self.depth = depth;
        Ok(StmtKind::Def(def))
    }

    /// Apart from `def`, so that its large stack frame is gone while the body is parsed.
    fn signature(&mut self) -> Parse<Box<Def>> {
        self.bump();
        let name = self.name("the function's name")?;
        let type_params = if self.is(Kind::Bracket) { self.type_params()? } else { Vec::new() };
        self.require(Kind::Paren, "`(` and the parameters")?;
        let mut param_lists = Vec::new();
        while self.is(Kind::Paren) {
            param_lists.push(self.list(Self::typed_param)?);
            // Each list is one more function around the body.
            self.descend()?;
        }
        let (result, effects, body) = (self.annotation()?, self.optional_effects()?, error_expr(name.span));
        Ok(Box::new(Def {
            name,
            type_params,
            param_lists,
            result,
            effects,
            body,
            recursive: false,
            siblings: Vec::new(),
        }))
    }

    fn def_body(&mut self) -> Parse<Expr> {
        match self.kind {
            Kind::ThinArrow | Kind::FatArrow => {
                let message = format!("expected `:` or `=`, found {}", self.found());
                Err(self.fail(self.here(), message, "a function is written `def name(x: Int): Int = body;`"))
            }
            Kind::Brace => {
                self.fail(self.span(self.at, self.at), "expected `=` before the body", "write `def name(..) = { .. }`");
                self.expr()
            }
            _ => self.equals("`=` and the function's body").and_then(|()| self.expr()),
        }
    }

    fn equals(&mut self, what: &str) -> Parse<()> {
        if self.is(Kind::Assign) {
            return Err(self.fail(self.here(), "expected `=`, found `:=`", "`=` gives a name; `:=` writes to a cell"));
        }
        self.expect(Kind::Eq, what)
    }

    pub(super) fn param(&mut self) -> Parse<Param> {
        self.no_mut()?;
        Ok(Param { name: self.name("a parameter's name")?, ty: self.annotation()? })
    }

    pub(super) fn typed_param(&mut self) -> Parse<Param> {
        let param = self.param()?;
        if param.ty.is_none() && matches!(self.kind, Kind::Comma | Kind::Close) {
            let Param { name, .. } = param;
            let help = format!("a `def`'s parameters have types, as in `{}: Int`", name.text);
            return Err(self.fail(name.span, format!("the parameter `{}` needs a type", name.text), help));
        }
        Ok(param)
    }

    fn alias(&mut self) -> Parse<StmtKind> {
        self.bump();
        let name = self.new_type_name()?;
        self.session.aliases.insert(name.text.clone());
        let params = if self.is(Kind::Bracket) { self.type_params()? } else { Vec::new() };
        self.equals("`=` and a type")?;
        let ty = self.unqualified("a type alias", "write the qualifier where the alias is used")?;
        Ok(StmtKind::Alias(Rc::new(Alias { name, params, ty })))
    }
}
