//! Relaxes a glass until its errors stop changing, as the paper does for its table of glasses.
//!
//! The generator stops once its steps are short, and with many neighbours the errors are then still falling. Here the
//! same iteration goes on under another stopping rule, which is the same for every kernel and neighbour count.

use crate::engine::config::Config;
use crate::engine::error::{Error, Result};
use crate::engine::glass::{Recipe, Relaxation};
use crate::engine::hydro::Solver;
use crate::engine::math::parallel::in_pool;
use crate::engine::measure::{self, Moment};

/// The errors are measured after every so many iterations.
const INTERVAL: u32 = 100;
/// The glass has settled when no error has changed by more than this fraction since the last measurement.
const STEADY: f64 = 0.02;
/// A glass that has not settled by now is measured as it is.
pub const MOST_ITERATIONS: u32 = 3000;

pub struct Settling {
    pub relaxation: Relaxation,
    iterations: u32,
    /// The density error, E0 and E1 at the last measurement.
    errors: Option<[f64; 3]>,
}

impl Settling {
    pub fn new(config: &Config) -> Result<Self> {
        let scheme = config.scheme()?;
        if !config.problem.look.relaxes || scheme.needs_calibration() {
            return Err(Error::input("The task \"settle\" needs a glass, and a kernel that has a self-weight.".into()));
        }
        let recipe = Recipe { seed: config.seed.into(), ..config.built().recipe() };
        Ok(Self { relaxation: in_pool(|| Relaxation::new(&recipe, scheme))?, iterations: 0, errors: None })
    }

    /// Makes one iteration. After the last, it returns the values that the cell keeps.
    pub fn step(&mut self) -> Result<Option<[(&'static str, f64); 7]>> {
        in_pool(|| self.relaxation.iterate_regardless())?;
        self.iterations += 1;
        if !self.iterations.is_multiple_of(INTERVAL) {
            return Ok(None);
        }
        let (Relaxation { particles, solver, .. }, gas) = (&self.relaxation, moment(&self.relaxation));
        // The next iteration reads the pairs of the relaxation's own solver, so the measuring needs another.
        let mut spare = Solver::new(solver.scheme.clone(), solver.physics, solver.domain);
        let disorder = in_pool(|| measure::disorder(&mut spare, particles))?;
        let mean = measure::totals(&gas).density_mean;
        let density_error = measure::density_error(&gas, &|_| Some(mean)).unwrap_or(f64::NAN);

        let errors = [density_error, disorder.e0, disorder.e1];
        let has_settled = self.errors.replace(errors).is_some_and(|before| is_steady(before, errors));
        Ok((has_settled || self.iterations >= MOST_ITERATIONS).then_some([
            ("densityMean", mean),
            ("densityError", density_error),
            ("e0", disorder.e0),
            ("e1", disorder.e1),
            ("closestPair", disorder.closest_pair),
            ("selfWeight", solver.scheme.self_weight),
            ("iterations", self.iterations.into()),
        ]))
    }

    /// The end is not known in advance, so this only approaches 1.
    pub fn progress(&self) -> f64 {
        1.0 - libm::exp(-5.0 * f64::from(self.iterations) / f64::from(MOST_ITERATIONS))
    }
}

fn is_steady(before: [f64; 3], now: [f64; 3]) -> bool {
    before.into_iter().zip(now).all(|(before, now)| (now - before).abs() <= STEADY * before)
}

/// A relaxation's particles, as the measures take them.
pub fn moment(relaxation: &Relaxation) -> Moment<'_> {
    let (particles, domain) = (relaxation.particles(), relaxation.solver.domain);
    Moment { particles, mass_unit: 1.0, domain, equation: Relaxation::PHYSICS.gas, time: 0.0 }
}
