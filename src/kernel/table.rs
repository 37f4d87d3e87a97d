//! Kernels as the pair loops read them. Every kernel, a user's too, becomes the same kind of table,
//! so all cost the same. Straight segments follow w to about 1e-5 at worst and 1e-6 typically.

use std::fmt;

use bytemuck::cast;
use wide::u32x4;

use crate::math::lanes::Lane;

const SEGMENTS: usize = 1024;
/// An index masked to this length needs no bounds check. Entries past `SEGMENTS` are zero.
const ENTRIES: usize = 2 * SEGMENTS;

/// A function of q, as the intercept and slope of each segment. It is zero from q = 1 on.
#[derive(Clone)]
pub struct Table(Box<[[f32; 2]; ENTRIES]>);

impl Table {
    pub fn new(function: impl Fn(f64) -> f64) -> Self {
        let step = 1.0 / SEGMENTS as f64;
        let mut entries = Box::new([[0.0; 2]; ENTRIES]);
        let mut left = function(0.0);
        for (index, entry) in entries[..SEGMENTS].iter_mut().enumerate() {
            let right = function((index + 1) as f64 * step);
            let slope = (right - left) / step;
            *entry = [(left - slope * index as f64 * step) as f32, slope as f32];
            left = right;
        }
        Self(entries)
    }

    /// The function at four finite q ≥ 0.
    #[inline(always)]
    pub fn at(&self, q: Lane) -> Lane {
        // Between 2 and 4 a float's leading mantissa bits are the segment, with no conversion.
        let bits: u32x4 = cast(q.fast_min(Lane::ONE) + Lane::splat(2.0));
        let index = (bits >> 12u32).to_array();
        let entry = |lane: usize| {
            let [intercept, slope] = self.0[index[lane] as usize % ENTRIES];
            Lane::new([intercept, slope, 0.0, 0.0])
        };
        let [intercept, slope, ..] = Lane::transpose([entry(0), entry(1), entry(2), entry(3)]);
        intercept + slope * q
    }
}

impl fmt::Debug for Table {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("Table")
    }
}
