//! The one object that owns a run, from its glass to its report.

use std::sync::{Arc, OnceLock};

use serde::Serialize;

use super::config::Config;
use super::error::{Result, outward};
use super::glass::Effort;
use super::hydro::{Scheme, Timings};
use super::kernel::Kernel;
use super::measure::{Probe, Profile};
use super::particles::Snapshot;
use super::problems::{Problem, UsersProblem};
use crate::engine::simulation as engine;
pub use crate::engine::simulation::{FileInfo, GlassCache, Metrics, Sample, Seconds, Stage, Status};
use crate::engine::text::ColumnReading;

/// Work comes in small units (`prepare_step`, `step`, `step_towards`), so that a program can show
/// progress and stop between any two. It can be observed at every stage.
#[derive(Clone, Debug)]
pub struct Simulation {
    pub(super) inner: engine::Simulation,
    /// Copies, made when they are first asked for after a change.
    settings: OnceLock<(Config, Scheme)>,
}

/// Methods that the engine has under the same name: those that look, then those that work and may fail.
macro_rules! passed_on {
    (
        $($(#[$about:meta])* fn $look:ident(&self $(, $name:ident: $kind:ty)*) -> $seen:ty;)+
        ---
        $($(#[$work_about:meta])* fn $work:ident(&mut self $(, $argument:ident: $argument_kind:ty)*) -> $done:ty;)+
    ) => {
        $($(#[$about])* pub fn $look(&self $(, $name: $kind)*) -> $seen {
            self.inner.$look($($name),*)
        })+

        $($(#[$work_about])* pub fn $work(&mut self $(, $argument: $argument_kind)*) -> $done {
            self.settings.take();
            outward(self.inner.$work($($argument),*))
        })+
    };
}

impl Simulation {
    /// A simulation whose glass is yet to be relaxed.
    pub fn new(config: Config) -> Result<Self> {
        Self::with_cache(config, &GlassCache::default())
    }

    /// As `new`, but takes its glass from `cache` if it is there, and leaves it there if not.
    pub fn with_cache(config: Config, cache: &GlassCache) -> Result<Self> {
        outward(engine::Simulation::with_cache(config.engine()?, cache)).map(Self::of)
    }

    /// A problem of the caller's own, with the config's scheme, physics, start and seed.
    pub fn of_problem(config: Config, problem: Arc<dyn Problem>, cache: &GlassCache) -> Result<Self> {
        let problem = Arc::new(UsersProblem::new(problem));
        outward(engine::Simulation::of_problem(config.engine()?, problem, cache)).map(Self::of)
    }

    pub(super) fn of(inner: engine::Simulation) -> Self {
        Self { inner, settings: OnceLock::new() }
    }

    fn settings(&self) -> &(Config, Scheme) {
        self.settings.get_or_init(|| (Config::of(self.inner.config().clone()), Scheme::of(self.inner.scheme().clone())))
    }

    /// The config, with every push so far.
    pub fn config(&self) -> &Config {
        &self.settings().0
    }

    /// The scheme, with its self-weight once that is calibrated.
    pub fn scheme(&self) -> &Scheme {
        &self.settings().1
    }

    /// The particle at `index` of the stable order, and its neighbours.
    pub fn probe(&self, index: usize) -> Result<Probe> {
        outward(self.inner.probe(index))
    }

    /// The config, every measure and the fingerprint.
    pub fn report(&mut self) -> Result<Report> {
        outward(self.inner.report()).map(Report::of)
    }

    passed_on! {
        /// The kernel, with "auto" resolved.
        fn kernel(&self) -> &Kernel;
        /// Whether the particles are in place.
        fn is_ready(&self) -> bool;
        /// How far it has come.
        fn status(&self) -> Status;
        /// The measures that cost little.
        fn sample(&self) -> Sample;
        /// A hash of the particles.
        fn fingerprint(&self) -> String;
        /// The problem's profiles, each of at most `max_points` particles.
        fn profiles(&self, max_points: usize) -> Vec<Profile>;
        /// A copy of the particles. While a kernel is being calibrated, this is the cube in which that happens.
        fn snapshot(&self) -> Snapshot;
        /// The time in each pass: of the glass while it forms, then of the run.
        fn timings(&self) -> Timings;
        /// The index of the particle nearest to `place`.
        fn nearest_particle(&self, place: [f64; 3]) -> usize;
        /// Where each particle of the stable order was at the start, or at the checkpoint that the run was resumed from.
        fn origins(&self) -> Vec<[f32; 3]>;
        /// The α that acts on each particle of the stable order.
        fn viscosities(&self) -> Vec<f32>;
        ---
        /// Every measure. This costs a little more than a step.
        fn metrics(&mut self) -> Result<Metrics>;
        /// One iteration of the glass, or nothing once it is ready.
        fn prepare_step(&mut self) -> Result<()>;
        /// Finishes the glass.
        fn prepare(&mut self) -> Result<()>;
        /// One whole time step, after finishing the glass if need be.
        fn step(&mut self) -> Result<()>;
        /// One unit of work towards exactly `time`. True once there.
        fn step_towards(&mut self, time: f64) -> Result<bool>;
        /// Runs to exactly `time`.
        fn run_until(&mut self, time: f64) -> Result<()>;
        /// Back to the start, with the same glass. A glass that is still forming goes on forming.
        fn reset(&mut self) -> Result<()>;
        /// One unit of work towards exactly `time`, which may be in the past. True once there.
        fn seek_step(&mut self, time: f64) -> Result<bool>;
        /// Goes to `time`, earlier or later, and ends with the bits of a run straight to it.
        fn seek(&mut self, time: f64) -> Result<()>;
        /// Stirs the gas now, after finishing the glass if need be. The push joins the config, which so replays the run.
        fn push(&mut self, x: f64, y: f64, vx: f64, vy: f64, radius: f64) -> Result<()>;
    }
}

/// A run's measures against time. Keeping them changes no bit of the run, and each row holds what the report of a
/// run straight to its time would.
#[derive(Clone, Debug, Default)]
pub struct History(engine::History);

impl History {
    /// Runs to exactly `time`, and adds a row where the history starts, at each multiple of `every`, and at `time`.
    /// The rows so far outlast a failure. Those that are later than the simulation's present are dropped first.
    pub fn run_until(&mut self, simulation: &mut Simulation, time: f64, every: f64) -> Result<()> {
        while !self.step_towards(simulation, time, every)? {}
        Ok(())
    }

    /// One unit of that work. True once there.
    pub fn step_towards(&mut self, simulation: &mut Simulation, time: f64, every: f64) -> Result<bool> {
        simulation.settings.take();
        outward(self.0.step_towards(&mut simulation.inner, time, every))
    }

    /// The rows, in order of time.
    pub fn rows(&self) -> &[Metrics] {
        self.0.rows()
    }
}

/// All that a run says of itself.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Report {
    /// The version of Glassbox, and so of this format.
    pub version: &'static str,
    /// The config, with every default filled in and "auto" resolved.
    pub config: Config,
    /// The number of particles.
    pub particles: usize,
    /// The time steps taken.
    pub steps: u32,
    /// The time reached.
    pub time: f64,
    /// The wall-clock time that it took.
    pub seconds: Seconds,
    /// Every measure.
    pub metrics: Metrics,
    /// What the glass took to make.
    pub glass: Effort,
    /// The factor on a particle's own term in its density.
    pub self_weight: f64,
    /// A hash of the particles, which is the same on every host.
    pub fingerprint: String,
    /// The file that the particles came from, if any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<FileInfo>,
    /// How the columns of that file were read.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub columns: Vec<ColumnReading>,
    /// How those of the target's table were read.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub table_columns: Vec<ColumnReading>,
    /// Why there is no exact solution to compare with any more.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
    /// Why the result is not to be trusted.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub warning: Option<String>,
    /// Why the run broke down, if it did. The rest then describes its last good state.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub failure: Option<String>,
}

impl Report {
    fn of(report: engine::Report) -> Self {
        Self {
            version: report.version,
            config: Config::of(report.config),
            particles: report.particles,
            steps: report.steps,
            time: report.time,
            seconds: report.seconds,
            metrics: report.metrics,
            glass: report.glass,
            self_weight: report.self_weight,
            fingerprint: report.fingerprint,
            file: report.file,
            columns: report.columns,
            table_columns: report.table_columns,
            note: report.note,
            warning: report.warning,
            failure: report.failure,
        }
    }
}
