//! The keys and pieces that several problems share.

use std::sync::Arc;

use glam::{DVec2, DVec3, Vec3};

use super::definition::Basics;
use crate::engine::error::Result;
use crate::engine::glass::{Recipe, Target};
use crate::engine::kernel::Dimensions;
use crate::engine::keys::{Key, Recorder, key};
use crate::engine::measure::{Moment, Profile};
use crate::engine::space::Domain;

pub const CONTRAST: Key =
    key("contrast", "Density contrast", "Density of the central band, or of a target's dense part, over that outside")
        .between(0.01, 100.0);
pub const DEPTH: Key =
    key("depth", "Depth", "Thickness of the slab or tube, in particle spacings").between(2.0, 256.0).spatial();
pub const AMPLITUDE: Key =
    key("amplitude", "Amplitude", "The starting speed of the wave, the ripple or the star's ringing")
        .between(0.0, 0.5)
        .not_the_papers();
pub const DRAG: Key = key("drag", "Drag", "The k of a drag dv/dt = -k v").between(0.0, 1e12).not_the_papers();

/// The paper's slab is 4√6 spacings deep, and holds nine layers of particles.
pub const SLAB_DEPTH: f64 = 9.797_958_971_132_712;
/// A whole number of spacings, so that a lattice in it is cubic.
pub const THIN_SLAB: f64 = 8.0;
/// An exact density below this share of the starting one is nearly a vacuum, where a relative error means nothing.
pub const THINNEST: f64 = 0.01;

/// A slab's depth in particle spacings, which is 0 in 2D.
pub fn read_depth(keys: &mut Recorder, basics: &Basics, default: f64) -> Result<f64> {
    match basics.dimensions {
        Dimensions::Two => keys.given.refuse_in_2d(&DEPTH).map(|()| 0.0),
        Dimensions::Three => keys.number(&DEPTH, default),
    }
}

/// The unit square, `depth` spacings of 1/nx deep, filled at `mean_density`. With no depth it is 2D.
pub fn slab(nx: u32, depth: f64, mean_density: f64, target: Arc<dyn Target>) -> Recipe {
    let nx = f64::from(nx);
    let at_unit_density = if depth == 0.0 { nx * nx } else { 9.0 * nx * nx * depth / SLAB_DEPTH };
    let count = (at_unit_density * mean_density).round() as usize;
    Recipe::new(Domain::periodic(Vec3::new(1.0, 1.0, (depth / nx) as f32)), count, target)
}

/// A periodic box with these `sides`, `depth` spacings deep. Its particles lie 1/nx apart where the density is 1.
pub fn block(sides: DVec2, nx: u32, depth: f64, mean_density: f64, target: Arc<dyn Target>) -> Recipe {
    let nx = f64::from(nx);
    let count = (sides.element_product() * nx * nx * depth.max(1.0) * mean_density).round() as usize;
    Recipe::new(Domain::periodic(sides.extend(depth / nx).as_vec3()), count, target)
}

/// Density against y, over `target`.
pub fn density_across(gas: &Moment, most: usize, target: &dyn Target) -> Profile {
    Profile::sample(gas, ["density", "y", "ρ"], most, &|index| Some((gas.position(index).y, gas.density(index))))
        .with_exact([-0.5, 0.5], &|y| target.density(DVec3::Y * y))
}

/// Dyes every other band, for a place that is measured in bands.
pub fn in_odd_band(place: f32) -> bool {
    place.floor() as i32 & 1 == 1
}

/// A dye of six squares across the box's shorter side.
pub fn chequered([x, y, _]: [f32; 3], [width, height, _]: [f32; 3]) -> bool {
    let side = width.min(height) / 6.0;
    in_odd_band(x / side) == in_odd_band(y / side)
}
