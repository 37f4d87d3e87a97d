//! What each method sums between the density and the forces to correct its gradients.

use glam::{Mat3, Vec3};

use crate::kernel::Table;
use crate::math::lanes::Lane;
use crate::particles::Particles;
use crate::space::{Exchange, Geometry, Pair, PairTerm, Quads};

/// GDSPH's f_a = Σ_b (m_b/ρ_a) r W′(r, H_a) / Σ_b (m_b/ρ_b) r W′(r, H_a), from the sums that pairing leaves.
#[inline]
pub fn entropy_factor([mass, volume]: [f32; 2], density: f32) -> f32 {
    let factor = mass / (density * volume);
    // Both sums vanish when every neighbour coincides with the particle or sits on its support's edge.
    if factor.is_finite() && factor > 0.0 { factor } else { 1.0 }
}

/// ISPH's symmetric matrix C, as xx, yy, zz, xy, xz, yz.
#[derive(Clone, Copy, Debug, Default)]
pub struct Correction {
    pub matrix: [f32; 6],
    /// The true matrix was too near singular to invert.
    pub isotropic: bool,
}

/// C_a = (Σ_b (m_b/ρ_b) r_ba ⊗ r_ba W̄)⁻¹.
pub struct SecondMoment<'a> {
    pub particles: &'a Particles,
    pub value: &'a Table,
}

impl PairTerm<2, 2> for SecondMoment<'_> {
    fn record(&self, particle: usize) -> [[f32; 4]; 2] {
        [[0.0; 4], [self.particles.volume(particle), 0.0, 0.0, 0.0]]
    }

    #[inline(always)]
    fn weigh(&self, geometry: &Geometry, _: [Lane; 4]) -> [Lane; 2] {
        [geometry.mean_value(self.value), Lane::ZERO]
    }

    #[inline(always)]
    fn interact(&self, pair: &Pair, a: &Quads<2>, b: &Quads<2>) -> Exchange<2> {
        let (r, kernel) = (pair.separation, pair.kernel[0]);
        let moments = |volume: Lane| {
            let weighted = r * (volume * kernel);
            let zero = Lane::ZERO;
            [
                [weighted.x * r.x, weighted.y * r.y, weighted.z * r.z, weighted.x * r.y],
                [weighted.x * r.z, weighted.y * r.z, zero, zero],
            ]
        };
        Exchange { to_a: moments(b[1][0]), to_b: moments(a[1][0]), peak: Lane::ZERO }
    }
}

impl SecondMoment<'_> {
    /// The product of the Frobenius norms of a matrix and its inverse: 3 at best.
    const WORST_CONDITION: f32 = 9.0;

    pub fn finish(_: usize, [[xx, yy, zz, xy], [xz, yz, ..]]: [[f32; 4]; 2]) -> Correction {
        // Dividing by the trace keeps the determinant within f32's range at any scale.
        let scale = 1.0 / (xx + yy + zz);
        let moments = Mat3::from_cols(Vec3::new(xx, xy, xz), Vec3::new(xy, yy, yz), Vec3::new(xz, yz, zz)) * scale;
        let inverse = moments.inverse();
        let norm_squared = |m: Mat3| m.x_axis.length_squared() + m.y_axis.length_squared() + m.z_axis.length_squared();
        if norm_squared(moments) * norm_squared(inverse) <= Self::WORST_CONDITION * Self::WORST_CONDITION {
            let Mat3 { x_axis, y_axis, z_axis } = inverse * scale;
            return Correction {
                matrix: [x_axis.x, y_axis.y, z_axis.z, x_axis.y, x_axis.z, y_axis.z],
                isotropic: false,
            };
        }
        let diagonal = if scale > 0.0 && scale < 1e20 { 3.0 * scale } else { 0.0 };
        Correction { matrix: [diagonal, diagonal, diagonal, 0.0, 0.0, 0.0], isotropic: true }
    }
}
