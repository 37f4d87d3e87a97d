//! The pair loop. The physics supplies a `PairTerm` and knows nothing of lists, tiles or images.

use bytemuck::cast;
use wide::u32x4;

use super::buffer::grow;
use super::tile::{Tile, View, gather, own_slot};
use crate::kernel::Table;
use crate::math::lanes::{self, Lane, Lane3, WIDTH, opaque};

/// `N` groups of four quantities, each for four pairs.
pub type Quads<const N: usize> = [[Lane; 4]; N];

/// Where four particles b are from one particle a, and the kernels between them.
pub struct Geometry {
    distance: Lane,
    /// 1/H of a and of b.
    inverse_supports: [Lane; 2],
    /// A half, for the mean of two kernels; a quarter where the supports tie, since both particles then list the pair.
    share: Lane,
    /// Added to a distance before dividing by it, so that coincident particles exert no force.
    touching: Lane,
}

impl Geometry {
    /// W(r, H_a) and W(r, H_b), from the table of σw.
    #[inline(always)]
    pub fn values(&self, table: &Table) -> [Lane; 2] {
        self.sides(table, |inverse| inverse * inverse * inverse).map(|value| value * (self.share + self.share))
    }

    /// W̄, from the table of σw.
    #[inline(always)]
    pub fn mean_value(&self, table: &Table) -> Lane {
        let [a, b] = self.sides(table, |inverse| inverse * inverse * inverse);
        (a + b) * self.share
    }

    /// −W̄′/r from the table of σw′, so that ∇_a W̄ is this times the separation.
    #[inline(always)]
    pub fn mean_gradient(&self, table: &Table) -> Lane {
        let [a, b] = self.sides(table, |inverse| (inverse * inverse) * (inverse * inverse));
        (a + b) * (self.share / (self.touching - self.distance))
    }

    #[inline(always)]
    fn sides(&self, table: &Table, scale: impl Fn(Lane) -> Lane) -> [Lane; 2] {
        let [a, b] = self.inverse_supports;
        [table.at(self.distance * a) * scale(a), table.at(self.distance * b) * scale(b)]
    }
}

/// Four pairs that share their particle a.
#[derive(Clone, Copy, Default)]
pub struct Pair {
    /// r_b − r_a.
    pub separation: Lane3,
    pub distance_squared: Lane,
    /// What the term's `weigh` returned.
    pub kernel: [Lane; 2],
}

/// What four pairs add to their particles' sums.
pub struct Exchange<const M: usize> {
    pub to_a: Quads<M>,
    pub to_b: Quads<M>,
    /// The sum returns the largest of these.
    pub peak: Lane,
}

/// Reads `K` quads of each particle and adds to `M` quads of each. Every contribution must carry one
/// of `Geometry`'s kernel factors, and stay finite when b's quads are all zero, as they are for padding.
pub trait PairTerm<const K: usize, const M: usize>: Sync {
    /// A particle's quads. The first is left for the pair loop, which puts x, y, z and 1/H there.
    fn record(&self, particle: usize) -> [[f32; 4]; K];

    /// Up to two numbers that `interact` needs of the kernels.
    fn weigh(&self, geometry: &Geometry, b: [Lane; 4]) -> [Lane; 2];

    fn interact(&self, pair: &Pair, a: &Quads<K>, b: &Quads<K>) -> Exchange<M>;
}

/// Sums `term` over a tile's pairs, slot by slot, and returns the highest peak.
///
/// Each list takes two short loops. One long one would not fit the processor's window, which could
/// then not overlap one turn's table lookups with the next's.
pub fn sum_tile<const K: usize, const M: usize>(
    tile: &Tile,
    view: &View<K>,
    term: &impl PairTerm<K, M>,
    sums: &mut Vec<Lane>,
) -> f32 {
    grow(sums, tile.slot_count() * M);
    let sums = &mut sums.as_chunks_mut::<M>().0[..tile.slot_count()];
    sums.as_flattened_mut().fill(Lane::ZERO);
    let (mut pairs, mut peak) = (Vec::<Pair>::new(), Lane::ZERO);
    let (half, touching) = (opaque(0.5), opaque(-1e-11));
    for (member, list) in tile.lists().enumerate() {
        let a: Quads<K> = std::array::from_fn(|quad| view[own_slot(member)][quad].to_array().map(Lane::splat));
        grow(&mut pairs, list.len());
        for (slots, pair) in list.iter().zip(&mut pairs) {
            let ([xa, ya, za, inverse_a], b @ [x, y, z, inverse_b]) = (a[0], gather(view, slots, 0));
            let separation = Lane3::new(x, y, z) - Lane3::new(xa, ya, za);
            let distance_squared = separation.dot(separation);
            // A comparison's all-ones is −1, which takes one off the exponent.
            let share = cast(cast::<_, u32x4>(half) + (cast::<_, u32x4>(inverse_a.simd_eq(inverse_b)) << 23u32));
            let geometry = Geometry {
                distance: distance_squared.sqrt(),
                inverse_supports: [inverse_a, inverse_b],
                share,
                touching,
            };
            *pair = Pair { separation, distance_squared, kernel: term.weigh(&geometry, b) };
        }

        let mut own = [[Lane::ZERO; 4]; M];
        for (slots, pair) in list.iter().zip(&pairs) {
            let b: Quads<K> = std::array::from_fn(|quad| gather(view, slots, quad));
            let exchange = term.interact(pair, &a, &b);
            peak = exchange.peak.fast_max(peak);
            for quad in 0..M {
                let to_b = Lane::transpose(exchange.to_b[quad]);
                for k in 0..WIDTH {
                    own[quad][k] += exchange.to_a[quad][k];
                    sums[usize::from(slots[k])][quad] += to_b[k];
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
