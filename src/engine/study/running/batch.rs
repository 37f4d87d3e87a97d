//! Runs cells one after another, a small piece at a time, so that a shell can show progress, save and stop.

use serde::Serialize;
use web_time::Instant;

use super::cell_run::CellRun;
use super::glimpse::Glimpse;
use super::outcome::Outcome;
use crate::engine::error::Result;
use crate::engine::simulation::GlassCache;
use crate::engine::study::definition::cell::Cell;
use crate::engine::study::definition::cost::{deal, share};

/// The time left is estimated from the actual pace only after this many seconds.
const SETTLING_SECONDS: f64 = 3.0;

/// How far a batch has come.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct BatchProgress {
    /// The cell in hand, or "" when all are done.
    pub cell: String,
    /// How far it has come, from 0 to 1.
    pub cell_fraction: f64,
    /// How many cells it has finished.
    pub done: usize,
    /// How many it had to run.
    pub total: usize,
    /// The share of the work that is done, from 0 to 1.
    pub fraction: f64,
    /// The time that the rest will take, at the pace so far.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seconds_left: Option<f64>,
}

pub struct Batch {
    cells: Vec<Cell>,
    /// The work of each cell's glass, and of its run.
    work: Vec<[f64; 2]>,
    done: usize,
    current: Option<CellRun>,
    glasses: GlassCache,
    total_work: f64,
    work_done: f64,
    seconds: f64,
}

impl Batch {
    pub fn new(cells: Vec<Cell>, glasses: &GlassCache) -> Self {
        let work: Vec<_> = cells.iter().map(Cell::work_parts).collect();
        let (total_work, glasses) = (work.as_flattened().iter().sum(), glasses.clone());
        Self { cells, work, done: 0, current: None, glasses, total_work, work_done: 0.0, seconds: 0.0 }
    }

    /// How many engines, up to `most`, could each be given a [share](Self::share) with something in it.
    pub fn shares(&self, most: usize) -> usize {
        deal(&self.cells[self.done..], most).len()
    }

    /// Keeps share `index` (from 0) of `count` of the cells still to run. Cells that share a glass stay together.
    pub fn share(self, index: usize, count: usize) -> Self {
        Self::new(share(&self.cells[self.done..], index, count), &self.glasses)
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
    pub fn step(&mut self) -> Result<Option<Outcome>> {
        let Some(cell) = self.cells.get(self.done) else { return Ok(None) };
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
        self.work_done += self.work[self.done].iter().sum::<f64>();
        self.done += 1;
        Ok(Some(run.outcome))
    }

    /// A picture of the cell in hand, unless it only calibrates or settles a glass. Looking changes none of its bits.
    pub fn glimpse(&self) -> Result<Option<Glimpse>> {
        self.current.as_ref().and_then(|run| Some(Glimpse::of(&run.outcome.id, run.simulation()?))).transpose()
    }

    pub fn progress(&self) -> BatchProgress {
        let cell = self.cells.get(self.done);
        let [glass_work, run_work] = self.work.get(self.done).copied().unwrap_or([1.0; 2]);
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
