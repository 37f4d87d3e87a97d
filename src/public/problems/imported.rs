//! Particles that a user brought, and their units.

use glam::Vec3;

use crate::engine::kernel::Dimensions;
use crate::engine::problems::{self as engine, GasUnits, Units};
use crate::public::particles::Particles;

/// Particles to start from, in the engine's units and in their stable order.
#[derive(Clone, Debug)]
pub struct Imported {
    /// The particles.
    pub particles: Particles,
    /// Whether `particles.energy` holds u ρ, for a file that gave pressures but no densities.
    pub energy_per_volume: bool,
    /// The time on their own clock.
    pub time: f64,
    /// The time to evolve them to, unless the user says otherwise.
    pub end_time: f64,
    /// Whether the particles are to be relaxed before they run.
    pub relax: bool,
    /// How their temperatures relate to thermal energy.
    pub gas_units: GasUnits,
}

impl Imported {
    /// The same particles, cold and at rest, at `positions`.
    pub fn at_rest(&self, positions: Vec<Vec3>) -> Particles {
        Particles::of(self.engine().at_rest(positions))
    }

    /// Gives each of `particles`, once it has a density, the velocity and energy that it had in the file.
    pub fn restore_motion(&self, particles: &mut Particles) {
        particles.lend(|particles| self.engine().restore_motion(particles));
    }

    pub(super) fn engine(&self) -> engine::Imported {
        let Self { ref particles, energy_per_volume, time, end_time, relax, gas_units } = *self;
        engine::Imported { particles: particles.clone().engine(), energy_per_volume, time, end_time, relax, gas_units }
    }
}

impl Units {
    /// From the engine's units to the user's, in 3D.
    pub fn convert(self, particles: &mut Particles) {
        self.convert_in(Dimensions::Three, particles);
    }

    /// The same in either dimension. Rates are left as they are.
    pub fn convert_in(self, dimensions: Dimensions, particles: &mut Particles) {
        particles.lend(|particles| {
            self.rescale(particles);
            particles.scale_masses(self.mass(dimensions));
        });
    }
}
