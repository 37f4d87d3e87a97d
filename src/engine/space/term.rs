//! The interface between the physics and the pair loop. The physics knows nothing of lists, tiles or images.

use bytemuck::cast;
use wide::u32x4;

use crate::engine::kernel::{Slope, Table};
use crate::engine::math::fields::{Fields, Number};
use crate::engine::math::lanes::Lane;
use crate::engine::math::vector::Lanes;

/// A sum over all pairs, in `D` dimensions. Every contribution must carry the pair's kernel as a factor, and stay
/// finite when all that it reads of b is zero, as it is for padding.
pub trait PairTerm<const D: usize>: Sync {
    /// What a pair reads of each of its particles.
    type Reads<T: Number>: Fields<T>;
    /// What it adds to each.
    type Sums<T: Number>: Fields<T>;

    /// Whether each particle gets the largest of its contributions, or 0, in place of their sum.
    const KEEPS_LARGEST: bool = false;

    fn weight(&self) -> Weight<'_>;

    fn read(&self, particle: usize) -> Self::Reads<f32>;

    fn interact(&self, pair: &Pair<D>, a: &Self::Reads<Lane>, b: &Self::Reads<Lane>) -> Exchange<Self::Sums<Lane>>;
}

/// What a pair's `kernel` is to hold.
#[derive(Clone, Copy)]
pub enum Weight<'a> {
    /// W̄, from the table of σw.
    Value(&'a Table),
    /// −W̄′/r, so that ∇_a W̄ is this times the separation.
    Gradient(&'a Slope),
    /// The same, for a term that also asks the pair for `each_kernel`.
    EachGradient(&'a Slope),
    /// Nothing, for a term that needs no kernel.
    Absent,
}

/// Four pairs that share their particle a, whose support is no smaller than b's.
#[derive(Clone, Copy)]
pub struct Pair<const D: usize> {
    /// r_b − r_a.
    pub separation: Lanes<D>,
    pub distance_squared: Lane,
    pub kernel: Lane,
    /// Under `Weight::EachGradient`, what `kernel` would be with a's support on both sides.
    pub own_kernel: Lane,
    /// 1/H of a and of b.
    pub inverse_supports: [Lane; 2],
}

/// What four pairs add to their particles' sums.
pub struct Exchange<S> {
    pub to_a: S,
    pub to_b: S,
    /// The sum keeps the largest of these.
    pub peak: Lane,
}

impl<S> Exchange<S> {
    #[inline(always)]
    pub fn new(to_a: S, to_b: S) -> Self {
        Self { to_a, to_b, peak: Lane::ZERO }
    }

    /// Adds the same sums to both particles.
    #[inline(always)]
    pub fn alike(sums: S) -> Self
    where
        S: Copy,
    {
        Self::new(sums, sums)
    }
}

impl<const D: usize> Default for Pair<D> {
    fn default() -> Self {
        let zero = Lane::ZERO;
        Self {
            separation: Lanes::ZERO,
            distance_squared: zero,
            kernel: zero,
            own_kernel: zero,
            inverse_supports: [zero; 2],
        }
    }
}

impl<const D: usize> Pair<D> {
    /// V_a V_b times the kernel. With it in place of V_b alone, a pair often adds the same to both its particles.
    #[inline(always)]
    pub fn contact(&self, volume_a: Lane, volume_b: Lane) -> Lane {
        volume_a * self.kernel * volume_b
    }

    /// −W′(r, H_a)/r and −W′(r, H_b)/r, of which `kernel` is the mean.
    #[inline(always)]
    pub fn each_kernel(&self) -> [Lane; 2] {
        [self.own_kernel, self.kernel + self.kernel - self.own_kernel]
    }

    /// W(r, H_a) and W(r, H_b), from the table of σw.
    #[inline(always)]
    pub fn own_values(&self, table: &Table) -> [Lane; 2] {
        let (distance, share, [a, b]) = (self.distance_squared.sqrt(), self.share(Lane::ONE), self.inverse_supports);
        [table.at(distance * a) * power(a, D) * share, table.at(distance * b) * power(b, D) * share]
    }

    /// `whole`, or half of it where the supports tie, since both particles then list the pair.
    #[inline(always)]
    pub(super) fn share(&self, whole: Lane) -> Lane {
        let [a, b] = self.inverse_supports;
        // A comparison's all-ones is −1, which takes one off the exponent.
        cast(cast::<_, u32x4>(whole) + (cast::<_, u32x4>(a.simd_eq(b)) << 23u32))
    }
}

/// For an `exponent` from 2 to 5.
#[inline(always)]
pub fn power<T: Number>(base: T, exponent: usize) -> T {
    let square = base * base;
    match exponent {
        2 => square,
        3 => square * base,
        4 => square * square,
        _ => square * square * base,
    }
}
