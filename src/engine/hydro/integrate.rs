//! Kick-drift-kick, with one global time step or with one for each particle.
//!
//! A step predicts every particle's state at its end from the rates that the particle last had. The second kick then
//! corrects that for the particles whose own steps end there, which with a global step is all of them.

use super::clocks::{Clock, Timesteps, Turn};
use super::limiter::set_clocks;
use super::outside::{Outside, OutsideRates};
use super::solver::{Dissipation, Solver};
use super::state::{Flow, State, Survey};
use super::timings::timed;
use super::viscosity::{Elapsed, Memory, Since};
use super::walls;
use crate::engine::error::Result;
use crate::engine::math::{Dimensions, parallel};
use crate::engine::particles::{Particles, Rate};
use crate::engine::space::{Guess, Selection, cell_order};

/// The cell order is renewed this often. In between, the tree's boxes stretch with the flow.
const STEPS_BETWEEN_SORTS: u32 = 16;

#[derive(Clone, Debug)]
pub struct Integrator {
    pub solver: Solver,
    pub outside: Outside,
    dissipation: Dissipation,
    timesteps: Timesteps,
    /// The new cell order, in a step that renews it. Otherwise it is empty.
    order: Vec<u32>,
}

impl Integrator {
    pub fn new(solver: Solver, dissipation: Dissipation, outside: Outside, timesteps: Timesteps) -> Self {
        Self { solver, outside, dissipation, timesteps, order: Vec::new() }
    }

    /// The flow at `time` of particles that the solver has just located.
    pub fn start(&mut self, particles: Particles, time: f64) -> Result<Flow> {
        let memories = vec![Memory::default(); if self.dissipation.remembers { particles.len() } else { 0 }];
        let clocks = vec![Clock::UNSET; if self.timesteps == Timesteps::Individual { particles.len() } else { 0 }];
        let mut flow = Flow { state: State { particles, time, ..State::default() }, memories, clocks };
        flow.state.account.potential = self.outside.potential(&flow.state.particles, self.solver.domain);
        self.evaluate(&mut flow)?;
        Ok(flow)
    }

    /// Ends every particle's step now, so that the gas can be changed from outside.
    pub fn synchronise(&mut self, flow: &mut Flow) -> Result<()> {
        if flow.clocks.iter().all(|clock| clock.waited == 0.0) { Ok(()) } else { self.step(&flow.clone(), 0.0, flow) }
    }

    /// Finds the rates and the time step anew, after the velocities were changed from outside.
    pub fn restart(&mut self, flow: &mut Flow) -> Result<()> {
        self.solver.locate(flow.state.particles.places(), self.support_change())?;
        self.evaluate(flow)
    }

    fn evaluate(&mut self, flow: &mut Flow) -> Result<()> {
        self.settle_energies(&mut flow.state.particles);
        let urgency = self.find_rates(&mut flow.state, &mut flow.memories, &|_| Some(Elapsed::NONE));
        self.conclude(flow, Turn::OF_ALL, urgency)
    }

    /// Writes to `to` the state `duration` after `from`. Anything short of a whole step ends every particle's own
    /// step. On failure `to` holds nothing of use.
    pub fn step(&mut self, from: &Flow, duration: f64, to: &mut Flow) -> Result<()> {
        let (mut whole, shared_before) = (0.0, parallel::shared_seconds());
        let outcome = timed(&mut whole, || self.kick_drift_kick(from, duration, to));
        self.solver.timings.serial += whole - (parallel::shared_seconds() - shared_before);
        outcome
    }

    fn kick_drift_kick(&mut self, from: &Flow, duration: f64, to: &mut Flow) -> Result<()> {
        let (dt, State { time, time_step, steps, .. }) = (duration as f32, &from.state);
        (to.state.time, to.state.steps) = (time + duration, steps + 1);
        let (mut turn, (end, whole)) = (Turn::OF_ALL, from.next_step());
        if !from.clocks.is_empty() && duration >= whole {
            (to.state.time, turn) = (end, Turn::at(end, *time_step));
        }

        self.reorder(&from.state);
        self.kick_and_drift(from, dt, to);
        let Flow { state, memories, clocks } = to;
        let shared = Elapsed::within(*time_step as f32, dt);
        let since = |a: usize| clocks.get(a).map_or(Some(shared), |&own| turn.includes(own).then(|| own.elapsed()));
        self.meet_boundaries(
            &from.state.particles,
            &|a| clocks.get(a).map_or(dt, |own| own.waited),
            &mut state.particles,
        );
        self.locate(&mut state.particles, clocks, turn)?;
        let stored = self.settle_energies(&mut state.particles);
        let urgency = self.find_rates(state, memories, &since);
        self.second_kick(&from.state.particles, since, &mut state.particles);
        self.keep_account(&from.state, duration, stored, state);
        self.conclude(to, turn, urgency)
    }

    /// A bound on how much most supports change in one step. They vary more in 2D, where there are fewer neighbours.
    fn support_change(&self) -> Guess {
        Guess::Within(if self.solver.domain.dimensions() == Dimensions::Two { 1.04 } else { 1.02 })
    }

    fn locate(&mut self, particles: &mut Particles, clocks: &[Clock], turn: Turn) -> Result<()> {
        if clocks.is_empty() {
            return self.solver.locate(particles.places(), self.support_change());
        }
        let due =
            timed(&mut self.solver.timings.integrate, || Selection::of(clocks.len(), |a| turn.includes(clocks[a])));
        self.solver.locate_some(particles.places(), self.support_change(), &due, self.dissipation)
    }

    /// Computes every force, once the neighbours are known. Returns the highest rate that the next step must resolve.
    fn find_rates(&mut self, state: &mut State, memories: &mut [Memory], since: Since) -> f32 {
        let signal = self.solver.accelerate(self.dissipation, &mut state.particles, memories, since);
        let OutsideRates { power, urgency } = self.outside.accelerate(&mut state.particles, self.solver.domain);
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
            parallel::fill(&mut to.clocks, from.clocks.len(), |index| {
                let Clock { step, waited } = from.clocks[source(order, index)];
                Clock { step, waited: waited + dt }
            });
            parallel::each(new.stretches(), |_, new| {
                for (at, a) in new.indices.map(|index| source(order, index)).enumerate() {
                    let (velocity, Rate { acceleration, heating }) = (old.velocity[a], old.rate[a]);
                    let start = if order.is_empty() { old.position[a] } else { domain.wrap(old.position[a]) };
                    new.position[at] = start + (velocity + acceleration * (0.5 * dt)) * dt;
                    (new.velocity[at], new.energy[at]) = (velocity + acceleration * dt, old.energy[a] + heating * dt);
                    (new.id[at], new.mass[at], new.support[at]) = (old.id[a], old.mass[a], old.support[a]);
                    new.density[at] = old.density[a];
                }
            });
        });
    }

    /// The second half kick, which replaces half of the prediction. A particle whose step goes on keeps its rates.
    fn second_kick(&mut self, old: &Particles, since: impl Fn(usize) -> Option<Elapsed> + Sync, new: &mut Particles) {
        let order = &self.order[..];
        timed(&mut self.solver.timings.integrate, || {
            parallel::each(new.stretches(), |_, new| {
                for (at, index) in new.indices.enumerate() {
                    let before = old.rate[source(order, index)];
                    let Some(Elapsed { time, .. }) = since(index) else {
                        new.rate[at] = before;
                        continue;
                    };
                    new.velocity[at] += (new.rate[at].acceleration - before.acceleration) * (0.5 * time);
                    new.energy[at] += (new.rate[at].heating - before.heating) * (0.5 * time);
                }
            });
        });
    }

    fn meet_boundaries(&self, old: &Particles, waited: &(dyn Fn(usize) -> f32 + Sync), new: &mut Particles) {
        walls::rebound(new, self.solver.domain, &|index| {
            old.rate[source(&self.order, index)].acceleration * (0.5 * waited(index))
        });
    }

    /// Sets the internal energies, if the equation of state derives them from the density. Returns the total energy
    /// that this adds.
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

    /// Removes the heating from a gas that cannot keep heat, such as an isothermal one. Returns the power removed.
    fn shed_heat(&self, Particles { mass, rate, .. }: &mut Particles) -> f64 {
        if self.solver.physics.gas.keeps_heat() {
            return 0.0;
        }
        let [power] = parallel::sums(mass.len(), |a| [f64::from(mass[a]) * f64::from(rate[a].heating)]);
        parallel::update(rate, |_, rate| rate.heating = 0.0);
        power
    }

    /// Updates the energy account for one step. `stored` is the part of the removed heat that came back as work of
    /// compression.
    fn keep_account(&self, old: &State, duration: f64, stored: f64, new: &mut State) {
        let before = |index: usize| old.particles.position[source(&self.order, index)].as_dvec3();
        new.account.potential = old.account.potential - self.outside.work(&new.particles, &before, self.solver.domain);
        new.account.lost = old.account.lost + 0.5 * duration * (old.account.losing + new.account.losing) - stored;
    }

    /// Totals the energy, checks the state and chooses the next step, which is usually
    /// dt = courant · h / (c (1 + 0.6α) + 0.45 β μ_max).
    fn conclude(&mut self, Flow { state, clocks, .. }: &mut Flow, turn: Turn, urgency: f32) -> Result<()> {
        let (domain, physics, mut seconds) = (self.solver.domain, self.solver.physics, 0.0);
        let survey = timed(&mut seconds, || Survey::of(&state.particles, domain, clocks.is_empty()))?;
        let longest = f64::from(domain.size.max_element()) * 1e6;
        state.energy = survey.energy;
        state.isotropic_particles =
            self.solver.isotropic_particles(|a| clocks.get(a).is_none_or(|&own| turn.includes(own)));
        state.time_step = if clocks.is_empty() {
            f64::from(physics.courant / urgency.max(survey.urgency)).min(longest)
        } else {
            let forces = (&mut self.solver, &self.outside);
            timed(&mut seconds, || set_clocks(clocks, turn, &state.particles, forces, longest as f32)).into()
        };
        self.solver.timings.integrate += seconds;
        Ok(())
    }
}

/// Where the particle that is now at `index` was before the step.
#[inline(always)]
fn source(order: &[u32], index: usize) -> usize {
    order.get(index).map_or(index, |&source| source as usize)
}
