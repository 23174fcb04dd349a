//! The forms that are Rust's: paths, fields, methods and casts.

use super::{Parse, Parser};
use crate::syntax::ast::{Expr, ExprKind, Foreign, QType, RustId};
use crate::syntax::lex::Kind;

/// Functions that, by convention, give the type that they belong to.
const CONSTRUCTORS: [&str; 5] = ["new", "default", "with_capacity", "from", "from_iter"];

/// Without type arguments, these name no type.
const NEED_ARGUMENTS: [&str; 14] = [
    "Vec",
    "VecDeque",
    "BinaryHeap",
    "HashMap",
    "HashSet",
    "BTreeMap",
    "BTreeSet",
    "Box",
    "Rc",
    "Arc",
    "Cell",
    "RefCell",
    "Mutex",
    "Default",
];

impl Parser<'_> {
    /// To Rust, this language's keywords are words like any other.
    pub(super) fn is_word(&self, index: usize) -> bool {
        let token = &self.tokens[index];
        token.text.is_some() && token.kind != Kind::Literal
    }

    pub(super) fn is_path(&self) -> bool {
        match self.kind {
            Kind::PathSep => true,
            Kind::Lt => self.after_angles(self.at).is_some_and(|end| self.tokens[end].kind == Kind::PathSep),
            _ => self.peek(1) == Kind::PathSep && (self.is(Kind::Fragment) || self.is_word(self.at)),
        }
    }

    pub(super) fn rust_path(&mut self) -> Parse<ExprKind> {
        let start = self.at;
        if self.word() == "Ref" && self.word_at(start + 3) == "new" {
            let help = "a cell is made by `new Ref(value)`";
            return Err(self.fail(self.span(start, start + 3), "there is no `Ref::new`", help));
        }
        if !self.is(Kind::PathSep) {
            self.segment()?;
        }
        let mut last = self.at;
        while self.is(Kind::PathSep) {
            last = self.at;
            self.bump();
            self.segment()?;
        }
        let makes = last > start
            && !NEED_ARGUMENTS.contains(&self.word_at(last - 1))
            && CONSTRUCTORS.contains(&self.word_at(last + 2));
        let made = if makes { Some(self.rust_type_in(start, last)?) } else { None };
        Ok(ExprKind::Foreign(Foreign::Path(self.keep_range(start, self.at)?, made), Vec::new()))
    }

    fn segment(&mut self) -> Parse<()> {
        if self.is_word(self.at) || self.is(Kind::Fragment) {
            self.bump();
            return Ok(());
        }
        let end = self.after_angles(self.at).ok_or_else(|| self.expected("a name, or types in `< >`"))?;
        self.seek(end);
        Ok(())
    }

    /// The index after the `>` that closes a `<` at `index`.
    fn after_angles(&self, mut index: usize) -> Option<usize> {
        let mut depth = 0;
        loop {
            let token = &self.tokens[index];
            match (token.symbol, token.kind) {
                (Some('<'), _) => depth += 1,
                (_, Kind::Close | Kind::Semi) => return None,
                _ if depth == 0 => return None,
                (_, Kind::Gt) if depth == 1 => return Some(index + 1),
                (_, Kind::Gt) => depth -= 1,
                _ => {}
            }
            index = self.after(index);
        }
    }

    /// A `.` and a word after `receiver`.
    pub(super) fn member(&mut self, receiver: Expr) -> Parse<ExprKind> {
        self.bump();
        let name = self.name_at(self.at);
        if self.word() == "await" {
            let help = "await in Rust code: `#(future.await)`, or `rust(future) { future.await }`";
            return Err(self.fail(name.span, "`.await` is not a field", help));
        }
        self.bump();
        let turbofish = self.turbofish()?;
        let mut operands = vec![receiver];
        match self.kind {
            _ if self.is_block_argument(self.at) => operands.push(self.block_argument()?),
            Kind::Paren => operands = self.within(|parser| parser.items(operands, Self::expr))?,
            _ if turbofish.is_some() => return Err(self.expected("`(` and the method's arguments")),
            _ => return Ok(ExprKind::Foreign(Foreign::Field(name), operands)),
        }
        Ok(ExprKind::Foreign(Foreign::Method(name, turbofish), operands))
    }

    fn turbofish(&mut self) -> Parse<Option<RustId>> {
        let start = self.at;
        if !self.eat(Kind::PathSep) {
            return Ok(None);
        }
        let end = self.after_angles(self.at).ok_or_else(|| self.expected("types in `< >`"))?;
        self.seek(end);
        self.keep_range(start, end).map(Some)
    }

    pub(super) fn casts(&mut self, start: usize, mut value: Expr) -> Parse<Expr> {
        while self.word() == "as" && matches!(self.peek(1), Kind::Name | Kind::Fragment) {
            self.link()?;
            self.bump();
            let ty = Box::new(self.cast_type()?);
            value = self.expr_from(start, ExprKind::Foreign(Foreign::Cast(ty), vec![value]));
        }
        Ok(value)
    }

    fn cast_type(&mut self) -> Parse<QType> {
        let start = self.at;
        if self.is(Kind::Fragment) {
            return self.within(Self::qtype);
        }
        Ok(QType { ty: self.simple_type(None)?, qual: None, span: self.span_from(start) })
    }
}
