//! Adds tiles' sums to their particles' totals, in the order of the tiles whichever thread made them.
//!
//! A tile's sums take up to six times the room of its particles' totals, so the tiles are taken in waves, and each
//! wave is added up while it is still in the cache.

use std::ops::Range;

use super::LEAF;
use super::tile::{Tile, first_slot};
use crate::engine::math::lanes::Lane;
use crate::engine::math::parallel;

/// A wave's sums take about this many quads (groups of four numbers) for each thread, unless that would leave a thread
/// too few tiles.
const QUADS_A_THREAD: usize = 100_000;
const FEWEST_TILES_A_THREAD: usize = 8;

/// How many tiles a wave holds, if each slot's sums take `quads`.
pub fn wave_size(tiles: &[Tile], quads: usize) -> usize {
    let (room, threads) = (quads * tiles.iter().map(Tile::slot_count).sum::<usize>(), rayon::current_num_threads());
    let waves = room.div_ceil(QUADS_A_THREAD * threads).min(tiles.len() / (FEWEST_TILES_A_THREAD * threads));
    tiles.len().div_ceil(waves.max(1))
}

pub struct Wave<'a> {
    pub tiles: &'a [Tile],
    /// Each tile's sums, slot by slot.
    pub sums: &'a [Vec<Lane>],
    /// The leaves that belong to these tiles.
    pub leaves: Range<usize>,
    /// The number of quads in one particle's sums.
    pub quads: usize,
    pub keeps_largest: bool,
}

impl Wave<'_> {
    /// `totals` are in whole leaves.
    pub fn add_to(&self, totals: &mut [Lane]) {
        // Each thread takes the leaves of the tiles that it is likely to have summed.
        let (threads, mut rest, mut first) = (rayon::current_num_threads(), totals.as_chunks_mut::<LEAF>().0, 0);
        let shares = (1..=threads).map(|share| {
            let end = self.leaves.start + self.leaves.len() * share / threads;
            let length = if share == threads { rest.len() } else { (end - first) * self.quads };
            (std::mem::replace(&mut first, end), rest.split_off_mut(..length).unwrap_or_default())
        });
        parallel::each(shares, |_, (first, totals)| match self.keeps_largest {
            false => self.add(first, totals, |total, sum| total + sum),
            true => self.add(first, totals, Lane::fast_max),
        });
    }

    /// Adds to the totals of consecutive leaves, starting with leaf `first`.
    fn add(&self, first: usize, totals: &mut [[Lane; LEAF]], join: impl Fn(Lane, Lane) -> Lane) {
        let (quads, count) = (self.quads, totals.len() / self.quads);
        for (tile, sums) in self.tiles.iter().zip(self.sums) {
            let sums = sums[first_slot(0) * quads..].as_chunks::<LEAF>().0.chunks_exact(quads);
            for (image, sums) in tile.images.iter().zip(sums) {
                let leaf = (image.leaf as usize).wrapping_sub(first);
                if leaf < count {
                    for (totals, sums) in totals[leaf * quads..].iter_mut().zip(sums) {
                        totals.iter_mut().zip(sums).for_each(|(total, sum)| *total = join(*total, *sum));
                    }
                }
            }
        }
    }
}
