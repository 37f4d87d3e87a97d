//! A dense square at rest, in pressure balance with thinner gas (Saitoh and Makino 2013). It should keep its corners.
//! Standard SPH has a false surface tension at a jump in density, which rounds it into a disc.

use std::sync::Arc;

use glam::DVec3;

use super::definition::{Basics, Defaults, Definition, Look, Preview, Trace};
use super::parts::{DEPTH, SLAB_DEPTH, read_depth, slab};
use super::problem::Problem;
use crate::engine::glass::{Recipe, Target};
use crate::engine::hydro::Scheme;
use crate::engine::measure::{Moment, Profile};
use crate::engine::space::Domain;

pub const PROBLEM: Definition = Definition {
    name: "square",
    keys: &[&DEPTH],
    defaults: Defaults { nx: [32, 32], ..Defaults::SHOCKS },
    look: Look {
        paper: false,
        trace: Some(Trace { measure: "squareness", label: "Squareness", logarithmic: false, expected: Some("exact") }),
        solved: true,
        preview: [Preview::whole(40), Preview::whole(24).deep(4)],
        ..Look::flow("square", "Dense square", "growth")
    },
    dye: |[x, y, _], _| f64::from(x.abs().max(y.abs())) < HALF_SIDE,
    build: |keys, basics @ &Basics { dimensions, nx, neighbours, gamma, .. }| {
        // As in the shock tube, a jump is smoothed over one h of the denser gas, which is the least that a glass can follow.
        let width = Scheme::typical_smoothing(dimensions, neighbours, MEAN / CONTRAST) / f64::from(nx);
        Ok(Arc::new(Square { nx, depth: read_depth(keys, basics, SLAB_DEPTH)?, gamma, block: Block { width } }))
    },
};

const HALF_SIDE: f64 = 0.25;
const CONTRAST: f64 = 4.0;
const PRESSURE: f64 = 2.5;
/// The square's share of the box, and of the mass.
const AREA: f64 = 4.0 * HALF_SIDE * HALF_SIDE;
const MASS: f64 = CONTRAST * AREA / MEAN;
const MEAN: f64 = 1.0 + (CONTRAST - 1.0) * AREA;

/// The square's density, with its edges smoothed over `width`.
#[derive(Clone, Copy, Debug)]
struct Block {
    width: f64,
}

impl Target for Block {
    fn density(&self, position: DVec3) -> f64 {
        let within = |place: f64| 0.5 * (1.0 - libm::tanh((place.abs() - HALF_SIDE) / self.width));
        1.0 + (CONTRAST - 1.0) * within(position.x) * within(position.y)
    }

    fn mean(&self, _: Domain) -> f64 {
        MEAN
    }

    fn peak(&self, _: Domain) -> f64 {
        CONTRAST
    }
}

/// In 3D it is a square column through a slab.
#[derive(Debug)]
struct Square {
    nx: u32,
    depth: f64,
    gamma: f64,
    block: Block,
}

impl Problem for Square {
    fn recipe(&self) -> Recipe {
        slab(self.nx, self.depth, 1.0, Arc::new(self.block))
    }

    fn repeats(&self) -> bool {
        false
    }

    fn initial(&self, _: DVec3, density: f64) -> (DVec3, f64) {
        (DVec3::ZERO, PRESSURE / density)
    }

    fn end_time(&self) -> f64 {
        3.0
    }

    fn expected_density(&self, position: DVec3, _: f64) -> Option<f64> {
        Some(self.block.density(position))
    }

    fn l1(&self, gas: &Moment) -> Option<f64> {
        Some((0..gas.count()).map(|index| gas.velocity(index).length()).sum::<f64>() / gas.count() as f64)
    }

    /// The mean of r⁴ cos 4φ over the square's own particles, which are those of the lowest entropy.
    fn corners(&self, gas: &Moment) -> Option<f64> {
        // Positive floats sort as their bits do.
        let entropy = |a: usize| (gas.pressure(a) / libm::pow(gas.density(a), self.gamma)) as f32;
        let mut ranked: Vec<u64> = (0..gas.count()).map(|a| u64::from(entropy(a).to_bits()) << 32 | a as u64).collect();
        let own = ((MASS * gas.count() as f64).round() as usize).max(1);
        let last = *ranked.clone().select_nth_unstable(own - 1).1;
        ranked.retain(|&rank| rank <= last);
        let fourth = |rank: &u64| {
            let DVec3 { x, y, .. } = gas.position(*rank as u32 as usize);
            (x * x - y * y) * (x * x - y * y) - 4.0 * x * x * y * y
        };
        Some(ranked.iter().map(fourth).sum::<f64>() / own as f64)
    }

    fn expected_trace(&self, _: f64) -> Option<f64> {
        Some(1.0)
    }

    fn profiles(&self, gas: &Moment, most: usize) -> Vec<Profile> {
        let profile = |name, label, value: &dyn Fn(usize) -> f64, exact: &dyn Fn(f64) -> f64| {
            let point = |index| Some((gas.position(index).truncate().abs().max_element(), value(index)));
            Profile::sample(gas, [name, "max(|x|, |y|)", label], most, &point).with_exact([0.0, 0.5], exact)
        };
        vec![
            profile("density", "ρ", &|index| gas.density(index), &|x| self.block.density(DVec3::X * x)),
            profile("pressure", "P", &|index| gas.pressure(index), &|_| PRESSURE),
        ]
    }
}
