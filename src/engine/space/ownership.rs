//! Gives each pair to its particle with the larger support, whose list is sure to hold it.

use bytemuck::{cast, cast_mut, cast_slice, cast_slice_mut};

use super::LEAF;
use super::buffer::put;
use super::company::Selection;
use super::tile::{PADDING, Row, SLOTS, Tile, own_slot};
use crate::engine::math::lanes::{self, Lane, WIDTH};
use crate::engine::math::picked::Picked;

/// A particle's volume and 1/H.
pub type Size = [f32; 2];

impl Tile {
    /// Copies the sizes of the particles in the tile's images. The padding has a size of zero.
    pub fn load_sizes(&self, sizes: &[Size], view: &mut [Size; SLOTS]) {
        view[usize::from(PADDING)] = [0.0; 2];
        let leaves = sizes.as_chunks::<LEAF>().0;
        for (copies, image) in view.as_chunks_mut::<LEAF>().0[1..].iter_mut().zip(&self.images) {
            *cast_mut::<_, [[u8; 16]; LEAF / 2]>(copies) = cast(leaves[image.leaf as usize]);
        }
    }

    /// Cuts each list down to the pairs that its particle owns: those where the other's support is no larger. Any
    /// `sums` get each particle's weighted sum of mass over its whole list and, if `WEIGHTED`, that of volume.
    #[inline(never)]
    pub fn keep_owned<const WEIGHTED: bool>(&mut self, view: &mut [Size; SLOTS], sums: &mut [[f32; 2]]) {
        let (lists, mut start, mut kept): (&mut [u16], _, _) = (cast_slice_mut(&mut self.slots), 0, 0);
        for (member, end) in self.ends.iter_mut().enumerate() {
            // A particle appears in its own list, but must not form a pair with itself.
            let own @ [_, inverse_support] = std::mem::take(&mut view[own_slot(member)]);
            let (threshold, rows) = (Lane::splat(inverse_support), start / 2..*end as usize / 2);
            let weights: &[Row] = if WEIGHTED { cast_slice(&self.weights[rows.clone()]) } else { &[] };
            let mut total = Lane::ZERO;
            for (index, row) in rows.enumerate() {
                let slots: &Row = &cast_slice(lists)[row];
                let mut smaller = [Lane::ZERO; 2];
                for half in 0..2 {
                    let size = |k: usize| Lane::new(cast([view[usize::from(slots[half][k])], [0.0; 2]]));
                    let [volume, inverse_support, ..] = Lane::transpose([size(0), size(1), size(2), size(3)]);
                    if WEIGHTED {
                        total += lanes::widen(weights[index][half]) * volume;
                    }
                    smaller[half] = inverse_support.simd_ge(threshold);
                }
                let smaller = Picked::of_eight(smaller);
                let owned = smaller.shorts(cast(*slots));
                put(lists, kept, owned);
                kept += smaller.count();
            }
            // Padding must not reach the next list, which is still to be read.
            let last = &mut lists.as_chunks_mut::<WIDTH>().0[kept.saturating_sub(1) / WIDTH];
            let spare = kept.next_multiple_of(WIDTH) - kept;
            *last = cast(cast::<_, u64>(*last) & (u64::MAX >> (16 * spare)));
            kept += spare;
            view[own_slot(member)] = own;
            if let Some(sums) = sums.get_mut(member) {
                *sums = [self.weighted_masses[member], lanes::sum(total)];
            }
            (start, *end) = (*end as usize, (kept / WIDTH) as u32);
        }
    }

    /// Drops the pairs of which neither particle is `needed`.
    #[inline(never)]
    pub fn keep_needed(&mut self, needed: &Selection) {
        let leaves: Vec<u8> =
            std::iter::once(0).chain(self.images.iter().map(|image| needed.leaf(image.leaf))).collect();
        let is_needed = |slot: usize| leaves[slot / LEAF] >> (slot % LEAF) & 1 != 0;
        let (lists, mut start, mut kept): (&mut [u16], _, _) = (cast_slice_mut(&mut self.slots), 0, 0);
        for (member, end) in self.ends.iter_mut().enumerate() {
            let list = start..*end as usize * WIDTH;
            start = list.end;
            if is_needed(own_slot(member)) {
                lists.copy_within(list.clone(), kept);
                kept += list.len();
            } else {
                for at in list {
                    lists[kept] = lists[at];
                    kept += usize::from(is_needed(lists[at].into()));
                }
                while !kept.is_multiple_of(WIDTH) {
                    lists[kept] = PADDING;
                    kept += 1;
                }
            }
            *end = (kept / WIDTH) as u32;
        }
    }
}
