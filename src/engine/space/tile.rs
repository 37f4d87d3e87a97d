//! A tile's view of the particles. A slot numbers a particle within that view, in 16 bits.

use super::domain::Domain;
use super::tree::Image;
use super::{FAR, LEAF};
use crate::engine::math::lanes::{self, Lane, WIDTH};

/// The first leaf of slots holds no particle, and pads the lists.
pub const PADDING: u16 = 0;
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

/// Eight 16-bit numbers, as two lanes take them.
pub type Row = [[u16; WIDTH]; 2];

#[derive(Clone, Debug, Default)]
pub struct Tile {
    /// The tile's own leaves, then the leaves around it.
    pub images: Vec<Image>,
    /// Every particle's neighbours in turn. A list is padded to whole rows, and once it holds pairs to whole lanes.
    pub slots: Vec<Row>,
    /// Where each particle's list ends, in lanes.
    pub ends: Vec<u32>,
    /// If asked for, q·w′(q) for each neighbour, as a `Row` of signed integers.
    pub weights: Vec<Lane>,
    /// With them, each particle's sum of its neighbours' masses times their weights.
    pub weighted_masses: Vec<f32>,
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

impl Tile {
    pub fn slot_count(&self) -> usize {
        first_slot(self.images.len())
    }

    /// The index in the particle arrays of the particle in `slot`.
    #[cfg(test)]
    pub fn particle(&self, slot: usize) -> usize {
        self.images[slot / LEAF - 1].leaf as usize * LEAF + slot % LEAF
    }

    /// Gives the next `count` particles empty lists.
    #[inline(never)]
    pub fn skip(&mut self, count: usize) {
        let (listed, end) = (self.ends.len() + count, self.ends.last().copied().unwrap_or(0));
        self.ends.resize(listed, end);
        self.weighted_masses.resize(listed, 0.0);
    }

    pub fn lists(&self) -> impl Iterator<Item = &[[u16; WIDTH]]> {
        let starts = std::iter::once(&0).chain(&self.ends);
        starts.zip(&self.ends).map(|(&start, &end)| &self.slots.as_flattened()[start as usize..end as usize])
    }

    /// Copies the places of the tile's images, from the `first` on, to where the tile sees them.
    pub fn load_places(&self, first: usize, places: &[Lane], domain: Domain, view: &mut View) {
        view[usize::from(PADDING)] = padding_place();
        let leaves = places.as_chunks::<LEAF>().0;
        for (copies, image) in view.as_chunks_mut::<LEAF>().0[1 + first..].iter_mut().zip(&self.images[first..]) {
            let moved = image.mover(domain);
            copies.iter_mut().zip(&leaves[image.leaf as usize]).for_each(|(copy, place)| *copy = moved(*place));
        }
    }

    /// Copies the records of the tile's images, of `quads` each. The padding's record is all zero.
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

    /// Reflects the records in the slots of mirror images, by changing the signs of the components that a mirror
    /// reverses.
    pub fn reflect(&self, view: &mut [Lane], quads: usize, parities: u128) {
        let leaves = view.chunks_exact_mut(LEAF * quads).skip(1).zip(&self.images);
        for (leaf, image) in leaves.filter(|(_, image)| image.is_mirrored()) {
            for quad in 0..quads {
                let signs = image.signs((parities >> (16 * quad)) as u16);
                leaf[quad..].iter_mut().step_by(quads).for_each(|numbers| *numbers ^= signs);
            }
        }
    }
}

/// The place of padding: far away, with no mass and no 1/H.
#[inline]
pub fn padding_place() -> Lane {
    Lane::new([FAR, 0.0, 0.0, 0.0])
}
