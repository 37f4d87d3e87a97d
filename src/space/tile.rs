//! A tile's view of the particles. A slot numbers a particle within that view, in 16 bits.

use std::ops::Range;

use bytemuck::cast;

use super::buffer::put;
use super::tree::Image;
use super::{FAR, LEAF, PeriodicBox, TILE};
use crate::math::lanes::{self, Lane, WIDTH};
use crate::math::picked::Picked;

/// The first leaf of slots holds no particle, and pads the lists.
pub const NOBODY: u16 = 0;
const SLOTS: usize = 1 << 16;
pub const MAX_IMAGES: usize = SLOTS / LEAF - 1;

/// A record for every possible slot, so that reading one needs no bounds check.
pub type View<const K: usize> = [[Lane; K]; SLOTS];

#[inline]
pub fn view_of<const K: usize>(buffer: &mut Vec<Lane>) -> &mut View<K> {
    if buffer.len() < SLOTS * K {
        // Zeroed memory is only made real as it is touched.
        *buffer = bytemuck::zeroed_vec(SLOTS * K);
    }
    buffer.as_chunks_mut().0.first_chunk_mut().expect("the buffer was just sized")
}

/// One quad of four slots' records, quantity by quantity.
#[inline(always)]
pub fn gather<const K: usize>(view: &View<K>, slots: &[u16; WIDTH], quad: usize) -> [Lane; 4] {
    let at = |k: usize| view[usize::from(slots[k])][quad];
    Lane::transpose([at(0), at(1), at(2), at(3)])
}

#[derive(Clone, Debug, Default)]
pub struct Tile {
    /// The tile's own leaves, then the leaves around it.
    pub images: Vec<Image>,
    /// Every particle's neighbours in turn, each list padded to whole lanes.
    pub slots: Vec<[u16; WIDTH]>,
    /// If asked for, q·w′(q) for each of them, scaled to a signed 16-bit integer.
    pub weights: Vec<[u16; WIDTH]>,
    /// Where each particle's list ends.
    pub ends: Vec<u32>,
}

/// The slot of the first particle in a tile's `image`-th image.
#[inline]
pub fn first_slot(image: usize) -> usize {
    (image + 1) * LEAF
}

/// The slot of a tile's own `member`-th particle.
#[inline]
pub fn own_slot(member: usize) -> usize {
    LEAF + member
}

/// Images that follow each other in a tile's view and belong to one tile, perhaps itself.
#[derive(Clone, Debug)]
pub struct Loan {
    pub borrower: usize,
    pub images: Range<usize>,
}

impl Tile {
    pub fn slot_count(&self) -> usize {
        first_slot(self.images.len())
    }

    /// The index in the particle arrays of whoever is in `slot`.
    #[cfg(test)]
    pub fn particle(&self, slot: usize) -> usize {
        self.images[slot / LEAF - 1].leaf as usize * LEAF + slot % LEAF
    }

    pub fn lists(&self) -> impl Iterator<Item = &[[u16; WIDTH]]> {
        let starts = std::iter::once(&0).chain(&self.ends);
        starts.zip(&self.ends).map(|(&start, &end)| &self.slots[start as usize..end as usize])
    }

    /// Whose particles this tile, numbered `borrower`, holds copies of: (their tile, the loan).
    pub fn loans(&self, borrower: usize) -> Vec<(usize, Loan)> {
        let owner = |image: &Image| image.leaf as usize * LEAF / TILE;
        let mut start = 0;
        let loan = |run: &[Image]| {
            start += run.len();
            (owner(&run[0]), Loan { borrower, images: start - run.len()..start })
        };
        self.images.chunk_by(|a, b| owner(a) == owner(b)).map(loan).collect()
    }

    /// Adds what this tile summed for the particles of a `loan` to the `totals` of their own tile.
    pub fn repay<const M: usize>(&self, loan: &Loan, sums: &[Lane], totals: &mut [[Lane; M]]) {
        let sums = sums[first_slot(loan.images.start) * M..].chunks_exact(LEAF * M);
        for (image, sums) in self.images[loan.images.clone()].iter().zip(sums) {
            let totals = totals[image.leaf as usize % (TILE / LEAF) * LEAF..][..LEAF].as_flattened_mut();
            totals.iter_mut().zip(sums).for_each(|(total, sum)| *total += *sum);
        }
    }

    /// Copies the records of the tile's images, from the `first` on, into `view`. The first three
    /// numbers of a record are a position if `domain` is given, and move to where the tile sees them.
    #[inline]
    pub fn load<const K: usize>(
        &self,
        first: usize,
        records: &[[Lane; K]],
        domain: Option<PeriodicBox>,
        view: &mut View<K>,
    ) {
        view[usize::from(NOBODY)] = nobody();
        let leaves = records.as_chunks::<LEAF>().0;
        for (copies, image) in view.as_chunks_mut::<LEAF>().0[1 + first..].iter_mut().zip(&self.images[first..]) {
            let offset = domain.map_or(Lane::ZERO, |domain| image.offset(domain));
            for (copy, record) in copies.iter_mut().zip(&leaves[image.leaf as usize]) {
                // Lane by lane, as wasm would copy the whole record through a slow call.
                *copy = std::array::from_fn(|quad| if quad == 0 { record[0] + offset } else { record[quad] });
            }
        }
    }

    /// Cuts each list down to the pairs that its particle owns: those where the other's support is
    /// no larger. `view` holds two fields and 1/H, in its last three places. If `WEIGHTED`, `sums` gets each particle's
    /// weighted sums of those fields over its whole list.
    pub fn keep_owned<const WEIGHTED: bool>(&mut self, view: &mut View<1>, mut sums: impl FnMut(usize, [f32; 2])) {
        let (lists, mut start, mut kept) = (self.slots.as_flattened_mut(), 0, 0);
        for (member, end) in self.ends.iter_mut().enumerate() {
            // A particle is in its own list, and is no pair.
            let own = std::mem::replace(&mut view[own_slot(member)], nobody());
            let threshold = Lane::splat(own[0].to_array()[3]);
            let mut totals = [Lane::ZERO; 2];
            for row in start..*end as usize {
                let slots = &lists.as_chunks::<WIDTH>().0[row];
                let [_, first, second, inverse_support] = gather(view, slots, 0);
                if WEIGHTED {
                    let weight = lanes::widen(self.weights[row]);
                    totals = [totals[0] + weight * first, totals[1] + weight * second];
                }
                let smaller = Picked::by(inverse_support.simd_ge(threshold));
                let owned = smaller.four_shorts(*slots);
                put(lists, kept, owned);
                kept += smaller.count();
            }
            // Padding must not reach the next list, which is still to be read.
            let last = &mut lists.as_chunks_mut::<WIDTH>().0[kept.saturating_sub(1) / WIDTH];
            let spare = kept.next_multiple_of(WIDTH) - kept;
            *last = cast(cast::<_, u64>(*last) & (u64::MAX >> (16 * spare)));
            kept += spare;
            view[own_slot(member)] = own;
            sums(member, totals.map(lanes::sum));
            (start, *end) = (*end as usize, (kept / WIDTH) as u32);
        }
    }
}

/// The record of padding: far away, and otherwise all zero.
#[inline]
pub fn nobody<const K: usize>() -> [Lane; K] {
    std::array::from_fn(|quad| if quad == 0 { Lane::new([FAR, 0.0, 0.0, 0.0]) } else { Lane::ZERO })
}
