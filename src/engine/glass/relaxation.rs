//! Moves each particle by Δr = K h a / max|a|, with a the SPH acceleration under P = (ρ/ρ_target)ⁿ. A gas that
//! an outside force holds together feels that force and its own pressure instead, and so settles into balance.

use std::sync::Arc;

use glam::Vec3;

use super::schedule::{Effort, Phase, Schedule};
use super::{Recipe, Scatter, Target, scatter};
use crate::engine::error::{Error, Result};
use crate::engine::hydro::{Outside, Physics, Scheme, Solver, Timings};
use crate::engine::math::parallel;
use crate::engine::particles::Particles;
use crate::engine::space::Guess;

/// The cell order is renewed once a typical particle may have moved this many smoothing lengths.
const TRAVEL_BETWEEN_SORTS: f64 = 1.0;
/// The share of its last move that a particle repeats, in a relaxation with momentum.
const MOMENTUM: f32 = 0.75;

/// Relaxed positions, in the particles' stable order.
#[derive(Clone, Debug)]
pub struct Glass {
    /// Where the particles came to rest.
    pub positions: Vec<Vec3>,
    /// The factor on a particle's own term in its density.
    pub self_weight: f64,
    /// How many iterations the relaxation took.
    pub effort: Effort,
}

/// A glass that is still being relaxed.
#[derive(Clone, Debug)]
pub struct Relaxation {
    pub(crate) particles: Particles,
    pub(crate) solver: Solver,
    target: Arc<dyn Target>,
    exponent: f64,
    outside: Outside,
    schedule: Schedule,
    travel: f64,
    /// Each particle's last move, in a relaxation with momentum.
    moves: Option<Vec<Vec3>>,
    /// Whether the self-weight is being adjusted to make the mean density 1.
    pub(super) calibrating: bool,
}

impl Relaxation {
    /// Pressure and nothing else. The particles' `energy` carries the artificial pressure, at this γ.
    pub const PHYSICS: Physics = Physics::pressure_alone(5.0 / 3.0);

    pub fn new(recipe: &Recipe, scheme: Scheme) -> Result<Self> {
        Self::of_particles(Particles::at_rest(scatter(recipe), recipe.particle_mass(recipe.count)), recipe, scheme)
    }

    /// Relaxes particles that are at rest, from where they are. The recipe's count and seed go unused.
    pub fn of_particles(mut particles: Particles, recipe: &Recipe, scheme: Scheme) -> Result<Self> {
        if scheme.dimensions() != recipe.domain.dimensions() {
            return Err(Error::bad_value("dimensions", "the kernel's and the box's differ.".into()));
        }
        let volume = recipe.domain.volume() / particles.len() as f64;
        let smoothing = Scheme::typical_smoothing(scheme.dimensions(), scheme.neighbours, volume);
        let half_box = 0.5 * f64::from(recipe.domain.size.max_element()) / smoothing;
        let schedule = Schedule::new((recipe.scatter == Scatter::Uniform).then_some(half_box));
        let (gas, outside) = recipe.balance.clone().unwrap_or((Self::PHYSICS.gas, Outside::default()));
        let mut solver = Solver::new(scheme, Physics { gas, ..Self::PHYSICS }, recipe.domain);
        solver.sort(&mut particles);
        solver.locate(particles.places(), Guess::None)?;
        let (target, exponent) = (recipe.target.clone(), recipe.exponent);
        let mut relaxation = Self {
            particles,
            solver,
            target,
            exponent,
            outside,
            schedule,
            travel: 0.0,
            moves: None,
            calibrating: false,
        };
        relaxation.set_pressures();
        Ok(relaxation)
    }

    /// Adds a share of each particle's last move to its next one, which is not in the paper. This shortens the slow
    /// creep at the end of a relaxation. The recipe must have no global stage.
    pub(crate) fn with_momentum(mut self) -> Self {
        // With this shorter step, a steady force moves a particle as far as it would without momentum.
        self.schedule.step *= f64::from(1.0 - MOMENTUM);
        Self { moves: Some(vec![Vec3::ZERO; self.particles.len()]), ..self }
    }

    pub fn phase(&self) -> Phase {
        self.schedule.phase
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        self.schedule.progress
    }

    pub fn effort(&self) -> Effort {
        self.schedule.effort
    }

    pub fn particles(&self) -> &Particles {
        &self.particles
    }

    pub fn timings(&self) -> Timings {
        self.solver.timings
    }

    /// The mean of |ρ/ρ_target − 1|.
    pub fn density_error(&self) -> f64 {
        density_error(&self.particles, &self.solver, &*self.target)
    }

    /// One iteration, or nothing once the glass is done.
    pub fn iterate(&mut self) -> Result<()> {
        if self.phase() == Phase::Done {
            return Ok(());
        }
        let Self { particles, solver, schedule, target, outside, .. } = self;
        solver.accelerate_still(particles);
        outside.accelerate(particles, solver.domain);
        let force_squared = |index: usize| particles.rate[index].acceleration.length_squared();
        let force = parallel::mean(particles.len(), |index| f64::from(force_squared(index))).sqrt();
        if !force.is_finite() {
            return Err(Error::unstable(
                "The glass's artificial pressure overflowed. Try a lower exponent or a gentler target.".into(),
            ));
        }
        let strongest = parallel::max(particles.len(), force_squared).sqrt();
        schedule.update(force, || density_error(particles, solver, &**target));
        if strongest > 0.0 {
            self.displace(strongest, force)?;
        }
        Ok(())
    }

    /// One more local iteration, even if the schedule has ended. It is for a caller with a stopping rule of its own.
    pub(crate) fn iterate_regardless(&mut self) -> Result<()> {
        self.schedule.phase = Phase::Local;
        self.iterate()
    }

    /// Iterates until the glass is done.
    pub fn finish(&mut self) -> Result<Glass> {
        parallel::in_pool(|| {
            while self.phase() != Phase::Done {
                self.iterate()?;
            }
            Ok(self.glass())
        })
    }

    /// The particles as they stand.
    pub fn glass(&self) -> Glass {
        let place = |index: usize| self.solver.domain.wrap(self.particles.position[index]);
        let positions = self.particles.stable_order().into_iter().map(place).collect();
        Glass { positions, self_weight: self.solver.scheme.self_weight, effort: self.effort() }
    }

    fn displace(&mut self, strongest: f32, rms_force: f64) -> Result<()> {
        let step = self.schedule.step;
        let Particles { position, support, rate, .. } = &mut self.particles;
        let scale = 0.5 * step as f32 / strongest;
        let push = |index: usize| rate[index].acceleration * (scale * support[index]);
        let typical_move = if let Some(moves) = &mut self.moves {
            parallel::update(moves, |index, last| *last = *last * MOMENTUM + push(index));
            parallel::update(position, |index, position| *position += moves[index]);
            2.0 * parallel::mean(moves.len(), |index| (moves[index] / support[index]).length_squared().into()).sqrt()
        } else {
            parallel::update(position, |index, position| *position += push(index));
            step * rms_force / f64::from(strongest)
        };
        self.travel += typical_move;
        if self.travel > TRAVEL_BETWEEN_SORTS {
            self.sort();
        }
        if self.calibrating {
            self.solver.scheme.self_weight = improved_weight(&self.particles, &self.solver.scheme);
        }
        let guess = if typical_move > 0.5 { Guess::None } else { Guess::Within(1.005 + 0.4 * typical_move as f32) };
        self.solver.locate(self.particles.places(), guess)?;
        self.set_pressures();
        Ok(())
    }

    fn sort(&mut self) {
        // The sort knows nothing of `moves`, so they are swapped into the velocities while it runs.
        let swap = |this: &mut Self| {
            this.moves.iter_mut().for_each(|moves| std::mem::swap(moves, &mut this.particles.velocity))
        };
        swap(self);
        self.solver.sort(&mut self.particles);
        swap(self);
        self.travel = 0.0;
    }

    fn set_pressures(&mut self) {
        let Particles { position, density, energy, .. } = &mut self.particles;
        parallel::update(energy, |index, energy| {
            if let Some(own) = self.solver.physics.gas.energy_at(density[index]) {
                return *energy = own;
            }
            let density = f64::from(density[index]);
            let excess = density / self.target.density(self.solver.domain.wrap(position[index]).as_dvec3());
            let pressure = if self.exponent == 2.0 { excess * excess } else { libm::pow(excess, self.exponent) };
            *energy = (pressure / (f64::from(Self::PHYSICS.gas.gamma - 1.0) * density)) as f32;
        });
    }
}

fn density_error(particles: &Particles, solver: &Solver, target: &dyn Target) -> f64 {
    parallel::mean(particles.len(), |index| {
        let wanted = target.density(solver.domain.wrap(particles.position[index]).as_dvec3());
        (f64::from(particles.density[index]) / wanted - 1.0).abs()
    })
}

/// At fixed positions and supports the mean density is linear in the weight, so one step solves for it.
fn improved_weight(particles: &Particles, scheme: &Scheme) -> f64 {
    let [excess, own_term] = parallel::sums(particles.len(), |index| {
        let volume = scheme.dimensions().volume(f64::from(particles.support[index]));
        [f64::from(particles.density[index]) - 1.0, f64::from(particles.mass[index]) / volume]
    });
    // After a random start, or with a kernel that pairs, the solution can be negative.
    (scheme.self_weight - excess / (own_term * scheme.kernel().sigma())).clamp(0.05, 2.0)
}
