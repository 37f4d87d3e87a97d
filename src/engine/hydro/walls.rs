//! What a wall does to a particle that reaches it. Its push on the others comes from the mirror images, in `space`.

use glam::Vec3;

use crate::engine::math::parallel;
use crate::engine::particles::Particles;
use crate::engine::space::{Boundary, Domain};

/// Reflects each particle that has just drifted through a wall. `predicted` gives the part of its velocity that was
/// added after the drift, which is not reflected.
pub fn rebound(particles: &mut Particles, domain: Domain, predicted: &(dyn Fn(usize) -> Vec3 + Sync)) {
    if !domain.has(Boundary::Wall) {
        return;
    }
    parallel::each(particles.stretches(), |_, stretch| {
        for (at, particle) in stretch.indices.enumerate() {
            let (position, turned) = domain.reflect(stretch.position[at]);
            stretch.position[at] = position;
            if turned.any() {
                let velocity = stretch.velocity[at];
                stretch.velocity[at] = Vec3::select(turned, 2.0 * predicted(particle) - velocity, velocity);
            }
        }
    });
}
