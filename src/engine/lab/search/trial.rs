//! Scoring one kernel, in small units of work.

use super::settings::Objective;
use crate::engine::config::Config;
use crate::engine::error::{Error, Result};
use crate::engine::glass::{self, Phase, Relaxation};
use crate::engine::math::parallel::in_pool;
use crate::engine::measure::{self, Disorder};
use crate::engine::simulation::{GlassCache, Simulation};

/// A healthy vortex takes at most 20 nx steps. One that takes this many times nx has almost stalled.
const MOST_STEPS_PER_NX: u32 = 100;

#[derive(Debug)]
pub enum Trial {
    /// One relaxation that gives a kernel both its self-weight and its glass.
    Calibration(Box<Relaxation>),
    Run(Box<Simulation>, Objective),
}

#[derive(Clone, Copy, Debug)]
pub struct Score {
    pub cost: f64,
    pub self_weight: f64,
}

impl Trial {
    pub fn glass(config: &Config) -> Result<Self> {
        let relaxation = glass::calibration(config.scheme()?, config.nx, config.seed.into())?;
        Ok(Self::Calibration(Box::new(relaxation)))
    }

    pub fn run(config: Config, objective: Objective, cache: &GlassCache) -> Result<Self> {
        Ok(Self::Run(Box::new(Simulation::with_cache(config, cache)?), objective))
    }

    /// One glass iteration or time step, and the score after the last.
    pub fn advance(&mut self) -> Result<Option<Score>> {
        let (cost, self_weight) = match self {
            Self::Calibration(relaxation) if relaxation.phase() != Phase::Done => {
                return in_pool(|| relaxation.iterate()).map(|()| None);
            }
            Self::Calibration(relaxation) => {
                let disorder = measure::disorder(&mut relaxation.solver, &relaxation.particles)?;
                (glass_cost(relaxation.density_error(), disorder), relaxation.solver.scheme.self_weight)
            }
            Self::Run(simulation, objective) => {
                let status = simulation.status();
                if status.steps > MOST_STEPS_PER_NX * simulation.config().nx {
                    return Err(Error::unstable("The time step has collapsed.".into()));
                }
                if !simulation.step_towards(status.end_time)? {
                    return Ok(None);
                }
                let cost = match objective {
                    Objective::Glass => {
                        simulation.metrics().map(|all| glass_cost(all.sample.density_error, all.disorder))?
                    }
                    Objective::Gresho => simulation.sample().l1.expect("the vortex has an exact solution"),
                };
                (cost, simulation.scheme().self_weight)
            }
        };
        match cost.is_finite() {
            true => Ok(Some(Score { cost, self_weight })),
            false => Err(Error::unstable("The cost is not finite.".into())),
        }
    }

    /// From 0 to 1, roughly.
    pub fn progress(&self) -> f64 {
        match self {
            Self::Calibration(relaxation) => relaxation.progress(),
            Self::Run(simulation, Objective::Glass) => simulation.status().progress,
            Self::Run(simulation, Objective::Gresho) => {
                let status = simulation.status();
                0.25 * status.progress + 0.75 * status.time / status.end_time
            }
        }
    }
}

fn glass_cost(density_error: f64, disorder: Disorder) -> f64 {
    density_error + disorder.e0 + 0.25 * disorder.e1
}
