//! The pair loop.

use super::buffer::grow;
use super::term::{Pair, PairTerm, Weight, power};
use super::tile::{SLOTS, Tile, View, gather, own_slot};
use crate::math::fields::Fields;
use crate::math::lanes::{self, Lane, WIDTH, opaque};
use crate::math::vector::Lanes;

/// The most numbers that a term may read or sum for a particle.
pub const MOST_FIELDS: usize = 24;

/// How many groups of four numbers hold `F`.
pub const fn quads<F: Fields<f32>>() -> usize {
    assert!(F::COUNT <= MOST_FIELDS);
    F::COUNT.div_ceil(4)
}

/// Sums `term` over a tile's pairs, slot by slot, and returns the highest peak. `places` holds each slot's position
/// and 1/H, and `records` what the term reads of it.
///
/// Each list takes two short loops. One long one would not fit the processor's window, which could
/// then not overlap one turn's table lookups with the next's.
pub fn sum_tile<const D: usize, P: PairTerm<D>>(
    tile: &Tile,
    places: &View,
    records: &[Lane],
    term: &P,
    sums: &mut [Lane],
) -> f32 {
    let (read, summed) = const { (quads::<P::Reads<f32>>(), quads::<P::Sums<f32>>()) };
    let records = &records[..SLOTS * read];
    let (mut pairs, mut peak) = (Vec::new(), Lane::ZERO);
    for (member, list) in tile.lists().enumerate() {
        let own = own_slot(member);
        grow(&mut pairs, list.len());
        match term.weight() {
            Weight::Value(table) => weigh::<D, false>(places, own, list, table, &mut pairs),
            Weight::Gradient(table) => weigh::<D, true>(places, own, list, table, &mut pairs),
        }

        let mut row = [Lane::ZERO; MOST_FIELDS];
        for field in 0..4 * read {
            row[field] = Lane::splat(records[own * read + field / 4].to_array()[field % 4]);
        }
        let a = Fields::read(&row);
        let mut totals = [Lane::ZERO; MOST_FIELDS];
        for (slots, pair) in list.iter().zip(&pairs) {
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
                totals[field] += to_a[field];
            }
            for quad in 0..summed {
                let to_b = Lane::transpose(to_b.as_chunks().0[quad]);
                for k in 0..WIDTH {
                    sums[slots[k] * summed + quad] += to_b[k];
                }
            }
        }
        for quad in 0..summed {
            let [first, second, third, fourth] = Lane::transpose(totals.as_chunks().0[quad]);
            sums[own * summed + quad] += (first + second) + (third + fourth);
        }
    }
    lanes::max(peak)
}

/// The geometry and the mean kernel of each pair in one particle's list.
#[inline(never)]
fn weigh<const D: usize, const GRADIENT: bool>(
    places: &View,
    own: usize,
    list: &[[u16; WIDTH]],
    table: &crate::kernel::Table,
    pairs: &mut [Pair<D>],
) {
    // The second is added to a distance before dividing by it, so that coincident particles exert no force.
    let (half, touching) = (opaque(0.5), opaque(-1e-11));
    let a = places[own].to_array().map(Lane::splat);
    let exponent = D + usize::from(GRADIENT);
    for (slots, pair) in list.iter().zip(pairs) {
        let b = gather(places, slots);
        let separation = Lanes::<D>::read(&b) - Lanes::read(&a);
        let distance_squared = separation.dot(separation);
        *pair = Pair { separation, distance_squared, kernel: Lane::ZERO, inverse_supports: [a[3], b[3]] };
        let (distance, share) = (distance_squared.sqrt(), pair.share(half));
        let both =
            table.at(distance * a[3]) * power(a[3], exponent) + table.at(distance * b[3]) * power(b[3], exponent);
        pair.kernel = both * if GRADIENT { share / (touching - distance) } else { share };
    }
}
