//! How a selection takes up earlier results.

use serde_json::Value;

use super::results::Results;
use crate::engine::config::Viscosity;
use crate::engine::error::Result;
use crate::engine::study::definition::cell::{Cell, Size};
use crate::engine::study::definition::plan::{Conditions, Study};
use crate::engine::study::definition::request::Request;
use crate::engine::study::definition::studies::every_study;

impl Request {
    /// Reads `{ studies, size, all, seed, viscosity }`. The size, seed and viscosity default to those of `earlier`.
    pub fn from_json(json: &Value, earlier: Option<&Results>) -> Result<Self> {
        let usual = Conditions { size: Size::Paper, seed: 1, viscosity: Viscosity::Fixed };
        Self::read(json, earlier.map_or(usual, Results::conditions))
    }

    /// Results to add the chosen cells to: `earlier`, if it is of the same version, size, seed and viscosity.
    pub fn results(&self, earlier: Option<Results>) -> Result<Results> {
        let mut results = Results::under(self.conditions());
        earlier.map_or(Ok(()), |earlier| results.merge(earlier))?;
        Ok(results)
    }

    /// The same, but another version's results will do if they lack none of `cells`, since nothing then joins them.
    pub fn results_for(&self, cells: &[Cell], earlier: Option<Results>) -> Result<Results> {
        let is_whole = |earlier: &Results| cells.iter().all(|cell| earlier.get(&cell.id).is_some());
        match earlier {
            Some(earlier) if earlier.conditions() == self.conditions() && is_whole(&earlier) => Ok(earlier),
            other => self.results(other),
        }
    }

    /// The studies to show: those that it touches and, if it names none, any other that `results` has cells of.
    pub fn studies_with(&self, results: &Results) -> Vec<&'static Study> {
        let is_held = |study: &Study| self.selection.patterns.is_empty() && results.has_cells_of(study);
        every_study().filter(|study| is_held(study) || self.studies().any(|named| named.name == study.name)).collect()
    }
}
