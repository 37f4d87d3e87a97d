//! The pairs of one arrangement of particles, and the parallel passes over their tiles.

use std::cell::RefCell;
use std::marker::PhantomData;

use super::buffer::grow;
use super::pairs::{MOST_FIELDS, quads, sum_tile};
use super::periodic::PeriodicBox;
use super::search::{Guess, Search, smallest_support};
use super::support::SupportRule;
use super::term::PairTerm;
use super::tile::{Loan, SLOTS, Tile, View, nobody};
use super::tree::Tree;
use super::{LEAF, TILE};
use crate::error::{Error, Result};
use crate::math::Dimensions;
use crate::math::fields::Fields;
use crate::math::lanes::Lane;
use crate::math::parallel::{self, CHUNK};
use crate::particles::Places;

thread_local! {
    /// For the tile in hand, slot by slot: the places, and what the pass reads.
    static VIEWS: RefCell<(Box<View>, Vec<Lane>)> = RefCell::new((bytemuck::zeroed_box(), Vec::new()));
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
    /// Each particle's position, with its mass during a search and with 1/H after it.
    places: Vec<Lane>,
    /// What the pass in hand reads of each particle.
    records: Vec<Lane>,
}

/// The result of a pass over all pairs.
pub struct Summed<'a, S> {
    totals: &'a [Lane],
    /// The highest of the pairs' peaks.
    pub peak: f32,
    sums: PhantomData<fn() -> S>,
}

impl<S: Fields<f32>> Summed<'_, S> {
    #[inline(always)]
    pub fn of(&self, particle: usize) -> S {
        S::read(bytemuck::cast_slice(&self.totals[particle * quads::<S>()..][..quads::<S>()]))
    }
}

impl Neighbours {
    pub fn new(domain: PeriodicBox) -> Self {
        let (tiles, loans, sums) = Default::default();
        let (tree, totals, places, records) = Default::default();
        Self { domain, tree, tiles, loans, sums, totals, places, records }
    }

    /// Updates the supports and densities. The particles must be in cell order for this to be
    /// quick, and `keep_pairs` must follow before any sum.
    pub fn search(&mut self, particles: &mut Places, rule: SupportRule, guess: Guess, weighted: bool) -> Result<()> {
        let Places { position: positions, mass, support, density } = particles;
        self.tree.refit(positions);
        if !self.tree.is_near(self.domain) {
            return Err(Error::Unstable("particles were flung many times across the box".into()));
        }
        let records =
            pack(&mut self.places, mass.len(), |particle| positions[particle].extend(mass[particle]).to_array());
        self.tiles.resize_with(mass.len().div_ceil(TILE), Tile::default);
        let (tree, domain, smallest_support) = (&self.tree, self.domain, smallest_support(&self.tree, self.domain));
        let search = Search { tree, domain, positions, records, rule, guess, smallest_support, weighted };
        let tiles = self.tiles.iter_mut().zip(support.chunks_mut(TILE)).zip(density.chunks_mut(TILE));
        parallel::each(tiles, |index, ((tile, supports), densities)| match domain.dimensions() {
            Dimensions::Two => search.tile::<2>(index * TILE, tile, supports, densities),
            Dimensions::Three => search.tile::<3>(index * TILE, tile, supports, densities),
        })
        .into_iter()
        .collect()
    }

    /// Turns the lists that `search` left into pairs. After a weighted search, `sums` can ask for
    /// each particle's Σ_b m_b r W′ and Σ_b (m_b/ρ_b) r W′, up to a factor that the two share.
    pub fn keep_pairs(&mut self, particles: &Places, sums: &mut [[f32; 2]]) {
        let Places { position, mass, support, density } = particles;
        let records = pack(&mut self.records, mass.len(), |b| [0.0, mass[b], mass[b] / density[b], 1.0 / support[b]]);
        pack(&mut self.places, mass.len(), |b| position[b].extend(1.0 / support[b]).to_array());
        let mut sums = sums.chunks_mut(TILE);
        let borrowed = parallel::each(self.tiles.iter_mut().map(|tile| (tile, sums.next())), |index, (tile, sums)| {
            VIEWS.with_borrow_mut(|(view, _)| {
                tile.load_records(records, 1, &mut view[..]);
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

    /// Sums `term` over all pairs.
    pub fn sum<const D: usize, P: PairTerm<D>>(&mut self, term: &P) -> Summed<'_, P::Sums<f32>> {
        let (read, summed) = const { (quads::<P::Reads<f32>>(), quads::<P::Sums<f32>>()) };
        let count = self.tiles.iter().map(|tile| tile.ends.len()).sum::<usize>();
        grow(&mut self.records, count.next_multiple_of(LEAF) * read);
        parallel::each(self.records[..count * read].chunks_mut(CHUNK * read), |chunk, records| {
            for (particle, record) in (chunk * CHUNK..).zip(records.chunks_exact_mut(read)) {
                let mut row = [0.0; MOST_FIELDS];
                term.read(particle).write(&mut row);
                record.iter_mut().zip(row.as_chunks().0).for_each(|(quad, numbers)| *quad = Lane::new(*numbers));
            }
        });
        let peak =
            self.sum_records(read, summed, &|tile, places, records, sums| sum_tile(tile, places, records, term, sums));
        Summed { totals: &self.totals, peak, sums: PhantomData }
    }

    /// Fills `totals` from `records`, whose sizes for a particle are given in quads. All terms share this code.
    fn sum_records(&mut self, read: usize, summed: usize, sum_tile: &SumTile) -> f32 {
        let size = wave_size();
        self.sums.resize_with(size, Vec::new);
        grow(&mut self.totals, self.tiles.len() * TILE * summed);
        let mut peak = 0.0;
        for (first, wave) in (0..).step_by(size).zip(self.tiles.chunks(size)) {
            let peaks = parallel::each(wave.iter().zip(&mut self.sums), |_, (tile, sums)| {
                grow(sums, tile.slot_count() * summed);
                let sums = &mut sums[..tile.slot_count() * summed];
                sums.fill(Lane::ZERO);
                VIEWS.with_borrow_mut(|(places, records)| {
                    if records.len() < SLOTS * read {
                        // Zeroed memory is only made real as it is touched.
                        *records = bytemuck::zeroed_vec(SLOTS * read);
                    }
                    tile.load_places(0, &self.places, self.domain, places);
                    tile.load_records(&self.records, read, records);
                    sum_tile(tile, places, records, sums)
                })
            });
            peak = peaks.into_iter().fold(peak, f32::max);

            let tiles = first..first + wave.len();
            parallel::each(self.totals.chunks_mut(TILE * summed).zip(&self.loans), |_, (totals, loans)| {
                if first == 0 {
                    totals.fill(Lane::ZERO);
                }
                for loan in loans.iter().filter(|loan| tiles.contains(&loan.borrower)) {
                    wave[loan.borrower - first].repay(loan, &self.sums[loan.borrower - first], summed, totals);
                }
            });
        }
        peak
    }

    /// Every listed pair as (a, b, r_b − r_a).
    #[cfg(test)]
    pub(super) fn listed(&self, positions: &[glam::Vec3]) -> Vec<(usize, usize, glam::Vec3)> {
        let mut pairs = Vec::new();
        for (index, tile) in self.tiles.iter().enumerate() {
            for (a, list) in (index * TILE..).zip(tile.lists()) {
                for slot in list.as_flattened().iter().map(|&slot| usize::from(slot)).filter(|&slot| slot >= LEAF) {
                    let (b, offset) = (tile.particle(slot), tile.images[slot / LEAF - 1].offset(self.domain));
                    pairs.push((a, b, positions[b] + glam::Vec3::from_slice(offset.as_array()) - positions[a]));
                }
            }
        }
        pairs
    }
}

/// From a tile, its places and its records, to its sums and its peak.
type SumTile<'a> = dyn Fn(&Tile, &View, &[Lane], &mut [Lane]) -> f32 + Sync + 'a;

/// Four numbers for each particle, padded to whole leaves.
fn pack(buffer: &mut Vec<Lane>, count: usize, record: impl Fn(usize) -> [f32; 4] + Sync) -> &[Lane] {
    let padded = count.next_multiple_of(LEAF);
    grow(buffer, padded);
    parallel::update(&mut buffer[..count], |particle, slot| *slot = Lane::new(record(particle)));
    buffer[count..padded].fill(nobody());
    &buffer[..padded]
}
