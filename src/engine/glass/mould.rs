//! The glass of a gas that has a free surface.
//!
//! Nothing would hold such a gas together under the generator's pressure. So it is relaxed in a mould: a box with walls
//! that fits closely round it, in which any space that it leaves is filled too. The filling is then cut away.

use std::sync::Arc;

use glam::{DVec3, Vec3};

use super::recipe::Recipe;
use super::target::{PROBES, Patch, Target};
use crate::engine::math::parallel;
use crate::engine::space::{Boundary, Domain};

/// The filling has the density of the gas's rim. The rim is taken to be this many of the least dense particles.
const RIM_PARTICLES: f64 = 16.0;
/// In a small gas, the rim is this share of all the particles instead.
const RIM_SHARE: f64 = 0.02;
/// The number of points sampled round a particle, to find how much of the space there is gas.
const STENCIL: usize = 32;

#[derive(Clone, Debug)]
pub struct Mould {
    /// The gas and the filling, in a box that is centred on the origin.
    pub recipe: Recipe,
    filled: Arc<FilledUp>,
    /// The number of particles in the gas, without the filling.
    count: usize,
}

/// The gas's density with `centre` moved to the origin, and raised to `rim` wherever it is lower.
#[derive(Debug)]
struct FilledUp {
    gas: Arc<dyn Target>,
    centre: DVec3,
    rim: f64,
}

impl FilledUp {
    fn gas_at(&self, position: DVec3) -> f64 {
        self.gas.density(position + self.centre)
    }
}

impl Target for FilledUp {
    fn density(&self, position: DVec3) -> f64 {
        self.gas_at(position).max(self.rim)
    }

    fn patches(&self) -> &[Patch] {
        self.gas.patches()
    }
}

impl Mould {
    /// The mould for a recipe. A gas that fills a closed box, or that a force holds together, needs none.
    pub fn of(recipe: &Recipe) -> Option<Self> {
        let (Domain { size, boundaries }, voids) = (recipe.domain, recipe.target.filled());
        if recipe.balance.is_some() || voids.is_none() && !recipe.domain.has(Boundary::Open) {
            return None;
        }
        let (part, box_size) = (voids.map_or(Patch::WHOLE, |filled| filled.part), size.as_dvec3());
        let sides = part.sides(box_size).as_vec3();
        let closed = |axis: usize| match boundaries[axis] {
            Boundary::Periodic if sides[axis] == size[axis] => Boundary::Periodic,
            _ => Boundary::Wall,
        };
        let domain = Domain { size: sides, boundaries: [0, 1, 2].map(closed) };

        let mut densities = Vec::new();
        let samples = if voids.is_some() { PROBES } else { 0 };
        parallel::fill(&mut densities, samples, |index| recipe.target.density(part.probe(index, box_size)));
        let (mass, rim) = (densities.iter().sum::<f64>(), rim_density(&densities, recipe.count));
        let filling = densities.iter().map(|density| (rim - density).max(0.0)).sum::<f64>();
        let count =
            recipe.count + if filling > 0.0 { (recipe.count as f64 * filling / mass).round() as usize } else { 0 };

        let filled = Arc::new(FilledUp { gas: recipe.target.clone(), centre: part.point(DVec3::ZERO, box_size), rim });
        Some(Self {
            recipe: Recipe { domain, count, target: filled.clone(), ..recipe.clone() },
            filled,
            count: recipe.count,
        })
    }

    /// Picks out the particles that are gas. Returns the index of each, in order, and its position in the gas's own
    /// box.
    pub fn cut(&self, positions: &[Vec3]) -> Vec<(u32, Vec3)> {
        // A lattice or a repeated block may have a few more or fewer than were asked for.
        let wanted = (self.count as f64 * positions.len() as f64 / self.recipe.count as f64).round().max(1.0) as usize;
        let mut judged = Vec::new();
        parallel::fill(&mut judged, positions.len(), |index| self.judge(positions[index], wanted < positions.len()));
        let mut ranked: Vec<u64> =
            (0..).zip(&judged).map(|(index, (claim, _))| u64::from(!claim.to_bits()) << 32 | index).collect();
        let last = *ranked.select_nth_unstable(wanted - 1).1;
        let kept = (0..).zip(judged).filter(|&(index, (claim, _))| u64::from(!claim.to_bits()) << 32 | index <= last);
        kept.map(|(index, (_, place))| (index as u32, (place + self.filled.centre).as_vec3())).collect()
    }

    /// Scores how well a particle counts as gas, and gives its position. A particle just outside the gas is moved
    /// inside, in case it is kept.
    fn judge(&self, position: Vec3, is_contested: bool) -> (f32, DVec3) {
        let (filled, domain) = (&self.filled, self.recipe.domain);
        let place = domain.wrap(position).as_dvec3();
        let is_inside = filled.gas_at(place) > 0.0;
        if is_inside && !is_contested {
            return (0.0, place);
        }
        let cell = domain.size.as_dvec3().map(|side| if side > 0.0 { domain.spacing(self.recipe.count) } else { 0.0 });
        let around =
            (0..STENCIL).map(|index| domain.wrap((place + Patch::WHOLE.probe(index, cell)).as_vec3()).as_dvec3());
        let (mut claim, mut nearest) = (f64::from(u8::from(is_inside)), (f64::INFINITY, place));
        for point in around {
            let gas = filled.gas_at(point);
            claim += gas / gas.max(filled.rim) / STENCIL as f64;
            if !is_inside && gas > 0.0 && point.distance_squared(place) < nearest.0 {
                nearest = (point.distance_squared(place), point);
            }
        }
        (claim as f32, nearest.1)
    }
}

/// The density below which the rim's share of the mass lies, estimated from evenly spread samples.
fn rim_density(densities: &[f64], count: usize) -> f64 {
    let (Some(peak), total) = (densities.iter().copied().reduce(f64::max), densities.iter().sum::<f64>()) else {
        return 0.0;
    };
    let wanted = total * (RIM_PARTICLES / count as f64).min(RIM_SHARE);
    let (mut low, mut high) = (0.0, peak);
    for _ in 0..32 {
        let middle = 0.5 * (low + high);
        let below: f64 = densities.iter().filter(|&&density| density <= middle).sum();
        if below < wanted { low = middle } else { high = middle }
    }
    high
}
