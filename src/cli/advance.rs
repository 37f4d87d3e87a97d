//! Runs a simulation to a time, and describes its progress.

use crate::engine::error::Result;
use crate::engine::simulation::{History, Simulation, Stage};

/// A run on its way to `until`.
pub struct Advance {
    start: f64,
    until: f64,
    /// The time between the rows of the history, if one is kept.
    every: Option<f64>,
    pub history: History,
}

impl Advance {
    pub fn new(simulation: &Simulation, until: f64, every: Option<f64>) -> Self {
        Self { start: simulation.time(), until, every, history: History::default() }
    }

    /// One piece of work. True once there.
    pub fn step(&mut self, simulation: &mut Simulation) -> Result<bool> {
        simulation.piece(&mut |simulation| match self.every {
            Some(every) => self.history.step_towards(simulation, self.until, every),
            None => simulation.step_towards(self.until),
        })
    }

    /// What the simulation is doing, and how much of that is done, from 0 to 1.
    pub fn progress(&self, simulation: &Simulation) -> (String, f64) {
        if simulation.is_ready() {
            let (time, duration) = (simulation.time(), self.until - self.start);
            return (format!("t = {time:.4}"), if duration > 0.0 { (time - self.start) / duration } else { 1.0 });
        }
        let status = simulation.status();
        match status.stage {
            Stage::Calibrating => ("calibrating the kernel".into(), 0.0),
            _ => (format!("glass, iteration {}", status.iteration), status.progress),
        }
    }
}
