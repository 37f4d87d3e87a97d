//! From a problem to particles at t = 0: the self-weight if the kernel has none, then the glass.

use std::borrow::Cow;
use std::sync::Arc;

use glam::{BVec3, DVec3, UVec3, Vec3};

use super::frame::Frame;
use super::keyframes::Keyframe;
use super::run::Run;
use crate::engine::config::Config;
use crate::engine::error::{Error, Result};
use crate::engine::glass::{self, Effort, Glass, GlassCache, Mould, Phase, Recipe, Relaxation, Scatter, Start};
use crate::engine::hydro::{EquationOfState, Integrator, Law, Physics, Scheme, Solver, State};
use crate::engine::math::parallel;
use crate::engine::particles::Particles;
use crate::engine::problems::{Imported, Problem, Units};
use crate::engine::space::{Boundary, Domain, Guess};

/// A tiled start repeats a block at least this many mean spacings wide.
const SMALLEST_BLOCK: f64 = 10.0;
/// The widths, in spacings, that a repeated block may have in 2D and in 3D. The first is used if it gives enough copies
/// to be quick, and otherwise the second. A 2D block is wider, so that it holds enough particles to be disordered.
const BLOCK_WIDTHS: [[f64; 2]; 2] = [[16.0, 16.0], [10.0, 8.0]];
const ENOUGH_COPIES: u32 = 27;
/// The widest kernel in water, in supports of water at rest. Without a limit, a particle of spray would widen its
/// kernel until it reached the water below, and be held up by it.
const WIDEST_IN_WATER: f64 = 1.25;

#[derive(Clone, Debug)]
pub(super) struct Setup {
    pub scheme: Scheme,
    pub recipe: Recipe,
    pub gas: EquationOfState,
    /// Where the glass is made, if the gas has a free surface.
    mould: Option<Mould>,
    pub units: Units,
    pub imported: Option<Arc<Imported>>,
    start: Start,
    /// Whether the glass is only the start of a flow. A glass that is itself the result is relaxed exactly as in the
    /// paper.
    starts_a_flow: bool,
    layered_along: Option<usize>,
    /// Whether a glass may be one block repeated, which is far quicker to make. The paper's never is.
    may_repeat: bool,
    cache: GlassCache,
    calibrated: bool,
    /// The glass, once it is made.
    pub glass: Option<Arc<Glass>>,
    /// The iterations that the glass took. A resumed run knows these, although it has no glass.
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
    pub fn new(config: &Config, problem: &dyn Problem, cache: &GlassCache) -> Result<Self> {
        let (scheme, recipe) = (config.scheme()?, Recipe { seed: config.seed.into(), ..problem.recipe() });
        if problem.imported().is_some_and(|imported| imported.relax) && recipe.domain.has(Boundary::Open) {
            let reason = "a file's particles cannot be relaxed in open space, where nothing holds them. Use walls.";
            return Err(Error::bad_value("boundary", reason.into()));
        }
        Ok(Self {
            calibrated: !scheme.needs_calibration(),
            scheme,
            gas: problem.equation(config.physics().gas.gamma),
            mould: Mould::of(&recipe).filter(|_| problem.imported().is_none()),
            recipe,
            units: problem.units(),
            imported: problem.imported().cloned(),
            start: config.start,
            starts_a_flow: problem.end_time() > 0.0,
            layered_along: problem.layered_along(),
            may_repeat: problem.is_uniform() && !config.problem.look.paper && !config.has_the_papers_scheme(),
            cache: cache.clone(),
            glass: None,
            effort: Effort::default(),
            resumed_at: None,
        })
    }

    /// Takes what a checkpoint knows of the set-up. A reset then relaxes the same glass again.
    pub fn recall(&mut self, self_weight: f64, effort: Effort, state: &State, frame: Frame) {
        let mut particles = state.particles.clone();
        if !frame.is_at_rest() {
            frame.leave(&mut particles, self.recipe.domain, state.time);
        }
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
            (None, Start::Lattice) => glass::lattice(self.relaxed(), self.layered_along),
            (None, Start::Random) => glass::scatter(&Recipe { scatter: Scatter::FromTarget, ..self.relaxed().clone() }),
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

    /// Does one iteration of `forming`. Returns true once it has finished and its result has been stored.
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

    /// What the glass fills: the problem's box, or its mould.
    fn relaxed(&self) -> &Recipe {
        self.mould.as_ref().map_or(&self.recipe, |mould| &mould.recipe)
    }

    /// How many times the relaxed block repeats along each axis.
    fn copies(&self) -> UVec3 {
        let Recipe { domain, count, .. } = self.relaxed();
        let layered = BVec3::from([0, 1, 2].map(|axis| self.layered_along == Some(axis)));
        let most = |spacings: f64| {
            let copies = (domain.size.as_dvec3() / (spacings * domain.spacing(*count))).as_uvec3().max(UVec3::ONE);
            UVec3::select(domain.axes(Boundary::Periodic) & !layered, copies, UVec3::ONE)
        };
        match self.start {
            Start::Tiled => most(SMALLEST_BLOCK),
            Start::Glass if self.may_repeat && self.starts_a_flow => {
                // The allowance is for the rounding of the spacing.
                let [wide, narrow] = BLOCK_WIDTHS[domain.dimensions().count() - 2]
                    .map(|width| sharing_evenly(*count, most(width - 1e-6)));
                if wide.element_product() >= ENOUGH_COPIES { wide } else { narrow }
            }
            _ => UVec3::ONE,
        }
    }

    fn block(&self) -> Recipe {
        let (copies, whole) = (self.copies(), self.relaxed());
        let count = (whole.count as f64 / f64::from(copies.element_product())).round() as usize;
        Recipe { domain: Domain { size: whole.domain.size / copies.as_vec3(), ..whole.domain }, count, ..whole.clone() }
    }

    /// A block's positions, repeated to fill the box and cut from any mould. Each comes with its place among the repeats.
    fn fill_box(&self, block: &[Vec3]) -> Vec<(u32, Vec3)> {
        let whole = glass::repeat(block, self.copies(), self.relaxed().domain.size);
        match &self.mould {
            Some(mould) => mould.cut(&whole),
            None => (0..).zip(whole).collect(),
        }
    }

    fn positions(&self, glass: &Glass) -> Vec<Vec3> {
        self.fill_box(&glass.positions).into_iter().map(|(_, position)| position).collect()
    }

    /// The gas that a `block` would make if it were done relaxing.
    pub fn whole_gas<'a>(&self, block: &'a Particles) -> Cow<'a, Particles> {
        if self.copies() == UVec3::ONE && self.mould.is_none() {
            return Cow::Borrowed(block);
        }
        let order = block.stable_order();
        let positions: Vec<_> = order.iter().map(|&index| block.position[index]).collect();
        let source = |(repeat, position): (u32, Vec3)| (order[repeat as usize % order.len()] as u32, position);
        let (sources, position): (Vec<_>, Vec<_>) = self.fill_box(&positions).into_iter().map(source).unzip();
        let mut whole = Particles::default();
        whole.copy_in_order(block, &sources);
        Cow::Owned(Particles { id: (0..sources.len() as u32).collect(), position, ..whole })
    }

    /// Where the particles started, in their stable order, once that is known.
    pub fn origins(&self) -> Option<Vec<Vec3>> {
        self.glass.as_ref().map(|glass| self.positions(glass)).or_else(|| self.resumed_at.clone())
    }

    /// The run that starts from `glass`.
    pub fn launch(&self, glass: &Glass, problem: &dyn Problem, config: &Config) -> Result<Run> {
        let mut particles = match &self.imported {
            Some(imported) => imported.at_rest(glass.positions.clone()),
            None => {
                let positions = self.positions(glass);
                let mass = self.recipe.particle_mass(positions.len());
                Particles::at_rest(positions, mass)
            }
        };
        let mut integrator = self.integrator(config, problem);
        integrator.solver.sort(&mut particles);
        integrator.solver.locate(particles.places(), Guess::None)?;
        let frame = self.set_in_motion(&mut particles, problem, &integrator)?;
        let first = Keyframe::first(integrator.start(particles, self.start_time())?, &integrator);
        let mut run = self.run_from(integrator, first, frame, config);
        // A file's checkpoint is its own start, and has had its pushes.
        if self.imported.is_none() || self.resumed_at.is_none() {
            run.stir_at_start()?;
        }
        Ok(run)
    }

    /// Gives particles that have their densities their velocities and energies, in the frame that it returns.
    fn set_in_motion(
        &self,
        particles: &mut Particles,
        problem: &dyn Problem,
        integrator: &Integrator,
    ) -> Result<Frame> {
        let mut initial: Vec<(DVec3, f64)> = Vec::new();
        if let Some(imported) = &self.imported {
            imported.restore_motion(particles);
            parallel::fill(&mut initial, particles.len(), |a| (particles.velocity[a].as_dvec3(), 0.0));
        } else {
            let at = |a: usize| problem.initial(particles.position[a].as_dvec3(), f64::from(particles.density[a]));
            parallel::fill(&mut initial, particles.len(), at);
            parallel::update(&mut particles.energy, |a, energy| *energy = initial[a].1 as f32 / (self.gas.gamma - 1.0));
        }
        integrator.settle_energies(particles);
        let surroundings = (self.recipe.domain, &integrator.outside);
        let frame = Frame::choose(particles, &|a| initial[a].0, surroundings, self.start_time());
        parallel::update(&mut particles.velocity, |a, velocity| {
            *velocity = (initial[a].0 - frame.velocity()).as_vec3()
        });
        if self.imported.is_none() {
            problem.complete(particles)?;
        }
        Ok(frame)
    }

    pub fn integrator(&self, config: &Config, problem: &dyn Problem) -> Integrator {
        let (mut scheme, physics) = (self.scheme.clone(), Physics { gas: self.gas, ..config.physics() });
        if self.gas.law == Law::Water {
            let volume = f64::from(self.recipe.particle_mass(self.recipe.count) / self.gas.rest_density);
            let at_rest = 2.0 * Scheme::typical_smoothing(scheme.dimensions(), scheme.neighbours, volume);
            scheme.largest_support = (WIDEST_IN_WATER * at_rest) as f32;
        }
        let solver = Solver::new(scheme, physics, self.recipe.domain);
        Integrator::new(solver, config.viscosity.dissipation(), problem.outside(), config.timesteps)
    }

    pub fn run_from(&self, integrator: Integrator, whole: Keyframe, frame: Frame, config: &Config) -> Run {
        let pushes = config.pushes.iter().map(|push| push.in_units(self.units)).collect();
        Run::new(integrator, whole, frame, pushes, self.units.time())
    }

    /// In the engine's units.
    pub fn start_time(&self) -> f64 {
        self.imported.as_ref().map_or(0.0, |imported| imported.time)
    }
}

/// The most copies along each axis, up to `most`, that leave every block the same whole number of particles.
fn sharing_evenly(mut count: usize, most: UVec3) -> UVec3 {
    most.map(|most| {
        let copies = (1..=most).rfind(|&copies| count.is_multiple_of(copies as usize)).unwrap_or(1);
        count /= copies as usize;
        copies
    })
}
