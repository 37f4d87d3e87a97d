//! Colours that a snapshot cannot give, since they come from a run's past, its viscosity or its time steps.

use crate::engine::simulation::Simulation;
use serde::Deserialize;

/// A colour that comes from a run's past, its viscosity or its time steps.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Stain {
    /// 0 or 1 by where each particle began, in a pattern that suits the problem.
    Dye,
    /// The α that acts on each particle.
    Viscosity,
    /// The n of each particle's time step, 2⁻ⁿ, so that short steps are bright.
    Timestep,
}

impl Stain {
    pub(super) fn label(self) -> &'static str {
        match self {
            Self::Dye => "dye",
            Self::Viscosity => "viscosity α",
            Self::Timestep => "n of the time step 2⁻ⁿ",
        }
    }

    /// The range of the colour map. For the viscosity it is fixed throughout a run, and wide enough that a viscosity
    /// that is almost off looks dark.
    pub(super) fn range(self, simulation: &Simulation, values: &[f32]) -> [f32; 2] {
        match self {
            Self::Dye => [0.0, 1.0],
            Self::Viscosity => [0.0, simulation.config().physics().alpha.max(1.0)],
            Self::Timestep => {
                let [least, most] = [f32::min, f32::max].map(|pick| values.iter().copied().reduce(pick).unwrap_or(0.0));
                [least.floor().min(most.ceil() - 1.0), most.ceil()]
            }
        }
    }

    /// `box_size` is the box's sides.
    pub(super) fn values(self, simulation: &Simulation, box_size: [f32; 3]) -> Vec<f32> {
        match self {
            Self::Dye => {
                let is_dyed = simulation.config().problem.dye;
                simulation.origins().into_iter().map(|origin| f32::from(is_dyed(origin, box_size))).collect()
            }
            Self::Viscosity => simulation.viscosities(),
            Self::Timestep if !simulation.is_ready() => vec![0.0; simulation.origins().len()],
            Self::Timestep => simulation.time_steps().into_iter().map(|step| -libm::log2f(step as f32)).collect(),
        }
    }
}
