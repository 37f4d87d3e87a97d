//! The keys that only some problems have, as a problem read them.

use serde::de::DeserializeOwned;
use serde::{Serialize, Serializer};
use serde_json::Value;

use super::given::{Given, text};
use super::key::Key;
use crate::engine::error::Result;

/// A problem's own keys, checked and with their defaults filled in.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct OwnKeys(Vec<(&'static str, Value)>);

impl OwnKeys {
    pub fn get<T: DeserializeOwned>(&self, name: &str) -> Option<T> {
        T::deserialize(&self.0.iter().find(|entry| entry.0 == name)?.1).ok()
    }
}

impl Serialize for OwnKeys {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

/// Reads a problem's keys, and keeps each value for the config.
pub struct Recorder<'a> {
    pub given: &'a Given<'a>,
    pub kept: OwnKeys,
}

impl Recorder<'_> {
    pub fn keep<T: Serialize>(&mut self, key: &Key, value: T) -> T {
        self.kept.0.push((key.name, serde_json::json!(value)));
        value
    }

    pub fn number(&mut self, key: &Key, default: f64) -> Result<f64> {
        Ok(self.keep(key, self.given.number(key, default)?))
    }

    pub fn choice<T: DeserializeOwned + Serialize>(&mut self, key: &Key, default: T) -> Result<T> {
        Ok(self.keep(key, self.given.choice(key, default)?))
    }

    pub fn text(&mut self, key: &Key, default: &str) -> String {
        self.keep(key, self.given.value(key).map_or(default.into(), text))
    }
}
