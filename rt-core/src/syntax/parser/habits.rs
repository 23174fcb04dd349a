//! The wording of syntax errors, with hints for what people bring from Rust and from the paper.

use super::{Parse, Parser, Reported};
use crate::diagnostic::{Code, Diagnostic};
use crate::span::Span;
use crate::syntax::hints;
use crate::syntax::lex::Kind;

const LAMBDA: &str = "a lambda is written `(x: Int) => body`, or `() => body`";

impl Parser<'_> {
    /// The next token, for a message.
    pub(super) fn found(&self) -> String {
        let token = self.token();
        match (self.kind, token.symbol) {
            (Kind::Fragment, _) => "a macro fragment".to_owned(),
            (Kind::Close, None) => "the end".to_owned(),
            (Kind::Literal, _) if token.text().len() > 24 || token.text().contains('\n') => "a literal".to_owned(),
            (_, None) => format!("`{}`", token.text()),
            (_, Some(symbol)) if !symbol.is_ascii_graphic() && hints::for_symbol(symbol).is_none() => {
                format!("the character U+{:04X}", u32::from(symbol))
            }
            (kind, Some(symbol)) if kind.opens() => format!("`{symbol}`"),
            _ => format!("`{}`", self.tokens[self.at..=token.last].iter().filter_map(|t| t.symbol).collect::<String>()),
        }
    }

    pub(super) fn expected(&mut self, what: &str) -> Reported {
        let error = self.habit().unwrap_or_else(|| self.plain(what));
        self.report(error)
    }

    fn plain(&self, what: &str) -> Diagnostic {
        Diagnostic::new(Code::Syntax, self.here(), format!("expected {what}, found {}", self.found()))
    }

    fn hinted(&mut self, what: &str, help: Option<&str>) -> Reported {
        match help {
            Some(help) => self.report(self.plain(what).help(help)),
            None => self.expected(what),
        }
    }

    pub(super) fn unclosed(&mut self, close: usize) -> Reported {
        let what = self.tokens[close].symbol.map_or("the end of the fragment".to_owned(), |c| format!("`{c}`"));
        self.expected(&what)
    }

    /// The error for a token that shows a habit wherever it is unexpected.
    pub(super) fn habit(&self) -> Option<Diagnostic> {
        let before = self.word_at(self.at.saturating_sub(1));
        let cell = if before.is_empty() { "cell" } else { before };
        let symbol = self.token().symbol.unwrap_or(' ');
        let (message, help) = match (self.kind, self.word()) {
            (Kind::Eq, _) if self.follows_operand() => {
                ("`=` does not assign".into(), format!("write to a cell with `{cell} := value`, or compare with `==`"))
            }
            (Kind::Compound, _) if self.at > 1 && self.tokens[self.at - 2].kind == Kind::Dot => {
                (format!("there is no `{symbol}=`"), format!("write `value.{cell} := value.{cell} {symbol} ..`"))
            }
            (Kind::Compound, _) => {
                (format!("there is no `{symbol}=`"), format!("write `{cell} := !{cell} {symbol} ..`"))
            }
            (Kind::ThinArrow, _) => ("expected `=>`, found `->`".into(), "functions and their types use `=>`".into()),
            (Kind::Lt, _) if !before.is_empty() => {
                ("type parameters go in square brackets".into(), format!("write `{before}[T]`"))
            }
            (Kind::Else, _) if matches!(self.tokens[self.at.saturating_sub(1)].kind, Kind::Semi) => {
                ("this `else` has no `if`".into(), "remove the `;` before it".into())
            }
            (Kind::Name, word @ ("and" | "or")) if self.starts_operand(self.at + 1) || self.peek(1).opens() => {
                (format!("there is no `{word}`"), hints::for_word(word)?.into())
            }
            (Kind::Colon, _) if self.follows_operand() => (
                "a type cannot be stated here".into(),
                "write `(value: Type)`, or `(x: Type) => body` for a lambda, whose result type is inferred".into(),
            ),
            (Kind::Amp | Kind::Pipe, _) if self.follows_operand() => (
                format!("there is no `{symbol}`"),
                format!("on `Bool`s write `{symbol}{symbol}`; bits are for `rust(..) {{ .. }}`"),
            ),
            (Kind::Other, _) => (format!("{} means nothing here", self.found()), hints::for_symbol(symbol)?.into()),
            _ => return None,
        };
        Some(Diagnostic::new(Code::Syntax, self.here(), message).help(help))
    }

    /// Whether what ends here looks like an expression.
    fn follows_operand(&self) -> bool {
        let before = &self.tokens[..self.at];
        let declares = matches!(before, [.., keyword, _] if matches!(keyword.kind, Kind::Def | Kind::Type));
        let ends_operand = |kind| matches!(kind, Kind::Name | Kind::Close | Kind::Literal | Kind::True | Kind::False);
        !declares && before.last().is_some_and(|last| ends_operand(last.kind))
    }

    pub(super) fn not_a_name(&mut self, what: &str) -> Reported {
        let is_keyword = self.token().text.is_some() && !self.is(Kind::Literal);
        let help = format!("`{}` is a keyword; choose another name", self.token().text());
        self.hinted(what, is_keyword.then_some(&help))
    }

    pub(super) fn not_an_expression(&mut self) -> Reported {
        let help = match self.kind {
            Kind::Pipe | Kind::OrOr => Some(LAMBDA.to_owned()),
            Kind::AndAnd => Some("to borrow twice, write `& &value`".to_owned()),
            Kind::Val | Kind::Def | Kind::Type => Some("a declaration is a statement: put `{ }` around it".to_owned()),
            Kind::Plus if self.tokens[self.at.saturating_sub(1)].kind == Kind::Plus => {
                Some("add to a cell with `cell := !cell + 1`".to_owned())
            }
            Kind::While => Some("put parentheses around the loop".to_owned()),
            _ => None,
        };
        self.hinted("an expression", help.as_deref())
    }

    pub(super) fn short_tuple(&mut self, span: Span) -> Reported {
        self.fail(span, "a tuple has two components or more", "for a single one, leave out the parentheses")
    }

    /// A name that starts a statement, with an operand right after it.
    pub(super) fn juxtaposed(&mut self, start: usize) -> Reported {
        let word = self.tokens[start].text();
        let help = match word {
            "import" => "the path is a string: `import \"lib.rt\";`".to_owned(),
            _ if self.looks_like_declaration(start) => "a declaration starts with `val`, `def` or `type`".to_owned(),
            _ => format!("a call needs parentheses, `{word}(..)`, and a statement ends with `;`"),
        };
        self.fail(self.span(start, start), format!("expected `(` or `;` after `{word}`, found {}", self.found()), help)
    }

    /// Whether the word at `start` is used as `val` or `def` would be.
    pub(super) fn looks_like_declaration(&self, start: usize) -> bool {
        let second = self.after(start);
        let third = self.tokens[self.after(second)].kind;
        let is_known = matches!(self.word_at(start), "let" | "var" | "const" | "static" | "fn");
        match self.tokens[second].kind {
            Kind::Name => {
                is_known
                    || matches!(third, Kind::Eq | Kind::Colon)
                    || matches!(third, Kind::Paren) && matches!(self.word_at(start), "fun" | "func" | "function")
            }
            Kind::Paren => is_known && matches!(third, Kind::Eq | Kind::Colon),
            _ => false,
        }
    }

    /// Reports a declaration in another language's words. `true` if it can still be read as a `val`.
    pub(super) fn foreign_declaration(&mut self) -> Parse<bool> {
        if !self.looks_like_declaration(self.at) {
            return Ok(false);
        }
        let (word, next) = (self.word(), self.at + 1);
        let name = self.tokens[if self.word_at(next) == "mut" { next + 1 } else { next }].text();
        let name = if name.is_empty() { "name" } else { name };
        match word {
            "let" | "var" | "static" if word == "var" || self.word_at(next) == "mut" => {
                let span = self.span(self.at, if word == "var" { self.at } else { next });
                Err(self.mutable(span, name))
            }
            "let" | "const" | "static" => {
                self.fail(self.here(), format!("there is no `{word}`"), format!("write `val {name} = ..;`"));
                Ok(true)
            }
            "fn" | "fun" | "func" | "function" => {
                let help = format!("a function is written `def {name}(x: Int): Int = body;`");
                Err(self.fail(self.here(), format!("there is no `{word}`"), help))
            }
            _ => Ok(false),
        }
    }

    pub(super) fn no_mut(&mut self) -> Parse<()> {
        if matches!(self.peek(1), Kind::Name) && self.word() == "mut" {
            return Err(self.mutable(self.here(), self.tokens[self.at + 1].text()));
        }
        Ok(())
    }

    /// After `val`, where a variant may stand.
    pub(super) fn no_parameters(&mut self) -> Parse<()> {
        let name = self.token().text();
        if self.is(Kind::Name) && self.peek(1) == Kind::Paren && !name.starts_with(char::is_uppercase) {
            let help = format!("a function is written `def {name}(x: Int) = body;`");
            return Err(self.fail(self.here(), "a `val` has no parameters", help));
        }
        Ok(())
    }

    fn mutable(&mut self, span: Span, name: &str) -> Reported {
        let help = format!("make a cell with `val {name} = new Ref(..);`, then use `!{name}` and `{name} := value`");
        self.fail(span, "only cells can change, not names", help)
    }

    /// Rejects a name that starts one of Rust's expressions, such as `loop { .. }` or `println!(..)`.
    pub(super) fn no_foreign_expression(&mut self) -> Parse<()> {
        let next = self.at + 1;
        let (word, span) = (self.word(), self.here());
        let is_foreign = match self.tokens[next].kind {
            Kind::Bang if self.tokens[next + 1].kind.opens() && hints::for_macro(word).is_some() => {
                let help = hints::for_macro(word).unwrap_or_default();
                return Err(self.fail(self.span(self.at, next), format!("`{word}!` is a Rust macro"), help));
            }
            // A function may well be called `loop` or `match`.
            Kind::Brace if self.is_block_argument(next) => false,
            Kind::Paren if self.is_block_argument(self.after(next)) => false,
            Kind::Paren => matches!(self.peek(2), Kind::Brace | Kind::Name) && matches!(word, "for" | "match"),
            Kind::Brace | Kind::If | Kind::Val | Kind::Def | Kind::Type => true,
            _ => self.starts_operand(next),
        };
        match if is_foreign { hints::for_word(word) } else { None } {
            Some(help) if matches!(word, "for" | "match" | "break" | "continue" | "struct" | "enum") => {
                Err(self.fail(span, format!("this is not how `{word}` is written"), help))
            }
            Some(help) => Err(self.fail(span, format!("there is no `{word}`"), help)),
            None => Ok(()),
        }
    }

    pub(super) fn no_foreign_type(&mut self) -> Parse<()> {
        let help = match (self.kind, self.word(), self.peek(1)) {
            (Kind::Amp | Kind::AndAnd, ..) if self.word_at(self.after(self.at)) == "str" => {
                "text is `Str`, or borrowed, `Rust[&str]`"
            }
            (Kind::Amp | Kind::AndAnd | Kind::Star, ..) => {
                "a shared, mutable `Int` is a `Ref[Int]`; Rust's reference is `Rust[&T]`"
            }
            (_, "impl" | "dyn", Kind::Name) | (_, "Fn" | "FnMut" | "FnOnce", Kind::Paren) => {
                "a function type is written `(Int, Int) => Int`"
            }
            (_, "Ref" | "Rc" | "Cell" | "RefCell" | "Box", Kind::Lt | Kind::Paren) => "a cell's type is `Ref[Int]`",
            (_, "own", Kind::Name) => "`own` stands only at the start of a cell's content: `Ref[own Ref[Int]]`",
            (Kind::Name, word, Kind::Lt) if word == "List" || self.session.aliases.contains(word) => {
                "type arguments go in `[ ]`"
            }
            (_, "Option" | "Result", Kind::Lt) => "type arguments go in `[ ]`, and a Rust type in `Rust[..]`",
            (Kind::Name, _, Kind::Lt | Kind::PathSep) | (Kind::Bracket, ..) => {
                "a Rust type goes in `Rust[..]`, as in `Rust[Vec<u8>]`"
            }
            _ => return Ok(()),
        };
        let last = if matches!(self.peek(1), Kind::Lt) { self.at + 1 } else { self.token().last };
        Err(self.fail(self.span(self.at, last), "this is not how a type is written here", help))
    }
}
