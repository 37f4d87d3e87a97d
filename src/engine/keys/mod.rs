//! What a config key is, and how a value that a user gave for one is read.

mod given;
mod key;
mod recorded;

pub use given::{Given, number, text};
pub use key::{Key, key};
pub use recorded::{OwnKeys, Recorder};
