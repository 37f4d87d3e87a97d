//! The two rules that set a particle's support H from the distances to those around it.

use bytemuck::{cast, cast_slice, cast_slice_mut};
use serde::{Deserialize, Serialize};
use wide::i32x4;

use crate::engine::kernel::{LineAndStep, Table};
use crate::engine::math::Dimensions;
use crate::engine::math::lanes::{self, Lane, WIDTH};

/// How a kernel's size is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Smoothing {
    /// H is the distance to the N-th nearest particle, counting the particle itself.
    Nearest,
    /// H solves (4π/3) H³ n = N, or π H² n = N in 2D, for the kernel's estimate n of the number density.
    Density,
}

#[derive(Clone, Copy)]
pub struct SupportRule<'a> {
    pub smoothing: Smoothing,
    pub neighbours: usize,
    pub dimensions: Dimensions,
    /// σw and σw′.
    pub value: &'a Table,
    pub slope: &'a Table,
    /// The table that `tabulate` makes from those two.
    pub sums: &'a Table<LineAndStep>,
    /// What the self-weight takes off a particle's own σw(0).
    pub self_discount: f32,
    /// No support is wider than this, whatever the rule asks for.
    pub largest: f32,
}

/// A Newton step this small leaves an error of about its square.
const SETTLED: f32 = 2e-3;

impl SupportRule<'_> {
    /// σw beside the weight q·w′, which is scaled to fill 16 bits.
    pub fn tabulate(value: impl Fn(f64) -> f64, slope: &Table) -> Table<LineAndStep> {
        let weight = |q: f64| q * f64::from(slope.at(Lane::splat(q as f32)).to_array()[0]);
        let largest = (0..256).map(|step| weight(f64::from(step) / 256.0).abs()).fold(f64::MIN_POSITIVE, f64::max);
        // A particle appears in its own list, and must have no weight there.
        Table::with_steps(value, |q| if q < 1e-3 { 0 } else { (30_000.0 / largest * weight(q)).round() as i16 })
    }

    /// H from a good guess, or `None` if it is not near. `squared` holds every squared distance
    /// below `guess · margin`, and may hold longer ones. `shell` has the `count` largest of them.
    #[inline]
    pub fn near_guess(
        &self,
        squared: &[Lane],
        (shell, count): (&[Lane], usize),
        guess: f32,
        margin: f32,
    ) -> Option<f32> {
        match self.smoothing {
            Smoothing::Nearest => {
                let beyond = (squared.len() * WIDTH).checked_sub(self.neighbours)?;
                // The N-th is usually one of the few in the outermost shell.
                let support = if beyond < count && count <= 64 {
                    by_counting(shell, count - 1 - beyond)
                } else {
                    by_selection(squared, self.neighbours - 1)
                };
                Some(support.sqrt()).filter(|&support| support < guess * margin)
            }
            Smoothing::Density => {
                let mut support = guess;
                for _ in 0..8 {
                    let (excess, growth) = self.excess(squared, support);
                    let change = -excess / growth;
                    support *= 1.0 + change;
                    if !(0.7 * guess..guess * margin).contains(&support) {
                        break;
                    }
                    if change.abs() < SETTLED {
                        return Some(support);
                    }
                }
                None
            }
        }
    }

    /// Whether `support` is too small, given that `near_guess` found no H up to a reach beyond it.
    pub fn wants_more(&self, squared: &[Lane], support: f32) -> bool {
        self.smoothing == Smoothing::Nearest || self.excess(squared, support).0 < 0.0
    }

    /// H with no guess, or `None` if it lies beyond `reach`, within which `squared` is complete.
    pub fn within(&self, squared: &[Lane], reach: f32) -> Option<f32> {
        let enough = squared.len() * WIDTH >= self.neighbours;
        let nearest =
            enough.then(|| by_selection(squared, self.neighbours - 1).sqrt()).filter(|&nearest| nearest < reach)?;
        if self.smoothing == Smoothing::Nearest {
            return Some(nearest);
        }
        if self.excess(squared, reach).0 < 0.0 {
            return None;
        }
        // A few coincident particles would satisfy the rule with H = 0, so the bracket starts higher.
        let (mut low, mut high) = (0.5 * nearest, reach);
        for _ in 0..20 {
            let middle = 0.5 * (low + high);
            if self.excess(squared, middle).0 < 0.0 { low = middle } else { high = middle }
        }
        Some(high)
    }

    /// H³n − 3N/4π or its 2D form, and its derivative with respect to ln H.
    fn excess(&self, squared: &[Lane], support: f32) -> (f32, f32) {
        let inverse = Lane::splat(1.0 / support);
        let (mut total, mut growth) = (Lane::ZERO, Lane::ZERO);
        for lane in squared {
            let q = lane.sqrt() * inverse;
            total += self.value.at(q);
            growth -= self.slope.at(q) * q;
        }
        let wanted = (self.neighbours as f64 / self.dimensions.ball()) as f32;
        (lanes::sum(total) - self.self_discount - wanted, lanes::sum(growth))
    }
}

/// The number with `rank` smaller ones, by comparing all with all. It has no branch to mispredict.
#[inline]
fn by_counting(values: &[Lane], rank: usize) -> f32 {
    let mut best = Lane::ZERO;
    for &lane in values {
        let mut smaller = i32x4::ZERO;
        for &others in cast_slice::<_, [f32; WIDTH]>(values) {
            for other in others {
                smaller -= cast::<_, i32x4>(Lane::splat(other).simd_lt(lane));
            }
        }
        best = best.fast_max(lane & cast::<_, Lane>(smaller.simd_lt(i32x4::splat(rank as i32 + 1))));
    }
    lanes::max(best)
}

fn by_selection(values: &[Lane], rank: usize) -> f32 {
    // Floats that are not negative sort as their bits do.
    f32::from_bits(*cast_slice_mut::<_, u32>(&mut values.to_vec()).select_nth_unstable(rank).1)
}
