//! Cells, what came of them, and what that shows.

use std::collections::BTreeMap;

use serde::{Serialize, Serializer};
use serde_json::{Map, Value};

use crate::engine::study::{
    self as engine, Check, Comparison, Curve, Figure, Finding, Machine, Size, Study, StudyFile, Task,
};
use crate::public::config::{Config, Viscosity};
use crate::public::error::{Result, outward};

/// One run of a study, and what to measure in it.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Cell {
    /// study/method/kernel/neighbours, then a variant where the study has them.
    pub id: String,
    /// What it keeps of its run, besides the usual measures.
    pub task: Task,
    /// The run.
    pub config: Config,
    /// The time at which it ends.
    pub until: f64,
}

impl Cell {
    /// Its cost. Divide by [`measure_speed`](super::measure_speed) for seconds.
    pub fn work(&self) -> f64 {
        self.engine().work()
    }

    pub(super) fn of(cell: engine::Cell) -> Self {
        Self { id: cell.id, task: cell.task, config: Config::of(cell.config), until: cell.until }
    }

    pub(super) fn engine(&self) -> engine::Cell {
        engine::Cell { id: self.id.clone(), task: self.task, config: self.config.last_valid(), until: self.until }
    }
}

/// A finished cell. It holds all that is needed to run it again.
#[derive(Clone, Debug)]
pub struct Outcome {
    /// The cell's name.
    pub id: String,
    /// The cell's task.
    pub task: Task,
    /// The cell's run.
    pub config: Config,
    /// The time at which it ended.
    pub until: f64,
    /// The measures at the end, under the names that a report gives them.
    pub values: Map<String, Value>,
    /// A profile or a growth curve, if the task asks for one.
    pub curve: Curve,
    /// PNG files, in base 64.
    pub pictures: Vec<String>,
    /// A hash of the particles at the end.
    pub fingerprint: String,
    /// The wall-clock time that it took.
    pub seconds: f64,
    /// Why the run broke down. It then has no values.
    pub failure: Option<String>,
}

impl Outcome {
    /// The cell that it came from.
    pub fn cell(&self) -> Cell {
        Cell { id: self.id.clone(), task: self.task, config: self.config.clone(), until: self.until }
    }

    /// One of its measures.
    pub fn value(&self, name: &str) -> Option<f64> {
        self.values.get(name)?.as_f64()
    }

    fn of(outcome: engine::Outcome) -> Self {
        let engine::Outcome { id, task, config, until, values, curve, pictures, fingerprint, seconds, failure, .. } =
            outcome;
        Self { id, task, config: Config::of(config), until, values, curve, pictures, fingerprint, seconds, failure }
    }

    fn engine(&self, version: String) -> engine::Outcome {
        let Self { id, task, config, until, values, curve, pictures, fingerprint, seconds, failure } = self.clone();
        let config = config.last_valid();
        engine::Outcome {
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
            warning: None,
            version,
        }
    }
}

impl Serialize for Outcome {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        self.engine(String::new()).serialize(serializer)
    }
}

/// Finished cells, as they are stored, merged and compared.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Results {
    /// "glassbox-results".
    pub format: &'static str,
    /// The version of that format.
    pub format_version: u32,
    /// The latest version of Glassbox that ran any of the cells.
    pub version: String,
    /// The size of every cell.
    pub size: Size,
    /// The seed of every glass.
    pub seed: u32,
    /// The viscosity of every run. Under any but the paper's there are no checks.
    pub viscosity: Viscosity,
    /// For those who read the file. Glassbox always works them out afresh from the cells.
    pub checks: Vec<Check>,
    /// Where the cells were run, as far as that is known.
    pub machines: Vec<Machine>,
    /// In the order of their ids.
    pub cells: Vec<Outcome>,
    /// The version that ran each cell, by its id, where that is not `version`.
    earlier_versions: BTreeMap<String, String>,
}

impl Results {
    /// Results with no cells yet.
    pub fn new(size: Size, seed: u32) -> Self {
        Self::of(engine::Results::new(size, seed))
    }

    /// Reads a results file.
    pub fn from_json(json: &Value) -> Result<Self> {
        outward(engine::Results::from_json(json)).map(Self::of)
    }

    /// Whether this Glassbox would give every cell the same bits, and so can add to any of their studies.
    pub fn is_current(&self) -> bool {
        self.engine().is_current()
    }

    /// The cell of this name.
    pub fn get(&self, id: &str) -> Option<&Outcome> {
        self.cells.iter().find(|outcome| outcome.id == id)
    }

    /// Where a cell was run.
    pub fn machine_of(&self, id: &str) -> Option<&str> {
        Some(&self.machines.iter().find(|machine| machine.cells.iter().any(|cell| cell == id))?.name)
    }

    /// Notes where a cell was run, if it is here and has no machine yet.
    pub fn note_machine(&mut self, id: &str, name: &str) {
        self.lend(|results| results.note_machine(id, name));
    }

    /// Takes in one finished cell, as JSON.
    pub fn adopt(&mut self, outcome: &Value) -> Result<()> {
        outward(self.lend(|results| results.adopt(outcome)))
    }

    /// Takes in the cells of `other`, which must have been run under the same conditions.
    pub fn merge(&mut self, other: Self) -> Result<()> {
        outward(self.lend(|results| results.merge(other.engine())))
    }

    /// Compares each cell of `again` with the one here.
    pub fn compare(&self, again: &Self) -> Comparison {
        self.engine().compare(&again.engine())
    }

    /// Brings `checks` up to date.
    pub fn judge(&mut self) {
        self.lend(engine::Results::judge);
    }

    pub(super) fn of(results: engine::Results) -> Self {
        let engine::Results { format, format_version, version, size, seed, viscosity, checks, machines, cells } =
            results;
        let earlier = cells.iter().filter(|cell| cell.version != version);
        let earlier_versions = earlier.map(|cell| (cell.id.clone(), cell.version.clone())).collect();
        let cells = cells.into_iter().map(Outcome::of).collect();
        Self { format, format_version, version, size, seed, viscosity, checks, machines, cells, earlier_versions }
    }

    pub(super) fn engine(&self) -> engine::Results {
        let Self { format, format_version, version, size, seed, viscosity, checks, machines, cells, .. } = self.clone();
        let version_of = |cell: &Outcome| self.earlier_versions.get(&cell.id).unwrap_or(&version).clone();
        let cells = cells.iter().map(|cell| cell.engine(version_of(cell))).collect();
        engine::Results { format, format_version, version, size, seed, viscosity, checks, machines, cells }
    }

    pub(super) fn lend<T>(&mut self, change: impl FnOnce(&mut engine::Results) -> T) -> T {
        let mut results = self.engine();
        let outcome = change(&mut results);
        *self = Self::of(results);
        outcome
    }
}

impl Serialize for Results {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        self.engine().serialize(serializer)
    }
}

/// A study as it stands: its cells, verdicts and figures.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct StudyReview {
    /// The study's name.
    pub name: &'static str,
    /// Its title.
    pub title: &'static str,
    /// What the paper finds, and what is run to see.
    pub about: &'static str,
    /// Whether the study is Glassbox's own.
    pub ours: bool,
    /// The cells that are chosen or done.
    pub cells: Vec<Cell>,
    /// How many of them are still to run.
    pub cells_left: usize,
    /// What those will cost: see [`Cell::work`].
    pub work_left: f64,
    /// Each of our numbers beside the paper's, where the two can be compared.
    pub checks: Vec<Check>,
    /// Its tables and charts.
    pub figures: Vec<Figure>,
    /// The paper's claims, judged on every cell of the study.
    pub findings: Vec<Finding>,
}

/// Shows the study's cells that are in `results`, and leaves room for those of `chosen` that are not.
pub fn review(study: &Study, chosen: &[Cell], results: &Results) -> StudyReview {
    let chosen: Vec<_> = chosen.iter().map(Cell::engine).collect();
    let engine::StudyReview {
        name, title, about, ours, cells, cells_left, work_left, checks, figures, findings, ..
    } = engine::review(study, &chosen, &results.engine());
    let cells = cells.into_iter().map(Cell::of).collect();
    StudyReview { name, title, about, ours, cells, cells_left, work_left, checks, figures, findings }
}

/// The numbers as CSV, and the figures as SVG.
pub fn export(results: &Results) -> Vec<StudyFile> {
    engine::export(&results.engine())
}
