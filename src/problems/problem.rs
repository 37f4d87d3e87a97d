//! What every problem gives a simulation, and the parts that several share.

use std::fmt::Debug;
use std::sync::Arc;

use glam::{DVec3, Vec3};

use super::imported::Imported;
use super::units::Units;
use crate::error::Result;
use crate::glass::{Recipe, Target};
use crate::measure::{Moment, Profile};
use crate::particles::Particles;
use crate::space::PeriodicBox;

/// The paper's slab is 4√6 spacings deep, and holds nine layers of particles.
pub const SLAB_DEPTH: f64 = 9.797_958_971_132_712;
/// An exact density below this share of the starting one is nearly a vacuum, where a relative error means nothing.
pub(super) const THINNEST: f64 = 0.01;

pub trait Problem: Debug + Send + Sync {
    /// The box, the particle count and the density.
    fn recipe(&self) -> Recipe;

    /// The axis along which the density varies, if any.
    fn layered_along(&self) -> Option<usize> {
        None
    }

    /// The velocity, and P/ρ, of a particle that starts at `position` with the SPH density `density`.
    fn initial(&self, position: DVec3, density: f64) -> (DVec3, f64);

    /// A last look at the particles at t = 0, for what cannot be set one particle at a time.
    fn complete(&self, _particles: &mut Particles) -> Result<()> {
        Ok(())
    }

    /// The time at which the problem is usually judged.
    fn end_time(&self) -> f64;

    /// The density that the density error is measured against; `None` for the particles' mean.
    fn expected_density(&self, _position: DVec3, _time: f64) -> Option<f64> {
        None
    }

    /// Whether gas at `position` counts in the density error.
    fn is_judged(&self, _position: DVec3, _time: f64) -> bool {
        true
    }

    /// The x between which an exact solution holds, if that is only a part of the box.
    fn valid_region(&self, _time: f64) -> Option<[f64; 2]> {
        None
    }

    /// Why the exact solution holds nowhere any more, as a sentence with no full stop.
    fn lapse(&self, _time: f64) -> Option<String> {
        None
    }

    /// The mean error of the velocity, where there is an exact solution.
    fn l1(&self, _gas: &Moment) -> Option<f64> {
        None
    }

    fn mode_amplitude(&self, _gas: &Moment) -> Option<f64> {
        None
    }

    fn shock_radius(&self, _gas: &Moment) -> Option<f64> {
        None
    }

    /// Profiles of at most `most` particles each.
    fn profiles(&self, gas: &Moment, most: usize) -> Vec<Profile>;

    /// The units of the recipe and of `initial`. All else that a problem takes and gives is in the user's.
    fn units(&self) -> Units {
        Units::SAME
    }

    /// Particles to start from, in place of the recipe's.
    fn imported(&self) -> Option<&Arc<Imported>> {
        None
    }
}

/// The unit square, `depth` spacings of 1/nx deep, filled at `mean_density`. With no depth it is 2D.
pub(super) fn slab(nx: u32, depth: f64, mean_density: f64, target: Arc<dyn Target>) -> Recipe {
    let nx = f64::from(nx);
    let at_unit_density = if depth == 0.0 { nx * nx } else { 9.0 * nx * nx * depth / SLAB_DEPTH };
    let count = (at_unit_density * mean_density).round() as usize;
    Recipe::new(PeriodicBox::new(Vec3::new(1.0, 1.0, (depth / nx) as f32)), count, target)
}

/// Density against y, over `target`.
pub(super) fn density_across(gas: &Moment, most: usize, target: &dyn Target) -> Profile {
    Profile::of(gas, ["density", "y", "ρ"], most, &|index| Some((gas.position(index).y, gas.density(index))))
        .with_exact([-0.5, 0.5], &|y| target.density(DVec3::Y * y))
}
