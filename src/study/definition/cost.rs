//! How long cells take. Work is counted in updates of one particle, with GDSPH at 64 neighbours.

use super::cell::Cell;
use crate::config::{Config, ProblemName, Start};
use crate::hydro::Scheme;
use crate::kernel::Method;

/// What a glass usually takes, in iterations, times the cost of one against a time step.
const GLASS_STEPS: f64 = 300.0;
/// About the size of the block that a tiled start relaxes, in a slab.
const TILE_PARTICLES: f64 = 2000.0;

impl Cell {
    /// The work of the glass, and of the run.
    pub(crate) fn work_parts(&self) -> [f64; 2] {
        let Config { problem, nx, method, neighbours, start, courant, .. } = self.config;
        let particles = self.config.problem().recipe().count as f64;
        let cost = (0.25 + 0.75 * f64::from(neighbours) / 64.0) * if method == Method::Isph { 1.3 } else { 1.0 };
        let signal_speed = if problem == ProblemName::Gresho { 3.4 } else { 2.4 };
        let steps = self.until * signal_speed * f64::from(nx) / (courant * Scheme::typical_smoothing(neighbours, 1.0));
        let relaxed = if start == Start::Tiled { particles.min(TILE_PARTICLES) } else { particles };
        [cost * relaxed * GLASS_STEPS, cost * particles * steps]
    }

    /// Divide by [`measure_speed`](crate::study::measure_speed) for seconds.
    pub fn work(&self) -> f64 {
        self.work_parts().iter().sum()
    }
}
