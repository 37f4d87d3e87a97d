//! The pairs of one arrangement of particles, and the parallel passes over their tiles.

use std::cell::RefCell;
use std::marker::PhantomData;

use bytemuck::{cast_mut, cast_slice_mut};

use super::buffer::{grow, room};
use super::company::{Company, Selection, Wanted};
use super::domain::{Boundary, Domain};
use super::ledger::{Wave, wave_size};
use super::ownership::Size;
use super::pairs::{Kernels, Work, quads, sum_tile};
use super::reach::Reach;
use super::search::{Gather, Guess, Search, smallest_support};
use super::support::SupportRule;
use super::term::{PairTerm, Weight};
use super::tile::{SLOTS, Tile, View, padding_place};
use super::tree::Tree;
use super::{LEAF, tile_size};
use crate::engine::error::{Error, Result};
use crate::engine::math::Dimensions;
use crate::engine::math::fields::Fields;
use crate::engine::math::lanes::Lane;
use crate::engine::math::parallel::{self, CHUNK};
use crate::engine::particles::Places;

thread_local! {
    /// The current tile's positions, and the data that the pass reads, slot by slot.
    static VIEWS: RefCell<(Box<View>, Vec<Lane>)> = RefCell::new((bytemuck::zeroed_box(), Vec::new()));
}

#[derive(Clone, Debug)]
pub struct Neighbours {
    domain: Domain,
    tree: Tree,
    tiles: Vec<Tile>,
    count: usize,
    /// The particles whose pairs are listed, if not all.
    needed: Option<Selection>,
    /// Memory for the sums of the tiles in hand.
    sums: Vec<Vec<Lane>>,
    /// Each particle's sums so far.
    totals: Vec<Lane>,
    /// Each particle's position, with its mass during a search and with 1/H after it.
    places: Vec<Lane>,
    /// What the pass in hand reads of each particle.
    records: Vec<Lane>,
    /// Which kind of kernel value the tiles have cached, if any.
    kept: Option<Kept>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kept {
    Values,
    Gradients,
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
    pub fn new(domain: Domain) -> Self {
        let (tiles, sums) = Default::default();
        let (tree, totals, places, records) = Default::default();
        Self { domain, tree, tiles, count: 0, needed: None, sums, totals, places, records, kept: None }
    }

    fn tile_size(&self) -> usize {
        tile_size(self.domain, self.count)
    }

    /// Updates the supports and densities. The particles must be in cell order for this to be
    /// quick, and `keep_pairs` must follow before any sum. Returns the limit that it put on the supports.
    /// If only some particles are `wanted`, the sums of the others will lack pairs.
    pub fn search(
        &mut self,
        particles: &mut Places,
        rule: SupportRule,
        guess: Guess,
        gather: Gather,
        wanted: Option<Wanted>,
    ) -> Result<f32> {
        let Places { position: positions, mass, support, density } = particles;
        self.tree.refit(positions);
        if !self.tree.is_near(self.domain) {
            return Err(Error::unstable("particles were flung many times across the box".into()));
        }
        self.count = mass.len();
        let size = self.tile_size();
        let records =
            pack(&mut self.places, mass.len(), |particle| positions[particle].extend(mass[particle]).to_array());
        self.tiles.resize_with(mass.len().div_ceil(size), Tile::default);
        let (tree, domain, smallest_support) = (&self.tree, self.domain, smallest_support(&self.tree, self.domain));
        let reach = Reach { usual: f32::INFINITY, largest: rule.largest };
        let company = Company { tree, domain, positions, supports: support, margin: guess.margin() };
        self.needed =
            wanted.map(|Wanted { chosen, layers }| (1..layers).fold(chosen.clone(), |inner, _| company.of(&inner)));
        let searched = self.needed.as_ref().map(|needed| company.of(needed));
        let only = searched.as_ref();
        let mut search =
            Search { tree, domain, positions, records, rule, guess, smallest_support, reach, gather, only };
        search.reach = Reach::new(domain, rule.largest, mass.len(), &|particle| match guess {
            Guess::None => search.estimate(particle),
            Guess::Within(_) => support[particle],
        });
        let tiles = self.tiles.iter_mut().zip(support.chunks_mut(size)).zip(density.chunks_mut(size));
        parallel::each(tiles, |index, ((tile, supports), densities)| match domain.dimensions() {
            Dimensions::Two => search.tile::<2>(index * size, tile, supports, densities),
            Dimensions::Three => search.tile::<3>(index * size, tile, supports, densities),
        })
        .into_iter()
        .collect::<Result<()>>()
        .map(|()| search.reach.largest)
    }

    /// Turns the lists that `search` left into pairs. Each particle's `sums` get what it was to `gather`.
    pub fn keep_pairs(&mut self, particles: &Places, gather: Gather, sums: &mut [[f32; 2]]) {
        let Places { mass, support, density, .. } = particles;
        let mut sums = sums.chunks_mut(self.tile_size());
        let sizes: &mut [Size] = cast_slice_mut(room(&mut self.records, mass.len().next_multiple_of(LEAF) / 2));
        parallel::each(sizes.chunks_mut(CHUNK).zip(self.places.chunks_mut(CHUNK)), |chunk, (sizes, places)| {
            let first = chunk * CHUNK;
            let particles = mass[first..].iter().zip(&density[first..]).zip(&support[first..]);
            for ((size, place), ((mass, density), support)) in sizes.iter_mut().zip(places).zip(particles) {
                *size = [mass / density, 1.0 / support];
                place.as_mut_array()[3] = size[1];
            }
        });
        parallel::each(self.tiles.iter_mut().map(|tile| (tile, sums.next().unwrap_or_default())), |_, (tile, sums)| {
            if tile.ends.is_empty() {
                return sums.fill([0.0; 2]);
            }
            VIEWS.with_borrow_mut(|(view, _)| {
                let [view, _] = cast_mut::<_, [_; 2]>(&mut **view);
                tile.load_sizes(sizes, view);
                match gather {
                    Gather::MassesAndVolumes => tile.keep_owned::<true>(view, sums),
                    Gather::Masses | Gather::Nothing => tile.keep_owned::<false>(view, sums),
                }
            });
            if let Some(needed) = &self.needed {
                tile.keep_needed(needed);
            }
        });
        self.kept = None;
    }

    /// Sums `term` over all pairs.
    pub fn sum<const D: usize, P: PairTerm<D>>(&mut self, term: &P) -> Summed<'_, P::Sums<f32>> {
        self.pass(term, false)
    }

    /// Like `sum`, but caches the pairs' kernel values for a later sum with the same weight.
    pub fn sum_first<const D: usize, P: PairTerm<D>>(&mut self, term: &P) -> Summed<'_, P::Sums<f32>> {
        self.pass(term, true)
    }

    fn pass<const D: usize, P: PairTerm<D>>(&mut self, term: &P, keep: bool) -> Summed<'_, P::Sums<f32>> {
        let (read, summed) = const { (quads::<P::Reads<f32>>(), quads::<P::Sums<f32>>()) };
        let count = self.count;
        grow(&mut self.records, count.next_multiple_of(LEAF) * read);
        parallel::each(self.records[..count * read].chunks_mut(CHUNK * read), |chunk, records| {
            for (particle, record) in
                (chunk * CHUNK..).zip(records.chunks_exact_mut(const { quads::<P::Reads<f32>>() }))
            {
                term.read(particle).write(cast_slice_mut(record));
            }
        });
        let wanted = match term.weight() {
            Weight::Value(_) => Some(Kept::Values),
            Weight::Gradient(_) => Some(Kept::Gradients),
            Weight::EachGradient(_) | Weight::Absent => None,
        };
        let parities = [<P::Reads<f32>>::PARITIES, <P::Sums<f32>>::PARITIES];
        let peak = self.sum_records(
            [read, summed],
            parities,
            [wanted.is_some() && self.kept == wanted, keep, P::KEEPS_LARGEST],
            &|work| sum_tile(term, work),
        );
        if keep {
            self.kept = wanted;
        }
        Summed { totals: &self.totals, peak, sums: PhantomData }
    }

    /// Fills `totals` from `records`, whose sizes for a particle are given in quads. All terms share this code.
    #[inline(never)]
    fn sum_records(
        &mut self,
        [read, summed]: [usize; 2],
        [read_parities, summed_parities]: [u128; 2],
        [known, keep, keeps_largest]: [bool; 3],
        sum_tile: &(dyn Fn(Work) -> f32 + Sync),
    ) -> f32 {
        let (leaves, leaves_a_tile) = (self.count.div_ceil(LEAF), self.tile_size() / LEAF);
        let Self { domain, tiles, sums, totals, places: all_places, records: all_records, .. } = self;
        let (totals, has_walls) = (room(totals, leaves * LEAF * summed), domain.has(Boundary::Wall));
        parallel::each(totals.chunks_mut(CHUNK * summed), |_, totals| totals.fill(Lane::ZERO));
        let sum_one = |_, (tile, memory): (&mut Tile, &mut Vec<Lane>)| {
            // The search's weights are no longer needed, so their memory holds the cached kernel values.
            let mut kept = std::mem::take(&mut tile.weights);
            let kernels = match (known, keep) {
                (true, _) => Kernels::Known(&kept),
                (_, true) => Kernels::ToKeep(room(&mut kept, tile.ends.last().map_or(0, |&end| end as usize))),
                _ => Kernels::ToForget,
            };
            let sums = room(memory, tile.slot_count() * summed);
            sums.fill(Lane::ZERO);
            let peak = VIEWS.with_borrow_mut(|(places, records)| {
                if records.len() < SLOTS * read {
                    // The system only provides zeroed memory as it is touched, so this large buffer is cheap.
                    *records = bytemuck::zeroed_vec(SLOTS * read);
                }
                tile.load_places(0, all_places, *domain, places);
                tile.load_records(all_records, read, records);
                if has_walls {
                    tile.reflect(records, read, read_parities);
                }
                sum_tile(Work { tile, places, records, sums, kernels })
            });
            // A sum that was added to a mirror image belongs to its particle, after reflection.
            if has_walls {
                tile.reflect(sums, summed, summed_parities);
            }
            tile.weights = kept;
            peak
        };
        let (size, mut peak) = (wave_size(tiles, summed), 0.0);
        sums.resize(size.max(sums.len()), Vec::new());
        for (first, tiles) in (0..).step_by(size * leaves_a_tile).zip(tiles.chunks_mut(size)) {
            peak = parallel::each(tiles.iter_mut().zip(&mut *sums), sum_one).into_iter().fold(peak, f32::max);
            let leaves = first..leaves.min(first + size * leaves_a_tile);
            Wave { tiles, sums, leaves, quads: summed, keeps_largest }.add_to(totals);
        }
        peak
    }

    /// Every listed pair as (a, b, r_b − r_a).
    #[cfg(test)]
    pub(super) fn listed(&self, positions: &[glam::Vec3]) -> Vec<(usize, usize, glam::Vec3)> {
        let mut pairs = Vec::new();
        for (index, tile) in self.tiles.iter().enumerate() {
            for (a, list) in (index * self.tile_size()..).zip(tile.lists()) {
                for slot in list.as_flattened().iter().map(|&slot| usize::from(slot)).filter(|&slot| slot >= LEAF) {
                    let (b, moved) = (tile.particle(slot), tile.images[slot / LEAF - 1].mover(self.domain));
                    let image = moved(Lane::new(positions[b].extend(0.0).into()));
                    pairs.push((a, b, glam::Vec3::from_slice(image.as_array()) - positions[a]));
                }
            }
        }
        pairs
    }
}

/// Four numbers for each particle, padded to whole leaves.
fn pack(buffer: &mut Vec<Lane>, count: usize, record: impl Fn(usize) -> [f32; 4] + Sync) -> &[Lane] {
    let padded = count.next_multiple_of(LEAF);
    grow(buffer, padded);
    parallel::update(&mut buffer[..count], |particle, slot| *slot = Lane::new(record(particle)));
    buffer[count..padded].fill(padding_place());
    &buffer[..padded]
}
