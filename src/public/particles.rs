//! The particles: one array for each field.

use glam::Vec3;

use crate::engine::hydro::EquationOfState;
use crate::engine::particles as engine;
pub use crate::engine::particles::{Rate, Snapshot};

/// The working state, kept in an order that puts neighbours near each other in memory.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Particles {
    /// Each particle's place in the stable order that users see.
    pub id: Vec<u32>,
    /// Between sorts, a position may stray a little outside the box.
    pub position: Vec<Vec3>,
    /// The velocity v.
    pub velocity: Vec<Vec3>,
    /// The mass m.
    pub mass: Vec<f32>,
    /// Internal energy per unit mass, u.
    pub energy: Vec<f32>,
    /// The kernel's radius, H = 2h.
    pub support: Vec<f32>,
    /// The summed density ρ.
    pub density: Vec<f32>,
    /// How fast v and u are changing.
    pub rate: Vec<Rate>,
}

impl Particles {
    /// Cold particles of one mass, at rest. Supports, densities and rates are yet to be found.
    pub fn at_rest(position: Vec<Vec3>, mass: f32) -> Self {
        Self::of(engine::Particles::at_rest(position, mass))
    }

    /// How many there are.
    pub fn len(&self) -> usize {
        self.position.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.position.is_empty()
    }

    /// The volume m/ρ.
    pub fn volume(&self, index: usize) -> f32 {
        self.mass[index] / self.density[index]
    }

    /// The pressure of an ideal gas.
    pub fn pressure(&self, index: usize, gamma: f32) -> f32 {
        EquationOfState::ideal(gamma).pressure(self.density[index], self.energy[index])
    }

    /// Where each particle of the stable order is now.
    pub fn stable_order(&self) -> Vec<usize> {
        self.clone().engine().stable_order()
    }

    pub(super) fn of(particles: engine::Particles) -> Self {
        let engine::Particles { id, position, velocity, mass, energy, support, density, rate } = particles;
        Self { id, position, velocity, mass, energy, support, density, rate }
    }

    pub(super) fn engine(self) -> engine::Particles {
        let Self { id, position, velocity, mass, energy, support, density, rate } = self;
        engine::Particles { id, position, velocity, mass, energy, support, density, rate }
    }

    /// Lets the engine change them.
    pub(super) fn lend<T>(&mut self, change: impl FnOnce(&mut engine::Particles) -> T) -> T {
        let mut particles = std::mem::take(self).engine();
        let outcome = change(&mut particles);
        *self = Self::of(particles);
        outcome
    }
}
