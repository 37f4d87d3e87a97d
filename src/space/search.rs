//! Finds each particle's support and the particles inside it.
//!
//! A tile's candidates are sieved for ever smaller nodes of the tree, down to each particle, out to a
//! little more than its last support. The rare particle whose support outgrew that asks the tree itself.

use std::cell::RefCell;
use std::ops::Range;

use bytemuck::cast_slice;
use glam::Vec3;

use super::cloud::{CAPACITY, Cloud, Columns, Near, near_region, slots_from};
use super::tile::{MAX_IMAGES, NOBODY, Tile, first_slot};
use super::tree::{BRANCHES, Bounds, Image, Tree};
use super::{FAR, LEAF, PeriodicBox, SupportRule, TILE};
use crate::error::{Error, Result};
use crate::math::lanes::{Lane, Lane3, Picked, WIDTH};

/// What is known of the supports before a search. It changes the search's speed, not what it finds.
#[derive(Clone, Copy, Debug)]
pub enum Guess {
    None,
    /// Few supports have changed by more than this factor.
    Within(f32),
}

/// The particles in and just beyond one particle's support, itself among them.
pub struct Found<'a> {
    pub support: f32,
    /// Squared distances, padded with far ones.
    pub squared: &'a [Lane],
    slots: &'a [u32],
    tile: &'a Tile,
}

impl Found<'_> {
    /// A per-particle field at the particles of one lane of `squared`.
    pub fn gather(&self, field: &[f32], lane: usize) -> Lane {
        let value = |slot: &u32| field[self.tile.particle(*slot as usize)];
        Lane::new(std::array::from_fn(|k| self.slots.get(lane * WIDTH + k).map_or(0.0, value)))
    }
}

/// One cloud for each node size from a tile down to a leaf.
const DEPTH: usize = (TILE / LEAF).ilog(BRANCHES) as usize + 1;

#[derive(Default)]
struct Scratch {
    clouds: [Cloud; DEPTH],
    near: Near,
    shell: Columns<1>,
}

thread_local! {
    static SCRATCH: RefCell<Scratch> = RefCell::default();
}

#[derive(Clone, Copy)]
pub struct Search<'a> {
    pub tree: &'a Tree,
    pub domain: PeriodicBox,
    pub positions: &'a [Vec3],
    pub rule: SupportRule<'a>,
    pub guess: Guess,
    pub density: &'a (dyn Fn(usize, &Found) -> f32 + Sync),
}

impl Search<'_> {
    /// Fills the lists, supports and densities of the tile whose first particle is `first`.
    pub fn tile(self, first: usize, tile: &mut Tile, supports: &mut [f32], densities: &mut [f32]) -> Result<()> {
        let margin = match self.guess {
            Guess::Within(margin) => margin,
            Guess::None => {
                (first..).zip(&mut *supports).for_each(|(particle, support)| *support = self.estimate(particle));
                1.25
            }
        };
        let members = 0..supports.len();
        let mut job = Job { search: self, first, margin, tile, supports, densities };
        SCRATCH.with_borrow_mut(|Scratch { clouds, near, shell }| {
            job.gather(&mut clouds[0]);
            job.descend(members, TILE, clouds, near, shell)
        })
    }

    /// A support from the size of the node of 32 that holds the particle.
    fn estimate(&self, particle: usize) -> f32 {
        let Bounds { low, high } = self.tree.bounds(LEAF * BRANCHES, particle);
        let mean_spacing = libm::cbrt(self.domain.volume() / self.positions.len() as f64) as f32;
        let spacing = (0.2 * Vec3::from(high - low).length()).clamp(self.smallest_support(), 2.0 * mean_spacing);
        0.62 * libm::cbrtf(self.rule.neighbours as f32) * spacing
    }

    /// The support of particles that coincide: about the least that f32 positions resolve.
    fn smallest_support(&self) -> f32 {
        1e-6 * self.domain.size.min_element()
    }

    /// An image's particles as rows of a cloud, numbered from `slot`.
    #[inline(always)]
    fn rows(&self, image: Image, slot: usize) -> [[Lane; 4]; LEAF / WIDTH] {
        let (positions, offset) = (image.of(self.positions), image.offset(self.domain));
        let positions: [Vec3; LEAF] = positions
            .try_into()
            .unwrap_or_else(|_| std::array::from_fn(|k| *positions.get(k).unwrap_or(&Vec3::splat(FAR))));
        std::array::from_fn(|row| {
            let column =
                |axis| Lane::new(std::array::from_fn(|k| positions[row * WIDTH + k][axis])) + Lane::splat(offset[axis]);
            [column(0), column(1), column(2), slots_from(slot + row * WIDTH)]
        })
    }
}

struct Job<'a> {
    search: Search<'a>,
    first: usize,
    margin: f32,
    tile: &'a mut Tile,
    supports: &'a mut [f32],
    densities: &'a mut [f32],
}

impl Job<'_> {
    fn reach(&self, members: Range<usize>) -> f32 {
        self.margin
            * self.supports[members].iter().fold(0.0, |most, &support| if support > most { support } else { most })
    }

    /// Lists the images around the tile and puts their nearer particles in `cloud`.
    fn gather(&mut self, cloud: &mut Cloud) {
        let search = self.search;
        let (region, reach) = (search.tree.bounds(TILE, self.first), self.reach(0..self.supports.len()));
        let own = (self.first / LEAF) as u32..(self.first + self.supports.len()).div_ceil(LEAF) as u32;
        let Tile { images, slots, ends } = &mut *self.tile;
        slots.clear();
        slots.reserve(self.supports.len() * search.rule.neighbours.div_ceil(WIDTH));
        ends.clear();
        images.clear();
        images.extend(own.clone().map(|leaf| Image { leaf, shift: [0; 3] }));
        search.tree.visit_near(search.domain, region, reach, &mut |image| {
            if image.shift != [0; 3] || !own.contains(&image.leaf) {
                images.push(image);
            }
        });
        // Beside a dense clump there may be too many. With none, every particle asks the tree.
        let fits = first_slot(images.len()) < CAPACITY;
        let listed = if fits { images.len() } else { 0 };
        images.truncate(listed.max(own.len()));
        let rows =
            images[..listed].iter().enumerate().flat_map(|(place, &image)| search.rows(image, first_slot(place)));
        cloud.sieve(near_region(rows, region, reach));
    }

    /// Settles `members`, a node of `size` whose candidates are in the first of `clouds`.
    fn descend(
        &mut self,
        members: Range<usize>,
        size: usize,
        clouds: &mut [Cloud],
        near: &mut Near,
        shell: &mut Columns<1>,
    ) -> Result<()> {
        let (cloud, smaller) = clouds.split_first_mut().expect("one cloud for each node size");
        if size == LEAF {
            return members.into_iter().try_for_each(|member| self.settle(member, cloud, near, shell));
        }
        let size = size / BRANCHES;
        for start in members.clone().step_by(size) {
            let part = start..members.end.min(start + size);
            let region = self.search.tree.bounds(size, self.first + start);
            smaller[0].sieve(near_region(cloud.rows(), region, self.reach(part.clone())));
            self.descend(part, size, smaller, near, shell)?;
        }
        Ok(())
    }

    #[inline]
    fn settle(&mut self, member: usize, cloud: &Cloud, near: &mut Near, shell: &mut Columns<1>) -> Result<()> {
        let (search, guess) = (&self.search, self.supports[member]);
        let centre = search.positions[self.first + member];
        near.around(cloud, centre, guess * self.margin);
        let support = match search.rule.near_guess(near.lanes(0), near.len, guess, self.margin, shell) {
            Some(support) if support >= search.smallest_support() => support,
            _ => self.ask_tree(centre, guess * self.margin, near)?,
        };
        let slots = &cast_slice(near.lanes(1))[..near.len];
        let found = Found { support, squared: near.lanes(0), slots, tile: self.tile };
        self.densities[member] = (self.search.density)(self.first + member, &found);
        self.supports[member] = support;
        self.list(near, support);
        Ok(())
    }

    /// Appends the slots inside `support` to the tile's lists.
    #[inline]
    fn list(&mut self, near: &mut Near, support: f32) {
        let (lists, limit) = (&mut self.tile.slots, Lane::splat(support * support));
        let start = lists.len();
        lists.resize(start + near.len / WIDTH + 2, [NOBODY; WIDTH]);
        let (list, mut len) = (lists[start..].as_flattened_mut(), 0);
        for [squared, slots] in near.rows() {
            let inside = Picked::by(squared.simd_lt(limit));
            list[len..][..WIDTH].copy_from_slice(&inside.pack_short(slots));
            len += inside.count();
        }
        list[len..][..WIDTH].fill(NOBODY);
        lists.truncate(start + len.div_ceil(WIDTH));
        self.tile.ends.push(lists.len() as u32);
    }

    /// Widens the search from `reach` until the support is found, and leaves those inside it in `near`.
    #[cold]
    fn ask_tree(&mut self, centre: Vec3, mut reach: f32, near: &mut Near) -> Result<f32> {
        let search = self.search;
        let (mut images, mut squared) = (Vec::new(), Vec::new());
        let support = loop {
            reach = (1.15 * reach).max(search.smallest_support());
            images.clear();
            squared.clear();
            search.tree.visit_near(search.domain, Bounds::point(centre), reach, &mut |image| images.push(image));
            let centre = Lane3::splat(centre.into());
            squared.extend(images.iter().flat_map(|&image| search.rows(image, 0)).map(|[x, y, z, _]| {
                let separation = Lane3::new(x, y, z) - centre;
                separation.dot(separation)
            }));
            let limit = Lane::splat(reach * reach);
            let count = squared.iter().map(|lane| Picked::by(lane.simd_lt(limit)).count()).sum();
            if let Some(support) = search.rule.within(&squared, count, reach) {
                break support.max(search.smallest_support());
            }
        };
        let limit = Lane::splat(support * support);
        let mut rows = Vec::new();
        for (&image, lanes) in images.iter().zip(squared.chunks(LEAF / WIDTH)) {
            if lanes.iter().any(|lane| lane.simd_lt(limit).any()) {
                let slot = first_slot(self.place_of(image));
                rows.extend(lanes.iter().enumerate().map(|(row, &lane)| [lane, slots_from(slot + row * WIDTH)]));
            }
        }
        if self.tile.images.len() > MAX_IMAGES || rows.len() * WIDTH >= CAPACITY {
            return Err(Error::Input(format!(
                "Tens of thousands of particles are piled up near {centre}, too many to list as neighbours."
            )));
        }
        near.sieve(rows.into_iter().map(|row| (Picked::by(row[0].simd_lt(limit)), row)));
        Ok(support)
    }

    /// Where `image` sits in the tile, adding it if it is new.
    fn place_of(&mut self, image: Image) -> usize {
        let images = &mut self.tile.images;
        images.iter().position(|&listed| listed == image).unwrap_or_else(|| {
            images.push(image);
            images.len() - 1
        })
    }
}
