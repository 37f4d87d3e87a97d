//! What the sums for a velocity gradient read of a particle.

use crate::engine::math::fields::fields;
use crate::engine::math::vector::Vector;
use crate::engine::particles::Particles;

fields! {
    pub struct Parcel<T; D> {
        pub velocity: Vector<T, D>,
        pub volume: T,
    }
}

impl<const D: usize> Parcel<f32, D> {
    #[inline(always)]
    pub fn of(particles: &Particles, particle: usize) -> Self {
        Self { velocity: particles.velocity[particle].into(), volume: particles.volume(particle) }
    }
}
