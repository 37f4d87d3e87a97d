//! Positions that have not been relaxed.

use glam::{DVec3, UVec3, Vec3};

use super::target::Patch;
use super::{Recipe, Scatter};
use crate::engine::math::random::Random;

pub fn scatter(recipe: &Recipe) -> Vec<Vec3> {
    if recipe.scatter == Scatter::FromTarget && !recipe.target.patches().is_empty() {
        return scatter_in_patches(recipe);
    }
    let mut random = Random::new(recipe.seed);
    let peak = if recipe.scatter == Scatter::FromTarget { recipe.target.peak(recipe.domain) } else { 0.0 };
    let draw = || {
        // Adding 0 turns the z = −0 of a 2D box into 0.
        let position = random.in_cube() * recipe.domain.size.as_dvec3() + 0.0;
        (random.unit() * peak <= recipe.target.density(position)).then(|| recipe.domain.wrap(position.as_vec3()))
    };
    std::iter::repeat_with(draw).flatten().take(recipe.count).collect()
}

/// Gives each patch its share of the particles, to within one.
fn scatter_in_patches(recipe: &Recipe) -> Vec<Vec3> {
    let (mut random, size, patches) =
        (Random::new(recipe.seed), recipe.domain.size.as_dvec3(), recipe.target.patches());
    let accumulate = |mass: &mut f64, patch: &Patch| {
        *mass += patch.share() * patch.mean(&*recipe.target, size);
        Some(*mass)
    };
    let masses: Vec<f64> = patches.iter().scan(0.0, accumulate).collect();
    let place = |index: usize| {
        let below = (index as f64 + 0.5) / recipe.count as f64 * masses[masses.len() - 1];
        let patch = patches[masses.partition_point(|&mass| mass < below)];
        recipe.domain.wrap(patch.point(random.in_cube(), size).as_vec3())
    };
    (0..recipe.count).map(place).collect()
}

/// A nearly cubic lattice of about `recipe.count` particles, stretched along the `axis` on which the target varies.
pub fn lattice(recipe: &Recipe, axis: Option<usize>) -> Vec<Vec3> {
    let (size, count) = (recipe.domain.size.as_dvec3(), recipe.count as f64);
    let layers = (size.z / recipe.domain.spacing(recipe.count) + 1e-3).floor().max(1.0);
    let rows = (count / layers * size.y / size.x).sqrt().round().max(1.0);
    let counts = DVec3::new((count / layers / rows).round().max(1.0), rows, layers).as_uvec3();
    let mut positions: Vec<_> = cells(counts).map(|centre| (centre * size).as_vec3()).collect();
    if let Some(axis) = axis {
        let planes = equal_mass_planes(recipe, axis, counts[axis] as usize);
        for (position, centre) in positions.iter_mut().zip(cells(counts)) {
            position[axis] = planes[((centre[axis] + 0.5) * planes.len() as f64) as usize];
        }
    }
    positions
}

/// The positions in a block, repeated to fill a box of `size`.
pub fn repeat(block: &[Vec3], copies: UVec3, size: Vec3) -> Vec<Vec3> {
    cells(copies).flat_map(|centre| block.iter().map(move |&position| position + centre.as_vec3() * size)).collect()
}

/// The centres of a grid's cells, in the unit cube centred on the origin.
fn cells(counts: UVec3) -> impl Iterator<Item = DVec3> {
    (0..counts.element_product()).map(move |index| {
        let cell = UVec3::new(index % counts.x, index / counts.x % counts.y, index / counts.x / counts.y);
        (cell.as_dvec3() + 0.5) / counts.as_dvec3() - 0.5
    })
}

/// The centres of mass of `count` slices along `axis` that weigh the same.
fn equal_mass_planes(recipe: &Recipe, axis: usize, count: usize) -> Vec<f32> {
    let samples = 256 * count;
    let coordinate =
        |sample: usize| ((sample as f64 + 0.5) / samples as f64 - 0.5) * f64::from(recipe.domain.size[axis]);
    let accumulate = |mass: &mut f64, sample| {
        *mass += recipe.target.density(DVec3::AXES[axis] * coordinate(sample));
        Some(*mass)
    };
    let masses: Vec<f64> = (0..samples).scan(0.0, accumulate).collect();
    let below = |plane: usize| (plane as f64 + 0.5) / count as f64 * masses[samples - 1];
    (0..count).map(|plane| coordinate(masses.partition_point(|&mass| mass < below(plane))) as f32).collect()
}
