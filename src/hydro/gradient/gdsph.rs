//! GDSPH: the kernel's own gradient, with a factor on each pressure that keeps the entropy.
//!
//! ```text
//! G_a = G_b = ∇_a W̄
//! f_a = Σ_b (m_b/ρ_a) r W′(r, H_a) / Σ_b (m_b/ρ_b) r W′(r, H_a)
//! ```

use super::method::{Gradient, Push};
use crate::kernel::Slope;
use crate::math::fields::Number;
use crate::math::lanes::Lane;
use crate::math::vector::Lanes;
use crate::space::{Pair, Weight};

pub struct Gdsph<'a> {
    pub slope: &'a Slope,
    /// The two sums of each particle's f, without its ρ_a. With none, f is 1.
    pub entropy_sums: &'a [[f32; 2]],
}

impl<const D: usize> Gradient<D> for Gdsph<'_> {
    type Reads<T: Number> = ();

    fn weight(&self) -> Weight<'_> {
        Weight::Gradient(self.slope)
    }

    #[inline(always)]
    fn read(&self, _: usize) {}

    #[inline(always)]
    fn pressure_factor(&self, particle: usize, density: f32) -> f32 {
        let factor = self.entropy_sums.get(particle).map_or(1.0, |[mass, volume]| mass / (density * volume));
        // Both sums vanish when every neighbour coincides with the particle or sits on its support's edge.
        if factor > 0.0 && factor < f32::MAX { factor } else { 1.0 }
    }

    #[inline(always)]
    fn push(pair: &Pair<D>, _: [&(); 2], [a, b]: [Lane; 2], velocity: Lanes<D>) -> Push<D> {
        let approach = velocity.dot(pair.separation);
        Push { force: pair.separation * (a + b), powers: [a * approach, b * approach] }
    }

    #[inline(always)]
    fn outward(_: &Pair<D>, _: [&(); 2], strength: Lane) -> Lane {
        strength + strength
    }
}
