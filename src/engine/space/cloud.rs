//! Candidate neighbours on a 16-bit grid, where a vector tests eight at once. The tests allow for the grid's rounding,
//! so they never drop a neighbour. They let a few distant particles through, which are dropped when the distances are
//! taken in f32.

use bytemuck::{cast, cast_mut};
use glam::{Vec3, Vec3A};
use wide::u32x4;

use super::LEAF;
use super::buffer::put;
use super::tile::{PADDING, first_slot};
use super::tree::Bounds;
use crate::engine::math::lanes::{Lane, SHORTS, Shorts, TO_INTEGER};
use crate::engine::math::picked::Picked;

/// The most candidates that a cloud holds. An index masked by it needs no bounds check.
pub const CAPACITY: usize = 1 << 15;
/// Room for a last vector. The odd size also keeps the columns out of each other's cache sets.
const ROWS: usize = CAPACITY / SHORTS + 36;
/// The longest reach in grid units. Squares wrap past 255, which a leaf's candidates seldom span.
const REACH: f32 = 120.0;
/// A point beyond the grid is moved to its edge. That can only bring it nearer to the others, so no neighbour is lost.
const EDGE: f32 = 60_001.0;
/// Two rounded points are at most √3 units nearer or further than the true ones.
const ROUNDING: f32 = 1.76;

#[derive(Clone, Copy)]
pub struct Grid {
    origin: Vec3A,
    per_length: f32,
}

impl Grid {
    /// A grid for searches of up to `reach` from inside `region`.
    pub fn new(region: Bounds, reach: f32) -> Self {
        let span = (region.high - region.low).max_element() + 4.0 * reach;
        Self { origin: region.low - 2.0 * reach, per_length: (REACH / reach).min(60_000.0 / span) }
    }

    /// The finest possible grid round `centre`, even if some of `region` lies far from there.
    pub fn around(centre: Vec3, region: Bounds, reach: f32) -> Self {
        let (centre, half) = (Vec3A::from(centre), 200.0 * reach);
        Self::new(Bounds { low: region.low.max(centre - half), high: region.high.min(centre + half) }, reach)
    }

    /// The coordinates of `point`, each in all eight places.
    #[inline]
    fn splat(&self, point: Vec3A) -> [Shorts; 3] {
        let rounded = ((point - self.origin) * self.per_length).clamp(Vec3A::ZERO, Vec3A::splat(EDGE)) + TO_INTEGER;
        rounded.to_array().map(|coordinate| Shorts::splat(coordinate.to_bits() as u16))
    }

    /// More than any squared distance on the grid between points within `reach`.
    #[inline]
    fn limit(&self, reach: f32) -> Shorts {
        let units = reach * self.per_length + ROUNDING;
        Shorts::splat((units * units + 1.0 + TO_INTEGER).to_bits() as u16)
    }
}

/// Which points in two rows have offsets that are shorter than the root of `limit`.
#[inline(always)]
fn within<const D: usize>(
    rows: &[[Shorts; 4]; 2],
    limit: Shorts,
    offset: impl Fn(Shorts, usize) -> Shorts,
) -> [Picked; 2] {
    let mut spare = [limit; 2];
    for (spare, row) in spare.iter_mut().zip(rows) {
        for (axis, &coordinates) in row[..D].iter().enumerate() {
            let offset = offset(coordinates, axis);
            *spare = spare.saturating_sub(offset * offset);
        }
    }
    Picked::positive(spare)
}

/// Columns of x, y, z (unused in 2D) and slot, padded with `PADDING` to an even number of rows.
pub struct Cloud {
    columns: Box<[[Shorts; ROWS]; 4]>,
    row_pairs: usize,
}

impl Default for Cloud {
    fn default() -> Self {
        Self { columns: bytemuck::zeroed_box(), row_pairs: 0 }
    }
}

impl Cloud {
    /// Takes in a tile's view, which must have fewer than `CAPACITY` slots.
    pub fn fill<const D: usize>(&mut self, grid: Grid, view: &[Lane]) {
        let leaves = view.as_chunks::<LEAF>().0.get(1..).unwrap_or_default();
        let (origin, scale) = (grid.origin.to_array().map(Lane::splat), Lane::splat(grid.per_length));
        let [top, to_integer] = [EDGE, TO_INTEGER].map(Lane::splat);
        for (row, leaf) in leaves.iter().enumerate() {
            // Two integers share each 32 bits, so the even particles take the low halves.
            let [even, odd] = [0, 1].map(|first| Lane::transpose([0, 2, 4, 6].map(|k| leaf[first + k])));
            for axis in 0..D {
                let bits = |lane: Lane| {
                    cast::<_, u32x4>(((lane - origin[axis]) * scale).fast_max(Lane::ZERO).fast_min(top) + to_integer)
                        << 16u32
                };
                self.columns[axis][row] = cast(bits(even[axis]) >> 16u32 | bits(odd[axis]));
            }
            self.columns[3][row] = Shorts::splat(first_slot(row) as u16) + Shorts::new([0, 1, 2, 3, 4, 5, 6, 7]);
        }
        self.close(leaves.len() * SHORTS);
    }

    #[inline(always)]
    fn write<const N: usize>(columns: &mut [[Shorts; ROWS]; 4], column: usize, place: usize, values: [u16; N]) {
        put(cast_mut::<_, [u16; ROWS * SHORTS]>(&mut columns[column]), place % CAPACITY, values);
    }

    #[inline(always)]
    fn close(&mut self, count: usize) {
        Self::write(&mut self.columns, 0, count, [u16::MAX; 2 * SHORTS]);
        Self::write(&mut self.columns, 3, count, [PADDING; 2 * SHORTS]);
        self.row_pairs = count.div_ceil(2 * SHORTS);
    }

    #[inline(always)]
    fn rows(&self) -> impl Iterator<Item = [[Shorts; 4]; 2]> {
        let row = |row: usize| [0, 1, 2, 3].map(|column| self.columns[column][row]);
        (0..self.row_pairs.min(ROWS / 2)).map(move |pair| [row(2 * pair), row(2 * pair + 1)])
    }

    /// Fills this cloud with the points of `source` that are within `reach` of `region`.
    pub fn narrow<const D: usize>(&mut self, source: &Self, grid: Grid, region: Bounds, reach: f32) {
        let (low, high, limit) = (grid.splat(region.low), grid.splat(region.high), grid.limit(reach));
        let (columns, unwrapped) = (&mut *self.columns, std::hint::black_box(Shorts::splat(255)));
        let mut count = 0;
        for rows in source.rows() {
            let gap =
                |at: Shorts, axis: usize| (at.saturating_sub(high[axis]) | low[axis].saturating_sub(at)).min(unwrapped);
            let near = within::<D>(&rows, limit, gap);
            for (row, near) in rows.into_iter().zip(near) {
                for (axis, &coordinates) in row[..D].iter().enumerate() {
                    Self::write(columns, axis, count, near.shorts(coordinates));
                }
                Self::write(columns, 3, count, near.shorts(row[3]));
                count += near.count();
            }
        }
        self.close(count);
    }

    /// Writes the slots within `reach` of `centre`, and returns how many they are.
    #[inline]
    pub fn around<const D: usize>(
        &self,
        grid: Grid,
        centre: Vec3,
        reach: f32,
        slots: &mut [u16; CAPACITY + SHORTS],
    ) -> usize {
        let (centre, limit) = (grid.splat(centre.into()), grid.limit(reach));
        let mut count = 0;
        for rows in self.rows() {
            let near = within::<D>(&rows, limit, |at, axis| at - centre[axis]);
            for (row, near) in rows.into_iter().zip(near) {
                put(slots, count % CAPACITY, near.shorts(row[3]));
                count += near.count();
            }
        }
        count
    }
}
