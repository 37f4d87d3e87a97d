//! The last stage of a search: exact distances, then the density and the list of neighbours in one loop.

use bytemuck::{cast, cast_slice, cast_slice_mut};

use super::buffer::{grow, put, room};
use super::cloud::CAPACITY;
use super::support::SupportRule;
use super::term::power;
use super::tile::{PADDING, Row, Tile, View, gather};
use crate::engine::kernel::Spot;
use crate::engine::math::fields::Fields;
use crate::engine::math::lanes::{self, Lane, SHORTS, WIDTH};
use crate::engine::math::picked::Picked;
use crate::engine::math::vector::Lanes;

/// The particles in and just beyond one particle's support, itself among them.
pub struct Near {
    squared: Vec<[Lane; 2]>,
    masses: Vec<[Lane; 2]>,
    spots: Vec<[Spot; 2]>,
    rows: usize,
    /// The outermost squared distances, with room for a last vector.
    shell: Box<[Lane; CAPACITY / WIDTH + 1]>,
    in_shell: usize,
}

impl Default for Near {
    fn default() -> Self {
        Self {
            squared: Vec::new(),
            masses: Vec::new(),
            spots: Vec::new(),
            rows: 0,
            shell: bytemuck::zeroed_box(),
            in_shell: 0,
        }
    }
}

impl Near {
    /// Measures the distances from `centre` to `slots`, in a view of positions and masses. The particles at `inner` or
    /// beyond form the shell.
    #[inline(never)]
    pub fn measure<const D: usize>(&mut self, slots: &[Row], view: &View, centre: Lanes<D>, inner: f32) {
        let (squared, masses) = (room(&mut self.squared, slots.len()), room(&mut self.masses, slots.len()));
        let (shell, limit, mut count) = (cast_slice_mut(&mut self.shell[..]), Lane::splat(inner * inner), 0);
        let (squared, masses) = (squared.as_flattened_mut(), masses.as_flattened_mut());
        for ((slots, squared), masses) in slots.as_flattened().iter().zip(&mut *squared).zip(masses) {
            let place @ [.., mass] = gather(view, slots);
            let separation = Lanes::read(&place) - centre;
            (*squared, *masses) = (separation.dot(separation), mass);
        }
        for &squared in &*squared {
            let outside = Picked::by(squared.simd_ge(limit));
            put(shell, count % CAPACITY, outside.floats(squared));
            count += outside.count();
        }
        put(shell, count, [f32::MAX; WIDTH]);
        (self.rows, self.in_shell) = (slots.len(), count);
    }

    #[inline]
    pub fn squared(&self) -> &[Lane] {
        cast_slice(&self.squared[..self.rows])
    }

    /// The shell's squared distances, padded with larger ones, and how many they are.
    #[inline]
    pub fn shell(&self) -> (&[Lane], usize) {
        (&self.shell[..self.in_shell.div_ceil(WIDTH)], self.in_shell)
    }

    /// Appends the slots inside `support` to the tile's lists, and returns ρ = Σ_b m_b W(r, H), in
    /// which the particle's own `mass` counts for the self-weight. `WEIGHTED` and `SLOPES` ask for the sums of
    /// `Gather::MassesAndVolumes` and of `Gather::Masses`.
    #[inline(never)]
    pub fn sum<const WEIGHTED: bool, const SLOPES: bool>(
        &mut self,
        slots: &[Row],
        rule: &SupportRule,
        (mass, support): (f32, f32),
        tile: &mut Tile,
    ) -> f32 {
        let start = tile.ends.last().map_or(0, |&end| end as usize / 2);
        let end = start + self.rows + 1;
        grow(&mut tile.slots, end);
        grow(&mut tile.weights, if WEIGHTED { end } else { 0 });
        let list: &mut [u16] = cast_slice_mut(&mut tile.slots[start..end]);
        let weights = if WEIGHTED { &mut cast_slice_mut(&mut tile.weights[start..end])[..list.len()] } else { &mut [] };

        let inverse = 1.0 / support;
        let (scale, limit) = (Lane::splat(inverse), Lane::splat(support * support));
        let (value, sums) = (rule.value, rule.sums);
        let (mut total, mut weighted_mass, mut count) = (Lane::ZERO, Lane::ZERO, 0);
        let spots = room(&mut self.spots, self.rows);
        for (spot, squared) in spots.as_flattened_mut().iter_mut().zip(self.squared.as_flattened()) {
            let q = squared.sqrt() * scale;
            *spot = if WEIGHTED { sums.find(q) } else { value.find(q) };
        }
        for (((&slots, squared), masses), spots) in slots.iter().zip(&self.squared).zip(&self.masses).zip(&*spots) {
            let inside = Picked::of_eight([squared[0].simd_lt(limit), squared[1].simd_lt(limit)]);
            let mut steps = [wide::i32x4::ZERO; 2];
            for half in 0..2 {
                if WEIGHTED {
                    let (value, step) = sums.read(&spots[half]);
                    total += masses[half] * value;
                    weighted_mass += masses[half] * step.round_float();
                    steps[half] = step;
                } else {
                    total += masses[half] * value.read(&spots[half]);
                }
                if SLOPES {
                    weighted_mass += masses[half] * rule.slope.read(&spots[half]) * spots[half].q();
                }
            }
            put(list, count % CAPACITY, inside.shorts(cast(slots)));
            if WEIGHTED {
                put(weights, count % CAPACITY, inside.shorts(lanes::narrow(steps)));
            }
            count += inside.count();
        }
        put(list, count, [PADDING; SHORTS]);
        tile.ends.push(2 * (start + count.div_ceil(SHORTS)) as u32);
        if WEIGHTED || SLOPES {
            tile.weighted_masses.push(lanes::sum(weighted_mass));
        }
        (lanes::sum(total) - mass * rule.self_discount) * power(inverse, rule.dimensions.count())
    }
}
