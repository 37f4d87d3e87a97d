//! The glass generator: particles relaxed under an artificial pressure until they follow a target density.

use std::fmt::Debug;
use std::sync::{Arc, OnceLock};

use glam::DVec3;

use super::error::{Result, outward};
use super::hydro::{Physics, Scheme, Timings};
use super::kernel::Dimensions;
use super::particles::Particles;
use super::space::PeriodicBox;
use crate::engine::glass as engine;
pub use crate::engine::glass::{
    CALIBRATION_NX, Effort, Glass, GlassCache, Patch, Phase, Scatter, Uniform, calibration_nx,
};
use crate::engine::space::Domain;

/// A density that is positive and finite throughout a box. Glasses are cached by its `Debug` text,
/// so that must tell it from every other.
pub trait Target: Debug + Send + Sync {
    /// The density at a place in the box.
    fn density(&self, position: DVec3) -> f64;

    /// The mean over the box.
    fn mean(&self, domain: PeriodicBox) -> f64 {
        engine::sampled_mean(&UsersTarget(self), domain.engine())
    }

    /// Where a peak is too sharp for even samples to find: pieces that fill the box, in each of which the
    /// density changes little.
    fn patches(&self) -> &[Patch] {
        &[]
    }

    /// The highest density, or nearly.
    fn peak(&self, domain: PeriodicBox) -> f64 {
        engine::sampled_peak(&UsersTarget(self), domain.engine())
    }
}

/// A pointer to a user's target, as the engine sees it.
#[derive(Debug)]
struct UsersTarget<P>(P);

impl<P: std::ops::Deref<Target: Target> + Debug + Send + Sync> engine::Target for UsersTarget<P> {
    fn density(&self, position: DVec3) -> f64 {
        self.0.density(position)
    }

    fn mean(&self, domain: Domain) -> f64 {
        self.0.mean(PeriodicBox::new(domain.size))
    }

    fn patches(&self) -> &[Patch] {
        self.0.patches()
    }

    fn peak(&self, domain: Domain) -> f64 {
        self.0.peak(PeriodicBox::new(domain.size))
    }
}

/// One of the engine's targets, as a user sees it.
#[derive(Debug)]
struct EnginesTarget(Arc<dyn engine::Target>);

macro_rules! targets {
    ($($target:ty: $it:ident => $engines:expr;)+) => {$(
        impl Target for $target {
            fn density(&$it, position: DVec3) -> f64 {
                engine::Target::density($engines, position)
            }

            fn mean(&$it, domain: PeriodicBox) -> f64 {
                engine::Target::mean($engines, domain.engine())
            }

            fn patches(&$it) -> &[Patch] {
                engine::Target::patches($engines)
            }

            fn peak(&$it, domain: PeriodicBox) -> f64 {
                engine::Target::peak($engines, domain.engine())
            }
        }
    )+};
}

targets! {
    EnginesTarget: self => &*self.0;
    Uniform: self => self;
    crate::engine::density::Density: self => self;
    crate::engine::problems::kh::Layers: self => self;
}

/// A glass to be made. With a scheme, it decides every bit of the result.
#[derive(Clone, Debug)]
pub struct Recipe {
    /// The box that it fills.
    pub domain: PeriodicBox,
    /// The number of particles.
    pub count: usize,
    /// The density that they are to follow.
    pub target: Arc<dyn Target>,
    /// Where they are before they relax.
    pub scatter: Scatter,
    /// The n of the artificial pressure P = (ρ/ρ_target)ⁿ.
    pub exponent: f64,
    /// The seed of their random places.
    pub seed: u64,
}

impl Recipe {
    /// A recipe with the paper's exponent, drawn from the target, with seed 1.
    pub fn new(domain: PeriodicBox, count: usize, target: Arc<dyn Target>) -> Self {
        Self { domain, count, target, ..Self::cube(1) }
    }

    /// nx³ particles in the unit cube, at density 1.
    pub fn cube(nx: u32) -> Self {
        Self::unit(Dimensions::Three, nx)
    }

    /// nx² particles in the unit square, at density 1.
    pub fn square(nx: u32) -> Self {
        Self::unit(Dimensions::Two, nx)
    }

    /// The cube or the square.
    pub fn unit(dimensions: Dimensions, nx: u32) -> Self {
        Self::of(engine::Recipe::unit(dimensions, nx))
    }

    /// The target's mass, shared among `count` particles.
    pub fn particle_mass(&self, count: usize) -> f32 {
        self.engine().particle_mass(count)
    }

    pub(super) fn of(engine::Recipe { domain, count, target, scatter, exponent, seed, .. }: engine::Recipe) -> Self {
        let (domain, target) = (PeriodicBox::new(domain.size), Arc::new(EnginesTarget(target)));
        Self { domain, count, target, scatter, exponent, seed }
    }

    pub(super) fn engine(&self) -> engine::Recipe {
        let Self { domain, count, ref target, scatter, exponent, seed } = *self;
        let plain = engine::Recipe::new(domain.engine(), count, Arc::new(UsersTarget(target.clone())));
        engine::Recipe { scatter, exponent, seed, ..plain }
    }
}

/// A glass in the making.
#[derive(Clone, Debug)]
pub struct Relaxation {
    inner: engine::Relaxation,
    /// A copy, made when it is first asked for after an iteration.
    particles: OnceLock<Particles>,
}

impl Relaxation {
    /// Pressure and nothing else. The particles' `energy` carries the artificial pressure, at this γ.
    pub const PHYSICS: Physics = Physics {
        gamma: engine::Relaxation::PHYSICS.gas.gamma,
        alpha: 0.0,
        beta: 0.0,
        diffusion: 0.0,
        courant: 0.0,
        correction: false,
    };

    /// Scatters the recipe's particles.
    pub fn new(recipe: &Recipe, scheme: Scheme) -> Result<Self> {
        outward(engine::Relaxation::new(&recipe.engine(), scheme.engine())).map(Self::of)
    }

    /// Relaxes particles that are at rest, from where they are. The recipe's count and seed go unused.
    pub fn of_particles(particles: Particles, recipe: &Recipe, scheme: Scheme) -> Result<Self> {
        outward(engine::Relaxation::of_particles(particles.engine(), &recipe.engine(), scheme.engine())).map(Self::of)
    }

    fn of(inner: engine::Relaxation) -> Self {
        Self { inner, particles: OnceLock::new() }
    }

    /// The stage that it is in.
    pub fn phase(&self) -> Phase {
        self.inner.phase()
    }

    /// How far it has come, from 0 to 1.
    pub fn progress(&self) -> f64 {
        self.inner.progress()
    }

    /// The iterations so far.
    pub fn effort(&self) -> Effort {
        self.inner.effort()
    }

    /// The particles as they stand.
    pub fn particles(&self) -> &Particles {
        self.particles.get_or_init(|| Particles::of(self.inner.particles.clone()))
    }

    /// The seconds spent in each pass.
    pub fn timings(&self) -> Timings {
        self.inner.timings()
    }

    /// The mean of |ρ/ρ_target − 1|.
    pub fn density_error(&self) -> f64 {
        self.inner.density_error()
    }

    /// One iteration, or nothing once the glass is done.
    pub fn iterate(&mut self) -> Result<()> {
        self.particles.take();
        outward(self.inner.iterate())
    }

    /// Iterates until the glass is done.
    pub fn finish(&mut self) -> Result<Glass> {
        self.particles.take();
        outward(self.inner.finish())
    }

    /// The positions as they stand.
    pub fn glass(&self) -> Glass {
        self.inner.glass()
    }
}

/// A relaxation of nx³ particles, or nx² in 2D, that adjusts the self-weight as it goes. Its glass holds the result.
pub fn calibration(scheme: Scheme, nx: u32, seed: u64) -> Result<Relaxation> {
    outward(engine::calibration(scheme.engine(), nx, seed)).map(Relaxation::of)
}
