//! Sums over pairs. The physics supplies a `PairTerm` and knows nothing of lists, tiles or images.

use std::cell::RefCell;

use glam::Vec3;
use rayon::prelude::*;

use super::search::{Found, Guess, Search};
use super::tile::{Loan, Tile, first_slot, own_slot};
use super::tree::Tree;
use super::{FAR, LEAF, PeriodicBox, SupportRule, TILE};
use crate::error::{Error, Result};
use crate::kernel::Table;
use crate::math::lanes::{self, Lane, Lane3, WIDTH};
use crate::math::parallel;

/// `N` groups of four quantities, each for four pairs.
pub type Quads<const N: usize> = [[Lane; 4]; N];

/// Four pairs that share their particle a.
pub struct Pair {
    /// r_b − r_a.
    pub separation: Lane3,
    pub distance_squared: Lane,
    pub distance: Lane,
    /// 1/H of a and of b.
    inverse_supports: [Lane; 2],
    /// A half where the supports tie, since both particles then list the pair.
    share: Lane,
}

impl Pair {
    /// A table at r/H_a and at r/H_b.
    #[inline(always)]
    pub fn lookup(&self, table: &Table) -> [Lane; 2] {
        let [a, b] = self.inverse_supports;
        [table.at(self.distance * a) * self.share, table.at(self.distance * b) * self.share]
    }

    /// W(r, H_a) and W(r, H_b), from the table of σw.
    #[inline(always)]
    pub fn values(&self, table: &Table) -> [Lane; 2] {
        let ([a, b], [at_a, at_b]) = (self.inverse_supports, self.lookup(table));
        [at_a * (a * a * a), at_b * (b * b * b)]
    }

    /// W̄, from the table of σw.
    #[inline(always)]
    pub fn mean_value(&self, table: &Table) -> Lane {
        let [a, b] = self.inverse_supports;
        self.mean(table, a * a * a, b * b * b)
    }

    /// −W̄′/r from the table of σw′, so that ∇_a W̄ is this times the separation.
    #[inline(always)]
    pub fn mean_gradient(&self, table: &Table) -> Lane {
        let [a, b] = self.inverse_supports;
        self.mean(table, (a * a) * (a * a), (b * b) * (b * b)) / (Lane::splat(-TOUCHING) - self.distance)
    }

    #[inline(always)]
    fn mean(&self, table: &Table, scale_a: Lane, scale_b: Lane) -> Lane {
        let [a, b] = self.inverse_supports;
        (table.at(self.distance * a) * scale_a + table.at(self.distance * b) * scale_b) * (self.share * 0.5)
    }
}

/// Added to a distance before dividing by it, so that coincident particles exert no force.
const TOUCHING: f32 = 1e-11;

/// What four pairs add to their particles' sums.
pub struct Exchange<const M: usize> {
    pub to_a: Quads<M>,
    pub to_b: Quads<M>,
    /// The sum returns the largest of these.
    pub peak: Lane,
}

/// Reads `K` quads of each particle and adds to `M` quads of each. Every contribution must carry one
/// of `Pair`'s kernel factors, and stay finite when b's quads are all zero, as they are for padding.
pub trait PairTerm<const K: usize, const M: usize>: Sync {
    /// A particle's quads. The first is left for the pair loop, which puts x, y, z and 1/H there.
    fn record(&self, particle: usize) -> [[f32; 4]; K];

    fn interact(&self, pair: &Pair, a: &Quads<K>, b: &Quads<K>) -> Exchange<M>;
}

thread_local! {
    /// The records of the tile in hand, slot by slot.
    static VIEW: RefCell<Vec<Lane>> = RefCell::default();
}

/// The pairs of one arrangement of particles.
#[derive(Clone, Debug)]
pub struct Neighbours {
    domain: PeriodicBox,
    tree: Tree,
    tiles: Vec<Tile>,
    /// For each tile, where copies of its particles are.
    loans: Vec<Vec<Loan>>,
    /// For each tile, the sums of its slots.
    sums: Vec<Vec<Lane>>,
    inverse_supports: Vec<f32>,
    records: Vec<Lane>,
}

impl Neighbours {
    pub fn new(domain: PeriodicBox) -> Self {
        Self {
            domain,
            tree: Tree::default(),
            tiles: vec![],
            loans: vec![],
            sums: vec![],
            inverse_supports: vec![],
            records: vec![],
        }
    }

    /// Updates `supports` by `rule` and `densities` by `density`. Positions must be in
    /// cell order for this to be quick. `keep_pairs` must follow before any sum.
    pub fn search(
        &mut self,
        positions: &[Vec3],
        (supports, densities): (&mut [f32], &mut [f32]),
        (rule, guess): (SupportRule, Guess),
        density: &(dyn Fn(usize, &Found) -> f32 + Sync),
    ) -> Result<()> {
        self.tree.refit(positions);
        if !self.tree.is_near(self.domain) {
            return Err(Error::Unstable("particles were flung many times across the box".into()));
        }
        self.tiles.resize_with(positions.len().div_ceil(TILE), Tile::default);
        let search = Search { tree: &self.tree, domain: self.domain, positions, rule, guess, density };
        let work = self.tiles.par_iter_mut().zip(supports.par_chunks_mut(TILE)).zip(densities.par_chunks_mut(TILE));
        let outcomes: Vec<_> = (work.enumerate().with_max_len(1))
            .map(|(index, ((tile, supports), densities))| search.tile(index * TILE, tile, supports, densities))
            .collect();
        outcomes.into_iter().collect()
    }

    /// Turns the lists that `search` left into pairs.
    pub fn keep_pairs(&mut self, supports: &[f32]) {
        parallel::fill(&mut self.inverse_supports, supports.len(), |particle| 1.0 / supports[particle]);
        let keep = |(index, tile): (usize, &mut Tile)| {
            tile.keep_owned(&self.inverse_supports);
            tile.loans(index)
        };
        let borrowed: Vec<_> = self.tiles.par_iter_mut().enumerate().with_max_len(1).map(keep).collect();
        self.loans.resize_with(self.tiles.len(), Vec::new);
        self.loans.iter_mut().for_each(Vec::clear);
        for (owner, loan) in borrowed.into_iter().flatten() {
            self.loans[owner].push(loan);
        }
    }

    /// Sums `term` over all pairs, gives each particle's sums to `finish`, and returns the highest peak.
    pub fn sum<const K: usize, const M: usize, T: Send>(
        &mut self,
        positions: &[Vec3],
        term: &impl PairTerm<K, M>,
        out: &mut [T],
        finish: impl Fn(usize, [[f32; 4]; M]) -> T + Sync,
    ) -> f32 {
        let padded = positions.len().next_multiple_of(LEAF);
        grow(&mut self.records, padded * K);
        let records = &mut self.records.as_chunks_mut::<K>().0[..padded];
        parallel::update(&mut records[..positions.len()], |particle, record| {
            *record = term.record(particle).map(Lane::new);
            record[0] = Lane::new(positions[particle].extend(self.inverse_supports[particle]).into());
        });

        self.sums.resize_with(self.tiles.len(), Vec::new);
        let peak = (self.tiles.par_iter().zip(&mut self.sums).with_max_len(1))
            .map(|(tile, sums)| {
                VIEW.with_borrow_mut(|view| sum_tile(tile, load(tile, records, self.domain, view), term, sums))
            })
            .reduce(|| 0.0, f32::max);

        out.par_chunks_mut(TILE).enumerate().for_each(|(index, out)| {
            let totals = self.collect::<M>(index);
            for (member, (out, total)) in out.iter_mut().zip(totals).enumerate() {
                *out = finish(index * TILE + member, total.map(Lane::to_array));
            }
        });
        peak
    }

    /// Adds up, in a fixed order, what every tile summed for the particles of tile `index`.
    fn collect<const M: usize>(&self, index: usize) -> [[Lane; M]; TILE] {
        let mut totals = [[Lane::ZERO; M]; TILE];
        for Loan { borrower, images } in &self.loans[index] {
            let sums = self.sums[*borrower][first_slot(images.start) * M..].chunks_exact(LEAF * M);
            for (image, sums) in self.tiles[*borrower].images[images.clone()].iter().zip(sums) {
                let totals = totals[image.leaf as usize % (TILE / LEAF) * LEAF..][..LEAF].as_flattened_mut();
                totals.iter_mut().zip(sums).for_each(|(total, sum)| *total += *sum);
            }
        }
        totals
    }

    /// Every listed pair as (a, b, r_b − r_a).
    #[cfg(test)]
    pub(super) fn listed(&self, positions: &[Vec3]) -> Vec<(usize, usize, Vec3)> {
        let mut pairs = Vec::new();
        for (index, tile) in self.tiles.iter().enumerate() {
            for (a, list) in (index * TILE..).zip(tile.lists()) {
                for slot in list.as_flattened().iter().map(|&slot| usize::from(slot)).filter(|&slot| slot >= LEAF) {
                    let (b, image) = (tile.particle(slot), tile.images[slot / LEAF - 1]);
                    pairs.push((a, b, positions[b] + image.offset(self.domain) - positions[a]));
                }
            }
        }
        pairs
    }
}

/// Makes `buffer` at least `len` long, without the slack of doubling.
fn grow(buffer: &mut Vec<Lane>, len: usize) {
    if buffer.len() < len {
        buffer.reserve_exact(len + len / 16 - buffer.len());
        buffer.resize(buffer.capacity(), Lane::ZERO);
    }
}

/// Copies the records of a tile's images into `view`, each moved to where the tile sees it.
fn load<'a, const K: usize>(
    tile: &Tile,
    records: &[[Lane; K]],
    domain: PeriodicBox,
    view: &'a mut Vec<Lane>,
) -> &'a [[Lane; K]] {
    grow(view, tile.slot_count() * K);
    let view = &mut view.as_chunks_mut::<K>().0[..tile.slot_count()];
    view[0] = [Lane::ZERO; K];
    view[0][0] = Lane::new([FAR, 0.0, 0.0, 0.0]);
    let leaves = records.as_chunks::<LEAF>().0;
    for (copies, image) in view.as_chunks_mut::<LEAF>().0[1..].iter_mut().zip(&tile.images) {
        let offset = Lane::new(image.offset(domain).extend(0.0).into());
        for (copy, record) in copies.iter_mut().zip(&leaves[image.leaf as usize]) {
            // Lane by lane, as wasm would copy the whole record through a slow call.
            *copy = std::array::from_fn(|quad| if quad == 0 { record[0] + offset } else { record[quad] });
        }
    }
    view
}

fn sum_tile<const K: usize, const M: usize>(
    tile: &Tile,
    view: &[[Lane; K]],
    term: &impl PairTerm<K, M>,
    sums: &mut Vec<Lane>,
) -> f32 {
    grow(sums, view.len() * M);
    let sums = &mut sums.as_chunks_mut::<M>().0[..view.len()];
    sums.as_flattened_mut().fill(Lane::ZERO);
    let mut peak = Lane::ZERO;
    for (member, list) in tile.lists().enumerate() {
        let a: Quads<K> = std::array::from_fn(|quad| view[own_slot(member)][quad].to_array().map(Lane::splat));
        let mut own = [[Lane::ZERO; 4]; M];
        for slots in list {
            let slots = slots.map(usize::from);
            let others = slots.map(|slot| &view[slot]);
            let b: Quads<K> = std::array::from_fn(|quad| Lane::transpose(others.map(|other| other[quad])));
            let exchange = term.interact(&pair(a[0], b[0]), &a, &b);
            peak = peak.fast_max(exchange.peak);
            for quad in 0..M {
                let to_b = Lane::transpose(exchange.to_b[quad]);
                for k in 0..WIDTH {
                    own[quad][k] += exchange.to_a[quad][k];
                    sums[slots[k]][quad] += to_b[k];
                }
            }
        }
        for (sum, own) in sums[own_slot(member)].iter_mut().zip(own) {
            let [first, second, third, fourth] = Lane::transpose(own);
            *sum += (first + second) + (third + fourth);
        }
    }
    lanes::max(peak)
}

#[inline(always)]
fn pair([xa, ya, za, inverse_a]: [Lane; 4], [xb, yb, zb, inverse_b]: [Lane; 4]) -> Pair {
    let separation = Lane3::new(xb, yb, zb) - Lane3::new(xa, ya, za);
    let distance_squared = separation.dot(separation);
    let share = Lane::ONE - (inverse_a.simd_eq(inverse_b) & Lane::HALF);
    Pair {
        separation,
        distance_squared,
        distance: distance_squared.sqrt(),
        inverse_supports: [inverse_a, inverse_b],
        share,
    }
}
