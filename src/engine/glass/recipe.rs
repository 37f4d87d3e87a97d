use std::sync::Arc;

use super::target::{Target, Uniform};
use crate::engine::hydro::{EquationOfState, Outside};
use crate::engine::kernel::Dimensions;
use crate::engine::space::Domain;

/// Where the particles are before they relax.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scatter {
    /// At random, whatever the target. The global stage has to move them.
    Uniform,
    /// Drawn from the target density, which leaves only the local stage.
    FromTarget,
}

/// The description of a glass. A recipe and a scheme together decide every bit of the result.
#[derive(Clone, Debug)]
pub struct Recipe {
    pub domain: Domain,
    pub count: usize,
    pub target: Arc<dyn Target>,
    pub scatter: Scatter,
    /// The n of the artificial pressure P = (ρ/ρ_target)ⁿ.
    pub exponent: f64,
    pub seed: u64,
    /// For a gas that an outside force holds together, the gas's own pressure and that force. It relaxes under these.
    pub balance: Option<(EquationOfState, Outside)>,
}

impl Recipe {
    /// A recipe with the paper's exponent, drawn from the target, with seed 1.
    pub fn new(domain: Domain, count: usize, target: Arc<dyn Target>) -> Self {
        Self { domain, count, target, scatter: Scatter::FromTarget, exponent: 2.0, seed: 1, balance: None }
    }

    /// nx³ particles in the unit cube, at density 1.
    pub fn cube(nx: u32) -> Self {
        Self::new(Domain::periodic(glam::Vec3::ONE), (nx as usize).pow(3), Arc::new(Uniform))
    }

    /// nx² particles in the unit square, at density 1.
    pub fn square(nx: u32) -> Self {
        Self::new(Domain::periodic(glam::Vec3::new(1.0, 1.0, 0.0)), (nx as usize).pow(2), Arc::new(Uniform))
    }

    /// The cube or the square.
    pub fn unit(dimensions: Dimensions, nx: u32) -> Self {
        if dimensions == Dimensions::Two { Self::square(nx) } else { Self::cube(nx) }
    }

    /// The target's mass, shared among `count` particles.
    pub fn particle_mass(&self, count: usize) -> f32 {
        (self.target.mean(self.domain) * self.domain.volume() / count as f64) as f32
    }
}
