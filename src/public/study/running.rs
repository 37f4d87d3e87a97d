//! Running cells.

use super::results::{Cell, Outcome, Results};
use crate::engine::study::{self as engine, BatchProgress, Glimpse};
use crate::public::error::{Error, Result, outward};
use crate::public::glass::GlassCache;

/// Runs cells one after another, a small piece at a time, so that a program can show progress, save and stop.
pub struct Batch {
    /// The earlier results and every cell finished since.
    pub results: Results,
    inner: engine::Batch,
    next: Option<Cell>,
    /// Why a cell that it was given cannot run.
    refusal: Option<Error>,
}

impl Batch {
    /// Will run those of `cells` that `results` lacks.
    pub fn new(cells: Vec<Cell>, results: Results, glasses: &GlassCache) -> Self {
        let lacking = outward(results.engine().lacking(cells.iter().map(Cell::engine).collect()));
        let refusal = cells.iter().find_map(|cell| cell.config.engine().err()).or(lacking.clone().err());
        // Cells that are refused stay to be run, so that the first step gives the cause.
        let lacking = lacking.unwrap_or_else(|_| cells.iter().map(Cell::engine).collect());
        Self { refusal, ..Self::of(engine::Batch::new(lacking, glasses), results) }
    }

    /// Will run the cells of `original` again, or those that `patterns` pick, trusting no glass made before.
    pub fn again(original: &Results, patterns: &[String]) -> Result<Self> {
        let original = original.engine();
        let inner = engine::Batch::new(outward(original.to_run_again(patterns))?, &GlassCache::default());
        Ok(Self::of(inner, Results::of(original.emptied())))
    }

    fn of(inner: engine::Batch, results: Results) -> Self {
        let next = inner.about_to_start().cloned().map(Cell::of);
        Self { results, inner, next, refusal: None }
    }

    /// How many engines, up to `most`, could each be given a [share](Self::share) with something in it.
    pub fn shares(&self, most: usize) -> usize {
        self.inner.shares(most)
    }

    /// Keeps share `index` (from 0) of `count` of the cells still to run. Cells that share a glass stay together.
    pub fn share(self, index: usize, count: usize) -> Self {
        Self { refusal: self.refusal, ..Self::of(self.inner.share(index, count), self.results) }
    }

    /// Whether every cell is finished.
    pub fn is_done(&self) -> bool {
        self.inner.is_done()
    }

    /// The cell that the next step will set up, if it will.
    pub fn about_to_start(&self) -> Option<&Cell> {
        self.next.as_ref()
    }

    /// The work of all its cells: see [`Cell::work`].
    pub fn work(&self) -> f64 {
        self.inner.work()
    }

    /// One glass iteration or time step. Gives the cell that it finished, if it did.
    pub fn step(&mut self) -> Result<Option<&Outcome>> {
        self.refusal.clone().map_or(Ok(()), Err)?;
        let finished = outward(self.inner.step())?;
        self.next = self.inner.about_to_start().cloned().map(Cell::of);
        let Some(outcome) = finished else { return Ok(None) };
        let id = outcome.id.clone();
        outward(self.results.lend(|results| results.insert(outcome)))?;
        Ok(self.results.get(&id))
    }

    /// A picture of the cell in hand, unless there is none or it is a calibration. Looking changes no bit.
    pub fn glimpse(&self) -> Result<Option<Glimpse>> {
        outward(self.inner.glimpse())
    }

    /// How far it has come.
    pub fn progress(&self) -> BatchProgress {
        self.inner.progress()
    }
}

/// This machine's speed, in the units of [`Cell::work`] each second.
pub fn measure_speed() -> Result<f64> {
    outward(engine::measure_speed())
}
