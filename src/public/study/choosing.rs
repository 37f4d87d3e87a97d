//! Which cells to run.

use serde_json::Value;

use super::results::{Cell, Results};
use crate::engine::study::{self as engine, Size, Study};
use crate::public::config::Viscosity;
use crate::public::error::{Error, Result, outward};

/// Cells under the paper's viscosity.
#[derive(Clone, Debug)]
pub struct Selection {
    /// Names of studies, or patterns of cells such as `gresho/*/C2,C4/64`. None means the paper's studies.
    pub patterns: Vec<String>,
    /// The size of every cell.
    pub size: Size,
    /// Whether a study's name stands for all its cells, and not only its key ones.
    pub all: bool,
    /// The seed of every glass.
    pub seed: u32,
}

impl Selection {
    /// Reads `{ studies, size, all, seed }`. The size and seed default to those of `earlier`.
    pub fn from_json(json: &Value, earlier: Option<&Results>) -> Result<Self> {
        match Request::from_json(json, earlier)? {
            Request { selection, viscosity: Viscosity::Fixed } => Ok(selection),
            _ => Err(Error::Config("viscosity: a Selection has the paper's. Read a Request for another.".into())),
        }
    }

    /// The studies that it touches.
    pub fn studies(&self) -> impl Iterator<Item = &'static Study> {
        self.request().studies().collect::<Vec<_>>().into_iter()
    }

    /// The chosen cells, cheapest first, so that a run that is cut short has as many as it could.
    pub fn cells(&self) -> Result<Vec<Cell>> {
        self.request().cells()
    }

    /// The cells of job `index` (from 0) of `jobs`. Each cell goes to one job, and the jobs take about equally long.
    pub fn share(&self, index: usize, jobs: usize) -> Result<Vec<Cell>> {
        self.request().share(index, jobs)
    }

    /// Results to add its cells to: `earlier`, if they were run under the same conditions.
    pub fn results(&self, earlier: Option<Results>) -> Result<Results> {
        self.request().results(earlier)
    }

    fn request(&self) -> Request {
        Request { selection: self.clone(), viscosity: Viscosity::Fixed }
    }
}

/// A [`Selection`] to run under any viscosity.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Request {
    /// The cells.
    pub selection: Selection,
    /// Under any but the paper's, they get no verdicts.
    pub viscosity: Viscosity,
}

impl Request {
    /// Reads `{ studies, size, all, seed, viscosity }`. The size, seed and viscosity default to those of `earlier`.
    pub fn from_json(json: &Value, earlier: Option<&Results>) -> Result<Self> {
        let request = outward(engine::Request::from_json(json, earlier.map(Results::engine).as_ref()))?;
        let engine::Selection { patterns, size, all, seed } = request.selection;
        Ok(Self { selection: Selection { patterns, size, all, seed }, viscosity: request.viscosity })
    }

    /// The studies that it touches. With none named, those are the paper's that the viscosity can change.
    pub fn studies(&self) -> impl Iterator<Item = &'static Study> {
        self.engine().studies().collect::<Vec<_>>().into_iter()
    }

    /// The studies to show: those that it touches and, if it names none, any other that `results` has cells of.
    pub fn studies_with(&self, results: &Results) -> Vec<&'static Study> {
        self.engine().studies_with(&results.engine())
    }

    /// As [`Selection::cells`].
    pub fn cells(&self) -> Result<Vec<Cell>> {
        Ok(outward(self.engine().cells())?.into_iter().map(Cell::of).collect())
    }

    /// As [`Selection::share`].
    pub fn share(&self, index: usize, jobs: usize) -> Result<Vec<Cell>> {
        Ok(outward(self.engine().share(index, jobs))?.into_iter().map(Cell::of).collect())
    }

    /// As [`Selection::results`].
    pub fn results(&self, earlier: Option<Results>) -> Result<Results> {
        let cells = if earlier.is_some() { self.cells()? } else { vec![] };
        self.results_for(&cells, earlier)
    }

    /// The same, for `cells` in place of the chosen ones.
    pub fn results_for(&self, cells: &[Cell], earlier: Option<Results>) -> Result<Results> {
        let cells: Vec<_> = cells.iter().map(Cell::engine).collect();
        outward(self.engine().results_for(&cells, earlier.as_ref().map(Results::engine))).map(Results::of)
    }

    fn engine(&self) -> engine::Request {
        let Selection { patterns, size, all, seed } = self.selection.clone();
        engine::Request { selection: engine::Selection { patterns, size, all, seed }, viscosity: self.viscosity }
    }
}
