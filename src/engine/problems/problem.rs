//! What every problem gives a simulation.

use std::any::Any;
use std::fmt::Debug;
use std::sync::Arc;

use glam::DVec3;

use super::imported::Imported;
use super::units::Units;
use crate::engine::error::Result;
use crate::engine::glass::Recipe;
use crate::engine::hydro::{EquationOfState, Outside};
use crate::engine::measure::{self, Moment, Profile};
use crate::engine::particles::Particles;

pub trait Problem: Any + Debug + Send + Sync {
    /// The box, the particle count and the density.
    fn recipe(&self) -> Recipe;

    /// The axis along which the density varies, if any.
    fn layered_along(&self) -> Option<usize> {
        None
    }

    /// Whether its density is the same along every other axis, so that a block of it can be repeated.
    fn repeats(&self) -> bool {
        true
    }

    /// Whether its density is the same everywhere.
    fn is_uniform(&self) -> bool {
        false
    }

    fn equation(&self, gamma: f32) -> EquationOfState {
        EquationOfState::ideal(gamma)
    }

    /// The forces on the gas besides its own pressure.
    fn outside(&self) -> Outside {
        Outside::default()
    }

    /// The velocity, and P/ρ, of a particle that starts at `position` with the SPH density `density`.
    fn initial(&self, position: DVec3, density: f64) -> (DVec3, f64);

    /// Finishes setting up the particles at t = 0, for whatever cannot be set one particle at a time.
    fn complete(&self, _particles: &mut Particles) -> Result<()> {
        Ok(())
    }

    /// The keys whose formulas have features that are too fine for the particles at t = 0.
    fn unresolved(&self, _gas: &Moment) -> Vec<&'static str> {
        Vec::new()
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

    /// The mean relative departure from that density, over the gas that counts.
    fn density_error(&self, gas: &Moment) -> Option<f64> {
        let mean = measure::mean_density(gas);
        measure::density_error(gas, &|position| {
            self.is_judged(position, gas.time).then(|| self.expected_density(position, gas.time).unwrap_or(mean))
        })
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

    /// A measure of how sharp a shape's corners are. The squareness is this divided by its value at the start.
    fn corners(&self, _gas: &Moment) -> Option<f64> {
        None
    }

    /// How far water has run.
    fn front(&self, _gas: &Moment) -> Option<f64> {
        None
    }

    /// What theory or an experiment gives for the measure that is the problem's `Trace`.
    fn expected_trace(&self, _time: f64) -> Option<f64> {
        None
    }

    /// Profiles of at most `most` particles each.
    fn profiles(&self, gas: &Moment, most: usize) -> Vec<Profile>;

    /// The units of the recipe, the equation of state, the outside forces and `initial`. All else that a problem takes and gives is in the user's.
    fn units(&self) -> Units {
        Units::SAME
    }

    /// Particles to start from, in place of the recipe's.
    fn imported(&self) -> Option<&Arc<Imported>> {
        None
    }
}
