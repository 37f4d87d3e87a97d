//! The pairs of one arrangement of particles, and the parallel passes over their tiles.

use std::cell::RefCell;

use glam::Vec3;

use super::buffer::grow;
use super::pairs::{PairTerm, sum_tile};
use super::search::{Guess, Search};
use super::tile::{Loan, Tile, nobody, view_of};
use super::tree::Tree;
use super::{LEAF, PeriodicBox, SupportRule, TILE};
use crate::error::{Error, Result};
use crate::math::lanes::Lane;
use crate::math::parallel;
use crate::particles::Particles;

thread_local! {
    /// The records of the tile in hand, slot by slot.
    static VIEW: RefCell<Vec<Lane>> = RefCell::default();
}

/// How many tiles are summed before their sums are added up. Those take about six times the room of the totals, so
/// this bounds the memory. The order of the additions, and so the result, does not depend on it.
fn wave_size() -> usize {
    32 * rayon::current_num_threads().max(4)
}

#[derive(Clone, Debug)]
pub struct Neighbours {
    domain: PeriodicBox,
    tree: Tree,
    tiles: Vec<Tile>,
    /// For each tile, where copies of its particles are.
    loans: Vec<Vec<Loan>>,
    /// For each tile of a wave, the sums of its slots.
    sums: Vec<Vec<Lane>>,
    /// Each particle's sums so far.
    totals: Vec<Lane>,
    /// What the pass in hand reads of each particle.
    records: Vec<Lane>,
}

impl Neighbours {
    pub fn new(domain: PeriodicBox) -> Self {
        let tree = Tree::default();
        Self { domain, tree, tiles: vec![], loans: vec![], sums: vec![], totals: vec![], records: vec![] }
    }

    /// Updates the supports and densities. The particles must be in cell order for this to be
    /// quick, and `keep_pairs` must follow before any sum.
    pub fn search(&mut self, particles: &mut Particles, rule: SupportRule, guess: Guess, weighted: bool) -> Result<()> {
        let Particles { position: positions, mass, support, density, .. } = particles;
        self.tree.refit(positions);
        if !self.tree.is_near(self.domain) {
            return Err(Error::Unstable("particles were flung many times across the box".into()));
        }
        let records =
            pack(&mut self.records, mass.len(), |particle| [positions[particle].extend(mass[particle]).into()]);
        self.tiles.resize_with(mass.len().div_ceil(TILE), Tile::default);
        let search = Search { tree: &self.tree, domain: self.domain, positions, records, rule, guess, weighted };
        let tiles = self.tiles.iter_mut().zip(support.chunks_mut(TILE)).zip(density.chunks_mut(TILE));
        parallel::each(tiles, |index, ((tile, supports), densities)| {
            search.tile(index * TILE, tile, supports, densities)
        })
        .into_iter()
        .collect()
    }

    /// Turns the lists that `search` left into pairs. After a weighted search, `sums` can ask for
    /// each particle's Σ_b m_b r W′ and Σ_b (m_b/ρ_b) r W′, up to a factor that the two share.
    pub fn keep_pairs(&mut self, particles: &Particles, sums: &mut [[f32; 2]]) {
        let record = |b: usize| [[0.0, particles.mass[b], particles.volume(b), 1.0 / particles.support[b]]];
        let records = pack(&mut self.records, particles.len(), record);
        let mut sums = sums.chunks_mut(TILE);
        let borrowed = parallel::each(self.tiles.iter_mut().map(|tile| (tile, sums.next())), |index, (tile, sums)| {
            VIEW.with_borrow_mut(|view| {
                let view = view_of(view);
                tile.load(0, records, None, view);
                match sums {
                    Some(sums) => tile.keep_owned::<true>(view, |member, totals| sums[member] = totals),
                    None => tile.keep_owned::<false>(view, |_, _| {}),
                }
            });
            tile.loans(index)
        });
        self.loans.resize_with(self.tiles.len(), Vec::new);
        self.loans.iter_mut().for_each(Vec::clear);
        for (owner, loan) in borrowed.into_iter().flatten() {
            self.loans[owner].push(loan);
        }
    }

    /// Sums `term` over all pairs, gives each particle's sums to `finish`, and returns the highest peak.
    pub fn sum<const K: usize, const M: usize, T: Send>(
        &mut self,
        particles: &Particles,
        term: &impl PairTerm<K, M>,
        out: &mut [T],
        finish: impl Fn(usize, [[f32; 4]; M]) -> T + Sync,
    ) -> f32 {
        let records = pack(&mut self.records, particles.len(), |particle| {
            let mut record = term.record(particle);
            record[0] = Vec3::extend(particles.position[particle], 1.0 / particles.support[particle]).into();
            record
        });

        let size = wave_size();
        self.sums.resize_with(size, Vec::new);
        grow(&mut self.totals, self.tiles.len() * TILE * M);
        let mut peak = 0.0;
        for (first, wave) in (0..).step_by(size).zip(self.tiles.chunks(size)) {
            let peaks = parallel::each(wave.iter().zip(&mut self.sums), |_, (tile, sums)| {
                VIEW.with_borrow_mut(|view| {
                    let view = view_of(view);
                    tile.load(0, records, Some(self.domain), view);
                    sum_tile(tile, view, term, sums)
                })
            });
            peak = peaks.into_iter().fold(peak, f32::max);

            let (tiles, last) = (first..first + wave.len(), first + wave.len() == self.tiles.len());
            let totals = self.totals.as_chunks_mut::<M>().0.chunks_mut(TILE);
            parallel::each(totals.zip(&self.loans).zip(out.chunks_mut(TILE)), |index, ((totals, loans), out)| {
                if first == 0 {
                    totals.as_flattened_mut().fill(Lane::ZERO);
                }
                for loan in loans.iter().filter(|loan| tiles.contains(&loan.borrower)) {
                    wave[loan.borrower - first].repay(loan, &self.sums[loan.borrower - first], totals);
                }
                if last {
                    for (member, (out, total)) in out.iter_mut().zip(totals).enumerate() {
                        *out = finish(index * TILE + member, total.map(Lane::to_array));
                    }
                }
            });
        }
        peak
    }

    /// Every listed pair as (a, b, r_b − r_a).
    #[cfg(test)]
    pub(super) fn listed(&self, positions: &[Vec3]) -> Vec<(usize, usize, Vec3)> {
        let mut pairs = Vec::new();
        for (index, tile) in self.tiles.iter().enumerate() {
            for (a, list) in (index * TILE..).zip(tile.lists()) {
                for slot in list.as_flattened().iter().map(|&slot| usize::from(slot)).filter(|&slot| slot >= LEAF) {
                    let (b, offset) = (tile.particle(slot), tile.images[slot / LEAF - 1].offset(self.domain));
                    pairs.push((a, b, positions[b] + Vec3::from_slice(offset.as_array()) - positions[a]));
                }
            }
        }
        pairs
    }
}

/// Every particle's record, padded to whole leaves.
fn pack<const K: usize>(
    buffer: &mut Vec<Lane>,
    count: usize,
    record: impl Fn(usize) -> [[f32; 4]; K] + Sync,
) -> &[[Lane; K]] {
    let padded = count.next_multiple_of(LEAF);
    grow(buffer, padded * K);
    let records = &mut buffer.as_chunks_mut::<K>().0[..padded];
    parallel::update(&mut records[..count], |particle, slot| *slot = record(particle).map(Lane::new));
    records[count..].fill(nobody());
    records
}
