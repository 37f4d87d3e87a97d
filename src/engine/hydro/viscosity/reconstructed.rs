//! The viscosity acts on what is left of a pair's approach once the smooth flow is taken out, after Frontiere, Raskin
//! and Owen (2017) and Rosswog (2020). With J the velocity gradient and r = r_ba:
//!
//! ```text
//! s_a = r·J_a r
//! B = |∇·v| / (|∇·v| + |∇×v| + 10⁻⁴ c/h)
//! φ = clamp(4 s_a s_b / (s_a + s_b)², 0, 1) (1 − B̄²)
//! ṽ·r = v_ab·r + φ (s_a + s_b) / 2
//! ```
//!
//! Without Balsara's B, a shock a few particles wide passes for smooth flow, and Noh's problem fails.
//!
//! A pair that seems to approach while it really parts is cooled by the viscosity, which would take cold gas below zero.
//! So ṽ·r may exceed the larger of v_ab·r and 0 by at most r² k_min²/k_max, with k = c/H. The viscous pressure of a parting
//! pair is then of the order of the colder one's own, and cools it no faster. Noise in a subsonic flow is far below this.

use super::law::{Damping, Memory, Needs, Surroundings, Viscosity};
use crate::engine::hydro::prepared::Prepared;
use crate::engine::math::fields::{Number, fields};
use crate::engine::math::lanes::Lane;
use crate::engine::math::vector::Symmetric;
use crate::engine::space::Pair;

pub struct Reconstructed {
    // Constants are stored here because V8 would rebuild a literal vector for every pair.
    one: Lane,
    two: Lane,
    tiny: Lane,
}

impl Default for Reconstructed {
    fn default() -> Self {
        Self { one: Lane::ONE, two: Lane::splat(2.0), tiny: Lane::splat(1e-30) }
    }
}

fields! {
    pub struct Smooth<T; D> {
        /// The symmetric part of J, which is all that s needs.
        strain: Symmetric<T, D>,
        /// B/2.
        half_compression: T,
        /// k = c/H.
        crossing_rate: T,
    }
}

impl Viscosity for Reconstructed {
    type Reads<T: Number, const D: usize> = Smooth<T, D>;

    const NEEDS: Needs = Needs::Strain;

    /// The strength is B², the least share of the viscosity that the limiter leaves on.
    #[inline]
    fn remember(_: Memory, gas: &Surroundings) -> Memory {
        let Surroundings { swirl, sound_speed, support, .. } = *gas;
        let squeeze = swirl.divergence.abs();
        let all = squeeze + swirl.curl + 2e-4 * sound_speed / support;
        let compression = if squeeze > 1e-9 * all { squeeze / all } else { 0.0 };
        Memory { strength: compression * compression, divergence: swirl.divergence }
    }

    #[inline(always)]
    fn read<const D: usize>(gas: &Prepared, memories: &[Memory], particle: usize) -> Smooth<f32, D> {
        let half_compression = 0.5 * memories[particle].strength.sqrt();
        let crossing_rate = gas.sound_speed(particle) / gas.particles.support[particle];
        Smooth { strain: gas.found.strains[particle].rate.unpack(), half_compression, crossing_rate }
    }

    #[inline(always)]
    fn damp<const D: usize>(
        &self,
        pair: &Pair<D>,
        a: &Smooth<Lane, D>,
        b: &Smooth<Lane, D>,
        actual: Damping,
    ) -> Damping {
        let (stretch_a, stretch_b) = (a.strain.along(pair.separation), b.strain.along(pair.separation));
        // The clamped ratio times (s_a + s_b)/2 is their harmonic mean where they agree in sign, and otherwise 0.
        let (product, total) = (stretch_a * stretch_b, stretch_a + stretch_b);
        let smooth = product.simd_gt(self.tiny) & (self.two * product / total);
        let compression = a.half_compression + b.half_compression;
        let left = actual.approach + smooth * (self.one - compression * compression);

        let (slower, faster) = (a.crossing_rate.fast_min(b.crossing_rate), a.crossing_rate.fast_max(b.crossing_rate));
        let allowance = pair.distance_squared * slower * slower / (faster + self.tiny);
        Damping { approach: left.fast_min(actual.approach.fast_max(Lane::ZERO) + allowance), ..actual }
    }
}
