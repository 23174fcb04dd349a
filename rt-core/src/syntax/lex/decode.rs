//! The one place where a file's bytes become text.

use std::io::{Error, ErrorKind, Result};

/// Reads UTF-8, UTF-16 and UTF-32. Any other encoding would be a guess, so it is an error that names the line.
pub fn decode(bytes: &[u8]) -> Result<String> {
    // Without a mark, the zero bytes of the first character tell: a program starts with an ASCII one.
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=127, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=127, ..] => utf32(bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..=127, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=127, ..] => utf16(bytes, u16::from_be_bytes),
        _ => utf8(bytes),
    };
    text.map(|text| normalize(&text))
}

/// Drops a byte-order mark and makes every line end `\n`.
pub fn normalize(text: &str) -> String {
    text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n")
}

fn utf8(bytes: &[u8]) -> Result<String> {
    match std::str::from_utf8(bytes) {
        Ok(text) => Ok(text.to_owned()),
        Err(error) => Err(invalid("UTF-8", &String::from_utf8_lossy(&bytes[..error.valid_up_to()]))),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (units, left_over) = bytes.as_chunks();
    collect("UTF-16", char::decode_utf16(units.iter().copied().map(unit)).map(|c| c.ok()), left_over)
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String> {
    let (units, left_over) = bytes.as_chunks();
    collect("UTF-32", units.iter().copied().map(unit).map(char::from_u32), left_over)
}

fn collect(encoding: &str, characters: impl Iterator<Item = Option<char>>, left_over: &[u8]) -> Result<String> {
    let mut text = String::new();
    for character in characters {
        text.push(character.ok_or_else(|| invalid(encoding, &text))?);
    }
    if left_over.is_empty() { Ok(text) } else { Err(invalid(encoding, &text)) }
}

fn invalid(encoding: &str, valid_start: &str) -> Error {
    let line = normalize(valid_start).matches('\n').count() + 1;
    Error::new(ErrorKind::InvalidData, format!("line {line} is not valid {encoding}; save the file as UTF-8"))
}
