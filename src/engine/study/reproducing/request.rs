//! A user's options, checked: which cells, and under which viscosity.

use serde_json::Value;

use super::selection::Selection;
use crate::engine::config::{Config, Viscosity};
use crate::engine::error::{Error, Result, quoted, suggest};
use crate::engine::kernel::Dimensions;
use crate::engine::study::definition::cell::{Cell, Size, study_of};
use crate::engine::study::definition::cost::share;
use crate::engine::study::definition::json::{named, shown, whole};
use crate::engine::study::definition::pattern::matches;
use crate::engine::study::definition::plan::Conditions;
use crate::engine::study::running::results::Results;
use crate::engine::study::studies::{Study, every_study};

const KEYS: [&str; 6] = ["studies", "size", "all", "seed", "viscosity", "dimensions"];

/// A [`Selection`] to run under any viscosity. Under any but the paper's it gets no verdicts.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Request {
    pub selection: Selection,
    pub viscosity: Viscosity,
}

impl Request {
    /// Reads `{ studies, size, all, seed, viscosity }`. The size, seed and viscosity default to those of `earlier`.
    pub fn from_json(json: &Value, earlier: Option<&Results>) -> Result<Self> {
        let usual = Conditions { size: Size::Paper, seed: 1, viscosity: Viscosity::Fixed };
        let Conditions { size, seed, mut viscosity } = earlier.map_or(usual, Results::conditions);
        let mut selection = Selection { patterns: vec![], size, all: false, seed };
        for (key, value) in json.as_object().into_iter().flatten().filter(|(_, value)| !value.is_null()) {
            let refusal = |allowed| Error::bad_value(key, format!("{} is not allowed. Give {allowed}.", shown(value)));
            let texts = || value.as_array()?.iter().map(|text| text.as_str().map(String::from)).collect();
            match key.as_str() {
                "studies" => selection.patterns = Option::ok_or_else(texts(), || refusal("a list of names"))?,
                "size" => selection.size = named(value, &Size::NAMES).ok_or_else(|| refusal("quick or paper"))?,
                "all" => selection.all = value.as_bool().ok_or_else(|| refusal("true or false"))?,
                "seed" => selection.seed = whole(value).ok_or_else(|| refusal("a whole number from 0"))?,
                "viscosity" => viscosity = as_a_run(key, value)?.viscosity,
                "dimensions" if as_a_run(key, value)?.dimensions == Dimensions::Three => {}
                "dimensions" => {
                    return Err(refusal(
                        "3 or leave it out: the studies are 3D, as the paper is, but for \"plane\", which sets its own",
                    ));
                }
                _ => {
                    let help = suggest(key, &KEYS);
                    return Err(Error::config(format!("Unknown option {}. {help}.", quoted(key))));
                }
            }
        }
        for pattern in &selection.patterns {
            let name = study_of(pattern);
            if !every_study().any(|study| matches(name, study.name)) {
                let names: Vec<_> = every_study().map(|study| study.name).collect();
                return Err(Error::config(format!("{} is not a study. {}.", quoted(name), suggest(name, &names))));
            }
        }
        Ok(Self { selection, viscosity })
    }

    /// The studies that it touches. With none named, those are the paper's that the viscosity can change.
    pub fn studies(&self) -> impl Iterator<Item = &'static Study> {
        every_study().filter(|study| self.selection.touches(study, self.viscosity))
    }

    /// The chosen cells, cheapest first, so that a run that is cut short has as many as it could.
    pub fn cells(&self) -> Result<Vec<Cell>> {
        self.selection.cells_under(self.viscosity)
    }

    /// The cells of job `index` (from 0) of `jobs`. Each cell goes to one job, and the jobs take about equally long.
    pub fn share(&self, index: usize, jobs: usize) -> Result<Vec<Cell>> {
        Ok(share(&self.cells()?, index, jobs))
    }

    /// Results to add `cells` to: `earlier`, if it is of the same size, seed and viscosity, and can take those it lacks.
    pub fn results_for(&self, cells: &[Cell], earlier: Option<Results>) -> Result<Results> {
        let results = earlier.unwrap_or_else(|| Results::under(self.conditions()));
        results.check_conditions(self.conditions())?;
        results.lacking(cells.into())?;
        Ok(results)
    }

    /// The studies to show: those that it touches and, if it names none, any other that `results` has cells of.
    pub fn studies_with(&self, results: &Results) -> Vec<&'static Study> {
        let has_cells = |study: &Study| results.cells.iter().any(|outcome| study.owns(&outcome.id));
        let is_held = |study: &Study| self.selection.patterns.is_empty() && has_cells(study);
        every_study().filter(|study| is_held(study) || self.studies().any(|named| named.name == study.name)).collect()
    }

    fn conditions(&self) -> Conditions {
        Conditions { size: self.selection.size, seed: self.selection.seed, viscosity: self.viscosity }
    }
}

/// A key that a run has too is judged as a run's.
fn as_a_run(key: &str, value: &Value) -> Result<Config> {
    Config::from_json(&serde_json::json!({ key: value }))
}
