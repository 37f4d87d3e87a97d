//! How wide a kernel may grow where there is empty space.
//!
//! A particle that flies off would widen its kernel until it took in the whole gas. It would then cost as much as all
//! the others, and go on pushing them from afar.

use super::domain::{Boundary, Domain};

/// The widest kernel, in typical supports. Gas that would need a wider one is 256 times thinner than is typical, or
/// 4,096 times in 3D.
const LARGEST: f32 = 16.0;
/// A particle with a wider kernel than this searches alone, so that those beside it need not search as far.
const USUAL: f32 = 4.0;
/// The typical support is estimated from one particle in this many.
const STRIDE: usize = 8;

#[derive(Clone, Copy, Debug)]
pub struct Reach {
    pub usual: f32,
    pub largest: f32,
}

impl Reach {
    /// No support will be wider than `limit`. `support` gives the present estimate for each of the `count` particles.
    pub fn new(domain: Domain, limit: f32, count: usize, support: &dyn Fn(usize) -> f32) -> Self {
        if !domain.has(Boundary::Open) {
            return Self { usual: f32::INFINITY, largest: limit };
        }
        // The bits of a float rise as its logarithm does, so this is near the geometric mean.
        let bits: u64 = (0..count).step_by(STRIDE).map(|particle| u64::from(support(particle).to_bits())).sum();
        let typical = f32::from_bits((bits / count.div_ceil(STRIDE) as u64) as u32);
        Self { usual: USUAL * typical, largest: limit.min(LARGEST * typical) }
    }
}
