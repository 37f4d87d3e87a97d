//! ISPH: an integral gradient, which is exact for a linear field.
//!
//! ```text
//! G_a = C_a r_ba W̄,   G_b = C_b r_ba W̄,   C_a = (Σ_b V_b r_ba ⊗ r_ba W̄)⁻¹
//! ```

use super::method::{Gradient, Push};
use crate::hydro::moments::Correction;
use crate::kernel::Table;
use crate::math::fields::Number;
use crate::math::lanes::Lane;
use crate::math::vector::{Lanes, Symmetric};
use crate::space::{Pair, Weight};

pub struct Isph<'a> {
    pub value: &'a Table,
    pub corrections: &'a [Correction],
}

impl<const D: usize> Gradient<D> for Isph<'_> {
    type Reads<T: Number> = Symmetric<T, D>;

    fn weight(&self) -> Weight<'_> {
        Weight::Value(self.value)
    }

    #[inline(always)]
    fn read(&self, particle: usize) -> Symmetric<f32, D> {
        self.corrections[particle].matrix.unpack()
    }

    #[inline(always)]
    fn pressure_factor(&self, _: usize, _: f32) -> f32 {
        1.0
    }

    #[inline(always)]
    fn push(pair: &Pair<D>, [a, b]: [&Symmetric<Lane, D>; 2], strengths: [Lane; 2], velocity: Lanes<D>) -> Push<D> {
        let (push_a, push_b) = (*a * pair.separation * strengths[0], *b * pair.separation * strengths[1]);
        Push { force: push_a + push_b, powers: [velocity.dot(push_a), velocity.dot(push_b)] }
    }

    #[inline(always)]
    fn outward(pair: &Pair<D>, [a, b]: [&Symmetric<Lane, D>; 2], strength: Lane) -> Lane {
        let r = pair.separation;
        strength * (*a * r + *b * r).dot(r) / (pair.distance_squared + 1e-22)
    }
}
