//! A problem of the user's own.

use std::fmt::Debug;
use std::sync::Arc;

use glam::DVec3;

use super::imported::Imported;
use crate::engine::{self, problems::Units};
use crate::public::error::{Error, Result};
use crate::public::glass::Recipe;
use crate::public::measure::{Moment, Profile};
use crate::public::particles::Particles;

/// How a run in a periodic box starts, and how it is judged.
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

    /// The amplitude of a seeded mode.
    fn mode_amplitude(&self, _gas: &Moment) -> Option<f64> {
        None
    }

    /// The radius of a blast's shell.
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

/// A user's problem, as the engine sees it.
#[derive(Debug)]
pub(crate) struct UsersProblem {
    problem: Arc<dyn Problem>,
    imported: Option<Arc<engine::problems::Imported>>,
}

impl UsersProblem {
    pub fn new(problem: Arc<dyn Problem>) -> Self {
        Self { imported: problem.imported().map(|imported| Arc::new(imported.engine())), problem }
    }
}

/// The methods that the two traits have alike, passed on to `$inner`.
macro_rules! passed_on {
    ($it:ident => $inner:expr) => {
        fn layered_along(&$it) -> Option<usize> {
            $inner.layered_along()
        }

        fn initial(&$it, position: DVec3, density: f64) -> (DVec3, f64) {
            $inner.initial(position, density)
        }

        fn end_time(&$it) -> f64 {
            $inner.end_time()
        }

        fn expected_density(&$it, position: DVec3, time: f64) -> Option<f64> {
            $inner.expected_density(position, time)
        }

        fn is_judged(&$it, position: DVec3, time: f64) -> bool {
            $inner.is_judged(position, time)
        }

        fn valid_region(&$it, time: f64) -> Option<[f64; 2]> {
            $inner.valid_region(time)
        }

        fn lapse(&$it, time: f64) -> Option<String> {
            $inner.lapse(time)
        }

        fn units(&$it) -> Units {
            $inner.units()
        }
    };
}

pub(super) use passed_on;

impl engine::problems::Problem for UsersProblem {
    passed_on!(self => self.problem);

    fn recipe(&self) -> engine::glass::Recipe {
        self.problem.recipe().engine()
    }

    fn complete(&self, particles: &mut engine::particles::Particles) -> engine::error::Result<()> {
        let mut lent = Particles::of(std::mem::take(particles));
        let outcome = self.problem.complete(&mut lent);
        *particles = lent.engine();
        outcome.map_err(Error::into_engine)
    }

    fn l1(&self, gas: &engine::measure::Moment) -> Option<f64> {
        Moment::show_user(gas, |gas| self.problem.l1(gas))
    }

    fn mode_amplitude(&self, gas: &engine::measure::Moment) -> Option<f64> {
        Moment::show_user(gas, |gas| self.problem.mode_amplitude(gas))
    }

    fn shock_radius(&self, gas: &engine::measure::Moment) -> Option<f64> {
        Moment::show_user(gas, |gas| self.problem.shock_radius(gas))
    }

    fn profiles(&self, gas: &engine::measure::Moment, most: usize) -> Vec<Profile> {
        Moment::show_user(gas, |gas| self.problem.profiles(gas, most))
    }

    fn imported(&self) -> Option<&Arc<engine::problems::Imported>> {
        self.imported.as_ref()
    }
}
