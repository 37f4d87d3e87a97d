//! How long cells take, and how to share them out. Work is counted in updates of one particle, with GDSPH at 64 neighbours.

use super::cell::{Cell, Task};
use crate::engine::config::{Config, Viscosity};
use crate::engine::glass::Start;
use crate::engine::hydro::{Method, Scheme};

/// What a glass usually takes, in iterations, times the cost of one against a time step.
const GLASS_STEPS: f64 = 300.0;
/// The same for a glass that only starts a flow, which is relaxed with momentum.
const STARTING_GLASS_STEPS: f64 = 150.0;
/// About the size of the block that a tiled start relaxes, in a slab.
const TILE_PARTICLES: f64 = 2000.0;

impl Cell {
    /// The work of the glass, and of the run.
    pub(crate) fn work_parts(&self) -> [f64; 2] {
        let Config { problem, dimensions, nx, method, neighbours, start, viscosity, alpha, courant, .. } = self.config;
        let particles = self.config.built().recipe().count as f64;
        let cost = (0.25 + 0.75 * f64::from(neighbours) / 64.0) * if method == Method::Isph { 1.3 } else { 1.0 };
        let speed = match problem.name {
            "gresho" => 3.4,
            "sod" => 1.5,
            _ => 2.4,
        };
        let signal_speed = speed * (1.0 + 0.6 * alpha);
        let extra = match viscosity {
            Viscosity::Fixed => 1.0,
            Viscosity::Switch => 1.2,
            Viscosity::Reconstructed => 1.4,
        };
        let smoothing = Scheme::typical_smoothing(dimensions, neighbours, 1.0);
        let steps = self.until * signal_speed * f64::from(nx) / (courant * smoothing);
        let glass_steps = if problem.look.relaxes { GLASS_STEPS } else { STARTING_GLASS_STEPS };
        let relaxed = if start == Start::Tiled { particles.min(TILE_PARTICLES) } else { particles };
        [cost * relaxed * glass_steps, cost * extra * particles * steps]
    }

    /// Divide by [`measure_speed`](crate::engine::study::measure_speed) for seconds.
    pub fn work(&self) -> f64 {
        self.work_parts().iter().sum()
    }

    /// Whether the two start from one glass, which a batch then relaxes only once.
    fn shares_glass(&self, other: &Self) -> bool {
        let recipe = |cell: &Self| {
            let Config { problem, nx, method, neighbours, start, seed, dimensions, .. } = cell.config;
            let shape = ["contrast", "depth", "exponent"].map(|key| cell.config.own.get::<f64>(key));
            (cell.task == Task::Calibrate, problem, dimensions, nx, method, neighbours, start, seed, shape)
        };
        recipe(self) == recipe(other) && self.config.kernel == other.config.kernel
    }
}

/// Deals `cells` into at most `most` shares of about equal work, none empty, each in the order given.
/// Cells that share a glass stay together.
pub fn deal(cells: &[Cell], most: usize) -> Vec<Vec<Cell>> {
    let mut groups: Vec<(f64, Vec<usize>)> = Vec::new();
    for (place, cell) in cells.iter().enumerate() {
        let [glass, run] = cell.work_parts();
        match groups.iter_mut().find(|group| cells[group.1[0]].shares_glass(cell)) {
            Some((work, places)) => {
                *work += run;
                places.push(place);
            }
            None => groups.push((glass + run, vec![place])),
        }
    }
    groups.sort_by(|one, other| other.0.total_cmp(&one.0));
    let mut shares = vec![(0.0_f64, Vec::new()); most.min(groups.len())];
    for (work, places) in groups {
        if let Some(lightest) = shares.iter_mut().min_by(|one, other| one.0.total_cmp(&other.0)) {
            lightest.0 += work;
            lightest.1.extend(places);
        }
    }
    let in_order = |(_, mut places): (f64, Vec<usize>)| {
        places.sort_unstable();
        places.into_iter().map(|place| cells[place].clone()).collect()
    };
    shares.into_iter().map(in_order).collect()
}

/// Share `index` of those that [`deal`] makes, which is empty if it makes too few.
pub fn share(cells: &[Cell], index: usize, most: usize) -> Vec<Cell> {
    deal(cells, most).into_iter().nth(index).unwrap_or_default()
}
