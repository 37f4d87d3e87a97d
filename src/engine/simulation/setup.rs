//! From a problem to particles at t = 0: the self-weight if the kernel has none, then the glass.

use std::sync::Arc;

use glam::{UVec3, Vec3};

use super::keyframes::Keyframe;
use super::run::Run;
use crate::engine::config::Config;
use crate::engine::error::Result;
use crate::engine::glass::{self, Effort, Glass, GlassCache, Phase, Recipe, Relaxation, Scatter, Start};
use crate::engine::hydro::{Integrator, Scheme, Solver};
use crate::engine::math::parallel;
use crate::engine::particles::Particles;
use crate::engine::problems::{Imported, Problem, Units};
use crate::engine::space::{Domain, Guess};

/// A tiled start repeats a block at least this many mean spacings wide.
const SMALLEST_BLOCK: f64 = 10.0;

#[derive(Clone, Debug)]
pub(super) struct Setup {
    pub scheme: Scheme,
    pub recipe: Recipe,
    pub units: Units,
    pub imported: Option<Arc<Imported>>,
    start: Start,
    /// Whether the glass is only the start of a flow. One that is judged for itself is relaxed as the paper does it.
    starts_a_flow: bool,
    layered_along: Option<usize>,
    cache: GlassCache,
    calibrated: bool,
    /// Once it is made.
    pub glass: Option<Arc<Glass>>,
    /// What the glass took to make. A resumed run knows this but has no glass.
    pub effort: Effort,
    /// Where the particles of a resumed run were, in their stable order.
    resumed_at: Option<Vec<Vec3>>,
}

/// A relaxation, and the key under which its glass is kept, unless it is made of a user's particles.
#[derive(Clone, Debug)]
pub(super) struct Forming {
    pub relaxation: Relaxation,
    pub calibrating: bool,
    key: Option<String>,
}

impl Setup {
    pub fn new(scheme: Scheme, problem: &dyn Problem, start: Start, seed: u32, cache: &GlassCache) -> Self {
        let recipe = Recipe { seed: u64::from(seed), ..problem.recipe() };
        let calibrated = !scheme.needs_calibration();
        Self {
            scheme,
            recipe,
            units: problem.units(),
            imported: problem.imported().cloned(),
            start,
            starts_a_flow: problem.end_time() > 0.0,
            layered_along: problem.layered_along(),
            cache: cache.clone(),
            calibrated,
            glass: None,
            effort: Effort::default(),
            resumed_at: None,
        }
    }

    /// Takes what a checkpoint knows of the set-up. A reset then relaxes the same glass again.
    pub fn recall(&mut self, self_weight: f64, effort: Effort, particles: &Particles) {
        let place = |index: usize| self.recipe.domain.wrap(particles.position[index]);
        self.resumed_at = Some(particles.stable_order().into_iter().map(place).collect());
        (self.scheme.self_weight, self.calibrated, self.effort) = (self_weight, true, effort);
    }

    /// The next relaxation that is needed, or `None` once `glass` is set.
    pub fn next(&mut self) -> Result<Option<Forming>> {
        if !self.calibrated {
            let key = format!("calibration {:?}", self.scheme);
            let Some(glass) = self.cache.get(&key) else {
                let relaxation =
                    glass::calibration(self.scheme.clone(), glass::calibration_nx(self.scheme.dimensions()), 1)?;
                return Ok(Some(Forming { relaxation, calibrating: true, key: Some(key) }));
            };
            self.accept(true, glass);
        }
        if self.glass.is_some() {
            return Ok(None);
        }
        let unrelaxed = match (&self.imported, self.start) {
            (Some(imported), _) if imported.relax => {
                let particles = imported.at_rest(imported.particles.position.clone());
                let relaxation = Relaxation::of_particles(particles, &self.recipe, self.scheme.clone())?;
                return Ok(Some(Forming { relaxation, calibrating: false, key: None }));
            }
            (Some(imported), _) => imported.particles.position.clone(),
            (None, Start::Lattice) => glass::lattice(&self.recipe, self.layered_along),
            (None, Start::Random) => glass::scatter(&Recipe { scatter: Scatter::FromTarget, ..self.recipe.clone() }),
            (None, Start::Glass | Start::Tiled) => {
                let (block, key) = (self.block(), GlassCache::key(&self.block(), &self.scheme, self.starts_a_flow));
                let Some(glass) = self.cache.get(&key) else {
                    let relaxation = Relaxation::new(&block, self.scheme.clone())?;
                    return Ok(Some(Forming {
                        relaxation: if self.starts_a_flow { relaxation.with_momentum() } else { relaxation },
                        calibrating: false,
                        key: Some(key),
                    }));
                };
                self.accept(false, glass);
                return Ok(None);
            }
        };
        self.accept(
            false,
            Arc::new(Glass { positions: unrelaxed, self_weight: self.scheme.self_weight, effort: Effort::default() }),
        );
        Ok(None)
    }

    /// One iteration of `forming`. True once its result has been taken in.
    pub fn iterate(&mut self, forming: &mut Forming) -> Result<bool> {
        forming.relaxation.iterate()?;
        let done = forming.relaxation.phase() == Phase::Done;
        if done {
            let glass = Arc::new(forming.relaxation.glass());
            if let Some(key) = &forming.key {
                self.cache.insert(key.clone(), glass.clone());
            }
            self.accept(forming.calibrating, glass);
        }
        Ok(done)
    }

    fn accept(&mut self, calibration: bool, glass: Arc<Glass>) {
        if calibration {
            (self.scheme.self_weight, self.calibrated) = (glass.self_weight, true);
        } else {
            (self.effort, self.glass) = (glass.effort, Some(glass));
        }
    }

    /// How many times the relaxed block repeats along each axis.
    pub fn copies(&self) -> UVec3 {
        let Recipe { domain, count, .. } = &self.recipe;
        if self.start != Start::Tiled {
            return UVec3::ONE;
        }
        let spacing = domain.spacing(*count);
        let mut copies = (domain.size.as_dvec3() / (SMALLEST_BLOCK * spacing)).as_uvec3().max(UVec3::ONE);
        if let Some(axis) = self.layered_along {
            copies[axis] = 1;
        }
        copies
    }

    fn block(&self) -> Recipe {
        let copies = self.copies();
        let count = (self.recipe.count as f64 / f64::from(copies.element_product())).round() as usize;
        Recipe { domain: Domain::periodic(self.recipe.domain.size / copies.as_vec3()), count, ..self.recipe.clone() }
    }

    /// A block's positions, repeated to fill the box.
    pub fn fill_box(&self, block: &[Vec3]) -> Vec<Vec3> {
        glass::repeat(block, self.copies(), self.recipe.domain.size)
    }

    /// Where the particles started, in their stable order, once that is known.
    pub fn origins(&self) -> Option<Vec<Vec3>> {
        self.glass.as_ref().map(|glass| self.fill_box(&glass.positions)).or_else(|| self.resumed_at.clone())
    }

    /// The run that starts from `glass`.
    pub fn launch(&self, glass: &Glass, problem: &dyn Problem, config: &Config) -> Result<Run> {
        let mut particles = match &self.imported {
            Some(imported) => imported.at_rest(glass.positions.clone()),
            None => {
                let positions = self.fill_box(&glass.positions);
                let mass = self.recipe.particle_mass(positions.len());
                Particles::at_rest(positions, mass)
            }
        };
        let mut integrator = self.integrator(config);
        integrator.solver.sort(&mut particles);
        integrator.solver.locate(particles.places(), Guess::None)?;
        match &self.imported {
            Some(imported) => imported.restore_motion(&mut particles),
            None => set_in_motion(&mut particles, problem, config.physics().gas.gamma)?,
        }
        let first = Keyframe::first(integrator.start(particles, self.start_time())?);
        let mut run = self.run_from(integrator, first, config);
        // A file's checkpoint is its own start, and has had its pushes.
        if self.imported.is_none() || self.resumed_at.is_none() {
            run.stir_at_start()?;
        }
        Ok(run)
    }

    pub fn integrator(&self, config: &Config) -> Integrator {
        Integrator::new(
            Solver::new(self.scheme.clone(), config.physics(), self.recipe.domain),
            config.viscosity.dissipation(),
        )
    }

    pub fn run_from(&self, integrator: Integrator, whole: Keyframe, config: &Config) -> Run {
        let pushes = config.pushes.iter().map(|push| push.in_units(self.units)).collect();
        Run::new(integrator, whole, pushes, self.units.time())
    }

    /// In the engine's units.
    pub fn start_time(&self) -> f64 {
        self.imported.as_ref().map_or(0.0, |imported| imported.time)
    }
}

/// Gives particles that have their densities the problem's velocities and energies.
fn set_in_motion(particles: &mut Particles, problem: &dyn Problem, gamma: f32) -> Result<()> {
    let mut initial = Vec::new();
    let at = |index: usize| problem.initial(particles.position[index].as_dvec3(), f64::from(particles.density[index]));
    parallel::fill(&mut initial, particles.len(), at);
    parallel::update(&mut particles.velocity, |index, velocity| *velocity = initial[index].0.as_vec3());
    parallel::update(&mut particles.energy, |index, energy| *energy = initial[index].1 as f32 / (gamma - 1.0));
    problem.complete(particles)
}
