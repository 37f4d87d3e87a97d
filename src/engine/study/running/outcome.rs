//! A finished cell, and how it is read back.

use serde::{Deserialize, Deserializer, Serialize};
use serde_json::{Map, Value};

use super::png;
use super::stored::{self, Read, checked, is_word, text_where};
use crate::engine::config::Config;
use crate::engine::error::{Result, quoted};
use crate::engine::study::definition::arithmetic::{VERSION, is_unchanged_since, rank};
use crate::engine::study::definition::cell::{Cell, Task};
use crate::engine::study::definition::digits::{number, percent};
use crate::engine::study::definition::json::named;

/// Points, as two lists of one length.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Curve {
    /// Each point's place along the horizontal axis.
    pub x: Vec<f64>,
    /// Each point's value.
    pub y: Vec<f64>,
}

impl Curve {
    pub(crate) fn push(&mut self, x: f64, y: f64) {
        self.x.push(x);
        self.y.push(y);
    }

    fn is_empty(&self) -> bool {
        self.x.is_empty()
    }
}

/// A finished cell. It holds all that is needed to run it again.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(expecting = "a cell")]
pub struct Outcome {
    #[serde(deserialize_with = "id")]
    pub id: String,
    #[serde(deserialize_with = "task")]
    pub task: Task,
    pub config: Config,
    pub until: f64,
    /// The measures at the end, under the names that a report gives them.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, number>"))]
    pub values: Map<String, Value>,
    #[serde(default, deserialize_with = "curve", skip_serializing_if = "Curve::is_empty")]
    pub curve: Curve,
    /// PNG files, in base 64.
    #[serde(default, deserialize_with = "pictures", skip_serializing_if = "Vec::is_empty")]
    pub pictures: Vec<String>,
    #[serde(deserialize_with = "fingerprint")]
    pub fingerprint: String,
    pub seconds: f64,
    /// Why the run broke down. It then has no values.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub failure: Option<String>,
    /// Why its numbers may not be trusted. Only a sweep's runs keep this.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub warning: Option<String>,
    /// The version of Glassbox that ran it. Where a file leaves it out, it is the file's.
    #[serde(default, deserialize_with = "stored::version", skip_serializing_if = "String::is_empty")]
    pub version: String,
}

impl Outcome {
    pub(crate) fn blank(Cell { id, task, config, until }: Cell) -> Self {
        let (values, curve, pictures, fingerprint, seconds, failure, warning) = Default::default();
        Self {
            id,
            task,
            config,
            until,
            values,
            curve,
            pictures,
            fingerprint,
            seconds,
            failure,
            warning,
            version: VERSION.into(),
        }
    }

    /// Finishes reading a cell from a file of Glassbox `version`, with the checks that span its fields.
    pub(crate) fn read_from(mut self, version: &str) -> Result<Self> {
        let is_sound = |(name, value): &(&String, &Value)| is_word(name, "") && value.is_number();
        let fault = match self.values.iter().find(|entry| !is_sound(entry)) {
            Some((name, _)) => format!("{} should be the name of a measure, with a number", quoted(name)),
            None if self.values.is_empty() && self.failure.is_none() => "there are neither values nor a failure".into(),
            None if self.until < 0.0 => "until should not be negative".into(),
            None => {
                if self.version.is_empty() {
                    self.version = version.into();
                }
                return Ok(self);
            }
        };
        Err(stored::damaged(&format!("in cell {}, {fault}", self.id)))
    }

    pub fn cell(&self) -> Cell {
        Cell { id: self.id.clone(), task: self.task, config: self.config.clone(), until: self.until }
    }

    pub fn value(&self, name: &str) -> Option<f64> {
        self.values.get(name)?.as_f64()
    }

    /// Whether this Glassbox would give it the same bits.
    pub fn is_current(&self) -> bool {
        is_unchanged_since(&self.version, &self.cell())
    }

    /// The first way in which `other` is not the same, if there is one.
    pub(super) fn difference(&self, other: &Self) -> Option<String> {
        if self.fingerprint != other.fingerprint {
            return Some(format!("the fingerprint is {}, not {}", other.fingerprint, self.fingerprint));
        }
        let shown = |outcome: &Self, name| outcome.value(name).map_or("missing".into(), |value| value.to_string());
        let mut names = self.values.keys().chain(other.values.keys());
        if let Some(name) = names.find(|name| self.value(name) != other.value(name)) {
            return Some(format!("{name} is {}, not {}", shown(other, name), shown(self, name)));
        }
        (self.curve != other.curve).then(|| "the curve is not the same".into())
    }

    /// How far its chief measure is from `other`'s, which between versions says more than the bits do.
    pub(super) fn drift(&self, other: &Self) -> Option<String> {
        ["l1", "modeAmplitude", "densityError", "selfWeight"].into_iter().find_map(|name| {
            let (then, now) = (self.value(name).filter(|&then| then != 0.0)?, other.value(name)?);
            Some(format!("; {name} goes from {} to {} ({})", number(then), number(now), percent(now / then - 1.0, 1)))
        })
    }
}

/// The versions that ran `outcomes`, oldest first, as "0.2.0 and 0.3.0". None if there are no outcomes.
pub fn versions_of<'a>(outcomes: impl IntoIterator<Item = &'a Outcome>) -> Option<String> {
    let mut versions: Vec<_> = outcomes.into_iter().map(|outcome| outcome.version.as_str()).collect();
    versions.sort_by_cached_key(|&version| (rank(version), version));
    versions.dedup();
    (!versions.is_empty()).then(|| versions.join(" and "))
}

fn id<'de, D: Deserializer<'de>>(from: D) -> Read<'de, D, String> {
    checked(from, "a cell's name", |value| text_where(value, |text| is_word(text, "/-.")))
}

fn task<'de, D: Deserializer<'de>>(from: D) -> Read<'de, D, Task> {
    checked(from, "a known task", |value| named(value, &Task::NAMES))
}

fn fingerprint<'de, D: Deserializer<'de>>(from: D) -> Read<'de, D, String> {
    let is_hash = |text: &str| text.len() == 16 && text.bytes().all(|byte| byte.is_ascii_hexdigit());
    checked(from, "16 hexadecimal digits", |value| text_where(value, is_hash))
}

fn curve<'de, D: Deserializer<'de>>(from: D) -> Read<'de, D, Curve> {
    checked(from, "two lists of numbers of one length", |value| {
        let numbers = |axis: &str| Vec::deserialize(&value[axis]).ok();
        let curve =
            || Some(Curve { x: numbers("x")?, y: numbers("y")? }).filter(|curve| curve.x.len() == curve.y.len());
        if value.is_null() { Some(Curve::default()) } else { curve() }
    })
}

fn pictures<'de, D: Deserializer<'de>>(from: D) -> Read<'de, D, Vec<String>> {
    checked(from, "a list of PNG files in base 64", |value| {
        let files = Option::<Vec<String>>::deserialize(value).ok()?.unwrap_or_default();
        files.iter().all(|file| png::is_encoded(file)).then_some(files)
    })
}
