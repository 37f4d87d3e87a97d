//! Finds a kernel's self-weight: the one at which its own glass has a mean density of 1.

use super::{Recipe, Relaxation};
use crate::error::Result;
use crate::hydro::Scheme;
use crate::math::parallel;
use crate::particles::Particles;

/// The size of the cube in which a run calibrates a kernel that has no weight for it.
pub const CALIBRATION_NX: u32 = 12;

/// A relaxation of nx³ particles that adjusts the self-weight as it goes. Its glass holds the result.
pub fn calibration(mut scheme: Scheme, nx: u32, seed: u64) -> Result<Relaxation> {
    // A tabulated weight must not steer the search that is meant to check it.
    scheme.self_weight = 1.0;
    let mut relaxation = Relaxation::new(&Recipe { seed, ..Recipe::cube(nx) }, scheme)?;
    relaxation.calibrating = true;
    Ok(relaxation)
}

/// At fixed positions and supports the mean density is linear in the weight, so one step solves for it.
pub(super) fn improved_weight(particles: &Particles, scheme: &Scheme) -> f64 {
    let [excess, own_term] = parallel::sums(particles.len(), |index| {
        let support = f64::from(particles.support[index]);
        [f64::from(particles.density[index]) - 1.0, f64::from(particles.mass[index]) / (support * support * support)]
    });
    // A random start, or a kernel that pairs, asks for less than nothing.
    (scheme.self_weight - excess / (own_term * scheme.kernel().sigma())).clamp(0.05, 2.0)
}
