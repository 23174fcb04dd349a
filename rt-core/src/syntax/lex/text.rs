//! Splits a text where Rust would. `TokenStream::from_str` cannot serve: inside a macro it gives no locations, and it
//! rejects a whole file for one stray character without saying which.

use super::{Builder, Kind, Lexed, Token, Tokens};
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::source_map::{Origin, SourceMap};

pub fn from_text(file: usize, sources: &mut SourceMap) -> Lexed<Tokens> {
    let text = &sources.files[file].text;
    let mut scanner = Scanner { builder: Builder::new(&mut sources.origins), text, file, start: 0, at: 0 };
    while let Some(first) = text[scanner.at..].chars().next() {
        scanner.start = scanner.at;
        scanner.at += first.len_utf8();
        scanner.token(first)?;
    }
    scanner.finish()
}

struct Scanner<'a> {
    builder: Builder<'a>,
    text: &'a str,
    file: usize,
    /// The current token is `start..at`.
    start: usize,
    at: usize,
}

impl Scanner<'_> {
    fn token(&mut self, first: char) -> Lexed<()> {
        match (first, self.byte(0)) {
            (' ' | '\n' | '\t', _) => {}
            ('/', b'/') => self.at = self.text[self.at..].find('\n').map_or(self.text.len(), |end| self.at + end),
            ('/', b'*') => self.block_comment()?,
            ('(', _) => self.builder.open(Token::new(Kind::Paren, Some(first)), self.origin())?,
            ('[', _) => self.builder.open(Token::new(Kind::Bracket, Some(first)), self.origin())?,
            ('{', _) => self.builder.open(Token::new(Kind::Brace, Some(first)), self.origin())?,
            (')' | ']' | '}', _) => self.close(first)?,
            ('"', _) => self.string()?,
            ('\'', _) if self.character() => self.literal(),
            ('0'..='9', _) => self.number(),
            _ if starts_word(first) => self.word()?,
            // Files that were joined end to end keep their byte-order marks.
            _ if first.is_whitespace() || first == '\u{feff}' => {}
            (_, next) => {
                _ = self.builder.punctuation(first, next.is_ascii_punctuation() && next != b'/', self.origin())
            }
        }
        Ok(())
    }

    /// Zero past the end.
    fn byte(&self, ahead: usize) -> u8 {
        if self.at + ahead < self.text.len() { self.text.as_bytes()[self.at + ahead] } else { 0 }
    }

    fn origin(&self) -> Origin {
        Origin::Text { file: self.file, start: self.start, end: self.at }
    }

    fn error(&mut self, message: String) -> Diagnostic {
        let index = self.builder.push(Token::new(Kind::Other, None), self.origin());
        Diagnostic::new(Code::Syntax, self.builder.span(index), message)
    }

    fn unclosed(&mut self, what: &str, opener: usize) -> Box<Diagnostic> {
        self.at = self.start + opener;
        Box::new(self.error(format!("this {what} is never closed")))
    }

    fn block_comment(&mut self) -> Lexed<()> {
        self.at += 1;
        let mut depth = 1;
        while depth > 0 {
            match (self.byte(0), self.byte(1)) {
                _ if self.at >= self.text.len() => return Err(self.unclosed("comment", 2)),
                (b'/', b'*') => (depth, self.at) = (depth + 1, self.at + 2),
                (b'*', b'/') => (depth, self.at) = (depth - 1, self.at + 2),
                _ => self.at += 1,
            }
        }
        Ok(())
    }

    fn close(&mut self, bracket: char) -> Lexed<()> {
        let Some(&open) = self.builder.open.last() else {
            return Err(Box::new(self.error(format!("this `{bracket}` closes nothing"))));
        };
        let wanted = match self.builder.tokens.list[open].kind {
            Kind::Paren => ')',
            Kind::Bracket => ']',
            _ => '}',
        };
        if bracket != wanted {
            let error = self.error(format!("expected `{wanted}`, found `{bracket}`"));
            return Err(Box::new(error.related(self.builder.span(open), "this bracket is still open")));
        }
        self.builder.close(Some(bracket), self.origin());
        Ok(())
    }

    fn string(&mut self) -> Lexed<()> {
        while self.byte(0) != b'"' {
            if self.at >= self.text.len() {
                return Err(self.unclosed("string", 1));
            }
            self.at += if self.byte(0) == b'\\' { 2 } else { 1 };
        }
        self.at += 1;
        self.literal();
        Ok(())
    }

    fn raw_string(&mut self, hashes: usize) -> Lexed<()> {
        let (inside, end) = (self.at + hashes + 1, format!("\"{}", "#".repeat(hashes)));
        let Some(length) = self.text[inside..].find(&end) else { return Err(self.unclosed("string", 1)) };
        self.at = inside + length + end.len();
        self.literal();
        Ok(())
    }

    /// Passes the rest of a character literal. Any other `'` starts a lifetime.
    fn character(&mut self) -> bool {
        const LONGEST: usize = r"\u{10ffff}'".len();
        let mut rest = self.text[self.at..].char_indices().take(LONGEST);
        let end = match rest.next() {
            Some((_, '\\')) => rest.skip(1).find(|&(_, c)| c == '\''),
            _ => rest.next().filter(|&(_, c)| c == '\''),
        };
        self.at += end.map_or(0, |(quote, _)| quote + 1);
        end.is_some()
    }

    fn number(&mut self) {
        self.rest_of_word();
        let is_decimal = !matches!(self.text.as_bytes()[self.start..self.at], [b'0', b'x' | b'o' | b'b', ..]);
        let is_digits = self.text[self.start..self.at].bytes().all(|byte| byte.is_ascii_digit() || byte == b'_');
        let after_dot = self.text.get(self.at + 1..).and_then(|rest| rest.chars().next());
        if is_digits && self.byte(0) == b'.' && !after_dot.is_some_and(|c| c == '.' || starts_word(c)) {
            self.at += 1;
            self.rest_of_word();
        }
        let has_exponent = is_decimal && self.text[..self.at].ends_with(['e', 'E']);
        let is_suffix = self.text[..self.at].ends_with("size");
        if has_exponent && !is_suffix && matches!(self.byte(0), b'+' | b'-') {
            self.at += 1;
        }
        self.literal();
    }

    /// Ends a literal, with its suffix.
    fn literal(&mut self) {
        self.rest_of_word();
        self.builder.push(Token::literal(&self.text[self.start..self.at]), self.origin());
    }

    fn word(&mut self) -> Lexed<()> {
        self.rest_of_word();
        let prefix = &self.text.as_bytes()[self.start..self.at];
        match (prefix, self.byte(0)) {
            (b"b" | b"c", b'"') => {
                self.at += 1;
                return self.string();
            }
            (b"b", b'\'') => {
                self.at += 1;
                self.character();
                self.literal();
                return Ok(());
            }
            _ => {}
        }
        if matches!(prefix, b"r" | b"br" | b"cr") {
            let hashes = self.text[self.at..].bytes().take_while(|&byte| byte == b'#').count();
            if self.byte(hashes) == b'"' {
                return self.raw_string(hashes);
            }
            if prefix == b"r" && hashes == 1 && self.text[self.at + 1..].starts_with(starts_word) {
                self.at += 1;
                self.rest_of_word();
            }
        }
        let written = &self.text[self.start..self.at];
        // Through the compiler, so that accents are composed as in the snippet's own names.
        let composed = if written.is_ascii() { None } else { identifier(written) };
        self.builder.push(Token::word(composed.as_deref().unwrap_or(written)), self.origin());
        Ok(())
    }

    fn rest_of_word(&mut self) {
        loop {
            match self.byte(0) {
                b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' => self.at += 1,
                0..=0x7f => return,
                _ => match self.text[self.at..].chars().next() {
                    Some(c) if identifier(&format!("a{c}a")).is_some() => self.at += c.len_utf8(),
                    _ => return,
                },
            }
        }
    }

    fn finish(mut self) -> Lexed<Tokens> {
        if let Some(&open) = self.builder.open.last() {
            let error = Diagnostic::new(Code::Syntax, self.builder.span(open), "this bracket is never closed");
            return Err(Box::new(error));
        }
        self.start = self.at;
        self.builder.close(None, self.origin());
        Ok(self.builder.tokens)
    }
}

fn starts_word(c: char) -> bool {
    match c {
        'a'..='z' | 'A'..='Z' | '_' => true,
        '\0'..='\x7f' => false,
        _ => identifier(&format!("{c}a")).is_some_and(|word| word != "a"),
    }
}

fn identifier(text: &str) -> Option<String> {
    syn::parse_str::<syn::Ident>(text).ok().map(|ident| ident.to_string())
}
