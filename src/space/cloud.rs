//! Candidate neighbours laid out for SIMD, and the two sieves that thin them.

use bytemuck::cast;
use glam::Vec3;

use super::FAR;
use super::tree::Bounds;
use crate::math::lanes::{Lane, Lane3, Picked, WIDTH};

/// The most candidates that a sieve holds. An index masked by it needs no bounds check.
pub const CAPACITY: usize = 1 << 15;
/// Room for a last lane. The odd size also keeps the columns out of each other's cache sets.
const COLUMN: usize = CAPACITY + 272;

/// Numbers for each candidate, in `N` columns that are padded to whole lanes.
pub struct Columns<const N: usize> {
    columns: Box<[[Lane; COLUMN / WIDTH]; N]>,
    pub len: usize,
}

impl<const N: usize> Default for Columns<N> {
    fn default() -> Self {
        Self { columns: bytemuck::zeroed_box(), len: 0 }
    }
}

impl<const N: usize> Columns<N> {
    #[inline(always)]
    pub fn lanes(&self, column: usize) -> &[Lane] {
        &self.columns[column][..self.len.div_ceil(WIDTH)]
    }

    #[inline(always)]
    pub fn rows(&self) -> impl Iterator<Item = [Lane; N]> {
        let count = self.len.div_ceil(WIDTH).min(CAPACITY / WIDTH);
        (0..count).map(|row| std::array::from_fn(|column| self.columns[column][row]))
    }

    /// Fills the columns with the picked numbers of each row. The first column is padded with `FAR`.
    #[inline(always)]
    pub fn sieve(&mut self, rows: impl Iterator<Item = (Picked, [Lane; N])>) {
        let columns = &mut *self.columns;
        let mut len = 0;
        for (picked, row) in rows {
            for column in 0..N {
                put(&mut columns[column], len, picked.pack(row[column]));
            }
            len += picked.count();
        }
        put(&mut columns[0], len, [FAR; WIDTH]);
        self.len = len;
    }
}

#[inline(always)]
fn put(column: &mut [Lane; COLUMN / WIDTH], place: usize, values: [f32; WIDTH]) {
    let numbers: &mut [f32; COLUMN] = bytemuck::cast_mut(column);
    numbers[place % CAPACITY..][..WIDTH].copy_from_slice(&values);
}

/// x, y, z and slot. Slots are integers that only travel as floats.
pub type Cloud = Columns<4>;
/// Squared distance and slot.
pub type Near = Columns<2>;

/// Four slots in a row, as a lane.
#[inline(always)]
pub fn slots_from(first: usize) -> Lane {
    cast(wide::u32x4::splat(first as u32) + wide::u32x4::new([0, 1, 2, 3]))
}

/// Which of `rows` lie within `reach` of `region`.
#[inline(always)]
pub fn near_region(
    rows: impl Iterator<Item = [Lane; 4]>,
    region: Bounds,
    reach: f32,
) -> impl Iterator<Item = (Picked, [Lane; 4])> {
    let (low, high) = (Lane3::splat(region.low.into()), Lane3::splat(region.high.into()));
    let reach_squared = Lane::splat(reach * reach);
    rows.map(move |row @ [x, y, z, _]| {
        let beyond = |value: Lane, low: Lane, high: Lane| value - value.fast_max(low).fast_min(high);
        let gap = Lane3::new(beyond(x, low.x, high.x), beyond(y, low.y, high.y), beyond(z, low.z, high.z));
        (Picked::by(gap.dot(gap).simd_lt(reach_squared)), row)
    })
}

impl Near {
    /// Keeps the part of `cloud` within `reach` of `centre`.
    #[inline]
    pub fn around(&mut self, cloud: &Cloud, centre: Vec3, reach: f32) {
        let (centre, reach_squared) = (Lane3::splat(centre.into()), Lane::splat(reach * reach));
        self.sieve(cloud.rows().map(|[x, y, z, slots]| {
            let separation = Lane3::new(x, y, z) - centre;
            let squared = separation.dot(separation);
            (Picked::by(squared.simd_lt(reach_squared)), [squared, slots])
        }));
    }
}
