//! Runs cells one after another, a small piece at a time, so that a shell can show progress, save and stop.

use serde::Serialize;
use web_time::Instant;

use super::cell_run::CellRun;
use super::glimpse::Glimpse;
use super::results::{Outcome, Results};
use crate::engine::error::{Error, Result};
use crate::engine::simulation::GlassCache;
use crate::engine::study::definition::cell::Cell;
use crate::engine::study::definition::cost::{deal, share};
use crate::engine::study::definition::selection::covers;

/// The pace is trusted once it has been watched for this many seconds.
const SETTLING_SECONDS: f64 = 3.0;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct BatchProgress {
    /// The cell in hand, or "" when all are done.
    pub cell: String,
    /// How far it has come, from 0 to 1.
    pub cell_fraction: f64,
    pub done: usize,
    pub total: usize,
    /// The share of the work that is done, from 0 to 1.
    pub fraction: f64,
    /// At the pace so far.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seconds_left: Option<f64>,
}

pub struct Batch {
    /// The earlier results and every cell finished since.
    pub results: Results,
    cells: Vec<Cell>,
    done: usize,
    current: Option<CellRun>,
    glasses: GlassCache,
    total_work: f64,
    work_done: f64,
    seconds: f64,
}

impl Batch {
    /// Will run those of `cells` that `results` lacks.
    pub fn new(mut cells: Vec<Cell>, results: Results, glasses: &GlassCache) -> Self {
        cells.retain(|cell| results.get(&cell.id).is_none());
        let (total_work, glasses) = (cells.iter().map(Cell::work).sum(), glasses.clone());
        Self { results, cells, done: 0, current: None, glasses, total_work, work_done: 0.0, seconds: 0.0 }
    }

    /// Will run the cells of `original` again, or those that `patterns` pick, trusting no glass made before.
    pub fn again(original: &Results, patterns: &[String]) -> Result<Self> {
        let picked = |outcome: &&Outcome| patterns.is_empty() || patterns.iter().any(|text| covers(text, &outcome.id));
        let cells: Vec<_> = original.cells.iter().filter(picked).map(Outcome::cell).collect();
        if cells.is_empty() {
            let which = if patterns.is_empty() { "" } else { " of that name" };
            return Err(Error::input(format!("The results hold no cell{which}, so there is nothing to run again.")));
        }
        Ok(Self::new(cells, Results::under(original.conditions()), &GlassCache::default()))
    }

    /// How many engines, up to `most`, could each be given a [share](Self::share) with something in it.
    pub fn shares(&self, most: usize) -> usize {
        deal(&self.cells[self.done..], most).len()
    }

    /// Keeps share `index` (from 0) of `count` of the cells still to run. Cells that share a glass stay together.
    pub fn share(self, index: usize, count: usize) -> Self {
        Self::new(share(&self.cells[self.done..], index, count), self.results, &self.glasses)
    }

    pub fn is_done(&self) -> bool {
        self.done == self.cells.len()
    }

    /// The cell that the next step will set up, if it will.
    pub fn about_to_start(&self) -> Option<&Cell> {
        self.cells.get(self.done).filter(|_| self.current.is_none())
    }

    /// The work of all its cells: see [`Cell::work`].
    pub fn work(&self) -> f64 {
        self.total_work
    }

    /// One glass iteration or time step. Gives the cell that it finished, if it did.
    pub fn step(&mut self) -> Result<Option<&Outcome>> {
        let Some(cell) = self.cells.get(self.done) else { return Ok(None) };
        if !self.results.is_current() {
            return Err(Error::input(format!("A new cell cannot join results of Glassbox {}.", self.results.version)));
        }
        let start = Instant::now();
        let mut run = match self.current.take() {
            Some(run) => run,
            None => CellRun::new(cell.clone(), &self.glasses)?,
        };
        let finished = run.step()?;
        let seconds = start.elapsed().as_secs_f64();
        self.seconds += seconds;
        run.outcome.seconds += seconds;
        if !finished {
            self.current = Some(run);
            return Ok(None);
        }
        run.outcome.seconds = (run.outcome.seconds * 1e3).round() / 1e3;
        self.results.insert(run.outcome)?;
        self.work_done += cell.work();
        self.done += 1;
        Ok(self.results.get(&cell.id))
    }

    /// A picture of the cell in hand, unless there is none or it is a calibration. Looking changes no bit.
    pub fn glimpse(&self) -> Result<Option<Glimpse>> {
        self.current.as_ref().and_then(|run| Some(Glimpse::of(&run.outcome.id, run.simulation()?))).transpose()
    }

    pub fn progress(&self) -> BatchProgress {
        let cell = self.cells.get(self.done);
        let [glass_work, run_work] = cell.map_or([1.0; 2], Cell::work_parts);
        let [glass, run] = self.current.as_ref().map_or([0.0; 2], CellRun::progress);
        let in_hand = glass * glass_work + run * run_work;
        let fraction = if self.is_done() { 1.0 } else { (self.work_done + in_hand) / self.total_work };
        BatchProgress {
            cell: cell.map_or(String::new(), |cell| cell.id.clone()),
            cell_fraction: in_hand / (glass_work + run_work),
            done: self.done,
            total: self.cells.len(),
            fraction,
            seconds_left: (self.seconds > SETTLING_SECONDS && fraction > 0.0)
                .then(|| self.seconds * (1.0 - fraction) / fraction),
        }
    }
}
