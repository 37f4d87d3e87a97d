//! A tile's view of the particles. A slot numbers a particle within that view, in 16 bits.

use std::ops::Range;

use super::tree::Image;
use super::{LEAF, TILE};
use crate::math::lanes::WIDTH;

/// The first leaf of slots holds no particle, and pads the lists.
pub const NOBODY: u16 = 0;
pub const MAX_IMAGES: usize = (1 << 16) / LEAF - 1;

#[derive(Clone, Debug, Default)]
pub struct Tile {
    /// The tile's own leaves, then the leaves around it.
    pub images: Vec<Image>,
    /// Every particle's neighbours in turn, each list padded to whole lanes.
    pub slots: Vec<[u16; WIDTH]>,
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
    #[inline]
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

    /// Cuts each list down to the pairs that its particle owns: those where the other's support is no larger.
    pub fn keep_owned(&mut self, inverse_supports: &[f32]) {
        let mut by_slot = vec![0.0; self.slot_count()];
        for (leaf, image) in by_slot.chunks_exact_mut(LEAF).skip(1).zip(&self.images) {
            let values = image.of(inverse_supports);
            match <&[f32; LEAF]>::try_from(values) {
                Ok(whole) => leaf.copy_from_slice(whole),
                Err(_) => leaf[..values.len()].copy_from_slice(values),
            }
        }
        let slots = self.slots.as_flattened_mut();
        let (mut start, mut kept) = (0, 0);
        for (member, end) in self.ends.iter_mut().enumerate() {
            // A particle is in its own list, and is no pair.
            let own = std::mem::replace(&mut by_slot[own_slot(member)], 0.0);
            let stop = *end as usize * WIDTH;
            for place in start..stop {
                let slot = slots[place];
                slots[kept] = slot;
                kept += usize::from(by_slot[usize::from(slot)] >= own);
            }
            by_slot[own_slot(member)] = own;
            while kept % WIDTH != 0 {
                slots[kept] = NOBODY;
                kept += 1;
            }
            (start, *end) = (stop, (kept / WIDTH) as u32);
        }
    }
}
