//! Finds each particle's support and the particles inside it.
//!
//! A tile's candidates are sieved for ever smaller nodes of the tree, down to each particle, out to a
//! little more than its last support. The rare particle whose support outgrew that asks the tree itself.

use std::cell::RefCell;
use std::ops::Range;

use bytemuck::cast_slice;
use glam::Vec3;

use super::buffer::{grow, put};
use super::cloud::{CAPACITY, Cloud, Grid};
use super::company::Selection;
use super::density::Near;
use super::domain::{Boundary, Domain};
use super::reach::Reach;
use super::support::SupportRule;
use super::tile::{MAX_IMAGES, NOBODY, Tile, View, first_slot, own_slot};
use super::tree::{BRANCHES, Bounds, Image, Tree};
use super::{LEAF, TILE, tile_size};
use crate::engine::error::{Error, Result};
use crate::engine::math::Dimensions;
use crate::engine::math::fields::Fields;
use crate::engine::math::lanes::{Lane, SHORTS, WIDTH};
use crate::engine::math::vector::Lanes;

/// What is known of the supports before a search. It changes the search's speed, not what it finds.
#[derive(Clone, Copy, Debug)]
pub enum Guess {
    None,
    /// Few supports have changed by more than this factor.
    Within(f32),
}

impl Guess {
    /// How far beyond its guess a particle's support is looked for.
    pub(super) fn margin(self) -> f32 {
        match self {
            Self::None => 1.25,
            Self::Within(margin) => margin,
        }
    }
}

/// Sums over each particle's neighbours that a search can take on its way, for a method's corrections.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gather {
    Nothing,
    /// Σ_b m_b q σw′(q).
    Masses,
    /// Σ_b m_b r W′ and Σ_b (m_b/ρ_b) r W′, to 16 bits and up to a factor that they share.
    MassesAndVolumes,
}

/// One cloud for each node size from a tile down to a leaf.
const DEPTH: usize = (TILE / LEAF).ilog(BRANCHES) as usize + 1;

struct Scratch {
    /// Position and mass, slot by slot.
    view: Box<View>,
    /// One particle's candidates.
    slots: Box<[u16; CAPACITY + SHORTS]>,
    near: Near,
}

thread_local! {
    static SCRATCH: RefCell<([Cloud; DEPTH], Scratch)> = RefCell::new((
        Default::default(),
        Scratch { view: bytemuck::zeroed_box(), slots: bytemuck::zeroed_box(), near: Near::default() },
    ));
}

#[derive(Clone, Copy)]
pub struct Search<'a> {
    pub tree: &'a Tree,
    pub domain: Domain,
    pub positions: &'a [Vec3],
    /// Position and mass, padded to whole leaves.
    pub records: &'a [Lane],
    pub rule: SupportRule<'a>,
    pub guess: Guess,
    pub smallest_support: f32,
    pub reach: Reach,
    pub gather: Gather,
    /// The particles to search, if not all. The others keep their supports and densities, and list no pairs.
    pub only: Option<&'a Selection>,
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
        let margin = self.guess.margin();
        if let Guess::None = self.guess {
            (first..)
                .zip(&mut *supports)
                .for_each(|(particle, support)| *support = self.estimate(particle).min(self.reach.largest));
        }
        tile.ends.clear();
        tile.weighted_masses.clear();
        let Some((region, support)) = self.extent(first, tile_size(D), supports) else {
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
            Job::<D> { search: self, first, margin, grid, tile, supports, densities, scratch }.descend(
                members,
                tile_size(D),
                clouds,
            )
        })
    }

    /// Lists the tile's own leaves, then the images within `reach`. Beside a dense clump these may
    /// be too many: they are then left out, and false tells every particle to ask the tree.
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

    /// A box round the particles of a node that are to be searched, if any are, and their largest usual support.
    #[inline]
    fn extent(&self, first: usize, size: usize, supports: &[f32]) -> Option<(Bounds, f32)> {
        let (region, support) = match self.only {
            None => (self.tree.bounds(size, first), super::largest(supports)),
            Some(only) => self.extent_of(only, first, supports)?,
        };
        Some((region, support.min(self.reach.usual)))
    }

    #[inline(never)]
    fn extent_of(&self, only: &Selection, first: usize, supports: &[f32]) -> Option<(Bounds, f32)> {
        let searched = (first..).zip(supports).filter(|&(at, _)| only.has(at));
        only.has_any(first, first + supports.len()).then(|| {
            searched.fold((Bounds::EMPTY, 0.0_f32), |(region, largest), (at, &support)| {
                (region.with(Bounds::point(self.positions[at])), if support > largest { support } else { largest })
            })
        })
    }

    /// A support from the size of the node of 32 that holds the particle.
    pub fn estimate(&self, particle: usize) -> f32 {
        let Bounds { low, high } = self.tree.bounds(LEAF * BRANCHES, particle);
        let (dimensions, widest) = (self.domain.dimensions(), 2.0 * self.domain.spacing(self.positions.len()) as f32);
        let spacing = (0.2 * Vec3::from(high - low).length()).min(widest).max(self.smallest_support);
        let neighbours = self.rule.neighbours as f32;
        spacing * if dimensions == Dimensions::Two { 0.4 * neighbours.sqrt() } else { 0.62 * libm::cbrtf(neighbours) }
    }

    /// Widens a search from `reach` until it finds the support, and returns that with the images it reaches into.
    fn widen(&self, centre: Vec3, mut reach: f32) -> (f32, Vec<Image>) {
        let (mut images, mut squared) = (Vec::new(), Vec::new());
        let support = loop {
            reach = (1.1 * reach).min(self.reach.largest).max(self.smallest_support);
            images.clear();
            squared.clear();
            self.tree.visit_near(self.domain, Bounds::point(centre), reach, &mut |image| images.push(image));
            for image in &images {
                let (leaf, moved) = (&self.records[image.leaf as usize * LEAF..][..LEAF], image.mover(self.domain));
                squared.extend(leaf.as_chunks::<WIDTH>().0.iter().map(|records| {
                    let places = Lane::transpose(records.map(&moved));
                    let separation = Lanes::<3>::read(&places) - Lanes::splat(centre);
                    separation.dot(separation)
                }));
            }
            if let Some(support) = self.rule.within(&squared, reach).or((reach >= self.reach.largest).then_some(reach))
            {
                break support.max(self.smallest_support);
            }
        };
        let mut inside =
            squared.chunks(LEAF / WIDTH).map(|leaf| leaf.iter().any(|lane| lane.simd_lt(support * support).any()));
        images.retain(|_| inside.next() == Some(true));
        (support, images)
    }
}

/// The support of particles that coincide: about the least that f32 positions resolve. Empty space round the gas
/// must not raise it, and its inverse to the fifth power must be finite.
pub fn smallest_support(tree: &Tree, domain: Domain) -> f32 {
    let (Bounds { low, high }, side) = (tree.root(), domain.shortest_side());
    let span = 2.0 * low.abs().max(high.abs()).max_element();
    f32::max(1e-7, 1e-6 * if span > 0.0 && span < 0.5 * side { span } else { side })
}

/// A place among `positions` that one stray does not move.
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
    /// Settles `members`, a node of `size` whose candidates are in the first of `clouds`.
    fn descend(&mut self, members: Range<usize>, size: usize, clouds: &mut [Cloud]) -> Result<()> {
        let (cloud, smaller) = clouds.split_first_mut().expect("one cloud for each node size");
        if size == LEAF {
            return members.into_iter().try_for_each(|member| self.settle(member, cloud));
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
    fn settle(&mut self, member: usize, cloud: &Cloud) -> Result<()> {
        if self.search.only.is_some_and(|only| !only.has(self.first + member)) {
            self.tile.skip(1);
            return Ok(());
        }
        let (centre, guess) = (self.search.positions[self.first + member], self.supports[member]);
        let support = match self.search_cloud(centre, guess, cloud) {
            Some(support) => support,
            None => self.ask_tree(centre, guess * self.margin)?,
        };
        let Scratch { near, slots, view, .. } = &mut *self.scratch;
        let (slots, own) = (cast_slice(&slots[..]), (view[own_slot(member)].to_array()[3], support));
        self.supports[member] = support;
        self.densities[member] = match self.search.gather {
            Gather::MassesAndVolumes => near.sum::<true, false>(slots, &self.search.rule, own, self.tile),
            Gather::Masses => near.sum::<false, true>(slots, &self.search.rule, own, self.tile),
            Gather::Nothing => near.sum::<false, false>(slots, &self.search.rule, own, self.tile),
        };
        Ok(())
    }

    /// The support, if it is near its `guess`.
    #[inline(always)]
    fn search_cloud(&mut self, centre: Vec3, guess: f32, cloud: &Cloud) -> Option<f32> {
        let (Reach { usual, largest }, reach) = (self.search.reach, guess * self.margin);
        if guess > usual {
            return None;
        }
        let count = cloud.around::<D>(self.grid, centre, reach, &mut self.scratch.slots);
        self.measure(centre, count, guess * (2.0 - self.margin));
        let (near, rule) = (&self.scratch.near, &self.search.rule);
        match rule.near_guess(near.squared(), near.shell(), guess, self.margin) {
            Some(support) => (support >= self.search.smallest_support).then_some(support.min(largest)),
            None => (reach >= largest && rule.wants_more(near.squared(), largest)).then_some(largest),
        }
    }

    /// Takes the distances to the first `count` of the scratch slots, with a shell from `inner` outwards.
    #[inline(always)]
    fn measure(&mut self, centre: Vec3, count: usize, inner: f32) {
        let Scratch { view, slots, near, .. } = self.scratch;
        put(&mut slots[..], count, [NOBODY; SHORTS]);
        near.measure(&cast_slice(&slots[..])[..count.div_ceil(SHORTS)], view, Lanes::<D>::splat(centre), inner);
    }

    /// Finds a support beyond the clouds' `reach`, and measures the particles inside it.
    #[cold]
    fn ask_tree(&mut self, centre: Vec3, reach: f32) -> Result<f32> {
        let (support, wanted) = self.search.widen(centre, reach);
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
            put(
                &mut self.scratch.slots[..],
                row * LEAF,
                std::array::from_fn::<_, LEAF, _>(|k| (first_slot(place) + k) as u16),
            );
        }
        self.tile.load_places(known, self.search.records, self.search.domain, &mut self.scratch.view);
        self.measure(centre, wanted.len() * LEAF, support);
        Ok(support)
    }
}
