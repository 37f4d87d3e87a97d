//! Making a simulation, and stepping it.

use std::sync::Arc;

use super::drift::Reference;
use super::keyframes::Keyframe;
use super::report::{FileInfo, FirstLook, Seconds};
use super::run::{Checkpoint, Run};
use super::setup::{Forming, Setup};
use crate::engine::config::{Config, pushes};
use crate::engine::error::{Error, Result};
use crate::engine::glass::{Effort, GlassCache};
use crate::engine::hydro::timed;
use crate::engine::math::parallel::in_pool;
use crate::engine::problems::Problem;
use crate::engine::text::ColumnReading;

/// A piece of work ends after about this many updates of a particle, which is a few hundredths of a second.
const UPDATES_A_PIECE: usize = 100_000;

#[derive(Clone, Debug)]
pub(super) enum Phase {
    Forming(Box<Forming>),
    Running(Box<Run>),
}

/// Work comes in small units (`prepare_step`, `step`, `step_towards`), so that a shell can show
/// progress and stop between any two. It can be observed at every stage.
#[derive(Clone, Debug)]
pub struct Simulation {
    pub(super) config: Config,
    pub(super) problem: Arc<dyn Problem>,
    pub(super) setup: Setup,
    pub(super) phase: Phase,
    pub(super) seconds: Seconds,
    pub(super) failure: Option<Error>,
    pub first_look: FirstLook,
    pub(crate) file: Option<FileInfo>,
    pub(crate) columns: Vec<ColumnReading>,
}

impl Simulation {
    /// A simulation whose glass is yet to be relaxed.
    pub fn new(config: Config) -> Result<Self> {
        Self::with_cache(config, &GlassCache::default())
    }

    /// As `new`, but takes its glass from `cache` if it is there, and leaves it there if not.
    pub fn with_cache(config: Config, cache: &GlassCache) -> Result<Self> {
        if !config.problem.look.choosable {
            return Err(Error::bad_value(
                "problem",
                "\"file\" has no particles of its own. Open the file instead.".into(),
            ));
        }
        let problem = config.built().clone();
        Self::of_problem(config, problem, cache)
    }

    /// A problem of the caller's own, with the config's scheme, physics, start and seed.
    pub fn of_problem(config: Config, problem: Arc<dyn Problem>, cache: &GlassCache) -> Result<Self> {
        let mut seconds = Seconds::default();
        let mut setup = Setup::new(&config, &*problem, cache)?;
        if setup.recipe.domain.dimensions() != config.dimensions {
            return Err(Error::bad_value("dimensions", "the config's and the problem's box differ.".into()));
        }
        pushes::check(&config.pushes, &*problem, setup.start_time() * setup.units.time())?;
        let phase = timed(&mut seconds.setup, || in_pool(|| next_phase(&mut setup, &*problem, &config)))?;
        Ok(Self::assemble(config, problem, setup, phase, seconds))
    }

    /// Goes on from a checkpoint of a run with this config, self-weight and glass.
    pub(crate) fn resume(
        config: Config,
        problem: Option<Arc<dyn Problem>>,
        self_weight: f64,
        effort: Effort,
        checkpoint: Checkpoint,
    ) -> Result<Self> {
        let problem = problem.unwrap_or_else(|| config.built().clone());
        let mut setup = Setup::new(&config, &*problem, &GlassCache::default())?;
        let Checkpoint { whole: flow, mut reference, first_time_step, frame, time } = checkpoint;
        setup.recall(self_weight, effort, &flow.state, frame);
        let integrator = setup.integrator(&config, &*problem);
        if reference.scale == 0.0 {
            reference.scale = Reference::of(&flow.state, &integrator).scale;
        }
        let mut run = setup.run_from(integrator, Keyframe { flow, reference, first_time_step }, frame, &config);
        in_pool(|| run.step_towards(time))?;
        Ok(Self::assemble(config, problem, setup, Phase::Running(Box::new(run)), Seconds::default()))
    }

    fn assemble(config: Config, problem: Arc<dyn Problem>, setup: Setup, phase: Phase, seconds: Seconds) -> Self {
        let (failure, first_look, file, columns) = Default::default();
        let simulation = Self { config, problem, setup, phase, seconds, failure, first_look, file, columns };
        Self { first_look: simulation.look_at_start(), ..simulation }
    }

    /// `None` while the glass is forming.
    pub(crate) fn checkpoint(&self) -> Option<Checkpoint> {
        self.run().map(Run::checkpoint)
    }

    /// Whether the particles are in place.
    pub fn is_ready(&self) -> bool {
        self.run().is_some()
    }

    /// One iteration of the glass, or nothing once it is ready.
    pub fn prepare_step(&mut self) -> Result<()> {
        if self.is_ready() { Ok(()) } else { self.work(|_| Ok(())) }
    }

    pub fn prepare(&mut self) -> Result<()> {
        while !self.is_ready() {
            self.piece(&mut Self::prepare_unit)?;
        }
        Ok(())
    }

    /// `prepare_step`, and whether the glass is then ready.
    pub(crate) fn prepare_unit(&mut self) -> Result<bool> {
        self.prepare_step().map(|()| self.is_ready())
    }

    /// Repeats a `unit` of work for a moment, with the threads awake throughout, which a small run needs. It stops
    /// early, and returns true, if the unit does.
    pub(crate) fn piece(&mut self, unit: &mut (dyn FnMut(&mut Self) -> Result<bool> + Send)) -> Result<bool> {
        let units = if rayon::current_num_threads() > 1 { UPDATES_A_PIECE / self.particle_count().max(1) } else { 1 };
        in_pool(|| (0..units.max(1)).try_fold(false, |is_done, _| if is_done { Ok(true) } else { unit(self) }))
    }

    /// One whole time step, after finishing the glass if need be.
    pub fn step(&mut self) -> Result<()> {
        self.prepare()?;
        self.work(Run::step)
    }

    /// One unit of work towards exactly `time`. True once there.
    pub fn step_towards(&mut self, time: f64) -> Result<bool> {
        let unit = self.setup.units.time();
        let now = self.run().map_or(self.setup.start_time().min(0.0), |run| run.state().time) * unit;
        if !(time >= now && time.is_finite()) {
            return Err(Error::input(format!(
                "Cannot run until t = {time}: give a finite time, no earlier than the present t = {now}."
            )));
        }
        self.work(|run| run.step_towards(time / unit))
    }

    pub fn run_until(&mut self, time: f64) -> Result<()> {
        while !self.piece(&mut |simulation| simulation.step_towards(time))? {}
        Ok(())
    }

    /// Back to t = 0, with the same glass. A glass that is still forming goes on forming.
    pub fn reset(&mut self) -> Result<()> {
        if self.is_ready() {
            self.phase = in_pool(|| next_phase(&mut self.setup, &*self.problem, &self.config))?;
            (self.failure, self.seconds.run) = (None, 0.0);
        }
        Ok(())
    }

    pub(super) fn run(&self) -> Option<&Run> {
        match &self.phase {
            Phase::Forming(_) => None,
            Phase::Running(run) => Some(run),
        }
    }

    /// Does one iteration of the glass if it is forming, and otherwise calls `advance`. After a failure it refuses
    /// until a reset.
    pub(super) fn work<T: Default + Send>(&mut self, advance: impl FnOnce(&mut Run) -> Result<T> + Send) -> Result<T> {
        if let Some(failure) = &self.failure {
            return Err(failure.clone());
        }
        let was_forming = !self.is_ready();
        let Self { config, problem, setup, phase, seconds, .. } = self;
        let outcome = in_pool(|| match phase {
            Phase::Running(run) => timed(&mut seconds.run, || advance(run)),
            Phase::Forming(forming) => {
                if timed(&mut seconds.setup, || setup.iterate(forming))? {
                    // The old pair lists are freed before the new ones are made, to keep the peak memory down.
                    forming.relaxation.solver.release();
                    *phase = timed(&mut seconds.setup, || next_phase(setup, &**problem, config))?;
                }
                Ok(T::default())
            }
        });
        self.failure = outcome.as_ref().err().cloned();
        if was_forming {
            self.first_look = self.look_at_start();
        }
        outcome
    }
}

fn next_phase(setup: &mut Setup, problem: &dyn Problem, config: &Config) -> Result<Phase> {
    match (setup.next()?, setup.glass.clone()) {
        (Some(forming), _) => Ok(Phase::Forming(Box::new(forming))),
        (None, glass) => {
            let glass = glass.expect("set whenever no relaxation is left");
            Ok(Phase::Running(Box::new(setup.launch(&glass, problem, config)?)))
        }
    }
}
