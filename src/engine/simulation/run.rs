//! A gas moving through time.
//!
//! Steps have the length that the gas asks for, wherever the user stops. A stop between two steps is a
//! short step to one side, which the next step ignores, so the state at a time never depends on earlier stops.
//! A push does end a step. Every state has had all the pushes up to its own time.

use super::drift::Reference;
use super::frame::Frame;
use super::keyframes::{Keyframe, Keyframes};
use crate::engine::config::pushes;
use crate::engine::error::{Error, Result};
use crate::engine::hydro::{Flow, Integrator, State};
use crate::engine::problems::Push;

/// A step this much shorter than the first means that the run will never arrive.
const COLLAPSED_STEP: f64 = 1e-5;
/// The equations account for all of the energy, so a drift this large is a blow-up.
const RUNAWAY_DRIFT: f64 = 0.25;

/// All that a run needs to go on bit for bit.
#[derive(Clone, Debug, PartialEq)]
pub struct Checkpoint {
    /// The last whole step.
    pub whole: Flow,
    /// The older formats have no scale in it, which is then 0.
    pub reference: Reference,
    pub first_time_step: f64,
    pub frame: Frame,
    /// The time shown, which may lie a part of a step beyond it.
    pub time: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Run {
    pub integrator: Integrator,
    pub frame: Frame,
    /// In the engine's units and in that frame, in order of time.
    pushes: Vec<Push>,
    /// For messages, which give times in the user's units.
    time_unit: f64,
    whole: Keyframe,
    /// Where the next step is written, so that a failed one spoils nothing.
    spare: Keyframe,
    /// Whether `spare` holds the state at a stop between steps, and is therefore the one to show.
    stopped: bool,
    keyframes: Keyframes,
}

impl Run {
    /// A run that goes on from `whole`, which has had its pushes.
    pub fn new(integrator: Integrator, whole: Keyframe, frame: Frame, mut pushes: Vec<Push>, time_unit: f64) -> Self {
        pushes.iter_mut().for_each(|push| *push = frame.enter(*push));
        let mut keyframes = Keyframes::default();
        keyframes.offer(&whole);
        Self { integrator, frame, pushes, time_unit, whole, spare: Keyframe::default(), stopped: false, keyframes }
    }

    pub fn checkpoint(&self) -> Checkpoint {
        let Keyframe { flow: whole, reference, first_time_step } = self.whole.clone();
        Checkpoint { whole, reference, first_time_step, frame: self.frame, time: self.state().time }
    }

    pub fn shown(&self) -> &Keyframe {
        if self.stopped { &self.spare } else { &self.whole }
    }

    pub fn state(&self) -> &State {
        &self.shown().flow.state
    }

    /// The state shown, and the integrator's memory to measure it with.
    pub fn state_and_integrator(&mut self) -> (&State, &mut Integrator) {
        (&if self.stopped { &self.spare } else { &self.whole }.flow.state, &mut self.integrator)
    }

    pub fn is_stirred(&self) -> bool {
        self.pushes.first().is_some_and(|push| push.time <= self.state().time)
    }

    pub fn step(&mut self) -> Result<()> {
        let (time, (_, duration)) = (self.whole.flow.state.time, self.whole.flow.next_step());
        match self.next_push() {
            None => self.attempt(|run| run.advance(duration))?,
            Some(end) => self.attempt(|run| {
                run.advance(end - time)?;
                run.spare.flow.state.time = end;
                run.stir_spare(&run.pushes_at(end))
            })?,
        }
        self.accept_spare();
        Ok(())
    }

    /// One step, whole or short, towards `time`. True once there.
    pub fn step_towards(&mut self, time: f64) -> Result<bool> {
        if self.state().time < time {
            let (start, (end, _)) = (self.whole.flow.state.time, self.whole.flow.next_step());
            if self.next_push().unwrap_or(end) <= time {
                self.step()?;
            } else {
                self.attempt(|run| run.advance(time - start))?;
                (self.spare.flow.state.time, self.stopped) = (time, true);
            }
        }
        Ok(self.state().time >= time)
    }

    /// Jumps to the latest state kept that is no later than `time`. False if there is none.
    pub fn skip_towards(&mut self, time: f64) -> bool {
        let now = self.whole.flow.state.time;
        self.stopped &= self.state().time <= time;
        match self.keyframes.latest_until(time) {
            Some(keyframe) if now > time || keyframe.flow.state.time > now => {
                (self.whole, self.stopped) = (keyframe.clone(), false);
                true
            }
            _ => now <= time,
        }
    }

    /// Gives the gas the pushes that belong to the very start.
    pub fn stir_at_start(&mut self) -> Result<()> {
        let pushes = self.pushes_at(self.whole.flow.state.time);
        if pushes.is_empty() { Ok(()) } else { self.stir_whole(&pushes) }
    }

    /// Adds a push at the time shown, and takes it as a run that had always known of it would.
    pub fn push(&mut self, push: Push) -> Result<()> {
        let push = self.frame.enter(push);
        pushes::insert(&mut self.pushes, push);
        if !self.stopped {
            return self.stir_whole(&[push]);
        }
        self.keyframes.forget_from(push.time);
        self.step()
    }

    /// The time of the first push within the next step.
    fn next_push(&self) -> Option<f64> {
        let (time, (end, _)) = (self.whole.flow.state.time, self.whole.flow.next_step());
        let next = self.pushes.get(self.pushes.partition_point(|push| push.time <= time))?;
        (next.time <= end).then_some(next.time)
    }

    fn pushes_at(&self, time: f64) -> Vec<Push> {
        self.pushes.iter().filter(|push| push.time == time).copied().collect()
    }

    fn stir_whole(&mut self, pushes: &[Push]) -> Result<()> {
        self.keyframes.forget_from(self.whole.flow.state.time);
        self.spare = self.whole.clone();
        self.attempt(|run| run.stir_spare(pushes))?;
        self.accept_spare();
        Ok(())
    }

    /// Applies the pushes one by one, so that the result does not depend on whether they arrived together.
    fn stir_spare(&mut self, pushes: &[Push]) -> Result<()> {
        let Keyframe { flow, reference, first_time_step } = &mut self.spare;
        self.integrator.synchronise(flow)?;
        for push in pushes {
            let before = Reference::of(&flow.state, &self.integrator);
            push.apply(&mut flow.state.particles, self.integrator.solver.domain);
            self.integrator.restart(flow)?;
            *reference = reference.pushed(before, Reference::of(&flow.state, &self.integrator));
            *first_time_step = first_time_step.min(flow.state.time_step);
        }
        Ok(())
    }

    fn advance(&mut self, duration: f64) -> Result<()> {
        let Keyframe { ref flow, reference, first_time_step } = self.whole;
        (self.spare.reference, self.spare.first_time_step) = (reference, first_time_step);
        self.integrator.step(flow, duration, &mut self.spare.flow)?;
        let state @ State { time_step, .. } = &self.spare.flow.state;
        if reference.drift(state, &self.integrator) > RUNAWAY_DRIFT {
            return Err(Error::unstable(format!("the total energy changed by more than {}%", 100.0 * RUNAWAY_DRIFT)));
        }
        if *time_step < COLLAPSED_STEP * first_time_step {
            return Err(Error::unstable(format!("the time step collapsed to {time_step:.1e}")));
        }
        Ok(())
    }

    /// Runs `work`, which writes `spare`.
    fn attempt(&mut self, work: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.stopped = false;
        work(self).map_err(|reason| self.unstable(&reason))
    }

    fn unstable(&self, reason: &Error) -> Error {
        let State { time, steps, .. } = self.whole.flow.state;
        Error::unstable(format!(
            "The run went unstable after t = {:.5}, in step {}: {reason}. It keeps its last good state. \
             A lower courant or a higher alpha may help.",
            time * self.time_unit,
            steps + 1
        ))
    }

    fn accept_spare(&mut self) {
        std::mem::swap(&mut self.whole, &mut self.spare);
        self.keyframes.offer(&self.whole);
    }
}
