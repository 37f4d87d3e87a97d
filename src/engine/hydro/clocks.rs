//! Individual time steps, which are not in the paper.
//!
//! Each particle's step is a power of two, and ends at the next multiple of itself. Between its own steps a particle
//! drifts on with the rates that it last had.

use serde::{Deserialize, Serialize};

use super::viscosity::Elapsed;

const EXPONENT_BITS: u32 = 0xff << 23;

/// The `timesteps` key.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Timesteps {
    /// The paper's: every particle takes the shortest step that any needs.
    #[default]
    Global,
    Individual,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Clock {
    pub step: f32,
    /// The time since the particle's rates were found.
    pub waited: f32,
}

impl Clock {
    pub const UNSET: Self = Self { step: f32::INFINITY, waited: 0.0 };

    pub fn is_valid(self) -> bool {
        self.step.is_normal() && self.step == power_of_two_in(self.step) && (0.0..f32::MAX).contains(&self.waited)
    }

    pub(super) fn elapsed(self) -> Elapsed {
        Elapsed::within(self.step, self.waited)
    }
}

/// The set of steps that end at one moment: all those up to the `longest`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Turn {
    longest: f32,
}

impl Turn {
    pub const OF_ALL: Self = Self { longest: f32::INFINITY };

    /// The steps that end at `time`, which must be a multiple of the `shortest` step.
    pub fn at(time: f64, shortest: f64) -> Self {
        let multiple = (time / shortest).abs() as u64;
        Self { longest: (shortest * (1_u128 << multiple.trailing_zeros()) as f64) as f32 }
    }

    #[inline]
    pub fn includes(self, clock: Clock) -> bool {
        clock.step <= self.longest
    }
}

pub(super) fn power_of_two_in(value: f32) -> f32 {
    f32::from_bits(value.to_bits() & EXPONENT_BITS)
}
