//! Sedov's blast: an energy of 1, set free at the origin of a unit box of cold gas at density 1.

use std::sync::Arc;

use glam::DVec3;

use super::definition::{Basics, Defaults, Definition, Look, Preview};
use super::parts::{THINNEST, in_odd_band};
use super::problem::Problem;
use crate::engine::error::Result;
use crate::engine::exact::riemann::Gas;
use crate::engine::exact::sedov::Blast;
use crate::engine::glass::Recipe;
use crate::engine::hydro::Scheme;
use crate::engine::kernel::Dimensions;
use crate::engine::math::parallel;
use crate::engine::measure::{Moment, Profile};
use crate::engine::particles::Particles;

pub const PROBLEM: Definition = Definition {
    name: "sedov",
    keys: &[],
    defaults: Defaults { nx: [64, 32], ..Defaults::SHOCKS },
    look: Look {
        paper: false,
        planar: false,
        solved: true,
        preview: [Preview::tiled(120), Preview::tiled(24)],
        ..Look::flow("sedov", "Sedov blast", "density")
    },
    // Eight rings reach from the centre to the box's face.
    dye: |[x, y, z], [width, ..]| in_odd_band(16.0 * (x * x + y * y + z * z).sqrt() / width),
    build: |_, &Basics { nx, dimensions, gamma, neighbours, .. }| {
        Ok(Arc::new(Sedov::new(nx, dimensions, gamma, neighbours)))
    },
};

/// Low enough that the shock stays strong until it leaves the box.
const AMBIENT_PRESSURE: f64 = 1e-5;
/// The distance to the box's faces, where the blast meets its periodic images.
const EDGE: f64 = 0.5;

#[derive(Clone, Debug)]
pub struct Sedov {
    nx: u32,
    dimensions: Dimensions,
    /// The heat is spread over one support, which is the least that the kernel resolves.
    spread: f64,
    blast: Blast,
}

impl Sedov {
    pub fn new(nx: u32, dimensions: Dimensions, gamma: f64, neighbours: u32) -> Self {
        let spread = 2.0 * Scheme::typical_smoothing(dimensions, neighbours, 1.0) / f64::from(nx);
        Self { nx, dimensions, spread, blast: Blast::new(gamma, dimensions) }
    }

    fn holds(&self, time: f64) -> bool {
        self.blast.radius(time) <= EDGE
    }
}

fn outward(gas: &Moment, index: usize) -> f64 {
    gas.velocity(index).dot(gas.position(index).normalize_or_zero())
}

impl Problem for Sedov {
    fn recipe(&self) -> Recipe {
        Recipe::unit(self.dimensions, self.nx)
    }

    fn is_uniform(&self) -> bool {
        true
    }

    fn initial(&self, _: DVec3, density: f64) -> (DVec3, f64) {
        (DVec3::ZERO, AMBIENT_PRESSURE / density)
    }

    fn complete(&self, particles: &mut Particles) -> Result<()> {
        let Particles { position, mass, energy, .. } = particles;
        let distance = |index: usize| position[index].as_dvec3().length();
        // A random start may leave the centre empty.
        let nearest = (0..position.len()).map(distance).fold(f64::INFINITY, f64::min);
        let share = |index: usize| {
            let q = distance(index) / self.spread.max(2.0 * nearest);
            (1.0 - q * q).max(0.0) * (1.0 - q * q)
        };
        let [total] = parallel::sums(mass.len(), |index| [f64::from(mass[index]) * share(index)]);
        parallel::update(energy, |index, energy| *energy += (share(index) / total) as f32);
        Ok(())
    }

    /// The shock has then come about 0.35 of the way, for γ = 5/3.
    fn end_time(&self) -> f64 {
        if self.dimensions == Dimensions::Two { 0.1 } else { 0.05 }
    }

    fn expected_density(&self, position: DVec3, time: f64) -> Option<f64> {
        self.holds(time).then(|| self.blast.at(position.length(), time).density)
    }

    fn is_judged(&self, position: DVec3, time: f64) -> bool {
        self.expected_density(position, time).is_none_or(|density| density >= THINNEST)
    }

    fn lapse(&self, time: f64) -> Option<String> {
        let since = self.blast.arrival(EDGE);
        (!self.holds(time)).then(|| format!("The blast met its periodic images at t = {since:.3}"))
    }

    fn l1(&self, gas: &Moment) -> Option<f64> {
        let error =
            |index| (outward(gas, index) - self.blast.at(gas.position(index).length(), gas.time).velocity).abs();
        self.holds(gas.time).then(|| parallel::mean(gas.count(), error))
    }

    /// The mean radius of the compressed shell, weighted by the square of its excess density.
    fn shock_radius(&self, gas: &Moment) -> Option<f64> {
        let [moment, total] = parallel::sums(gas.count(), |index| {
            // The threshold leaves out the undisturbed glass, whose density varies by up to 1% and which has far more
            // particles than the shell.
            let excess = (gas.density(index) - 1.05).max(0.0);
            [excess * excess * gas.position(index).length(), excess * excess]
        });
        (total > 0.0 && gas.time > 0.0 && self.holds(gas.time)).then(|| moment / total)
    }

    fn profiles(&self, gas: &Moment, most: usize) -> Vec<Profile> {
        let particle =
            |index| Gas { density: gas.density(index), velocity: outward(gas, index), pressure: gas.pressure(index) };
        let profile = |name, label, field: fn(Gas) -> f64| {
            let point =
                |index| Some((gas.position(index).length(), field(particle(index)))).filter(|point| point.0 <= EDGE);
            let profile = Profile::sample(gas, [name, "r", label], most, &point);
            if !self.holds(gas.time) {
                return profile;
            }
            profile.with_exact([0.0, EDGE], &|r| field(self.blast.at(r, gas.time)))
        };
        vec![
            profile("density", "ρ", |state| state.density),
            profile("velocity", "vr", |state| state.velocity),
            profile("pressure", "P", |state| state.pressure),
        ]
    }
}
