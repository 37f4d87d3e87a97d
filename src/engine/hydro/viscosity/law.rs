use crate::engine::hydro::prepared::Prepared;
use crate::engine::hydro::swirl::Swirl;
use crate::engine::math::fields::{Fields, Number};
use crate::engine::math::lanes::Lane;
use crate::engine::space::Pair;

/// Decides, pair by pair, how strongly the force loop's viscosity acts.
pub trait Viscosity: Default + Sync {
    /// What a pair reads of each particle.
    type Reads<T: Number, const D: usize>: Fields<T>;

    const NEEDS: Needs;

    /// A particle's memory after a step. It is only asked for if the viscosity needs something.
    fn remember(memory: Memory, _: &Surroundings) -> Memory {
        memory
    }

    fn read<const D: usize>(gas: &Prepared, memories: &[Memory], particle: usize) -> Self::Reads<f32, D>;

    /// `actual` has the config's α and the pair's true approach.
    fn damp<const D: usize>(
        &self,
        pair: &Pair<D>,
        a: &Self::Reads<Lane, D>,
        b: &Self::Reads<Lane, D>,
        actual: Damping,
    ) -> Damping;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Needs {
    Nothing,
    /// The divergence and the curl, by the method's own gradient.
    Swirl,
    /// The whole velocity gradient, exact for a linear flow under either method.
    Strain,
}

#[derive(Clone, Copy)]
pub struct Damping {
    pub alpha: Lane,
    /// v_ab·r_ba, or the part of it that the viscosity is to act on.
    pub approach: Lane,
}

/// What a particle carries from step to step.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Memory {
    /// The share of the config's α that acts on the particle, from 0 to 1. Pictures show it.
    pub strength: f32,
    pub divergence: f32,
}

/// The time since the last evaluation.
#[derive(Clone, Copy, Debug)]
pub struct Elapsed {
    pub time: f32,
    /// The time by which to divide a change to get its rate. It has a floor, because over a step that a stop cuts very
    /// short, the change would be mostly rounding error.
    pub span: f32,
}

impl Elapsed {
    /// At the start or after a push, when a change has no rate.
    pub const NONE: Self = Self { time: 0.0, span: f32::INFINITY };

    /// The first `time` of a step that was to be `step` long.
    pub fn within(step: f32, time: f32) -> Self {
        Self { time, span: time.max(0.25 * step) }
    }
}

/// That time for each particle, or `None` for one whose own step has not ended.
pub type Since<'a> = &'a (dyn Fn(usize) -> Option<Elapsed> + Sync);

/// The gas at one particle.
pub struct Surroundings {
    pub swirl: Swirl,
    pub sound_speed: f32,
    pub support: f32,
    pub elapsed: Elapsed,
    /// The least share of the config's α that a switch leaves on.
    pub least_strength: f32,
}
