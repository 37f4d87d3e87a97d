//! A run's frame of reference.
//!
//! Single precision would lose a small kick beside a large bulk velocity. A gas that moves as a whole at many times its
//! own speeds is therefore run in the frame of its centre of mass, and shown in the user's.

use glam::DVec3;
use serde::{Deserialize, Serialize};

use crate::engine::hydro::{Outside, mass_and_mean};
use crate::engine::math::parallel;
use crate::engine::particles::Particles;
use crate::engine::problems::Push;
use crate::engine::space::{Boundary, Domain};

/// A moving frame is used if the bulk motion has this many times the rest of the energy, which is at about Mach 13.
const OVERWHELMING: f64 = 100.0;

/// In the engine's units. The default is at rest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    velocity: [f64; 3],
    /// The time at which this frame coincided with the user's.
    since: f64,
}

impl Frame {
    /// The frame for `particles` at `time`. They have their internal energies, and `velocity` gives their velocities.
    pub fn choose(
        particles: &Particles,
        velocity: &(dyn Fn(usize) -> DVec3 + Sync),
        (domain, outside): (Domain, &Outside),
        time: f64,
    ) -> Self {
        let (mass, mean) = mass_and_mean(&particles.mass, velocity);
        let bulk = DVec3::select(domain.axes(Boundary::Periodic), mean, DVec3::ZERO);
        let own = |a: usize| f64::from(particles.energy[a]) + 0.5 * velocity(a).distance_squared(bulk);
        let [rest] = parallel::sums(particles.len(), |a| [f64::from(particles.mass[a]) * own(a)]);
        let moves = outside.is_absent() && 0.5 * mass * bulk.length_squared() > OVERWHELMING * rest;
        if moves { Self { velocity: bulk.into(), since: time } } else { Self::default() }
    }

    pub fn velocity(self) -> DVec3 {
        self.velocity.into()
    }

    pub fn is_at_rest(self) -> bool {
        self.velocity() == DVec3::ZERO
    }

    /// Turns particles in this frame at `time` into what the user sees.
    pub fn leave(self, particles: &mut Particles, domain: Domain, time: f64) {
        let (shift, Particles { position, velocity, .. }) = (self.velocity() * (time - self.since), particles);
        parallel::update(position, |_, place| *place = domain.shortest(place.as_dvec3() + shift).as_vec3());
        parallel::update(velocity, |_, velocity| *velocity = (velocity.as_dvec3() + self.velocity()).as_vec3());
    }

    /// A push of the user's, as it is in this frame.
    pub fn enter(self, mut push: Push) -> Push {
        push.centre = [0, 1].map(|axis| push.centre[axis] - self.velocity[axis] * (push.time - self.since));
        push
    }
}
