//! Numbers that describe a state. Taking them never changes it.

mod disorder;
mod fingerprint;
mod profile;
mod totals;

use glam::DVec3;

pub use disorder::Disorder;
pub(crate) use disorder::disorder;
pub(crate) use fingerprint::{fingerprint, fnv1a};
pub use profile::Profile;
pub(crate) use totals::{Totals, density_error, totals};

use crate::particles::{Particles, Snapshot};
use crate::space::PeriodicBox;

/// The gas at one time, in f64 and wrapped into its box.
#[derive(Clone, Copy, Debug)]
pub struct Moment<'a> {
    pub particles: &'a Particles,
    pub domain: PeriodicBox,
    pub gamma: f32,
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

    pub fn density(&self, index: usize) -> f64 {
        f64::from(self.particles.density[index])
    }

    pub fn pressure(&self, index: usize) -> f64 {
        f64::from(self.particles.pressure(index, self.gamma))
    }

    /// A copy of the particles in their stable order.
    pub fn snapshot(&self) -> Snapshot {
        let (particles, order) = (self.particles, self.particles.stable_order());
        let column = |value: &dyn Fn(usize) -> f32| order.iter().map(|&index| value(index)).collect();
        let positions: Vec<_> = particles.position.iter().map(|&position| self.domain.wrap(position)).collect();
        let [x, y, z] = [0, 1, 2].map(|axis| column(&|index| positions[index][axis]));
        let [vx, vy, vz] = [0, 1, 2].map(|axis| column(&|index| particles.velocity[index][axis]));
        let [m, rho, u] =
            [&particles.mass, &particles.density, &particles.energy].map(|field| column(&|index| field[index]));
        let h = column(&|index| 0.5 * particles.support[index]);
        let pressure = column(&|index| particles.pressure(index, self.gamma));
        let (time, box_size, gamma) = (self.time, self.domain.size.into(), self.gamma);
        Snapshot { time, box_size, gamma, x, y, z, vx, vy, vz, m, h, rho, u, pressure }
    }
}
