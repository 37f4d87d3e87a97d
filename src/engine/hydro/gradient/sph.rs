//! Standard SPH with its grad-h terms (Springel and Hernquist 2002, Monaghan 2002). It is not in the paper.
//!
//! ```text
//! dv_a/dt = −Σ_b m_b [P_a/(Ω_a ρ_a²) ∇W(H_a) + P_b/(Ω_b ρ_b²) ∇W(H_b)]
//! du_a/dt = P_a/(Ω_a ρ_a²) Σ_b m_b v_ab·∇W(H_a)
//! Ω_a     = −Σ_b m_b r W′(r, H_a) / (D ρ_a)
//! ```
//!
//! The viscosity and the conduction take the mean of the two gradients, as under GDSPH.

use super::method::{Gradient, Pressed};
use crate::engine::hydro::prepared::Prepared;
use crate::engine::hydro::scheme::{Physics, Scheme};
use crate::engine::math::fields::Number;
use crate::engine::math::lanes::Lane;
use crate::engine::space::{Gather, Pair, Weight, power};

/// Ω vanishes when every neighbour coincides with the particle or sits on its support's edge.
const LEAST_OMEGA: f32 = 0.05;

pub struct Sph;

impl Gradient for Sph {
    /// A pair reads each particle's mass.
    type Reads<T: Number, const D: usize> = T;

    fn gathers(_: &Physics) -> Gather {
        Gather::Masses
    }

    fn weight(scheme: &Scheme) -> Weight<'_> {
        Weight::EachGradient(scheme.slope())
    }

    #[inline(always)]
    fn read<const D: usize>(gas: &Prepared, particle: usize) -> f32 {
        gas.particles.mass[particle]
    }

    /// m/(Ωρ²).
    #[inline(always)]
    fn pressure_factor<const D: usize>(gas: &Prepared, particle: usize) -> f32 {
        let (support, density) = (gas.particles.support[particle], gas.particles.density[particle]);
        let omega = -gas.found.slope_sums[particle][0] / (D as f32 * density * power(support, D));
        // A support that is held at its limit does not follow the density.
        let omega = if support < gas.found.largest_support { omega.max(LEAST_OMEGA) } else { 1.0 };
        gas.particles.mass[particle] / (omega * density * density)
    }

    #[inline(always)]
    fn strengths<const D: usize>(pair: &Pair<D>, [a, b]: [&Pressed<Lane, Lane>; 2], extra: Lane) -> [Lane; 2] {
        let (shared, [kernel_a, kernel_b]) = (extra * pair.contact(a.volume, b.volume), pair.each_kernel());
        [a.pressure * kernel_a * b.gradient + shared, b.pressure * kernel_b * a.gradient + shared]
    }
}
