//! A gas moving through time.
//!
//! Steps have the length that the gas asks for, wherever the user stops. A stop between two steps is a
//! short step to one side, which the next step ignores, so the state at a time never depends on earlier stops.

use crate::error::{Error, Result};
use crate::hydro::{Integrator, State};

/// A step this much shorter than the first means that the run will never arrive.
const COLLAPSED_STEP: f64 = 1e-5;
/// The equations conserve energy, so a drift this large is a blow-up.
const RUNAWAY_DRIFT: f64 = 0.25;

/// All that a run needs to go on bit for bit.
#[derive(Clone, Debug, PartialEq)]
pub struct Checkpoint {
    /// The state after the last whole step.
    pub state: State,
    /// The time shown, which may lie a part of a step beyond the state's.
    pub time: f64,
    pub first_energy: f64,
    pub first_time_step: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Run {
    pub integrator: Integrator,
    pub first_energy: f64,
    first_time_step: f64,
    /// For messages, which give times in the user's units.
    time_unit: f64,
    whole: State,
    /// Where the next step is written, so that a failed one spoils nothing.
    spare: State,
    /// Whether `spare` is a stop, and so the state to show.
    stopped: bool,
}

impl Run {
    pub fn new(integrator: Integrator, state: State, time_unit: f64) -> Self {
        let (first_energy, first_time_step) = (state.energy, state.time_step);
        Self {
            integrator,
            first_energy,
            first_time_step,
            time_unit,
            whole: state,
            spare: State::default(),
            stopped: false,
        }
    }

    pub fn resume(integrator: Integrator, checkpoint: Checkpoint, time_unit: f64) -> Result<Self> {
        let Checkpoint { state, time, first_energy, first_time_step } = checkpoint;
        let mut run = Self { first_energy, first_time_step, ..Self::new(integrator, state, time_unit) };
        run.step_towards(time)?;
        Ok(run)
    }

    pub fn checkpoint(&self) -> Checkpoint {
        let Self { first_energy, first_time_step, .. } = *self;
        Checkpoint { state: self.whole.clone(), time: self.state().time, first_energy, first_time_step }
    }

    pub fn state(&self) -> &State {
        if self.stopped { &self.spare } else { &self.whole }
    }

    /// The state shown, and the integrator's memory to measure it with.
    pub fn state_and_integrator(&mut self) -> (&State, &mut Integrator) {
        (if self.stopped { &self.spare } else { &self.whole }, &mut self.integrator)
    }

    pub fn step(&mut self) -> Result<()> {
        self.attempt(self.whole.time_step)?;
        std::mem::swap(&mut self.whole, &mut self.spare);
        Ok(())
    }

    /// One step, whole or short, towards `time`. True once there.
    pub fn step_towards(&mut self, time: f64) -> Result<bool> {
        if self.state().time < time {
            if self.whole.time + self.whole.time_step <= time {
                self.step()?;
            } else {
                self.attempt(time - self.whole.time)?;
                (self.spare.time, self.stopped) = (time, true);
            }
        }
        Ok(self.state().time >= time)
    }

    fn attempt(&mut self, duration: f64) -> Result<()> {
        self.stopped = false;
        self.integrator.step(&self.whole, duration, &mut self.spare).and_then(|()| self.check_spare()).map_err(
            |reason| {
                Error::Unstable(format!(
                    "The run went unstable after t = {:.5}, in step {}: {reason}. It keeps its last good state. \
                 A lower courant or a higher alpha may help.",
                    self.whole.time * self.time_unit,
                    self.whole.steps + 1
                ))
            },
        )
    }

    fn check_spare(&self) -> Result<()> {
        let State { energy, time_step, .. } = self.spare;
        if (energy - self.first_energy).abs() > RUNAWAY_DRIFT * self.first_energy {
            return Err(Error::Unstable(format!("the total energy changed by more than {}%", 100.0 * RUNAWAY_DRIFT)));
        }
        if time_step < COLLAPSED_STEP * self.first_time_step {
            return Err(Error::Unstable(format!("the time step collapsed to {time_step:.1e}")));
        }
        Ok(())
    }
}
