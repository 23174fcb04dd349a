//! Types and type parameters.

use super::{Parse, Parser};
use crate::syntax::ast::{Content, FunctionType, Inputs, Name, QType, Type, TypeParam};
use crate::syntax::hints;
use crate::syntax::lex::Kind;

fn base_type(word: &str) -> Option<Type> {
    Some(match word.as_bytes() {
        b"Unit" => Type::Unit,
        b"Int" => Type::Int,
        b"Bool" => Type::Bool,
        b"Str" => Type::Str,
        b"Top" => Type::Top,
        b"Nothing" => Type::Nothing,
        _ => return None,
    })
}

impl Parser<'_> {
    pub(super) fn qtype(&mut self) -> Parse<QType> {
        let start = self.at;
        let self_name = if self.is_self_name() { Some(self.name("a name")?) } else { None };
        if matches!((self.kind, self.peek(1)), (Kind::Paren | Kind::Bracket, Kind::FatArrow)) {
            let inputs = match self.kind {
                Kind::Paren => Inputs::Values(self.list(Self::input)?),
                _ => Inputs::Types(self.type_params()?),
            };
            return self.function(start, self_name, inputs);
        }
        let outer = self.start_chain();
        let mut ty = self.qualified(start, self_name)?;
        if self.is(Kind::FatArrow) {
            self.link()?;
            ty = self.function(start, None, Inputs::Values(vec![(None, ty)]))?;
        }
        self.end_chain(outer);
        Ok(ty)
    }

    fn is_self_name(&self) -> bool {
        if !self.is(Kind::Name) {
            return false;
        }
        let (word, next) = (self.token().text(), self.after(self.at));
        match self.tokens[next].kind {
            Kind::Paren => !matches!(word, "Ref" | "Fn" | "FnMut" | "FnOnce"),
            Kind::Name => self.word_at(next) == "Ref" && !matches!(word, "mut" | "own"),
            // `f[T] => T` names a generic function, but `List[T] => T` takes a list.
            Kind::Bracket => {
                matches!(self.peek(2), Kind::FatArrow)
                    && !word.starts_with(char::is_uppercase)
                    && !self.session.aliases.contains(word)
            }
            _ => false,
        }
    }

    fn function(&mut self, start: usize, self_name: Option<Name>, inputs: Inputs) -> Parse<QType> {
        self.bump();
        let result = self.nested(Self::qtype)?;
        let function = FunctionType { self_name, inputs, result, effects: self.optional_effects()? };
        Ok(QType { ty: Type::Function(Box::new(function)), qual: None, span: self.span_from(start) })
    }

    fn input(&mut self) -> Parse<(Option<Name>, QType)> {
        if !matches!(self.peek(1), Kind::Colon) {
            return Ok((None, self.qtype()?));
        }
        let name = self.name("a parameter's name")?;
        self.bump();
        Ok((Some(name), self.qtype()?))
    }

    fn qualified(&mut self, start: usize, self_name: Option<Name>) -> Parse<QType> {
        let mut ty = match self.kind {
            Kind::Paren => self.parenthesized_type(self_name)?,
            Kind::Fragment => self.within(Self::qtype)?,
            _ => QType { ty: self.named_type(self_name)?, qual: None, span: self.span_from(start) },
        };
        while self.is(Kind::Caret) {
            if ty.qual.is_some() {
                return Err(self.fail(self.here(), "this type has two qualifiers", "join them, as in `^{a, b}`"));
            }
            self.bump();
            ty.qual = Some(self.qualifier()?);
        }
        if self.is(Kind::ThinArrow) {
            return Err(self.expected("`=>`"));
        }
        ty.span = self.span_from(start);
        Ok(ty)
    }

    fn parenthesized_type(&mut self, self_name: Option<Name>) -> Parse<QType> {
        if matches!(self.peek(1), Kind::ThinArrow) {
            self.bump();
            return Err(self.expected("`=>`"));
        }
        let span = self.here();
        let mut parts = self.list(Self::qtype)?;
        let is_plain = self_name.is_none() && !matches!(self.tokens[self.at - 2].kind, Kind::Comma);
        match parts.len() {
            0 => Err(self.fail(span, "`()` is a value, not a type", "its type is `Unit`")),
            1 if is_plain => Ok(parts.remove(0)),
            1 if self_name.is_some() => {
                let help = "type arguments go in `[ ]`, and a function type goes on with `=>`";
                Err(self.fail(span, "expected `=>` after this", help))
            }
            1 => Err(self.short_tuple(span)),
            _ => Ok(QType { ty: Type::Tuple(self_name, parts), qual: None, span }),
        }
    }

    fn named_type(&mut self, self_name: Option<Name>) -> Parse<Type> {
        self.no_foreign_type()?;
        self.simple_type(self_name)
    }

    pub(super) fn simple_type(&mut self, self_name: Option<Name>) -> Parse<Type> {
        let word = self.word();
        if let Some(base) = base_type(word) {
            self.bump();
            return Ok(base);
        }
        let name = self.name("a type")?;
        match (word, self.is(Kind::Bracket)) {
            ("Ref", true) => Ok(Type::Ref(self_name, self.within(Self::content)?)),
            ("Rust", true) => self.rust_type().map(Type::Rust),
            ("Ref", false) => Err(self.fail(name.span, "`Ref` needs the type of its content", "write `Ref[Int]`")),
            ("Rust", false) => Err(self.fail(name.span, "`Rust` needs a Rust type", "write `Rust[Vec<u8>]`")),
            (_, true) => Ok(Type::Named(name, self.type_arguments()?)),
            (_, false) => Ok(Type::Named(name, Vec::new())),
        }
    }

    pub(super) fn content(&mut self) -> Parse<Box<Content>> {
        let content = if self.word() == "own" && matches!(self.peek(1), Kind::Name | Kind::Paren | Kind::Fragment) {
            self.bump();
            Content::Own(self.unqualified("an owned cell", "remove it: only the owner reaches that cell")?)
        } else {
            let write = self.qtype()?;
            if self.eat(Kind::DotDot) {
                Content::Split { write, read: self.qtype()? }
            } else {
                Content::Invariant(write)
            }
        };
        self.eat(Kind::Comma);
        Ok(Box::new(content))
    }

    pub(super) fn unqualified(&mut self, owner: &str, help: &str) -> Parse<QType> {
        let ty = self.qtype()?;
        match &ty.qual {
            Some(qual) => Err(self.fail(qual.span, format!("{owner} takes no qualifier"), help)),
            None => Ok(ty),
        }
    }

    pub(super) fn type_arguments(&mut self) -> Parse<Vec<QType>> {
        if matches!(self.tokens[self.at + 1].kind, Kind::Literal) {
            let help = format!("a tuple's component is `pair.0`; {}", hints::INDEXING);
            return Err(self.fail(self.here(), "`[ ]` holds types, not an index", help));
        }
        self.some_in_brackets(Self::qtype)
    }

    pub(super) fn type_params(&mut self) -> Parse<Vec<TypeParam>> {
        self.some_in_brackets(Self::type_param)
    }

    fn some_in_brackets<T>(&mut self, item: fn(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        if self.token().last == self.at + 1 {
            return Err(self.fail(self.here(), "expected a type in the brackets", "write one, or remove them"));
        }
        self.list(item)
    }

    fn type_param(&mut self) -> Parse<TypeParam> {
        let mut param = TypeParam { name: self.new_type_name()?, qualifier: None, fresh: false, bound: None };
        if self.eat(Kind::Caret) {
            param.fresh = self.word() == "fresh";
            if self.word() == "any" {
                return Err(self.fail(self.here(), "expected a name or `fresh`, found `any`", "remove `^any`"));
            }
            param.qualifier = Some(self.name("a name or `fresh`")?).filter(|_| !param.fresh);
        }
        if self.is(Kind::Colon) {
            return Err(self.fail(self.here(), "expected `<:`, found `:`", "a bound is written `[T <: Ref[Int]]`"));
        }
        if self.eat(Kind::Subtype) {
            param.bound = Some(self.qtype()?);
        }
        Ok(param)
    }

    pub(super) fn new_type_name(&mut self) -> Parse<Name> {
        let word = self.word();
        if base_type(word).is_some() || matches!(word, "Ref" | "Rust") {
            return Err(self.fail(self.here(), format!("`{word}` is a built-in type"), "choose another name"));
        }
        self.name("a name for the type")
    }
}
