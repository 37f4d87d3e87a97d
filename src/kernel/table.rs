//! Kernels as the pair loops read them. Every kernel, a user's too, becomes the same kind of table,
//! so all cost the same. Straight segments follow w to about 1e-5 at worst and 1e-6 typically.

use std::fmt;

use bytemuck::cast;
use wide::u32x4;

use crate::math::lanes::Lane;

const SEGMENTS: usize = 1024;
/// An index masked to this length needs no bounds check. Entries past `SEGMENTS` are zero.
const ENTRIES: usize = 2 * SEGMENTS;

/// Functions of q, as the intercept and slope of each on each segment. All are zero from q = 1 on.
#[derive(Clone)]
pub struct Table<const NUMBERS: usize = 2> {
    entries: [[f32; NUMBERS]; ENTRIES],
    // Constants that V8 would otherwise build anew at every lookup.
    one: Lane,
    two: Lane,
}

impl Table {
    pub fn new(function: impl Fn(f64) -> f64) -> Box<Self> {
        let step = 1.0 / SEGMENTS as f64;
        let mut table = Self::of(|_| [0.0; 2]);
        let mut left = function(0.0);
        for (index, entry) in table.entries[..SEGMENTS].iter_mut().enumerate() {
            let right = function((index + 1) as f64 * step);
            let slope = (right - left) / step;
            *entry = [(left - slope * index as f64 * step) as f32, slope as f32];
            left = right;
        }
        table
    }

    /// This function and `other`, to be looked up together.
    pub fn beside(&self, other: &Self) -> Box<Table<4>> {
        Table::of(|index| cast([self.entries[index], other.entries[index]]))
    }

    /// The function at four q ≥ 0.
    #[inline(always)]
    pub fn at(&self, q: Lane) -> Lane {
        let [intercept, slope, ..] = self.segments(q, |[intercept, slope]| [intercept, slope, 0.0, 0.0]);
        intercept + slope * q
    }
}

impl Table<4> {
    #[inline(always)]
    pub fn at(&self, q: Lane) -> [Lane; 2] {
        let [first, first_slope, second, second_slope] = self.segments(q, |entry| entry);
        [first + first_slope * q, second + second_slope * q]
    }
}

impl<const NUMBERS: usize> Table<NUMBERS> {
    fn of(entry: impl Fn(usize) -> [f32; NUMBERS]) -> Box<Self> {
        Box::new(Self { entries: std::array::from_fn(entry), one: Lane::ONE, two: Lane::splat(2.0) })
    }

    #[inline(always)]
    fn segments(&self, q: Lane, widen: impl Fn([f32; NUMBERS]) -> [f32; 4]) -> [Lane; 4] {
        // Between 2 and 4 a float's leading mantissa bits are the segment, with no conversion.
        let bits: u32x4 = cast(q.fast_min(self.one) + self.two);
        let index = (bits >> 12u32).to_array();
        Lane::transpose(index.map(|index| Lane::new(widen(self.entries[index as usize % ENTRIES]))))
    }
}

impl<const NUMBERS: usize> fmt::Debug for Table<NUMBERS> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("Table")
    }
}
