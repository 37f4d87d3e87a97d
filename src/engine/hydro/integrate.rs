//! Kick-drift-kick with one global time step.

use super::solver::{Dissipation, Solver};
use super::timings::timed;
use super::viscosity::{Elapsed, Memory};
use crate::engine::error::{Error, Result};
use crate::engine::math::parallel;
use crate::engine::particles::{Particles, Rate};
use crate::engine::space::{Guess, cell_order};

/// The cell order is renewed this often. In between, the tree's boxes stretch with the flow.
const STEPS_BETWEEN_SORTS: u32 = 16;
/// Few supports change by more than this in a step.
const SUPPORT_CHANGE: Guess = Guess::Within(1.02);

/// The gas after a step.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct State {
    pub particles: Particles,
    pub time: f64,
    pub steps: u32,
    /// The length of the next step.
    pub time_step: f64,
    /// The kinetic and internal energy of the whole gas.
    pub energy: f64,
    pub isotropic_particles: u32,
}

/// All that the next step depends on, so a run resumed from a copy gives the same bits.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Flow {
    pub state: State,
    /// What the viscosity keeps for each particle, if anything.
    pub memories: Vec<Memory>,
}

#[derive(Clone, Debug)]
pub struct Integrator {
    pub solver: Solver,
    dissipation: Dissipation,
    /// The new cell order, in a step that renews it. Otherwise it is empty.
    order: Vec<u32>,
}

impl Integrator {
    pub fn new(solver: Solver, dissipation: Dissipation) -> Self {
        Self { solver, dissipation, order: Vec::new() }
    }

    /// The flow at `time` of particles that the solver has just located.
    pub fn start(&mut self, particles: Particles, time: f64) -> Result<Flow> {
        let memories = vec![Memory::default(); if self.dissipation.remembers { particles.len() } else { 0 }];
        let mut flow = Flow { state: State { particles, time, ..State::default() }, memories };
        self.evaluate(&mut flow)?;
        Ok(flow)
    }

    /// Finds the rates and the time step anew, after the velocities were changed from outside.
    pub fn restart(&mut self, flow: &mut Flow) -> Result<()> {
        self.solver.locate(flow.state.particles.places(), SUPPORT_CHANGE)?;
        self.evaluate(flow)
    }

    fn evaluate(&mut self, flow: &mut Flow) -> Result<()> {
        let signal = self.find_rates(flow, Elapsed::NONE);
        self.conclude(&mut flow.state, signal)
    }

    /// Writes to `to` the state `duration` after `from`. On failure `to` holds nothing of use.
    pub fn step(&mut self, from: &Flow, duration: f64, to: &mut Flow) -> Result<()> {
        let (mut whole, shared_before) = (0.0, parallel::shared_seconds());
        let outcome = timed(&mut whole, || self.kick_drift_kick(from, duration, to));
        self.solver.timings.serial += whole - (parallel::shared_seconds() - shared_before);
        outcome
    }

    fn kick_drift_kick(&mut self, from: &Flow, duration: f64, to: &mut Flow) -> Result<()> {
        let dt = duration as f32;
        let elapsed = Elapsed { time: dt, span: dt.max(0.25 * from.state.time_step as f32) };
        (to.state.time, to.state.steps) = (from.state.time + duration, from.state.steps + 1);

        self.reorder(&from.state);
        self.kick_and_drift(from, dt, to);
        self.solver.locate(to.state.particles.places(), SUPPORT_CHANGE)?;
        let signal = self.find_rates(to, elapsed);
        self.second_kick(&from.state.particles, dt, &mut to.state.particles);
        self.conclude(&mut to.state, signal)
    }

    /// Every force on located particles. Returns the highest rate at which a signal crosses an h.
    fn find_rates(&mut self, Flow { state, memories }: &mut Flow, elapsed: Elapsed) -> f32 {
        self.solver.accelerate(self.dissipation, &mut state.particles, memories, elapsed)
    }

    fn reorder(&mut self, state: &State) {
        let Self { solver, order, .. } = self;
        order.clear();
        if (state.steps + 1).is_multiple_of(STEPS_BETWEEN_SORTS) {
            timed(&mut solver.timings.sort, || cell_order(&state.particles.position, solver.domain, order));
        }
    }

    /// Half a kick and a drift. Velocity and energy are predicted to the end of the step.
    fn kick_and_drift(&mut self, from: &Flow, dt: f32, to: &mut Flow) {
        let (old, new, order, domain) =
            (&from.state.particles, &mut to.state.particles, &self.order[..], self.solver.domain);
        timed(&mut self.solver.timings.integrate, || {
            new.resize(old.len());
            parallel::fill(&mut to.memories, from.memories.len(), |index| from.memories[source(order, index)]);
            parallel::each(new.stretches(), |_, new| {
                for (at, a) in new.indices.map(|index| source(order, index)).enumerate() {
                    let (velocity, Rate { acceleration, heating }) = (old.velocity[a], old.rate[a]);
                    let start = if order.is_empty() { old.position[a] } else { domain.wrap(old.position[a]) };
                    new.position[at] = start + (velocity + acceleration * (0.5 * dt)) * dt;
                    (new.velocity[at], new.energy[at]) = (velocity + acceleration * dt, old.energy[a] + heating * dt);
                    (new.id[at], new.mass[at], new.support[at]) = (old.id[a], old.mass[a], old.support[a]);
                }
            });
        });
    }

    /// The second half kick, which replaces half of the prediction.
    fn second_kick(&mut self, old: &Particles, dt: f32, new: &mut Particles) {
        let order = &self.order[..];
        timed(&mut self.solver.timings.integrate, || {
            parallel::each(new.stretches(), |_, new| {
                for (at, a) in new.indices.map(|index| source(order, index)).enumerate() {
                    new.velocity[at] += (new.rate[at].acceleration - old.rate[a].acceleration) * (0.5 * dt);
                    new.energy[at] += (new.rate[at].heating - old.rate[a].heating) * (0.5 * dt);
                }
            });
        });
    }

    /// Totals the energy, checks the state and chooses the next step:
    /// dt = courant · h / (c (1 + 0.6α) + 0.45 β μ_max).
    fn conclude(&mut self, state: &mut State, signal: f32) -> Result<()> {
        let particles = &state.particles;
        let parts = timed(&mut self.solver.timings.integrate, || {
            parallel::map_ranges(particles.len(), |range| {
                range.fold(Survey::default(), |survey, index| survey.with(particles, index))
            })
        });
        let survey = parts.into_iter().fold(Survey::default(), Survey::merge);
        if survey.negative_energy {
            return Err(Error::unstable("a particle's internal energy went negative".into()));
        }
        if !(survey.energy + survey.rates).is_finite() {
            return Err(Error::unstable("a velocity or an energy is no longer a finite number".into()));
        }
        let longest = f64::from(self.solver.domain.size.max_element()) * 1e6;
        state.time_step = f64::from(self.solver.physics.courant / signal.max(survey.urgency)).min(longest);
        state.energy = survey.energy;
        state.isotropic_particles = self.solver.isotropic_particles();
        Ok(())
    }
}

/// Where the particle that is now at `index` was before the step.
#[inline(always)]
fn source(order: &[u32], index: usize) -> usize {
    order.get(index).map_or(index, |&source| source as usize)
}

#[derive(Clone, Copy, Default)]
struct Survey {
    energy: f64,
    /// The sum of all rates, which is finite only if each is.
    rates: f64,
    negative_energy: bool,
    /// A rate that the step must resolve besides the signal's. It only matters in gas that is nearly cold.
    urgency: f32,
}

impl Survey {
    #[inline]
    fn with(self, particles: &Particles, index: usize) -> Self {
        let (energy, rate) = (particles.energy[index], particles.rate[index]);
        let speed_squared = particles.velocity[index].length_squared();
        // No step may cool a particle by much of its energy, or carry it across many supports.
        let cooling = if energy > 0.0 { -0.5 * rate.heating / energy } else { 0.0 };
        let travel = 0.1 * speed_squared.sqrt() / particles.support[index];
        self.merge(Self {
            energy: f64::from(particles.mass[index]) * (f64::from(energy) + 0.5 * f64::from(speed_squared)),
            rates: f64::from(rate.acceleration.element_sum() + rate.heating),
            negative_energy: energy < 0.0,
            urgency: if cooling > travel { cooling } else { travel },
        })
    }

    #[inline]
    fn merge(self, other: Self) -> Self {
        Self {
            energy: self.energy + other.energy,
            rates: self.rates + other.rates,
            negative_energy: self.negative_energy | other.negative_energy,
            urgency: if other.urgency > self.urgency { other.urgency } else { self.urgency },
        }
    }
}
