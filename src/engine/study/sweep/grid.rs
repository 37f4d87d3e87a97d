//! The points of a sweep: every combination of the varied keys' values.

use std::collections::HashSet;

use serde_json::{Map, Value, json};

use super::options::{MOST_RUNS, SweepOptions, label_of, read_time};
use crate::engine::config::Config;
use crate::engine::error::{Error, Result};
use crate::engine::keys::number;

/// What one row runs, on each of its seeds.
#[derive(Clone, Debug)]
pub struct Point {
    /// What sets it apart from the other points, in the order of the table's columns.
    pub keys: Vec<(String, Value)>,
    /// The config of its first seed.
    pub config: Config,
    pub until: f64,
}

impl Point {
    /// `given` has every key of the run. Those of `varied` are shown as the config spells them.
    pub fn new(given: Map<String, Value>, until: Option<f64>, varied: &[&str]) -> Result<Self> {
        let given = Value::Object(given);
        let config = Config::from_json(&given)?;
        if !config.problem.look.choosable {
            return Err(Error::bad_value("problem", "a sweep cannot run a file.".into()));
        }
        let (spelt, until) = (config.to_json(), until.unwrap_or_else(|| config.built().end_time()));
        let value = |key: &str| match spelt.get(key) {
            _ if key == "until" => json!(until),
            Some(value) => value.clone(),
            // A config leaves out some keys while they have their defaults.
            None => number(&given[key]).map_or_else(|| given[key].clone(), Value::from),
        };
        Ok(Self { keys: varied.iter().map(|&key| (key.into(), value(key))).collect(), config, until })
    }

    /// The point's name, such as "nx 16, kernel C2".
    pub fn label(&self) -> String {
        let parts: Vec<_> = self.keys.iter().map(|(key, value)| format!("{key} {}", label_of(value))).collect();
        if parts.is_empty() { self.config.problem.name.into() } else { parts.join(", ") }
    }
}

/// A key that tells one run from another. A stored config is parsed and written again for this, so that a key added by
/// a later version, with a default that changes nothing, does not make it a different run.
pub fn identity(config: &Config, until: f64) -> String {
    json!([config, until]).to_string()
}

pub fn points(options: &SweepOptions) -> Result<Vec<Point>> {
    if let Some(width) = options.hfact.map(|_| "hfact").or(options.eta.map(|_| "eta")) {
        return Err(Error::bad_value(width, "it belongs to \"Should I switch?\". A sweep takes neighbours.".into()));
    }
    let count: f64 = options.vary.iter().map(|varied| varied.values.len() as f64).product();
    check_count(count, options.seeds)?;
    let varied: Vec<_> = options.vary.iter().map(|varied| varied.key.as_str()).collect();
    let point = |mut place: usize| {
        let (mut given, mut until) = (options.config.clone(), options.until);
        for varied in options.vary.iter().rev() {
            let value = &varied.values[place % varied.values.len()];
            place /= varied.values.len();
            match varied.key.as_str() {
                "until" => until = Some(read_time(value)?),
                key => drop(given.insert(key.into(), value.clone())),
            }
        }
        Point::new(given, until, &varied)
    };
    let points = (0..count as usize).map(point).collect::<Result<Vec<_>>>()?;
    let mut seen = HashSet::new();
    match points.iter().find(|point| !seen.insert(identity(&point.config, point.until))) {
        Some(twin) => Err(Error::bad_value("vary", format!("{} comes twice. Give each value once.", twin.label()))),
        None => Ok(points),
    }
}

pub fn check_count(points: f64, seeds: u32) -> Result<()> {
    let runs = points * f64::from(seeds);
    if runs > MOST_RUNS.into() {
        return Err(Error::config(format!(
            "{points} rows of {seeds} seeds make {runs} runs, and a sweep may have {MOST_RUNS}. Give fewer values or seeds."
        )));
    }
    Ok(())
}
