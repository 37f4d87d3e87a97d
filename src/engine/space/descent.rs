//! The search within one tile. It descends the tree, narrowing the candidates at each node, and ends particle by
//! particle.

use std::cell::RefCell;
use std::ops::Range;

use bytemuck::cast_slice;
use glam::Vec3;

use super::buffer::{grow, put};
use super::cloud::{CAPACITY, Cloud, Grid};
use super::density::Near;
use super::domain::Boundary;
use super::search::{Gather, Guess, Search};
use super::tile::{MAX_IMAGES, PADDING, Tile, View, first_slot, own_slot};
use super::tree::{BRANCHES, Bounds, Image};
use super::{LEAF, TILE, tile_size};
use crate::engine::error::{Error, Result};
use crate::engine::math::lanes::SHORTS;
use crate::engine::math::vector::Lanes;

/// One cloud for each node size from a tile down to a leaf.
const DEPTH: usize = (TILE / LEAF).ilog(BRANCHES) as usize + 1;

/// The number of particles that are searched together. Each stage of a search waits on the one before, so the processor
/// stays busy only if it does the same stage for several particles in a row.
const INTERLEAVED: usize = 4;

struct Scratch {
    /// Position and mass, slot by slot.
    view: Box<View>,
    candidates: [Candidates; INTERLEAVED],
}

/// The candidate neighbours of one particle.
struct Candidates {
    slots: Box<[u16; CAPACITY + SHORTS]>,
    near: Near,
}

impl Candidates {
    /// Takes the distances to the first `count` of the slots, with a shell from `inner` outwards.
    #[inline(always)]
    fn measure<const D: usize>(&mut self, view: &View, centre: Vec3, count: usize, inner: f32) {
        let Self { slots, near } = self;
        near.measure(&cast_slice(&slots[..])[..count.div_ceil(SHORTS)], view, Lanes::<D>::splat(centre), inner);
    }
}

thread_local! {
    static SCRATCH: RefCell<([Cloud; DEPTH], Scratch)> = RefCell::new((
        Default::default(),
        Scratch {
            view: bytemuck::zeroed_box(),
            candidates: std::array::from_fn(|_| Candidates { slots: bytemuck::zeroed_box(), near: Near::default() }),
        },
    ));
}

impl Search<'_> {
    /// Fills the lists, supports and densities of the tile whose first particle is `first`.
    pub fn tile<const D: usize>(
        self,
        first: usize,
        tile: &mut Tile,
        supports: &mut [f32],
        densities: &mut [f32],
    ) -> Result<()> {
        let (margin, size) = (self.guess.margin(), tile_size(self.domain, self.positions.len()));
        if let Guess::None = self.guess {
            (first..)
                .zip(&mut *supports)
                .for_each(|(particle, support)| *support = self.estimate(particle).min(self.reach.largest));
        }
        tile.ends.clear();
        tile.weighted_masses.clear();
        let Some((region, support)) = self.extent(first, size, supports) else {
            tile.images.clear();
            return Ok(());
        };
        let reach = margin * support;
        let grid = match self.domain.has(Boundary::Open) {
            true => Grid::around(middle(&self.positions[first..][..supports.len()]), region, reach),
            false => Grid::new(region, reach),
        };
        let complete = self.list_images(tile, first..first + supports.len(), region, reach);
        let rows = supports.len() * self.rule.neighbours.div_ceil(SHORTS);
        grow(&mut tile.slots, rows);
        grow(&mut tile.weights, if self.gather == Gather::MassesAndVolumes { rows } else { 0 });
        SCRATCH.with_borrow_mut(|(clouds, scratch)| {
            tile.load_places(0, self.records, self.domain, &mut scratch.view);
            clouds[0].fill::<D>(grid, &scratch.view[..if complete { tile.slot_count() } else { 0 }]);
            let members = 0..supports.len();
            Job::<D> { search: self, first, margin, grid, tile, supports, densities, scratch }
                .descend(members, size, clouds)
        })
    }

    /// Lists the tile's own leaves, and then the images within `reach`. Beside a dense clump there may be too many
    /// images. It then leaves them out and returns false, and every particle searches the tree instead.
    fn list_images(&self, tile: &mut Tile, members: Range<usize>, region: Bounds, reach: f32) -> bool {
        let (own, images) = ((members.start / LEAF) as u32..members.end.div_ceil(LEAF) as u32, &mut tile.images);
        images.clear();
        images.extend(own.clone().map(|leaf| Image { leaf, shift: [0; 4] }));
        self.tree.visit_near(self.domain, region, reach, &mut |image| {
            if image.shift != [0; 4] || !own.contains(&image.leaf) {
                images.push(image);
            }
        });
        let complete = first_slot(images.len() + 2 * DEPTH) < CAPACITY;
        if !complete {
            images.truncate(own.len());
            images.shrink_to_fit();
        }
        complete
    }
}

/// A point among `positions` that a single stray particle cannot move far.
fn middle(positions: &[Vec3]) -> Vec3 {
    let [a, b, c] = [0, positions.len() / 2, positions.len() - 1].map(|index| positions[index]);
    a.min(b).max(a.max(b).min(c))
}

struct Job<'a, const D: usize> {
    search: Search<'a>,
    first: usize,
    margin: f32,
    grid: Grid,
    tile: &'a mut Tile,
    supports: &'a mut [f32],
    densities: &'a mut [f32],
    scratch: &'a mut Scratch,
}

impl<const D: usize> Job<'_, D> {
    /// Searches for the `members` of a node of this `size`, whose candidates are in the first of `clouds`.
    fn descend(&mut self, members: Range<usize>, size: usize, clouds: &mut [Cloud]) -> Result<()> {
        let (cloud, smaller) = clouds.split_first_mut().expect("one cloud for each node size");
        if size == LEAF {
            return members
                .clone()
                .step_by(INTERLEAVED)
                .try_for_each(|start| self.settle(start..members.end.min(start + INTERLEAVED), cloud));
        }
        let size = size / BRANCHES;
        for start in members.clone().step_by(size) {
            let part = start..members.end.min(start + size);
            match self.search.extent(self.first + start, size, &self.supports[part.clone()]) {
                Some((region, support)) => {
                    smaller[0].narrow::<D>(cloud, self.grid, region, self.margin * support);
                    self.descend(part, size, smaller)?;
                }
                None => self.tile.skip(part.len()),
            }
        }
        Ok(())
    }

    #[inline]
    fn settle(&mut self, members: Range<usize>, cloud: &Cloud) -> Result<()> {
        let (search, margin) = (&self.search, self.margin);
        let (centres, guesses) = (&search.positions[self.first..][members.clone()], &self.supports[members.clone()]);
        let (first, Scratch { view, candidates }) = (self.first + members.start, &mut *self.scratch);
        let is_searched = |at: usize| search.only.is_none_or(|only| only.has(first + at));

        let (mut counts, mut found) = ([None; INTERLEAVED], [None; INTERLEAVED]);
        for (at, ((&centre, &guess), own)) in centres.iter().zip(guesses).zip(&mut *candidates).enumerate() {
            if guess <= search.reach.usual && is_searched(at) {
                let count = cloud.around::<D>(self.grid, centre, guess * margin, &mut own.slots);
                put(&mut own.slots[..], count, [PADDING; SHORTS]);
                counts[at] = Some(count);
            }
        }
        for (((&centre, &guess), own), count) in centres.iter().zip(guesses).zip(&mut *candidates).zip(counts) {
            if let Some(count) = count {
                own.measure::<D>(view, centre, count, guess * (2.0 - margin));
            }
        }
        for (((&guess, own), count), found) in guesses.iter().zip(&*candidates).zip(counts).zip(&mut found) {
            *found = count.and_then(|_| search.near_guess(&own.near, guess, margin));
        }
        for (at, (member, found)) in members.zip(found).enumerate() {
            let support = match found {
                Some(support) => support,
                None if self.search.only.is_none_or(|only| only.has(first + at)) => self.ask_tree(member, at)?,
                None => {
                    self.tile.skip(1);
                    continue;
                }
            };
            self.sum(member, at, support);
        }
        Ok(())
    }

    /// Lists a member's neighbours among the `at`-th candidates, and finds its density.
    #[inline(always)]
    fn sum(&mut self, member: usize, at: usize, support: f32) {
        let (Candidates { near, slots }, view) = (&mut self.scratch.candidates[at], &self.scratch.view);
        let (slots, own) = (cast_slice(&slots[..]), (view[own_slot(member)].to_array()[3], support));
        self.supports[member] = support;
        self.densities[member] = match self.search.gather {
            Gather::MassesAndVolumes => near.sum::<true, false>(slots, &self.search.rule, own, self.tile),
            Gather::Masses => near.sum::<false, true>(slots, &self.search.rule, own, self.tile),
            Gather::Nothing => near.sum::<false, false>(slots, &self.search.rule, own, self.tile),
        };
    }

    /// Finds a support beyond the clouds' reach, and makes the particles inside it the `at`-th candidates.
    #[cold]
    fn ask_tree(&mut self, member: usize, at: usize) -> Result<f32> {
        let (centre, own) = (self.search.positions[self.first + member], &mut self.scratch.candidates[at]);
        let (support, wanted) = self.search.widen(centre, self.supports[member] * self.margin);
        let (known, images) = (self.tile.images.len(), &mut self.tile.images);
        let too_many = || {
            Error::input(format!(
                "Tens of thousands of particles are piled up near {centre}, too many to list as neighbours."
            ))
        };
        for (row, image) in wanted.iter().enumerate() {
            let place = images.iter().position(|listed| listed == image).unwrap_or_else(|| {
                images.push(*image);
                images.len() - 1
            });
            if place >= MAX_IMAGES || row * LEAF >= CAPACITY {
                return Err(too_many());
            }
            put(&mut own.slots[..], row * LEAF, std::array::from_fn::<_, LEAF, _>(|k| (first_slot(place) + k) as u16));
        }
        self.tile.load_places(known, self.search.records, self.search.domain, &mut self.scratch.view);
        own.measure::<D>(&self.scratch.view, centre, wanted.len() * LEAF, support);
        Ok(support)
    }
}
