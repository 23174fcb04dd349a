//! What the text of a Rust type shows.

use super::ast::{RustType, TypeSource};

const PRIMITIVES: [&str; 16] = [
    "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize", "f32", "f64", "char",
    "bool",
];

impl RustType {
    pub fn primitive(name: &str) -> Option<RustType> {
        PRIMITIVES.contains(&name).then(|| RustType { source: TypeSource::Primitive, text: name.into() })
    }

    pub fn inferred(number: u32) -> RustType {
        RustType { source: TypeSource::Inferred(number), text: "_".into() }
    }

    /// Its number, if it is left to rustc.
    pub fn number(&self) -> Option<u32> {
        if let TypeSource::Inferred(number) = self.source { Some(number) } else { None }
    }

    pub fn is_integer(&self) -> bool {
        PRIMITIVES.contains(&&*self.text) && self.text.starts_with(['i', 'u'])
    }

    pub fn is_float(&self) -> bool {
        matches!(&*self.text, "f32" | "f64")
    }

    pub fn is_mutable_reference(&self) -> bool {
        self.without_lifetimes().starts_with("&mut ")
    }

    pub fn shows_a_borrow(&self) -> bool {
        self.text.contains(['&', '\''])
    }

    /// Those in the signature of a `fn` or an `Fn` belong to that, and do not count.
    pub fn has_elided_lifetime(&self) -> bool {
        let (mut depth, mut signature) = (0usize, None);
        for (at, symbol) in self.text.char_indices() {
            let (before, after) = (&self.text[..at], &self.text[at + symbol.len_utf8()..]);
            let in_word = |c: char| c.is_alphanumeric() || c == '_';
            match symbol {
                '(' | '<' | '[' => {
                    let word = &before[before.trim_end_matches(in_word).len()..];
                    if symbol == '(' && matches!(word, "fn" | "Fn" | "FnMut" | "FnOnce") {
                        signature.get_or_insert(depth);
                    }
                    depth += 1;
                }
                '>' if before.ends_with('-') => {}
                ')' | '>' | ']' => {
                    depth = depth.saturating_sub(1);
                    signature = signature.filter(|start| depth >= *start);
                }
                ',' | '+' => signature = signature.filter(|start| depth > *start),
                _ if signature.is_some() => {}
                '&' if !after.starts_with('\'') => return true,
                '\'' if after.strip_prefix('_').is_some_and(|rest| !rest.starts_with(in_word)) => return true,
                _ => {}
            }
        }
        false
    }

    /// `&'a Cursor<'a, u8>` is `&Cursor<u8>`.
    pub fn without_lifetimes(&self) -> String {
        let mut pieces = self.text.split('\'');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            text += piece.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_').trim_start_matches([',', ' ']);
        }
        text.replace("<>", "")
    }
}
