//! How long cells take, and how to share them out. Work is counted in updates of one particle, with GDSPH at 64 neighbours.

use std::collections::HashMap;

use super::cell::{Cell, Task};
use crate::engine::config::{Config, Viscosity};
use crate::engine::glass::{self, Recipe, Start};
use crate::engine::hydro::{Method, Scheme};

/// The usual cost of a glass, in time steps.
const GLASS_STEPS: f64 = 300.0;
/// The same for a glass that only starts a flow, which is relaxed with momentum.
const STARTING_GLASS_STEPS: f64 = 150.0;
/// The same for a glass that is relaxed until its errors stop changing.
const SETTLED_GLASS_STEPS: f64 = 700.0;
/// About the size of the block that a tiled start relaxes, in a slab.
const TILE_PARTICLES: f64 = 2000.0;
/// The number of points at which the sound speed is sampled.
const SOUNDINGS: usize = 16;

impl Cell {
    /// The work of the glass, and of the run.
    pub(crate) fn work_parts(&self) -> [f64; 2] {
        let Config { problem, dimensions, method, neighbours, start, viscosity, alpha, courant, .. } = self.config;
        let recipe = self.config.built().recipe();
        let particles = recipe.count as f64;
        let cost = (0.25 + 0.75 * f64::from(neighbours) / 64.0) * if method == Method::Isph { 1.3 } else { 1.0 };
        let signal_speed = self.sound_speed(&recipe) * (1.15 + 0.7 * alpha);
        let extra = match viscosity {
            Viscosity::Fixed => 1.0,
            Viscosity::Switch => 1.2,
            Viscosity::Reconstructed => 1.4,
        };
        let smoothing = Scheme::typical_smoothing(dimensions, neighbours, 1.0) * recipe.domain.spacing(recipe.count);
        let steps = self.until / self.config.built().units().time() * signal_speed / (courant * smoothing);
        let glass_steps = match self.task {
            Task::Settle => SETTLED_GLASS_STEPS,
            _ if problem.look.relaxes => GLASS_STEPS,
            _ => STARTING_GLASS_STEPS,
        };
        let relaxed = match start {
            Start::Glass => particles,
            Start::Tiled => particles.min(TILE_PARTICLES),
            // Nothing is relaxed, and the first look at the neighbours costs about a step.
            _ => particles / glass_steps,
        };
        [cost * relaxed * glass_steps, cost * extra * particles * steps]
    }

    /// The greatest speed of sound at the start, in the engine's units.
    fn sound_speed(&self, recipe: &Recipe) -> f64 {
        let problem = self.config.built();
        let equation = problem.equation(self.config.gamma as f32);
        if !equation.keeps_heat() {
            return equation.sound.into();
        }
        let at = |index| {
            let position = glass::probe(recipe.domain, index);
            (self.config.gamma * problem.initial(position, recipe.target.density(position)).1).sqrt()
        };
        let speed = (0..SOUNDINGS).map(at).filter(|speed| speed.is_finite()).fold(0.0, f64::max);
        // Cold gas is driven by something else, such as a blast, which takes about the whole run to cross the box.
        let crossing = problem.units().time() / problem.end_time();
        if speed < 0.1 * crossing && crossing.is_finite() { 0.7 * crossing } else { speed }
    }

    /// The cell's cost. Divide it by [`measure_speed`](crate::engine::study::measure_speed) to get seconds.
    pub fn work(&self) -> f64 {
        self.work_parts().iter().sum()
    }

    /// A key that is equal for cells that start from the same glass, which a batch then relaxes only once.
    fn glass_key(&self) -> String {
        let Config { method, ref kernel, neighbours, smoothing, selfweight, start, seed, .. } = self.config;
        let recipe = self.config.built().recipe();
        format!(
            "{:?}",
            (self.task == Task::Calibrate, recipe, method, kernel, neighbours, smoothing, selfweight, start, seed)
        )
    }
}

/// Deals `cells` into at most `most` shares of about equal work, none empty, each in the order given.
/// Cells that share a glass stay together.
pub fn deal(cells: &[Cell], most: usize) -> Vec<Vec<Cell>> {
    let mut groups: Vec<(f64, Vec<usize>)> = Vec::new();
    let mut group_of = HashMap::new();
    for (place, cell) in cells.iter().enumerate() {
        let [glass, run] = cell.work_parts();
        let group = *group_of.entry(cell.glass_key()).or_insert_with(|| {
            groups.push((glass, vec![]));
            groups.len() - 1
        });
        groups[group].0 += run;
        groups[group].1.push(place);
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
