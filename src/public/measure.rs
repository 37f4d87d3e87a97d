//! Numbers that describe a state. Taking them never changes it.

use glam::DVec3;

use super::particles::{Particles, Snapshot};
use super::space::PeriodicBox;
use crate::engine::hydro::EquationOfState;
use crate::engine::measure as engine;
pub use crate::engine::measure::{Disorder, Neighbour, Probe, Profile};

/// An ideal gas at one time, in f64 and wrapped into its box.
#[derive(Clone, Copy, Debug)]
pub struct Moment<'a> {
    /// Its particles.
    pub particles: &'a Particles,
    /// Its box.
    pub domain: PeriodicBox,
    /// Its adiabatic index.
    pub gamma: f32,
    /// The time.
    pub time: f64,
}

impl Moment<'_> {
    /// The number of particles.
    pub fn count(&self) -> usize {
        self.particles.len()
    }

    /// A particle's position, inside the box.
    pub fn position(&self, index: usize) -> DVec3 {
        self.domain.wrap(self.particles.position[index]).as_dvec3()
    }

    /// A particle's velocity.
    pub fn velocity(&self, index: usize) -> DVec3 {
        self.particles.velocity[index].as_dvec3()
    }

    /// A particle's density.
    pub fn density(&self, index: usize) -> f64 {
        self.particles.density[index].into()
    }

    /// A particle's pressure.
    pub fn pressure(&self, index: usize) -> f64 {
        self.particles.pressure(index, self.gamma).into()
    }

    /// A copy of the particles in their stable order.
    pub fn snapshot(&self) -> Snapshot {
        self.show_engine(|gas| gas.snapshot())
    }

    pub(super) fn show_engine<T>(&self, look: impl FnOnce(&engine::Moment) -> T) -> T {
        let (particles, equation) = (&self.particles.clone().engine(), EquationOfState::ideal(self.gamma));
        look(&engine::Moment { particles, mass_unit: 1.0, domain: self.domain.engine(), equation, time: self.time })
    }

    pub(super) fn show_user<T>(gas: &engine::Moment, look: impl FnOnce(&Moment) -> T) -> T {
        let mut particles = gas.particles.clone();
        particles.scale_masses(gas.mass_unit);
        let (particles, domain) = (&Particles::of(particles), PeriodicBox::new(gas.domain.size));
        look(&Moment { particles, domain, gamma: gas.equation.gamma, time: gas.time })
    }
}

impl Profile {
    /// The (x, y) of at most `most` particles, the same ones at every time, less those that `point` leaves out.
    /// `names` are the profile's own and its two axes'.
    pub fn of(
        gas: &Moment,
        names: [&'static str; 3],
        most: usize,
        point: &dyn Fn(usize) -> Option<(f64, f64)>,
    ) -> Self {
        gas.show_engine(|gas| Self::sample(gas, names, most, point))
    }
}
