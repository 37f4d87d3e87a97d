//! What the readers of stored files share: the format's name and version, and errors that point at the damage.

use serde::de::{DeserializeOwned, Error as _};
use serde::{Deserialize, Deserializer};
use serde_json::Value;

use crate::engine::error::{Error, Result};
use crate::engine::study::definition::json::{shown, whole};

/// An error message may quote the file, so its length is limited.
const LONGEST_CAUSE: usize = 400;

/// Refuses a file that is not of `format`, or is of a later version of it.
pub fn check_format(json: &Value, format: &str, version: u32) -> Result<()> {
    if json["format"] != format {
        let kind = format.trim_start_matches("glassbox-").replace('-', " ");
        return Err(Error::input(format!("These are not Glassbox {kind}: \"format\" is not \"{format}\".")));
    }
    match whole(&json["formatVersion"]) {
        Some(found) if found > version => Err(Error::input(format!(
            "These results are in format {found}, and this Glassbox reads format {version}. Use a newer one."
        ))),
        Some(1..) => Ok(()),
        _ => Err(damaged(&format!("formatVersion: should be {version}, not {}", shown(&json["formatVersion"])))),
    }
}

pub fn read<T: DeserializeOwned>(json: &Value) -> Result<T> {
    serde_path_to_error::deserialize(json).map_err(|error| damaged(&error.to_string()))
}

pub fn damaged(cause: &str) -> Error {
    let cause: String = cause.replace(char::is_control, " ").chars().take(LONGEST_CAUSE).collect();
    Error::input(format!("The results are damaged: {}.", cause.trim_end_matches('.')))
}

pub type Read<'de, D, T> = std::result::Result<T, <D as Deserializer<'de>>::Error>;

/// A field that `read` accepts. `expected` says what that takes.
pub fn checked<'de, D: Deserializer<'de>, T>(
    from: D,
    expected: &str,
    read: impl FnOnce(&Value) -> Option<T>,
) -> Read<'de, D, T> {
    let value = Value::deserialize(from)?;
    read(&value).ok_or_else(|| D::Error::custom(format!("should be {expected}, not {}", shown(&value))))
}

/// Short, and starting with a letter or digit, so that it is safe in a message and in a spreadsheet.
pub fn is_word(text: &str, marks: &str) -> bool {
    let plain = |letter: char| letter.is_ascii_alphanumeric();
    text.len() <= 80 && text.starts_with(plain) && text.chars().all(|letter| plain(letter) || marks.contains(letter))
}

pub fn text_where(value: &Value, holds: impl FnOnce(&str) -> bool) -> Option<String> {
    value.as_str().filter(|text| holds(text)).map(String::from)
}

pub fn version<'de, D: Deserializer<'de>>(from: D) -> Read<'de, D, String> {
    checked(from, "a version", |value| text_where(value, |text| is_word(text, ".-+")))
}
