//! A switch after Cullen and Dehnen (2010): α jumps where the compression is steepening, which is just ahead of a
//! shock, and decays behind it. The detector and its shear limiter ξ are like Phantom's, but d(∇·v)/dt is taken from
//! the change between two steps.
//!
//! ```text
//! A = ξ max(−d(∇·v)/dt, 0),   ξ = k² / (k² + |∇×v|²),   k = max(−∇·v, 0)
//! α_wanted = max(α min(10 h² A / c², 1), α_min)
//! α_a rises to α_wanted at once, and otherwise decays towards it in a time 10 h / c
//! ```
//!
//! A pair takes the mean of its two α. β is not switched.

use super::law::{Damping, Memory, Needs, Surroundings, Viscosity};
use crate::engine::hydro::prepared::Prepared;
use crate::engine::math::fields::Number;
use crate::engine::math::lanes::Lane;
use crate::engine::space::Pair;

const SENSITIVITY: f32 = 10.0;
/// The decay time, in units of h/c.
const DECAY_TIME: f32 = 10.0;

#[derive(Default)]
pub struct Switch;

impl Viscosity for Switch {
    /// A pair reads half of each particle's strength.
    type Reads<T: Number, const D: usize> = T;

    const NEEDS: Needs = Needs::Swirl;

    #[inline]
    fn remember(memory: Memory, gas: &Surroundings) -> Memory {
        let Surroundings { swirl, sound_speed, support, elapsed, least_strength } = *gas;
        let (divergence, smoothing) = (swirl.divergence, 0.5 * support);
        let steepening = (memory.divergence - divergence) / elapsed.span;
        let wanted = if divergence < 0.0 && steepening > 0.0 {
            let turning = swirl.curl / divergence;
            let signal = SENSITIVITY * smoothing * smoothing * steepening / (1.0 + turning * turning);
            if signal < sound_speed * sound_speed { signal / (sound_speed * sound_speed) } else { 1.0 }
        } else {
            0.0
        };
        let wanted = wanted.max(least_strength);
        // An implicit step, which cannot overshoot.
        let decay = elapsed.time * sound_speed / (DECAY_TIME * smoothing);
        let decayed = (memory.strength + decay * wanted) / (1.0 + decay);
        // Below this it would decay into subnormal numbers, which are slow.
        let strength = if wanted > decayed {
            wanted
        } else if decayed > 1e-10 {
            decayed
        } else {
            0.0
        };
        Memory { strength, divergence }
    }

    #[inline(always)]
    fn read<const D: usize>(_: &Prepared, memories: &[Memory], particle: usize) -> f32 {
        0.5 * memories[particle].strength
    }

    #[inline(always)]
    fn damp<const D: usize>(&self, _: &Pair<D>, a: &Lane, b: &Lane, actual: Damping) -> Damping {
        Damping { alpha: actual.alpha * (*a + *b), ..actual }
    }
}
