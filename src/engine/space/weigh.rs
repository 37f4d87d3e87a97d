//! The geometry and the mean kernel of each pair in one particle's list.
//!
//! These are short loops, kept apart from the physics. A single long loop would overflow the processor's reorder
//! window, and the table lookups of one iteration could then not overlap with those of the next.

use super::buffer::room;
use super::term::{Pair, Weight, power};
use super::tile::{View, gather};
use crate::engine::kernel::{Slope, Spot, Table};
use crate::engine::math::fields::Fields;
use crate::engine::math::lanes::{Lane, WIDTH, opaque};
use crate::engine::math::vector::Lanes;

/// A particle's slot and its list, in a view of positions and 1/H.
#[derive(Clone, Copy)]
pub struct Listed<'a> {
    pub own: usize,
    pub list: &'a [[u16; WIDTH]],
    pub places: &'a View,
}

impl Listed<'_> {
    /// The pairs, with no kernel yet.
    #[inline(always)]
    fn pairs<const D: usize>(self) -> impl Iterator<Item = Pair<D>> {
        let [x, y, z, inverse] = self.places[self.own].to_array();
        let (centre, inverse) = (Lanes::splat([x, y, z].into()), Lane::splat(inverse));
        self.list.iter().map(
            #[inline(always)]
            move |slots| {
                let b = gather(self.places, slots);
                let separation = Lanes::<D>::read(&b) - centre;
                let distance_squared = separation.dot(separation);
                Pair {
                    separation,
                    distance_squared,
                    kernel: Lane::ZERO,
                    own_kernel: Lane::ZERO,
                    inverse_supports: [inverse, b[3]],
                }
            },
        )
    }
}

#[derive(Default)]
pub struct PairGeometry<const D: usize> {
    pairs: Vec<Pair<D>>,
    /// For each pair, where both sides' kernels are in the table, and the factor on their sum.
    lookups: Vec<([Spot; 2], Lane)>,
}

impl<const D: usize> PairGeometry<D> {
    #[inline]
    pub fn weigh(&mut self, listed: Listed, weight: Weight) -> &[Pair<D>] {
        match weight {
            Weight::Value(table) => self.look_up::<false, false>(listed, table),
            Weight::Gradient(Slope { cubic: Some(factor), .. }) => self.cubic::<false>(listed, *factor),
            Weight::Gradient(Slope { table, .. }) => self.look_up::<true, false>(listed, table),
            Weight::EachGradient(Slope { cubic: Some(factor), .. }) => self.cubic::<true>(listed, *factor),
            Weight::EachGradient(Slope { table, .. }) => self.look_up::<true, true>(listed, table),
            Weight::Absent => self.bare(listed),
        }
    }

    #[inline(never)]
    fn bare(&mut self, listed: Listed) -> &[Pair<D>] {
        let pairs = room(&mut self.pairs, listed.list.len());
        pairs.iter_mut().zip(listed.pairs()).for_each(|(out, pair)| *out = pair);
        pairs
    }

    /// With the `kernels` that an earlier pass found.
    #[inline(never)]
    pub fn recall(&mut self, listed: Listed, kernels: &[Lane]) -> &[Pair<D>] {
        let pairs = room(&mut self.pairs, listed.list.len());
        for ((out, pair), &kernel) in pairs.iter_mut().zip(listed.pairs()).zip(kernels) {
            *out = Pair { kernel, ..pair };
        }
        pairs
    }

    #[inline(never)]
    fn look_up<const GRADIENT: bool, const EACH: bool>(&mut self, listed: Listed, table: &Table) -> &[Pair<D>] {
        let (pairs, lookups) = (room(&mut self.pairs, listed.list.len()), room(&mut self.lookups, listed.list.len()));
        // The second is added to a distance before dividing by it, so that coincident particles exert no force.
        let (half, touching) = (opaque(0.5), opaque(-1e-11));
        for ((out, pair), (spots, factor)) in pairs.iter_mut().zip(listed.pairs()).zip(&mut *lookups) {
            let (distance, share, [a, b]) = (pair.distance_squared.sqrt(), pair.share(half), pair.inverse_supports);
            (*out, *spots) = (pair, [table.find(distance * a), table.find(distance * b)]);
            *factor = if GRADIENT { share / (touching - distance) } else { share };
        }
        let exponent = D + usize::from(GRADIENT);
        let own_scale = Lane::splat(power(listed.places[listed.own].as_array()[3], exponent));
        for (pair, ([a, b], factor)) in pairs.iter_mut().zip(&*lookups) {
            let own = table.read(a) * own_scale;
            pair.kernel = (own + table.read(b) * power(pair.inverse_supports[1], exponent)) * *factor;
            if EACH {
                pair.own_kernel = (own + own) * *factor;
            }
        }
        pairs
    }

    #[inline(never)]
    fn cubic<const EACH: bool>(&mut self, listed: Listed, factor: f32) -> &[Pair<D>] {
        let (pairs, half, one) = (room(&mut self.pairs, listed.list.len()), opaque(0.5 * factor), opaque(1.0));
        for (out, pair) in pairs.iter_mut().zip(listed.pairs()) {
            let (distance, [a, b]) = (pair.distance_squared.sqrt(), pair.inverse_supports);
            let side = |inverse: Lane| power(one - (distance * inverse).fast_min(one), 3) * power(inverse, D + 2);
            let (own, share) = (side(a), pair.share(half));
            let own_kernel = if EACH { (own + own) * share } else { pair.own_kernel };
            *out = Pair { kernel: (own + side(b)) * share, own_kernel, ..pair };
        }
        pairs
    }
}
