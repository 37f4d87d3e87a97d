//! What the earlier passes of an evaluation leave for the force pass.

use super::moments::{Correction, Strain};
use super::scheme::{Physics, Scheme};
use super::timings::Timings;
use crate::engine::particles::Particles;
use crate::engine::space::Neighbours;

/// The results of those passes. Each list has a value for every particle, or is empty if its pass did not run.
#[derive(Clone, Debug, Default)]
pub struct Found {
    /// What the search gathered for the method: see `Gather`.
    pub slope_sums: Vec<[f32; 2]>,
    /// The limit that the search put on the supports.
    pub largest_support: f32,
    pub corrections: Vec<Correction>,
    pub strains: Vec<Strain>,
    pub diffusivities: Vec<f32>,
}

/// The data that each of those passes works with.
pub struct Workspace<'a> {
    pub scheme: &'a Scheme,
    pub physics: &'a Physics,
    pub particles: &'a Particles,
    pub neighbours: &'a mut Neighbours,
    pub timings: &'a mut Timings,
    pub found: &'a mut Found,
}

/// The gas as the force pass reads it.
#[derive(Clone, Copy)]
pub struct Prepared<'a> {
    pub scheme: &'a Scheme,
    pub physics: &'a Physics,
    pub particles: &'a Particles,
    pub found: &'a Found,
}

impl Prepared<'_> {
    #[inline(always)]
    pub fn pressure(&self, particle: usize) -> f32 {
        self.physics.gas.pressure(self.particles.density[particle], self.particles.energy[particle])
    }

    #[inline(always)]
    pub fn sound_speed(&self, particle: usize) -> f32 {
        self.physics.gas.sound_speed(self.particles.density[particle], self.particles.energy[particle])
    }
}
