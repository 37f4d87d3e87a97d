//! Looking at a simulation, at any stage, without changing its course.

use std::borrow::Cow;

use super::owner::{Phase, Simulation};
use super::report::{Metrics, Report, Sample, Stage, Status};
use super::run::Run;
use crate::engine::config::Config;
use crate::engine::error::Result;
use crate::engine::glass::{self, Effort, Recipe, Relaxation};
use crate::engine::hydro::{EquationOfState, Law, Scheme, Solver, Timings};
use crate::engine::kernel::Kernel;
use crate::engine::math::parallel::in_pool;
use crate::engine::measure::{self, Moment, Profile, Totals};
use crate::engine::particles::Snapshot;
use crate::engine::problems::{Custom, Problem, Units};
use crate::engine::space::{Boundary, Domain};

impl Simulation {
    pub fn config(&self) -> &Config {
        &self.config
    }

    pub(crate) fn problem(&self) -> &dyn Problem {
        &*self.problem
    }

    pub fn scheme(&self) -> &Scheme {
        &self.setup.scheme
    }

    pub fn kernel(&self) -> &Kernel {
        self.scheme().kernel()
    }

    pub fn status(&self) -> Status {
        let (stage, progress) = match &self.phase {
            Phase::Running(_) => (Stage::Ready, 1.0),
            Phase::Forming(forming) if forming.calibrating => (Stage::Calibrating, 0.0),
            Phase::Forming(forming) if forming.relaxation.phase() == glass::Phase::Global => {
                (Stage::Global, forming.relaxation.progress())
            }
            Phase::Forming(forming) => (Stage::Local, forming.relaxation.progress()),
        };
        let (effort, state) = (self.effort(), self.run().map(|run| run.state()));
        let (faces, gas) = (self.domain().boundaries, self.equation());
        Status {
            stage,
            iteration: effort.global_iterations + effort.local_iterations,
            progress,
            capped: effort.capped,
            time: self.time(),
            steps: state.map_or(0, |state| state.steps),
            end_time: self.problem.end_time(),
            particles: self.particle_count(),
            box_size: self.domain().size.into(),
            boundaries: (faces != [Boundary::Periodic; 3]).then(|| faces.map(Boundary::name)),
            water_sound: (gas.law == Law::Water).then_some(gas.sound),
            kernel: self.kernel().name().into(),
            note: self.lapse().map(|cause| format!("{cause}, so there is no exact solution to compare with, and the density error is taken from the mean.")),
            warning: self.warning(),
            failure: self.failure.as_ref().map(ToString::to_string),
        }
    }

    /// The measures that cost little.
    pub fn sample(&self) -> Sample {
        self.observe(|gas| {
            let Totals { density_mean, kinetic_energy, internal_energy, momentum, angular_momentum, entropy } =
                measure::totals(gas);
            let exact = self.is_ready() && self.lapse().is_none();
            let against_problem = !self.is_calibrating() && self.lapse().is_none();
            let drift = |run: &Run| match self.setup.gas.keeps_heat() && run.integrator.outside.conserves_energy() {
                true => run.shown().reference.drift(run.state(), &run.integrator),
                false => f64::NAN,
            };
            let corners = self.first_look.corners.filter(|&first| first != 0.0);
            Sample {
                time: gas.time,
                density_mean,
                density_error: against_problem
                    .then(|| self.problem.density_error(gas))
                    .flatten()
                    .or_else(|| measure::density_error(gas, &|_| Some(density_mean)))
                    .unwrap_or(0.0),
                energy: kinetic_energy + internal_energy + self.potential_energy(),
                kinetic_energy,
                energy_drift: self.run().map_or(0.0, drift),
                momentum: momentum.length(),
                angular_momentum,
                entropy,
                l1: exact.then(|| self.problem.l1(gas)).flatten(),
                valid_region: self.problem.valid_region(gas.time).filter(|_| exact),
                shock_radius: exact.then(|| self.problem.shock_radius(gas)).flatten(),
                mode_amplitude: self.run().and_then(|_| self.problem.mode_amplitude(gas)),
                squareness: corners.and_then(|first| Some(self.problem.corners(gas)? / first)),
                front: self.run().and_then(|_| self.problem.front(gas)),
                expected: exact.then(|| self.problem.expected_trace(gas.time)).flatten(),
            }
        })
    }

    /// In the user's units.
    fn potential_energy(&self) -> f64 {
        let Units { length, density, speed } = self.setup.units;
        let run = self.run().filter(|run| run.integrator.outside.has_potential);
        run.map_or(0.0, |run| {
            run.state().account.potential * density * self.config.dimensions.volume(length) * speed * speed
        })
    }

    /// Every measure. This costs a little more than a step.
    pub fn metrics(&mut self) -> Result<Metrics> {
        let disorder = in_pool(|| match &mut self.phase {
            Phase::Forming(forming) => {
                // The relaxation's next iteration reads its solver's pairs, so they must stay as they are.
                let Relaxation { particles, solver, .. } = &forming.relaxation;
                measure::disorder(&mut Solver::new(solver.scheme.clone(), solver.physics, solver.domain), particles)
            }
            Phase::Running(run) => {
                let (state, integrator) = run.state_and_integrator();
                measure::disorder(&mut integrator.solver, &state.particles)
            }
        })?;
        let isotropic_particles = self.run().map_or(0, |run| run.state().isotropic_particles);
        Ok(Metrics { sample: self.sample(), disorder, isotropic_particles })
    }

    pub fn report(&mut self) -> Result<Report> {
        let Status { particles, steps, time, note, warning, failure, .. } = self.status();
        let mut config = self.config.clone();
        config.kernel = config.settled_kernel();
        Ok(Report {
            version: env!("CARGO_PKG_VERSION"),
            config,
            particles,
            steps,
            time,
            seconds: self.seconds,
            metrics: self.metrics()?,
            glass: self.effort(),
            self_weight: self.scheme().self_weight,
            fingerprint: self.fingerprint(),
            file: self.file.clone(),
            columns: self.columns.clone(),
            table_columns: Custom::of(self.problem()).map_or(Vec::new(), |gas| gas.target.table_columns().into()),
            warning,
            note,
            failure,
        })
    }

    pub fn fingerprint(&self) -> String {
        self.observe(measure::fingerprint)
    }

    /// The problem's profiles, each of at most `max_points` particles.
    pub fn profiles(&self, max_points: usize) -> Vec<Profile> {
        let mut profiles = self.observe(|gas| self.problem.profiles(gas, max_points));
        for profile in profiles.iter_mut().filter(|_| self.lapse().is_some()) {
            (profile.exact_x, profile.exact_y) = (vec![], vec![]);
        }
        profiles
    }

    /// While a kernel is being calibrated, this is the cube in which that happens.
    pub fn snapshot(&self) -> Snapshot {
        self.observe(|gas| gas.snapshot())
    }

    /// A snapshot whose masses fit single precision whatever the user's units, and the unit that they are in.
    pub fn snapshot_and_mass_unit(&self) -> (Snapshot, f64) {
        self.observe(|gas| (Moment { mass_unit: 1.0, ..*gas }.snapshot(), gas.mass_unit))
    }

    /// The time in each pass: of the glass while it forms, then of the run.
    pub fn timings(&self) -> Timings {
        match &self.phase {
            Phase::Forming(forming) => forming.relaxation.timings(),
            Phase::Running(run) => run.integrator.solver.timings,
        }
    }

    pub(crate) fn effort(&self) -> Effort {
        match &self.phase {
            Phase::Forming(forming) if !forming.calibrating => forming.relaxation.effort(),
            _ => self.setup.effort,
        }
    }

    /// Why the problem's exact solution no longer applies.
    fn lapse(&self) -> Option<String> {
        if self.run()?.is_stirred() { Some("The gas has been stirred".into()) } else { self.problem.lapse(self.time()) }
    }

    fn is_calibrating(&self) -> bool {
        matches!(&self.phase, Phase::Forming(forming) if forming.calibrating)
    }

    /// Calls `look` with the gas in the user's units and frame.
    pub(super) fn observe<T>(&self, look: impl FnOnce(&Moment) -> T) -> T {
        let (mut particles, equation) = match &self.phase {
            Phase::Running(run) => (Cow::Borrowed(&run.state().particles), self.equation()),
            Phase::Forming(forming) => {
                let Relaxation { particles, solver, .. } = &forming.relaxation;
                let equation = solver.physics.gas;
                match &self.setup.imported {
                    _ if forming.calibrating => {
                        return look(&Moment { particles, mass_unit: 1.0, domain: solver.domain, equation, time: 0.0 });
                    }
                    Some(imported) => {
                        let mut moving = particles.clone();
                        imported.restore_motion(&mut moving);
                        (Cow::Owned(moving), self.equation())
                    }
                    None => (self.setup.whole_gas(particles), equation),
                }
            }
        };
        if let Some(run) = self.run().filter(|run| !run.frame.is_at_rest()) {
            run.frame.leave(particles.to_mut(), self.setup.recipe.domain, run.state().time);
        }
        if self.setup.units != Units::SAME {
            self.setup.units.rescale(particles.to_mut());
        }
        let mass_unit = self.setup.units.mass(self.config.dimensions);
        look(&Moment { particles: &particles, mass_unit, domain: self.domain(), equation, time: self.time() })
    }

    /// The box and its boundaries, in the user's units.
    pub fn domain(&self) -> Domain {
        Domain { size: self.setup.recipe.domain.size * self.setup.units.length as f32, ..self.setup.recipe.domain }
    }

    /// The equation of state, in the user's units.
    pub fn equation(&self) -> EquationOfState {
        self.setup.gas.scaled(self.setup.units.speed, self.setup.units.density)
    }

    /// Whether the gas borders on empty space.
    pub fn has_surface(&self) -> bool {
        let Recipe { domain, target, .. } = &self.setup.recipe;
        !self.is_calibrating()
            && (domain.has(Boundary::Open) || target.filled().is_some() || self.setup.gas.law == Law::Water)
    }

    pub fn particle_count(&self) -> usize {
        self.run().map_or(self.setup.recipe.count, |run| run.state().particles.len())
    }

    /// The time of the state that is shown, in the user's units.
    pub fn time(&self) -> f64 {
        self.run().map_or(self.setup.start_time(), |run| run.state().time) * self.setup.units.time()
    }
}
