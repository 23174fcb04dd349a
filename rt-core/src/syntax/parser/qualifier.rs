//! Qualifiers and effects.

use super::{Parse, Parser};
use crate::syntax::ast::{Effects, Qual, QualItem, Selector};
use crate::syntax::lex::Kind;

impl Parser<'_> {
    pub(super) fn qualifier(&mut self) -> Parse<Qual> {
        let start = self.at;
        if matches!(self.kind, Kind::Paren | Kind::Bracket) {
            return Err(self.fail(self.here(), "a qualifier's names go in braces", "write `^{a, b}`"));
        }
        let items = if self.is(Kind::Brace) { self.list(Self::item)? } else { vec![self.item()?] };
        Ok(Qual { items, span: self.span_from(start) })
    }

    fn item(&mut self) -> Parse<QualItem> {
        let special = match self.word() {
            "self" => QualItem::SelfRef,
            "fresh" => QualItem::Fresh,
            "any" => QualItem::Any,
            _ => return self.path(),
        };
        self.bump();
        Ok(special(self.previous()))
    }

    fn path(&mut self) -> Parse<QualItem> {
        if self.is(Kind::Fragment) {
            return self.within(Self::path);
        }
        let name = self.name("a name, `self`, `fresh` or `any`")?;
        let mut path = Vec::new();
        while self.is(Kind::Dot) {
            if self.peek(1) == Kind::Name {
                self.bump();
                path.push(Selector::Field(self.name("a field's name")?.text));
            } else {
                let (first, second) = self.indices()?;
                path.extend([Some(first), second].into_iter().flatten().map(Selector::Index));
            }
        }
        Ok(QualItem::Path(name, path))
    }

    pub(super) fn optional_effects(&mut self) -> Parse<Option<Effects>> {
        if self.is(Kind::At) { self.effects().map(Some) } else { Ok(None) }
    }

    /// Takes each kind once. What follows belongs to an enclosing function.
    pub(super) fn effects(&mut self) -> Parse<Effects> {
        const HELP: &str = "the effects are `@pure`, `@read(names)`, `@use(names)` and `@kill(names)`";
        let start = self.at;
        let (mut uses, mut reads, mut kills) = (None, None, None);
        while self.is(Kind::At) {
            let half = match self.word_at(self.at + 1) {
                "pure" if self.at == start => {
                    self.seek(start + 2);
                    (uses, kills) = (Some(Vec::new()), Some(Vec::new()));
                    break;
                }
                "use" if uses.is_none() => &mut uses,
                "read" if reads.is_none() => &mut reads,
                "kill" if kills.is_none() => &mut kills,
                "pure" | "use" | "read" | "kill" => break,
                _ => {
                    self.bump();
                    return Err(self.fail(self.here(), format!("expected an effect, found {}", self.found()), HELP));
                }
            };
            self.seek(self.at + 2);
            self.require(Kind::Paren, "`(` and the names that the effect touches")?;
            *half = Some(self.list(Self::item)?);
        }
        Ok(Effects { uses, reads, kills, span: self.span_from(start) })
    }
}
