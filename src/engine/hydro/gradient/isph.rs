//! ISPH: an integral gradient, which is exact for a linear field.
//!
//! ```text
//! G_a = C_a r_ba W̄,   G_b = C_b r_ba W̄,   C_a = (Σ_b V_b r_ba ⊗ r_ba W̄)⁻¹
//! ```

use super::method::{Gradient, Thrust};
use crate::engine::hydro::moments::{Correction, Spread};
use crate::engine::hydro::prepared::{Prepared, Workspace};
use crate::engine::hydro::scheme::Scheme;
use crate::engine::hydro::timings::timed;
use crate::engine::math::fields::Number;
use crate::engine::math::lanes::Lane;
use crate::engine::math::parallel;
use crate::engine::math::vector::{Lanes, Symmetric};
use crate::engine::space::{Pair, Weight};

pub struct Isph;

impl Gradient for Isph {
    type Reads<T: Number, const D: usize> = Symmetric<T, D>;

    const KEEPS_MATRICES: bool = true;

    /// Finds the matrices, unless they came with the velocity gradients.
    #[inline(never)]
    fn prepare<const D: usize>(work: &mut Workspace) {
        let Workspace { scheme, particles, neighbours, timings, found, .. } = work;
        if found.strains.is_empty() {
            timed(&mut timings.gradients, || {
                let spreads = neighbours.sum_first::<D, _>(&Spread { particles, weight: Self::weight(scheme) });
                let correction = |a| Correction::new(spreads.of(a), particles.volume(a));
                parallel::fill(&mut found.corrections, particles.len(), correction);
            });
        }
    }

    fn weight(scheme: &Scheme) -> Weight<'_> {
        Weight::Value(scheme.value())
    }

    #[inline(always)]
    fn read<const D: usize>(gas: &Prepared, particle: usize) -> Symmetric<f32, D> {
        gas.found.corrections[particle].matrix.unpack()
    }

    #[inline(always)]
    fn pressure_factor<const D: usize>(_: &Prepared, _: usize) -> f32 {
        1.0
    }

    #[inline(always)]
    fn thrust<const D: usize>(
        pair: &Pair<D>,
        [a, b]: [&Symmetric<Lane, D>; 2],
        strengths: [Lane; 2],
        velocity: Lanes<D>,
    ) -> Thrust<D> {
        let (from_a, from_b) = (*a * pair.separation * strengths[0], *b * pair.separation * strengths[1]);
        Thrust { force: from_a + from_b, powers: [velocity.dot(from_a), velocity.dot(from_b)] }
    }

    #[inline(always)]
    fn outward<const D: usize>(pair: &Pair<D>, [a, b]: [&Symmetric<Lane, D>; 2], strength: Lane) -> Lane {
        let r = pair.separation;
        strength * (*a * r + *b * r).dot(r) / (pair.distance_squared + 1e-22)
    }
}
