//! The two rules that set a particle's support H from the distances to those around it.

use std::f64::consts::PI;

use bytemuck::{cast, cast_slice, cast_slice_mut};
use serde::{Deserialize, Serialize};
use wide::i32x4;

use super::cloud::Columns;
use crate::kernel::Table;
use crate::math::lanes::{self, Lane, Picked, WIDTH};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Smoothing {
    /// H is the distance to the N-th nearest particle, counting the particle itself.
    Nearest,
    /// H solves (4π/3) H³ n = N, for the kernel's estimate n of the number density.
    Density,
}

#[derive(Clone, Copy)]
pub struct SupportRule<'a> {
    pub smoothing: Smoothing,
    pub neighbours: usize,
    /// σw and σw′.
    pub value: &'a Table,
    pub slope: &'a Table,
    /// What the self-weight takes off a particle's own σw(0).
    pub self_discount: f32,
}

/// A Newton step this small leaves an error of about its square.
const SETTLED: f32 = 2e-3;

impl SupportRule<'_> {
    /// H from a good guess, or `None` if it is not near. `squared` holds the `count` squared
    /// distances below `guess · margin`.
    #[inline]
    pub fn near_guess(
        &self,
        squared: &[Lane],
        count: usize,
        guess: f32,
        margin: f32,
        shell: &mut Columns<1>,
    ) -> Option<f32> {
        match self.smoothing {
            Smoothing::Nearest if count < self.neighbours => None,
            Smoothing::Nearest => {
                // The N-th is usually one of the few in the outermost shell.
                let inner = guess / margin;
                let wanted = count - self.neighbours;
                let (inner, outer) = (Lane::splat(inner * inner), Lane::splat(super::FAR));
                shell
                    .sieve(squared.iter().map(|&lane| (Picked::by(lane.simd_ge(inner) & lane.simd_lt(outer)), [lane])));
                let support = if wanted < shell.len && shell.len <= 64 {
                    by_counting(shell.lanes(0), shell.len - 1 - wanted)
                } else {
                    by_selection(squared, self.neighbours - 1)
                };
                Some(support.sqrt())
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

    /// H with no guess, or `None` if it lies beyond `reach`, within which `squared` is complete.
    pub fn within(&self, squared: &[Lane], count: usize, reach: f32) -> Option<f32> {
        if count < self.neighbours {
            return None;
        }
        let nearest = by_selection(squared, self.neighbours - 1).sqrt();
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

    /// H³n − 3N/4π, and its derivative with respect to ln H.
    fn excess(&self, squared: &[Lane], support: f32) -> (f32, f32) {
        let inverse = Lane::splat(1.0 / support);
        let (mut total, mut growth) = (Lane::ZERO, Lane::ZERO);
        for lane in squared {
            let q = lane.sqrt() * inverse;
            total += self.value.at(q);
            growth -= self.slope.at(q) * q;
        }
        let wanted = (self.neighbours as f64 * 0.75 / PI) as f32;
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
