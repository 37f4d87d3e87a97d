//! A quick estimate of how many particles have paired.

use crate::engine::particles::Particles;
use crate::engine::space::Domain;

/// Two particles have paired when they are nearer than this share of their spacing. In a random arrangement under 1% are.
const PAIRED: f64 = 0.05;
/// Particles are compared in rows of this many, which the cell order keeps close together.
const ROW: usize = 16;
const MOST_ROWS: usize = 64;

/// The share of the particles that have paired, from a sample of a fixed size.
pub fn paired_share(particles: &Particles, domain: Domain) -> f64 {
    let (count, dimensions) = (particles.len(), domain.dimensions());
    let (mut paired, mut seen) = (0, 0);
    for first in (0..count).step_by(ROW * count.div_ceil(ROW * MOST_ROWS)) {
        let row = first..count.min(first + ROW);
        for a in row.clone() {
            let limit = (PAIRED * dimensions.side(particles.volume(a).into())) as f32;
            let is_twin =
                |b: usize| b != a && particles.position[a].distance_squared(particles.position[b]) < limit * limit;
            (paired, seen) = (paired + u32::from(row.clone().any(is_twin)), seen + 1);
        }
    }
    f64::from(paired) / f64::from(seen)
}
