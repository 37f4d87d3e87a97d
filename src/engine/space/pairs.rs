//! The pair loop.

use super::term::PairTerm;
use super::tile::{SLOTS, Tile, View, own_slot};
use super::weigh::{Listed, PairGeometry};
use crate::engine::math::fields::Fields;
use crate::engine::math::lanes::{self, Lane, WIDTH};

/// The most numbers that a term may read or sum for a particle.
const MOST_FIELDS: usize = 24;

/// How many groups of four numbers hold `F`.
pub const fn quads<F: Fields<f32>>() -> usize {
    assert!(F::COUNT <= MOST_FIELDS);
    F::COUNT.div_ceil(4)
}

/// What the loop over one tile works on, slot by slot.
pub struct Work<'a> {
    pub tile: &'a Tile,
    /// Position and 1/H.
    pub places: &'a View,
    /// What the term reads.
    pub records: &'a [Lane],
    pub sums: &'a mut [Lane],
    pub kernels: Kernels<'a>,
}

/// The kernels of a tile's pairs, in the order of its lists.
pub enum Kernels<'a> {
    Known(&'a [Lane]),
    ToKeep(&'a mut [Lane]),
    ToForget,
}

/// Sums `term` over a tile's pairs, and returns the highest peak.
pub fn sum_tile<const D: usize, P: PairTerm<D>>(term: &P, work: Work) -> f32 {
    let Work { tile, places, records, sums, mut kernels } = work;
    let (read, summed) = const { (quads::<P::Reads<f32>>(), quads::<P::Sums<f32>>()) };
    let records = &records[..SLOTS * read];
    let (mut geometry, mut start, mut peak) = (PairGeometry::default(), 0, Lane::ZERO);
    let join = |a: Lane, b: Lane| if P::KEEPS_LARGEST { a.fast_max(b) } else { a + b };
    for (member, list) in tile.lists().enumerate().filter(|(_, list)| !list.is_empty()) {
        let own = own_slot(member);
        let pairs = match &kernels {
            Kernels::Known(kernels) => geometry.recall(Listed { own, list, places }, &kernels[start..]),
            _ => geometry.weigh(Listed { own, list, places }, term.weight()),
        };
        if let Kernels::ToKeep(kernels) = &mut kernels {
            kernels[start..].iter_mut().zip(pairs).for_each(|(kernel, pair)| *kernel = pair.kernel);
        }
        start += list.len();

        let mut row = [Lane::ZERO; MOST_FIELDS];
        for field in 0..4 * read {
            row[field] = Lane::splat(records[own * read + field / 4].to_array()[field % 4]);
        }
        let a = Fields::read(&row);
        let mut totals = [Lane::ZERO; MOST_FIELDS];
        for (slots, pair) in list.iter().zip(pairs) {
            let slots = [0, 1, 2, 3].map(|k| usize::from(slots[k]));
            for quad in 0..read {
                let at = |k: usize| records[slots[k] * read + quad];
                row.as_chunks_mut().0[quad] = Lane::transpose([at(0), at(1), at(2), at(3)]);
            }
            let exchange = term.interact(pair, &a, &Fields::read(&row));
            peak = exchange.peak.fast_max(peak);

            let (mut to_a, mut to_b) = ([Lane::ZERO; MOST_FIELDS], [Lane::ZERO; MOST_FIELDS]);
            exchange.to_a.write(&mut to_a);
            exchange.to_b.write(&mut to_b);
            for field in 0..<P::Sums<f32>>::COUNT {
                totals[field] = join(totals[field], to_a[field]);
            }
            for quad in to_b.as_chunks_mut().0.iter_mut().take(summed) {
                *quad = Lane::transpose(*quad);
            }
            for k in 0..WIDTH {
                let sums = &mut sums[slots[k] * summed..(slots[k] + 1) * summed];
                for quad in 0..summed {
                    sums[quad] = join(sums[quad], to_b[4 * quad + k]);
                }
            }
        }
        for quad in 0..summed {
            let [first, second, third, fourth] = Lane::transpose(totals.as_chunks().0[quad]);
            let sum = &mut sums[own * summed + quad];
            *sum = join(*sum, join(join(first, second), join(third, fourth)));
        }
    }
    lanes::max(peak)
}
