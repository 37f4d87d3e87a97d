//! The size K of the relaxation's steps: the most that any particle moves, in smoothing lengths.

use serde::{Deserialize, Serialize};

/// The global stage starts again when K falls under this.
const RESTART_BELOW: f64 = 0.1;
/// The global stage ends when it would start again under this, and the local stage starts here.
const LOCAL_START: f64 = 1.0;
/// The glass is relaxed when K falls under this.
const RELAXED: f64 = 2e-3;
const GLOBAL_CAP: u32 = 1000;
const LOCAL_CAP: u32 = 400;

/// How far a relaxation has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// Long steps that carry mass across the box.
    Global,
    /// Short steps that settle each particle among its neighbours.
    Local,
    /// The glass is finished.
    Done,
}

/// How many iterations a glass took.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Effort {
    /// Iterations with long steps.
    pub global_iterations: u32,
    /// Iterations with short steps.
    pub local_iterations: u32,
    /// A stage was stopped by its cap on iterations, not by converging.
    pub capped: bool,
}

#[derive(Clone, Debug)]
pub struct Schedule {
    pub phase: Phase,
    pub step: f64,
    pub effort: Effort,
    /// From 0 to 1, and never falling.
    pub progress: f64,
    /// K₀, half the box. Zero without a global stage.
    longest: f64,
    restart: f64,
    last_force: f64,
    best_error: f64,
}

impl Schedule {
    /// `half_box` is half the box in smoothing lengths, or `None` to skip the global stage.
    pub fn new(half_box: Option<f64>) -> Self {
        let longest = half_box.filter(|&half| half > LOCAL_START).unwrap_or(0.0);
        let (phase, step) = if longest > 0.0 { (Phase::Global, longest) } else { (Phase::Local, LOCAL_START) };
        let (effort, worst) = (Effort::default(), f64::INFINITY);
        Self {
            phase,
            step,
            effort,
            progress: 0.0,
            longest,
            restart: 0.5 * longest,
            last_force: worst,
            best_error: worst,
        }
    }

    /// Sets the next step from the rms force and, at the end of a global loop, the density error.
    pub fn update(&mut self, force: f64, density_error: impl FnOnce() -> f64) {
        let improved = force < std::mem::replace(&mut self.last_force, force);
        match self.phase {
            Phase::Global => self.update_global(improved, density_error),
            _ => self.update_local(improved, force),
        }
    }

    fn update_global(&mut self, improved: bool, density_error: impl FnOnce() -> f64) {
        self.effort.global_iterations += 1;
        self.step = if improved { (self.step * 1.1).min(self.longest) } else { self.step / 1.8 };
        if self.step < RESTART_BELOW {
            let error = density_error();
            if error >= self.best_error {
                self.restart *= 0.5;
            }
            self.best_error = self.best_error.min(error);
            (self.step, self.last_force) = (self.restart, f64::INFINITY);
        }
        self.effort.capped = self.effort.global_iterations >= GLOBAL_CAP;
        self.progress = 0.5 * (1.0 - libm::exp(-f64::from(self.effort.global_iterations) / 150.0));
        if self.effort.capped || (self.step < LOCAL_START && self.last_force.is_infinite()) {
            (self.phase, self.step) = (Phase::Local, LOCAL_START);
        }
    }

    fn update_local(&mut self, improved: bool, force: f64) {
        self.effort.local_iterations += 1;
        self.step = if improved { self.step * 1.002 } else { self.step / 1.1 };
        let spent = f64::from(self.effort.local_iterations) / f64::from(LOCAL_CAP);
        let settled = libm::log(self.step / LOCAL_START) / libm::log(RELAXED / LOCAL_START);
        let share = if self.longest > 0.0 { 0.5 } else { 1.0 };
        self.progress = self.progress.max(1.0 - share * (1.0 - spent.max(settled)));
        if settled >= 1.0 || spent >= 1.0 || force == 0.0 {
            self.effort.capped |= settled < 1.0 && force > 0.0;
            (self.phase, self.progress) = (Phase::Done, 1.0);
        }
    }
}
