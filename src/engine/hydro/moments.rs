//! Gradients that are exact for a linear field. With any kernel factor w:
//!
//! ```text
//! C_a = (Σ_b V_b r_ba ⊗ r_ba w)⁻¹
//! ∇v  = (Σ_b V_b v_ba ⊗ r_ba w) C_a
//! ```

use glam::{Mat3, Vec3};

use super::parcel::Parcel;
use super::swirl::Swirl;
use crate::engine::math::fields::{Number, fields};
use crate::engine::math::lanes::Lane;
use crate::engine::math::vector::{Matrix, Packed, Symmetric, Vector};
use crate::engine::particles::Particles;
use crate::engine::space::{Exchange, Pair, PairTerm, Weight};

/// A particle's matrix C.
#[derive(Clone, Copy, Debug, Default)]
pub struct Correction {
    pub matrix: Packed,
    /// The true matrix was too near singular to invert.
    pub isotropic: bool,
}

/// A particle's velocity gradient.
#[derive(Clone, Copy, Debug, Default)]
pub struct Strain {
    /// Its symmetric part.
    pub rate: Packed,
    pub swirl: Swirl,
}

/// The sum whose inverse is C, times V_a.
pub struct Spread<'a> {
    pub particles: &'a Particles,
    pub weight: Weight<'a>,
}

impl<const D: usize> PairTerm<D> for Spread<'_> {
    /// A pair reads each particle's volume.
    type Reads<T: Number> = T;
    type Sums<T: Number> = Symmetric<T, D>;

    fn weight(&self) -> Weight<'_> {
        self.weight
    }

    #[inline(always)]
    fn read(&self, particle: usize) -> f32 {
        self.particles.volume(particle)
    }

    #[inline(always)]
    fn interact(&self, pair: &Pair<D>, a: &Lane, b: &Lane) -> Exchange<Symmetric<Lane, D>> {
        Exchange::alike((pair.separation * pair.contact(*a, *b)).outer(pair.separation).mirrored())
    }
}

/// Both sums of the velocity gradient, in one pass, times V_a.
pub struct SpreadAndFlow<'a>(pub Spread<'a>);

fields! {
    pub struct Moments<T; D> {
        pub spread: Symmetric<T, D>,
        flow: Matrix<T, D>,
    }
}

impl<const D: usize> PairTerm<D> for SpreadAndFlow<'_> {
    type Reads<T: Number> = Parcel<T, D>;
    type Sums<T: Number> = Moments<T, D>;

    fn weight(&self) -> Weight<'_> {
        self.0.weight
    }

    #[inline(always)]
    fn read(&self, particle: usize) -> Parcel<f32, D> {
        Parcel::of(self.0.particles, particle)
    }

    #[inline(always)]
    fn interact(&self, pair: &Pair<D>, a: &Parcel<Lane, D>, b: &Parcel<Lane, D>) -> Exchange<Moments<Lane, D>> {
        let (weighted, velocity) = (pair.separation * pair.contact(a.volume, b.volume), b.velocity - a.velocity);
        Exchange::alike(Moments { spread: weighted.outer(pair.separation).mirrored(), flow: velocity.outer(weighted) })
    }
}

impl Correction {
    /// The limit on a matrix's condition number in the Frobenius norm, relative to that of the identity.
    const WORST_CONDITION: f32 = 3.0;

    #[inline]
    pub fn new<const D: usize>(spread: Symmetric<f32, D>, volume: f32) -> Self {
        let (spread, axes) = (Mat3::from(spread.0) * (1.0 / volume), Vec3::from(Vector([1.0; D])));
        // Dividing by the trace keeps the determinant within f32's range at any scale.
        let scale = 1.0 / (spread.x_axis.x + spread.y_axis.y + spread.z_axis.z);
        let scaled = spread * scale;
        let inverse = if D == 3 {
            scaled.inverse()
        } else {
            Mat3 { z_axis: Vec3::ZERO, ..Mat3 { z_axis: Vec3::Z, ..scaled }.inverse() }
        };
        let worst = Self::WORST_CONDITION * D as f32;
        if norm_squared(scaled) * norm_squared(inverse) <= worst * worst {
            return Self { matrix: Packed::new(inverse * scale), isotropic: false };
        }
        let diagonal = if scale > 0.0 && scale < 1e20 { D as f32 * scale } else { 0.0 };
        Self { matrix: Packed::new(Mat3::from_diagonal(axes * diagonal)), isotropic: true }
    }
}

impl Strain {
    #[inline]
    pub fn new<const D: usize>(moments: &Moments<f32, D>, correction: &Correction, volume: f32) -> Self {
        let gradient = Mat3::from(moments.flow) * (1.0 / volume) * Mat3::from(correction.matrix.unpack::<D>().0);
        let Mat3 { x_axis: x, y_axis: y, z_axis: z } = gradient;
        Self {
            rate: Packed::new((gradient + gradient.transpose()) * 0.5),
            swirl: Swirl {
                divergence: x.x + y.y + z.z,
                curl: Vec3::new(y.z - z.y, z.x - x.z, x.y - y.x).length_squared().sqrt(),
            },
        }
    }

    /// |S|, the Frobenius norm of the trace-free symmetric part.
    pub fn shear<const D: usize>(&self) -> f32 {
        let expansion = Mat3::from_diagonal(Vector([self.swirl.divergence / D as f32; D]).into());
        norm_squared(Mat3::from(self.rate.unpack::<D>().0) - expansion).sqrt()
    }
}

#[inline(always)]
fn norm_squared(matrix: Mat3) -> f32 {
    matrix.x_axis.length_squared() + matrix.y_axis.length_squared() + matrix.z_axis.length_squared()
}
