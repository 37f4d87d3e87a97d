//! The last stage of a search: exact distances, then the density and the list of neighbours in one loop.

use super::buffer::{grow, put};
use super::support::SupportRule;
use super::term::power;
use super::tile::{NOBODY, Tile, View, gather};
use crate::math::fields::Fields;
use crate::math::lanes::{self, Lane, TO_INTEGER, WIDTH, opaque};
use crate::math::picked::Picked;
use crate::math::vector::Lanes;

/// The particles in and just beyond one particle's support, itself among them.
#[derive(Default)]
pub struct Near {
    squared: Vec<Lane>,
    masses: Vec<Lane>,
    rows: usize,
}

impl Near {
    /// Takes the distances from `centre` to `slots`, in a view of positions and masses.
    #[inline]
    pub fn measure<const D: usize>(&mut self, slots: &[[u16; WIDTH]], view: &View, centre: Lanes<D>) {
        grow(&mut self.squared, slots.len());
        grow(&mut self.masses, slots.len());
        self.rows = slots.len();
        for ((slots, squared), masses) in slots.iter().zip(&mut self.squared).zip(&mut self.masses) {
            let place @ [.., mass] = gather(view, slots);
            let separation = Lanes::read(&place) - centre;
            (*squared, *masses) = (separation.dot(separation), mass);
        }
    }

    #[inline]
    pub fn squared(&self) -> &[Lane] {
        &self.squared[..self.rows]
    }

    /// Appends the slots inside `support` to the tile's lists, and returns ρ = Σ_b m_b W(r, H), in
    /// which the particle's own `mass` counts for the self-weight.
    #[inline]
    pub fn sum<const WEIGHTED: bool>(
        &self,
        slots: &[[u16; WIDTH]],
        rule: &SupportRule,
        (mass, support): (f32, f32),
        tile: &mut Tile,
    ) -> f32 {
        let start = tile.ends.last().map_or(0, |&end| end as usize);
        let end = start + self.rows + 1;
        grow(&mut tile.slots, end);
        grow(&mut tile.weights, if WEIGHTED { end } else { 0 });
        let list = tile.slots[start..end].as_flattened_mut();
        let weights = if WEIGHTED { tile.weights[start..end].as_flattened_mut() } else { &mut [] };

        let inverse = 1.0 / support;
        let (scale, limit, to_integer) = (Lane::splat(inverse), Lane::splat(support * support), opaque(TO_INTEGER));
        let (mut total, mut count) = (Lane::ZERO, 0);
        for ((&slots, &squared), &masses) in slots.iter().zip(self.squared()).zip(&self.masses) {
            let (q, inside) = (squared.sqrt() * scale, Picked::by(squared.simd_lt(limit)));
            put(list, count, inside.four_shorts(slots));
            if WEIGHTED {
                let [value, weight] = rule.sums.at(q);
                put(weights, count, inside.low_halves(weight + to_integer));
                total += masses * value;
            } else {
                total += masses * rule.value.at(q);
            }
            count += inside.count();
        }
        put(list, count, [NOBODY; WIDTH]);
        tile.ends.push((start + count.div_ceil(WIDTH)) as u32);
        (lanes::sum(total) - mass * rule.self_discount) * power(inverse, rule.dimensions.count())
    }
}
