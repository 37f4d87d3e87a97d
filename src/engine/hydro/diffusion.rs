//! Thermal diffusion, after Shen, Wadsley and Stinson (2010). With S the trace-free shear:
//!
//! ```text
//! d = C |S| h²
//! m_a du_a/dt = −Σ_b m_a m_b (d_a + d_b)(u_a − u_b) r_ba·Ḡ / (ρ̄ r²)
//! ```
//!
//! The artificial conductivity of Price (2008), which is not in the paper, adds α_u r √(|P_a − P_b|/ρ̄) to d_a + d_b.

use super::parcel::Parcel;
use super::prepared::Prepared;
use super::scheme::Physics;
use crate::engine::kernel::Slope;
use crate::engine::math::fields::{Fields, Number, fields};
use crate::engine::math::lanes::Lane;
use crate::engine::math::vector::{Diagonal, Entries, OffDiagonal, Vector};
use crate::engine::particles::Particles;
use crate::engine::space::{Exchange, Pair, PairTerm, Weight};

pub trait Conduction: Sync {
    type Reads<T: Number>: Fields<T>;

    fn new(physics: &Physics) -> Self;

    fn read(gas: &Prepared, particle: usize) -> Self::Reads<f32>;

    /// (d_a + d_b)(u_a − u_b), or `None` where no heat flows at all.
    fn flow(
        &self,
        distance_squared: Lane,
        sides: [&Self::Reads<Lane>; 2],
        inverse_densities: [Lane; 2],
    ) -> Option<Lane>;
}

pub struct Insulated;

impl Conduction for Insulated {
    type Reads<T: Number> = ();

    fn new(_: &Physics) -> Self {
        Self
    }

    #[inline(always)]
    fn read(_: &Prepared, _: usize) {}

    #[inline(always)]
    fn flow(&self, _: Lane, _: [&(); 2], _: [Lane; 2]) -> Option<Lane> {
        None
    }
}

pub struct Diffusing {
    /// 2 (γ − 1) α_u², if there is any conductivity.
    conductivity: Option<Lane>,
}

fields! {
    pub struct Heat<T> {
        energy: T,
        diffusivity: T,
    }
}

impl Conduction for Diffusing {
    type Reads<T: Number> = Heat<T>;

    fn new(&Physics { gas, conductivity, .. }: &Physics) -> Self {
        let factor = 2.0 * (gas.gamma - 1.0) * conductivity * conductivity;
        Self { conductivity: (factor > 0.0).then_some(Lane::splat(factor)) }
    }

    #[inline(always)]
    fn read(gas: &Prepared, particle: usize) -> Heat<f32> {
        Heat {
            energy: gas.particles.energy[particle],
            diffusivity: gas.found.diffusivities.get(particle).copied().unwrap_or(0.0),
        }
    }

    #[inline(always)]
    fn flow(&self, distance_squared: Lane, [a, b]: [&Heat<Lane>; 2], [thin_a, thin_b]: [Lane; 2]) -> Option<Lane> {
        let mut diffusivity = a.diffusivity + b.diffusivity;
        if let Some(factor) = self.conductivity {
            // Only an ideal gas conducts, so P = (γ − 1) ρ u.
            let jump = (a.energy * thin_b - b.energy * thin_a).abs() / (thin_a + thin_b);
            diffusivity += (factor * jump).sqrt() * distance_squared.sqrt();
        }
        Some(diffusivity * (a.energy - b.energy))
    }
}

pub fn diffusivity(coefficient: f32, shear: f32, support: f32) -> f32 {
    let smoothing = 0.5 * support;
    coefficient * shear * smoothing * smoothing
}

/// The sums for the shear, when the viscosity has not computed a better velocity gradient. They use ∇v = D Σ_b V_b v_ba
/// ⊗ ∇W̄ / Σ_b V_b r_ba·∇W̄.
pub struct Shear<'a> {
    pub particles: &'a Particles,
    pub slope: &'a Slope,
}

fields! {
    pub struct ShearSums<T; D> {
        diagonal: Diagonal<T, D>,
        norm: T,
        /// Twice the symmetric part's xy, xz and yz.
        across: OffDiagonal<T>,
    }
}

impl<const D: usize> PairTerm<D> for Shear<'_> {
    type Reads<T: Number> = Parcel<T, D>;
    type Sums<T: Number> = ShearSums<T, D>;

    fn weight(&self) -> Weight<'_> {
        Weight::Gradient(self.slope)
    }

    #[inline(always)]
    fn read(&self, particle: usize) -> Parcel<f32, D> {
        Parcel::of(self.particles, particle)
    }

    #[inline(always)]
    fn interact(&self, pair: &Pair<D>, a: &Parcel<Lane, D>, b: &Parcel<Lane, D>) -> Exchange<ShearSums<Lane, D>> {
        let (r, v) = (pair.separation, b.velocity - a.velocity);
        let cross = |i: usize, j: usize| if j < D { v.0[i] * r.0[j] + v.0[j] * r.0[i] } else { Lane::ZERO };
        let (diagonal, across) = (v.times(r), Vector([cross(0, 1), cross(0, 2), cross(1, 2)]));
        let w = pair.contact(a.volume, b.volume);
        Exchange::alike(ShearSums {
            diagonal: Entries(diagonal * w),
            norm: pair.distance_squared * w,
            across: Entries(across * w),
        })
    }
}

impl<const D: usize> ShearSums<f32, D> {
    /// |S|, the Frobenius norm of the trace-free symmetric part of ∇v.
    pub fn magnitude(self) -> f32 {
        let (diagonal, across) = (self.diagonal.0 * (1.0 / self.norm), self.across.0 * (1.0 / self.norm));
        let traceless = diagonal - Vector([diagonal.sum() / D as f32; D]);
        let magnitude = D as f32 * (traceless.dot(traceless) + 0.5 * across.dot(across)).sqrt();
        if magnitude.is_finite() { magnitude } else { 0.0 }
    }
}
