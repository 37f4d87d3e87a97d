//! A sweep and its finished runs, as they are stored, resumed and merged.

use std::collections::{HashMap, HashSet};

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::advice::Advice;
use super::grid::{self, Point, identity};
use super::options::SweepOptions;
use super::rows::{SweepRow, SweepSlope, measures, slopes};
use super::{csv, switching};
use crate::engine::config::Config;
use crate::engine::error::{Error, Result};
use crate::engine::study::definition::arithmetic::VERSION;
use crate::engine::study::definition::cell::{Cell, Task};
use crate::engine::study::running::outcome::{Outcome, versions_of};
use crate::engine::study::running::stored;

const FORMAT: &str = "glassbox-sweep-results";
const FORMAT_VERSION: u32 = 1;
/// A sweep that would keep one machine longer than this is refused, as it is probably a typing error.
const MOST_HOURS: f64 = 48.0;
/// Runs go side by side only while they have no more particles than this between them.
const MOST_PARTICLES_AT_ONCE: usize = 400_000;

pub struct Sweep {
    options: SweepOptions,
    points: Vec<Point>,
    /// The seeds of each point in turn. An id is the row's place, from 1, and the seed, as in "2/1".
    cells: Vec<Cell>,
    /// The identity of each cell.
    wanted: Vec<String>,
    /// The finished runs. They may include runs of an earlier sweep, so that changing a sweep loses none.
    runs: Vec<Outcome>,
    /// The place in `runs` of each identity.
    places: HashMap<String, usize>,
}

/// A sweep as it stands. Stored, it can be resumed or merged: only `options` and `finished` are read back.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct SweepResults {
    pub format: &'static str,
    pub format_version: u32,
    /// The version of Glassbox that wrote it. Each run names its own.
    pub version: &'static str,
    pub options: SweepOptions,
    /// The names of the rows' keys, in order.
    pub varied: Vec<String>,
    /// The names of the rows' measures, the most telling first.
    pub measures: Vec<String>,
    pub rows: Vec<SweepRow>,
    pub slopes: Vec<SweepSlope>,
    /// The answer to "Should I switch?", if that was asked.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub advice: Option<Advice>,
    /// How many runs are still to be made.
    pub runs_left: usize,
    /// Says which runs went unstable, carry a warning or come from another arithmetic, if any do.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub warning: Option<String>,
    /// Every finished run. One that the options no longer ask for has the id "spare".
    pub finished: Vec<Outcome>,
}

#[derive(Deserialize)]
struct File {
    #[serde(deserialize_with = "stored::version")]
    version: String,
    options: Value,
    finished: Vec<Outcome>,
}

impl Sweep {
    pub fn new(options: &Value) -> Result<Self> {
        let options = SweepOptions::from_json(options)?;
        let points = match options.switch_from {
            Some(from) => switching::points(from, &options)?,
            None => grid::points(&options)?,
        };
        let mut cells = Vec::new();
        for (row, point) in (1..).zip(&points) {
            let mut given = point.config.to_json();
            for seed in (0..options.seeds).map(|later| u64::from(point.config.seed) + u64::from(later)) {
                given["seed"] = json!(seed);
                let config = Config::from_json(&given)?;
                cells.push(Cell { id: format!("{row}/{seed}"), task: Task::Report, config, until: point.until });
            }
        }
        let wanted = cells.iter().map(|cell| identity(&cell.config, cell.until)).collect();
        Ok(Self { options, points, cells, wanted, runs: vec![], places: HashMap::new() })
    }

    /// Reads what [`results`](Self::results) wrote.
    pub fn from_json(json: &Value) -> Result<Self> {
        stored::check_format(json, FORMAT, FORMAT_VERSION)?;
        let File { version, options, finished } = stored::read(json)?;
        let mut sweep = Self::new(&options).map_err(|error| stored::damaged(&format!("in its options, {error}")))?;
        finished.into_iter().try_for_each(|run| sweep.add(run.read_from(&version)?))?;
        Ok(sweep)
    }

    /// Takes in a finished run. One that is here already must have given the same bits.
    pub fn add(&mut self, run: Outcome) -> Result<()> {
        if run.task != Task::Report {
            return Err(stored::damaged(&format!("run {} is not a sweep's", run.id)));
        }
        let place = *self.places.entry(identity(&run.config, run.until)).or_insert(self.runs.len());
        match self.runs.get(place) {
            None => self.runs.push(run),
            // A later version may measure more, so only the particles are compared.
            Some(held) if held.fingerprint != run.fingerprint => {
                let versions = versions_of([held, &run]).unwrap_or_default();
                return Err(Error::input(format!("Two results for run {}, by Glassbox {versions}, differ.", run.id)));
            }
            Some(_) => {}
        }
        Ok(())
    }

    pub fn merge(&mut self, other: Self) -> Result<()> {
        other.runs.into_iter().try_for_each(|run| self.add(run))
    }

    /// Every cell, whether it has been run or not.
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// Those of `cells` that have not been run. It is an error if today's runs could not stand beside the finished ones.
    pub fn lacking(&self, cells: &[Cell]) -> Result<Vec<Cell>> {
        let mut seen = HashSet::new();
        let is_new = |cell: &&Cell| {
            let identity = identity(&cell.config, cell.until);
            !self.places.contains_key(&identity) && seen.insert(identity)
        };
        let lacking: Vec<_> = cells.iter().filter(is_new).cloned().collect();
        match self.outdated_versions().filter(|_| !lacking.is_empty()) {
            Some(versions) => Err(Error::input(format!(
                "Runs of Glassbox {VERSION} cannot join those of Glassbox {versions}, which computed them in another way."
            ))),
            None => Ok(lacking),
        }
    }

    /// The seconds that `cells` would take at this `speed`. It is an error if they are absurdly many.
    pub fn seconds_for(cells: &[Cell], speed: f64) -> Result<f64> {
        let seconds = cells.iter().map(Cell::work).sum::<f64>() / speed;
        if seconds > 3600.0 * MOST_HOURS {
            let days = seconds / 86_400.0;
            let time = if days > 1e4 { "decades or more".into() } else { format!("about {days:.0} days") };
            return Err(Error::config(format!(
                "This sweep would take {time} here, and the limit is {MOST_HOURS} hours. Lower nx, until or the seeds, \
                 or split it over a cluster with the command's --job."
            )));
        }
        Ok(seconds.abs())
    }

    /// How many of `cells` are worth running side by side. A small run cannot keep many threads busy, but a thread that
    /// is left alone with the longest run keeps the others waiting.
    pub fn at_once(cells: &[Cell]) -> usize {
        let largest = cells.iter().map(|cell| cell.config.built().recipe().count).max().unwrap_or(1);
        let (total, longest) =
            cells.iter().map(Cell::work).fold((0.0, 0.0), |(sum, most), work| (sum + work, work.max(most)));
        ((total / longest).round() as usize).min(MOST_PARTICLES_AT_ONCE / largest.max(1)).max(1)
    }

    fn finished(&self, wanted: &[String]) -> Vec<&Outcome> {
        wanted.iter().filter_map(|identity| Some(&self.runs[*self.places.get(identity)?])).collect()
    }

    fn outdated_versions(&self) -> Option<String> {
        versions_of(self.finished(&self.wanted).into_iter().filter(|run| !run.is_current()))
    }

    /// Each row's name, as "nx 16, kernel C2".
    #[cfg(not(target_arch = "wasm32"))]
    pub fn labels(&self) -> Vec<String> {
        self.points.iter().map(Point::label).collect()
    }

    pub fn results(&self) -> SweepResults {
        let seeds = self.options.seeds as usize;
        let by_point: Vec<_> = self.wanted.chunks(seeds).map(|wanted| self.finished(wanted)).collect();
        let rows: Vec<_> =
            self.points.iter().zip(&by_point).map(|(point, runs)| SweepRow::of(point, runs, seeds)).collect();
        let mut finished: Vec<_> = self.runs.iter().map(|run| Outcome { id: "spare".into(), ..run.clone() }).collect();
        for (cell, identity) in self.cells.iter().zip(&self.wanted) {
            if let Some(&place) = self.places.get(identity) {
                finished[place].id.clone_from(&cell.id);
            }
        }
        SweepResults {
            format: FORMAT,
            format_version: FORMAT_VERSION,
            version: VERSION,
            options: self.options.clone(),
            varied: self.points[0].keys.iter().map(|key| key.0.clone()).collect(),
            measures: measures(&rows),
            slopes: slopes(&rows),
            advice: self.options.switch_from.map(|from| Advice::of(from, &self.points, &by_point, seeds)),
            runs_left: rows.iter().map(|row| row.runs_left).sum(),
            warning: self.warning(&rows),
            rows,
            finished,
        }
    }

    fn warning(&self, rows: &[SweepRow]) -> Option<String> {
        let sentence = |count: fn(&SweepRow) -> usize, [one, many]: [&str; 2]| match rows.iter().map(count).sum() {
            0_usize => None,
            1 => Some(format!("1 run {one}.")),
            runs => Some(format!("{runs} runs {many}.")),
        };
        let sentences = [
            sentence(
                |row| row.unstable,
                ["went unstable, and is left out of the means", "went unstable, and are left out of the means"],
            ),
            sentence(|row| row.warned, ["in the means carries a warning", "in the means carry a warning"]),
            self.outdated_versions()
                .map(|versions| format!("Some runs are by Glassbox {versions}, which computed them in another way.")),
        ];
        Some(sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")).filter(|words| !words.is_empty())
    }
}

impl SweepResults {
    pub fn to_csv(&self) -> String {
        csv::write(&self.varied, &self.measures, &self.rows)
    }
}
