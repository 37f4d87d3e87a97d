use glam::DVec3;

use crate::engine::hydro::EquationOfState;
use crate::engine::particles::{Particles, Snapshot};
use crate::engine::space::Domain;

/// The gas at one time, in f64 and wrapped into its box.
#[derive(Clone, Copy, Debug)]
pub struct Moment<'a> {
    pub particles: &'a Particles,
    /// The unit of the particles' masses.
    pub mass_unit: f64,
    pub domain: Domain,
    pub equation: EquationOfState,
    pub time: f64,
}

impl Moment<'_> {
    pub fn count(&self) -> usize {
        self.particles.len()
    }

    pub fn position(&self, index: usize) -> DVec3 {
        self.domain.wrap(self.particles.position[index]).as_dvec3()
    }

    pub fn velocity(&self, index: usize) -> DVec3 {
        self.particles.velocity[index].as_dvec3()
    }

    pub fn mass(&self, index: usize) -> f64 {
        self.mass_unit * f64::from(self.particles.mass[index])
    }

    pub fn density(&self, index: usize) -> f64 {
        f64::from(self.particles.density[index])
    }

    pub fn pressure(&self, index: usize) -> f64 {
        f64::from(self.equation.pressure(self.particles.density[index], self.particles.energy[index]))
    }

    /// A snapshot's column for the particles in `order`. From 0, they are x, y, z, vx, vy, vz, m, h, ρ, u and P.
    pub(super) fn column(&self, column: usize, order: &[usize]) -> impl Iterator<Item = f32> {
        let particles = self.particles;
        order.iter().map(move |&index| match column {
            0..3 => self.domain.wrap(particles.position[index])[column],
            3..6 => particles.velocity[index][column - 3],
            6 => self.mass(index) as f32,
            7 => 0.5 * particles.support[index],
            8 => particles.density[index],
            9 => particles.energy[index],
            _ => self.pressure(index) as f32,
        })
    }

    /// A copy of the particles in their stable order.
    pub fn snapshot(&self) -> Snapshot {
        let order = self.particles.stable_order();
        let [x, y, z, vx, vy, vz, m, h, rho, u, pressure] =
            std::array::from_fn(|column| self.column(column, &order).collect());
        let (time, box_size, gamma) = (self.time, self.domain.size.into(), self.equation.gamma);
        Snapshot { time, box_size, gamma, x, y, z, vx, vy, vz, m, h, rho, u, pressure }
    }
}
