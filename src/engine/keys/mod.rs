//! What a config key is, and how a value that a user gave for one is read.

mod given;
mod json;
mod key;
mod recorded;

pub use given::{Given, number, text};
pub use json::parse_json;
pub use key::{Key, key};
pub use recorded::{OwnKeys, Recorder};
