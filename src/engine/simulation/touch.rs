//! Moving a simulation through time at will, stirring it, and pointing at its particles.

use glam::DVec3;

use super::owner::{Phase, Simulation};
use crate::engine::config::pushes;
use crate::engine::error::{Error, Result};
use crate::engine::hydro::Flow;
use crate::engine::measure::{self, Probe};
use crate::engine::problems::Push;

impl Simulation {
    /// One unit of work towards exactly `time`, which may be in the past. True once there.
    pub fn seek_step(&mut self, time: f64) -> Result<bool> {
        let (unit, start) = (self.setup.units.time(), self.setup.start_time());
        if !(time >= start * unit && time.is_finite()) {
            let start = start * unit;
            return Err(Error::input(format!("Cannot seek to t = {time}: give a finite time, from t = {start} on.")));
        }
        if let Phase::Running(run) = &mut self.phase {
            let back = time / unit < run.state().time;
            if !run.skip_towards(time / unit) {
                self.reset()?;
            } else if back {
                self.failure = None;
            }
        }
        if self.run().is_some_and(|run| run.state().time == time / unit) {
            return Ok(true);
        }
        self.step_towards(time)
    }

    /// Goes to `time`, earlier or later, and ends with the bits of a run straight to it.
    pub fn seek(&mut self, time: f64) -> Result<()> {
        while !self.piece(&mut |simulation| simulation.seek_step(time))? {}
        Ok(())
    }

    /// Stirs the gas now, after finishing the glass if need be. The push joins the config, which so replays the run.
    pub fn push(&mut self, x: f64, y: f64, vx: f64, vy: f64, radius: f64) -> Result<()> {
        let push = Push::from([self.time(), x, y, vx, vy, radius]);
        pushes::check_count(self.config.pushes.len() + 1)?;
        pushes::check(&[push], &*self.problem, push.time)?;
        self.prepare()?;
        if self.failure.is_none() {
            pushes::insert(&mut self.config.pushes, push);
        }
        let units = self.setup.units;
        self.work(|run| run.push(push.in_units(units)))
    }

    /// The particle at `index` of the stable order, and its neighbours.
    pub fn probe(&self, index: usize) -> Result<Probe> {
        let scheme = match &self.phase {
            Phase::Forming(forming) => &forming.relaxation.solver.scheme,
            Phase::Running(_) => self.scheme(),
        };
        self.observe(|gas| measure::probe(gas, scheme, index))
    }

    /// The index of the particle nearest to `place`.
    pub fn nearest_particle(&self, place: [f64; 3]) -> usize {
        self.observe(|gas| measure::nearest(gas, DVec3::from(place)))
    }

    /// Where each particle of the stable order was at the start, or at the checkpoint that the run was resumed from.
    pub fn origins(&self) -> Vec<[f32; 3]> {
        let length = self.setup.units.length as f32;
        match self.setup.origins().filter(|_| self.is_ready()) {
            Some(origins) => origins.into_iter().map(|origin| (origin * length).into()).collect(),
            None => self.observe(|gas| {
                gas.particles.stable_order().into_iter().map(|a| gas.position(a).as_vec3().into()).collect()
            }),
        }
    }

    /// The time step of each particle of the stable order, or nothing while the glass is forming.
    pub fn time_steps(&self) -> Vec<f64> {
        let Some(Flow { state, clocks, .. }) = self.run().map(|run| &run.shown().flow) else { return Vec::new() };
        let step = |a: usize| clocks.get(a).map_or(state.time_step, |clock| clock.step.into());
        state.particles.stable_order().into_iter().map(|a| step(a) * self.setup.units.time()).collect()
    }

    /// The α that acts on each particle of the stable order. Under `reconstructed` it is α B², with B Balsara's measure
    /// of compression: the least that the limiter leaves on.
    pub fn viscosities(&self) -> Vec<f32> {
        let alpha = self.config.physics().alpha;
        match self.run().map(|run| &run.shown().flow).filter(|flow| !flow.memories.is_empty()) {
            Some(flow) => {
                flow.state.particles.stable_order().into_iter().map(|a| alpha * flow.memories[a].strength).collect()
            }
            None => vec![alpha; self.observe(|gas| gas.count())],
        }
    }
}
