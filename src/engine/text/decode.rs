//! Decodes bytes to text, whichever encoding an editor or spreadsheet chose.

use std::borrow::Cow;

use super::foreign::refuse_foreign;
use crate::engine::error::{Error, Result};

/// Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark. Anything else is taken as
/// Latin-1: code pages agree on digits and column names, so the choice cannot change a value.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    refuse_foreign(bytes)?;
    let text = match bytes {
        [0xef, 0xbb, 0xbf, rest @ ..] => narrow(rest),
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes)?,
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes)?,
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes)?,
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes)?,
        [1..=255, 0, 1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0, 1..=255, 0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => narrow(bytes),
    };
    if text.bytes().take(512).any(|byte| byte < b'\t') {
        return Err(Error::input(
            "the file holds binary data in no format that Glassbox knows, or its header is truncated".into(),
        ));
    }
    Ok(text)
}

fn narrow(bytes: &[u8]) -> Cow<'_, str> {
    match std::str::from_utf8(bytes) {
        Ok(text) => text.into(),
        Err(_) => bytes.iter().map(|&byte| char::from(byte)).collect(),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'static, str>> {
    let units = whole_units(bytes)?.iter().map(|&pair| unit(pair));
    Ok(char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<Cow<'static, str>> {
    let units = whole_units(bytes)?.iter().map(|&quad| unit(quad));
    Ok(units.map(|c| char::from_u32(c).unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
}

fn whole_units<const N: usize>(bytes: &[u8]) -> Result<&[[u8; N]]> {
    match bytes.as_chunks() {
        (units, []) => Ok(units),
        _ => Err(Error::input(format!("the file is truncated: its UTF-{} text ends inside a character", 8 * N))),
    }
}

/// A line and its number, counted from 1 as an editor shows it.
pub type Line<'a> = (usize, &'a str);

/// An error in one row. Rows count as in an editor or a spreadsheet, with the header and blank lines.
pub fn at(line: usize, why: &str) -> Error {
    Error::input(format!("row {line}: {why}"))
}

/// The lines that hold something. LF, CRLF and CR all end a line.
pub fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let lines = text.split('\n').flat_map(|line| line.trim_end_matches('\r').split('\r'));
    // Joined files keep their byte-order marks, and DOS tools end a file with Ctrl-Z.
    let lines = lines.map(|line| line.trim_matches(['\u{feff}', '\u{1a}']));
    (1..).zip(lines).filter(|(_, line)| !line.chars().all(|c| c.is_whitespace() || ",;|\"".contains(c)))
}
