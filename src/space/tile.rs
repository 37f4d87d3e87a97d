//! A tile's view of the particles. A slot numbers a particle within that view, in 16 bits.

use std::ops::Range;

use bytemuck::cast;

use super::buffer::put;
use super::periodic::PeriodicBox;
use super::tree::Image;
use super::{FAR, LEAF, TILE};
use crate::math::lanes::{self, Lane, WIDTH};
use crate::math::picked::Picked;

/// The first leaf of slots holds no particle, and pads the lists.
pub const NOBODY: u16 = 0;
pub const SLOTS: usize = 1 << 16;
pub const MAX_IMAGES: usize = SLOTS / LEAF - 1;

/// Four numbers for every possible slot, so that reading them needs no bounds check.
pub type View = [Lane; SLOTS];

/// Four slots' numbers, quantity by quantity.
#[inline(always)]
pub fn gather(view: &View, slots: &[u16; WIDTH]) -> [Lane; 4] {
    let at = |k: usize| view[usize::from(slots[k])];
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

    /// Adds what this tile summed for the particles of a `loan`, in `quads` each, to the `totals` of their own tile.
    pub fn repay(&self, loan: &Loan, sums: &[Lane], quads: usize, totals: &mut [Lane]) {
        let sums = sums[first_slot(loan.images.start) * quads..].as_chunks::<LEAF>().0.chunks_exact(quads);
        let totals = totals.as_chunks_mut::<LEAF>().0;
        for (image, sums) in self.images[loan.images.clone()].iter().zip(sums) {
            for (totals, sums) in totals[image.leaf as usize % (TILE / LEAF) * quads..].iter_mut().zip(sums) {
                totals.iter_mut().zip(sums).for_each(|(total, sum)| *total += *sum);
            }
        }
    }

    /// Copies the places of the tile's images, from the `first` on, to where the tile sees them.
    pub fn load_places(&self, first: usize, places: &[Lane], domain: PeriodicBox, view: &mut View) {
        view[usize::from(NOBODY)] = nobody();
        let leaves = places.as_chunks::<LEAF>().0;
        for (copies, image) in view.as_chunks_mut::<LEAF>().0[1 + first..].iter_mut().zip(&self.images[first..]) {
            let offset = image.offset(domain);
            copies.iter_mut().zip(&leaves[image.leaf as usize]).for_each(|(copy, place)| *copy = *place + offset);
        }
    }

    /// Copies the records of the tile's images, of `quads` each. Padding's is all zero.
    pub fn load_records(&self, records: &[Lane], quads: usize, view: &mut [Lane]) {
        view[..quads].fill(Lane::ZERO);
        // A plain copy would become a slow call in wasm.
        let (records, nothing) = (records.as_chunks::<LEAF>().0, lanes::opaque(0.0));
        for (copies, image) in view.as_chunks_mut::<LEAF>().0.chunks_exact_mut(quads).skip(1).zip(&self.images) {
            for (copies, records) in copies.iter_mut().zip(&records[image.leaf as usize * quads..]) {
                copies.iter_mut().zip(records).for_each(|(copy, record)| *copy = *record | nothing);
            }
        }
    }

    /// Cuts each list down to the pairs that its particle owns: those where the other's support is
    /// no larger. `view` holds two fields and 1/H, in its last three places. If `WEIGHTED`, `sums` gets each particle's
    /// weighted sums of those fields over its whole list.
    pub fn keep_owned<const WEIGHTED: bool>(&mut self, view: &mut View, mut sums: impl FnMut(usize, [f32; 2])) {
        let (lists, mut start, mut kept) = (self.slots.as_flattened_mut(), 0, 0);
        for (member, end) in self.ends.iter_mut().enumerate() {
            // A particle is in its own list, and is no pair.
            let own = std::mem::replace(&mut view[own_slot(member)], nobody());
            let threshold = Lane::splat(own.to_array()[3]);
            let mut totals = [Lane::ZERO; 2];
            for row in start..*end as usize {
                let slots = &lists.as_chunks::<WIDTH>().0[row];
                let [_, first, second, inverse_support] = gather(view, slots);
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

/// The place of padding: far away, with no mass and no 1/H.
#[inline]
pub fn nobody() -> Lane {
    Lane::new([FAR, 0.0, 0.0, 0.0])
}
