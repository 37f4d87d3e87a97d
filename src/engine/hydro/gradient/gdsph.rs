//! GDSPH: the kernel's own gradient, with a factor on each pressure that keeps the entropy.
//!
//! ```text
//! G_a = G_b = ∇_a W̄
//! f_a = Σ_b (m_b/ρ_a) r W′(r, H_a) / Σ_b (m_b/ρ_b) r W′(r, H_a)
//! ```

use super::method::Gradient;
use crate::engine::hydro::prepared::Prepared;
use crate::engine::hydro::scheme::{Physics, Scheme};
use crate::engine::math::fields::Number;
use crate::engine::space::{Gather, Weight};

pub struct Gdsph;

impl Gradient for Gdsph {
    type Reads<T: Number, const D: usize> = ();

    /// Asks the search for the two sums in f. With the correction off it needs none, and f is 1.
    fn gathers(physics: &Physics) -> Gather {
        if physics.correction { Gather::MassesAndVolumes } else { Gather::Nothing }
    }

    fn weight(scheme: &Scheme) -> Weight<'_> {
        Weight::Gradient(scheme.slope())
    }

    #[inline(always)]
    fn read<const D: usize>(_: &Prepared, _: usize) {}

    #[inline(always)]
    fn pressure_factor<const D: usize>(gas: &Prepared, particle: usize) -> f32 {
        let density = gas.particles.density[particle];
        let factor = gas.found.slope_sums.get(particle).map_or(1.0, |[mass, volume]| mass / (density * volume));
        // Both sums vanish when every neighbour coincides with the particle or sits on its support's edge.
        if factor > 0.0 && factor < f32::MAX { factor } else { 1.0 }
    }
}
