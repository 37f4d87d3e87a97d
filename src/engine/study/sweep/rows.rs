//! A sweep's table: the means of each point's runs, and the slopes through them.

use std::collections::BTreeMap;

use serde::Serialize;
use serde_json::{Map, Value};

use super::grid::Point;
use super::statistics::{Estimate, power};
use crate::engine::config::Config;
use crate::engine::study::running::outcome::Outcome;

/// The keys against which an error is expected to follow a power law.
const SCALES: [&str; 2] = ["nx", "neighbours"];

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct SweepRow {
    /// The value of each varied key.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, unknown>"))]
    pub keys: Map<String, Value>,
    /// How many runs the means are taken over.
    pub runs: usize,
    /// Each measure that all of those runs have.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, number>"))]
    pub mean: BTreeMap<String, f64>,
    /// The standard error of each mean. It takes two runs.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, number>"))]
    pub error: BTreeMap<String, f64>,
    /// How many runs broke down. They are not in the means.
    pub unstable: usize,
    /// How many of the runs in the means carry a warning.
    pub warned: usize,
    /// The first failure and the first warning, each with its seed.
    pub doubts: Vec<String>,
    /// How many runs are still to be made.
    pub runs_left: usize,
    /// The row's first run.
    pub config: Config,
    pub until: f64,
}

impl SweepRow {
    pub fn of(point: &Point, finished: &[&Outcome], seeds: usize) -> Self {
        let sound: Vec<_> = finished.iter().filter(|run| run.failure.is_none()).collect();
        let (mut mean, mut error) = (BTreeMap::new(), BTreeMap::new());
        for name in sound.iter().take(1).flat_map(|run| run.values.keys()) {
            let values: Option<Vec<_>> = sound.iter().map(|run| run.value(name)).collect();
            if let Some(estimate) = values.as_deref().and_then(Estimate::of) {
                mean.insert(name.clone(), estimate.mean);
                error.extend(estimate.error.map(|error| (name.clone(), error)));
            }
        }
        let first = |doubt: fn(&Outcome) -> &Option<String>| {
            let said = |run: &&Outcome| Some(format!("Seed {}: {}", run.config.seed, doubt(run).as_ref()?));
            finished.iter().find_map(said).map(|words| words.replace(char::is_control, " "))
        };
        Self {
            keys: point.keys.iter().cloned().collect(),
            runs: sound.len(),
            mean,
            error,
            unstable: finished.len() - sound.len(),
            warned: sound.iter().filter(|run| run.warning.is_some()).count(),
            doubts: first(|run| &run.failure).into_iter().chain(first(|run| &run.warning)).collect(),
            runs_left: seeds - finished.len(),
            config: point.config.clone(),
            until: point.until,
        }
    }

    fn estimate(&self, measure: &str) -> Option<Estimate> {
        Some(Estimate { mean: *self.mean.get(measure)?, error: self.error.get(measure).copied(), count: self.runs })
    }
}

/// The power laws along one line of rows, which differ only in the key `against`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct SweepSlope {
    /// "nx" or "neighbours".
    pub against: &'static str,
    /// The value of each other varied key.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, unknown>"))]
    pub keys: Map<String, Value>,
    /// How many rows it is fitted to. A row with an unstable run is left out, since its mean would be biased.
    pub rows: usize,
    /// For each measure that is positive in all of them, the p of measure ∝ keyᵖ.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, number>"))]
    pub slope: BTreeMap<String, f64>,
    /// Its standard error, from the scatter between seeds. It does not say whether a power law fits.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, number>"))]
    pub error: BTreeMap<String, f64>,
    /// Whether a run along the line went unstable or carries a warning.
    pub doubtful: bool,
}

/// Rows, each with its value of the key that is fitted against.
type Line<'a> = Vec<(f64, &'a SweepRow)>;

pub fn slopes(rows: &[SweepRow]) -> Vec<SweepSlope> {
    let mut slopes = Vec::new();
    for against in SCALES {
        let mut lines: Vec<(Map<String, Value>, Line)> = Vec::new();
        for row in rows {
            let mut others = row.keys.clone();
            let Some(scale) = others.remove(against).and_then(|value| value.as_f64()) else { break };
            match lines.iter_mut().find(|line| line.0 == others) {
                Some(line) => line.1.push((scale, row)),
                None => lines.push((others, vec![(scale, row)])),
            }
        }
        slopes.extend(lines.into_iter().filter_map(|(keys, line)| fitted(against, keys, line)));
    }
    slopes
}

fn fitted(against: &'static str, keys: Map<String, Value>, mut line: Line) -> Option<SweepSlope> {
    let doubtful = line.iter().any(|(_, row)| !row.doubts.is_empty());
    line.retain(|(_, row)| row.runs > 0 && row.unstable == 0);
    let (mut slope, mut error) = (BTreeMap::new(), BTreeMap::new());
    for name in line.get(1)?.1.mean.keys() {
        let points: Option<Vec<_>> = line.iter().map(|(scale, row)| Some((*scale, row.estimate(name)?))).collect();
        if let Some((exponent, its_error)) = points.as_deref().and_then(power) {
            slope.insert(name.clone(), exponent);
            error.extend(its_error.map(|error| (name.clone(), error)));
        }
    }
    Some(SweepSlope { against, keys, rows: line.len(), slope, error, doubtful })
}

/// Every measure of the rows, with those that say most about their problems first.
pub fn measures(rows: &[SweepRow]) -> Vec<String> {
    let traced = rows.iter().filter_map(|row| Some(row.config.problem.look.trace?.measure));
    let chief: Vec<_> = ["l1"].into_iter().chain(traced).chain(["densityError", "e0", "e1"]).collect();
    let mut names: Vec<_> = rows.iter().flat_map(|row| row.mean.keys()).collect();
    names.sort_by_cached_key(|&name| (chief.iter().position(|one| one == name).unwrap_or(usize::MAX), name));
    names.dedup();
    names.into_iter().cloned().collect()
}
