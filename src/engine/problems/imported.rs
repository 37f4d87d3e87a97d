//! Particles that a user brought.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use crate::engine::math::parallel;
use crate::engine::particles::Particles;

/// How a file's temperatures relate to thermal energy, as its `.param` gave it. Exports repeat it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct GasUnits {
    /// The unit of length, in kiloparsecs.
    pub kpc: Option<f64>,
    /// The unit of mass, in solar masses.
    pub solar_masses: Option<f64>,
    /// The gas constant, in the file's units.
    pub gas_constant: Option<f64>,
    /// The mean molecular weight.
    pub molecular_weight: Option<f64>,
}

/// In the engine's units and the particles' stable order.
#[derive(Clone, Debug)]
pub struct Imported {
    pub particles: Particles,
    /// Whether `particles.energy` holds u ρ, for a file that gave pressures but no densities.
    pub energy_per_volume: bool,
    pub time: f64,
    /// The time to evolve them to, unless the user says otherwise.
    pub end_time: f64,
    /// Whether the particles are to be relaxed before they run.
    pub relax: bool,
    pub gas_units: GasUnits,
}

impl Imported {
    /// The same particles, cold and at rest, at `positions`.
    pub fn at_rest(&self, positions: Vec<Vec3>) -> Particles {
        Particles { mass: self.particles.mass.clone(), ..Particles::at_rest(positions, 0.0) }
    }

    /// Gives each of `particles`, once it has a density, the velocity and energy that it had in the file.
    pub fn restore_motion(&self, particles: &mut Particles) {
        let Particles { id, velocity, energy, density, .. } = particles;
        parallel::update(velocity, |index, velocity| *velocity = self.particles.velocity[id[index] as usize]);
        parallel::update(energy, |index, energy| {
            *energy =
                self.particles.energy[id[index] as usize] / if self.energy_per_volume { density[index] } else { 1.0 };
        });
    }
}
