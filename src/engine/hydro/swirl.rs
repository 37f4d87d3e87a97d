//! The divergence and curl of the velocity, from the kernel's own gradient. They cost far less than the whole of ∇v.
//!
//! ```text
//! ∇·v = Σ_b V_b v_ba·∇_a W̄,   ∇×v = Σ_b V_b ∇_a W̄ × v_ba
//! ```

use super::parcel::Parcel;
use crate::engine::kernel::Slope;
use crate::engine::math::fields::{Number, fields};
use crate::engine::math::lanes::Lane;
use crate::engine::math::vector::{Entries, OffDiagonal, Vector};
use crate::engine::particles::Particles;
use crate::engine::space::{Exchange, Pair, PairTerm, Weight};

#[derive(Clone, Copy, Debug, Default)]
pub struct Swirl {
    pub divergence: f32,
    /// |∇×v|.
    pub curl: f32,
}

pub struct Swirling<'a> {
    pub particles: &'a Particles,
    pub slope: &'a Slope,
}

fields! {
    /// The two sums, each times V_a.
    pub struct SwirlSums<T> {
        divergence: T,
        curl: OffDiagonal<T>,
    }
}

impl<const D: usize> PairTerm<D> for Swirling<'_> {
    type Reads<T: Number> = Parcel<T, D>;
    type Sums<T: Number> = SwirlSums<T>;

    fn weight(&self) -> Weight<'_> {
        Weight::Gradient(self.slope)
    }

    #[inline(always)]
    fn read(&self, particle: usize) -> Parcel<f32, D> {
        Parcel::of(self.particles, particle)
    }

    #[inline(always)]
    fn interact(&self, pair: &Pair<D>, a: &Parcel<Lane, D>, b: &Parcel<Lane, D>) -> Exchange<SwirlSums<Lane>> {
        let (g, v) = (pair.separation * pair.contact(a.volume, b.volume), b.velocity - a.velocity);
        let cross = |i: usize, j: usize| if j < D { g.0[i] * v.0[j] - g.0[j] * v.0[i] } else { Lane::ZERO };
        Exchange::alike(SwirlSums {
            divergence: g.dot(v),
            curl: Entries(Vector([cross(0, 1), cross(0, 2), cross(1, 2)])),
        })
    }
}

impl SwirlSums<f32> {
    #[inline(always)]
    pub fn swirl(self, volume: f32) -> Swirl {
        let curl = self.curl.0 * (1.0 / volume);
        Swirl { divergence: self.divergence / volume, curl: curl.dot(curl).sqrt() }
    }
}
