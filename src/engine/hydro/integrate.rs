//! Kick-drift-kick with one global time step.

use super::outside::{Outside, Toll};
use super::solver::{Dissipation, Solver};
use super::state::{Flow, State, Survey};
use super::timings::timed;
use super::viscosity::{Elapsed, Memory};
use super::walls;
use crate::engine::error::Result;
use crate::engine::math::parallel;
use crate::engine::particles::{Particles, Rate};
use crate::engine::space::{Guess, cell_order};

/// The cell order is renewed this often. In between, the tree's boxes stretch with the flow.
const STEPS_BETWEEN_SORTS: u32 = 16;
/// Few supports change by more than this in a step.
const SUPPORT_CHANGE: Guess = Guess::Within(1.02);

#[derive(Clone, Debug)]
pub struct Integrator {
    pub solver: Solver,
    pub outside: Outside,
    dissipation: Dissipation,
    /// The new cell order, in a step that renews it. Otherwise it is empty.
    order: Vec<u32>,
}

impl Integrator {
    pub fn new(solver: Solver, dissipation: Dissipation, outside: Outside) -> Self {
        Self { solver, outside, dissipation, order: Vec::new() }
    }

    /// The flow at `time` of particles that the solver has just located.
    pub fn start(&mut self, particles: Particles, time: f64) -> Result<Flow> {
        let memories = vec![Memory::default(); if self.dissipation.remembers { particles.len() } else { 0 }];
        let mut flow = Flow { state: State { particles, time, ..State::default() }, memories };
        flow.state.account.potential = self.outside.potential(&flow.state.particles, self.solver.domain);
        self.evaluate(&mut flow)?;
        Ok(flow)
    }

    /// Finds the rates and the time step anew, after the velocities were changed from outside.
    pub fn restart(&mut self, flow: &mut Flow) -> Result<()> {
        self.solver.locate(flow.state.particles.places(), SUPPORT_CHANGE)?;
        self.evaluate(flow)
    }

    fn evaluate(&mut self, flow: &mut Flow) -> Result<()> {
        self.settle_energies(&mut flow.state.particles);
        let urgency = self.find_rates(flow, Elapsed::NONE);
        self.conclude(&mut flow.state, urgency)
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
        self.meet_boundaries(&from.state.particles, dt, &mut to.state.particles);
        self.solver.locate(to.state.particles.places(), SUPPORT_CHANGE)?;
        let stored = self.settle_energies(&mut to.state.particles);
        let urgency = self.find_rates(to, elapsed);
        self.second_kick(&from.state.particles, dt, &mut to.state.particles);
        self.keep_account(&from.state, duration, stored, &mut to.state);
        self.conclude(&mut to.state, urgency)
    }

    /// Every force on located particles. Returns the highest rate that the next step must resolve.
    fn find_rates(&mut self, Flow { state, memories }: &mut Flow, elapsed: Elapsed) -> f32 {
        let signal = self.solver.accelerate(self.dissipation, &mut state.particles, memories, elapsed);
        let Toll { power, urgency } = self.outside.accelerate(&mut state.particles, self.solver.domain);
        state.account.losing = power + self.shed_heat(&mut state.particles);
        signal.max(urgency)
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

    fn meet_boundaries(&self, old: &Particles, dt: f32, new: &mut Particles) {
        walls::rebound(new, self.solver.domain, &|index| {
            old.rate[source(&self.order, index)].acceleration * (0.5 * dt)
        });
    }

    /// Where the density settles the internal energy, sets that. Returns what the whole gas gains by it.
    pub fn settle_energies(&self, Particles { mass, density, energy, .. }: &mut Particles) -> f64 {
        let gas = self.solver.physics.gas;
        if gas.keeps_heat() {
            return 0.0;
        }
        let total = |energy: &[f32]| parallel::sums(mass.len(), |a| [f64::from(mass[a]) * f64::from(energy[a])])[0];
        let before = total(energy);
        parallel::update(energy, |a, energy| *energy = gas.energy_at(density[a]).unwrap_or(*energy));
        total(energy) - before
    }

    /// Takes the heating away from a gas that cannot keep it, and returns its power.
    fn shed_heat(&self, Particles { mass, rate, .. }: &mut Particles) -> f64 {
        if self.solver.physics.gas.keeps_heat() {
            return 0.0;
        }
        let [power] = parallel::sums(mass.len(), |a| [f64::from(mass[a]) * f64::from(rate[a].heating)]);
        parallel::update(rate, |_, rate| rate.heating = 0.0);
        power
    }

    /// Of the heat that was shed, `stored` has come back as the work of compression.
    fn keep_account(&self, old: &State, duration: f64, stored: f64, new: &mut State) {
        let before = |index: usize| old.particles.position[source(&self.order, index)].as_dvec3();
        new.account.potential = old.account.potential - self.outside.work(&new.particles, &before, self.solver.domain);
        new.account.lost = old.account.lost + 0.5 * duration * (old.account.losing + new.account.losing) - stored;
    }

    /// Totals the energy, checks the state and chooses the next step, which is usually
    /// dt = courant · h / (c (1 + 0.6α) + 0.45 β μ_max).
    fn conclude(&mut self, state: &mut State, urgency: f32) -> Result<()> {
        let Solver { domain, timings, physics, .. } = &mut self.solver;
        let survey = timed(&mut timings.integrate, || Survey::of(&state.particles, *domain))?;
        let longest = f64::from(domain.size.max_element()) * 1e6;
        state.time_step = f64::from(physics.courant / urgency.max(survey.urgency)).min(longest);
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
