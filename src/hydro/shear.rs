//! The velocity shear that sets the strength of thermal diffusion.

use crate::kernel::Table;
use crate::math::lanes::{Lane, Lane3};
use crate::particles::Particles;
use crate::space::{Exchange, Geometry, Pair, PairTerm, Quads};

/// ∇v = 3 Σ_b V_b v_ba ⊗ ∇W̄ / Σ_b V_b r_ba·∇W̄, of which the symmetric part is kept.
pub struct Shear<'a> {
    pub particles: &'a Particles,
    pub slope: &'a Table,
}

impl PairTerm<2, 2> for Shear<'_> {
    fn record(&self, particle: usize) -> [[f32; 4]; 2] {
        [[0.0; 4], self.particles.velocity[particle].extend(self.particles.volume(particle)).into()]
    }

    #[inline(always)]
    fn weigh(&self, geometry: &Geometry, _: [Lane; 4]) -> [Lane; 2] {
        [geometry.mean_gradient(self.slope), Lane::ZERO]
    }

    #[inline(always)]
    fn interact(&self, pair: &Pair, a: &Quads<2>, b: &Quads<2>) -> Exchange<2> {
        let velocity = |side: &Quads<2>| Lane3::new(side[1][0], side[1][1], side[1][2]);
        let (r, v, gradient) = (pair.separation, velocity(b) - velocity(a), pair.kernel[0]);
        let sums = |volume: Lane| {
            let w = volume * gradient;
            [
                (Lane3::new(v.x * r.x, v.y * r.y, v.z * r.z) * w).with(pair.distance_squared * w),
                (Lane3::new(v.x * r.y + v.y * r.x, v.x * r.z + v.z * r.x, v.y * r.z + v.z * r.y) * w).with(Lane::ZERO),
            ]
        };
        Exchange { to_a: sums(b[1][3]), to_b: sums(a[1][3]), peak: Lane::ZERO }
    }
}

impl Shear<'_> {
    /// |S|, the Frobenius norm of the trace-free symmetric part of ∇v.
    pub fn magnitude([[xx, yy, zz, norm], [xy, xz, yz, _]]: [[f32; 4]; 2]) -> f32 {
        let third = (xx + yy + zz) / 3.0;
        let squares = |parts: [f32; 3]| parts.iter().map(|part| part * part).sum::<f32>();
        let magnitude =
            3.0 / norm * (squares([xx - third, yy - third, zz - third]) + 0.5 * squares([xy, xz, yz])).sqrt();
        if magnitude.is_finite() { magnitude.abs() } else { 0.0 }
    }
}
